"""A formula as MathML Core, which browsers draw with no script and no download."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from html import escape

from workbench.rendering.formulas.breaking import kind_of, segments
from workbench.rendering.formulas.symbols import WITH_LIMITS
from workbench.rendering.formulas.tree import Accent, Atom, Fenced, Grid, Node, Root, Row, Scripts, Stack, is_tall

# MathML Core has no fonts: a styled letter is another character, found by its Unicode name.
_ALPHABETS = {
    "mathbb": "DOUBLE-STRUCK", "mathbf": "BOLD", "mathcal": "SCRIPT", "mathfrak": "FRAKTUR", "mathsf": "SANS-SERIF",
    "mathtt": "MONOSPACE",
}  # fmt: skip
_MARKS = {"hat": "^", "widehat": "^", "tilde": "~", "widetilde": "~", "dot": "˙", "vec": "→"}
_SIGNS = {"-": "−", "*": "∗"}
_WIDTHS = {"\u2009": "0.17em", " ": "0.33em", "\u2003": "1em"}
_THIN = '<mspace width="0.17em"/>'


def mathml(formula: Node, *, displayed: bool = False) -> str:
    """One `math` element for each run that must stay whole, since browsers break no line inside one.

    >>> mathml(Scripts(Atom("letter", "x"), None, Atom("number", "2")))
    '<math><msup><mi>x</mi><mn>2</mn></msup></math>'
    """
    start = '<math displaystyle="true">' if displayed else "<math>"
    return "<wbr>".join(f"{start}{_sequence(run)}</math>" for run in segments(formula))


def _sequence(nodes: Iterable[Node]) -> str:
    drawn, before = [], "start"
    for node in nodes:
        kind = kind_of(node)
        if kind == "blank":
            continue
        if (before == "function" and kind != "open" and not isinstance(node, Fenced)) or (
            kind == "function" and before in ("letter", "number", "close", "")
        ):
            drawn.append(_THIN)
        if isinstance(node, Atom) and kind == "binary":
            is_sign = before in ("start", "open", "relation", "punctuation", "binary")
            form = "prefix" if is_sign else "infix"
            drawn.append(f'<mo form="{form}">{_SIGNS.get(node.text, node.text)}</mo>')
        else:
            drawn.append(_element(node))
        before = kind
    return "".join(drawn)


def _element(node: Node) -> str:
    match node:
        case Atom():
            return _atom(node)
        case Row(items):
            return f"<mrow>{_sequence(items)}</mrow>"
        case Scripts(base, below, above):
            has_limits = isinstance(base, Atom) and (base.kind in ("large", "relation") or base.text in WITH_LIMITS)
            lower, upper = ("under", "over") if has_limits else ("sub", "sup")
            tag = "m" + lower * (below is not None) + upper * (above is not None)
            parts = (_element(part) for part in (below, above) if part is not None)
            return f"<{tag}>{_element(base)}{''.join(parts)}</{tag}>"
        case Stack("frac", top, bottom):
            return f"<mfrac>{_element(top)}{_element(bottom)}</mfrac>"
        case Stack(_, top, bottom):
            return (
                f'<mrow><mo>(</mo><mfrac linethickness="0">{_element(top)}{_element(bottom)}</mfrac><mo>)</mo></mrow>'
            )
        case Root(body, degree):
            if degree is None:
                return f"<msqrt>{_element(body)}</msqrt>"
            return f"<mroot>{_element(body)}{_element(degree)}</mroot>"
        case Accent(command, body):
            if command in _MARKS:
                return f'<mover accent="true">{_element(body)}<mo stretchy="false">{_MARKS[command]}</mo></mover>'
            return f'<mrow class="{command}">{_element(body)}</mrow>'
        case Fenced(left, Grid() as grid, right) if left + right in ("()", "[]") and len(grid.rows) > 1:
            # Drawn by the stylesheet: a bracket stretches only where a font for mathematics is installed.
            return f'<mrow class="{"round" if left == "(" else "square"}">{_grid(grid)}</mrow>'
        case Fenced(left, body, right):
            stretchy = str(is_tall(body)).lower()
            opening, closing = (f'<mo stretchy="{stretchy}">{side}</mo>' if side else "" for side in (left, right))
            return f"<mrow>{opening}{_element(body)}{closing}</mrow>"
        case Grid():
            return _grid(node)
    raise TypeError(node)


def _grid(grid: Grid) -> str:
    classes = [f"{side} bar" if j in grid.bars else side for j, side in enumerate(grid.alignment)]
    starts = ["<mtd>" if name == "c" else f'<mtd class="{name}">' for name in classes]
    rows = (
        "".join(f"{start}{_element(cell)}</mtd>" for start, cell in zip(starts, cells, strict=True))
        for cells in grid.rows
    )
    return "<mtable>" + "".join(f"<mtr>{cells}</mtr>" for cells in rows) + "</mtable>"


def _atom(atom: Atom) -> str:
    text = escape("".join(_styled(character, atom.font) for character in atom.text) if atom.font else atom.text)
    match atom.kind:
        case "number":
            return f"<mn>{text}</mn>"
        case "letter" if atom.font == "mathrm" or (atom.text.isupper() and not atom.text.isascii()):
            return f'<mi mathvariant="normal">{text}</mi>'
        case "letter" | "function":
            return f"<mi>{text}</mi>"
        case "text":
            return f"<mtext>{text.replace(' ', '&#160;')}</mtext>"
        case "space":
            return f'<mspace width="{_WIDTHS[atom.text]}"/>'
        case "blank":
            return "<mrow></mrow>"
        case "open" | "close":
            return f'<mo stretchy="false" lspace="0" rspace="0">{text}</mo>'
        case "relation":
            return f'<mo stretchy="false" lspace="0.28em" rspace="0.28em">{text}</mo>'
    return f"<mo>{_SIGNS.get(text, text)}</mo>"


def _styled(character: str, font: str | None) -> str:
    if font not in _ALPHABETS:
        return character
    name = unicodedata.name(character).removeprefix("LATIN ").replace("LETTER ", "")
    for candidate in (f"MATHEMATICAL {_ALPHABETS[font]} {name}", f"{_ALPHABETS[font]} {name}"):
        try:
            return unicodedata.lookup(candidate)
        except KeyError:
            continue
    return character
