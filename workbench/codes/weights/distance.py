"""The minimum distance: from the code's words, its dual's, information sets or the columns of a check matrix."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from workbench import enumeration
from workbench.algebra.word import Word
from workbench.codes.cyclic import CyclicCode
from workbench.codes.linear import LinearCode
from workbench.codes.weights.distribution import counted, counted_in_dual
from workbench.codes.weights.known import proved_lower_bound, systematic_generator, word_in_sight
from workbench.codes.weights.listing import ALWAYS_COUNTED, LISTED, note_words
from workbench.codes.weights.transform import dual_counts
from workbench.enumeration import Bounds, UnfinishedError, costs
from workbench.enumeration.columns import dependent_columns
from workbench.enumeration.control import control, working_on
from workbench.enumeration.search import Search, refuse_if_too_long
from workbench.limits.core import ELIMINATION, MATRIX_ENTRIES
from workbench.limits.enumeration import ENUMERATION
from workbench.steps import is_recording, note

_WORTH_A_THEOREM = 10**7
_BY_HAND = 10**8
"""A worked solution looks for dependent columns, as a student would, while that costs no more than this."""
_COLUMN_PROBE = 3 * 10**9
_SHOWN_ENTRIES = 512
_SHOWN_SYMBOLS = 128


def minimum_distance(code: LinearCode) -> int:
    """The least weight of a non-zero codeword. If only an interval is proved, it raises an `UnfinishedError`.

    >>> from workbench.codes.families.bch import bch
    >>> minimum_distance(bch(31, 9))
    11
    """
    return _exact(code, with_word=False).upper


def minimum_weight_word(code: LinearCode) -> Word:
    """A non-zero codeword of least weight, which is the certificate of d.

    >>> from workbench.codes.families.bch import bch
    >>> minimum_weight_word(bch(31, 9)).weight
    11
    """
    word = _exact(code, with_word=True).word
    assert word is not None
    return word


def _exact(code: LinearCode, with_word: bool) -> Bounds:
    code.require_distance()
    note("The code is linear, so its minimum distance is the least weight of a non-zero codeword.")
    if code.size <= (LISTED if is_recording() else ALWAYS_COUNTED):
        found = enumeration.minimum_weight(code.generator_matrix)
        if is_recording():
            note_words(code)
    else:
        found = Distance(code, with_word=with_word).find()
    if found.word is not None and code.length <= _SHOWN_SYMBOLS:
        note("No non-zero codeword is lighter than {{word}}, so $d = {{d}}$.", word=found.word, d=found.upper)
    else:
        note("So $d = {{d}}$.", d=found.upper)
    return found


class _OutOfBudgetError(Exception):
    """Ends a look at the columns that was only worth a little."""


class Distance:
    """Narrows the interval for d, taking the methods by their estimated cost.

    A caller that has proved a `lower` bound passes it. A word lighter than `stop_below` is as good as the answer.
    """

    def __init__(
        self, code: LinearCode, *, lower: int | None = None, stop_below: int = 0, with_word: bool = False
    ) -> None:
        self._code, self._stop_below, self._with_word = code, stop_below, with_word
        if lower is None:
            smaller = costs.count(code.field, min(code.dimension, code.redundancy), code.length)
            lower = proved_lower_bound(code) if smaller > _WORTH_A_THEOREM else 1
        self.bounds = Bounds(lower, code.redundancy + 1)
        word = word_in_sight(code, lower)
        if word is not None:
            self.bounds = Bounds(lower, word.weight, word)
        if self.bounds.exact:
            upper = (
                r"the Singleton bound gives $d \le n - k + 1 = {{d}}$" if word is None else "a word has weight {{d}}"
            )
            note(f"On the other side, {upper}.", d=lower)

    @property
    def _is_over(self) -> bool:
        found = self.bounds
        return found.upper < self._stop_below or (found.exact and (found.word is not None or not self._with_word))

    def find(self) -> Bounds:
        """Exact bounds, unless a word lighter than `stop_below` turned up."""
        try:
            self._narrow()
        except UnfinishedError as error:
            self._learn(error.bounds)
            raise type(error)(error.reason, self.bounds) from None
        return self.bounds

    def _narrow(self) -> None:
        n, k, r = self._code.length, self._code.dimension, self._code.redundancy
        by_hand = is_recording() and r <= k and costs.dependent_columns(r, n, self.bounds.upper) <= _BY_HAND
        if by_hand and not self._is_over:
            self._by_columns()
        # A second round is for the word, when the first has found only d.
        while not self._is_over:
            rival = self._cheapest()[0]
            left = self._search(rival)
            if left is None and rival > _COLUMN_PROBE and r < k and self._fits(r):
                # Long codes of high rate have so many lightest words that one soon turns up, if the bound is sharp.
                with suppress(_OutOfBudgetError):
                    self._by_columns(min(rival // 8, _COLUMN_PROBE) * (10 if self.bounds.exact else 1))
            if not self._is_over:
                cost, method = self._cheapest()
                wanted = "a lightest word" if self.bounds.exact else "the minimum distance"
                if cost > ENUMERATION.value:
                    refuse_if_too_long(min(cost, left or cost), f"{wanted} of this {self._code}", self.bounds)
                method()

    def _learn(self, news: Bounds | None) -> None:
        if news is not None:
            known = self.bounds
            best = news if (news.upper, news.word is None) < (known.upper, known.word is None) else known
            self.bounds = Bounds(max(known.lower, news.lower), best.upper, best.word)

    def _fits(self, rows: int) -> bool:
        return rows * self._code.length <= MATRIX_ENTRIES.value

    def _cheapest(self) -> tuple[int, Callable[[], None]]:
        """The cheapest of the methods whose cost is known beforehand."""
        field, n, k, r = self._code.field, self._code.length, self._code.dimension, self._code.redundancy
        methods: list[tuple[int, Callable[[], None]]] = []
        methods += [(costs.dependent_columns(r, n, self.bounds.upper), self._by_columns)]
        if k <= r and self._with_word:
            methods.append((costs.count(field, k, n) + costs.reduction(field, k, n), self._by_lightest_word))
        elif not self.bounds.exact:
            methods.append((costs.count(field, min(k, r), n), self._by_counting))
        return min(methods, key=lambda method: method[0])

    def _search(self, rival: int) -> int | None:
        """Search on information sets while that looks cheaper than `rival`. Give the cost left; None if not tried."""
        code = self._code
        k, n = code.dimension, code.length
        setting_up = k * n * costs.SYMBOL if isinstance(code, CyclicCode) else costs.reduction(code.field, k, n)
        if setting_up + costs.ARRAYS > rival or not self._fits(k) or k * k * n > ELIMINATION.value:
            return None
        generator = systematic_generator(code) if isinstance(code, CyclicCode) else code.generator_matrix
        search = Search(generator, self.bounds.lower, self.bounds.word, isinstance(code, CyclicCode), self._stop_below)
        if rival <= ENUMERATION.value:
            left = search.run(rival)
        else:
            left = search.run(None if control().is_timed else ENUMERATION.value)
        self._learn(search.bounds)
        return left

    def _by_lightest_word(self) -> None:
        self._learn(enumeration.minimum_weight(self._code.generator_matrix))

    def _by_counting(self) -> None:
        code = self._code
        if code.dimension <= code.redundancy:
            counts = enumerate(counted(code))
        else:
            counts = enumerate(dual_counts(counted_in_dual(code), code.field.q))
            note("The MacWilliams identity gives the code's own numbers $A_1, A_2, \\ldots$ from these, one by one.")
        d, count = next((w, count) for w, count in counts if w and count)
        note("After $A_0$, the first that is not zero is $A_{{d}} = {{count}}$.", d=d, count=count)
        self._learn(Bounds(d, d))

    def _by_columns(self, budget: int | None = None) -> None:
        check, spent = self._code.check_matrix, 0

        def spend(columns: int) -> None:
            nonlocal spent
            spent += columns * costs.column(check.height)
            if budget is not None and spent > budget:
                raise _OutOfBudgetError
            if spent > costs.ARRAYS:
                control().pulse(f"{self.bounds}: sets of {self.bounds.lower} columns")

        shown = [check] if 0 < check.height * check.width <= _SHOWN_ENTRIES else []
        note("A codeword of weight $w$ is a dependence among $w$ columns of a check matrix $H$.", *shown)
        with working_on(f"[{self._code.length}, {self._code.dimension}] code"):
            while not self._is_over:
                size = self.bounds.lower
                word = dependent_columns(check, size, spend)
                _note_columns(size, word)
                self._learn(Bounds(size + 1, self.bounds.upper) if word is None else Bounds(size, size, word))


def _note_columns(size: int, word: Word | None) -> None:
    if word is None:
        fact = {1: "No column is zero", 2: "No column is a multiple of another"}
        note(fact.get(size, "Every {{size}} columns are independent") + ", so $d > {{size}}$.", size=size)
    else:
        at = ", ".join(str(j + 1) for j, label in enumerate(word.labels) if label)
        fact = {1: "Column {{at}} is zero"}
        note(fact.get(size, "Columns {{at}} are dependent") + ": a codeword has weight {{size}}.", at=at, size=size)
