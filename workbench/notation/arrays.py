"""Words and matrices."""

from __future__ import annotations

import re
from typing import NamedTuple

from workbench.algebra.field import Alphabet, Field
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.errors import ReadError
from workbench.limits.core import MATRIX_ENTRIES
from workbench.notation.brackets import Piece, adjacent_groups, inside, is_enclosed, split, unwrapped
from workbench.notation.guard import UnreducedError, ambiguous, on_line, quoted, reader
from workbench.notation.rows import Reading, by_entries, readings, separated_entries, spaced_tokens
from workbench.notation.text import clean, split_name, value_text, without_modulus
from workbench.wording import counted

_TRANSPOSE = re.compile(r"(?<![aαwω])(?:'|\^ ?(?:[Tt]|\{ ?(?:[Tt]|tr|\{T\}) ?\})|\.T|\.transpose\(\))$")
_CONSTRUCTOR = re.compile(r"(?:np\.|numpy\.|sympy\.)?(?:[Mm]atrix|[Vv]ector|array) ?(?=\( ?(?:GF|\s{0,40}\[|\d+ ?,))")
_SIZE = re.compile(r"(\d{1,6}) ?,\s*(?:(\d{1,6}) ?,\s*)?(?=\[)")
_RING = re.compile(r"GF ?\( ?(\d{1,40})(?: ?(?:\^|\*\*) ?(\d{1,2}))? ?(?:, ?'?\w'? ?)?\) ?,")
_EMPTY = re.compile(r"the empty (\d{1,9}) by (\d{1,9}) matrix", re.IGNORECASE)
_RULE = re.compile(r"[-+|=_:─┼ ]+")


class _Layout(NamedTuple):
    rows: list[Piece]
    transposed: bool
    bracketed: bool


def _layout(text: str, alphabet: Alphabet, *, slashes: bool) -> _Layout:
    """Take off what is around the rows, and part them."""
    body, transposed, bracketed = Piece.of(without_modulus(text.removesuffix(";"), alphabet.q)), False, False
    is_call = False
    for _ in range(8):
        if match := _TRANSPOSE.search(body.text, max(len(body.text) - 15, 0)):
            body, transposed = Piece.of(body.text[: match.start()], body.line), not transposed
        elif is_enclosed(body.text):
            body, bracketed = unwrapped(body), True
        elif match := _CONSTRUCTOR.match(body.text) or _RING.match(body.text):
            if match.re is _RING and int(match[1]) ** int(match[2] or 1) != alphabet.q:
                raise ReadError(f"this is written over {match[0].rstrip(', ')}, but the field is {alphabet}")
            body, is_call = Piece.of(body.text[match.end() :], body.line), True
        elif is_call and (match := _SIZE.match(body.text)):
            entries = Piece.of(body.text[match.end() :], body.line)
            return _Layout(_sized_rows(entries, int(match[1]), int(match[2] or 0)), transposed, True)
        else:
            break
    return _Layout(_rows(body, slashes=slashes), transposed, bracketed)


def _sized_rows(body: Piece, height: int, width: int) -> list[Piece]:
    """Sage's `2, 4, [...]`, whose list holds the rows or else all the entries in a run."""
    rows = adjacent_groups(inside(body)) if is_enclosed(body.text) else []
    entries = [entry for row in rows or [body] for entry in split(unwrapped(row), ",")]
    width = width or len(entries) // max(height, 1)
    is_ragged = any(len(split(unwrapped(row), ",")) != width for row in rows)
    if is_ragged or not 0 < len(entries) == height * width:
        raise ReadError(f"these entries do not make a {height} by {width} matrix")
    starts = range(0, len(entries), width)
    return [Piece(", ".join(entry.text for entry in entries[i : i + width]), entries[i].line) for i in starts]


def _rows(body: Piece, *, slashes: bool) -> list[Piece]:
    groups = adjacent_groups(body)
    sums_in_a_row = all(group.text[0] == "(" and "+" in group.text and "," not in group.text for group in groups)
    if groups and not sums_in_a_row:
        return [row for row in map(unwrapped, groups) if not _RULE.fullmatch(row.text)]
    rows = split(body, r"\\\\" if "\\\\" in body.text else r"[;\n]")
    if slashes and len(rows) == 1 and "&" not in body.text:
        rows = split(body, "/")
    rows = [Piece(row.text.rstrip(","), row.line) for row in rows if not _RULE.fullmatch(row.text)]
    return [inside(row) if is_enclosed(row.text) and "+" not in row.text else row for row in rows]


def _choose(row: Piece, found: list[Reading], length: int | None, *, bracketed: bool) -> Reading:
    """Of two readings the first has one entry a token, which is what brackets mean when the workbench prints them."""
    fitting = [reading for reading in found if len(reading.labels) == length] or found
    if len(fitting) == 1 or (bracketed and fitting[0].unreduced is None):
        return fitting[0]
    with on_line(row.line):
        raise ambiguous(row.text, fitting[0], fitting[1], "put commas between the entries")


def word_readings(text: str, alphabet: Alphabet, length: int | None = None) -> tuple[list[Reading], bool]:
    """The readings of clean text as a row or a column, and whether it is in brackets."""
    rows, _, bracketed = _layout(text, alphabet, slashes=False)
    if len(rows) == 1:
        return readings(rows[0], alphabet, length), bracketed
    entries = [Piece(row.text.strip("| "), row.line) for row in rows]
    packed = alphabet.q <= 10 and all(re.fullmatch(f"[0-{alphabet.q - 1}]{{2,}}", entry.text) for entry in entries)
    for entry in entries:
        if packed or separated_entries(entry) or len(spaced_tokens(entry)) > 1 or re.match(r"0\d", entry.text):
            with on_line(entry.line):
                raise ReadError(f"one word is expected, but this has {len(rows)} rows, such as {quoted(entry.text)}")
    if not rows and not bracketed:
        raise ReadError(f"{quoted(text)} is not a word")
    return [by_entries(entries, alphabet)], bracketed


@reader
def read_word(text: str, alphabet: Alphabet, length: int | None = None) -> Word:
    """A word, as a row or a column. `length` only chooses between readings.

    >>> from workbench.algebra.fields import GF
    >>> read_word("(1, 0, -1)^T", GF(3)), read_word("[0101a]", GF(4)), read_word("10", GF(11), length=2)
    (102, 01012, (1, 0))
    """
    if length == 0 and not text.strip():
        return Word(alphabet, ())
    text = value_text(text, "a word")
    if text.isdigit():
        found, bracketed = readings(Piece(text), alphabet, length), False
    else:
        found, bracketed = word_readings(text, alphabet, length)
    reading = _choose(Piece.of(text), found, length, bracketed=bracketed)
    word = Word(alphabet, reading.labels)
    if reading.unreduced:
        raise UnreducedError(f"{reading.unreduced} is not reduced mod {alphabet.q}", word)
    return word


@reader
def read_matrix(text: str, field: Field, height: int | None = None, width: int | None = None) -> Matrix:
    """A matrix, as it is written. `height` and `width` only choose between readings.

    >>> from workbench.algebra.fields import GF
    >>> read_matrix("[1 0 2; 0 1 -1]'", GF(3)) == read_matrix("10 / 01 / 22", GF(3))
    True
    """
    text, named_transpose = split_name(clean(text))
    if empty := _EMPTY.fullmatch(text.strip()):
        if int(empty[1]) and int(empty[2]):
            raise ReadError(f"a {empty[1]} by {empty[2]} matrix is not empty")
        return Matrix.zero(field, int(empty[1]), int(empty[2]))
    rows, transposed, bracketed = _layout(text, field, slashes=True)
    if not rows:
        if not bracketed:
            raise ReadError("nothing is written where a matrix is expected")
        return Matrix(field, (), width or 0)
    shape = (width, height) if transposed else (height, width)
    if field.q > 2 and shape[0] != len(rows) and "," in text and _is_cut_at_fractions(text, rows):
        if shape[0] != 1:
            raise ambiguous(text, "one row with fractions", f"{len(rows)} rows", "put ; between the rows")
        rows = _layout(text, field, slashes=False).rows
    if len(rows) == 1:
        rows = _rows_on_one_line(rows[0], field, *shape)
    try:
        matrix = matrix_of_rows(rows, field, None if named_transpose else shape[1], bracketed=bracketed)
    except UnreducedError as error:
        if transposed and isinstance(error.value, Matrix):
            error.value = error.value.transpose()
        raise
    matrix = matrix.transpose() if transposed else matrix
    return _named_transpose(text, matrix, height, width) if named_transpose else matrix


def _is_cut_at_fractions(text: str, rows: list[Piece]) -> bool:
    """Whether each slash that ended a row could also be a division, as in `1, 1/2, 1`."""
    slashes = text.count("/")
    return (
        len(rows) == slashes + 1 > 1
        and len(re.findall(r"\S/[^\s0]", text)) == slashes
        and not re.search(r"[;\n\\]|[\])] ?,? ?[\[(]", text.strip())
    )


def _named_transpose(text: str, matrix: Matrix, height: int | None, width: int | None) -> Matrix:
    """After `H^T =` the matrix that is asked for may be H or H^T."""
    both = {matrix, matrix.transpose()}
    fitting = {m for m in both if height in (None, m.height) and width in (None, m.width)} or both
    if len(fitting) > 1:
        raise ambiguous(text, "the matrix written", "its transpose", "leave out the ^T before the =")
    return fitting.pop()


def _rows_on_one_line(row: Piece, field: Field, height: int | None, width: int | None) -> list[Piece]:
    """`0121, 2011` is two rows, and `0121 2011` may be."""
    by_commas = split(row, ",")
    if len(by_commas) > 1 and all(re.fullmatch(r"-?[0-9]+(?: +-?[0-9]+)+", part.text) for part in by_commas):
        return by_commas
    words = by_commas if len(by_commas) > 1 else split(row, r"\s+")
    size = len(words[0].text) if words else 0
    if len(words) < 2 or size < 2 or any(len(word.text) != size or not word.text.isalnum() for word in words):
        return [row]
    try:
        if by_entries(words, field).unreduced is None or (height, width) == (1, len(words)):
            return [row]
    except ReadError:
        pass  # They are not entries, so they are packed.
    if len(by_commas) > 1 or width == size or (width is None and height == len(words)):
        return words
    if height == 1 or width == size * len(words):
        return [row]
    with on_line(row.line):
        raise ambiguous(row.text, "one row", f"{len(words)} rows", "put ; between the rows")


def matrix_of_rows(rows: list[Piece], field: Field, width: int | None, *, bracketed: bool) -> Matrix:
    """The matrix in which every row has a reading of one width."""
    found: list[list[Reading]] = []
    widths: set[int] = set()
    for number, row in enumerate(rows, 1):
        with on_line(0, f"row {number}"):
            found.append(readings(row, field, width))
        lengths = {len(reading.labels) for reading in found[-1]}
        if widths and not widths & lengths:
            with on_line(row.line):
                entries = counted(max(lengths), "entry", "entries")
                raise ReadError(f"row {number} has {entries}, but row 1 has {max(widths)}")
        widths = widths & lengths or lengths
        MATRIX_ENTRIES.check(len(rows) * min(widths), "this matrix")
    first = [reading for reading in found[0] if len(reading.labels) in widths]
    chosen_width = len(_choose(rows[0], first, width, bracketed=bracketed).labels)
    chosen = [next(reading for reading in row if len(reading.labels) == chosen_width) for row in found]
    matrix = Matrix(field, (reading.labels for reading in chosen), chosen_width)
    for number, (row, reading) in enumerate(zip(rows, chosen, strict=True), 1):
        if reading.unreduced:
            with on_line(row.line, f"row {number}"):
                raise UnreducedError(f"{reading.unreduced} is not reduced mod {field.q}", matrix)
    return matrix
