"""Decoding by syndromes, a locator and Forney's formula, with erasures."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from workbench.algebra.element import Element
from workbench.algebra.horner import descending, horner
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.linear import LinearCode
from workbench.decoding.power_checks import ConsecutiveZeros, PowerChecks
from workbench.decoding.received import corrected, errors_outside, note_failure
from workbench.decoding.recognition import power_checks
from workbench.steps import Table, is_recording, note, silently, stage, text

Solver = Callable[[Word], Polynomial | None]
"""One of the methods of `key_equation`."""


@dataclass(frozen=True)
class KeySolution:
    """The locator of the errors and the erasures, and the evaluator that goes with it."""

    locator: Polynomial
    evaluator: Polynomial


def syndrome_polynomial(syndromes: Word) -> Polynomial:
    """The syndromes as coefficients, the first at x^0."""
    S = Polynomial(syndromes.field, syndromes.labels)
    note("With the first syndrome as its constant term, the syndrome polynomial is $S(x) = {{S}}$.", S=S)
    return S


class AlgebraicDecoder:
    """The decoding of one word. It corrects e errors and f erasures whenever 2e + f is at most the number of checks.

    >>> from workbench.codes.families.bch import bch
    >>> from workbench.decoding.key_equation import by_euclid
    >>> C = bch(15, 7)
    >>> AlgebraicDecoder(C, Word(C.field, (0, 0, 1, 0) + (1,) * 11), by_euclid).decode()
    111111111111111
    """

    def __init__(self, code: LinearCode, y: Word, solver: Solver, erased: Sequence[int] = ()) -> None:
        self.code, self.y, self.solver, self.erased = code, y, solver, erased
        self.checks = checks = power_checks(code)
        self.infinity = checks.locators.index(None) if None in checks.locators else None
        checks.introduce()
        self.syndromes = checks.syndromes(y)

    def decode(self) -> Word | None:
        """The codeword, or None if there is none within the radius."""
        error = self.error()
        if error is None:
            return None
        codeword = corrected(self.y, error)
        if is_recording() and error.weight:
            with stage("As a check, the syndromes of $c$ vanish."):
                self.checks.syndromes(codeword)
        return codeword

    def error(self) -> Word | None:
        """The received word minus the codeword."""
        error = self._error_from(self._usable_syndromes()) if len(self.erased) <= self.checks.count else None
        if error is None:
            note_failure(self.checks.count + 1, self.erased)
        return error

    def key_solution(self) -> KeySolution | None:
        """The solution of the key equation, whether or not it leads to a codeword."""
        return self._solve(self._usable_syndromes()) if len(self.erased) <= self.checks.count else None

    def _usable_syndromes(self) -> Word:
        """All of them, unless the symbol at infinity is in doubt: that spoils the last one, and no other."""
        if self.infinity is None or not self.checks.count:
            return self.syndromes
        if self.infinity not in self.erased:
            with silently():
                if self._error_from(self.syndromes) is not None or len(self.erased) == self.checks.count:
                    return self.syndromes
            note(r"No solution leaves the symbol at $\infty$ as it is.")
        note(r"Only the last syndrome depends on the symbol at $\infty$, so set that syndrome aside.")
        return Word(self.checks.field, self.syndromes.labels[:-1])

    def _solve(self, syndromes: Word) -> KeySolution | None:
        field, r = syndromes.field, len(syndromes)
        S = syndrome_polynomial(syndromes)
        known = [X for j in self.erased if (X := self.checks.locators[j]) is not None]
        erasure_locator = Polynomial.from_roots(field, known).reciprocal()
        if known:
            syndromes = Word(field, tuple(map((erasure_locator * S).coefficient, range(len(known), r))))
            note(
                r"The erasures give $\Gamma(x) = \prod (1 - Xx) = {{locator}}$. The coefficients of $\Gamma S$ from "
                "$x^{ {{f}} }$ to below $x^{ {{r}} }$ are syndromes of the other errors alone: {{syndromes}}.",
                locator=erasure_locator,
                f=len(known),
                r=r,
                syndromes=syndromes,
            )
        if not syndromes.weight:
            note("The syndromes show no error" + (" besides the erasures." if self.erased else "."))
        found = self.solver(syndromes) if syndromes.weight else Polynomial(field, (1,))
        if found is None:
            return None
        locator = found * erasure_locator
        if known:
            note(r"The other errors have the locator ${{found}}$. Multiply it by $\Gamma$.", found=found)
        evaluator = Polynomial(field, (locator * S).coefficients[:r])
        note(r"The error locator is $\Lambda(x) = {{locator}}$.", kind="locator", locator=locator)
        note(
            r"The error evaluator is $\Omega(x) = \Lambda S \bmod x^{ {{r}} } = {{evaluator}}$.",
            kind="evaluator",
            evaluator=evaluator,
            r=r,
        )
        return KeySolution(locator, evaluator)

    def _error_from(self, syndromes: Word) -> Word | None:
        if not self.syndromes.weight:
            note("Every syndrome is zero.")
            return self._accepted({})
        key = self._solve(syndromes)
        values = None if key is None else error_values(self.checks, key)
        if values is None:
            return None
        if self.infinity is not None and len(syndromes) < self.checks.count:
            field, last = self.checks.field, self.checks.matrix().rows[-1]
            explained = field.sum(field.mul(value, last[j]) for j, value in values.items())
            value = values[self.infinity] = field.div(
                field.sub(self.syndromes.labels[-1], explained), last[self.infinity]
            )
            note(
                r"What these errors leave of the last syndrome gives the error ${{value}}$ at $\infty$.",
                value=Element(field, value),
            )
        return self._accepted(values)

    def _accepted(self, values: dict[int, int]) -> Word | None:
        """The error with these values, if it leads to a codeword within the radius. Past it, nothing else tells."""
        checks, code = self.checks, self.code
        labels = [0] * code.length
        for j, value in values.items():
            label = value if checks.small == checks.field else checks.embedding.down(value)
            if label is None:
                note("But ${{value}}$ is not in {{small}}.", value=Element(checks.field, value), small=checks.small)
                return None
            labels[j] = label
        error = Word(code.field, tuple(labels))
        codeword = self.y - error
        if 2 * errors_outside(self.y, codeword, self.erased) + len(self.erased) > checks.count:
            note("But that is more errors than these checks can be sure of.")
            return None
        if codeword not in code:
            note("But {{word}} is not a codeword.", word=codeword)
            return None
        return error


def error_values(checks: PowerChecks, key: KeySolution) -> dict[int, int] | None:
    """The error at each index that the locator points to, by Chien's search and Forney's formula."""
    field, locator, evaluator = checks.field, key.locator, key.evaluator
    # A locator 0 adds no factor to the locator polynomial. It shows in the degree of the evaluator instead.
    if evaluator.degree >= locator.degree + (0 in checks.locators):
        note(r"The degree of $\Omega$ is too high for $\Lambda$ to be the locator of all the errors.")
        return None
    roots = sorted((field.inv(X), j) for j, X in enumerate(checks.locators) if X and not locator.at(field.inv(X)))
    if locator.degree > 0:
        note(
            r"Try $1/X$ in $\Lambda$ for the locator $X$ of each position. "
            + ("The roots are {{roots}}, from the positions {{positions}}." if roots else "None is a root."),
            kind="roots",
            roots=[Element(field, root) for root, _ in roots],
            positions=[j + 1 for _, j in roots],
        )
    if len(roots) < locator.degree:
        note("A true locator of degree {{degree}} would have as many such roots.", degree=locator.degree)
        return None
    derivative = locator.derivative()
    values = {
        j: field.neg(
            field.div(evaluator.at(root), field.mul(field.mul(root, checks.multipliers[j]), derivative.at(root)))
        )
        for root, j in roots
    }
    if roots and is_recording():
        _note_forney(checks, key, roots, values)
    if evaluator.degree == locator.degree:
        j = checks.locators.index(0)
        values[j] = field.div(evaluator.leading, field.mul(locator.leading, checks.multipliers[j]))
        note(
            r"As $\deg \Omega = \deg \Lambda$, position {{position}}, whose locator is 0, is wrong too. The ratio of "
            "their leading coefficients, divided by its multiplier, is its error: ${{value}}$.",
            position=j + 1,
            value=Element(field, values[j]),
        )
    return values


def _note_forney(checks: PowerChecks, key: KeySolution, roots: list[tuple[int, int]], values: dict[int, int]) -> None:
    field, derivative = checks.field, key.locator.derivative()
    formula = r"-X \Omega(1/X) / (v \Lambda'(1/X))"
    header: list[object] = ["Root", "Position", text(r"$\Lambda'$"), text(r"$\Omega$"), "Error"]
    rows = [
        [Element(field, root), j + 1, derivative(root), key.evaluator(root), Element(field, values[j])]
        for root, j in roots
    ]
    if isinstance(checks, ConsecutiveZeros):
        formula = ("-" if checks.first == 1 else "-X^{ {{power}} } ") + r"\Omega(1/X) / \Lambda'(1/X)"
        header.insert(1, "Exponent")
        for row, (_, j) in zip(rows, roots, strict=True):
            row.insert(1, checks.exponent(j))
        note(
            r"At each root, Horner's rule on $\Lambda$ ends in 0. Run again on its own row, it ends in the value of "
            r"$\Lambda'$. On $\Omega$ it ends in the value of $\Omega$.",
            Table(["Root", "Locator", "Again", "Evaluator"], [_horner_rows(key, root) for root, _ in roots]),
        )
    elif set(checks.multipliers) == {1}:
        formula = r"-X \Omega(1/X) / \Lambda'(1/X)"
    note(
        "By Forney's formula the error is $" + formula + r"$, where $\Lambda'(x) = {{derivative}}$.",
        Table(header, rows),
        kind="error-values",
        derivative=derivative,
        power=1 - checks.first if isinstance(checks, ConsecutiveZeros) else 1,
    )


def _horner_rows(key: KeySolution, root: int) -> list[object]:
    field = key.locator.field
    first = horner(field, descending(key.locator), root)
    rows = first, horner(field, first[:-1], root), horner(field, descending(key.evaluator), root)
    return [Element(field, root), *(tuple(Word(field, row)) for row in rows)]
