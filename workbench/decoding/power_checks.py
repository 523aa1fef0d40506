"""Checks made of consecutive powers: what BCH, Reed-Solomon and Goppa codes share, and all their decoders need."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from workbench.algebra.cyclotomic import RootsOfUnity
from workbench.algebra.element import Element
from workbench.algebra.embedding import Embedding
from workbench.algebra.field import Field, Labels
from workbench.algebra.horner import horner
from workbench.algebra.matrix import Matrix
from workbench.algebra.reports import field_phrase
from workbench.algebra.word import Word
from workbench.limits.decoding import HAND_ARITHMETIC, operation_cost
from workbench.steps import Table, Text, is_recording, note, text


@dataclass(frozen=True)
class PowerChecks:
    """Every codeword c has sum_j c_j v_j X_j^i = 0 for 0 <= i < count, with distinct locators X_j and no v_j zero.

    A locator may be 0. It may also be None, for infinity, which takes part in the last check only.
    """

    small: Field
    field: Field
    locators: tuple[int | None, ...]
    multipliers: Labels
    count: int

    def matrix(self) -> Matrix:
        field, last = self.field, self.count - 1
        rows = (
            tuple([v * (i == last) if X is None else field.mul(v, field.pow(X, i)) for X, v in self._columns()])
            for i in range(self.count)
        )
        return Matrix(field, rows, len(self.locators))

    def _columns(self) -> list[tuple[int | None, int]]:
        return list(zip(self.locators, self.multipliers, strict=True))

    @cached_property
    def embedding(self) -> Embedding:
        return Embedding(self.small, self.field)

    def lifted(self, y: Word) -> Word:
        """A word in the field of the locators."""
        work = len(y) * self.count * operation_cost(self.field.p, self.field.m)
        HAND_ARITHMETIC.check(3 * work, "algebraic decoding")
        return y if self.small == self.field else Word(self.field, tuple(map(self.embedding.up, y.labels)))

    def introduce(self) -> None:
        """Say which checks are used."""
        if not is_recording():
            return
        if self.small != self.field:
            note("Work in {{field}}.", field=field_phrase(self.field))
        shown = [text(r"$\infty$") if X is None else Element(self.field, X) for X in self.locators]
        note(
            "Position $j$ has a locator $X_j$ and a multiplier $v_j$, and the {{count}} checks have entries "
            "$H_{ij} = v_j X_j^i$, from $i = 0$."
            + (r" The position at $\infty$ is in the last check only." if None in self.locators else ""),
            Table(
                ["Position", *range(1, len(shown) + 1)],
                [["Locator", *shown], ["Multiplier", *Word(self.field, self.multipliers)]],
            ),
            self.matrix(),
            count=self.count,
        )

    def syndromes(self, y: Word) -> Word:
        """The results of the checks."""
        lifted, check = self.lifted(y), self.matrix()
        syndromes = check.apply(lifted)
        sums = tuple(sum(map(int.__mul__, row, lifted.labels)) for row in check.rows) if self.field.m == 1 else ()
        working = r"{{sums}} \equiv {{syndrome}} \pmod{ {{p}} }" if sums else "{{syndrome}}"
        note(
            "Apply the checks to {{y}}: $" + working + "$.",
            kind="syndrome",
            H=check,
            y=lifted,
            sums=sums,
            syndrome=syndromes,
            p=self.field.p,
        )
        return syndromes

    def exponent(self, index: int) -> int | None:
        """The power of x that a position stands for, in a cyclic code."""
        return None


@dataclass(frozen=True)
class ConsecutiveZeros(PowerChecks):
    """The checks of a cyclic code whose zeros include base^first, base^(first + 1), ...: `count` of them."""

    base: int
    first: int
    highest_first: bool
    step: int
    """The base is b^step, where b is the code's own root of unity."""

    @classmethod
    def of(cls, roots: RootsOfUnity, step: int, first: int, count: int, highest_first: bool) -> ConsecutiveZeros:
        field, base, n, powers = roots.splitting_field, roots.power(step), roots.n, [1]
        for _ in range(n - 1):
            powers.append(field.mul(powers[-1], base))
        exponents = range(n)[::-1] if highest_first else range(n)
        locators, multipliers = (tuple([powers[e * i % n] for e in exponents]) for i in (1, first))
        return cls(roots.field, field, locators, multipliers, count, base, first, highest_first, step)

    @property
    def _name(self) -> Text:
        return text("$b$" if self.step == 1 else r"$\beta$")

    def introduce(self) -> None:
        if not self.count:
            note("This code has no zeros, so there is nothing to check.")
            return
        if self.step != 1:
            note(r"More zeros are consecutive as powers of $\beta = b^{{step}}$ than of $b$ itself.", step=self.step)
        note(
            "In {{field}}, the element ${{b}} = {{base}}$ has order {{n}}, and every codeword vanishes at ${{b}}^i$ "
            "for $i$ from {{first}} to {{last}}. The symbol at $x^e$ has the locator $X = {{b}}^e$.",
            b=self._name,
            field=field_phrase(self.field),
            base=Element(self.field, self.base),
            n=len(self.locators),
            first=self.first,
            last=self.first + self.count - 1,
        )

    def syndromes(self, y: Word) -> Word:
        field, labels = self.field, self.lifted(y).labels
        coefficients = labels if self.highest_first else labels[::-1]
        values, shown = [], []
        for i in range(self.first, self.first + self.count):
            point = Element(field, self.base) ** i
            row = Word(field, horner(field, coefficients, point.label))
            values.append(row.labels[-1])
            if is_recording():
                shown.append([i, point, tuple(row), row[-1]])
        note(
            "The syndromes $S_i$ are the values of {{y}} at ${{b}}^i$. By Horner's rule, from the highest power down:",
            Table(["i", "Point", "Horner row", "Syndrome"], shown),
            kind="syndromes",
            b=self._name,
            y=y,
            syndromes=Word(field, tuple(values)),
        )
        return Word(field, tuple(values))

    def exponent(self, index: int) -> int:
        return len(self.locators) - 1 - index if self.highest_first else index
