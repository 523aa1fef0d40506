"""Explore: the cyclic codes of one length, one of them in detail, and the decoding of a word."""

from __future__ import annotations

import random
from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import urlencode

from workbench.algebra.fields import field_of
from workbench.algebra.reports import factor_report
from workbench.algebra.word import Word
from workbench.codes.census.census import Census, Entry, count_codes
from workbench.codes.census.lattice import draw_codes
from workbench.codes.cyclic import CyclicCode
from workbench.codes.pages import code_report
from workbench.decoding import methods
from workbench.decoding.received import require_received
from workbench.limits import roughly
from workbench.limits.enumeration import CENSUS_LENGTH, LATTICE_CODES
from workbench.limits.web import LISTED_CODES
from workbench.notation import read_polynomial, read_word
from workbench.rendering.html import fragment, inline
from workbench.steps import Block, Section, Steps, Text, recording, text
from workbench.web.views.inputs import beside, in_field, timed_searches, whole_number
from workbench.wording import noun

_UNFOLDED = ("Generator matrix", "Check matrix", "Weights")
_LONGEST_EXPLAINED = 255
_MOST_COSETS = 32
"""A syndrome table with more rows is no way to show a decoding."""


def census(*, n: str, field: str = "2", k: str = "") -> dict[str, object]:
    """The factors of x^n - 1, and its codes (of dimension k, if that is given) as a list and as a lattice.

    >>> [row["parameters"] for row in census(n="3")["codes"]]
    ['[3, 3, 1]', '[3, 2, 2]', '[3, 1, 3]', '[3, 0]']
    """
    length = whole_number(n, "n", "length")
    dimension = whole_number(k, "k", "dimension") if k.strip() else None
    with in_field(field), timed_searches(), beside("n"):
        CENSUS_LENGTH.check(length, "listing cyclic codes", "Use Calculate for the factors")
        size = count_codes(length, field_of(), dimension)
        shown: dict[str, object] = {
            "factors": fragment([factor_report(length, field_of())]),
            "working": fragment(factor_report(length, field_of(), steps=True).blocks)
            if length <= _LONGEST_EXPLAINED
            else "",
            "count": f"{roughly(size)} {noun(size, 'code')}.",
            "codes": [],
            "lattice": "",
        }
        if not 0 < size <= LISTED_CODES.value:
            return shown | {"summary": _why_none_is_listed(length, dimension, size)}
        listing = Census(length, field_of(), None if dimension is None else range(dimension, dimension + 1))
        entries = list(listing)
        if dimension is None and size <= LATTICE_CODES.value:
            shown["lattice"] = fragment([draw_codes(listing, entries, link=_link)])
        return shown | {"summary": _summary(listing, entries), "codes": [*map(_row, entries)]}


def _why_none_is_listed(n: int, k: int | None, size: int) -> str:
    if size and k is not None:
        return f"There are {roughly(size)} codes of dimension {k}, too many to list. Try a dimension nearer 0 or {n}."
    if size:
        return (
            f"There are {roughly(size)} cyclic codes, too many to list. Give a dimension k to see those that have it."
        )
    return f"No cyclic code of length {n} has dimension {k}: it must be the degree of a product of these factors."


def _summary(listing: Census, entries: Sequence[Entry]) -> str:
    count = f"{len(entries)} of the {roughly(listing.total)}" if listing.is_narrowed else f"All {len(entries)}"
    said = f"{count} cyclic codes, one for each monic divisor g(x). Pick one to look inside."
    if any(entry.bounds and not entry.bounds.exact for entry in entries):
        said += " Time ran out for some distances, so only an interval low..high is proved for those."
    return said


def _link(entry: Entry) -> str:
    return "?" + urlencode({"n": entry.n, "field": field_of().q, "g": str(entry.generator).replace(" ", "")})


def _row(entry: Entry) -> dict[str, object]:
    d = entry.d if entry.bounds is None or entry.bounds.exact else f"{entry.bounds.lower}..{entry.bounds.upper}"
    return {
        "number": entry.number,
        "link": _link(entry),
        "parameters": f"[{', '.join(str(value) for value in (entry.n, entry.k, d) if value is not None)}]",
        "generator": inline(entry.generator),
        "names": ", ".join([*entry.names, *["perfect"] * bool(entry.perfect), *["MDS"] * bool(entry.mds)]),
    }


def _cyclic_code(n: str, g: str) -> CyclicCode:
    length = whole_number(n, "n", "length")
    CENSUS_LENGTH.check(length, "exploring a code")
    return CyclicCode(length, read_polynomial(g, field_of()))


def _laid_out(blocks: Sequence[Block]) -> str:
    """The facts beside the matrices and weights. The other sections are folded away, to keep the decoder near."""
    sections = [block for block in blocks if isinstance(block, Section)]
    facts = fragment(block for block in blocks if not isinstance(block, Section))
    shown = fragment(section for section in sections if section.title in _UNFOLDED)
    folded = (
        f"<details><summary>{inline(section.title)}</summary>{fragment(section.blocks)}</details>"
        for section in sections
        if section.title not in _UNFOLDED
    )
    return f"<div>{facts}</div><div>{shown}</div>{''.join(folded)}"


def _suggested_method(code: CyclicCode, facts: Mapping[str, Any]) -> str:
    """One that is short to read, and corrects all that the code can."""
    if code.field.q**code.redundancy <= _MOST_COSETS:
        return "syndrome"
    return "euclid" if facts.get("bch_bound", 0) > 2 * (facts["errors_corrected"] or 1) else "nearest"


def code(*, n: str, g: str, field: str = "2") -> dict[str, object]:
    """The parameters, matrices and weights of the code that g generates, and a word to decode."""
    with in_field(field), timed_searches():
        chosen = _cyclic_code(n, g)
        report = code_report(chosen, "")
        errors = report.data["errors_corrected"]
        return {
            "title": inline(text("The code with $g(x) = {{g}}$", g=chosen.generator_polynomial)),
            "html": _laid_out(report.blocks),
            "method": _suggested_method(chosen, report.data),
            "errors": errors or 1,
        }


def received_word(*, n: str, g: str, errors: str, seed: int, field: str = "2") -> dict[str, object]:
    """A codeword drawn at random, with so many of its symbols changed."""
    count, draw = whole_number(errors, "errors", "number of errors"), random.Random(seed)
    with in_field(field):
        chosen, alphabet = _cyclic_code(n, g), field_of()
        message = Word(alphabet, tuple(draw.randrange(alphabet.q) for _ in range(chosen.dimension)))
        sent = chosen.generator_matrix.encode(message)
        places = set(draw.sample(range(chosen.length), min(count, chosen.length)))
        error = Word(alphabet, tuple(draw.randrange(1, alphabet.q) * (i in places) for i in range(chosen.length)))
        return {"word": str(sent + error), "sent": str(sent), "errors": len(places)}


def decoding(*, n: str, g: str, word: str, method: str, field: str = "2") -> dict[str, object]:
    """The decoding of a word, step by step."""
    with in_field(field), timed_searches():
        chosen = _cyclic_code(n, g)
        with beside("word"):
            y = read_word(word, field_of(), chosen.length)
            require_received(chosen, y)
        with beside("method"), recording() as trace:
            found = methods.decode(chosen, y, method)
        if found is None:
            outcome = Text("This method finds no codeword near enough to {{y}}.", {"y": y}, "warning")
        else:
            outcome = Text("{{y}} is decoded as {{c}}.", {"y": y, "c": found}, "good")
        return {"html": fragment([Steps(trace), outcome]), "summary": "Not decoded." if found is None else "Decoded."}
