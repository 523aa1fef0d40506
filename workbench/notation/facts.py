"""Truth values, and the parameters of a code."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from workbench.errors import ReadError
from workbench.notation.brackets import Piece, inside, is_enclosed, split, unwrapped
from workbench.notation.formulas import read_formula
from workbench.notation.guard import on_line, quoted, reader
from workbench.notation.numbers import read_number
from workbench.notation.rationals import integer
from workbench.notation.text import clean, split_name, value_text

_TRUTH = dict.fromkeys(("true", "yes", "t", "y", "vrai", "v", "oui"), True) | dict.fromkeys(
    ("false", "no", "f", "n", "faux", "non"), False
)
_KEYS = {"n": "n", "length": "n", "k": "k", "dim": "k", "dimension": "k", "M": "size", "size": "size", "|C|": "size"}
_KEYS |= {"N": "n", "K": "k", "D": "d", "d": "d", "dmin": "d", "distance": "d", "q": "q"}
_SUM_INDEX = re.compile(r"_[{(] ?[a-z] ?=")
_KEY = r"(?:[A-Za-z]{1,9}(?:_\{?min\}?)?|\|C\|) ?[=:]"
_AROUND = re.compile(r"(?:an? )?(binary |ternary )?(?:linear )?([\[(].*[\])])(?:_(\w+|\{[^{}]+\})|(\d+))?(?:[- ]code)?")
_HEADING = re.compile(r"[\[(]?n, ?([kM]), ?d[\])]?(?:_q)? ?= ?")
_ALPHABETS = {"binary ": "2", "ternary ": "3"}


@reader
def read_truth(text: str) -> bool:
    """True or false, yes or no, in English or French.

    >>> read_truth("Vrai."), read_truth("F")
    (True, False)
    """
    word = unwrapped(Piece.of(value_text(text, "true or false"))).text.rstrip("! ").lower()
    if word not in _TRUTH:
        raise ReadError(f"{quoted(text)} is neither true nor false; write one of these words alone")
    return _TRUTH[word]


@dataclass(frozen=True)
class Parameters:
    """The parameters that were written, and None for the others."""

    n: Any = None
    k: Any = None
    size: Any = None
    d: Any = None
    q: Any = None
    is_named: bool = field(default=False, compare=False, repr=False)
    """Whether names, and not only the shape of the brackets, tell k from the size."""


def _by_name(text: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for part in split(unwrapped(Piece(text)), rf"[,;]|\band\b| (?={_KEY})"):
        name, _, value = part.text.replace(":", "=").partition("=")
        name = re.sub(r"[ _{}]|\(C\)", "", name)
        value = value if _SUM_INDEX.search(value) else value.rpartition("=")[2]
        key = _KEYS.get(name) or _KEYS.get(name.lower())
        if key is None:
            raise ReadError(f"{quoted(part.text)} names no parameter; they are n, k, M, d and q")
        if key in found:
            raise ReadError(f"{name} is given twice")
        found[key] = value
    return found


def _by_position(text: str, second: str | None) -> dict[str, str]:
    match = _AROUND.fullmatch(text)
    body = Piece(match[2] if match else text)
    enclosed = is_enclosed(body.text)
    entries = inside(body) if enclosed else body
    values = [part.text for part in split(entries, "[,;]" if re.search("[,;]", entries.text) else " ")]
    if len(values) not in (2, 3):
        raise ReadError(f"{quoted(text)} is not [n, k, d], (n, M, d) or n = ..., k = ..., d = ...")
    second = second or ("size" if enclosed and body.text[0] == "(" else "k")
    found = dict(zip(("n", second, "d"), values, strict=False))
    if match and (q := match[3] or match[4] or _ALPHABETS.get(match[1])):
        found["q"] = re.sub(r"^\{(?:F_?|GF)(.+)\}$", r"\1", q)
    return found


@reader
def read_parameters(text: str, symbols: Iterable[Any] = ()) -> Parameters:
    """`[n, k, d]_q`, `(n, M, d)` or `n = 7, k = 4`: integers, or SymPy expressions if `symbols` are given.

    >>> read_parameters("[7,4,3]_2")
    Parameters(n=7, k=4, size=None, d=3, q=2)
    """
    symbols = list(symbols)
    body = " ".join(clean(text).strip().replace("\n", " ; ").split())
    bare, heading = split_name(body)[0].strip(), _HEADING.match(body)
    by_name = bool(re.search("[=:]", _SUM_INDEX.sub("", bare))) or (bare != body and not _AROUND.fullmatch(bare))
    if heading:
        texts = _by_position(body[heading.end() :], _KEYS[heading[1]])
    else:
        texts = _by_name(body) if by_name else _by_position(bare, None)
    values = {}
    for key, value in texts.items():
        with on_line(0, key):
            values[key] = read_formula(value, symbols) if symbols else integer(read_number(value).value, "it")
    return Parameters(**values, is_named=by_name or bool(heading))
