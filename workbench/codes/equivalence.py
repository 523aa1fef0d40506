"""Equivalence of codes, with the map as its certificate.

A point is a position with a symbol in it. Points are coloured by how the codewords pass through them; a point of one
code is then matched with each like-coloured point of the other in turn, and the colours refined, until one map is left.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from workbench.algebra.field import Labels
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.code import Code, weight_table
from workbench.codes.linear import LinearCode
from workbench.limits.codes import EQUIVALENCE, LISTED_SYMBOLS
from workbench.steps import Table, note, silently

_ROUND_COST = 10_000  # The fixed cost of a round of refinement, in symbols.
_DEEP = 20  # After a dead end of this many rounds, it pays to look for symmetries that lead to the same one.


@dataclass(frozen=True)
class MonomialMap:
    """Multiply position j by the j-th of `scalars`, then move it to the j-th of `positions`, which count from 1."""

    positions: tuple[int, ...]
    scalars: Word

    def __call__(self, word: Word) -> Word:
        image = [0] * len(word)
        for position, c, label in zip(self.positions, self.scalars.labels, word.labels, strict=True):
            image[position - 1] = label if c == 1 else word.field.mul(c, label)
        return Word(word.alphabet, tuple(image))

    def carries(self, first: Code, second: Code) -> bool:
        """Whether this maps the first code onto the second."""
        words = first if first.linear is None else first.linear.generator_matrix
        return first.size == second.size and all(self(word) in second for word in words)


def _mixed(colours: Any, salt: int) -> Any:
    """A hash of each colour, so that a sum of hashes stands for a multiset. A clash only slows the search."""
    colours = (colours + salt) * 0x9E3779B97F4A7C15
    colours = (colours ^ (colours >> 29)) * 0xBF58476D1CE4E5B9
    return colours ^ (colours >> 32)


class _Incidence:
    """Some words of a code, as sets of points. Symbol s at position j is the point jq + s."""

    def __init__(self, code: Code, words: list[Labels], scaling: bool) -> None:
        import numpy as np

        self.code = code
        self.n, self.q = n, q = code.length, code.alphabet.q
        self.symbols = np.array(words, np.intp).reshape(len(words), n)
        self.points = self.symbols + q * np.arange(n)
        # Tying s to gs, for a primitive g, makes a map of the points act on each position as a scalar.
        self.successor = np.array(code.field.scale(code.field.primitive, range(q)) if scaling else range(q))
        self.start = np.tile((np.arange(q) > 0) if scaling else np.arange(q), (n, 1)).astype(np.uint64)

    def refined(self, colours: Any) -> Any:
        import numpy as np

        of_words = _mixed(_mixed(colours, 1).ravel()[self.points].sum(axis=1), 2)
        through = np.zeros(colours.size, np.uint64)
        np.add.at(through, self.points.ravel(), np.repeat(of_words, self.n))
        of_positions = _mixed(colours, 3).sum(axis=1, keepdims=True)
        return _mixed(colours, 4) + _mixed(colours[:, self.successor], 5) + of_positions + through.reshape(self.n, -1)


class _Search:
    """A backtracking search from one incidence structure to another. `parent` is the search that pays for it."""

    def __init__(self, first: _Incidence, second: _Incidence, parent: _Search | None = None) -> None:
        self.first, self.second, self.rounds = first, second, 0
        self.root: _Search = parent.root if parent else self

    def _stable(self, left: Any, right: Any) -> tuple[Any, Any] | None:
        """Refine both colourings until no class splits; None if they stop looking alike."""
        import numpy as np

        classes, cost = 0, 2 * (self.first.points.size + 10 * left.size) + _ROUND_COST
        while True:
            self.root.rounds += 1
            EQUIVALENCE.check(self.root.rounds * cost, "deciding whether these codes are equivalent")
            left, right = self.first.refined(left), self.second.refined(right)
            ordered = np.sort(left, axis=None)
            if not np.array_equal(ordered, np.sort(right, axis=None)):
                return None
            before, classes = classes, 1 + int(np.count_nonzero(ordered[1:] != ordered[:-1]))
            if classes <= before:
                return left, right

    def _are_symmetric(self, left: Any, right: Any) -> bool:
        """Whether a map of the second code onto itself turns one colouring of it into the other."""
        found = _Search(self.second, self.second, self).find(left, right)
        if found is None:
            return False
        alphabet, n = self.second.code.alphabet, self.second.n
        images = (found(Word(alphabet, (s,) * n)).labels for s in range(alphabet.q))
        moves = list(enumerate(position - 1 for position in found.positions))
        return all(left[i, s] == right[j, image[j]] for s, image in enumerate(images) for i, j in moves)

    def _branches(self, left: Any, right: Any, position: int, depth: int) -> Iterator[tuple[Any, Any]]:
        """Give symbol 1 at `position` a new colour, and likewise each point that it might map to."""
        import numpy as np

        tried, dead_end = set(), None
        for j, s in np.argwhere(right == left[position, 1]):
            # Equal columns can be swapped, so one of them stands for all.
            twin = (int(s), self.second.symbols[:, j].tobytes(), right[j].tobytes())
            marked_left, marked_right = left.copy(), right.copy()
            marked_left[position, 1] = marked_right[j, s] = depth
            if twin not in tried and (dead_end is None or not self._are_symmetric(dead_end, marked_right)):
                before = self.root.rounds
                yield marked_left, marked_right
                if dead_end is None and self.root.rounds - before > _DEEP:
                    dead_end = marked_right
            tried.add(twin)

    def find(self, left: Any, right: Any) -> MonomialMap | None:
        """A map of the first code onto the second; None only if there is none that keeps the colours."""
        import numpy as np

        code, stack = self.first.code, [iter([(left, right)])]
        while stack:
            pair = next(stack[-1], None)
            if pair is None:
                stack.pop()
            elif (stable := self._stable(*pair)) is not None:
                left, right = stable
                values, first_at, counts = np.unique(right, return_index=True, return_counts=True)
                classes = np.searchsorted(values, left[:, 1])
                if counts[classes].max() > 1:
                    stack.append(self._branches(left, right, int(counts[classes].argmax()), len(stack)))
                    continue
                positions, scalars = np.divmod(first_at[classes], code.alphabet.q)
                found = MonomialMap(tuple((positions + 1).tolist()), Word(code.alphabet, tuple(scalars.tolist())))
                if len(set(found.positions)) == found.scalars.weight == code.length and found.carries(
                    code, self.second.code
                ):
                    return found
        return None


def _by_weight(code: Code) -> dict[int, list[Labels]]:
    classes = defaultdict(list)
    for word in code:
        classes[word.weight].append(word.labels)
    return classes


def _telling_words(first: Code, second: Code) -> tuple[list[Labels], list[Labels]]:
    """The words of a few weights, enough to span the first code if it is linear. Any equivalence keeps weights."""
    left, right = _by_weight(first), _by_weight(second)
    weights: list[int] = []
    spanned: tuple[Labels, ...] = ()
    for weight in sorted(left, key=lambda w: (len(left[w]), w)):
        weights.append(weight)
        if first.linear is not None:
            spanned = LinearCode(Matrix(first.field, (*spanned, *left[weight]), first.length)).basis.rows
            if len(spanned) == first.dimension:
                break
    return [word for w in weights for word in left[w]], [word for w in weights for word in right[w]]


@silently()
def _search(first: Code, second: Code, scaling: bool) -> MonomialMap | None:
    LISTED_SYMBOLS.check(first.length * first.alphabet.q * 16, "comparing codes over this alphabet")
    words = _telling_words(first, second)
    left, right = _Incidence(first, words[0], scaling), _Incidence(second, words[1], scaling)
    return _Search(left, right).find(left.start, right.start)


def _find(first: Code, second: Code, scaling: bool) -> MonomialMap | None:
    if (first.length, first.alphabet, first.size) != (second.length, second.alphabet, second.size):
        note("Equivalent codes have the same alphabet, length and size, unlike a {{C}} and a {{D}}.", C=first, D=second)
        return None
    if first == second:
        return MonomialMap(tuple(range(1, first.length + 1)), Word(first.alphabet, (1,) * first.length))
    if (first.linear is None) != (second.linear is None):
        note("One code is linear and the other is not, and moving or scaling positions keeps a code linear.")
        return None
    if first.linear and second.linear and first.dimension > first.linear.redundancy:
        note("Two linear codes are equivalent exactly when their duals are. The duals are smaller, so compare those.")
        with silently():
            duals = first.linear.dual(), second.linear.dual()
        found = _find(*duals, scaling)
        inverses = () if found is None else map(first.field.inv, found.scalars.labels)
        return found and MonomialMap(found.positions, Word(first.field, tuple(inverses)))
    with silently():
        counts = first.weight_distribution(), second.weight_distribution()
    if counts[0] != counts[1]:
        note("Equivalent codes have the same weight distribution, but these differ.", *map(weight_table, counts))
        return None
    found = _search(first, second, scaling)
    if found is None:
        note("The weight distributions agree, but a complete search finds no way to match up the positions.")
    return found


def find_equivalence(first: Code, second: Code, *, scaling: bool) -> MonomialMap | None:
    """A map of the first code onto the second that permutes positions and, if allowed, scales them."""
    found = _find(first, second, scaling and first.field.q > 2)
    if found is not None:
        scaled = set(found.scalars.labels) != {1}
        rows = [["multiply by", *found.scalars]] * scaled + [["move to", *found.positions]]
        table = Table(["position", *range(1, first.length + 1)], rows)
        note("This map turns the first code into the second.", table, kind="equivalence")
    return found
