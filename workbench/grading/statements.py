"""The lines of an answer, joined into statements, and the prose around the values in them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from workbench.grading.sheet import Line
from workbench.notation.brackets import Piece, split
from workbench.notation.spelled import SPELLED, in_digits

EQUALS = r"(?<![<>!])(?::?=+(?!>)|[≈≡])"
_ALIGNMENT = re.compile(
    r"\\(?:begin|end) ?\{(?:align|aligned|equation|gather|eqnarray|split|center)\*?\}"
    r"|&(?= *(?:=|\\approx))"
)
_BULLET = re.compile(r"\s*(?:[-*•]|\d{1,3}[.)]|\\item)\s+")
_BLANK = re.compile(r"[\s$]*(?:\\[\[\]][\s$]*)?")
_RULE = re.compile(r"\s*[-=_*─]{4,}\s*")
_MATHEMATICS = "alpha|omega|matrix|vector|binom|binomial|choose|frac|sqrt|sum|log|floor|ceil|min|max|mod|exp|true|false"
_PROSE = re.compile(rf"(?<![\\\w{{])(?!(?:{_MATHEMATICS}|[awxyzp]+)\b)[^\W\d_]{{3,}}(?![\w(])", re.IGNORECASE)
_CHECK = re.compile(
    r"[\s(]*(?:(?:as a |to |sanity |we |let's )?(?i:check|verify|verification|indeed|note|remark)\b"
    r"(?! matrix| polynomial| sums?)"
    r"|\$?[A-Z] ?(?:\*|\\cdot)? ?[A-Zc]\^\{?(?:T|t|\\top)\}? ?=)"
)
_LEAD_IN = re.compile(
    r"\b(?:is|are|be|get|gets|gives?|giving|yields|equals|obtain|have|has|so|thus|hence|therefore|then|answer"
    r"|result|take|it's|to|as|namely|about|approximately|roughly|e\.g\.|example|instance|donc|est)(?!\w)[,:]?"
    r"|:(?!=)|=>|(?<!<)->|∴|\\therefore|\\implies",
    re.IGNORECASE,
)
_REMARK = re.compile(
    r"(?<=\S)[,;]? +(?:because|since|as (?:required|expected|the|it|there|all|every|no|shown)"
    r"|which|where|with|at distance|car|by (?=[A-Za-z]{3}))\b|(?<=[\d)\]]), (?:the |an? |one )?errors? (?:in|at|of)\b"
    r"|(?<=[\d)\]]) ?!= ?0$"
    r"|(?<=\S) +\((?!alpha|omega|mod\b)(?:[A-Za-z]{2,} |[A-Za-z]{4,}\)|\d+ [a-z]{4})"
    r"|(?<=\S) +(?:#|--|//) |\s{0,9}[✓✔∎□]|(?<=\S) +(?:over|in) +(?:G?F|Z)[_(\d][\w^(){}]*(?:\[\w\])?$|;$"
    r"|(?<=[\d)\]%]),? +(?:\(\w+ ?= ?[\w./]+\)$)"
    r"|(?<=[\d)\]%]),? +(?:for|when|if|as|at|using|given|assuming) (?=[^=]{1,40}=)"
    r"(?!.{0,200}(?:=>|\b(?:so|hence|thus|therefore|then|is|get|gives?)\b))"
)
_DOUBT = re.compile(
    r"\b(?:not|no|never|cannot|nor|neither|at least|at most|than"
    r"|from|between|unless|except|fails?|unable)\b|n't\b",
    re.IGNORECASE,
)
_CHANGES_VALUE = re.compile(
    r"(?:\b(?:minus|negative|twice|double|half|square|root|inverse|dual|transposed?|reversed?|reciprocal|complement"
    r"|multiples?|powers?|punctured|shortened|extended|but|over|under|above|below|exceeds|up to|close to)"
    rf"(?: of| code of)?(?: the)?|^\W*(?:\d+|{SPELLED}) to)\s*$",
    re.IGNORECASE,
)
_ARITHMETIC = re.compile(
    rf"{SPELLED}|\b(?:plus|minus|times|divided|twice|percent|cent|dozens?|hundreds?|thousands?|[mb]illions?|half|halves"
    r"|(?:third|quarter|(?:four|fif|six|seven|eigh|nin|ten|hundred|thousand)th)s?|squared|cubed|factorial)\b",
    re.IGNORECASE,
)
_NO_UNIT = re.compile(r"(?i)\b(?:transposed?|reversed|backwards|more|less|fewer|wrong|incorrect|false|[kmg]i?b)\b")
_COUNTED = (
    r"(?:(?:bit |symbol |single )?errors?|erasures?|bits?|symbols?|(?:code ?)?words?|cosets?|codes?|rows?|columns?)"
)
_COUNT_IN_WORDS = re.compile(
    rf"(?:^|(?<=[=:] )|(?<=\b(?:is|so|to) )|(?<=\b(?:are|has) )|(?<=ects )|(?<=ect )|(?<=most ))"
    rf"(?:({SPELLED})(?= {_COUNTED}\b|-error|\.?$)|(a single|no)(?= {_COUNTED}\.?$)|^(none)(?=\.?$))",
    re.IGNORECASE,
)
_QUALIFIERS = re.compile(
    r"(?i)\b(?:up to|at most) (?=\d+ (?:\w+ )?(?:errors?|erasures?)\b)|\bapprox\.? |(?<=\d)-error[- ]\w+(?: code)?$"
    r"|(?<=[\d%]),? \(?(?:(?:rounded |correct )?to )?\d{1,2} ?"
    r"(?:[sd]\.? ?[fp]|sig\w*\.? (?:fig|dig)\w*|decimal\w*(?: places?)?)"
    rf"\.?\)?$|(?<=\d) ?{_COUNTED}(?:/[a-z]{{3,}})?$"
)
_OPENING_WORDS = re.compile(
    rf"\s*(?:(?!(?:{_MATHEMATICS})\b)(?:[A-Za-z]{{3,}}|[Ii]t|[Ww]e|of|in|up|[A-Z](?= can | corrects | detects ))\s+)+"
)
_DESCRIPTION = re.compile(
    r"(?<=[\w)\]}])(?: is(?= the | an? | near| clos)|(?:,| -|\.)(?= (?i:the|e\.g\.|for example) ))"
)
_GUESS = "maybe|perhaps|possibly|alternatively|(?:could|might|may)(?: also)? be"
_SECOND_GUESS = re.compile(rf"^\W*(?:or|ou)\b|\b(?:{_GUESS})\W+\d", re.IGNORECASE)
ALTERNATIVE = re.compile(r"\b(?:or|ou|either|maybe|perhaps|possibly|alternatively)\b|±|\\pm\b", re.IGNORECASE)
APPROXIMATION = re.compile(r"(?<=[\w)}])\s{0,40}(?:≈|\\approx|= ?[-\d.e]+ (?:for|at|when) \w ?=).*", re.DOTALL)


def is_blank(text: str) -> bool:
    return _BLANK.fullmatch(text) is not None


def has_prose(text: str) -> bool:
    return _PROSE.search(text) is not None


def _depth(text: str) -> int:
    return sum(map(text.count, ("(", "[", "{", "\\begin"))) - sum(map(text.count, (")", "]", "}", "\\end")))


def _continues(before: str, text: str, is_last: bool) -> bool:
    start = text.lstrip(" \t$")
    return (
        before.rstrip(" \t$").endswith(("+", "*", "=", " -", "\\cdot", " or"))
        or (start.startswith(("=", "+ ", "≈", "\\approx", "* ", "\\cdot")) and not start.startswith(("=>", "==")))
        or (is_last and start.startswith("- ") and not has_prose(start) and ("+" in before or " - " in before))
    )


def _without_alignment(lines: Sequence[Line]) -> list[Line]:
    if not any(_ALIGNMENT.search(line.text) for line in lines):
        return [Line(line.number, "" if is_blank(line.text) else line.text) for line in lines]
    kept = [Line(line.number, _ALIGNMENT.sub("", line.text)) for line in lines]
    has_matrix = any("\\begin" in line.text for line in kept)
    return _without_alignment([Line(n, text if has_matrix else text.rstrip().removesuffix("\\\\")) for n, text in kept])


def statements(lines: Sequence[Line], *, arithmetic: bool = True) -> list[Line]:
    """Lines joined while a bracket is open and, with `arithmetic`, while a sum or a chain runs on.

    A statement has the number of its first line, and keeps its line ends. Blank lines stay, as empty statements.

    >>> statements([Line(1, "M = 2^4"), Line(2, "  = 16")])
    [Line(number=1, text='M = 2^4\\n  = 16')]
    """
    lines = _without_alignment(lines)
    if closing := next((line for line in reversed(lines) if line.text), None):
        lines = [Line(line.number, "") if line is closing and _RULE.fullmatch(line.text) else line for line in lines]
    depths = [_depth(line.text) for line in lines]
    # A bracket that nothing closes is a typing slip, and must not swallow the lines after it.
    lowest_ahead = [0] * (len(lines) + 1)
    for i in reversed(range(len(lines))):
        lowest_ahead[i] = min(0, depths[i] + lowest_ahead[i + 1])
    last = max((i for i, line in enumerate(lines) if line.text), default=0)
    groups: list[list[Line]] = []
    depth = 0
    for i, line in enumerate(lines):
        before = groups[-1][-1].text if groups else ""
        if (depth > 0 >= depth + lowest_ahead[i]) or (
            arithmetic and before and line.text and _continues(before, line.text, i == last)
        ):
            groups[-1].append(line)
            depth += depths[i]
        else:
            groups.append([line])
            depth = depths[i]
    return [joined(group) for group in groups]


def without_bullets(lines: Sequence[Line]) -> Sequence[Line]:
    """The lines without their dashes or numbers, if they are a list in which every line has one."""
    filled = [line for line in lines if line.text.strip()]
    if len(filled) < 2 or not all(_BULLET.match(line.text) for line in filled):
        return lines
    return [Line(number, _BULLET.sub("", text, count=1)) for number, text in lines]


def joined(lines: Sequence[Line]) -> Line:
    """Lines or statements as one text, in which each is as far down as on the sheet."""
    texts, number = list[str](), lines[0].number
    for line in lines:
        texts.append("\n" * max(line.number - number, bool(texts)) + line.text)
        number = line.number + line.text.count("\n")
    return Line(lines[0].number, "".join(texts))


def before_checks(lines: Sequence[Line]) -> Sequence[Line]:
    """The lines before the student starts to check an answer, since a check's last value is not the answer."""
    has_value = False
    for i, line in enumerate(lines):
        if (
            has_value
            and _CHECK.match(line.text)
            and not any(
                re.match(r"\W*(?i:answer|so|hence|thus|therefore)\b.*\d", later.text) for later in lines[i + 1 :]
            )
        ):
            return lines[:i]
        has_value = has_value or any(map(str.isdigit, line.text))
    return lines


def without_remark(text: str) -> str:
    """Clean text without a closing remark: `3, since ...` or `0111 (one error)`. A second guess is no remark."""
    remark = _REMARK.search(text)
    if not remark or _SECOND_GUESS.search(text[remark.start() :][:200]):
        return text
    return text if _LEAD_IN.fullmatch(text[: remark.start()].strip(" ,")) else text[: remark.start()]


def without_lead_in(text: str) -> str:
    """Clean text without the words that lead up to its value, unless they deny it or change it.

    >>> without_lead_in("so the distance is 3"), without_lead_in("it cannot be 3")
    ('3', 'it cannot be 3')
    """
    lead_ins = [match for match in _LEAD_IN.finditer(text) if not _depth(text[: match.start()])][:50]
    start = lead_ins[-1].end() if lead_ins else 0
    words = _OPENING_WORDS.match(text[start:])
    if words and (_ARITHMETIC.search(words[0]) or text[start + words.end() :].strip() == "one"):
        return text
    start += words.end() if words else 0
    clause = re.split(r"[,;.]|\b(?:so|hence|thus|therefore)\b", text[:start].rstrip(",: "))[-1]
    return text if _DOUBT.search(clause) or _CHANGES_VALUE.search(text[:start][-60:]) else text[start:].strip()


def opening_value(text: str) -> tuple[str, bool] | None:
    """What stands before a description, as in `11101 is the nearest codeword`, and whether it is surely the answer."""
    cut = _DESCRIPTION.search(text)
    if not cut or any(words.search(text) for words in (_DOUBT, ALTERNATIVE)):
        return None
    rest = text[cut.end() :]
    return text[: cut.start()], not (re.search(r"\d", rest) or _ARITHMETIC.search(rest) or _NO_UNIT.search(rest))


def without_unit(text: str) -> str:
    """Clean text without the noun after a value, as in `3 errors`."""
    unit = re.search(r"(?<=[\d)\]}%])(?: +[A-Za-z]{2,}){1,4}(?:(?<= in| of) [A-Z])?$", text)
    is_unit = (
        unit and has_prose(unit[0]) and not any(words.search(unit[0]) for words in (_DOUBT, _ARITHMETIC, _NO_UNIT))
    )
    return text[: unit.start()] if unit and is_unit else text


def without_qualifiers(text: str) -> str:
    """Clean text about a number, without words such as `to 3 decimal places`, or the `up to` of `up to 3 errors`."""
    return _QUALIFIERS.sub("", re.sub(r"(?<=\d) ?per ?cent$", "%", text))


def counts_in_digits(text: str) -> str:
    """A line with the counts that it states in digits. The `one` of `the lightest one` is not such a count.

    >>> counts_in_digits("so it corrects two errors")
    'so it corrects 2 errors'
    """
    return _COUNT_IN_WORDS.sub(lambda said: in_digits(said[1]) if said[1] else str(int(" " in said[0])), text.strip())


def clauses(statement: Piece) -> Iterator[Piece]:
    """The separate claims in a clean statement such as `n = 7, k = 4, so n - k = 3`."""
    named = r"(?:[,;.]\s+|\s+and\s+)(?=[^=,;]{1,30}=)"
    yield from split(statement, rf"{named}|,?\s{{0,9}}(?:\b(?:so|hence|thus|therefore|then)\b|=>)")
