"""The examples in the README and in docs/ are run: `console` blocks as commands, `pycon` blocks as doctests."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def pages_with(language):
    return [pytest.param(page, id=page.stem) for page in PAGES if blocks(page, language)]


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def run_example(command, workbench):
    """The status and the output. A plain call of the workbench needs no shell, and is quicker in this process."""
    if command.startswith("workbench ") and not re.search(r"[|<>&;*$`]", re.sub(r"'[^']*'", "", command)):
        run = workbench(*shlex.split(command.replace("\\\n", ""), comments=True)[1:])
        status, out, err = run.status, run.out, run.err
    else:
        environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
        run = subprocess.run(command, shell=True, env=environment, capture_output=True, text=True)
        status, out, err = run.returncode, run.stdout, run.stderr
    # Whether progress is shown depends on the machine.
    return status, re.sub(r"(?m)^\[\d+ s\] .*\n", "", err) + out


@pytest.mark.parametrize("page", pages_with("console"))
def test_commands_print_what_the_page_shows(page, scratch, workbench):
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, shown = re.split(r"(?<!\\)\n", example, maxsplit=1)
            status, output = run_example(command, workbench)
            report = f"$ {command}\n{output}"
            assert (status == 2) == ("error:" in shown and "error:" in output), report
            assert status in (0, 1, 2), report
            flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
            assert doctest.OutputChecker().check_output(shown, output, flags), report


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_python_examples_print_what_the_page_shows(page, scratch):
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
