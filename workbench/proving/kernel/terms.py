"""Terms. Two with the same structure are one object, and bound variables are numbered from the inside out.

Every term has a value: an operation outside its domain gives some value of its sort, of which nothing is known.
"""

from __future__ import annotations

import threading
import zlib
from collections.abc import Iterator
from fractions import Fraction
from typing import Any
from weakref import WeakValueDictionary

from workbench.limits.proving import TERM_SIZE
from workbench.proving.kernel.sorts import INTEGER, NUMBER, TRUTH, Sort


class Term:
    """An operator applied to terms. Make one with the functions of `build`, which check sorts and simplify."""

    __slots__ = ("__weakref__", "args", "loose", "op", "order", "size", "sort", "value", "variables")

    def __init__(self, op: str, args: tuple[Term, ...], sort: Sort, value: Any) -> None:
        self.op = op
        self.args = args
        self.sort = sort
        self.value = value
        self.size: int = 1 + sum([arg.size for arg in args])
        self.loose: int = value + 1 if op == "bound" else max([arg.loose for arg in args], default=0)
        """How many binders must stand around it."""
        if op == "lambda" and self.loose:
            self.loose -= 1
        self.variables: frozenset[str] = frozenset([value] if op == "variable" else ()).union(
            *[arg.variables for arg in args]
        )
        label = zlib.crc32(f"{op} {hash(value) if op == 'number' else value}".encode())
        self.order: tuple[int, int] = (
            hash((label, *[arg.order[0] for arg in args])) if self.loose else 0,
            hash((label, *[arg.order[1] for arg in args])),
        )
        """A sort key that is the same in every run, and that looks at closed parts last."""

    def __repr__(self) -> str:
        if self.op in ("variable", "number"):
            return str(self.value)
        head = self.op if self.value is None else f"{self.op}[{self.value}]"
        return f"{head}({', '.join(map(repr, self.args))})" if self.args else head


_terms: WeakValueDictionary[object, Term] = WeakValueDictionary()
_lock = threading.Lock()


def make(op: str, args: tuple[Term, ...], sort: Sort, value: Any = None) -> Term:
    """The term with exactly this structure."""
    key = (op, args, sort, value)
    term = _terms.get(key)
    if term is None:
        term = Term(op, args, sort, value)
        if term.size > TERM_SIZE.default:
            TERM_SIZE.check(term.size, "this statement, with its abbreviations written out,")
        with _lock:
            term = _terms.setdefault(key, term)
    return term


def variable(name: str, sort: Sort) -> Term:
    return make("variable", (), sort, name)


def number(value: int | Fraction) -> Term:
    if value.denominator == 1:
        return make("number", (), INTEGER, value.numerator)
    return make("number", (), NUMBER, value)


TRUE = make("true", (), TRUTH)
FALSE = make("false", (), TRUTH)
ZERO = number(0)
ONE = number(1)


def subterms(*roots: Term) -> Iterator[Term]:
    """Each term at or below the roots once, parents first.

    >>> list(subterms(make("pair", (ONE, ONE), NUMBER)))
    [pair(1, 1), 1]
    """
    seen: set[Term] = set()
    pending = list(reversed(roots))
    while pending:
        term = pending.pop()
        if term not in seen:
            seen.add(term)
            yield term
            pending.extend(reversed(term.args))
