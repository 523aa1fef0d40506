"""The process in which answers are marked, so that one that runs away can be ended."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from workbench import limits
from workbench.errors import WorkbenchError
from workbench.grading.instance import Instance
from workbench.grading.labels import Answers
from workbench.grading.marking import Marking
from workbench.grading.question import question_for
from workbench.grading.results import Notice
from workbench.grading.solutions import prepare, worked_steps
from workbench.limits.grading import ANSWER_MEGABYTES, ANSWER_SECONDS

_PROOF_FACTOR = 12
_BUSY_MACHINE = 20
"""The clock is only a backstop, so it allows for a machine that gives the worker this small a share of its time."""
_INSTANCES_KEPT = 256
_WATCH_SECONDS = 0.05


@dataclass
class Task:
    """The answers to one exercise. `ended` says, for each part at which a worker was ended, why."""

    instance: Instance
    answers: Answers
    only_read: bool
    ended: dict[str, str] = field(default_factory=dict)
    has_solutions: bool = False
    """Whether the caller already has the model's worked steps, which are most of what would cross the pipe."""


Outcome = tuple[dict[str, Any], list[Notice]]
"""Each part's result, or its reading, in the exercise's order; and the notices."""


def perform(task: Task, starting: Callable[[str, int], None] = lambda name, seconds: None) -> Outcome:
    """Mark or read every part. `starting` hears of each answer, and of the time that it is allowed."""
    prepare(task.instance)
    exercise, marking, done = task.instance.exercise, Marking(task.instance), dict[str, Any]()
    for name in exercise.order:
        attempts = task.answers.get(name, [])
        if name in task.ended:
            result = marking.give_up(
                name, attempts, "review" if exercise.parts[name].prove else "unreadable", task.ended[name]
            )
            done[name] = result.reading if task.only_read else result
            continue
        starting(name, ANSWER_SECONDS.value * (_PROOF_FACTOR if exercise.parts[name].prove else 1))
        done[name] = marking.read(name, attempts) if task.only_read else marking.mark(name, attempts)
    return {name: done[name] for name in exercise.parts}, marking.notices


def _packed(task: Task, outcome: Outcome) -> tuple[Outcome, dict[str, Any]]:
    """An outcome without the model's worked steps, and those steps if the caller lacks them."""
    done, notices = outcome
    if task.only_read:
        return outcome, {}
    models = {name: worked_steps(question_for(task.instance, name, {})) for name in done}
    done = {name: replace(part, steps=()) if part.steps is models[name] else part for name, part in done.items()}
    return (done, notices), {} if task.has_solutions else models


def _unpacked(task: Task, outcome: Outcome, models: Mapping[str, Any]) -> Outcome:
    done, notices = outcome
    if task.only_read:
        return outcome
    models = task.instance.cache.setdefault("solutions", models)
    return {name: replace(part, steps=part.steps or models[name]) for name, part in done.items()}, notices


def _end_after(seconds: int) -> None:
    """The signal's default action ends the process even inside compiled code. Zero disarms it."""
    if hasattr(signal, "setitimer"):
        signal.setitimer(signal.ITIMER_PROF, seconds)


def _serve(connection: Connection, parents_end: Connection) -> None:
    parents_end.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    kept: dict[Hashable, Instance] = {}

    def starting(name: str, seconds: int) -> None:
        connection.send(("starting", (name, seconds)))
        _end_after(seconds)

    while True:
        try:
            task, changes = connection.recv()
        except (EOFError, OSError):
            return
        key = task.instance.key, tuple(changes.items())
        task.instance = kept[key] = kept.pop(key, task.instance)
        if len(kept) > _INSTANCES_KEPT:
            del kept[next(iter(kept))]
        try:
            with limits.changed(changes):
                outcome = _packed(task, perform(task, starting))
            _end_after(0)
            connection.send(("done", outcome))
        except Exception as error:
            _end_after(0)
            connection.send(("error", error))


def _megabytes(pid: int | None) -> int:
    """The memory that a process holds, where the system says."""
    try:
        return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") >> 20
    except (OSError, IndexError):
        return 0


class Worker:
    """A process that is started when it is needed, and again after it has been ended."""

    def __init__(self) -> None:
        self._running: tuple[multiprocessing.process.BaseProcess, Connection] | None = None

    def _start(self) -> tuple[multiprocessing.process.BaseProcess, Connection]:
        # A fork is much the quicker, but is safe only on Linux and with one thread.
        can_fork = sys.platform == "linux" and threading.active_count() == 1
        context: Any = multiprocessing.get_context("fork" if can_fork else "spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs, ours), daemon=True)
        process.start()
        theirs.close()
        return process, ours

    def close(self) -> None:
        if self._running is not None:
            process, connection = self._running
            self._running = None
            process.kill()
            process.join()
            connection.close()

    def perform(self, task: Task) -> Outcome:
        """As `perform`, but an answer that passes its time or memory is given up, and the rest are done again."""
        while True:
            try:
                outcome = self._attempt(task, limits.changes_in_force())
            except WorkbenchError:
                raise
            except BaseException:
                self.close()
                raise
            if outcome is not None:
                return outcome
            self.close()

    def _attempt(self, task: Task, changes: Mapping[str, int]) -> Outcome | None:
        if self._running is None or not self._running[0].is_alive():
            self.close()
            self._running = self._start()
        process, connection = self._running
        task.has_solutions = "solutions" in task.instance.cache
        connection.send((task, changes))
        name, seconds, deadline, most = None, 0, float("inf"), None
        while True:
            if not connection.poll(_WATCH_SECONDS):
                if name is not None and most is not None and _megabytes(process.pid) > most:
                    task.ended[name] = f"it needs more than {ANSWER_MEGABYTES.value} megabytes to mark"
                    return None
                if time.monotonic() < deadline:
                    continue
                break
            try:
                event, content = connection.recv()
            except (EOFError, OSError):
                break
            if event == "error":
                raise content
            if event == "done":
                return _unpacked(task, *content)
            name, seconds = content
            deadline = time.monotonic() + seconds * (_BUSY_MACHINE if hasattr(signal, "setitimer") else 1)
            most = most or _megabytes(process.pid) + ANSWER_MEGABYTES.value
        if name is None:
            raise WorkbenchError(
                "the marking process ended while it was solving this exercise", str(task.instance.exercise.path)
            )
        task.ended[name] = f"it could not be marked within {seconds} seconds"
        return None
