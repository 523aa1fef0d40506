"""Draws reports, steps and values as text, JSON, Markdown, LaTeX, HTML, PDF and SVG. It knows no codes."""

from __future__ import annotations

from workbench.errors import InputError, did_you_mean
from workbench.rendering.data import json_text, to_json
from workbench.rendering.text import TextWriter, plain
from workbench.rendering.values import all_digits
from workbench.steps import Report

__all__ = ["FORMATS", "plain", "render", "to_json"]

FORMATS = ("text", "json", "markdown", "latex", "html", "pdf", "svg")


def render(report: Report, format: str, *, full: bool = False) -> str | bytes:
    """A report as the whole content of a file: bytes for PDF, else text. `full` keeps long solutions whole.

    >>> from workbench.steps import Display
    >>> render(Report("", [Display({2, 1})], {"value": {2, 1}}), "text")
    '{1, 2}\\n'
    """
    if format not in FORMATS:
        raise InputError(f"there is no format {format!r}{did_you_mean(format, FORMATS)}; use {', '.join(FORMATS)}")
    if format == "json":
        return json_text(report.data)
    with all_digits():
        return _drawn(report, format, full)


def _drawn(report: Report, format: str, full: bool) -> str | bytes:
    """Each format is imported when it is asked for, to keep the start of a command quick."""
    match format:
        case "markdown":
            from workbench.rendering.markdown import MarkdownWriter

            return MarkdownWriter(full=full).document(report)
        case "latex":
            from workbench.rendering.latex import LatexWriter

            return LatexWriter(full=full).document(report)
        case "html":
            from workbench.rendering.html import HtmlWriter

            return HtmlWriter(full=full).document(report)
        case "pdf":
            from workbench.rendering.pdf import TypstWriter, compile_pdf

            return compile_pdf(TypstWriter(full=full).document(report))
        case "svg":
            from workbench.rendering.pictures.svg import figures_of

            return figures_of(report)
    return TextWriter(full=full).document(report)
