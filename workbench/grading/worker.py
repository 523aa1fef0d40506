"""The process in which answers are marked, so that one that runs away can be ended."""

from __future__ import annotations

import ctypes
import gc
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
_NO_PART = -1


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


def _seconds(task: Task, name: str) -> int:
    return ANSWER_SECONDS.value * (_PROOF_FACTOR if task.instance.exercise.parts[name].prove else 1)


def perform(task: Task, starting: Callable[[int, int], None] = lambda place, seconds: None) -> Outcome:
    """Mark or read every part. `starting` hears of each answer's place in the order, and of the time that it has."""
    prepare(task.instance)
    exercise, marking, done = task.instance.exercise, Marking(task.instance), dict[str, Any]()
    for place, name in enumerate(exercise.order):
        attempts = task.answers.get(name, [])
        if name in task.ended:
            result = marking.give_up(
                name, attempts, "review" if exercise.parts[name].prove else "unreadable", task.ended[name]
            )
            done[name] = result.reading if task.only_read else result
            continue
        starting(place, _seconds(task, name))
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


class _Progress(ctypes.Structure):
    """Shared with the worker, since a message for each part would cost a tenth of the time."""

    _fields_ = (("place", ctypes.c_int), ("megabytes_before", ctypes.c_int))


def _serve(connection: Connection, parents_end: Connection, at: _Progress, collecting: tuple[int, int, int]) -> None:
    parents_end.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(*collecting)
    kept: dict[Hashable, Instance] = {}

    def starting(place: int, seconds: int) -> None:
        if at.place == _NO_PART:
            at.megabytes_before = _megabytes(os.getpid())
        at.place = place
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


def _way_to_start() -> Any:
    """A fork is much the quickest, but is safe only on Linux, and from a process with one thread."""
    if sys.platform != "linux":
        return multiprocessing.get_context("spawn")
    if threading.active_count() == 1:
        return multiprocessing.get_context("fork")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload([__name__, "sympy"])
    return context


class Worker:
    """A process that is started when it is needed, and again after it has been ended."""

    def __init__(self) -> None:
        self._running: tuple[multiprocessing.process.BaseProcess, Connection] | None = None
        self._at = _Progress()

    def _start(self) -> tuple[multiprocessing.process.BaseProcess, Connection]:
        context = _way_to_start()
        ours, theirs = context.Pipe()
        self._at = context.RawValue(_Progress)
        process = context.Process(target=_serve, args=(theirs, ours, self._at, gc.get_threshold()), daemon=True)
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
        self._at.place = _NO_PART
        connection.send((task, changes))
        order, place, deadline = task.instance.exercise.order, _NO_PART, float("inf")
        while not connection.poll(_WATCH_SECONDS):
            if place != (now_at := self._at.place):
                place, slack = now_at, _BUSY_MACHINE if hasattr(signal, "setitimer") else 1
                deadline = time.monotonic() + slack * _seconds(task, order[place])
            if place != _NO_PART and _megabytes(process.pid) > self._at.megabytes_before + ANSWER_MEGABYTES.value:
                task.ended[order[place]] = f"it needs more than {ANSWER_MEGABYTES.value} megabytes to mark"
                return None
            if time.monotonic() > deadline:
                self._ran_out(task)
                return None
        try:
            event, content = connection.recv()
        except (EOFError, OSError):
            self._ran_out(task)
            return None
        if event == "error":
            raise content
        return _unpacked(task, *content)

    def _ran_out(self, task: Task) -> None:
        exercise = task.instance.exercise
        if self._at.place == _NO_PART:
            raise WorkbenchError("the marking process ended while it was solving this exercise", str(exercise.path))
        name = exercise.order[self._at.place]
        task.ended[name] = f"it could not be marked within {_seconds(task, name)} seconds"
