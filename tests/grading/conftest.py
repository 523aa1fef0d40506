import pytest


@pytest.fixture(autouse=True)
def _faults_are_raised(monkeypatch):
    """A fault of the grader's own must not pass for `review`."""
    monkeypatch.setenv("WORKBENCH_DEBUG", "1")
