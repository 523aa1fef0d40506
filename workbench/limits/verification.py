"""Limits of computing from the definitions, and of the search for counterexamples."""

from workbench.limits import Limit

PAIRED_WORDS = Limit(
    "paired-words",
    8192,
    "listed codewords",
    "From the definition, the distance of a code that is small enough to list is found by comparing every pair.",
)
COUNTED_WORDS = Limit(
    "counted-words", 2**31, "counted codewords", "From the definition, a weight distribution looks at every codeword."
)
CASES = Limit("cases", 10**6, "cases", "Every case is remembered, so that none is counted twice.")

CASE_LIMITS: tuple[dict[str, int], ...] = (
    {
        "iterations": 2_500,
        PAIRED_WORDS.name: 256,
        COUNTED_WORDS.name: 2**20,
        "matrix-entries": 2**12,
        "elimination": 2**19,
        "degree": 2**7,
        "number-bits": 2**14,
        "terms": 500,
        "listed-symbols": 2**15,
        "comparisons": 2**19,
        "covering": 2**20,
        "covering-table": 2**16,
        "equivalence": 2**20,
        "bound-length": 2**8,
        "table-entries": 2**15,
        "decoding-search": 2**14,
        "hand-arithmetic": 2**17,
        "enumeration": 2**26,
    },
    {
        "iterations": 20_000,
        PAIRED_WORDS.name: 4096,
        COUNTED_WORDS.name: 2**26,
        "matrix-entries": 2**14,
        "elimination": 2**23,
        "degree": 2**8,
        "number-bits": 2**16,
        "listed-symbols": 2**19,
        "comparisons": 2**23,
        "covering": 2**25,
        "covering-table": 2**20,
        "equivalence": 2**24,
        "bound-length": 2**10,
        "table-entries": 2**18,
        "decoding-search": 2**18,
        "hand-arithmetic": 2**21,
        "enumeration": 2**30,
    },
    {},
)
"""What one case may cost. The first keeps it to milliseconds; the next is used if few cases fit, the last if none."""
