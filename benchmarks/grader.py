"""How often the grader accepts a wrong answer or rejects a right one, over the whole bank, and how fast it marks.

Answers are made, written and labelled by tests/oracle/answers, which imports nothing from the workbench.
"""

from __future__ import annotations

import random
import statistics
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from benchmarks.timing import best_of, print_table, seconds, verdict
from tests.oracle.answers import KEYS, key_of
from workbench.grading.bank import Bank
from workbench.grading.instance import Instance
from workbench.grading.marker import Marker
from workbench.grading.results import PartResult
from workbench.grading.sheet import parse_sheet

ROUNDS = 14
LEAST_ANSWERS = 10_000
SHEET_SECONDS = 0.05
TEN_PARTS = ("ternary-code", "paper-d-q1")
_AROUND = ("{}", "{}", "{}", "${}$", r"\({}\)", r"\boxed{{{}}}", "`{}`", "{}.")


@dataclass(frozen=True)
class Trial:
    """One answer, with the oracle's label and the grader's result."""

    text: str
    is_right: bool
    result: PartResult

    @property
    def is_accepted(self) -> bool:
        return self.result.verdict in ("correct", "follow-through")

    @property
    def is_mismarked(self) -> bool:
        return self.is_accepted != self.is_right

    def __str__(self) -> str:
        label = "right" if self.is_right else "wrong"
        return f"{self.result.exercise}.{self.result.part}: the {label} answer {self.text!r} is {self.result.verdict}"


def written(key: Any, value: Any, rng: random.Random) -> str:
    """A value in a random notation."""
    text: str = key.shape.write(value, rng)
    return text if "\n" in text else rng.choice(_AROUND).format(text)


def section(exercise: str, answers: Mapping[str, str]) -> str:
    labelled = (f"{part}: {textwrap.indent(text, '  ').lstrip()}" for part, text in answers.items())
    return "\n".join([f"[{exercise}]", *labelled, ""])


def right_answers(instance: Instance, rng: random.Random) -> tuple[dict[str, Any], dict[str, str]]:
    """The key and a right answer for each part, where each key follows the valid choices made before it."""
    exercise, keys, own = instance.exercise, {}, dict[str, Any]()
    for part in (name for name in exercise.parts if name in KEYS[exercise.id]):
        keys[part] = key_of(exercise.id, part, own)
        own[part] = keys[part].right(rng)
    return keys, {part: written(keys[part], value, rng) for part, value in own.items()}


def one_round(instance: Instance, marker: Marker, rng: random.Random) -> Iterator[Trial]:
    """A sheet of right answers; then, for each part, a sheet with a wrong one after the answers that it may need."""
    exercise = instance.exercise

    def marked(answers: Mapping[str, str]) -> dict[str, PartResult]:
        sheet = parse_sheet(section(exercise.id, answers), [exercise.id])
        return {result.part: result for result in marker.mark_sheet(sheet, {}, [instance]).parts}

    keys, right = right_answers(instance, rng)
    results, choices = marked(right), dict[str, str]()
    for part, key in keys.items():
        yield Trial(right[part], True, results[part])
        wrong = written(key, key.wrong(rng), rng)
        earlier = {name: right[name] for name in keys if name in choices or name in exercise.ancestors[part]}
        yield Trial(wrong, False, marked({**earlier, part: wrong})[part])
        if key.valid:
            choices[part] = right[part]


def trials(exercises: Iterable[str], rounds: Iterable[int]) -> Iterator[Trial]:
    """Each round of each exercise has its own seed, so that any one can be run again alone."""
    bank, marker, seeds = Bank(), Marker(isolated=False), list(rounds)
    for name in exercises:
        instance = Instance(bank[name])
        for seed in seeds:
            yield from one_round(instance, marker, random.Random(f"{name} {seed}"))


def sheet_seconds() -> float:
    """The median time to read and mark a sheet of ten parts, each sheet different, through a warm worker process."""
    bank, rng = Bank(), random.Random(0)
    instances = [Instance(bank[name]) for name in TEN_PARTS]
    sheets = ["".join(section(i.exercise.id, right_answers(i, rng)[1]) for i in instances) for _ in range(51)]
    with Marker() as marker:

        def mark(text: str) -> None:
            assert len(marker.mark_sheet(parse_sheet(text, bank), bank).parts) == 10

        return statistics.median([best_of(partial(mark, text), 1)[0] for text in sheets][1:])


def _verdict_row(label: str, found: Iterable[Trial]) -> list[object]:
    counts = Counter("accepted" if trial.is_accepted else trial.result.verdict for trial in found)
    return [label, counts.total(), *(counts[name] for name in ("accepted", "partial", "wrong", "unreadable", "review"))]


def main() -> None:
    found = list(trials(KEYS, range(ROUNDS)))
    right, wrong = ([trial for trial in found if trial.is_right is label] for label in (True, False))
    header = ["Labelled by the oracle", "Answers", "Accepted", "Partial", "Wrong", "Unreadable", "Review"]
    print_table("The grader's verdicts", header, [_verdict_row("right", right), _verdict_row("wrong", wrong)])
    accepted, rejected = (sum(trial.is_mismarked for trial in group) for group in (wrong, right))
    time = sheet_seconds()
    rows = [
        ["Answers", len(found), f"at least {LEAST_ANSWERS}", verdict(len(found) >= LEAST_ANSWERS)],
        ["Wrong answers accepted", accepted, 0, verdict(not accepted)],
        ["Right answers not accepted", rejected, 0, verdict(not rejected)],
        ["A warm sheet of ten parts", seconds(time), f"under {seconds(SHEET_SECONDS)}", verdict(time < SHEET_SECONDS)],
    ]
    print_table("The grader's targets", ["Measure", "Found", "Target", ""], rows)
    parts = [part for exercise in Bank().values() for part in exercise.parts.values()]
    proofs, prose = sum(bool(part.prove) for part in parts), sum(bool(part.explain) for part in parts)
    print(
        f"\nAnswers were made for {sum(map(len, KEYS.values()))} of the bank's {len(parts)} parts. "
        f"None can be made for its {proofs} proofs and {prose} explanations. "
        f"{len({(t.result.exercise, t.result.part, t.text) for t in found})} of the answers are distinct. "
        "They are final answers to each exercise's default data, without working."
    )
    for trial in found:
        if trial.is_mismarked:
            print(f"- {trial}")


if __name__ == "__main__":
    main()
