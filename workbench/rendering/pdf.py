"""PDF, set by Typst with the fonts that it carries: no TeX and no network are needed."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from workbench.errors import WorkbenchError
from workbench.rendering.formulas.tree import is_tall
from workbench.rendering.formulas.typst import equations, quoted
from workbench.rendering.paging import Column, PagedWriter, with_breaks
from workbench.rendering.pictures.svg import points_per_pixel, size_of
from workbench.rendering.sentences import Formula, Span, one_line, spans
from workbench.rendering.writer import COLOURS, tone_of
from workbench.steps import Figure, Report, Table, Text

_STYLES = {"code": "raw", "emphasis": "emph", "strong": "strong"}


def compile_pdf(source: str) -> bytes:
    """The PDF of a Typst document."""
    import typst

    try:
        return bytes(typst.compile(source.encode()))
    except typst.TypstError as error:
        raise WorkbenchError(f"the PDF could not be set ({error}); try --format html") from error


def _span(span: Span, displayed: bool) -> str:
    if isinstance(span, Formula):
        source = equations(span.tree, displayed=displayed or span.displayed)
        source = f"#tall[{source}];" if is_tall(span.tree) else source
        return f"#shown[{source}];" if span.displayed else source
    if span.style == "paragraph":
        return "\n\n"
    string = quoted(with_breaks(span.text))
    return f"#{_STYLES[span.style]}({string});" if span.style in _STYLES else f"#{string};"


def _inline(value: object, *, displayed: bool = False) -> str:
    content = "".join(_span(span, displayed) for span in spans(value))
    tone = tone_of(value)
    return content if tone == "plain" else f'#text(fill: rgb("{COLOURS[tone]}"))[{content}];'


def _array(items: Sequence[str]) -> str:
    return "(" + "".join(f"{item}, " for item in items) + ")"


class TypstWriter(PagedWriter):
    """Typst source."""

    def document(self, report: Report) -> str:
        preamble = Path(__file__).with_name("preamble.typ").read_text(encoding="utf-8")
        return f"#set document(title: {quoted(one_line(report.title))}, date: none)\n{preamble}\n{self.block(report)}\n"

    def heading(self, title: Text | str) -> str:
        return f"#heading(level: {self.level})[{_inline(title)}]"

    def typeset_paragraph(self, sentence: Text | str) -> str:
        return _inline(sentence)

    def typeset_display(self, value: object) -> str:
        return f"#shown[{_inline(value, displayed=True)}]"

    def panel(self, table: Table, columns: Sequence[Column]) -> str:
        widths = _array([f"{share:.3f}fr" if share else "auto" for _, share in columns])
        sides = _array(["right" if side == "r" else "left" for side, _ in columns])
        header = _array([f"[{_inline(cell)}]" for cell in table.header])
        rows = "".join("".join(f"[{_inline(cell)}], " for cell in cells) + "\n" for cells in table.rows)
        caption = (
            f"#block(sticky: true, above: 1.4em, below: 0.7em)[{self.paragraph(table.caption)}]\n"
            if table.caption
            else ""
        )
        return f"{caption}#ruled({widths}, {sides}, {header},\n{rows})"

    def step(self, label: str, indent: float, body: str) -> str:
        return f'#step({indent:g}em, "{label}")[{body}]'

    def monospaced(self, lines: Sequence[str]) -> str:
        return f"#raw(block: true, {quoted(chr(10).join(lines))})"

    def bullets(self, items: Sequence[object]) -> str:
        return "#list(" + "".join(f"[{self.phrase(item)}],\n" for item in items) + ")"

    def figure(self, figure: Figure) -> str:
        width = size_of(figure.svg)[0] * points_per_pixel(figure.svg)
        return f"#picture({quoted(figure.svg)}, {width:.1f}pt)[{_inline(figure.caption)}]"
