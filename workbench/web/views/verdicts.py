"""A verdict as the views show it: in words as well as in colour."""

from __future__ import annotations

from collections.abc import Iterable
from html import escape

from workbench.rendering.html import fragment
from workbench.steps import Tone


def verdict(tone: Tone, heading: str, reasons: Iterable[object] = ()) -> str:
    """A tinted box.

    >>> verdict("bad", "1 < 0 is false")
    '<div class="verdict" data-tone="bad"><strong>1 &lt; 0 is false</strong></div>'
    """
    drawn = fragment(reasons)
    body = f'<div class="workbench">{drawn}</div>' if drawn else ""
    return f'<div class="verdict" data-tone="{tone}"><strong>{escape(heading)}</strong>{body}</div>'


def beside_line(line: int, tone: Tone, word: str) -> dict[str, object]:
    """What the editor puts in its margin."""
    return {"line": line, "tone": tone, "verdict": word}


def topic_title(folder: str) -> str:
    """A folder's name as a heading.

    >>> topic_title("cyclic-codes"), topic_title("reed-muller"), topic_title("bch-codes")
    ('Cyclic codes', 'Reed-Muller', 'BCH codes')
    """
    words = folder.replace("_", " ").replace("-", " ")
    for name in ("BCH", "Reed-Muller", "Reed-Solomon", "Hamming", "Golay", "MacWilliams"):
        words = words.replace(name.lower().replace("-", " "), name)
    return words[:1].upper() + words[1:]
