"""A formula, or any text, as Typst source. Text is always inside a string, where nothing is run."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.rendering.formulas.breaking import is_wide, kind_of, segments
from workbench.rendering.formulas.symbols import WITH_LIMITS
from workbench.rendering.formulas.tree import Accent, Atom, Fenced, Grid, Node, Root, Row, Scripts, Stack, is_tall, walk

_FONTS = {
    "mathrm": "upright({})", "mathbf": "bold(upright({}))", "mathbb": "bb({})", "mathcal": "cal({})",
    "mathfrak": "frak({})", "mathsf": "sans(upright({}))", "mathtt": "mono({})", "mathit": "italic({})",
}  # fmt: skip
_ACCENTS = {"widehat": "hat", "widetilde": "tilde", "bar": "macron", "vec": "arrow"}
_SPACES = {"\u2009": "thin", " ": "space", "\u2003": "quad"}
_SIGNS = {
    "-": "−", "*": "∗", ":=": "≔", "mod": 'class("binary", "mod")', "/": r'class("normal", \/)',
    ".": r'class("normal", \.)', "\\": r'class("normal", \\)', "⊥": 'class("normal", ⊥)', "…": 'class("normal", …)',
}  # fmt: skip
_CLASSES = {"open": "opening", "close": "closing"}


def quoted(text: str) -> str:
    """A Typst string."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\t", " ") + '"'


def equations(formula: Node, *, displayed: bool = False) -> str:
    """A formula as markup that may run over lines; a piece that cannot break is put in `fit`, which shrinks it.

    >>> equations(Scripts(Atom("letter", "x"), None, Atom("number", "2")))
    '$attach(x, t: 2)$'
    """

    def piece(node: Node) -> str:
        source = f"display({_typst(node)})" if (displayed and is_tall(node)) or _is_matrix(node) else _typst(node)
        return f"#fit(${source}$);" if is_wide(node) else source

    out, runs = "", segments(formula)
    for number, run in enumerate(runs, 1):
        out += _sequence((piece(node), node) for node in run)
        if number < len(runs):
            # Typst breaks an equation only after an operator; elsewhere one equation has to end.
            kind = kind_of(run[-1])
            gap = "#h(0.17em, weak: true)" if kind == "punctuation" else ""
            out += " " if kind in ("binary", "relation") else f"${gap}#sym.zws$"
    return f"${out}$" if out else ""


def _is_matrix(node: Node) -> bool:
    return any(isinstance(part, Grid) for part in walk(node))


def _sequence(pieces: Iterable[tuple[str, Node]]) -> str:
    """Typst keeps a space that stands next to text, so none is put there."""
    out, after_text = [], True
    for source, node in pieces:
        is_text = isinstance(node, Atom) and node.kind == "text"
        if source:
            out.append(source if is_text or after_text else " " + source)
            after_text = is_text
    return "".join(out)


def _typst(node: Node) -> str:
    match node:
        case Atom():
            return _atom(node)
        case Row(items):
            return _sequence((_typst(item), item) for item in items if kind_of(item) != "blank") or '""'
        case Scripts(base, below, above):
            scripts = (f", {key}: {_typst(part)}" for key, part in (("b", below), ("t", above)) if part is not None)
            return f"attach({_typst(base)}{''.join(scripts)})"
        case Stack(command, top, bottom):
            return f"{command}({_typst(top)}, {_typst(bottom)})"
        case Root(body, degree):
            return f"sqrt({_typst(body)})" if degree is None else f"root({_typst(degree)}, {_typst(body)})"
        case Accent("boxed", body):
            return f"#box(stroke: 0.4pt, inset: (x: 2pt), outset: (y: 3pt), ${_typst(body)}$);"
        case Accent(command, body):
            return f"{_ACCENTS.get(command, command)}({_typst(body)})"
        case Fenced(left, Grid() as grid, right):
            return _matrix(grid, f"({quoted(left) if left else 'none'}, {quoted(right) if right else 'none'})")
        case Fenced(left, body, right):
            inside = _typst(Row((Atom("open", left), body, Atom("close", right))))
            return f"lr({inside})" if is_tall(body) else inside
        case Grid():
            return _matrix(node, "none")
    raise TypeError(node)


def _matrix(grid: Grid, brackets: str) -> str:
    options = f"delim: #{brackets}"
    if grid.bars:
        options += f", augment: #(vline: ({''.join(f'{bar},' for bar in sorted(grid.bars))}))"
    if set(grid.alignment) == {"l"}:
        options += ", align: #left"
    between = " & " if grid.alignment.startswith("rl") and not grid.bars else ", "
    return f"mat({options}, {'; '.join(between.join(map(_typst, cells)) for cells in grid.rows)})"


def _atom(atom: Atom) -> str:
    kind, text, font = atom
    if kind == "text":
        return quoted(text)
    if kind in ("space", "blank"):
        return _SPACES[text] if kind == "space" else '""'
    if kind == "function":
        return f"op({quoted(text)}, limits: #{str(text in WITH_LIMITS).lower()})"
    if text in _SIGNS:
        return _SIGNS[text]
    if text in ("|", "‖"):
        return f'class("{_CLASSES.get(kind, "normal")}", \\{text})'
    if kind == "number" or text.isalpha():
        source = text if kind == "number" else " ".join(text)
        return _FONTS[font].format(source) if font else source
    return f"\\u{{{ord(text):x}}}" if text else ""
