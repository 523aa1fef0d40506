import json
import signal
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx
import pytest

COURSE = Path(__file__).parent / "course"
PATIENCE = 180
"""Seconds. Nothing here is timed: this only keeps a fault from hanging the run."""


@dataclass
class Site:
    process: subprocess.Popen
    address: str
    client: httpx.Client

    def ask(self, job, **arguments):
        return self.client.post(f"/api/{job}", json=arguments)

    def close(self):
        """Press Ctrl-C. Workers share the server's standard error, so it ends only when all of them have."""
        self.process.send_signal(signal.SIGINT)
        return self.process.communicate(timeout=PATIENCE)[1]


@contextmanager
def _serving(*options, folder=None):
    command = [sys.executable, "-P", "-m", "workbench", "serve", "--port", "0", *map(str, options)]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().strip()
            assert address, process.stderr.read()
            with httpx.Client(base_url=address, timeout=PATIENCE, trust_env=False) as client:
                yield Site(process, address, client)
        finally:
            process.terminate()


@pytest.fixture
def serving():
    """Start `workbench serve` on a free port, with some options, for a `with` block."""
    return _serving


@pytest.fixture(scope="session")
def site():
    """One server for most tests, with a lecturer's files."""
    course = ("--exercises", COURSE / "exercises", "--theorems", COURSE / "theorems")
    with _serving(*course, "--limit=request-seconds=600", "--limit=web-workers=2") as running:
        yield running


@pytest.fixture
def job(monkeypatch):
    """Run a job in this process, as a worker does. Gives its reply, with the status under "status"."""
    from workbench.web.content import offering
    from workbench.web.views import practise
    from workbench.web.worker import answer

    def run(name, /, **arguments):
        status, body = answer(name, json.dumps(arguments).encode())
        return {"status": status, **json.loads(body)}

    monkeypatch.setenv("WORKBENCH_DEBUG", "1")
    monkeypatch.setattr(practise, "_marker", practise.Marker(isolated=False))
    with offering([COURSE / "exercises"], [COURSE / "theorems"]):
        yield run
