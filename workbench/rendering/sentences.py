"""Sentences and values, cut into spans of words, code and mathematics, which each format then draws."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from fractions import Fraction
from typing import Any, Literal, NamedTuple, TypeAlias

from workbench.rendering.formulas.linear import linear
from workbench.rendering.formulas.parser import PLACEHOLDER, parse
from workbench.rendering.formulas.symbols import CHARACTERS, SPACE
from workbench.rendering.formulas.tree import BLANK, Atom, Fenced, Node, Row, Stack
from workbench.rendering.values import in_order, is_symbolic, simplest
from workbench.steps import Text


class Words(NamedTuple):
    """Text that is drawn as it is. A `paragraph` is the gap between two."""

    text: str
    style: Literal["plain", "code", "emphasis", "strong", "paragraph"] = "plain"


class Formula(NamedTuple):
    """Mathematics in a sentence, or `displayed` on a line of its own."""

    tree: Node
    displayed: bool = False


Span: TypeAlias = Words | Formula

# As in Pandoc, a closing dollar is not followed by a digit, so that "$5 or $6" is no formula.
_MARKUP = re.compile(
    rf"""(?P<value>{PLACEHOLDER})
    | \\(?P<escaped>[$`%&\#_])
    | `(?P<code>[^`\n]+)` | \\texttt\{{(?P<code_>[^{{}}$]*)\}}
    | \\(?:emph|textit)\{{(?P<emphasis>[^{{}}$]*)\}} | \\textbf\{{(?P<strong>[^{{}}$]*)\}}
    | \$\$(?P<displayed>[^$]+)\$\$ | \\\[(?P<displayed_>(?:(?!\\\[).)+?)\\\]
    | \$(?P<inline>(?:\\.|[^$\\])+)\$(?![0-9]) | \\\((?P<inline_>(?:(?!\\\().)+?)\\\)
    | (?P<displayed__>\\begin\{{(?P<name>(?:align|equation|gather|[pb]matrix)\*?)\}}[^$]+?\\end\{{(?P=name)\}})
    | (?P<paragraph>[ \t]*\n[ \t]*\n\s*)""",
    re.VERBOSE | re.DOTALL,
)
_LINE_END = re.compile(r"[ \t]*\r?\n[ \t]*")
# Control characters, marks that reorder a line, and what no file can hold.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    r"""The text with its control characters spelt out, so that none reaches a terminal or a file.

    >>> print(printable("\x1b[2Jhello"))
    \x1b[2Jhello
    """
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text.replace("\r\n", "\n"))


def _template_spans(sentence: Text, spans_of: Callable[[object], Iterable[Span]]) -> Iterator[Span]:
    def formula(placeholder: str) -> Node:
        return _joined(spans_of(sentence.values[placeholder[2:-2].strip()]))

    def is_known(placeholder: str) -> bool:
        return placeholder[2:-2].strip() in sentence.values

    def filled(placeholder: re.Match[str]) -> str:
        name = placeholder[0][2:-2].strip()
        return one_line(sentence.values[name]) if name in sentence.values else placeholder[0]

    template, position = printable(sentence.template).strip("\n"), 0
    for found in _MARKUP.finditer(template):
        if found.start() > position:
            yield Words(_LINE_END.sub(" ", template[position : found.start()]))
        position = found.end()
        if (found.lastgroup or "").startswith("displayed"):
            position += len(template[position:]) - len(template[position:].lstrip())
        content = found[found.lastgroup or 0]
        match (found.lastgroup or "").rstrip("_"):
            case "value" if is_known(content):
                yield from spans_of(sentence.values[content[2:-2].strip()])
            case "inline" | "displayed" as place:
                slots = {name: formula(name) for name in re.findall(PLACEHOLDER, content) if is_known(name)}
                yield Formula(parse(content, slots), place == "displayed")
            case "code" | "emphasis" | "strong" as style:
                yield Words(re.sub(PLACEHOLDER, filled, content), style)
            case "paragraph":
                yield Words("", "paragraph")
            case _:
                yield Words(content)
    if position < len(template):
        yield Words(_LINE_END.sub(" ", template[position:]))


def _joined(parts: Iterable[Span]) -> Node:
    nodes = [part.tree if isinstance(part, Formula) else Atom("text", part.text) for part in parts]
    return nodes[0] if len(nodes) == 1 else Row(tuple(nodes))


def _members(value: Any) -> tuple[str, list[Any]] | None:
    """The brackets and the members of a collection; those of a mapping are sentences."""
    if hasattr(value, "latex") or is_symbolic(value):
        return None
    if isinstance(value, Set):
        return "{}", in_order(value)
    if isinstance(value, Mapping):
        return "{}", [Text("{{key}}: {{item}}", {"key": key, "item": item}) for key, item in value.items()]
    if isinstance(value, list | tuple):
        return "[]" if isinstance(value, list) else "()", list(value)
    return None


def _as_text(value: object) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if value is None:
        return "null"
    if isinstance(value, range):
        return f"{value[0]}..{value[-1]}"
    if is_symbolic(value):
        from workbench.rendering.symbolic import as_text

        return printable(as_text(value))
    if collection := _members(value):
        brackets, members = collection
        return brackets[0] + ", ".join(map(one_line, members)) + brackets[1]
    return printable(str(value))


def text_spans(value: object) -> Iterator[Span]:
    """The spans of a sentence or a value for plain text, where each value prints itself."""
    if isinstance(value, Text):
        yield from _template_spans(value, text_spans)
    elif isinstance(value, str):
        yield Words(printable(value))
    else:
        yield Formula(Atom("text", _as_text(simplest(value))))


def one_line(value: object) -> str:
    """A value as one line of text. The rows of a matrix are split by semicolons, which can be read back.

    >>> one_line([Fraction(1, 2), {3, 1}, True])
    '[1/2, {1, 3}, true]'
    """
    if type(value) is int:
        return str(value)
    parts = []
    for span in text_spans(value):
        if isinstance(span, Words):
            parts.append(" " if span.style == "paragraph" else span.text.replace("\n", " "))
        elif "\n" in (shown := linear(span.tree)):
            parts.append(f"[{'; '.join(' '.join(line.split()) for line in shown.splitlines())}]")
        else:
            parts.append(shown)
    return "".join(parts)


def _as_formula(value: Any) -> Node | None:
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        top, bottom = (Atom("number", str(abs(part))) for part in (value.numerator, value.denominator))
        size = top if value.denominator == 1 else Stack("frac", top, bottom)
        return Row((CHARACTERS["-"], size)) if value < 0 else size
    if isinstance(value, float) and value - value == 0:
        return parse(re.sub(r"e\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", repr(value)))
    if is_symbolic(value):
        from workbench.rendering.symbolic import as_latex

        return parse(printable(as_latex(value)))
    if hasattr(value, "latex"):
        return parse(printable(value.latex()))
    if collection := _members(value):
        brackets, members = collection
        items = [part for member in members for part in (CHARACTERS[","], BLANK, _joined(spans(member)))]
        return Fenced(brackets[0], Row(tuple(items[2:]) or (SPACE,)), brackets[1])
    return None


def spans(value: object) -> Iterator[Span]:
    """The spans of a sentence or a value for a format that typesets mathematics."""
    if isinstance(value, Text):
        yield from _template_spans(value, spans)
    elif (tree := _as_formula(value := simplest(value))) is None:
        yield Words(_as_text(value))
    elif isinstance(tree, Atom) and tree.kind == "text":
        yield Words(tree.text)
    else:
        yield Formula(tree)
