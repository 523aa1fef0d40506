"""The proof checker: a kernel that accepts a line, and a search that feeds it."""

from workbench.proving.chains import Chains
from workbench.proving.checker import check_proof
from workbench.proving.citing import cited_by
from workbench.proving.credit import credit
from workbench.proving.report import proof_blocks, proof_report
from workbench.proving.verdicts import CheckedLine, CheckedProof

__all__ = [
    "Chains",
    "CheckedLine",
    "CheckedProof",
    "check_proof",
    "cited_by",
    "credit",
    "proof_blocks",
    "proof_report",
]
