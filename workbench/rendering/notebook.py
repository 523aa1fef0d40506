"""Reports, steps, tables and pictures in Jupyter."""

from __future__ import annotations

import sys
from typing import Any, get_args

from workbench.steps import Block, Report, Step


def as_html(block: object) -> str:
    """A block with its style, as `_repr_html_` should give it."""
    from workbench.rendering.html import fragment, stylesheet

    # The colour is the notebook's own, which may be that of a dark theme.
    return f'<style>{stylesheet()}</style><div class="workbench" style="color: inherit">{fragment([block])}</div>'


def _as_text(block: object, printer: Any, _cycle: bool) -> None:
    from workbench.rendering.text import plain

    printer.text(plain(block))


def register() -> None:
    """Teach the running IPython, if there is one, to display every kind of block."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is not None:
        for kind in (*get_args(Block), Report, Step):
            shell.display_formatter.formatters["text/html"].for_type(kind, as_html)
            shell.display_formatter.formatters["text/plain"].for_type(kind, _as_text)
