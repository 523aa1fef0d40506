"""Limits of setting papers and of reading what a class hands in."""

from workbench.limits import Limit

DRAW_TRIES = Limit(
    "draw-tries",
    10_000,
    "tries",
    "Values drawn for one variant. Conditions that one value in 500 meets fail once in 10^8 variants.",
)
DRAWN_SYMBOLS = Limit("drawn-symbols", 100_000, "symbols", "A drawn word, matrix or code must fit on a paper.")
ZIP_BYTES = Limit(
    "zip-bytes", 2**30, "bytes", "What the sheets in one zip may expand to. Files that are not read do not count."
)
ZIP_FILES = Limit("zip-files", 100_000, "files", "Twenty files each for the largest class.")
TABLE_BYTES = Limit(
    "table-bytes", 2**27, "bytes", "A class table or a roster, after expanding if it is XLSX. It is held in memory."
)
TABLE_CELLS = Limit("table-cells", 5_000_000, "cells", "Ten thousand students with five hundred columns.")
