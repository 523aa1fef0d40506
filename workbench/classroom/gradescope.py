"""An autograder zip for Gradescope. It carries the workbench itself, and the paper's record."""

from __future__ import annotations

import io
import json
import re
import stat
import sys
import zipfile
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from workbench import files, limits
from workbench.classroom.paper import RECORD, Paper
from workbench.errors import InputError

FORMAT = 1
SETTINGS = "settings.json"
VISIBILITIES = ("visible", "after_due_date", "after_published", "hidden")

_SETUP = """\
#!/usr/bin/env bash
set -euo pipefail
root="${AUTOGRADER_ROOT:-/autograder}"

# The image's own Python may be too old, so uv supplies the version that built this zip.
apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install -y python3-venv
python3 -m venv "$root/installer"
"$root/installer/bin/pip" install uv
export UV_PYTHON_INSTALL_DIR="$root/python"
uv="$root/installer/bin/uv"
"$uv" venv --python VERSION "$root/venv"
"$uv" pip install --compile-bytecode --python "$root/venv/bin/python" -r "$root/source/requirements.txt"

# A fault should stop the build of the image, and not a student's submission.
PYTHONPATH="$root/source/engine" "$root/venv/bin/python" -m workbench.classroom.autograder --check "$root"
"""
_RUN = """\
#!/usr/bin/env bash
set -euo pipefail
root="${AUTOGRADER_ROOT:-/autograder}"
python="$root/venv/bin/python"
[ -x "$python" ] || python=python3
cd "$root"
PYTHONPATH="$root/source/engine" exec "$python" -m workbench.classroom.autograder "$root"
"""


def _requirements() -> str:
    """The versions installed here, so that Gradescope gives the marks that this machine would."""
    needed = (line for line in metadata.requires("coding-theory-workbench") or () if "extra ==" not in line)
    names = (re.split(r"[^\w.-]", line)[0] for line in needed)
    return "".join(f"{name}=={metadata.version(name)}\n" for name in names)


def _tree(folder: Path, inside: str) -> Iterator[tuple[str, bytes]]:
    for file in sorted(folder.rglob("*")):
        parts = file.relative_to(folder).parts
        if file.is_file() and not any(part.startswith(".") or part == "__pycache__" for part in parts):
            yield "/".join((inside, *parts)), file.read_bytes()


def _contents(paper: Paper, settings: dict[str, object]) -> dict[str, bytes]:
    version = f"{sys.version_info.major}.{sys.version_info.minor}"
    texts = {
        "setup.sh": _SETUP.replace("VERSION", version),
        "run_autograder": _RUN,
        "requirements.txt": _requirements(),
        SETTINGS: json.dumps(settings, indent=1),
        RECORD: paper.record(None),
    }
    contents = {name: content.encode() for name, content in texts.items()}
    contents.update(_tree(Path(files.__file__).parent, "engine/workbench"))
    contents.update(_tree(files.shipped("theorems"), "engine/workbench/theorems"))
    contents.update(_tree(files.shipped("exercises"), "engine/workbench/exercises"))
    for theorem in files.toml_files(paper.theorem_paths):
        for file in filter(Path.is_file, (theorem, theorem.with_suffix(".proof"))):
            contents[f"theorems/{file.name}"] = files.read_bytes(file)
    return contents


def autograder_zip(paper: Paper, *, visibility: str = "after_due_date", solutions: bool = False) -> bytes:
    """The zip to upload. `visibility` says when students see their marks, and `solutions` whether with the answers."""
    if visibility not in VISIBILITIES:
        raise InputError(f"{visibility} is not one of {', '.join(VISIBILITIES)}", "--visibility")
    paper.check()
    settings = {"format": FORMAT, "visibility": visibility, "solutions": solutions, "limits": limits.changes_in_force()}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in _contents(paper, settings).items():
            member = zipfile.ZipInfo(name)
            member.create_system = 3  # Unix, so that the permissions count wherever the zip is made.
            member.external_attr = (stat.S_IFREG | (0o755 if content.startswith(b"#!") else 0o644)) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
