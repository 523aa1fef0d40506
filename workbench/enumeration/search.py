"""The least weight in a row space, by the method of Brouwer and Zimmermann."""

from __future__ import annotations

import random
from collections.abc import Iterable, Sequence
from itertools import islice, takewhile

from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.enumeration import costs, plain
from workbench.enumeration.bounds import Bounds, UnfinishedError
from workbench.enumeration.control import control, working_on
from workbench.enumeration.information_sets import (
    InformationSet,
    Move,
    cyclic_moves,
    disjoint_moves,
    first_set,
    further_sets,
    information_set,
    weight_divisor,
)
from workbench.enumeration.levels import Level, level_size
from workbench.enumeration.runner import complete
from workbench.errors import LimitError, UndefinedError
from workbench.limits.enumeration import ENUMERATION
from workbench.steps import is_recording, note

_PROBE = 10**9
"""What is spent on finding light words, which may shorten the job, before it is refused as too long."""
_MOST_SHUFFLES = 8


class Search:
    """A search that may be given up for a cheaper method. It starts from a proved `lower` bound and a codeword.

    `cyclic` promises that every cyclic shift of a codeword is a codeword. A word lighter than `stop_below` ends it.
    """

    def __init__(
        self, generator: Matrix, lower: int = 1, word: Word | None = None, cyclic: bool = False, stop_below: int = 0
    ) -> None:
        self._generator, self._cyclic, self._stop_below = generator, cyclic, stop_below
        self._word = word or generator[0]
        self._divisor = weight_divisor(generator)
        self._lower = self._rounded(lower)
        self._sets = [first_set(generator)]
        self._done: set[tuple[int, int, str]] = set()
        self._spent = 0

    @property
    def bounds(self) -> Bounds:
        return Bounds(min(self._lower, self._word.weight), self._word.weight, self._word)

    @property
    def is_over(self) -> bool:
        return self._word.weight <= self._enough

    @property
    def _enough(self) -> int:
        return max(self._lower, self._stop_below - 1)

    def run(self, budget: int | None = None) -> int:
        """Search to the end and give 0; or give up, with the cost of finishing, if that is over the budget."""
        field, k, n = self._generator.field, self._generator.height, self._generator.width
        self._note_method()
        try:
            with working_on(f"[{n}, {k}] code"):
                if self._cyclic:
                    return self._follow(cyclic_moves(k, n), budget)
                # The first light words tell how long the search will be, and so how many sets are worth having.
                opening = disjoint_moves(k, n, [0])
                cheap = costs.reduction(field, k, n) // 4
                self._follow(takewhile(lambda move: move.weight == 1 or self._cost(move) <= cheap, opening), None)
                if not self.is_over:
                    self._add_sets(budget)
                return self._follow(disjoint_moves(k, n, [found.overlap for found in self._sets]), budget)
        except UnfinishedError as error:
            raise type(error)(error.reason, self.bounds) from None

    def _rounded(self, lower: int) -> int:
        return lower + -lower % self._divisor

    def _cost(self, move: Move) -> int:
        if move[:3] in self._done:
            return 0
        field, k, n = self._generator.field, self._generator.height, self._generator.width
        if move.weight == 1:
            return k * costs.STATEMENT
        words = level_size(field.q, k, move.weight, move.part)
        return costs.ARRAYS + words * costs.one_word(field, k, n - k, move.weight)

    def _needed(self, moves: Iterable[Move]) -> list[Move]:
        """The moves up to the one that would prove the lightest word so far to be the lightest of all."""
        needed: list[Move] = []
        for move in moves:
            if self._would_end(move):
                return [*needed, move]
            if move.part != "without the last row":
                needed.append(move)
        return needed

    def _would_end(self, move: Move) -> bool:
        return self._rounded(move.proves) >= self._word.weight

    def _cost_with(self, overlaps: Sequence[int]) -> int:
        moves = disjoint_moves(self._generator.height, self._generator.width, overlaps)
        return sum(map(self._cost, self._needed(moves)))

    def _add_sets(self, budget: int | None) -> None:
        generator, k, n = self._generator, self._generator.height, self._generator.width
        each = costs.reduction(generator.field, k, n)
        ideal = ([0] * (n // k) + [k - n % k] * (n % k > 0))[: self._word.weight]
        if budget is not None:
            ideal = ideal[: 1 + min(budget, max(_PROBE, budget // 100)) // each]
        alone = self._cost_with([0])
        # More sets raise the lower bound sooner, which is what counts in a search that may not be finished.
        for_interval = control().is_timed and alone > (ENUMERATION.value if budget is None else 8 * _PROBE)
        if alone <= each * (len(ideal) - 1) + self._cost_with(ideal) and not for_interval:
            return
        for found in islice(further_sets(generator, self._sets[0]), len(ideal) - 1):
            self._sets.append(found)
            control().pulse(f"{self.bounds}: finding information sets")
        # Sets taken from the left may overlap by bad luck, and an overlap of 2 can cost a whole level.
        shuffler = random.Random(0)
        for _ in range(_MOST_SHUFFLES):
            cost, least = self._cost_with([found.overlap for found in self._sets]), self._cost_with(ideal)
            if cost - least < 8 * each * len(ideal) or (budget is not None and least > 100 * budget):
                break
            control().pulse(f"{self.bounds}: finding information sets")
            first = information_set(generator, shuffler.sample(range(n), n))
            sets = [first, *islice(further_sets(generator, first), len(ideal) - 1)]
            if self._cost_with([found.overlap for found in sets]) < cost:
                self._sets, self._done = sets, set()

    def _follow(self, moves: Iterable[Move], budget: int | None) -> int:
        plan = list(moves)
        for index, move in enumerate(plan):
            if self.is_over:
                break
            if move.part == "without the last row" and not self._would_end(move):
                continue
            if budget is not None and self._spent + self._cost(move) > min(budget // 8, _PROBE):
                remaining = sum(map(self._cost, self._needed(plan[index:])))
                if remaining > budget:
                    return remaining
            if move[:3] not in self._done:
                self._make(move, self._sets[move.on])
            if not self.is_over:  # Else the move may have been cut short.
                self._lower = max(self._lower, self._rounded(move.proves))
        return 0

    def _make(self, move: Move, chosen: InformationSet) -> None:
        def keep(result: list[int]) -> str:
            if result and result[0] < self._word.weight:
                self._word = chosen.encode(result[:0:-1])
            return f"{self.bounds}: messages of weight {move.weight}" + f" on set {move.on + 1}" * (not self._cyclic)

        keep(complete(Level(chosen.checks, move.weight, move.part, self._word.weight, self._enough), keep))
        self._spent += self._cost(move)
        self._done.add(move[:3])
        if is_recording():
            self._note_move(move)

    def _note_method(self) -> None:
        note(
            "A codeword is fixed by its symbols in $k = {{k}}$ independent positions, an information set, and a light "
            "word has few non-zero symbols there. So go through the messages of weight 1, 2, ... on {{sets}}, until "
            "every word not yet met must be at least as heavy as the lightest one met.",
            k=self._generator.height,
            sets="the first k positions" if self._cyclic else "sets that overlap little",
        )
        if self._cyclic:
            note("Each word stands for all its cyclic shifts, so its message may be taken to end in a non-zero symbol.")
        if self._divisor > 1:
            note("The rows' weights and products show that every weight is a multiple of {{m}}.", m=self._divisor)

    def _note_move(self, move: Move) -> None:
        proved = max(self._lower, self._rounded(move.proves))
        if self.is_over:
            ending = ", which is the lower bound."
        elif move.proves > self._generator.width:
            ending = ", and every word has been met."
        else:
            ending = ", and any other word has weight at least {{proved}}."
        which = {"all": f" on set {move.on + 1}", "with the last row": "", "without the last row": " that end in 0"}
        note(
            "Messages of weight {{w}}{{which}}: the lightest word so far has weight {{upper}}" + ending,
            w=move.weight,
            which=which[move.part],
            upper=self._word.weight,
            proved=proved,
        )


def refuse_if_too_long(cost: int, job: str, bounds: Bounds) -> None:
    """Refuse to finish a search that would pass the limit, and say what is proved without it."""
    try:
        ENUMERATION.check(cost, job, "Ask for the best interval with --time-limit SECONDS")
    except LimitError as error:
        raise UnfinishedError(error.message, bounds) from None


def minimum_weight(generator: Matrix) -> Bounds:
    """The least weight of a non-zero combination of independent rows, with such a word. Unfinished, it raises.

    >>> from workbench.algebra.fields import GF
    >>> found = minimum_weight(Matrix.of(GF(2), [[1, 1, 1, 1, 0], [0, 1, 1, 1, 1]]))
    >>> found, found.word
    (d = 2, 10001)
    """
    field, k, n = generator.field, generator.height, generator.width
    if k == 0:
        raise UndefinedError("the zero code has no minimum distance: it has no non-zero word")
    if costs.plain_count(field, k, n) <= 4 * costs.ARRAYS:
        word = Word(field, plain.lightest_word(generator))
        return Bounds(word.weight, word.weight, word)
    search = Search(generator)
    remaining = search.run(None if control().is_timed else ENUMERATION.value)
    refuse_if_too_long(remaining, f"the minimum distance of this [{n}, {k}] code", search.bounds)
    return search.bounds
