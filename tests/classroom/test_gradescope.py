import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from workbench.classroom.autograder import results_for

pytestmark = pytest.mark.usefixtures("course")
SETTINGS = {"solutions": False, "visibility": "visible"}

# Stands for apt-get, python3, pip and uv: it logs its call, and makes the programs that each would install.
INSTALLER = """#!/bin/sh
echo "$(basename "$0") $*" >> "$AUTOGRADER_ROOT/log"
case "$(basename "$0") $1" in
  "python3 -m") mkdir -p "$3/bin"; cp "$0" "$3/bin/pip" ;;
  "pip install") cp "$0" "$(dirname "$0")/$2" ;;
  "uv venv") mkdir -p "$4/bin"; cp "$AUTOGRADER_ROOT/bare-python" "$4/bin/python" ;;
esac
"""


def script(path, content):
    path.parent.mkdir(exist_ok=True)
    path.write_text(content)
    path.chmod(0o755)


def lay_out(workbench, arguments, files, user, *, engine=False):
    """Gradescope's folders, under a scratch root."""
    assert workbench("gradescope", *arguments).status == 0
    root = Path("autograder").resolve()
    with zipfile.ZipFile("autograder.zip") as archive:
        assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111 == 0o111
        archive.extractall(root / "source", [n for n in archive.namelist() if engine or "/" not in n])
    script(root / "run_autograder", (root / "source/run_autograder").read_text())
    (root / "submission").mkdir()
    for name, file in files.items():
        shutil.copy(file, root / "submission" / name)
    (root / "submission_metadata.json").write_text(json.dumps({"users": [user]}))
    return root


def test_the_zip_sets_itself_up_and_marks_with_its_own_copy_of_the_workbench(workbench):
    user = {"email": "S00732@example.org", "id": 731, "name": "Student"}
    root = lay_out(workbench, ["--paper", "paper"], {"sheet.txt": "handed-in/00732.txt"}, user, engine=True)
    shutil.rmtree("paper")
    # With -S no editable install is seen: the libraries are on the path, and the workbench is not.
    libraries = os.pathsep.join(path for path in sys.path if path.endswith("-packages"))
    script(root / "bare-python", f'#!/bin/sh\nPYTHONPATH="$PYTHONPATH:{libraries}" exec "{sys.executable}" -S "$@"\n')
    for name in ("apt-get", "python3"):
        script(root / "mocks" / name, INSTALLER)
    environment = {"AUTOGRADER_ROOT": str(root), "PATH": f"{root / 'mocks'}{os.pathsep}{os.environ['PATH']}"}
    for command in (["bash", "source/setup.sh"], ["./run_autograder"]):
        subprocess.run(command, cwd=root, env=environment, check=True, timeout=300)

    assert f"uv venv --python 3.{sys.version_info.minor} " in (root / "log").read_text()
    requirements = (root / "source/requirements.txt").read_text()
    assert "python-flint==" in requirements and "workbench" not in requirements
    results = json.loads((root / "results/results.json").read_text())
    assert results["score"] == 6
    assert [(test["name"], test["score"], test["max_score"], test["status"]) for test in results["tests"]] == [
        ("small-code.H", 0, 3, "failed"),
        ("small-code.d", 2, 2, "passed"),
        ("two-errors.k", 0, 1, "failed"),
        ("two-errors.sent", 4, 4, "passed"),
    ]
    assert {test["visibility"] for test in results["tests"]} == {"after_due_date"}


@pytest.mark.parametrize(
    ("files", "user", "why"),
    [
        ({"a.txt": "handed-in/00731.txt"}, {"sid": "00732"}, "header"),
        ({"a.txt": "handed-in/00731.txt"}, {"email": "stranger@example.org", "name": "00731"}, "roster"),
        ({"a.rtf": "handed-in/00734.rtf"}, {"sid": "00734"}, "word processor"),
        ({}, {"sid": "00735"}, "nothing"),
    ],
)
def test_what_cannot_be_marked_gets_no_score(workbench, files, user, why):
    results = results_for(lay_out(workbench, ["--paper", "paper"], files, user), SETTINGS)
    assert "score" not in results and why in results["output"] and "00731" not in results["output"]


def test_solutions_are_shown_only_on_request(workbench):
    Path("sheet.txt").write_text("S: 0000; 0000\nw: 0121")
    root = lay_out(workbench, ["ternary-code"], {"sheet.txt": "sheet.txt"}, {})
    assert results_for(root, SETTINGS)["score"] == 1
    assert "1 0 2 2" not in json.dumps(results_for(root, SETTINGS))
    assert "1 0 2 2" in json.dumps(results_for(root, SETTINGS | {"solutions": True}))


def test_a_corrected_exercise_reaches_the_autograder(workbench):
    file = Path("two-errors.toml")
    file.write_text(file.read_text().replace("marks = 4", "marks = 14"))
    root = lay_out(workbench, ["--paper", "paper", "--use-changed"], {"a.txt": "handed-in/00731.txt"}, {"sid": "00731"})
    assert results_for(root, SETTINGS)["score"] == 20
