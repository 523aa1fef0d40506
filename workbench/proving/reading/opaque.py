"""Expressions that the kernel has no terms for. Each is an unknown function of its parts, which may have no value.

So a theorem about one can still be cited, and a closed one can still be evaluated.
"""

from __future__ import annotations

import dataclasses
import re
from typing import TYPE_CHECKING

from workbench.language import syntax
from workbench.language.syntax import Node
from workbench.language.table import lookup
from workbench.proving.kernel import sorts
from workbench.proving.kernel.sorts import TRUTH, UNKNOWN, Sort, SortError
from workbench.proving.kernel.terms import Term, make
from workbench.proving.reading.scope import Abbreviation, Scope

if TYPE_CHECKING:
    from workbench.proving.reading.reader import Reader

_CARRY_A_FIELD = (sorts.CODE, sorts.WORD, sorts.MATRIX, sorts.POLYNOMIAL)
_PLAIN = (sorts.INTEGER, sorts.NUMBER, TRUTH, *_CARRY_A_FIELD)
"""The sorts whose terms have lost nothing that a function could look at. A set may have been a range, or a code."""
_RESULTS = {
    "bool": TRUTH,
    "int": sorts.INTEGER,
    "int | Fraction": sorts.NUMBER,
    "Word": sorts.WORD,
    "Matrix": sorts.MATRIX,
    "Polynomial": sorts.POLYNOMIAL,
    "list[int]": sorts.list_of(sorts.INTEGER),
    "list[Word]": sorts.list_of(sorts.WORD),
    "frozenset[Word]": sorts.set_of(sorts.WORD),
}


def stand_in(reader: Reader, node: Node, error: SortError) -> Term:
    """An unknown term for a call or a statement; for anything else the error stands."""
    sort = _sort_of(node, reader.scope)
    if sort is None:
        raise error
    outline = _Outline()
    key = outline.of(reader, node, frozenset())
    if outline.uses_field or not (
        any(part.sort in _CARRY_A_FIELD for part in outline.parts) or _is_about_numbers(node, sort)
    ):
        outline.parts.append(reader.scope.in_force)
    parts = tuple(outline.parts)
    reader.owe(make("opaque", parts, TRUTH, f"defined {key}"), f"{{}} has a value ({error.message})", node)
    return make("opaque", parts, sort, key)


def _sort_of(node: Node, scope: Scope) -> Sort | None:
    if isinstance(node, syntax.Compare) or (isinstance(node, syntax.Comprehension) and node.kind in ("all", "any")):
        return TRUTH
    if not isinstance(node, syntax.Call):
        return None
    result = str(lookup(node.name).implementation.__annotations__.get("return"))
    sort = sorts.CODE if re.fullmatch(r"\w*Code", result) else _RESULTS.get(result, UNKNOWN)
    # The kernel has one alphabet of each size. Of what may be over another, it knows only numbers and statements.
    return sort if sort.is_number or sort == TRUTH or not names_an_alphabet(node, scope, set()) else None


def names_an_alphabet(node: Node, scope: Scope, seen: set[str]) -> bool:
    for part in node.walk():
        if isinstance(part, syntax.Call):
            names = lookup(part.name).parameter_names(len(part.arguments), [keyword for keyword, _ in part.keywords])
            if part.name == "field" or "modulus" in names or "alphabet" in names:
                return True
    for name in sorted(node.free_names - seen):
        seen.add(name)
        meaning = scope.names.get(name)
        if isinstance(meaning, Abbreviation) and names_an_alphabet(meaning.node, meaning.scope, seen):
            return True
    return False


def _is_about_numbers(node: Node, sort: Sort) -> bool:
    if not isinstance(node, syntax.Call) or not (sort.is_number or sort == TRUTH):
        return False
    return all(expected.accepts(1) for expected in lookup(node.name).expected.values())


@dataclasses.dataclass
class _Outline:
    """An expression's structure as text, with holes for the parts that are terms."""

    parts: list[Term] = dataclasses.field(default_factory=list)
    uses_field: bool = False

    def of(self, reader: Reader, node: Node, bound: frozenset[str]) -> str:
        if isinstance(node, syntax.Call):
            return self._call(reader, node, bound)
        self.uses_field = True
        if isinstance(node, syntax.Comprehension):
            inner, clauses = bound, []
            for clause in node.clauses:
                domain = self._part(reader, clause.domain, inner)
                inner |= {clause.variable}
                condition = self._part(reader, clause.condition, inner) if clause.condition else ""
                clauses.append(f"{clause.variable} in {domain} if {condition}")
            return f"{node.kind}({self._part(reader, node.element, inner)} for {'; '.join(clauses)})"
        labels = [getattr(node, name, "") for name in ("operator", "operators", "like_call", "value", "name")]
        return f"{type(node).__name__}{labels!r}({', '.join(self._part(reader, c, bound) for c in node.children())})"

    def _call(self, reader: Reader, node: syntax.Call, bound: frozenset[str]) -> str:
        function = lookup(node.name)
        names = function.parameter_names(len(node.arguments), [keyword for keyword, _ in node.keywords])
        self.uses_field |= "q" in function.parameters and "q" not in names
        arguments = dict(zip(names, node.children(), strict=False))
        q = self._term(reader, arguments["q"], bound) if "q" in names else None
        if "modulus" in names or ("q" in names and (q is None or not q.sort.is_number)):
            # The arguments are read in a field that is no term, so none of them is one.
            return self._text(reader, node)
        inner = _Outline(self.parts)
        within = reader if q is None else reader.within(reader.scope.inside_call(node.name, q))
        pieces = [
            f"{name}={inner._part(reader if name == 'q' else within, child, bound)}"
            for name, child in zip(names, node.children(), strict=True)
        ]
        if inner.uses_field:
            self.parts.append(within.scope.in_force)
        return f"{node.name}({', '.join(pieces)})"

    def _text(self, reader: Reader, node: Node) -> str:
        self.uses_field = True
        names = [self._name(reader, name, as_text=True) for name in sorted(node.free_names)]
        return f"{node!r}{names}"

    def _term(self, reader: Reader, node: Node, bound: frozenset[str]) -> Term | None:
        if not bound.isdisjoint(node.free_names):
            return None
        symbols = reader.notes.symbols
        try:
            term = reader.apart().read(node)
        except SortError:
            return None
        forgets = term.sort == sorts.CODE and reader.scope.lists_codewords(node)
        return term if term.sort in _PLAIN and reader.notes.symbols == symbols and not forgets else None

    def _part(self, reader: Reader, node: Node, bound: frozenset[str]) -> str:
        term = self._term(reader, node, bound)
        if term is not None:
            self.parts.append(term)
            return "_" if term.sort.is_number else f"_{term.sort.name}"
        if isinstance(node, syntax.Name) and node.name not in bound:
            return self._name(reader, node.name)
        return self.of(reader, node, bound)

    def _name(self, reader: Reader, name: str, *, as_text: bool = False) -> str:
        self.uses_field = True
        meaning = reader.scope.names.get(name)
        if isinstance(meaning, Abbreviation):
            inner = reader.within(meaning.scope)
            self.parts.append(meaning.scope.in_force)
            return (
                f"let({self._text(inner, meaning.node) if as_text else self._part(inner, meaning.node, frozenset())})"
            )
        if meaning is None:
            return name
        self.parts += filter(
            None, (meaning, reader.scope.alphabet_of(meaning) if meaning.sort == sorts.ELEMENT else None)
        )
        return f"_{meaning.sort}"
