"""Where each assumption, case and arbitrary element ends: at `end`, or where the indentation does."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from workbench.limits.proving import PROOF_DEPTH
from workbench.proving.script import Line

_DEEPER = 2
"""Labels such as 9. and 10. shift a line by one place, so only two places or more are indentation."""


@dataclass
class Block:
    """The lines under a header. The proof as a whole has none."""

    header: Line | None
    items: list[Line | Block] = field(default_factory=list)
    is_indented: bool | None = None

    @property
    def indent(self) -> int:
        return self.header.indent if self.header else -_DEEPER


def nested(lines: Iterable[Line]) -> Block:
    """
    >>> from workbench.proving.script import read_lines
    >>> [type(item).__name__ for item in nested(read_lines("assume n > 1\\n  n > 0\\nn = n")).items]
    ['Block', 'Line']
    """
    stack = [Block(None, is_indented=True)]
    just_closed = False
    for line in lines:
        if line.kind == "prose" or line.continues:
            stack[-1].items.append(line)
            continue
        closed = _close_by_indentation(stack, line)
        if line.kind == "end":
            if len(stack) > 1 and not just_closed and not any(abs(b.indent - line.indent) < _DEEPER for b in closed):
                stack.pop()
            just_closed = False
            continue
        if line.kind == "case" or re.search(r"\bcases\b", line.reasons, re.I):
            _close_flat(stack, "case", line, unless=closed)
        elif re.search(r"\bcontradiction\b", line.reasons, re.I) and line.body != "false" and not just_closed:
            _close_flat(stack, "assume", line, unless=closed)
        just_closed = False
        if line.kind in ("assume", "case", "take"):
            block = Block(line)
            stack[-1].items.append(block)
            stack.append(block)
            PROOF_DEPTH.check(len(stack) - 1, f"line {line.number}")
        else:
            stack[-1].items.append(line)
            header = stack[-1].header
            if line.body == "false" and not stack[-1].is_indented and header and header.kind != "take":
                stack.pop()  # Nothing is left to show under an assumption that has been refuted.
                just_closed = True
    return stack[0]


def _close_by_indentation(stack: list[Block], line: Line) -> list[Block]:
    if stack[-1].is_indented is None:
        stack[-1].is_indented = line.indent >= stack[-1].indent + _DEEPER
    closed = []
    while line.indent < stack[-1].indent + (_DEEPER if stack[-1].is_indented else 1 - _DEEPER):
        closed.append(stack.pop())
    return closed


def _close_flat(stack: list[Block], kind: str, line: Line, unless: list[Block]) -> None:
    """Close the innermost block of a kind that is not indented, with all that it holds."""
    if any(block.header and block.header.kind == kind for block in unless):
        return
    for depth in reversed(range(1, len(stack))):
        block = stack[depth]
        if block.is_indented or abs(block.indent - line.indent) >= _DEEPER:
            return
        if block.header and block.header.kind == kind:
            del stack[depth:]
            return
