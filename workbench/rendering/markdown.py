"""Markdown with pipe tables and `$...$` mathematics, as GitHub, Jupyter and Pandoc read it."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Sequence
from textwrap import indent

from workbench.rendering.abridging import Item
from workbench.rendering.formulas.linear import linear
from workbench.rendering.formulas.tex import tex
from workbench.rendering.formulas.tree import Atom, Node, walk
from workbench.rendering.sentences import Formula, Span, printable, spans
from workbench.rendering.writer import Writer, alignment_of
from workbench.steps import Figure, Table, Text

_LIST_NUMBER = re.compile(r"^( *\d+)([.)])(?= |$)", re.MULTILINE)
_PLAIN_TEXT = re.compile(r"[A-Za-z0-9 ,.:;()/=+'-]*")
_MARKS = {"emphasis": "*", "strong": "**"}


def _escaped(text: str) -> str:
    text = re.sub(r"[\\`*_\[\]<>|$&~#]", r"\\\g<0>", text)
    return re.sub(r"(?m)^( *)([-+=])", r"\1\\\2", _LIST_NUMBER.sub(r"\1\\\2", text))


def _fence(content: str, least: int) -> str:
    """More backticks than any run of them in the content."""
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", content))])


def _is_portable(formula: Node) -> bool:
    """Whether the text inside a formula means the same to every reader of Markdown; they escape it differently."""
    atoms = (part for part in walk(formula) if isinstance(part, Atom))
    return all(_PLAIN_TEXT.fullmatch(atom.text) for atom in atoms if atom.kind in ("text", "function"))


def _span(span: Span, in_line: bool) -> str:
    if isinstance(span, Formula):
        if not _is_portable(span.tree) or (isinstance(span.tree, Atom) and span.tree.text.isdigit()):
            return _escaped(linear(span.tree))
        source = tex(span.tree)
        source += "{}" if source.endswith(" ") or not source else ""
        return f"\n\n$$\n{source}\n$$\n\n" if span.displayed and not in_line else f"${source}$"
    if span.style == "paragraph":
        return " " if in_line else "\n\n"
    if span.style == "code":
        fence, padding = _fence(span.text, 1), " " * ("`" in span.text)
        return fence + padding + (span.text.replace("|", r"\|") if in_line else span.text) + padding + fence
    mark = _MARKS.get(span.style, "")
    return mark + _escaped(span.text).replace("\n", "<br>") + mark


def _inline(value: object, *, in_line: bool = True) -> str:
    out = ""
    for span in spans(value):
        drawn = _span(span, in_line)
        if out.endswith("$") and re.match("[$0-9]", drawn):
            out += "&#8203;"  # a closing dollar is not seen as one before a digit or another dollar
        out = out.rstrip(" ") if drawn.startswith("\n") else out
        out += drawn.lstrip(" ") if out.endswith("\n") else drawn
    return out.strip()


class MarkdownWriter(Writer):
    """Markdown."""

    def heading(self, title: Text | str) -> str:
        return f"{'#' * min(self.level, 6)} {_inline(title)}"

    def paragraph(self, sentence: Text | str) -> str:
        return _inline(sentence, in_line=False)

    def display(self, value: object) -> str:
        displayed = (span._replace(displayed=True) if isinstance(span, Formula) else span for span in spans(value))
        return "".join(_span(span, False) for span in displayed).strip()

    def table(self, table: Table) -> str:
        rules = ["---:" if side == "r" else "---" for side in alignment_of(table)]
        header = list(map(_inline, table.header)) or [""] * len(rules)
        rows = [header, rules, *(list(map(_inline, cells)) for cells in table.rows)]
        drawn = "\n".join(f"| {' | '.join(cells)} |" for cells in rows if cells)
        return f"{self.paragraph(table.caption)}\n\n{drawn}" if table.caption else drawn

    def steps(self, items: Sequence[Item]) -> str:
        # Paragraphs, not a list: a list would be numbered afresh after a gap, and loses its tables in some readers.
        return self.separator.join((f"**{item.label}.** " if item.label else "") + self.body(item) for item in items)

    def verbatim(self, content: str) -> str:
        fence = _fence(content, 3)
        return f"{fence}text\n{printable(content)}\n{fence}"

    def bullets(self, items: Sequence[object]) -> str:
        return "\n".join("- " + indent(_inline(item), "  ").lstrip() for item in items)

    def figure(self, figure: Figure) -> str:
        caption = _inline(figure.caption)
        picture = f"![{caption}](data:image/svg+xml;base64,{b64encode(figure.svg.encode()).decode()})"
        return f"{picture}\n\n*{caption}*" if caption else picture
