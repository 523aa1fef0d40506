"""Limits of the proof checker. All but the last count steps, so that a verdict is the same on every machine."""

from workbench.limits import Limit

PROOF_LINES = Limit("proof-lines", 400, "lines in one proof", "Each line may use all before it. Split off lemmas.")
PROOF_WIDTH = Limit("proof-width", 5000, "characters", "No statement that a person can follow is longer.")
PROOF_DEPTH = Limit("proof-depth", 30, "open assumptions", "Each is a condition of every line under it.")
TERM_SIZE = Limit("proof-term", 20_000, "symbols", "Abbreviations within abbreviations can double at every line.")
LEMMAS = Limit("proof-lemmas", 450, "instances of rules and theorems", "A line that needs more ends as a gap.")
MATCHES = Limit("proof-matches", 30_000, "attempts to match a term", "A line that needs more ends as a gap.")
ROUNDS = Limit("proof-rounds", 45, "rounds of search", "A line that needs more ends as a gap.")
SOLVER_EFFORT = Limit("proof-effort", 400_000, "of Z3's resource units", "For each call: a few tenths of a second.")
SOLVER_SECONDS = Limit(
    "proof-seconds", 30, "seconds for one call of Z3", "A last resort, should Z3 fail to count its own steps."
)

COMPUTING_LIMITS = {"iterations": 300_000, "elimination": 2**28, "terms": 5_000}
"""What the evaluation of one closed expression in a proof may cost: about a second."""
