"""Limits of the jobs on codes that grow exponentially."""

from workbench.limits import Limit

LISTED_SYMBOLS = Limit("listed-symbols", 2**24, "symbols", "Every word of a list of codewords is kept in memory.")
COMPARISONS = Limit(
    "comparisons", 10**8, "comparisons of symbols", "The distance of a non-linear code looks at every pair of words."
)
GREEDY = Limit("greedy", 5 * 10**9, "comparisons of symbols", "Each word that is kept is compared with all the rest.")
COVERING = Limit(
    "covering", 4 * 10**9, "table updates", "A covering radius visits every coset, or every word for a non-linear code."
)
COVERING_TABLE = Limit("covering-table", 2**26, "table entries", "There is an entry in memory for each coset or word.")
EQUIVALENCE = Limit(
    "equivalence", 5 * 10**8, "symbols looked at", "The search for a map between two codes may have to backtrack."
)
LINEAR_PROGRAM = Limit(
    "linear-program",
    100,
    "as a length (weighted by q)",
    "Delsarte's bound is solved exactly, in numbers that grow with n and q.",
)
BOUND_LENGTH = Limit("bound-length", 2**15, "as a length", "Bounds and enumerators sum binomials of this many bits.")
ENUMERATOR = Limit(
    "enumerator", 2 * 10**9, "bit operations", "An enumerator of length n has n coefficients of up to n digits each."
)
PROBABILITY_TERMS = Limit("probability-terms", 10**6, "terms", "A binomial tail is summed one term at a time.")
