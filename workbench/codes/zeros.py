"""The zeros of a cyclic code, and what follows from them."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from math import gcd

from workbench.algebra.cyclotomic import RootsOfUnity, coset_of
from workbench.algebra.element import Element
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.reports import field_phrase
from workbench.codes.cyclic import CyclicCode
from workbench.errors import UndefinedError
from workbench.steps import Table, Text, note, silently, text

_RUN_SEARCH = 2**22  # The BCH bound tries every step only while steps times zeros stay below this.


class CodeWithZeros(CyclicCode):
    """The cyclic code whose words vanish at b^i for the given exponents i, and so at their conjugates."""

    def __init__(self, roots: RootsOfUnity, exponents: Iterable[int]) -> None:
        n, field = roots.n, roots.field
        cosets: list[list[int]] = []
        covered: set[int] = set()
        for i in exponents:
            if i % n not in covered:
                cosets.append(coset_of(i, n, field.q))
                covered.update(cosets[-1])
        with silently():
            factors = [roots.minimal_polynomial(coset[0]) for coset in cosets]
        super().__init__(n, _product(factors) if factors else Polynomial(field, (1,)))
        self.roots = roots
        self.zeros = sorted(covered)
        _note_roots(roots)
        if any(len(coset) > 1 for coset in cosets):
            note(
                "With each zero $b^i$ come its conjugates, whose exponents form the cyclotomic coset of $i$.",
                Table(["coset", "minimal polynomial"], list(zip(map(frozenset, cosets), factors, strict=True))),
            )
        elif factors:
            note("Each zero gives a linear factor: {{factors}}.", factors=factors)
        note(
            r"The generator polynomial is the product, $g(x) = {{g}}$, and $k = n - \deg g = {{k}}$.",
            g=self.generator_polynomial,
            k=self.dimension,
        )


def _product(factors: list[Polynomial]) -> Polynomial:
    half = len(factors) // 2
    return _product(factors[:half]) * _product(factors[half:]) if half else factors[0]


def describe_root(roots: RootsOfUnity) -> Text:
    """Which element b is, and of which field."""
    large = roots.splitting_field
    return text("${{b}}$, of order {{n}} in {{field}}", b=Element(large, roots.b), n=roots.n, field=field_phrase(large))


def _note_roots(roots: RootsOfUnity) -> None:
    note("The zeros of $x^{{n}} - 1$ are the powers of $b$ = {{b}}.", n=roots.n, b=describe_root(roots))


def _require_distinct_zeros(code: CyclicCode, wanted: str) -> None:
    if not code.has_distinct_zeros:
        n, q = code.length, code.field.q
        raise UndefinedError(f"{wanted} needs a length prime to q, but x^{n} - 1 has repeated factors over GF({q})")


def roots_of(code: CyclicCode) -> RootsOfUnity:
    """The roots of unity that the code was built on, or else the default ones."""
    if isinstance(code, CodeWithZeros):
        return code.roots
    _require_distinct_zeros(code, "the set of zeros")
    with silently():
        return RootsOfUnity(code.length, code.field)


def zeros(C: CyclicCode) -> list[int]:
    """The exponents i with g(b^i) = 0, least first.

    >>> from workbench.algebra.fields import GF
    >>> zeros(CyclicCode(7, Polynomial(GF(2), (1, 1, 0, 1))))
    [1, 2, 4]
    """
    found = C.zeros if isinstance(C, CodeWithZeros) else _find_zeros(C)
    note("The zeros of $g(x)$ are $b^i$ for $i$ in {{zeros}}.", zeros=frozenset(found))
    return list(found)


def _find_zeros(code: CyclicCode) -> list[int]:
    roots = roots_of(code)
    large = roots.splitting_field
    # g and h share out the roots of unity, so the shorter of them decides.
    shorter = min(code.generator_polynomial, code.check_polynomial)
    lifted = roots.embedding.lift(shorter)
    values = [(coset, lifted.at(roots.power(coset[0]))) for coset in roots.cosets]
    is_generator = shorter is code.generator_polynomial
    _note_roots(roots)
    note(
        "Conjugates vanish together, so try one exponent from each cyclotomic coset in ${{name}}(x) = {{f}}$."
        + ("" if is_generator else " The zeros of $g$ are the roots of unity at which $h$ is not zero."),
        Table(["coset", text("value at $b^i$")], [(frozenset(coset), Element(large, v)) for coset, v in values]),
        name="g" if is_generator else "h",
        f=shorter,
    )
    return sorted(i for coset, value in values if (value == 0) == is_generator for i in coset)


def longest_run(exponents: Collection[int], n: int, step: int) -> tuple[int, int]:
    """The start and the length of the longest run i, i + step, ... mod n among the exponents.

    >>> longest_run({0, 1, 3, 6}, 7, 1)
    (6, 3)
    """
    if len(exponents) == n:
        return 0, n
    best = (0, 0)
    for first in sorted(i for i in exponents if (i - step) % n not in exponents):
        length = next(j for j in range(n) if (first + j * step) % n not in exponents)
        best = max(best, (first, length), key=lambda run: run[1])
    return best


def bch_bound(C: CyclicCode) -> int:
    """One more than the longest run of zeros that are consecutive powers of a primitive n-th root of unity.

    >>> from workbench.algebra.fields import GF
    >>> bch_bound(CyclicCode(7, Polynomial(GF(2), (1, 0, 1, 1))))
    3
    """
    C.require_distance()
    _require_distinct_zeros(C, "the BCH bound")
    n, exponents = C.length, set(zeros(C))
    steps = [s for s in range(2, n // 2 + 1) if gcd(s, n) == 1] if n * len(exponents) <= _RUN_SEARCH else []
    # Multiplying by q keeps the zeros, so one step from each cyclotomic coset is enough.
    runs = [(*longest_run(exponents, n, s), s) for s in [1, *steps] if s == 1 or s == min(coset_of(s, n, C.field.q))]
    first, length, step = max(runs, key=lambda run: run[1])
    how = "consecutive exponents" if step == 1 else "exponents in steps of {{step}}, which is prime to $n$,"
    note(
        "The longest run of " + how + r" mod {{n}} is {{run}}. It has length {{length}}, so $d \ge {{bound}}$.",
        n=n,
        step=step,
        run=[(first + j * step) % n for j in range(length)],
        length=length,
        bound=length + 1,
    )
    return length + 1


def idempotent(C: CyclicCode) -> Polynomial:
    """The codeword e(x) with e(x) c(x) = c(x) mod x^n - 1 for every codeword c(x).

    >>> from workbench.algebra.fields import GF
    >>> idempotent(CyclicCode(7, Polynomial(GF(2), (1, 1, 0, 1))))
    x^4 + x^2 + x
    """
    field, g, h = C.field, C.generator_polynomial, C.check_polynomial
    common, u, v = (Polynomial.from_flint(field, f) for f in g.to_flint().xgcd(h.to_flint()))
    if common.degree:
        raise UndefinedError(f"this code has no idempotent generator, since g and h share the factor {common}")
    e = u * g % Polynomial.cyclic_modulus(field, C.length)
    C.find_check_polynomial()
    note(
        "$g$ and $h$ are coprime, and the extended Euclidean algorithm gives $u g + v h = 1$ "
        "with $u = {{u}}$ and $v = {{v}}$.",
        u=u,
        v=v,
    )
    note("Then $e = u g = {{e}}$ is a codeword, and $e g = g - v g h = g$ modulo $x^n - 1$.", e=e)
    return e
