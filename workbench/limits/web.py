"""Limits of `workbench serve`. A request may be as large as a sheet, and answers are marked within the grader's own."""

from workbench.limits import Limit

REQUEST_SECONDS = Limit(
    "request-seconds",
    120,
    "seconds for one request",
    "The process that works on it is ended after this. A search for light words gets a sixth, and gives an interval.",
)
REQUEST_MEGABYTES = Limit(
    "request-megabytes", 2000, "megabytes", "What requests may add to the memory of one process (Linux only)."
)
WORKERS = Limit("web-workers", 6, "processes", "So many requests are worked on at once; one more waits for its turn.")
REPLY_BYTES = Limit("reply-bytes", 6 * 2**20, "bytes", "A browser takes too long to typeset more.")
LISTED_CODES = Limit("explored-codes", 512, "codes", "A longer list on one page is of no use; one dimension is.")
