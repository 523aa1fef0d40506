"""The ways to read one row of symbols: entry by entry, or packed."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from workbench.algebra.field import Alphabet, Field, Labels
from workbench.errors import AmbiguousError, ReadError
from workbench.notation.brackets import Piece, split
from workbench.notation.field_arithmetic import FieldExpression
from workbench.notation.guard import ambiguous, on_line, quoted, spend

_LABEL = r"(?:0|[1-9][0-9]{0,49})"
_INTEGER = re.compile(f"[-+]?{_LABEL}")
_SPACED_LABELS = re.compile(rf"{_LABEL}(?:(?:\s++{_LABEL})++|(?: ?[,&] ?{_LABEL})++)")
_MONOMIAL = re.compile(r"-?(?:[2-9]|[1-9][0-9]+)?[aαwω](?:\^(?:[0-9]+|\{-?[0-9]+\}))?")
_PACKED = re.compile(r"-1|[0-9]|[Xx]|[aαwω](?:\^(?:\{-?[0-9]{1,9}\}|[0-9]))?")
_LONG_EXPONENT = re.compile(r"\^([0-9]{2})")
_LOOSE_OPERATOR = re.compile(r" ?([*^/]) ?|(?<=[^ ])(\+) | (\+) |(?<=[aαwω]) (\+)")
_LOOSE_MINUS = re.compile(r"([^ ]{1,50}) - (?=([^ ]{1,50}))")
_UNDONE = re.compile(r"[-( ]*+[0-9][0-9() ]*+[-+][-+*0-9() ]*+")
_HYPHENATED = re.compile(r"[0-9]++(?:-[0-9X]++){2,}+")
_GENERATOR = re.compile(r"[aαwωZ]")


class Reading(NamedTuple):
    """The labels of a row, and the first entry that had to be reduced mod p, if any had."""

    labels: Labels
    unreduced: str | None = None

    def __str__(self) -> str:
        shown = ", ".join(map(str, self.labels[:12]))
        return f"({shown}{', ...' * (len(self.labels) > 12)})"


def _entry(text: str, alphabet: Alphabet) -> tuple[int, bool]:
    """The label of an entry, and whether it was written reduced."""
    if _INTEGER.fullmatch(text):
        value = int(text)
        if 0 <= value < alphabet.q:
            return value, True
        if isinstance(alphabet, Field) and alphabet.m == 1:
            return value % alphabet.q, -alphabet.q < value < 0
    if text in ("X", "x") and alphabet.q == 11:
        return 10, True
    if not text:
        raise ReadError("nothing is written here")
    if not isinstance(alphabet, Field):
        raise ReadError(f"{quoted(text)} is not one of the symbols 0 to {alphabet.q - 1}")
    if _UNDONE.fullmatch(text):
        raise ReadError(f"{quoted(text)} is left to be worked out")
    if re.match(r"[01]\^", text):
        raise ambiguous(text, "a power", "a repeated symbol", "write every symbol out")
    if text == "a" and alphabet.q == 11:
        raise ambiguous(text, "ten", "a primitive element", "write its label")
    expression = FieldExpression(text, alphabet)
    label = expression.label()
    if not expression.reduced:
        raise ReadError(f"{quoted(text)} is not a symbol of {alphabet}")
    return label, True


def by_entries(entries: Sequence[Piece], alphabet: Alphabet) -> Reading:
    """The reading in which each piece is one entry."""
    spend(len(entries))
    labels, unreduced = [], None
    known: dict[str, tuple[int, bool]] = {}
    for number, (text, line) in enumerate(entries, 1):
        if text not in known:
            with on_line(line, f"entry {number}"):
                known[text] = _entry(text, alphabet)
        label, reduced = known[text]
        labels.append(label)
        if not reduced and unreduced is None:
            unreduced = f"entry {number}, {quoted(text)},"
    return Reading(tuple(labels), unreduced)


def _packed(tokens: Sequence[Piece], alphabet: Alphabet) -> Reading:
    """The reading in which each character is one entry, and spaces only group them."""
    spend(5 * len(tokens))
    symbols = []
    prime = not isinstance(alphabet, Field) or alphabet.m == 1
    for text, line in tokens:
        found = _PACKED.findall(text)
        long_exponent = any(int(digits) < alphabet.q for digits in _LONG_EXPONENT.findall(text))
        misplaced = (prime and _GENERATOR.search(text)) or ("-1" in found and alphabet.q not in (3, 5, 7))
        if "".join(found) != text or long_exponent or misplaced:
            stray = _PACKED.sub("", text)[:1]
            with on_line(line):
                where = f": {quoted(stray)} is not one" if stray else ""
                raise ReadError(f"{quoted(text)} is not a row of symbols of {alphabet}{where}")
        spend(2 * len(found))
        symbols += [Piece(symbol, line) for symbol in found]
    return by_entries(symbols, alphabet)


def spaced_tokens(row: Piece) -> list[Piece]:
    """Split at spaces and bars, but keep `a + 1` together."""
    text = " ".join(re.sub(r"[|~]|\\(?![a-z])", " ", row.text).split())
    text = _LOOSE_OPERATOR.sub(lambda match: match[match.lastindex or 0], text)
    if " - " in text:
        for left, right in _LOOSE_MINUS.findall(text):
            if not _GENERATOR.search(left + right):
                raise ambiguous(f"{left} - {right}", "a difference", "two entries", "put commas between the entries")
        text = text.replace(" - ", "-")
    return split(Piece(text.replace("- ", "-"), row.line), " ")


def separated_entries(row: Piece) -> list[Piece]:
    """The entries of a row that has commas or ampersands; none if it has not."""
    if "," not in row.text and "&" not in row.text:
        return []
    entries = split(Piece(row.text.strip("| "), row.line), r"[,&] ?\| ?[,&]?|\| ?[,&]|[,&|]", keep_blank=True)
    if len(entries) == 1:
        return []
    return entries if entries[-1].text else entries[:-1]


def readings(row: Piece, alphabet: Alphabet, length: int | None = None) -> list[Reading]:
    """Every reading of a row that a person could mean: one, or two of different lengths."""
    text = row.text
    if alphabet.q <= 10 and text.isascii() and text.isdigit() and int(max(text)) < alphabet.q:
        return [Reading(tuple(map(int, text)))]
    if _SPACED_LABELS.fullmatch(text):
        labels = tuple(map(int, re.findall("[0-9]+", text)))
        spend(len(labels))
        if max(labels) < alphabet.q:
            return [Reading(labels)]
    if entries := separated_entries(row):
        return [by_entries(entries, alphabet)]
    if alphabet.q in (10, 11) and _HYPHENATED.fullmatch(text):  # An ISBN or a card number.
        return [_packed([Piece(text.replace("-", ""), row.line)], alphabet)]
    if alphabet.q in (3, 5, 7) and length != 1 and re.fullmatch(r"-1[0-9]*[1-9][0-9]*", text[:60]):
        with on_line(row.line):
            raise ambiguous(text, "the negative of a word", "a word that starts with -1", "put spaces between entries")
    tokens = spaced_tokens(row)
    try:
        spaced = by_entries(tokens, alphabet)
    except ReadError as error:
        if not isinstance(error, AmbiguousError) and any(_is_packed(token.text) for token in tokens):
            return [_packed(tokens, alphabet)]
        raise
    if all(len(token.text) == 1 for token in tokens):
        return [spaced]
    try:
        packed = _packed(tokens, alphabet)
    except ReadError:
        return [spaced]
    return [spaced] if len(packed.labels) == len(tokens) else _plausible(tokens, spaced, packed, length)


def _is_packed(token: str) -> bool:
    return len(_PACKED.findall(token)) > 1 and _PACKED.match(token) is not None and "+" not in token


def _plausible(tokens: Sequence[Piece], spaced: Reading, packed: Reading, length: int | None) -> list[Reading]:
    if not all(_INTEGER.fullmatch(text) or _MONOMIAL.fullmatch(text) or text == "X" for text, _ in tokens):
        return [packed]  # Nobody writes the product `1a` or `a1` as an entry.
    if len(tokens) == 1:
        if spaced.unreduced is None:
            return [spaced] if packed.unreduced else [spaced, packed]
        return [spaced] if packed.unreduced and length == 1 else [packed]
    if spaced.unreduced is None or length == len(tokens):
        return [spaced]
    if packed.unreduced:
        return [packed] if length == len(packed.labels) else [spaced]
    in_blocks = all(len(token.text) > 1 for token in tokens[:-1]) or max(len(token.text) for token in tokens) > 2
    return [packed] if in_blocks or length == len(packed.labels) else [spaced, packed]
