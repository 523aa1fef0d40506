"""Limits of algebra, of the language and of files."""

from workbench.limits import Limit

FIELD_BITS = Limit(
    "field-bits",
    128,
    "bits for a field element",
    "Orders and primitive elements need the factors of q - 1, which are quick to find only up to this size.",
)
DEGREE = Limit("degree", 2**20, "as a degree or length", "Polynomials and words are stored densely.")
FACTOR_DEGREE = Limit(
    "factor-degree",
    20_000,
    "as the degree of a general factorisation",
    "The general algorithm is about quadratic. Factoring x^n - 1 by cosets is not bound by this.",
)
MATRIX_ENTRIES = Limit("matrix-entries", 2**23, "matrix entries", "Matrices are stored densely.")
ELIMINATION = Limit(
    "elimination",
    5 * 10**8,
    "field operations",
    "Row reduction over GF(p^m), and products of matrices, take about half a minute at this size.",
)
NUMBER_BITS = Limit("number-bits", 2**20, "bits for one number", "Past this, exact arithmetic is no longer quick.")
TERMS = Limit("terms", 50_000, "terms when multiplied out", "SymPy expands some tens of thousands of terms a second.")
ITERATIONS = Limit(
    "iterations", 5 * 10**6, "passes through loops", "Sums, sets and quantifiers in one expression: some seconds."
)
EXPRESSION_LENGTH = Limit("expression-length", 200_000, "characters", "No expression that is typed is longer.")
NESTING = Limit("nesting", 200, "levels of brackets and operations", "Expressions are evaluated recursively.")
FILE_BYTES = Limit("file-bytes", 16 * 2**20, "bytes", "A text file is read whole.")
STEP_ENTRIES = Limit(
    "step-entries", 2 * 10**7, "recorded matrix entries", "A worked row reduction keeps the matrix of every step."
)
