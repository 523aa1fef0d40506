"""From Unicode, LaTeX and Markdown to one plain spelling. Every line stays where it was, so errors can name it."""

from __future__ import annotations

import re
import unicodedata

from workbench.errors import ReadError
from workbench.limits.notation import ANSWER_LENGTH
from workbench.notation.brackets import check_nesting
from workbench.notation.guard import spend


def _spellings(table: dict[str, str]) -> dict[str, str]:
    return {spelling: plain for plain, spellings in table.items() for spelling in spellings.split()}


_CHARACTERS = str.maketrans(
    _spellings(
        {
            "-": "− – — ‐ ‑ ‒ ― ﹣",
            "*": "· ⋅ × ∗ • ∙",
            "/": "÷ ⁄ ∕",
            "+": "⊕",
            "'": "‘ ’ ′ ´",
            "|": "│ ∣ ┃ ⎜ ⎟ ⎢ ⎥ ⎛ ⎞ ⎝ ⎠ ⎡ ⎤ ⎣ ⎦",
            "<=": "≤ ⩽",
            ">=": "≥ ⩾",
            "!=": "≠",
            "->": "→ ⟶ ↦ ⇒ ⟹",
            "<-": "← ⟵",
            "<->": "↔ ⟷ ⇔ ⇄ ⇆",
            "~": "∼",
            "≈": "≃ ≅",
            "...": "… ⋯",
            "{}": "∅ Ø",
            " sum": "∑",
            " sqrt ": "√",
            "^T": "ᵀ",
            "T": "⊤",
            "": '` " “ ” „ « » \u200b \u200c \u200d \u2060 \ufeff \u00ad \u200e \u200f',
        }
    )
    | {"\r": "\n", "\f": " ", "\v": " ", "\x85": " ", "\u2028": " ", "\u2029": " ", "$": ""}
)
_COMMANDS = _spellings(
    {
        "": "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr middle displaystyle textstyle limits"
        " ! ( ) [ ] hline toprule midrule bottomrule rm bf",
        " ": ", ; : quad qquad enspace thinspace",
        "*": "cdot times ast",
        "/": "div",
        "+": "oplus",
        "{": "{ lbrace",
        "}": "} rbrace",
        "[": "lbrack",
        "]": "rbrack",
        "%": "%",
        "_": "_",
        "|": "| mid vert lvert rvert vline",
        "α": "alpha",
        "ω": "omega",
        "T": "top intercal",
        "⊥": "perp bot",
        "<=": "le leq leqslant",
        ">=": "ge geq geqslant",
        "!=": "ne neq",
        "<": "lt",
        ">": "gt",
        "≈": "approx simeq",
        "≡": "equiv",
        "∈": "in",
        "~": "sim",
        "->": "to rightarrow longrightarrow mapsto Rightarrow xrightarrow",
        "<-": "gets leftarrow longleftarrow",
        "<->": "leftrightarrow longleftrightarrow Leftrightarrow",
        "...": "dots ldots cdots",
        "{}": "emptyset varnothing",
        "⌊": "lfloor",
        "⌋": "rfloor",
        "⌈": "lceil",
        "⌉": "rceil",
        " mod ": "mod bmod pmod",
        " and ": "land wedge",
        " or ": "lor vee",
        " choose ": "choose",
        r"\frac": "dfrac tfrac cfrac",
        r"\binom": "dbinom tbinom",
    }
) | {name: f" {name}" for name in ("log", "ln", "sum", "sqrt", "min", "max")}
_COMMANDS |= {" ": " ", "\n": "\n", "cr": "\\\\", "delta": "δ", "epsilon": "ε", "varepsilon": "ε", "lambda": "λ"}

_COMMAND = re.compile(r"\\(?:(?:left|right)\.|hspace\{[^{}]{0,20}\}|\\\[\d[\d.]{0,4}[a-z]{2}\]|([A-Za-z]+|.))", re.S)
_STYLE = re.compile(
    r"\\(?:boxed|fbox|underline|vec|bm|boldsymbol|operatorname|mbox|math(?:bf|rm|tt|it|sf|bb|cal)|text(?:bf|tt|it|rm)?)"
    r" ?\{|\\.|[{}]"
)
_ENVIRONMENT = re.compile(
    r"\\(begin) ?\{(?:array|tabular)\} ?(?:\{(?:[lcr|: ]|[@*p]\{[^{}]{0,9}\}(?:\{[lcr|]{1,9}\})?){0,600}\})?"
    r"|\\(begin|end) ?\{(?:[pbBv]?(?:small)?matrix\*?|array|tabular)\}(?:\[[lcr|]{1,99}\])?"
)
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵏᵐʳᵗᵈʲ", "0123456789+-()nikmrtdj", strict=True))
_LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉ᵢₙₖₘ", "0123456789inkm", strict=True))
_SCRIPT = re.compile(f"([{''.join(_RAISED)}]+)|[{''.join(_LOWERED)}]+")
_GREEK = re.compile(r"alpha|omega")
_NAME = re.compile(
    r"""\s{0,200} (?P<before>(?:[^\W\d_]\ ?[-+*\ ]\ ?){0,3})              # y - e, H y^T
    (?: \|[^|=\n]{1,20}\| | \[n,\ ?k(?:,\ ?d)?\](?:_q)? | \(n,\ ?M,\ ?d\)(?:_q)?
      | (?: \\[A-Za-z]{1,12}(?:\{\w{1,9}\})?\w{0,9} | [^\W\d]\w{0,30} )    # G, \hat{c}
        (?: (?<=_)\{(?:[^{}=\n]|\{[^{}=\n]{1,9}\}){1,30}\} )? '{0,3}
        (?: \^(?: (?P<transposed>[Tt]|\{[Tt]\}) | [⊥*] | \{[⊥*]\} ) )?
        (?: \ ?\((?:[^()=\n]|\([^()=\n]{1,20}\)){1,40}\) )?                # W(x, y)
    ) [ \t&]{0,40} (?: :?=(?![=>]) | ≈ | ≡ )""",
    re.VERBOSE,
)


def clean(text: str) -> str:
    r"""The plain spelling of some text, without what is around it.

    >>> clean(r"$\boxed{3\cdot x² − \alpha}$.")
    '3* x^{2} - α'
    """
    ANSWER_LENGTH.check(len(text), "this answer")
    if text.isascii() and text.isdigit():
        return text
    spend(5 + len(text) // 10)
    text = text.replace("\r\n", "\n").replace("\\$", "")
    if "```" in text:
        text = re.sub(r"```[a-z]{1,10}(?=\n)", "", text)
    text = text.translate(_CHARACTERS)
    if not text.isascii():
        text = _SCRIPT.sub(_script, text)
        text = text.translate({ord(c): _plain_character(c) for c in set(text) if not c.isascii()})
    if "\\" in text:
        spend(text.count("\\") * 3)
        text = _ENVIRONMENT.sub(lambda match: ")" if match[2] == "end" else "(", _without_styles(text))
        text = _COMMAND.sub(_command, text)
    text = _GREEK.sub(lambda match: "α" if match[0] == "alpha" else "ω", text).replace("{,}", ",")
    check_nesting(text)
    return _without_surroundings(text)


def _script(match: re.Match[str]) -> str:
    mark, table = ("^", _RAISED) if match[1] else ("_", _LOWERED)
    return f"{mark}{{{''.join(table[c] for c in match[0])}}}"


def _plain_character(character: str) -> str:
    plain = unicodedata.normalize("NFKC", character)
    if "⁄" in plain:
        return r"\frac{{{}}}{{{}}}".format(*plain.split("⁄"))
    if character.isdecimal():
        return str(int(character))
    # A raised or circled character that is not listed must not pass for an ordinary one.
    harmless = unicodedata.decomposition(character).startswith(("<font>", "<wide>")) or plain == " "
    return plain if harmless else "\ufffd" if character.isdigit() else character


def _command(match: re.Match[str]) -> str:
    if match[1] is None:
        return "\\\\" if match[0].startswith("\\\\") else " "
    return _COMMANDS.get(match[1], match[0])


def _without_styles(text: str) -> str:
    dropped: list[bool] = []

    def replace(match: re.Match[str]) -> str:
        token = match[0]
        if token == "}":
            return "" if dropped and dropped.pop() else token
        if len(token) == 2:
            return token
        # After ^ or _ the braces also group.
        dropped.append(token != "{" and text[match.start() - 1 : match.start()] not in ("^", "_"))
        return "" if dropped[-1] else "{"

    spend(text.count("{") * 2)
    return _STYLE.sub(replace, text)


def _without_surroundings(text: str) -> str:
    text = text.rstrip()
    if text.endswith(".") and not text.endswith(".."):
        text = text[:-1].rstrip()
    body = text.lstrip()
    for mark in ("**", "*", "_", "'"):
        if len(body) > 2 * len(mark) and body.startswith(mark) and body.endswith(mark) and body.count(mark) == 2:
            return text[: -len(body)] + _without_surroundings(body[len(mark) : -len(mark)])
    return text


def split_name(text: str) -> tuple[str, bool]:
    """Clean text without a `g(x) =` in front, and whether that name was a transpose, as in `H^T =`."""
    match = _NAME.match(text)
    if match is None:
        return text, False
    return "\n" * match[0].count("\n") + text[match.end() :], bool(match["transposed"] and not match["before"])


def value_text(text: str, wanted: str) -> str:
    """The clean text of one value, which must not be blank."""
    text = split_name(clean(text))[0].removesuffix(",")
    if not text.strip():
        raise ReadError(f"nothing is written where {wanted} is expected")
    return text


def without_modulus(text: str, p: int) -> str:
    """Clean text without a closing remark `(mod p)`."""
    match = re.search(r"(\( ?)?mod {0,3}[({]?(\d{1,40})[)}]?(?(1) ?\))$", text) if "mod" in text else None
    return text[: match.start()].rstrip() if match and int(match[2]) == p else text
