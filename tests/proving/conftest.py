import pytest

from workbench.limits import changed


@pytest.fixture
def soon_given_up():
    """A search that must fail runs to its limits. These lower ones still pass every valid line beside it."""
    with changed({"proof-matches": 4000, "proof-lemmas": 120, "proof-effort": 150_000}):
        yield
