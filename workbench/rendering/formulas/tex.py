"""A formula, or any text, as LaTeX that pdflatex accepts. Only known commands are written."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from workbench.rendering.formulas.breaking import is_wide, kind_of, segments
from workbench.rendering.formulas.symbols import CHARACTERS, COMMAND_FOR, WITH_LIMITS
from workbench.rendering.formulas.tree import Accent, Atom, Fenced, Grid, Node, Root, Row, Scripts, Stack, is_tall

_ESCAPES = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "`": r"\textasciigrave{}", '"': r"\textquotedbl{}", "[": "{[}", "]": "{]}", "*": "{*}",
    "\t": " ", "\n": " ", "−": r"\ensuremath{-}", "\u200b": r"\allowbreak{}",
}  # fmt: skip
# What LaTeX's UTF-8 support can set in the T1 encoding.
_IN_THE_FONT = re.compile("(?![ĦħĸĿŀŉŦŧſ])[ -~\xa0-ž–—‘’‚“”„†‡•…‹›€ȘșȚț]")
_SPACES = {"\u2009": r"\,", " ": r"\ ", "\u2003": r"\quad"}
_SIGNS = {"mod": r"\bmod", "′": "{}'"}
_BARS = {"open": r"\l", "close": r"\r"}
_MATRICES = {"()": "pmatrix", "[]": "bmatrix"}
_RUNS_A_LINE = 10  # TeX reads lines of limited length
_AMS_COLUMNS = 10  # the most that pmatrix takes, unless the preamble says otherwise


def escaped(text: str) -> str:
    r"""Text that stays text. A character that pdflatex has no letter for is given by its code point.

    >>> print(escaped("50% of é, α and 中"))
    50\% of é, \ensuremath{\alpha} and {[}U+4E2D{]}
    """
    return re.sub(r"([-,'])(?=\1)", r"\1{}", "".join(map(_character, unicodedata.normalize("NFC", text))))


def _character(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    if _IN_THE_FONT.match(character):
        return character
    if character in CHARACTERS:
        return rf"\ensuremath{{{_atom(CHARACTERS[character])}}}"
    simpler = "".join(c for c in unicodedata.normalize("NFKD", character) if not unicodedata.combining(c))
    if simpler == character:
        return escaped(f"[U+{ord(character):04X}]")
    place = unicodedata.decomposition(character).partition(" ")[0]
    command = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}.get(place)
    return f"{command}{{{escaped(simpler)}}}" if command else escaped(simpler)


def breakable(formula: Node, *, displayed: bool) -> str:
    r"""A formula in dollars that may run over lines; a piece that cannot break is put in `\fit`, which shrinks it."""
    style = r"\displaystyle " if displayed else ""
    pieces: list[tuple[str, Node]] = []
    for number, run in enumerate(segments(formula)):
        if pieces and kind_of(pieces[-1][1]) not in ("binary", "relation"):
            pieces.append((r"\allowbreak", pieces[-1][1]))
        if number % _RUNS_A_LINE == _RUNS_A_LINE - 1:
            pieces[-1] = (pieces[-1][0] + "\n", pieces[-1][1])
        pieces += [(rf"\fit{{${style}{tex(node)}$}}" if is_wide(node) else tex(node), node) for node in run]
    return "$" + style + (_spaced(pieces) or "{}") + "$"


def tex(node: Node) -> str:
    r"""A formula for math mode, in commands that MathJax and KaTeX also know.

    >>> from workbench.rendering.formulas.parser import parse
    >>> print(tex(parse(r"x^11 ≤ \write18")))
    x^{11} \le \text{\textbackslash{}write}18
    """
    match node:
        case Atom():
            return _atom(node)
        case Row(items):
            return _spaced((tex(item), item) for item in items)
        case Scripts(Atom("relation") as base, None, above) if above is not None:
            return rf"\overset{{{tex(above)}}}{{{tex(base)}}}"
        case Scripts(base, below, above):
            is_single = isinstance(base, Atom | Fenced | Accent) and kind_of(base) not in ("space", "blank")
            scripts = (f"{mark}{{{tex(part)}}}" for mark, part in (("_", below), ("^", above)) if part is not None)
            return (tex(base) if is_single else f"{{{tex(base)}}}") + "".join(scripts)
        case Stack(command, top, bottom):
            return rf"\{command}{{{tex(top)}}}{{{tex(bottom)}}}"
        case Root(body, degree):
            return r"\sqrt" + ("" if degree is None else f"[{{{tex(degree)}}}]") + f"{{{tex(body)}}}"
        case Accent(command, body):
            return rf"\{command}{{{tex(body)}}}"
        case Fenced():
            return _fenced(node)
        case Grid(_, alignment, bars):
            columns = "".join("|" * (j in bars) + side for j, side in enumerate(alignment))
            return rf"\begin{{array}}{{{columns}}} {_cells(node)} \end{{array}}"
    raise TypeError(node)


def _spaced(pieces: Iterable[tuple[str, Node]]) -> str:
    out: list[str] = []
    before = "open"
    for source, node in pieces:
        kind = kind_of(node)
        if not source:
            continue
        is_sign = source == "-" and before in ("open", "relation", "punctuation")
        is_operator = kind in ("binary", "relation") and not is_sign
        if out and not out[-1].endswith(" ") and (is_operator or _runs_on(out[-1], source)):
            out.append(" ")
        out.append(source + " " * (is_operator or kind == "punctuation" or source == "]"))
        before = kind
    joined = "".join(out)
    return joined if joined.endswith("\\ ") else joined.rstrip(" ")


def _runs_on(left: str, right: str) -> bool:
    return right[0].isalpha() and re.search(r"\\[A-Za-z]+$", left[-24:]) is not None


def _cells(grid: Grid) -> str:
    rows = (" & ".join(map(tex, cells)) for cells in grid.rows)
    return r" \\ ".join("{}" + cells if cells.startswith(("[", "*")) else cells for cells in rows)


def _fenced(node: Fenced) -> str:
    left, body, right = node
    if isinstance(body, Grid) and left + right in _MATRICES and not body.bars and len(body.alignment) <= _AMS_COLUMNS:
        return rf"\begin{{{_MATRICES[left + right]}}} {_cells(body)} \end{{{_MATRICES[left + right]}}}"
    opening, closing = _atom(Atom("open", left)), _atom(Atom("close", right))
    if is_tall(body) or not (left and right):
        return rf"\left{opening or '.'} {tex(body)} \right{closing or '.'}"
    return _spaced([(opening, Atom("open", left)), (tex(body), Row(())), (closing, Atom("close", right))])


def _atom(atom: Atom) -> str:
    kind, text, font = atom
    if kind == "text":
        return rf"\text{{{escaped(text)}}}"
    if kind in ("space", "blank"):
        return _SPACES[text] if kind == "space" else ""
    if kind == "function":
        return "\\" + text if text in WITH_LIMITS else rf"\operatorname{{{escaped(text)}}}"
    if text in _SIGNS:
        return _SIGNS[text]
    if text in ("|", "‖"):
        return _BARS.get(kind, "\\") + ("vert" if text == "|" else "Vert")
    if font:
        return rf"\{font}{{{text}}}"
    return "\\" + COMMAND_FOR[text] if text in COMMAND_FOR else text
