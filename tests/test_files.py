import pytest

from workbench import files, limits
from workbench.errors import FileError, LimitError


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_usual_encodings_and_line_ends_read_alike(encoding, end):
    assert files.decode(f"G = “é”{end}0 1{end}".encode(encoding)) == "G = “é”\n0 1\n"


def test_another_code_page_can_be_named():
    with files.using_encoding("cp1251"):
        assert files.decode("код".encode("cp1251")) == "код"


def test_faulty_files_are_named(tmp_path):
    (tmp_path / "bad.toml").write_text("a = [")
    (tmp_path / "binary").write_bytes(b"PK\x03\x04\x00 and so on")
    for name, cause in [("none", "no such file"), ("bad.toml", "not valid TOML"), ("binary", "not a text file")]:
        with pytest.raises(FileError, match=f"{name}: .*{cause}"):
            files.read_toml(tmp_path / name)
    with limits.changed({"file-bytes": 3}), pytest.raises(LimitError, match="--limit file-bytes"):
        files.read_text(tmp_path / "bad.toml")


def test_writing_replaces_a_file_and_leaves_nothing_else(tmp_path):
    for content in ("first", "second"):
        files.write(tmp_path / "new" / "out.txt", content)
    assert [(path.name, path.read_text()) for path in (tmp_path / "new").iterdir()] == [("out.txt", "second")]
