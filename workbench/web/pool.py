"""The worker processes, as the server sees them. One that overruns, or that nobody waits for any more, is ended."""

from __future__ import annotations

import asyncio
import json
import os
import signal
import sys
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import asdict

from workbench.limits.web import REQUEST_SECONDS, WORKERS
from workbench.web.messages import Reply, Settings, framed, heading

_GRACE = 2
"""Seconds for which an abandoned job may go on. Most end by then, and a new worker costs about as much."""

_CRASHED = Reply.refusal(503, "The process that worked on this has ended, perhaps for want of memory. Try again.")
_NOT_STARTED = Reply.refusal(503, "This machine could not start a process to work on this. Try again.")
_ABANDONED = Reply.refusal(503, "This request was stopped.")


class _Worker:
    def __init__(self, process: asyncio.subprocess.Process) -> None:
        self.process = process

    @classmethod
    async def start(cls, settings: Settings) -> _Worker:
        # With -P a stray random.py in the current folder is not imported; the server's own path is handed on instead.
        command = (sys.executable, "-P", "-m", "workbench.web.worker", json.dumps(asdict(settings)))
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
        pipe = asyncio.subprocess.PIPE
        return cls(
            await asyncio.create_subprocess_exec(
                *command, stdin=pipe, stdout=pipe, env=environment, start_new_session=True
            )
        )

    async def ask(self, job: str, arguments: bytes) -> Reply | None:
        """The reply to a job; None if the process has ended."""
        assert self.process.stdin and self.process.stdout
        try:
            self.process.stdin.write(framed(job, arguments))
            await self.process.stdin.drain()
            status, length = heading(await self.process.stdout.readuntil())
            return Reply(int(status), await self.process.stdout.readexactly(length))
        except (ConnectionError, asyncio.IncompleteReadError):
            return None

    async def end(self) -> None:
        """End the process, and the grader's own worker with it."""
        with suppress(ProcessLookupError, PermissionError):
            if sys.platform == "win32":
                self.process.kill()
            elif self.process.returncode is None:
                os.killpg(self.process.pid, signal.SIGKILL)
        await self.process.wait()


class Pool:
    """Workers are started as they are needed, and one more, so that a quick request need not wait for a start."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._seconds, self._most = REQUEST_SECONDS.value, max(WORKERS.value, 1)
        # Last in, first out: the worker that was just used has the exercise at hand.
        self._idle: asyncio.LifoQueue[_Worker | None] = asyncio.LifoQueue()
        self._workers: set[_Worker] = set()
        self._starting: set[asyncio.Task[None]] = set()
        self._size = self._requests = 0
        self._closed = asyncio.Event()

    def fill(self) -> None:
        """Start workers until there is one to spare."""
        while self._size < min(self._requests + 1, self._most) and not self._closed.is_set():
            self._size += 1
            task = asyncio.create_task(self._start())
            self._starting.add(task)
            task.add_done_callback(self._starting.discard)

    async def _start(self) -> None:
        try:
            worker = await _Worker.start(self._settings)
        except OSError:
            self._idle.put_nowait(None)  # The request that takes this is told.
            return
        self._workers.add(worker)
        await worker.ask("warm-up", b"{}")  # If this fails, the first request to get the worker is told.
        self._idle.put_nowait(worker)

    async def run(self, job: str, arguments: bytes, departure: Callable[[], Awaitable[object]]) -> Reply:
        """The reply to a job. `departure` returns when the one who asked has gone."""

        async def abandoned() -> None:
            await departure()
            await asyncio.sleep(_GRACE)

        self._requests += 1
        self.fill()
        work = asyncio.create_task(self._work(job, arguments))
        tasks = [work, asyncio.create_task(abandoned()), asyncio.create_task(self._closed.wait())]
        try:
            await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
            return work.result() if work.done() else _ABANDONED
        finally:
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)
            self._requests -= 1
            self.fill()

    async def _work(self, job: str, arguments: bytes) -> Reply:
        worker, reply = await self._idle.get(), None
        if worker is None:
            self._size -= 1
            return _NOT_STARTED
        try:
            reply = await asyncio.wait_for(worker.ask(job, arguments), self._seconds)
        except TimeoutError:
            return Reply.refusal(
                422,
                f"This was stopped at the limit of {self._seconds} seconds. Ask for something smaller, "
                f"or raise the limit with workbench serve --limit {REQUEST_SECONDS.name}=N.",
            )
        finally:
            if reply is None:
                self._workers.discard(worker)
                self._size -= 1
                await worker.end()
            else:
                self._idle.put_nowait(worker)
        return reply or _CRASHED

    async def close(self) -> None:
        """Answer the requests that are waiting, and end every worker."""
        self._closed.set()
        while self._workers or self._starting:
            await (self._workers.pop().end() if self._workers else asyncio.sleep(0.01))
