"""A student's own variant of an exercise."""

from __future__ import annotations

from collections import Counter
from typing import Any

from workbench.classroom.drawing import draw
from workbench.classroom.stream import Stream
from workbench.errors import FileError, LimitError, UndefinedError, located
from workbench.grading.exercise import Draw, Exercise
from workbench.grading.instance import Instance
from workbench.language import Node
from workbench.language.syntax import Call
from workbench.language.values import truth
from workbench.limits.classroom import DRAW_TRIES
from workbench.steps import silently

# After so many tries an earlier value may be to blame, and all are drawn again. Papers depend on this number.
_PATIENCE = 200


def variant(exercise: Exercise, seed: int | str, student: str) -> Instance:
    """The exercise with the values of `[draw]` that this seed gives this student, on any machine and in any release.

    >>> from pathlib import Path
    >>> from workbench.grading.exercise import exercise_from
    >>> keys = {"let": {"n": 7}, "draw": {"n": "5..99"}, "parts": {"k": {"answer": "n - 1"}}}
    >>> variant(exercise_from(keys, Path("even-weight.toml")), 2026, "007").given
    {'n': 24}
    """
    if not exercise.draws:
        return Instance(exercise)
    with located(str(exercise.path)), Instance(exercise).in_force(), silently():
        _check_order(exercise)
        return Instance(exercise, _Search(exercise, str(seed), student).values())


def _check_order(exercise: Exercise) -> None:
    """A value not yet drawn would silently stand at its default."""
    names = [drawn.name for drawn in exercise.draws]
    for index, drawn in enumerate(exercise.draws):
        for key, nodes, ready in (("from", [drawn.domain], index), ("where", drawn.conditions, index + 1)):
            used = _used(exercise, {name for node in nodes for name in node.free_names}, names)
            for name in (name for name in names[ready:] if name in used):
                advice = "it cannot be drawn from itself" if name == drawn.name else f"put {name} first in [draw]"
                raise FileError(f"this uses {name}, which is not yet drawn: {advice}", f"draw.{drawn.name}.{key}")


def _used(exercise: Exercise, names: set[str], drawn: list[str]) -> set[str]:
    """These names, and those that they use through the variables that are not drawn."""
    through = (exercise.let[name].free_names for name in names if name in exercise.let and name not in drawn)
    return names.union(*(_used(exercise, set(inner), drawn) for inner in through))


def _unlisted(domain: Node) -> Node:
    """`codewords(C)` is drawn from as `C`, which may be far too large to list."""
    is_listing = isinstance(domain, Call) and domain.name == "codewords" and len(domain.arguments) == 1
    return domain.arguments[0] if isinstance(domain, Call) and is_listing and not domain.keywords else domain


class _Search:
    """Draws each variable in turn, from a stream of its own, until its conditions hold."""

    def __init__(self, exercise: Exercise, seed: str, student: str) -> None:
        self.exercise = exercise
        self.streams = {drawn.name: Stream(seed, student, exercise.id, drawn.name) for drawn in exercise.draws}
        self.failures: Counter[tuple[str, str]] = Counter()

    def values(self) -> dict[str, Any]:
        while True:
            given: dict[str, Any] = {}
            if all(self._settle(drawn, given) for drawn in self.exercise.draws):
                return given

    def _settle(self, drawn: Draw, given: dict[str, Any]) -> bool:
        """Put a value that meets the conditions into `given`, unless the earlier values seem to allow none."""
        earlier = Instance(self.exercise, given)
        try:
            with located(f"draw.{drawn.name}.from"):
                domain = earlier.evaluate(_unlisted(drawn.domain))
            for _ in range(_PATIENCE):
                with located(f"draw.{drawn.name}.from"):
                    given[drawn.name] = draw(domain, self.streams[drawn.name])
                if self._meets_conditions(drawn, Instance(self.exercise, given)):
                    return True
        except UndefinedError as error:
            if not earlier.given:
                raise
            self._fail(drawn, error.message)
        return False

    def _meets_conditions(self, drawn: Draw, candidate: Instance) -> bool:
        for condition in drawn.conditions:
            try:
                with located(f"draw.{drawn.name}.where"):
                    holds = truth(candidate.evaluate(condition))
            except UndefinedError:  # The zero code has no minimum distance, so it has not d = 3.
                holds = False
            if not holds:
                self._fail(drawn, condition)
                return False
        return True

    def _fail(self, drawn: Draw, cause: Node | str) -> None:
        self.failures[drawn.name, cause if isinstance(cause, str) else f"`{cause}` was false"] += 1
        if self.failures.total() >= DRAW_TRIES.value:
            (name, commonest), count = self.failures.most_common(1)[0]
            raise LimitError(
                f"no variant was found in {DRAW_TRIES.value:,} tries; in {count:,} of them, {commonest}. Draw from "
                f"a smaller domain or loosen the conditions, or raise the limit with --limit {DRAW_TRIES.name}=N.",
                f"draw.{name}",
            )
