"""Factoring polynomials, and x^n - 1 above all."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from workbench.algebra.cyclotomic import RootsOfUnity, cyclotomic_cosets
from workbench.algebra.element import Element
from workbench.algebra.field import Field, modulus_text
from workbench.algebra.integers import split_off
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.printing import Mathematics, power_text
from workbench.errors import InputError, UndefinedError
from workbench.limits.core import DEGREE, FACTOR_DEGREE, FIELD_BITS
from workbench.steps import is_recording, note, stage

# A coset with more members than this is written as a product over the coset, and not term by term.
_LONGEST_WRITTEN_OUT = 6


@dataclass(frozen=True, repr=False)
class Factorisation(Mathematics):
    """A unit times powers of monic irreducible polynomials, by degree and then by labels from the top down."""

    unit: Element
    factors: tuple[tuple[Polynomial, int], ...]

    @classmethod
    def of(cls, unit: Element, factors: Iterable[tuple[Polynomial, int]]) -> Factorisation:
        return cls(unit, tuple(sorted(factors, key=lambda pair: pair[0].sort_key())))

    @property
    def field(self) -> Field:
        return self.unit.field

    def product(self) -> Polynomial:
        """The polynomial that was factored."""
        result = Polynomial(self.field, (self.unit.label,))
        for factor, multiplicity in self.factors:
            result *= factor**multiplicity
        return result

    def __iter__(self) -> Iterator[Polynomial]:
        """The irreducible factors, each as often as it divides."""
        return (factor for factor, multiplicity in self.factors for _ in range(multiplicity))

    def _shown(self, *, latex: bool) -> str:
        unit = self.field.show(self.unit.label, latex=latex)
        if not self.factors:
            return unit
        powers = "".join(power_text(f"({f.shown(latex=latex)})", e, latex=latex) for f, e in self.factors)
        return powers if unit == "1" else f"({unit}){powers}" if "+" in unit else f"{unit} {powers}"

    def __str__(self) -> str:
        return self._shown(latex=False)

    def latex(self) -> str:
        return self._shown(latex=True)

    def to_json(self) -> list[dict[str, object]]:
        """The factors; a unit other than 1 comes first, as a constant polynomial."""
        unit = [(Polynomial(self.field, (self.unit.label,)), 1)] if self.unit != 1 else []
        return [{"polynomial": f.to_json(), "multiplicity": e} for f, e in (*unit, *self.factors)]

    def to_sympy(self) -> Any:
        """The product as a SymPy expression, not multiplied out."""
        result = self.unit.to_sympy()
        for factor, multiplicity in self.factors:
            result *= factor.to_sympy() ** multiplicity
        return result

    _sympy_ = to_sympy


def factor(f: Polynomial) -> Factorisation:
    """The monic irreducible factors of a polynomial, with their multiplicities.

    >>> from workbench.algebra.fields import GF
    >>> factor(Polynomial.cyclic_modulus(GF(4), 3))
    (x + 1)(x + a)(x + a^2)
    """
    if not f:
        raise UndefinedError(f"over {f.field} this is the zero polynomial, which has no factorisation")
    if f.degree >= 1 and f == Polynomial.cyclic_modulus(f.field, f.degree):
        return factor_cyclic_modulus(f.degree, f.field)
    result = Factorisation.of(Element(f.field, f.leading), _general_factors(f))
    if is_recording():
        _note_divisions(f, result)
    return result


def _general_factors(f: Polynomial) -> list[tuple[Polynomial, int]]:
    FACTOR_DEGREE.check(f.degree, "factoring this polynomial")
    return [(Polynomial.from_flint(f.field, g).monic(), int(e)) for g, e in f.to_flint().factor()[1]]


def _note_divisions(f: Polynomial, result: Factorisation) -> None:
    """Show the factors coming out one at a time, which is also how a reader checks them."""
    rest = f.monic()
    if rest != f:
        note("Take out the leading coefficient {{unit}}, which leaves {{rest}}.", unit=result.unit, rest=rest)
    for g in result:
        if g == rest:
            why = "it has degree 1" if g.degree == 1 else "no polynomial of degree 1 to {{half}} divides it"
            if g.degree in (2, 3):
                why = "it has no root, and any way to split it would have a factor of degree 1"
            note("{{g}} is irreducible, since " + why + ".", g=g, half=g.degree // 2)
            break
        why = "{{root}} is a root, so {{g}} divides" if g.degree == 1 else "The irreducible polynomial {{g}} divides"
        before, rest = rest, rest // g
        root = -Element(f.field, g.coefficients[0])
        note(why + ": ${{before}} = ({{g}})({{rest}})$.", root=root, g=g, before=before, rest=rest)
    note("So over {{field}}, ${{f}} = {{result}}$.", field=f.field, f=f, result=result)


def factor_cyclic_modulus(n: int, field: Field) -> Factorisation:
    """Factor x^n - 1: one factor for each cyclotomic coset, repeated if the characteristic divides n.

    >>> from workbench.algebra.fields import GF
    >>> factor_cyclic_modulus(6, GF(3))
    (x + 1)^3(x + 2)^3
    """
    if n < 1:
        raise InputError(f"n must be at least 1, not {n}")
    DEGREE.check(n, f"x^{n} - 1")
    core, multiplicity = split_off(n, field.p)
    if multiplicity > 1:
        note(
            "The characteristic {{p}} divides {{n}}, so $x^{{{n}}} - 1 = (x^{{{core}}} - 1)^{{{e}}}$: "
            "factor $x^{{{core}}} - 1$, and every factor occurs {{e}} times.",
            p=field.p,
            n=n,
            core=core,
            e=multiplicity,
        )
    factors = _distinct_factors(core, field)
    result = Factorisation.of(Element(field, 1), ((f, multiplicity) for f in factors))
    note("So over {{field}}, $x^{{{n}}} - 1 = {{result}}$.", field=field, n=n, result=result)
    return result


def _distinct_factors(n: int, field: Field) -> list[Polynomial]:
    if n == 1:
        return [Polynomial.cyclic_modulus(field, 1)]
    cosets = cyclotomic_cosets(n, field.q)
    if is_recording():
        note(
            "Multiplying by {{q}} mod {{n}} splits the exponents 0 to {{last}} into {{count}} cyclotomic cosets: "
            "{{cosets}}. Each coset gives one irreducible factor, whose degree is the size of the coset.",
            kind="cosets",
            q=field.q,
            n=n,
            last=n - 1,
            count=len(cosets),
            cosets=" ".join(map(_coset_text, cosets)),
        )
    degree = len(cosets[1])
    if (field.q**degree - 1).bit_length() > FIELD_BITS.value:
        note(
            r"The zeros lie in $\mathrm{GF}({{q}}^{{{s}}})$, which is too large to work in, "
            "so the factors come from a general algorithm.",
            q=field.q,
            s=degree,
        )
        return [f for f, _ in _general_factors(Polynomial.cyclic_modulus(field, n))]
    roots = RootsOfUnity(n, field)
    template, values = _introduce(roots)
    with stage(template, **values):
        return [_minimal_polynomial(roots, coset) for coset in cosets]


def _coset_text(coset: list[int]) -> str:
    return "{" + ",".join(map(str, coset)) + "}"


def _root_name(roots: RootsOfUnity) -> str:
    """`a` where that cannot be taken for the a of the coefficients, else `b`."""
    large = roots.splitting_field
    return "a" if large.m > 1 and roots.b == large.a and (roots.field.m == 1 or roots.degree == 1) else "b"


def _introduce(roots: RootsOfUnity) -> tuple[str, dict[str, Any]]:
    large = roots.splitting_field
    values: dict[str, Any] = {"large": large, "n": roots.n, "b": Element(large, roots.b)}
    if large.m == 1 or (large == roots.field and _root_name(roots) == "b"):
        where = "In {{large}} itself, $b = {{b}}$ has order {{n}}."
    else:
        # The coefficients' own field may already have an a.
        generator = "a" if roots.field.m == 1 or large == roots.field else "c"
        values["modulus"] = Polynomial(large, large.modulus)
        where = "The zeros lie in {{large}}, where $" + generator + "$ is a root of {{modulus}}"
        cofactor = (large.q - 1) // roots.n
        if _root_name(roots) == "a":
            where += " and has order {{n}}."
        elif large.pow(large.a, cofactor) == roots.b:
            where += "; $b = " + power_text(generator, cofactor, latex=True) + "$ has order {{n}}."
        else:
            values["b"] = modulus_text(Element(large, roots.b).coordinates()).replace("x", generator)
            where += "; $b$ = {{b}} has order {{n}}."
        if generator == "c" and large.pow(large.a, inner := (large.q - 1) // (roots.field.q - 1)) == (
            roots.embedding.up(roots.field.a)
        ):
            where += " The coefficients' $a$ is $" + power_text("c", inner, latex=True) + "$."
    return where + " The minimal polynomial of each coset is:", values


def _minimal_polynomial(roots: RootsOfUnity, coset: list[int]) -> Polynomial:
    f = roots.minimal_polynomial(coset[0])
    if is_recording():
        name = _root_name(roots)
        terms = [f"(x - {power_text(name, i, latex=True) if i else 1})" for i in coset]
        if len(terms) > _LONGEST_WRITTEN_OUT:
            terms[2:-1] = [r" \cdots "]
        product = terms[0][1:-1] if len(terms) == 1 else "".join(terms)
        note("{{coset}}: $" + product + " = {{f}}$", kind="minimal-polynomial", coset=_coset_text(coset), f=f)
    return f
