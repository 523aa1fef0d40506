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
from workbench.proving.reading.relations import symbols_in
from workbench.proving.reading.scope import Abbreviation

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
    sort = _sort_of(node)
    if sort is None:
        raise error
    outline = _Outline()
    key = outline.of(reader, node, frozenset())
    if outline.uses_field or not (
        any(part.sort in _CARRY_A_FIELD for part in outline.parts) or _is_about_numbers(node)
    ):
        outline.parts.append(reader.scope.in_force)
    parts = tuple(outline.parts)
    reader.owe(make("opaque", parts, TRUTH, f"defined {key}"), f"{{}} has a value ({error.message})", node)
    return make("opaque", parts, sort, key)


def _sort_of(node: Node) -> Sort | None:
    if any(isinstance(part, syntax.Call) and "modulus" in dict(part.keywords) for part in node.walk()):
        # The kernel has one field of each size, so what may lie in another is known only through whole statements.
        return TRUTH if isinstance(node, syntax.Compare) else None
    if isinstance(node, syntax.Compare) or (isinstance(node, syntax.Comprehension) and node.kind in ("all", "any")):
        return TRUTH
    if not isinstance(node, syntax.Call) or node.name == "field":
        return None
    result = str(lookup(node.name).implementation.__annotations__.get("return"))
    sort = sorts.CODE if re.fullmatch(r"\w*Code", result) else _RESULTS.get(result, UNKNOWN)
    return sort if sort.is_number or sort == TRUTH or not _may_name_another_field(node) else None


def _may_name_another_field(node: syntax.Call) -> bool:
    return any(isinstance(part, syntax.Call) and part.name == "field" for part in node.walk())


def _is_about_numbers(node: Node) -> bool:
    if not isinstance(node, syntax.Call):
        return False
    function = lookup(node.name)
    return all(expected.accepts(1) for expected in function.expected.values()) and _sort_of(node) in _PLAIN[:3]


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
        if "q" in names or "modulus" in names:
            # The other arguments are read in the field that this call names, which need not be a term.
            q = self._term(reader, node.children()[names.index("q")], bound) if "modulus" not in names else None
            if q is None or not q.sort.is_number:
                return f"{node.name}({', '.join(f'{n}={self._text(reader, c)}' for n, c in zip(names, node.children(), strict=True))})"
            inner = _Outline(self.parts)
            within = reader.within(dataclasses.replace(reader.scope, in_force=q))
            pieces = [
                inner._part(reader if n == "q" else within, c, bound)
                for n, c in zip(names, node.children(), strict=True)
            ]
            self.uses_field |= inner.uses_field and any(name in reader.scope.names for name in node.free_names)
        else:
            pieces = [self._part(reader, child, bound) for child in node.children()]
        return f"{node.name}({', '.join(f'{name}={piece}' for name, piece in zip(names, pieces, strict=True))})"

    def _text(self, reader: Reader, node: Node) -> str:
        self.uses_field = True
        names = [self._name(reader, name, as_text=True) for name in sorted(node.free_names)]
        return f"{node!r}{names}"

    def _term(self, reader: Reader, node: Node, bound: frozenset[str]) -> Term | None:
        if not bound.isdisjoint(node.free_names):
            return None
        try:
            term = reader.apart().read(node)
        except SortError:
            return None
        forgets = term.sort == sorts.CODE and _lists_codewords(reader, node)
        return term if term.sort in _PLAIN and not symbols_in(term) and not forgets else None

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


def _lists_codewords(reader: Reader, node: Node) -> bool:
    if isinstance(node, syntax.Name) and isinstance(meaning := reader.scope.names.get(node.name), Abbreviation):
        return _lists_codewords(reader.within(meaning.scope), meaning.node)
    if isinstance(node, syntax.Conditional):
        return _lists_codewords(reader, node.then) or _lists_codewords(reader, node.otherwise)
    return isinstance(node, syntax.Call) and node.name == "codewords"
