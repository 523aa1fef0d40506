"""Conditions on symbols: `n <= 2`, `n even`, `2r < m and 3 | m`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any

from workbench.errors import ReadError
from workbench.notation.brackets import Piece, is_enclosed, split, unwrapped
from workbench.notation.formulas import formula, symbols_by_name
from workbench.notation.guard import ambiguous, quoted, reader, spend
from workbench.notation.text import clean

_OPENING = re.compile(r"(?:(?:if and only if|iff|exactly|only|if|when|whenever|for|all|every|any) )+", re.IGNORECASE)
_RELATION = re.compile(r"(<=|>=|!=|==|=|<|>|≡)")
_SYMPY_RELATION = {"=": "==", "≡": "=="}
_PARITY = re.compile(r"(even|odd) (.+)|(.+?) (?:is )?(not )?(even|odd)", re.IGNORECASE)
_MULTIPLE = re.compile(r"(.+?) (?:is )?(not )?(?:divisible by|a multiple of|multiple of) (.+)")
_MODULUS = re.compile(r"\( ?mod ([^()]+)\)$|\bmod ([^<>=≡]+)$")
_CONSTANTS = {"always": True, "true": True, "never": False, "false": False, "none": False}


class _Conditions:
    def __init__(self, symbols: Mapping[str, Any]) -> None:
        import sympy

        self.sympy = sympy
        self.symbols = symbols

    def read(self, text: str) -> Any:
        spend(2000 + 20 * len(text))
        body = unwrapped(Piece(text))
        alternatives, conjuncts = split(body, r"\bor\b"), split(body, r"\band\b|&")
        if len(alternatives) > 1 and len(conjuncts) > 1:
            raise ambiguous(text, "(a and b) or c", "a and (b or c)", "put in brackets")
        if listed := self.listed_values(body):
            return self.sympy.Or(*listed)
        if len(alternatives) > 1:
            return self.sympy.Or(*(self.read(part.text.rstrip(",")) for part in alternatives))
        if len(conjuncts) > 1 or len(conjuncts := split(body, ",")) > 1:
            return self.sympy.And(*(self.read(part.text.rstrip(",")) for part in conjuncts))
        return self.simple(body.text)

    def listed_values(self, body: Piece) -> list[Any]:
        """`n = 1, 2`, `n = 1 or 2`, `n = 1, n = 2` and `n in {1, 2}`."""
        match = re.fullmatch(r"(\w{1,9}) ?(?:=|∈|(?<= )in\b) ?(.+)", body.text)
        if match is None or (is_enclosed(match[2]) and "," in match[2] and match[2][0] != "{"):
            return []
        values = split(unwrapped(Piece(match[2])), rf"(?:,|\bor\b)(?: {match[1]} ?=)?")
        if any(re.search(r"[<>=≡|]|[a-z]{3}", value.text) for value in values):
            return []
        return [self.compare(self.term(match[1]), "=", self.term(value.text)) for value in values]

    def simple(self, text: str) -> Any:
        if text.lower() in _CONSTANTS:
            return self.sympy.true if _CONSTANTS[text.lower()] else self.sympy.false
        if text.startswith("not ") and not text.startswith("not not"):
            return self.sympy.Not(self.read(text[4:]))
        if match := _PARITY.fullmatch(text):
            odd = ((match[1] or match[5]).lower() == "odd") != bool(match[4])
            return self.compare(self.residue(self.term(match[2] or match[3]), "2"), "=", int(odd))
        if match := _MULTIPLE.fullmatch(text):
            return self.compare(self.residue(self.term(match[1]), match[3]), "!=" if match[2] else "=", 0)
        if len(sides := re.split(r"\|| divides ", text)) == 2:
            return self.compare(self.residue(self.term(sides[1]), sides[0]), "=", 0)
        return self.chain(text)

    def chain(self, text: str) -> Any:
        modulus = _MODULUS.search(text)
        parts = _RELATION.split(text[: modulus.start()] if modulus else text)
        if len(parts) < 3:
            raise ReadError(f"{quoted(text)} is not a condition, such as `n <= 2` or `n even`")
        terms, relations = [self.term(part) for part in parts[::2]], parts[1::2]
        if modulus:
            if relations not in (["="], ["≡"], ["!="]):
                raise ReadError(f"{quoted(text)} is not a congruence, such as `n = 1 mod 4`")
            return self.compare(self.residue(terms[0] - terms[1], modulus[1] or modulus[2]), relations[0], 0)
        return self.sympy.And(*map(self.compare, terms, relations, terms[1:]))

    def term(self, text: str) -> Any:
        sides = split(Piece(text), r"\bmod\b|%")
        if len(sides) == 2:
            return self.residue(formula(sides[0].text, self.symbols), sides[1].text)
        return formula(text, self.symbols)

    def residue(self, value: Any, modulus_text: str) -> Any:
        modulus = formula(modulus_text, self.symbols)
        if modulus.is_nonpositive:
            raise ReadError("a modulus must be positive")
        return self.sympy.Mod(value, modulus, evaluate=False)

    def compare(self, left: Any, relation: str, right: Any) -> Any:
        spend(3000)
        return self.sympy.Rel(left, right, _SYMPY_RELATION.get(relation, relation))


@reader
def read_condition(text: str, symbols: Iterable[Any]) -> Any:
    """A condition on `symbols`, as a SymPy Boolean that `subs` decides.

    >>> read_condition("n is even", ["n"]), read_condition("iff 2r < m", ["r", "m"])
    (Eq(Mod(n, 2), 0), 2*r < m)
    """
    by_name = symbols_by_name(symbols)
    body = " ".join(clean(text).split())
    if opening := _OPENING.match(body):
        body = body[opening.end() :]
        if body in by_name and opening[0].split()[-1].lower() in ("all", "every", "any"):
            body = "always"
    spend(len(body) ** 2 // 20)  # The patterns of phrases are quadratic at worst.
    try:
        return _Conditions(by_name).read(body)
    except TypeError:
        raise ReadError(f"{quoted(text)} compares values that are not real numbers") from None
