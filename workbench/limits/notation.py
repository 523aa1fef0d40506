"""Limits on reading what people type."""

from workbench.limits import Limit

ANSWER_LENGTH = Limit("answer-length", 500_000, "characters", "A 255 by 255 matrix over GF(256), in LaTeX, is shorter.")
ANSWER_NESTING = Limit("answer-nesting", 40, "levels of brackets and powers", "Nothing written by hand is deeper.")
READING_WORK = Limit(
    "reading-work", 10**6, "units of work", "One budget for all the arithmetic in an answer: about a second."
)
FORMULA_TERMS = Limit(
    "formula-terms", 3000, "terms when multiplied out", "A formula is expanded by SymPy to compare it with another."
)
FORMULA_DEGREE = Limit("formula-degree", 2000, "as a degree", "A formula is evaluated exactly to compare it.")
ANSWER_BITS = Limit("answer-bits", 2**16, "bits for one number", "Exact fractions of this size still cancel quickly.")
