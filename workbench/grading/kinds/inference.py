"""The kind of an answer, from its model's value, the expression that gives it and the part's keys."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

from workbench.algebra.boolean import BooleanPolynomial
from workbench.algebra.element import Element
from workbench.algebra.euclid import EuclidTable
from workbench.algebra.factorisation import Factorisation
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.decoding.array import StandardArray
from workbench.decoding.syndrome import SyndromeTable
from workbench.errors import InputError
from workbench.grading.exercise import Part
from workbench.grading.kinds.algebraic import (
    BooleanFunction,
    ElementKind,
    Factors,
    MatrixKind,
    PolynomialKind,
    WordKind,
)
from workbench.grading.kinds.base import Kind
from workbench.grading.kinds.codes import CodeKind
from workbench.grading.kinds.collections import ListKind, SetKind
from workbench.grading.kinds.euclid import EuclidKind
from workbench.grading.kinds.formulas import Formula
from workbench.grading.kinds.numbers import Number
from workbench.grading.kinds.phrases import OrNothing, Phrase
from workbench.grading.kinds.tables import ArrayKind, SyndromeTableKind, TableKind
from workbench.grading.kinds.truths import truth_for
from workbench.grading.ranges import Ranges
from workbench.language.values import describe, in_order, is_list, is_rational, is_symbolic

KINDS = ("word", "element", "polynomial", "formula", "expanded", "parameters", "name", "all leaders")
"""What the key `kind` may say, where the value alone does not."""


@dataclass(frozen=True)
class Inference:
    part: Part
    symbols: tuple[str, ...]
    points: Ranges
    expanded: bool
    """Whether multiplying out is the task."""

    def kind_of(self, *examples: Any) -> Kind:
        """The kind that all these values are of."""
        present = [value for value in examples if value is not None]
        if not present:
            return OrNothing(Phrase()) if examples else Phrase()
        if len(present) < len(examples):
            return OrNothing(self.kind_of(*present))
        if all(is_rational(value) or is_symbolic(value) for value in present):
            return self._numeric(present)
        first = next(value for value in present if not is_rational(value))
        if isinstance(first, frozenset):
            return self._set([member for value in present for member in in_order(value)], max(map(len, present)))
        if is_list(first):
            return self._list(present)
        return self._single(first, present)

    def _numeric(self, values: list[Any]) -> Kind:
        if self.part.kind == "formula" or any(getattr(value, "free_symbols", ()) for value in values):
            return Formula((*self.symbols, "x", "y", "p"), self.points, self.expanded)
        return Number(all(isinstance(value, int) for value in values), self.part.digits, self.part.tolerance)

    def _single(self, value: Any, examples: list[Any]) -> Kind:
        match value:
            case bool():
                return truth_for(self.part.ask, self.part.answer)
            case str():
                return Phrase(self.part.options)
            case Element():
                return ElementKind(value.field)
            case Word():
                return WordKind(
                    value.alphabet, len(value) if all(len(word) == len(value) for word in examples) else None
                )
            case Matrix():
                return MatrixKind(value.field, value.height, value.width)
            case Polynomial():
                return PolynomialKind(value.field, self.expanded)
            case Factorisation():
                return Factors(value.field, sum(f.degree * power for f, power in value.factors))
            case BooleanPolynomial():
                return BooleanFunction()
            case Code():
                return CodeKind(
                    value, self.part.kind == "name" or bool(re.match(r"\s*(Name|Identify)\b", self.part.ask))
                )
            case StandardArray():
                return ArrayKind(value)
            case SyndromeTable():
                return SyndromeTableKind(value, self.part.kind == "all leaders")
            case EuclidTable():
                return EuclidKind(value)
        raise InputError(f"a student cannot write down {describe(value)}; ask for a number, a word, a set or a list")

    def _set(self, members: list[Any], most: int) -> Kind:
        item = self.kind_of(*members)
        if isinstance(item, ListKind) and len(item.items) > 1 and not item.is_uniform:
            return TableKind(item, is_set=True)
        if isinstance(item, SetKind) and all(isinstance(j, int) and 0 < j < 10 for member in members for j in member):
            item = replace(item, packed=True)
        candidates = None
        if isinstance(item, WordKind) and item.length is not None:
            candidates = item.alphabet.q**item.length
        elif isinstance(item, ElementKind):
            candidates = item.field.q - 1
        return SetKind(item, candidates if candidates is None or most < candidates else None)

    def _list(self, lists: list[Any]) -> Kind:
        longest = max(map(len, lists))
        everything = [item for value in lists for item in value]
        if any(len(value) != longest for value in lists) or not longest:
            return ListKind((self.kind_of(*everything),))
        if all(map(is_list, everything)) and len(set(map(len, everything))) == 1:
            row = self.kind_of(*everything)
            return TableKind(row, is_set=False) if isinstance(row, ListKind) else row
        kinds = [self.kind_of(*(value[i] for value in lists)) for i in range(longest)]
        numeric = all(isinstance(kind, Number | Formula) for kind in kinds)
        if numeric or (
            len({type(kind) for kind in kinds}) == 1 != len(set(map(repr, kinds))) and isinstance(kinds[0], SetKind)
        ):
            kinds = [self.kind_of(*everything)] * longest
        return ListKind(tuple(kinds))
