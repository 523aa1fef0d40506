"""The files that a class handed in: loose, in folders or in a zip. Nothing in a zip is ever written to disk."""

from __future__ import annotations

import os
import re
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import partial
from html.parser import HTMLParser
from pathlib import Path, PurePosixPath

from workbench.classroom import tables
from workbench.classroom.folders import MANIFEST
from workbench.classroom.roster import Account
from workbench.errors import FileError
from workbench.files import decode, read_bytes
from workbench.limits import Limit
from workbench.limits.classroom import TABLE_BYTES, ZIP_BYTES, ZIP_FILES
from workbench.limits.grading import SHEET_BYTES

_UNREAD = {
    "a PDF": ".pdf",
    "a word processor's file": ".doc .docx .odt .rtf .pages",
    "a picture": ".jpg .jpeg .png .heic .gif .bmp .tif .tiff .webp .svg",
    "an archive": ".zip .rar .7z .gz .tar",
    "a spreadsheet": ".xls .ods .numbers",
    "a notebook": ".ipynb .nb .one",
}
UNREAD_FORMS = {suffix: form for form, suffixes in _UNREAD.items() for suffix in suffixes.split()}
"""What is left for a person to read, by the ending of its name."""

_SIGNATURES = {b"%PDF-": ".pdf", b"{\\rtf": ".rtf", b"PK\x03\x04": ".zip", b"\x89PNG": ".png", b"\xff\xd8\xff": ".jpg"}
_LITTER = ("__macosx", "thumbs.db", "desktop.ini")
_MOODLE = re.compile(r"(?P<name>.*?)_(?P<number>\d+)_assignsubmission_")
_CANVAS = re.compile(
    r"(?P<name>[^\W\d]\w*?)(?:_LATE|_late)?_(?P<number>[1-9]\d*)_(?:[1-9]\d*_.+|(?:text|link)\.html)"
    r"|(?:LATE_)?(?P<anonymous>anon_[A-Za-z0-9]{5})_(?:\d+_.+|(?:text|link)\.html)"
)


@dataclass(frozen=True, slots=True)
class Source:
    """One file. `inner` is its path within the folder or zip that was named."""

    name: str
    inner: str
    read: Callable[[Limit], bytes]

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.inner).suffix.lower()

    @property
    def account(self) -> Account | None:
        """Who handed it in, if a course system named it. Students choose only the end of such a name.

        >>> Source("", "sample_LATE_412_9001_my_7_8_sheet.txt", bytes).account
        Account(system='Canvas', number='412', name='sample')
        """
        for piece in self.inner.split("/"):
            moodle, canvas = _MOODLE.match(piece), _CANVAS.fullmatch(piece)
            if canvas and (not moodle or canvas.start("number") < moodle.start("number")):
                if piece == PurePosixPath(self.inner).name:
                    return Account("Canvas", canvas["anonymous"] or canvas["number"], canvas["name"] or "")
            elif moodle:
                return Account("Moodle", moodle["number"], "" if moodle["name"] == "Participant" else moodle["name"])
        return None

    def text(self) -> str:
        """The content of a sheet; an error if it is in a form that is not read."""
        form = UNREAD_FORMS.get(self.suffix)
        data = b"" if form else self.read(SHEET_BYTES)
        form = form or next((UNREAD_FORMS[end] for start, end in _SIGNATURES.items() if data.startswith(start)), None)
        if form:
            raise FileError(f"this is {form}, and only plain text is read")
        return _PageText.of(decode(data)) if self.suffix in (".html", ".htm") else decode(data)


class _PageText(HTMLParser):
    """What was typed into a course system's text box, which it hands over as a web page."""

    _BREAKS = ("p", "div", "br", "li", "tr", "pre", "h1", "h2", "h3", "h4")
    _OPENING = {"td": " ", "sup": "^{", "sub": "_{"}  # noqa: RUF012

    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self.is_hidden = False

    @classmethod
    def of(cls, page: str) -> str:
        parser = cls()
        parser.feed(page)
        parser.close()
        return re.sub(r"\n{2,}", "\n", "".join(parser.pieces).replace("\xa0", " "))

    def handle_starttag(self, tag: str, attrs: object) -> None:
        if tag in ("img", "iframe", "object", "embed"):
            raise FileError("this page holds a picture, and only plain text is read")
        self.is_hidden = tag in ("script", "style", "title")
        self.pieces.append("\n" if tag in self._BREAKS else self._OPENING.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        self.is_hidden = False
        self.pieces.append("\n" if tag in self._BREAKS else "}" if tag in ("sup", "sub") else "")

    def handle_data(self, data: str) -> None:
        if not self.is_hidden:
            self.pieces.append(data)


def _is_litter(name: str) -> bool:
    return name.lower() in _LITTER or (name.startswith((".", "~$")) and name not in (".", ".."))


def sources_in(path: Path, stack: ExitStack, leaving: Collection[Path] = ()) -> list[Source]:
    """The files at a path, in order. A zip stays open as long as `stack`; `leaving` are paths to pass over."""
    if path.is_dir():
        return list(_in_folder(path, {left.resolve() for left in leaving}))
    if path.suffix.lower() == ".zip":
        return _in_zip(path, stack)
    return [loose_source(path)]


def loose_source(path: Path) -> Source:
    """A file that is named by itself."""
    return Source(str(path), path.name, partial(read_bytes, path))


def _read_plain_file(name: str, limit: Limit) -> bytes:
    if os.path.islink(name) or not os.path.isfile(name):
        raise FileError("this is a link or a device, and only ordinary files in a folder are read")
    return read_bytes(Path(name), limit)


def _in_folder(top: Path, leaving: Collection[Path]) -> Iterator[Source]:
    def refuse(error: OSError) -> None:
        raise FileError(f"cannot read it: {error.strerror}", str(error.filename))

    for place, folders, names in os.walk(top, onerror=refuse):
        here = Path(place)
        folders[:] = sorted(name for name in folders if not _is_litter(name) and not (here / name / MANIFEST).exists())
        resolved = here.resolve()
        for name in sorted(names):
            if not _is_litter(name) and resolved / name not in leaving and not name.lower().endswith(".toml"):
                file = here / name
                yield Source(str(file), file.relative_to(top).as_posix(), partial(_read_plain_file, str(file)))


def _member_name(member: zipfile.ZipInfo) -> str:
    """Many programs write UTF-8 without setting the flag that says so."""
    name = member.filename
    if not member.flag_bits & 0x800:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return name.replace("\\", "/")


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, limit: Limit) -> bytes:
    limit.check(member.file_size, "this file")
    # Python cannot bound what the other methods expand to in one read.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or member.flag_bits & 1:
        raise FileError("this file is encrypted, or compressed in an unusual way; unzip it and grade the folder")
    try:
        with archive.open(member) as file:
            return file.read(member.file_size + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise FileError(f"this file is damaged in the zip ({error})") from None


def _in_zip(path: Path, stack: ExitStack) -> list[Source]:
    try:
        archive = stack.enter_context(zipfile.ZipFile(path))
    except OSError as error:
        raise FileError(f"cannot read it: {error.strerror}", str(path)) from None
    except (zipfile.BadZipFile, RuntimeError, ValueError):
        raise FileError("this is not a zip file, or it is cut short; download it again", str(path)) from None
    ZIP_FILES.check(len(archive.infolist()), str(path))
    sources, expanded = [], 0
    for member in archive.infolist():
        name = _member_name(member)
        if name and not name.endswith("/") and not any(map(_is_litter, name.split("/"))):
            source = Source(f"{path}/{name}", name, partial(_read_member, archive, member))
            sources.append(source)
            # A file past its own limit is refused unread, and costs only itself.
            limit = TABLE_BYTES if source.suffix in tables.SUFFIXES else SHEET_BYTES
            if source.suffix not in UNREAD_FORMS and member.file_size <= limit.value:
                expanded += member.file_size
    ZIP_BYTES.check(expanded, str(path))
    return sorted(sources, key=lambda source: source.inner)
