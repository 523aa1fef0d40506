"""Limits of weight counting, of the search for light words and of the census of cyclic codes."""

from workbench.limits import Limit

ENUMERATION = Limit(
    "enumeration",
    10**12,
    "operations on 64 bits",
    "Counting weights or finding a minimum distance: some minutes. A search under --time-limit is not bound by this.",
)
TRANSFORM_BITS = Limit(
    "transform-bits",
    2**31,
    "bits for the counts",
    "A weight distribution that comes from a formula or from the dual has n counts of up to k symbols each.",
)
CENSUS_LENGTH = Limit(
    "census-length",
    2**13,
    "as the length",
    "The census counts the divisors of x^n - 1 of every degree, to number them.",
)
CENSUS_CODES = Limit("census-codes", 200_000, "codes", "Each code of a census takes about a millisecond at the least.")
CENSUS_SYMBOLS = Limit(
    "census-symbols", 2**24, "stored numbers", "A census holds the coefficients and the factors of every g and h."
)
LATTICE_CODES = Limit("lattice-codes", 128, "codes", "The picture of a larger divisor lattice cannot be read.")
DETAILED_SYMBOLS = Limit(
    "detailed-symbols", 2**19, "matrix entries", "With --details or --steps, every code of a census shows its matrices."
)
