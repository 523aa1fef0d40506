"""Valid nearest codewords, leaders, locators and Bezout pairs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from workbench.algebra.element import Element
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.language.choices.finding import RIGHT, WRONG, Finding, fault
from workbench.language.choices.registry import choice
from workbench.language.syntax import Call, String

_COMPLETE_METHODS = (String("nearest"), String("syndrome"), String("array"))


def _may_tie(call: Call) -> bool:
    """A bounded-distance method has one result, and so has a decoder that is told its leaders."""
    keywords = dict(call.keywords)
    method = call.arguments[2] if len(call.arguments) > 2 else keywords.get("method", _COMPLETE_METHODS[0])
    return method in _COMPLETE_METHODS and len(call.arguments) < 4 and not keywords.keys() & {"leaders", "erasures"}


@choice("decode", applies=_may_tie)
def _nearest_codeword(answer: Word | None, model: Word, arguments: Sequence[Any]) -> Finding:
    code, y = arguments[:2]
    if answer is None:
        return fault("Some codeword is nearest, even if it ties with another.")
    if len(answer) != len(y):
        return fault("Your word has length {{got}}, and it should have length {{n}}.", got=len(answer), n=len(y))
    if answer not in code:
        return fault("{{word}} is not a codeword.", word=answer)
    if answer.distance(y) > model.distance(y):
        template = "{{word}} is a codeword at distance {{d}} from {{y}}, but another is nearer."
        return fault(template, word=answer, d=answer.distance(y), y=y).revealing(
            "{{word}} is at distance {{d}}.", word=model, d=model.distance(y)
        )
    return RIGHT


@choice("coset_leader")
@choice("error_pattern", applies=_may_tie)
def _leader(answer: Word | None, model: Word, arguments: Sequence[Any]) -> Finding:
    code, y = arguments[:2]
    if answer is None or len(answer) != len(y) or y - answer not in code:
        return fault("Your word is not in the coset of {{y}}: their difference is not a codeword.", y=y)
    return RIGHT if answer.weight <= model.weight else too_heavy(answer, model)


def too_heavy(leader: Word, lighter: Word) -> Finding:
    finding = fault("{{word}} is not of least weight in its coset.", slip="leader-not-least", word=leader)
    return finding.revealing("{{word}} is in the same coset as {{leader}} and is lighter.", word=lighter, leader=leader)


def scalar_between(answer: Any, model: Any) -> Element | None:
    """The c other than 0 with answer = c model, for polynomials, words, matrices, or lists of them all with one c."""
    given, right = _labels(answer), _labels(model)
    if [len(row) for row in given] != [len(row) for row in right]:
        return None
    field = (model[0] if isinstance(model, list | tuple) else model).field
    pairs = [pair for rows in zip(given, right, strict=True) for pair in zip(*rows, strict=True)]
    c = next((field.div(b, d) for b, d in pairs if d), 1)
    return Element(field, c) if c and all(b == field.mul(c, d) for b, d in pairs) else None


def _labels(value: Any) -> list[tuple[int, ...]]:
    if isinstance(value, list | tuple):
        return [row for item in value for row in _labels(item)]
    if isinstance(value, Matrix):
        return list(value.rows)
    return [value.coefficients if isinstance(value, Polynomial) else value.labels]


@choice("error_evaluator", scaled_with="error_locator")
@choice("error_locator", scaled_with="error_evaluator")
def _key_equation(answer: Any, model: Any, arguments: Sequence[Any]) -> Finding:
    return up_to_scalar(answer, model)


def up_to_scalar(answer: Any, model: Any) -> Finding:
    if answer is None or model is None:
        return RIGHT if answer is model else WRONG
    if scalar_between(answer, model) is not None:
        return RIGHT
    if isinstance(model, list) and len(answer) == len(model) and all(map(scalar_between, answer, model)):
        return fault("Each is right up to a scalar, but they need one and the same scalar.").worth(1, 2)
    return fault("This is not the right value, nor a non-zero multiple of it.")


@choice("bezout")
def _bezout(answer: Sequence[Any], model: Sequence[Any], arguments: Sequence[Any]) -> Finding:
    f, g = arguments[:2]
    if len(answer) != 2:
        return fault("Two values are needed, U and V.")
    total = answer[0] * f + answer[1] * g
    if total == model[0] * f + model[1] * g:
        return RIGHT
    return fault("With your values $Uf + Vg = {{total}}$, which is not the greatest common divisor.", total=total)
