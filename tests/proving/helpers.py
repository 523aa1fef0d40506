"""Small theorems for the tests, and short ways to check a proof of one."""

from workbench.proving import CheckedProof, check_proof
from workbench.verification.theorem import Theorem


def theorem(claim: str, *assume: str, **variables: str) -> Theorem:
    return Theorem("example", "Example", (claim,), tuple(variables.items()), assume)


def deduced(statement: Theorem, proof: str) -> CheckedProof:
    """Checked with no search for counterexamples, so that only the kernel stands in the way."""
    return check_proof(statement, proof, testing=False)


def statuses(proof: CheckedProof) -> list[str]:
    return [line.status for line in proof.lines]
