import gc
import json
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from workbench.cli import main

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Thousands of collected tests would be walked at every full collection."""
    gc.freeze()
    gc.set_threshold(50_000, 20)


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def workbench(capsys, monkeypatch):
    """Run a command in this process. A fault of the workbench's own is raised, and never passes for status 2."""
    monkeypatch.setenv("WORKBENCH_DEBUG", "1")

    def run(*arguments):
        capsys.readouterr()
        status = main([str(argument) for argument in arguments])
        return Run(status, *capsys.readouterr())

    return run
