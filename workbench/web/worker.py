"""A worker process: it takes jobs on standard input, one at a time, until the server closes that."""

from __future__ import annotations

import faulthandler
import json
import os
import sys
import traceback
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, BinaryIO, cast

from pydantic import TypeAdapter, ValidationError

from workbench import files, limits
from workbench.errors import WorkbenchError
from workbench.limits.web import REPLY_BYTES, REQUEST_MEGABYTES, REQUEST_SECONDS
from workbench.web.content import NotOfferedError, offering
from workbench.web.messages import Reply, Settings, framed, heading
from workbench.web.views import Job, job_named
from workbench.web.views.inputs import input_of, sentence


@cache
def _checked(job: Job) -> TypeAdapter[Any]:
    return TypeAdapter(cast(Any, job))  # Pydantic takes a function as well as a type.


def answer(name: str, arguments: bytes) -> Reply:
    """Run a job on the arguments in a JSON object, once they fit its annotations.

    >>> answer("calculate", b'{"expression": "1", "field": "6"}').body  # doctest: +ELLIPSIS
    b'{"error": "6 is not a prime power, ... (nearest: 5, 7).", "input": "field"}'
    """
    try:
        if (job := job_named(name)) is None:
            return Reply.refusal(404, "There is no such job.")
        reply = Reply.of(_checked(job).validate_json(arguments, strict=True))
        REPLY_BYTES.check(len(reply.body), "showing this result", "Use the command line")
    except ValidationError as error:
        problem = error.errors()[0]
        place = ".".join(map(str, problem["loc"]))[:80] or "its body"
        return Reply.refusal(400, f"This request is malformed ({place}: {problem['msg']}).")
    except WorkbenchError as error:
        return Reply.refusal(404 if isinstance(error, NotOfferedError) else 422, sentence(error), input_of(error))
    except MemoryError:
        return Reply.refusal(422, "This ran out of memory. Ask for something smaller.")
    except Exception as error:
        if os.environ.get("WORKBENCH_DEBUG"):
            traceback.print_exc()
        return Reply.refusal(500, f"The workbench failed, through no fault of your input ({type(error).__name__}).")
    return reply


def _bound_memory() -> None:
    if sys.platform == "linux":
        import resource

        now = int(Path("/proc/self/statm").read_text().split()[5]) * resource.getpagesize()
        _, hard = resource.getrlimit(resource.RLIMIT_DATA)
        with suppress(ValueError, OverflowError):  # The system has a tighter bound already.
            resource.setrlimit(resource.RLIMIT_DATA, (now + REQUEST_MEGABYTES.value * 2**20, hard))


def _serve(requests: BinaryIO, replies: BinaryIO) -> None:
    with open(os.devnull, "w") as nowhere:
        for line in requests:
            job, length = heading(line)
            arguments = requests.read(length)
            # Were the server killed, nobody else would end this job. This timer also fires inside compiled code.
            faulthandler.dump_traceback_later(min(REQUEST_SECONDS.value, 10**6) + 30, exit=True, file=nowhere)
            reply = answer(job, arguments)
            faulthandler.cancel_dump_traceback_later()
            replies.write(framed(*reply))
            replies.flush()


def main(settings: Settings) -> None:
    # Whatever a library prints must not end up among the replies.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    with (
        limits.changed(settings.limits),
        files.using_encoding(settings.encoding),
        offering([*map(Path, settings.exercises)], [*map(Path, settings.theorems)]),
    ):
        _bound_memory()
        try:
            _serve(sys.stdin.buffer, replies)
        except BrokenPipeError:
            os._exit(0)  # The server has gone.


if __name__ == "__main__":
    main(Settings(**json.loads(sys.argv[1])))
