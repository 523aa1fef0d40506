"""The usual slips. One is named only if undoing it gives a right answer, or if making it gives the student's."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import product
from math import prod
from typing import Any, TypeAlias

from workbench.algebra.element import Element
from workbench.algebra.elimination import null_space, rank
from workbench.algebra.factorisation import Factorisation
from workbench.algebra.field import PrimeField
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.codes.encoding import message_in
from workbench.codes.linear import LinearCode
from workbench.errors import WorkbenchError
from workbench.grading.exercise import substituted
from workbench.grading.question import Question
from workbench.language.choices.codes import as_rows
from workbench.language.syntax import Binary, Call
from workbench.language.values import is_symbolic

SLIPS = {
    "other-end": "The coefficients or positions are counted from the other end.",
    "from-zero": "The positions are counted from 0; they count from 1.",
    "transposed": "The matrix is transposed.",
    "generator-for-check": "This is a generator matrix, where a check matrix is asked for.",
    "check-for-generator": "This is a check matrix, where a generator matrix is asked for.",
    "sign-lost": "The minus sign in $[-A^T \\mid I]$ is lost.",
    "too-few-rows": "Every row is orthogonal to the code, but a check matrix needs $n - k$ independent rows.",
    "not-reduced": "The arithmetic is not reduced mod $p$.",
    "not-reduced-mod-g": "The polynomial is not reduced modulo the divisor.",
    "integers-mod-q": "This is arithmetic in the integers mod $q$, which are not the field with $q$ elements.",
    "x-y-swapped": "$x$ and $y$ are swapped: a word of weight $w$ gives $x^{n-w} y^w$.",
    "lightest-row": "This is the weight of the lightest row of $G$, but a combination of rows can be lighter.",
    "ceiling-for-floor": "This is rounded up, where it must be rounded down.",
    "size-for-dimension": "This is the number of words, $q^k$, where the dimension $k$ is asked for.",
    "factor-reducible": "A factor can be factored further.",
    "repeated-factor-lost": "A repeated factor is lost.",
    "shifts-without-sums": "These are only the generators or their shifts; their sums and multiples are codewords too.",
    "leader-not-least": "A leader must have the least weight in its coset.",
    "error-for-codeword": "This is the error, where the codeword is asked for.",
    "message-for-codeword": "This is the message, where the codeword is asked for.",
    "error-added": "The error is added, where it must be subtracted.",
    "unfinished": "The answer must be a finished value.",
    "copied": "This is the question copied back.",
}

IsRight: TypeAlias = Callable[[Any], bool]
Suspects: TypeAlias = Iterator[tuple[str, bool]]


def _matrix(question: Question, answer: Matrix, is_right: IsRight) -> Suspects:
    yield "transposed", is_right(answer.transpose())
    if question.function == "check_matrix":
        code = question.arguments[0]
        yield "generator-for-check", answer.width == code.length and LinearCode(answer) == code
        signs = [answer.field.neg(1) if j in code.pivots else 1 for j in range(answer.width)]
        negated = (tuple(map(answer.field.mul, signs, row)) for row in answer.rows)
        yield "sign-lost", is_right(Matrix(answer.field, negated, answer.width))
        if answer.field.m > 1 and answer.width == code.length and rank(answer) == code.redundancy:
            rows = product(answer.rows, code.generator_matrix.rows)
            yield "integers-mod-q", not any(PrimeField(answer.field.q).dot(u, v) for u, v in rows)
    if question.function == "generator_matrix":
        yield "check-for-generator", is_right(as_rows(null_space(answer)))
    yield "other-end", is_right(answer.select_columns(range(answer.width)[::-1]))


def _word(question: Question, answer: Word, is_right: IsRight) -> Suspects:
    if question.function == "decode" and question.model is not None:
        code, y = question.arguments[:2]
        if len(answer) == len(y):
            yield "error-for-codeword", is_right(y - answer)
            yield "error-added", is_right(y - (answer - y))
        if code.linear is not None and len(answer) == code.dimension:
            messages = (message_in(code.linear, question.model, systematic) for systematic in (False, True))
            yield "message-for-codeword", answer in messages
    if isinstance(question.node, Binary) and question.node.operator == "-":
        yield "error-added", answer == question.evaluate(Binary("+", question.node.left, question.node.right))
    yield "other-end", question.part.accept is None and is_right(Word(answer.alphabet, answer.labels[::-1]))


def _polynomial(question: Question, answer: Polynomial, is_right: IsRight) -> Suspects:
    moduli = [step.text.values["divisor"] for step in question.steps_of_kind("division")]
    moduli += question.arguments[1:2] if question.function == "inverse_modulo" else []
    yield "not-reduced-mod-g", any(is_right(answer % modulus) for modulus in moduli)  # type: ignore[operator]
    lengths = {answer.degree + 1, *(len(word) for word in question.data.values() if isinstance(word, Word))}
    for n in (n for n in lengths if n > answer.degree):
        yield "other-end", is_right(Polynomial.from_word(answer.to_word(n, False), True))


def _code_in(question: Question) -> Code | None:
    return next((value for value in question.arguments if isinstance(value, Code)), None)


def _number(question: Question, answer: int, is_right: IsRight) -> Suspects:
    code = _code_in(question)
    if question.function == "minimum_distance" and code and code.linear:
        yield "lightest-row", answer == min(row.weight for row in code.linear.generator_matrix)
    if question.function == "dimension" and code:
        yield "size-for-dimension", answer == code.size
    if question.function == "errors_corrected" and code:
        yield "ceiling-for-floor", answer == code.minimum_distance() // 2
    floors = [node for node in question.node.walk() if isinstance(node, Call) and node.name == "floor"]
    if floors:
        rounded_up = substituted(question.node, {node: Call("ceil", node.arguments) for node in floors})
        yield "ceiling-for-floor", answer == question.evaluate(rounded_up)
    yield from _positions(question, [answer], lambda positions: is_right(positions[0]))


def _positions(question: Question, answer: list[int], is_right: IsRight) -> Suspects:
    called = {node.name for node in question.node.walk() if isinstance(node, Call)}
    if called & {"error_positions", "support"} or "position" in question.part.ask:
        yield "from-zero", is_right([j + 1 for j in answer])
        for n in {len(word) for word in question.data.values() if isinstance(word, Word)}:
            yield "other-end", is_right([n + 1 - j for j in answer]) or is_right([n - j for j in answer])


def _set(question: Question, answer: frozenset[Any], is_right: IsRight) -> Suspects:
    if all(isinstance(item, int) for item in answer):
        yield from _positions(question, list(answer), lambda positions: is_right(frozenset(positions)))
    elif all(isinstance(item, Word) for item in answer):
        code = _code_in(question)
        if question.function == "codewords" and code and code.linear and code.size <= 4096:
            rows = code.linear.generator_matrix
            shifts = {Word(row.alphabet, row.labels[j:] + row.labels[:j]) for row in rows for j in range(len(row))}
            listed = {word for word in answer if word.weight}
            yield "shifts-without-sums", set(rows) <= listed <= shifts and answer < question.model
            ring = Matrix(PrimeField(code.alphabet.q), rows.rows, rows.width)
            spanned = {ring.combine(u) for u in product(range(code.alphabet.q), repeat=rows.height)}
            yield "integers-mod-q", {word.labels for word in answer} == spanned
        yield "other-end", is_right(frozenset(Word(word.alphabet, word.labels[::-1]) for word in answer))


def _labels_mod_q(question: Question, ring: PrimeField) -> Any:
    """The answer's labels if the question's own operation is done in the integers mod q."""
    node = question.node
    if isinstance(node, Binary) and node.operator in ("+", "-", "*"):
        left, right = (_over(ring, question.evaluate(side)) for side in (node.left, node.right))
        return _labels(left + right if node.operator == "+" else left - right if node.operator == "-" else left * right)
    if question.function in ("encode", "syndrome", "dot", "evaluate"):
        first, second = (_over(ring, value) for value in question.arguments[:2])
        if isinstance(first, LinearCode):
            first = _over(ring, first.generator_matrix if question.function == "encode" else first.check_matrix)
        method = {"syndrome": "apply", "evaluate": "__call__"}.get(question.function, question.function)
        return _labels(getattr(first, method)(second))
    return None


def _over(ring: PrimeField, value: Any) -> Any:
    if isinstance(value, Matrix):
        return Matrix(ring, value.rows, value.width)
    if isinstance(value, Element):
        return Element(ring, value.label)
    return type(value)(ring, _labels(value)) if isinstance(value, Word | Polynomial) else value


def _labels(value: Any) -> Any:
    names = ("label", "labels", "coefficients", "rows")
    return next((getattr(value, name) for name in names if hasattr(value, name)), None)


def _arithmetic(question: Question, answer: Any, is_right: IsRight) -> Suspects:
    if question.exercise.field.m > 1:
        # The operands may be of kinds that have no such arithmetic.
        with suppress(TypeError, AttributeError, WorkbenchError):
            yield "integers-mod-q", _labels(answer) == _labels_mod_q(question, PrimeField(question.exercise.field.q))


def _factors(question: Question, answer: Factorisation, is_right: IsRight) -> Suspects:
    ring, degree = PrimeField(answer.field.q), question.model.product().degree
    if answer.field.m > 1 and sum(f.degree * power for f, power in answer.factors) == degree:
        total = prod((_over(ring, factor) for factor in answer), start=Polynomial(ring, (1,)))
        yield "integers-mod-q", total == Polynomial.cyclic_modulus(ring, degree)


def _list(question: Question, answer: list[Any], is_right: IsRight) -> Suspects:
    if question.function in ("weight_distribution", "error_values"):
        yield "other-end", is_right(answer[::-1])
    if question.function == "parameters" and (code := question.arguments[0].linear):
        yield "lightest-row", answer[2] == min(row.weight for row in code.generator_matrix) != question.model[2]


def _formula(question: Question, answer: Any, is_right: IsRight) -> Suspects:
    if is_symbolic(answer):
        from workbench.language.symbols import substitute, symbol

        x, y = symbol("x"), symbol("y")
        yield "x-y-swapped", answer.has(x, y) and is_right(substitute(answer, {x: y, y: x}))


_SUSPECTS: tuple[tuple[Any, Callable[[Question, Any, IsRight], Suspects]], ...] = (
    (Element | Word | Polynomial | Matrix, _arithmetic),
    (Matrix, _matrix),
    (Word, _word),
    (Polynomial, _polynomial),
    (Factorisation, _factors),
    (frozenset, _set),
    (list, _list),
    (int, _number),
    (object, _formula),
)


def slip_in(question: Question, answer: Any, is_right: IsRight) -> str | None:
    """The name of the first slip that explains a wrong answer."""
    for kind, suspects in _SUSPECTS:
        if isinstance(answer, kind) and not isinstance(answer, bool):
            with suppress(WorkbenchError):
                if slip := next((name for name, fits in suspects(question, answer, is_right) if fits), None):
                    return slip
    return None
