"""Run every benchmark, or those named, each in a process of its own. The tables go to standard output."""

import argparse
import os
import platform
import subprocess
import sys
from pathlib import Path

from benchmarks.peers import PEER_PYTHON
from benchmarks.timing import ROWS
from workbench.enumeration.control import usable_cores

FOLDER = Path(__file__).parent


def topics() -> list[str]:
    files = sorted(FOLDER.glob("[a-z]*.py"))
    return [file.stem for file in files if 'if __name__ == "__main__":' in file.read_text(encoding="utf-8")]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("topics", nargs="*", metavar="TOPIC", help=f"any of {', '.join(topics())}; by default all")
    parser.add_argument("--rows", metavar="TEXT", help=f"only the rows whose name holds this; also ${ROWS}")
    parser.add_argument("--peer-python", metavar="PATH", help=f"a Python with Sage and galois; also ${PEER_PYTHON}")
    options = parser.parse_args()
    for topic in set(options.topics) - set(topics()):
        parser.error(f"there is no topic {topic}; choose from {', '.join(topics())}")
    given = {ROWS: options.rows, PEER_PYTHON: options.peer_python}
    environment = {**os.environ, **{name: value for name, value in given.items() if value}}
    machine = f"{platform.system()} on {platform.machine()}, {usable_cores()} cores, Python {platform.python_version()}"
    print(f"Measured under {machine}.", flush=True)
    failed = [
        topic
        for topic in options.topics or topics()
        if subprocess.run([sys.executable, "-m", f"benchmarks.{topic}"], cwd=FOLDER.parent, env=environment).returncode
    ]
    if failed:
        print(f"failed: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
