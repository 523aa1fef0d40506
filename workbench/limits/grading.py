"""Limits of marking. One that an answer passes costs only that answer."""

from workbench.limits import Limit

SHEET_BYTES = Limit("sheet-bytes", 4 * 2**20, "bytes", "A sheet of a million characters fits in any encoding.")
WORKING_LINES = Limit("working-lines", 5_000, "lines", "Every line of working is read and checked.")
STATEMENT_LENGTH = Limit(
    "statement-length",
    5_000,
    "characters",
    "A longer line must be a value alone: it is not searched for prose or working.",
)
ANSWER_SECONDS = Limit(
    "answer-seconds",
    5,
    "seconds of processor time",
    "The last line of defence: the worker that marks an answer is ended after this. A proof gets twelve times as long.",
)
ANSWER_MEGABYTES = Limit(
    "answer-megabytes", 400, "megabytes", "What marking one answer may add to the worker's memory (Linux only)."
)
SHEET_NOTICES = Limit("sheet-notices", 50, "notices", "A sheet with more faults than this is summarised.")
