"""Choosing a decoder by its name."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.codes.cyclic import CyclicCode, as_cyclic
from workbench.codes.families.grs import GoppaCode, GRSCode
from workbench.codes.families.reed_muller import ReedMullerCode, reed_muller
from workbench.codes.linear import as_linear
from workbench.decoding import key_equation
from workbench.decoding.algebraic import AlgebraicDecoder, Solver
from workbench.decoding.array import decode_by_array
from workbench.decoding.derivative import by_derivatives
from workbench.decoding.hamming import decode_hamming
from workbench.decoding.majority import by_majority, distance_of
from workbench.decoding.meggitt import decode_meggitt
from workbench.decoding.nearest import nearest_neighbours
from workbench.decoding.received import erased_indices, errors_outside, note_failure, require_received, sure_distance
from workbench.decoding.recognition import power_checks
from workbench.decoding.syndrome import decode_by_syndrome
from workbench.errors import InputError, LimitError, did_you_mean
from workbench.steps import note, silently, stage

ALGEBRAIC = ("euclid", "pgz", "berlekamp-massey")
BY_LEADERS = ("syndrome", "array")
METHODS = ("nearest", *BY_LEADERS, "hamming", "meggitt", "majority", "derivative", *ALGEBRAIC)

_SEARCHED_UP_TO = 2**12
"""A code with at most this many words or cosets is searched, even if it has a faster decoder."""


def method_named(name: str, known: Sequence[str] = METHODS) -> str:
    """One of the known methods, in any letter case and with any separator."""
    method = "-".join(name.lower().replace("_", " ").replace("–", " ").split())
    if method not in known:
        raise InputError(f'the method is one of {", ".join(known)}, not "{name}"{did_you_mean(method, known)}')
    return method


def solver_named(method: str, *, by_terms: bool = False, normalise: bool = True) -> Solver:
    """The way of solving the key equation that has this name."""
    method = method_named(method, ALGEBRAIC)
    _check_euclid_options(method, by_terms, normalise)
    if method == "euclid":
        return partial(key_equation.by_euclid, by_terms=by_terms, normalise=normalise)
    return key_equation.by_linear_system if method == "pgz" else key_equation.by_berlekamp_massey


def _check_euclid_options(method: str, by_terms: bool, normalise: bool) -> None:
    if method != "euclid" and (by_terms or not normalise):
        raise InputError(f'by_terms and normalise belong to method="euclid", not to "{method}"')


def decode(
    code: Code,
    y: Word,
    method: str = "nearest",
    erasures: Sequence[int] = (),
    leaders: Sequence[Word] = (),
    *,
    by_terms: bool = False,
    normalise: bool = True,
) -> Word | None:
    """The codeword that a method gives, or None where a bounded-distance method fails."""
    require_received(code, y)
    method, erased = method_named(method), erased_indices(code, erasures)
    _check_euclid_options(method, by_terms, normalise)
    if leaders and (erased or method not in BY_LEADERS):
        raise InputError('leaders belong to method="syndrome" and method="array", without erasures')
    if method in ALGEBRAIC:
        solver = solver_named(method, by_terms=by_terms, normalise=normalise)
        return AlgebraicDecoder(as_linear(code), y, solver, erased).decode()
    if method in BY_LEADERS and not erased:
        return (decode_by_array if method == "array" else decode_by_syndrome)(as_linear(code), y, leaders)
    if method in ("nearest", *BY_LEADERS):
        tied = nearest_codewords(code, y, erased)
        # The least error, so that a tie goes the same way as in the tables.
        codeword = tied[0] if code.linear is None else min(tied, key=y.__sub__)
        if len(tied) > 1:
            note("Any of them will do. Take {{codeword}}.", kind="codeword", codeword=codeword)
        return codeword
    decoder, distance = _bounded_decoder(code, method)
    return _fill_both_ways(decoder, distance, y, erased) if erased else decoder(y)


def nearest_codewords(code: Code, y: Word, erased: Sequence[int] = ()) -> list[Word]:
    """All the nearest codewords. A big code tries its own decoder first: what that finds has no rival."""
    big = min(code.size, code.alphabet.q**code.length // code.size) > _SEARCHED_UP_TO
    own = _own_decoder(code) if big else None
    if own is None:
        return nearest_neighbours(code, y, erased)
    method, distance = own
    with stage("This code has a decoder of its own. What it finds is the one nearest codeword."):
        found = decode(code, y, method, [j + 1 for j in erased])
    return nearest_neighbours(code, y, erased, max(distance - len(erased) + 1, 0) // 2) if found is None else [found]


def _own_decoder(code: Code) -> tuple[str, int] | None:
    """A fast method for the code's family, and the distance within half of which it is sure."""
    if isinstance(code, ReedMullerCode):
        return "majority", distance_of(code)
    if isinstance(code, GRSCode | GoppaCode) or (isinstance(code, CyclicCode) and code.has_distinct_zeros):
        # The splitting field may be out of reach where a search is not.
        with suppress(LimitError):
            return "euclid", power_checks(code).count + 1
    return None


def as_reed_muller(code: Code) -> ReedMullerCode:
    """The code as a `ReedMullerCode`, however it was given, or an error."""
    if isinstance(code, ReedMullerCode):
        return code
    m = code.length.bit_length() - 1
    if code.alphabet.q == 2 and code.length == 2**m:
        with silently():
            for r in range(m + 1):
                if (candidate := reed_muller(r, m, q=2)) == code:
                    return candidate
    raise InputError(f"majority logic needs a Reed-Muller code with its points in counting order, not this {code}")


def _bounded_decoder(code: Code, method: str) -> tuple[Callable[[Word], Word | None], Callable[[], int]]:
    """A decoder, and the distance within half of which it is sure."""
    if method == "hamming":
        linear = as_linear(code)
        return partial(decode_hamming, linear), lambda: min(sure_distance(linear), 4)
    if method == "meggitt":
        cyclic = as_cyclic(code)
        return partial(decode_meggitt, cyclic), partial(sure_distance, cyclic)
    muller, vote = as_reed_muller(code), by_majority if method == "majority" else by_derivatives
    return lambda y: found[1] if (found := vote(muller, y)) else None, partial(distance_of, muller)


def _fill_both_ways(
    decoder: Callable[[Word], Word | None], distance: Callable[[], int], y: Word, erased: Sequence[int]
) -> Word | None:
    """Of filling the erasures with zeros and with ones, one way gets at least half of them right."""
    if y.alphabet.q != 2:
        raise InputError('this method takes erasures only in binary codes: use method="nearest" or "euclid"')
    for bit in (0, 1):
        with stage("Put {{bit}} in every erased position, and decode.", bit=bit):
            found = decoder(Word(y.alphabet, tuple([bit if j in erased else c for j, c in enumerate(y.labels)])))
        if found is not None and 2 * errors_outside(y, found, erased) + len(erased) < distance():
            note(
                "Twice the other errors plus the erasures is less than {{d}}, so {{codeword}} has no rival.",
                kind="codeword",
                d=distance(),
                codeword=found,
            )
            return found
    note_failure(distance(), erased)
    return None
