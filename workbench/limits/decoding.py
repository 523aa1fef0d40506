"""Limits of the decoders and of algebra that is worked by hand."""

from workbench.limits import Limit

TABLE_ENTRIES = Limit(
    "table-entries",
    2**22,
    "symbols in a table",
    "Standard arrays, syndrome tables, field tables and truth tables are held whole, and grow exponentially.",
)
DECODING_SEARCH = Limit(
    "decoding-search",
    10**7,
    "trials",
    "Nearest codewords, coset leaders and logarithms are found by search, at some millions of trials a second.",
)
HAND_ARITHMETIC = Limit(
    "hand-arithmetic",
    10**8,
    "field operations",
    "Long division, Euclid's table and the algebraic decoders go one coefficient at a time, as on paper.",
)


def operation_cost(p: int, m: int) -> int:
    """What one operation in GF(p^m) counts for: a field too big for tables of logarithms is much slower."""
    return 1 if m == 1 or p**m <= 2**16 else 5 * m
