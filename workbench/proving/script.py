"""The lines of a proof as they are written: labels, keywords, reasons and prose. No mathematics is read here."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from workbench.language.lexer import RESERVED
from workbench.language.table import is_function
from workbench.limits.proving import PROOF_WIDTH

Kind: TypeAlias = Literal["let", "statement", "assume", "case", "take", "obtain", "induction", "end", "prose"]

_NAME = r"[^\W\d]\w*"
_LABEL = re.compile(
    r"(?:(?:step|line)\s*)?(?:\((\d+\w?(?:\.\d+)*)\)(?=\s+[^\s*/^=<>!+-])|(\d+[a-z]?(?:\.\d+)*)[.):](?!\d|\.))(\s*)",
    re.I,
)
_NAMED_LABEL = re.compile(
    r"(base(?: case)?|(?:induct(?:ive|ion) )?step|claim|proof|conclusion|[^\W\d]\w*\d*)\s*:(?!=)(\s*)", re.I
)
_CONNECTIVE = re.compile(
    r"(?:so|then|hence|thus|therefore|now|next|first|finally|clearly|but|also|and|similarly|consequently|conversely"
    r"|(?:we (?:have|get|obtain|see|know|conclude)|it follows|this gives|note|observe|recall)(?: that)?)\b[\s,]+",
    re.I,
)
_KEYWORDS: tuple[tuple[Kind, re.Pattern[str]], ...] = tuple(
    (kind, re.compile(pattern, re.I | re.DOTALL))  # type: ignore[misc]
    for kind, pattern in (
        ("end", r"(?:end(?:\s+(?:of\s+)?[a-z]+)?|q\.?e\.?d|done|∎|□)()"),
        ("induction", r"(?:(?:proof |we argue |argue )?by |we use |use )?(?:strong )?induct(?:ion)? (on .*)"),
        ("let", rf"(?:let|set|put|write|define)\s+({_NAME}(?:\[.*?\])?\s*(?::?=|\bbe\b(?! in\b)).*)"),
        (
            "assume",
            r"(?:assume|suppose)(?:,? (?:for (?:a )?contradiction|to the contrary|instead),?)?(?: that)?\s+(.*)",
        ),
        ("case", r"(?:in )?case(?:\s+\w{1,3}[:.](?=\s))?\s+(.*)"),
        ("obtain", r"(?:obtain|choose|pick|there (?:is|are|exists?))(?: (?:some|an?)(?= \w+(?:,| in | ∈ )))?\s+(.*)"),
        ("take", r"(?:take|fix|let|consider|given|for)(?: (?:any|all|each|every|(?:an )?arbitrary))?\s+(.*)"),
    )
)
_REASONS = re.compile(
    r"\s*,?\s*[(\[]\s*(?:by|using|from)\s+(.*)[)\]]$|(?:^|,?\s)\s*(?:by|using|from(?= (?:lines? |\()?\d))\s+(.*)$", re.I
)
_REASONS_FIRST = re.compile(
    r"(?:by|using|from) ((?:[\w()-]+(?:, | and ))*[\w()-]+),(?: we (?:have|get))? (.*[=<>≤≥].*)", re.I
)
_CONTRADICTION = re.compile(r"(?:(?:this|which) is )?(?:an? )?(?:contradiction|absurd|impossible)!?", re.I)
_FILLER = {"with", "such", "that", "where", "be", "arbitrary", "by", "on", "from"}


@dataclass(frozen=True)
class Line:
    number: int
    """Its number in the file, from 1."""
    kind: Kind
    body: str
    """What is left without the label, the keyword and the reasons."""
    written: str = ""
    label: str = ""
    indent: int = 0
    reasons: str = ""

    @property
    def name(self) -> str:
        """How a message names it."""
        return f"step {self.label}" if self.label[:1].isdigit() else f"line {self.number}"

    @property
    def continues(self) -> bool:
        """Whether it carries on the chain of the line before, as `= 2n` does."""
        return self.kind == "statement" and self.body.startswith(("=", "<", ">", "≤", "≥"))


def split_outside_brackets(text: str, separator: str) -> list[str]:
    """
    >>> split_outside_brackets("u = f(1, 2), v = 3", ",")
    ['u = f(1, 2)', 'v = 3']
    """
    pieces, depth, start = [], 0, 0
    for match in re.finditer(rf"(\"[^\"]*\")|([(\[{{])|([)\]}}])|{separator}", text):
        depth += bool(match[2]) - bool(match[3])
        if depth == 0 and not any(match.groups()[:3]):
            pieces.append(text[start : match.start()].strip())
            start = match.end()
    return [*pieces, text[start:].strip()]


def _line(number: int, raw: str) -> Line | None:
    text = re.sub(r"\s#.*|\s//.*", "", raw.replace("\xa0", " ").expandtabs(4)).rstrip()
    body = text.lstrip()
    if not body or body.startswith(("#", "%", "//", "--", "```")):
        return None
    written, indent, label = body, len(text) - len(body), ""
    if found := _LABEL.match(body):
        label, body = found[1] or found[2], body[found.end() :]
        indent += found.end() - len("1. ") if len(found[3]) > 1 else 0
    if (found := _NAMED_LABEL.match(body)) and not body.lower().startswith("case"):
        label, body = label or found[1].lower(), body[found.end() :]
    body = " ".join(body.replace("$", "").split()).rstrip(".,;:")
    while found := _CONNECTIVE.match(body):
        body = body[found.end() :]
    if not written.startswith("by ") and (found := _REASONS_FIRST.fullmatch(body)):
        body = f"{found[2]} by {found[1]}"
    line = Line(number, "statement", body, written, label, indent)
    for kind, pattern in _KEYWORDS:
        if found := pattern.fullmatch(body):
            line = replace(line, kind=kind, body=found[1])
            break
    if line.kind not in ("induction", "end") and (found := _REASONS.search(line.body)):
        line = replace(line, body=line.body[: found.start()].rstrip(" ,."), reasons=found[1] or found[2])
    if line.kind == "assume":
        line = replace(line, body=re.sub(r",? for (?:a )?contradiction$", "", line.body))
    if line.kind == "statement" and _CONTRADICTION.fullmatch(line.body):
        line = replace(line, body="false")
    return line if body else replace(line, kind="prose")


def _words(text: str, names: set[str]) -> list[str]:
    """The words of a text that belong to no formula."""
    found = re.findall(r"(?<![\w\\])([^\W\d_]{2,})(?![\w(\[=])", re.sub(r'"[^"]*"', "", text))
    return [w for w in found if w not in RESERVED and w not in names and w.lower() not in _FILLER]


def _is_prose(line: Line, names: set[str]) -> bool:
    if line.kind in ("end", "induction", "prose"):
        return line.kind == "prose" or (line.kind == "induction" and len(_words(line.body, names)) > 0)
    words = _words(line.body, names)
    if line.body in ("", "not"):
        return not line.label[:1].isdigit()
    if not line.label[:1].isdigit() and words and line.body.startswith(f"{words[0]} ") and words[0].istitle():
        return True
    has_sign = re.search(r"[=<>≤≥≠∈⊆]|\w\(", line.body) is not None
    return len(words) >= 2 or (len(words) == 1 and not has_sign and not is_function(words[0]))


def _introduced(lines: Iterable[Line]) -> Iterator[str]:
    for line in lines:
        yield from re.findall(rf"\bfor ({_NAME}) in\b", line.body)
        if line.kind == "let":
            yield from re.findall(rf"({_NAME})(?:\[.*?\])?\s*:?=", line.body)
        elif line.kind in ("take", "obtain"):
            yield from re.findall(rf"(?:^|, ?)({_NAME})(?=,| in | ∈ )", line.body)


def read_lines(text: str, names: Iterable[str] = ()) -> list[Line]:
    """The lines of a proof, without blank ones and comments. `names` are those that the theorem gives a meaning.

    >>> [(line.kind, line.body, line.reasons) for line in read_lines("We go on.\\n1. So n <= 2 by 3, trivial-bound.")]
    [('prose', 'We go on', ''), ('statement', 'n <= 2', '3, trivial-bound')]
    """
    PROOF_WIDTH.check(max(map(len, text.split("\n"))), "a line of this proof")
    lines = [line for number, raw in enumerate(text.split("\n"), 1) if (line := _line(number, raw))]
    known = {*names, *_introduced(lines)}
    found: list[Line] = []
    for line in lines:
        if not line.body and line.written.startswith("by ") and found and found[-1].kind in ("statement", "obtain"):
            # The reasons of a long line may stand below it.
            before = found.pop()
            reasons = ", ".join(filter(None, (before.reasons, line.reasons)))
            found.append(replace(before, reasons=reasons, written=f"{before.written}  {line.written}"))
        else:
            found.append(replace(line, kind="prose") if _is_prose(line, known) else line)
    return found
