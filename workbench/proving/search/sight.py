"""The terms in sight, each with its distance from the line that is being checked, and Z3's guess at their values."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from workbench.proving.kernel.sorts import ELEMENT, TRUTH
from workbench.proving.kernel.terms import Term

FAR = 99
CHEAP = frozenset({"length", "alphabet_size", "elements", "space", "range", "number", "zero", "+", "floor", "variable"})
"""Terms that say only where something lies. They are no further away than their parts."""
_FREE = CHEAP | {"lambda"}
_SYMBOLS = frozenset({"item", "add", "negative", "multiply", "labelled"})


class Sight:
    def __init__(self) -> None:
        self.level: dict[Term, int] = {}
        self.by_operator: defaultdict[str, list[Term]] = defaultdict(list)
        self.asserted: dict[Term, int] = {}
        """The statements whose truth could be of use."""
        self.denied: dict[Term, int] = {}
        """The statements that it could be of use to prove."""
        self.asked_for: set[Term] = set()
        """The statements that come from the line itself or from what it cites."""
        self.is_asked_for = False
        """Whether that is so of what is now being added. If not, a word's symbols are no further away than the word."""
        self.work = 0
        """How many matches have been tried."""
        self._values: dict[Term, str] = {}
        self._numbers: dict[Term, Fraction | None] = {}
        self._classes: defaultdict[str, list[Term]] = defaultdict(list)

    def add(self, statement: Term, level: int, cost: int = 0) -> None:
        """Bring a statement into sight. Its new terms are `cost` further away than `level`."""
        self._statement(statement, 1, level, cost)

    def _statement(self, term: Term, sign: int, level: int, cost: int) -> int:
        if term.op == "not":
            return self._statement(term.args[0], -sign, level, cost)
        if term.op in ("and", "or"):
            return max([self._statement(arg, sign, level, cost) for arg in term.args])
        found = max(self.add_term(term, level, cost), level)
        for table in (self.asserted,) if sign > 0 else (self.denied,) if sign < 0 else (self.asserted, self.denied):
            table[term] = min(found, table.get(term, FAR))
        if self.is_asked_for:
            self.asked_for.add(term)
        return found

    def add_term(self, term: Term, level: int, cost: int = 0) -> int:
        is_cheap = (
            term.op in _FREE
            or term.loose
            or (
                (term.sort == TRUTH and term.op != "all")
                or (term.sort == ELEMENT and not self.is_asked_for and term.op in _SYMBOLS)
            )
        )
        known = self.level.get(term, FAR)
        if known <= (level if is_cheap else level + cost):
            return known
        found = level if is_cheap else level + cost
        for arg in term.args:
            is_statement = arg.sort == TRUTH and not arg.loose
            found = max(
                found, self._statement(arg, 0, level, cost) if is_statement else self.add_term(arg, level, cost)
            )
        found = min(found, level + cost, known)
        if not term.loose and term.op != "lambda":
            if known == FAR:
                self.by_operator[term.op].append(term)
            self.level[term] = found
        return found

    def within(self, reach: int, *operators: str) -> Iterator[Term]:
        for operator in operators:
            yield from [term for term in self.by_operator.get(operator, ()) if self.level[term] <= reach]

    def set_values(self, values: dict[Term, str]) -> None:
        self._numbers = {}
        self._values = values
        self._classes.clear()
        for term, value in values.items():
            if not term.sort.is_number and term.sort not in (TRUTH, ELEMENT):
                self._classes[value].append(term)

    def value(self, term: Term) -> str | None:
        return self._values.get(term)

    def number(self, term: Term) -> Fraction | None:
        """The value of a number in Z3's model, if it has one."""
        if term not in self._numbers:
            self._numbers[term] = self._number(term)
        return self._numbers[term]

    def _number(self, term: Term) -> Fraction | None:
        if term.op == "number":
            return Fraction(term.value)
        if term not in self._values and (
            term.op == "+" or (term.op == "*" and len(term.args) == 2 and term.args[0].op == "number")
        ):
            values = [value for arg in term.args if (value := self.number(arg)) is not None]
            return (
                None
                if len(values) < len(term.args)
                else Fraction(sum(values) if term.op == "+" else values[0] * values[1])
            )
        text = self._values.get(term, "")
        parts = re.findall(r"(\d{1,40})\.0\b", text)
        if not 1 <= len(parts) <= 2 or len(text) > 80:
            return None
        return Fraction(*map(int, parts)) * (-1 if "-" in text else 1)

    def may_be_equal(self, first: Term, second: Term, *, in_doubt: bool = True) -> bool:
        if first is second:
            return True
        if first.loose or second.loose:
            return False
        if first.sort.is_number and second.sort.is_number:
            if first in self._values and second in self._values:
                return self._values[first] == self._values[second]
            values = self.number(first), self.number(second)
            return in_doubt if values[0] is None or values[1] is None else values[0] == values[1]
        return first in self._values and self._values[first] == self._values.get(second)

    def equal_terms(self, term: Term) -> list[Term]:
        """A term, and the others that Z3 takes to be equal to it."""
        others = self._classes.get(self._values.get(term, ""), ())[:6]
        return [term, *(other for other in others if other is not term and other.sort.is_set == term.sort.is_set)]
