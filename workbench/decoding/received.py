"""What all the decoders share: checking a received word, and the last step of the solution."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from workbench.algebra.field import describe
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.errors import InputError
from workbench.steps import note, silently
from workbench.wording import counted


def require_received(code: Code, y: Word) -> None:
    """Refuse a word of the wrong length or over the wrong alphabet."""
    if y.alphabet != code.alphabet:
        raise InputError(f"the word is over {describe(y.alphabet)}, but the code is over {describe(code.alphabet)}")
    if len(y) != code.length:
        raise InputError(f"the word has length {len(y)}, but the code has length {code.length}")


def erased_indices(code: Code, positions: Iterable[int]) -> tuple[int, ...]:
    """Erased positions, which count from 1, as distinct indices from 0."""
    distinct = sorted(set(positions))
    for position in distinct:
        if not 1 <= position <= code.length:
            raise InputError(f"position {position} cannot be erased: positions run from 1 to {code.length}")
    return tuple(position - 1 for position in distinct)


def errors_outside(u: Word, v: Word, erased: Sequence[int]) -> int:
    """The distance between two words, not counting the erased indices."""
    return u.distance(v) - sum(u.labels[j] != v.labels[j] for j in erased)


def sure_distance(code: Code) -> int:
    """The minimum distance; the zero code corrects everything."""
    with silently():
        return code.minimum_distance() if code.dimension else 2 * code.length + 1


def corrected(y: Word, error: Word) -> Word:
    """The received word minus the error."""
    codeword = y - error
    note(
        "Subtract the error $e = {{error}}$ from the received word: $c = y - e = {{codeword}}$.",
        kind="codeword",
        error=error,
        codeword=codeword,
    )
    return codeword


def note_failure(distance: int, erased: Sequence[int] = ()) -> None:
    """Say that a decoder which is sure of everything within half of `distance` has found nothing."""
    if len(erased) >= distance:
        note(
            "Decoding fails: at most {{most}} can be filled in.", kind="failure", most=counted(distance - 1, "erasure")
        )
        return
    outside = " outside the erased positions" if erased else ""
    t = (distance - 1 - len(erased)) // 2
    note(
        "Decoding fails: no codeword is within distance {{t}} of the received word" + outside + ".", kind="failure", t=t
    )
