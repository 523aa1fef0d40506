"""Codes that are not subspaces and are too big to list: check digits, constant weight, and greedy codes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import combinations, product
from math import comb

from workbench.algebra.field import Alphabet
from workbench.algebra.word import Word, all_words
from workbench.codes.bounds import hamming_bound
from workbench.codes.code import Code, code_of_words, weight_table
from workbench.errors import InputError
from workbench.limits.codes import BOUND_LENGTH, COMPARISONS, GREEDY
from workbench.steps import Table, note, silently, text


class AllWords(Code):
    """Every word of one length over a plain alphabet."""

    @property
    def size(self) -> int:
        return int(self.alphabet.q**self.length)

    def _words(self) -> Iterator[Word]:
        return all_words(self.alphabet, self.length)

    def _holds(self, word: Word) -> bool:
        return True

    def _find_distance(self) -> int:
        note("Changing one symbol of a word gives another codeword, so $d = 1$.")
        return 1


class LuhnCode(Code):
    """The numbers whose digits sum to 0 mod 10 once every second one from the right is doubled and its digits added.

    >>> LuhnCode(16).size == 10**15, LuhnCode(16).minimum_distance()
    (True, 2)
    """

    DOUBLED = tuple(sum(divmod(2 * digit, 10)) for digit in range(10))

    def __init__(self, n: int) -> None:
        super().__init__(Alphabet(10), n)
        COMPARISONS.check(10**4 * n**2, "a Luhn code of this length")
        self._values = [self.DOUBLED if (n - i) % 2 == 0 else tuple(range(10)) for i in range(n)]
        note(
            r"Every second digit from the right is replaced by $\pi(a)$, the digit sum of $2a$. "
            "A codeword's total is then 0 mod 10.",
            Table([text("$a$"), *range(10)], [[text(r"$\pi(a)$"), *self.DOUBLED]]),
        )

    def total(self, digits: tuple[int, ...]) -> int:
        """The sum that is checked, of the first digits or of all."""
        return sum(values[digit] for values, digit in zip(self._values, digits, strict=False))

    @cached_property
    def _counts(self) -> list[int]:
        ways = Counter({(0, 0): 1})  # by total and weight
        for values in self._values:
            before, ways = ways, Counter()
            for ((total, weight), count), digit in product(before.items(), range(10)):
                ways[(total + values[digit]) % 10, weight + (digit > 0)] += count
        return [ways[0, weight] for weight in range(self.length + 1)]

    @property
    def size(self) -> int:
        return sum(self._counts)

    def _words(self) -> Iterator[Word]:
        starts = product(range(10), repeat=self.length - 1)
        return (Word(self.alphabet, (*start, -self.total(start) % 10)) for start in starts)

    def _holds(self, word: Word) -> bool:
        return self.total(word.labels) % 10 == 0

    def _find_weights(self) -> list[int]:
        note("Count the words digit by digit, by their total and their weight so far.", weight_table(self._counts))
        return self._counts

    def _find_distance(self) -> int:
        # For each pair of running totals, keep the closest pair of beginnings that are equal, and that differ.
        closest: dict[tuple[int, int, bool], tuple[int, tuple[int, ...], tuple[int, ...]]] = {
            (0, 0, False): (0, (), ())
        }
        for values in self._values:
            before, closest = closest, {}
            for ((s, t, differ), (d, u, v)), a, b in product(before.items(), range(10), range(10)):
                state = ((s + values[a]) % 10, (t + values[b]) % 10, differ or a != b)
                if state not in closest or d + (a != b) < closest[state][0]:
                    closest[state] = (d + (a != b), (*u, a), (*v, b))
        d, u, v = closest[0, 0, True]
        note(
            "Follow the totals of two words digit by digit. Of the pairs that both end on 0, "
            "none is closer than {{u}} and {{v}}, so $d = {{d}}$.",
            u=Word(self.alphabet, u),
            v=Word(self.alphabet, v),
            d=d,
        )
        return d


class ConstantWeightCode(Code):
    """All the words of length n and weight w."""

    def __init__(self, alphabet: Alphabet, n: int, w: int) -> None:
        super().__init__(alphabet, n)
        BOUND_LENGTH.check(n, "this code")
        if not 0 <= w <= n:
            raise InputError(f"the weight w must be from 0 to n = {n}, not {w}")
        self.w = w
        note("Choose the non-zero positions, {{w}} in all, and their symbols: $M = {{M}}$.", w=w, M=self.size)

    @property
    def size(self) -> int:
        return int(comb(self.length, self.w) * (self.alphabet.q - 1) ** self.w)

    def _words(self) -> Iterator[Word]:
        for support in combinations(range(self.length), self.w):
            for symbols in product(range(1, self.alphabet.q if support else 1), repeat=self.w):
                entries = dict(zip(support, symbols, strict=True))
                yield Word(self.alphabet, tuple(entries.get(j, 0) for j in range(self.length)))

    def _holds(self, word: Word) -> bool:
        return word.weight == self.w

    def _find_weights(self) -> list[int]:
        return [self.size * (w == self.w) for w in range(self.length + 1)]

    def _find_distance(self) -> int:
        if self.alphabet.q > 2:
            note("Changing a non-zero symbol to another keeps the weight, so $d = 1$.")
            return 1
        note("Changing one bit changes the weight, but moving a 1 keeps it, so $d = 2$.")
        return 2


def greedy_subcode(candidates: Code, d: int) -> Code:
    """Go through the candidates in dictionary order, keeping each that is at least d from all those kept."""
    import numpy as np

    n, q = candidates.length, candidates.alphabet.q
    with silently():
        most = min(hamming_bound(n, d, q), candidates.size)
    GREEDY.check(most * candidates.size * n, "this greedy code")
    kept, left = [], np.array(sorted(word.labels for word in candidates), np.min_scalar_type(q))
    while len(left):
        kept.append(Word(candidates.alphabet, tuple(left[0].tolist())))
        left = left[np.count_nonzero(left != left[0], axis=1) >= d]
    note("In dictionary order, keep each word that is at least {{d}} from all the words kept so far.", kept, d=d)
    return code_of_words(kept)
