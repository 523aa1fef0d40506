"""A LaTeX document for pdflatex, with standard packages only."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from workbench.rendering.formulas.tex import breakable, escaped
from workbench.rendering.paging import Column, PagedWriter, with_breaks
from workbench.rendering.pictures.tikz import tikz
from workbench.rendering.sentences import Formula, Span, spans
from workbench.rendering.text import sentence_text
from workbench.rendering.writer import COLOURS, tone_of
from workbench.steps import Figure, Report, Table, Text

_STYLES = {"code": r"\texttt", "emphasis": r"\emph", "strong": r"\textbf"}
_SIZES = {1: r"\LARGE", 2: r"\large"}


def _span(span: Span, displayed: bool, in_line: bool) -> str:
    if isinstance(span, Formula):
        source = breakable(span.tree, displayed=displayed or span.displayed)
        return _shown(source) if span.displayed and not in_line else source
    if span.style == "paragraph":
        return " " if in_line else "\n\n"
    lines = map(escaped, with_breaks(span.text).split("\n"))
    content = (" " if in_line or span.style != "plain" else "\\leavevmode\\newline\n").join(lines)
    return f"{_STYLES[span.style]}{{{content}}}" if span.style in _STYLES else content


def _inline(value: object, *, displayed: bool = False, in_line: bool = False) -> str:
    content = "".join(_span(span, displayed, in_line) for span in spans(value))
    tone = tone_of(value)
    return content if tone == "plain" else rf"\leavevmode{{\color{{{tone}}}{content}}}"


def _width(cell: object) -> int:
    """A measure by which the cells of a column compare: signs are wide, and marks of scripts take no room."""
    lines = sentence_text(cell).split("\n")
    return max(len(line) + line.count("+") - line.count("^") for line in lines) * min(len(lines), 2)


def _shown(source: str) -> str:
    return f"\\begin{{shown}}\n{source}\n\\end{{shown}}\n"


class LatexWriter(PagedWriter):
    """LaTeX."""

    def document(self, report: Report) -> str:
        body = self.block(report) or r"\mbox{}"
        preamble = Path(__file__).with_name("preamble.tex").read_text(encoding="utf-8")
        preamble += "".join(f"\\definecolor{{{tone}}}{{HTML}}{{{rgb.upper()}}}\n" for tone, rgb in COLOURS.items())
        if r"\begin{tikzpicture}" in body:
            preamble += "\\usepackage{tikz}\n"
        return f"{preamble}\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"

    def heading(self, title: Text | str) -> str:
        command = r"\section*" if self.level <= 2 else r"\subsection*"
        size = _SIZES.get(self.level, r"\normalsize")
        return rf"{command}{{{size}\boldmath {_inline(title, in_line=True)}}}"

    def typeset_paragraph(self, sentence: Text | str) -> str:
        return _inline(sentence).rstrip()

    def typeset_display(self, value: object) -> str:
        return _shown(_inline(value, displayed=True)).rstrip()

    def panel(self, table: Table, columns: Sequence[Column]) -> str:
        def row(cells: Sequence[object], font: str = "", end: str = r"\tabularnewline") -> str:
            drawn = (_inline(cell, in_line=not share) for cell, (_, share) in zip(cells, columns, strict=True))
            return f"{' & '.join(font + cell for cell in drawn)} {end}"

        layout = "".join(rf">{{\raggedright}}p{{{share:.3f}\linewidth}}" if share else side for side, share in columns)
        widest = [max(column, key=_width) for column in zip(*filter(None, [table.header, *table.rows]), strict=True)]
        head = [row(table.header, r"\bfseries\boldmath "), r"\midrule"] if table.header else []
        lines = [
            *([self.paragraph(table.caption) + r"\nopagebreak"] if table.caption else []),
            r"\par{\small\setlength{\LTleft}{\leftskip}\setlength{\leftskip}{0pt}\renewcommand{\arraystretch}{1.15}",
            rf"\begin{{longtable}}{{{layout}}}",
            row(widest, end=r"\kill"),  # gives the header the widths of the body on the first run
            *(r"\toprule", *head, r"\endhead", r"\bottomrule", r"\endfoot"),
            *map(row, table.rows),
            r"\end{longtable}}",
        ]
        return "\n".join(lines)

    def step(self, label: str, indent: float, body: str) -> str:
        return f"\\begin{{step}}{{{indent:g}em}}{{{label}}}\n{body}\n\\end{{step}}"

    def monospaced(self, lines: Sequence[str]) -> str:
        body = "".join(rf"\mbox{{{escaped(line).replace(' ', '~')}}}\par" + "\n" for line in lines)
        return f"\\begin{{monospaced}}\n{body}\\end{{monospaced}}"

    def bullets(self, items: Sequence[object]) -> str:
        return "\n".join(self.step(r"\textbullet", 1.4, self.phrase(item)) for item in items)

    def figure(self, figure: Figure) -> str:
        caption = rf"{{\small\color{{quiet}}{_inline(figure.caption, in_line=True)}\par}}"
        picture = tikz(figure.svg)
        if picture is None:
            return self.separator.join([caption, self.verbatim(figure.plain or "This picture is too large for LaTeX.")])
        return f"\\begin{{center}}\n\\fit{{{picture}}}\\par\\nopagebreak\n{caption}\n\\end{{center}}"
