"""Where a result goes, and in which format."""

import os
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.errors import InputError, did_you_mean

if TYPE_CHECKING:
    from workbench.steps import Report

_BY_SUFFIX = {".json": "json", ".md": "markdown", ".tex": "latex", ".html": "html", ".pdf": "pdf", ".svg": "svg"}
_FORMATS = ("text", *_BY_SUFFIX.values())


@dataclass(frozen=True)
class Output:
    format: str
    path: Path | None
    full: bool

    def write(self, report: "Report") -> None:
        from workbench import files
        from workbench.rendering import render

        content = render(report, self.format, full=self.full)
        if self.path is not None:
            files.write(self.path, content)
        else:
            _to_standard_output(content, self.format)


def _to_standard_output(content: str | bytes, format: str) -> None:
    # Documents declare UTF-8; only plain text follows the terminal's encoding.
    encoding = sys.stdout.encoding if format == "text" else "utf-8"
    try:
        sys.stdout.flush()
        sys.stdout.buffer.write(content.encode(encoding, "backslashreplace") if isinstance(content, str) else content)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def choose_output(
    format: Annotated[
        str | None,
        typer.Option("--format", metavar="FORMAT", help=f"{', '.join(_FORMATS)}. By default, as -o ends, or text."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Short for --format json.")] = False,
    output_path: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE", help="Write the result here.")
    ] = None,
    full: Annotated[bool, typer.Option("--full", help="Never abridge a long worked solution.")] = False,
) -> Output:
    chosen = format.lower() if format else None
    if as_json and chosen not in (None, "json"):
        raise InputError(f"--json and --format {format} ask for different things; give one")
    if chosen is None:
        chosen = "json" if as_json else _BY_SUFFIX.get(output_path.suffix.lower(), "text") if output_path else "text"
    if chosen not in _FORMATS:
        raise InputError(f"{format} is not one of {', '.join(_FORMATS)}{did_you_mean(chosen, _FORMATS)}", "--format")
    if chosen == "pdf" and output_path is None and sys.stdout.isatty():
        raise InputError("a PDF cannot be shown in a terminal; add -o FILE.pdf")
    return Output(chosen, output_path, full)
