"""HTML that needs no network: MathML, inline pictures and one stylesheet."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from workbench.rendering.abridging import Item
from workbench.rendering.formulas.mathml import mathml
from workbench.rendering.sentences import Formula, Span, one_line, printable, spans
from workbench.rendering.values import all_digits
from workbench.rendering.writer import Writer, alignment_of, tone_of
from workbench.steps import Figure, Report, Table, Text

_TAGS = {"code": "code", "emphasis": "em", "strong": "strong"}
_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
body {{ margin: 0 auto; max-width: 50rem; padding: 2rem 1rem 4rem; background: #fff; }}
{style}</style>
</head>
<body>
<main class="workbench">
{body}
</main>
</body>
</html>
"""


def stylesheet() -> str:
    """The style of whatever is inside an element of class `workbench`."""
    return Path(__file__).with_name("style.css").read_text(encoding="utf-8")


def fragment(blocks: Iterable[object], *, full: bool = False) -> str:
    """Blocks as part of a page, with headings from `h2` down.

    >>> fragment([Text("Read as {{answer}}.", {"answer": "<b>"}, "good")])
    '<p><span class="good">Read as &lt;b&gt;.</span></p>'
    """
    writer = HtmlWriter(full=full)
    writer.level = 2
    with all_digits():
        return writer.blocks(blocks)


def inline(value: object, *, displayed: bool = False) -> str:
    """A sentence or a value as the content of an element.

    >>> inline(7)
    '<math><mn>7</mn></math>'
    """
    with all_digits():
        content = "".join(_span(span, displayed) for span in spans(value))
    tone = tone_of(value)
    return content if tone == "plain" else f'<span class="{tone}">{content}</span>'


def _span(span: Span, displayed: bool) -> str:
    if isinstance(span, Formula):
        drawn = mathml(span.tree, displayed=displayed or span.displayed)
        return f'<span class="display">{drawn}</span>' if span.displayed else drawn
    if span.style == "paragraph":
        return '<span class="gap"></span>'
    content = escape(span.text).replace("\n", "<br>")
    return f"<{_TAGS[span.style]}>{content}</{_TAGS[span.style]}>" if span.style in _TAGS else content


class HtmlWriter(Writer):
    """HTML."""

    separator = "\n"

    def document(self, report: Report) -> str:
        title = escape(one_line(report.title) or "Workbench")
        return _PAGE.format(title=title, style=stylesheet(), body=self.block(report))

    def heading(self, title: Text | str) -> str:
        return f"<h{min(self.level, 6)}>{inline(title)}</h{min(self.level, 6)}>"

    def paragraph(self, sentence: Text | str) -> str:
        return f"<p>{inline(sentence)}</p>"

    def display(self, value: object) -> str:
        return f'<div class="display">{inline(value, displayed=True)}</div>'

    def table(self, table: Table) -> str:
        sides = [' class="number"' if side == "r" else "" for side in alignment_of(table)]

        def row(cells: Sequence[object], tag: str) -> str:
            drawn = (f"<{tag}{side}>{inline(cell)}</{tag}>" for cell, side in zip(cells, sides, strict=True))
            return f"<tr>{''.join(drawn)}</tr>\n"

        caption = f'<p class="caption">{inline(table.caption)}</p>\n' if table.caption else ""
        head = f"<thead>{row(table.header, 'th')}</thead>\n" if table.header else ""
        body = "".join(row(cells, "td") for cells in table.rows)
        return f'{caption}<div class="table"><table>\n{head}<tbody>\n{body}</tbody></table></div>'

    def steps(self, items: Sequence[Item]) -> str:
        drawn = []
        for item in items:
            label = f'<span class="label">{item.label}</span>' if item.label else ""
            drawn.append(f"<li>{label}<div>{self.body(item)}</div></li>\n")
        return f'<ol class="steps">\n{"".join(drawn)}</ol>' if items else ""

    def verbatim(self, content: str) -> str:
        return f"<pre>\n{escape(printable(content))}</pre>"

    def bullets(self, items: Sequence[object]) -> str:
        return "<ul>\n" + "".join(f"<li>{inline(item)}</li>\n" for item in items) + "</ul>"

    def figure(self, figure: Figure) -> str:
        return f"<figure><div>{figure.svg}</div><figcaption>{inline(figure.caption)}</figcaption></figure>"
