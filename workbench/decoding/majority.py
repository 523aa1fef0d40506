"""Reed's majority logic for Reed-Muller codes of every order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from workbench.algebra.boolean import BooleanPolynomial, Monomial
from workbench.algebra.word import Word
from workbench.codes.families.reed_muller import ReedMullerCode
from workbench.decoding.received import note_failure
from workbench.errors import InputError
from workbench.limits.decoding import HAND_ARITHMETIC
from workbench.steps import Table, is_recording, note


@dataclass(frozen=True)
class Round:
    """The votes for the coefficients of one degree, and what is left of the word once that part is taken off."""

    degree: int
    votes: dict[Monomial, Word]
    coefficients: dict[Monomial, int | None]
    residual: Word | None
    """None if a vote was tied."""


def distance_of(code: ReedMullerCode) -> int:
    """2^(m - r); the zero code R(-1, m) corrects everything."""
    return 1 << (code.m - code.r) if code.r >= 0 else 2 * code.length + 1


def direction_of(code: ReedMullerCode, variables: Sequence[int]) -> int:
    """The index, from 0, of the point at which exactly these variables are 1."""
    return sum(1 << (i - 1 if code.point_order == "x1-fastest" else code.m - i) for i in variables)


def word_of(code: ReedMullerCode, monomials: Sequence[Monomial]) -> Word:
    """The values of a sum of monomials."""
    masks = [direction_of(code, monomial) for monomial in monomials]
    return Word(code.field, tuple([sum([j & mask == mask for mask in masks]) % 2 for j in range(code.length)]))


def require_monomial(code: ReedMullerCode, monomial: Monomial) -> None:
    """Refuse a monomial that has no coefficient in the message."""
    if monomial not in code.monomials:
        raise InputError(f"{BooleanPolynomial([monomial])} is not one of the monomials of R({code.r}, {code.m})")


def check_sums(code: ReedMullerCode, monomial: Monomial) -> list[list[int]]:
    """The sets of positions, from 1, over which only the monomial's variables vary; by increasing first position.

    >>> from workbench.codes.families.reed_muller import reed_muller
    >>> check_sums(reed_muller(1, 3), (1,))
    [[1, 5], [2, 6], [3, 7], [4, 8]]
    """
    require_monomial(code, monomial)
    fixed = ~direction_of(code, monomial)
    groups: dict[int, list[int]] = {}
    for j in range(code.length):
        groups.setdefault(j & fixed, []).append(j + 1)
    return list(groups.values())


def rounds(code: ReedMullerCode, y: Word) -> Iterator[Round]:
    """The rounds of voting from the highest degree down. A tie ends them."""
    HAND_ARITHMETIC.check(3 * code.length * len(code.monomials), "majority decoding")
    for degree in range(code.r, -1, -1):
        sums = {monomial: check_sums(code, monomial) for monomial in sorted(code.monomials) if len(monomial) == degree}
        votes = {
            monomial: Word(code.field, tuple([sum([y.labels[j - 1] for j in group]) % 2 for group in groups]))
            for monomial, groups in sums.items()
        }
        if is_recording():
            _note_votes(y, degree, sums, votes)
        coefficients = {monomial: count_votes(monomial, cast) for monomial, cast in votes.items()}
        if None in coefficients.values():
            yield Round(degree, votes, coefficients, None)
            return
        kept = [monomial for monomial, value in coefficients.items() if value]
        part = word_of(code, kept)
        y += part
        note(
            "The part of degree {{degree}} is ${{f}}$, whose word is {{part}}. Subtracting it leaves {{residual}}.",
            kind="residual",
            degree=degree,
            f=BooleanPolynomial(kept),
            part=part,
            residual=y,
        )
        yield Round(degree, votes, coefficients, y)


def _note_votes(y: Word, degree: int, sums: dict[Monomial, list[list[int]]], votes: dict[Monomial, Word]) -> None:
    if degree == 0:
        note("Each symbol of {{y}} is a vote for the constant term.", y=y)
        return
    rows = [[BooleanPolynomial([monomial]), _sums_text(groups), votes[monomial]] for monomial, groups in sums.items()]
    note(
        "For a monomial of degree {{degree}}, add up {{y}} over each set of positions where only its variables vary. "
        "Without errors every sum is its coefficient, and one error spoils one sum, so take the majority.",
        Table(["Monomial", "Check sums", "Votes"], rows),
        degree=degree,
        y=y,
    )


def count_votes(monomial: Monomial, votes: Word) -> int | None:
    """The coefficient of a monomial by a majority of the votes, or None if they are tied."""
    value = None if 2 * votes.weight == len(votes) else int(2 * votes.weight > len(votes))
    subscript = ("," if max(monomial, default=0) > 9 else "").join(map(str, monomial)) or "0"
    outcome = (
        "are tied."
        if value is None
        else "have a majority of {{most}} to {{rest}}, so $a_{" + subscript + "} = {{value}}$."
    )
    rest, most = sorted((votes.weight, len(votes) - votes.weight))
    note(
        "The votes {{votes}} " + outcome,
        kind="votes",
        name=f"a{subscript}",
        votes=votes,
        value=value,
        most=most,
        rest=rest,
    )
    return value


def _sums_text(groups: list[list[int]]) -> str:
    """Positions below 10 are run together, as they are by hand."""
    between = "" if groups[-1][-1] < 10 else "+"
    return ", ".join(between.join(map(str, group)) for group in groups)


def conclude(code: ReedMullerCode, y: Word, coefficients: dict[Monomial, int | None]) -> tuple[Word, Word] | None:
    """The message and the codeword that the votes give, unless a vote was tied or the codeword is beyond t."""
    if None in coefficients.values():
        note("Within the radius no vote is ever tied.")
        note_failure(distance_of(code))
        return None
    kept = [monomial for monomial in code.monomials if coefficients[monomial]]
    message = Word(code.field, tuple([int(bool(coefficients[monomial])) for monomial in code.monomials]))
    codeword = word_of(code, kept)
    wrong = [j for j, symbol in enumerate((y - codeword).labels, 1) if symbol]
    note(
        "So the function is ${{f}}$. The message, which lists the coefficients of {{monomials}}, is {{message}}.",
        kind="message",
        f=BooleanPolynomial(kept),
        monomials=[BooleanPolynomial([monomial]) for monomial in code.monomials],
        message=message,
    )
    differs = {0: "is the received word", 1: "differs from the received word in position {{first}}"}
    note(
        "Its codeword {{codeword}} " + differs.get(len(wrong), "differs from the received word at {{wrong}}") + ".",
        kind="codeword",
        codeword=codeword,
        wrong=wrong,
        first=min(wrong, default=0),
    )
    if 2 * len(wrong) >= distance_of(code):
        note_failure(distance_of(code))
        return None
    return message, codeword


def by_majority(code: ReedMullerCode, y: Word) -> tuple[Word, Word] | None:
    """The message and the codeword within t of y."""
    return conclude(code, y, {monomial: c for one in rounds(code, y) for monomial, c in one.coefficients.items()})
