"""Valid generator matrices, check matrices, lightest words and equivalences."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from workbench.algebra.elimination import rank
from workbench.algebra.matrix import Matrix
from workbench.algebra.word import Word
from workbench.codes.code import Code, code_of_words
from workbench.codes.cyclic import CyclicCode
from workbench.codes.equivalence import MonomialMap, find_equivalence
from workbench.codes.linear import LinearCode
from workbench.conventions import conventions
from workbench.language.choices.finding import RIGHT, Finding, fault
from workbench.language.choices.registry import choice


def as_rows(generator: Matrix) -> Matrix:
    """A generator matrix with its codewords as rows, from the conventions in force."""
    return generator.transpose() if conventions().columns else generator


CODE_OF: Mapping[str, Callable[[Any, Code], Code]] = {
    "generator_matrix": lambda answer, like: LinearCode(as_rows(answer)),
    "standard_form": lambda answer, like: LinearCode(as_rows(answer)),
    "check_matrix": lambda answer, like: LinearCode.from_check(answer),
    "codewords": lambda answer, like: code_of_words(answer),
    "generator_polynomial": lambda answer, like: CyclicCode(like.length, answer),
}
"""For a function that describes its first argument, the code that an answer describes, given one like it."""


def _too_few_or_many(answer: Matrix, needed: int, line: str, slip: str | None = None) -> Finding:
    """Judge by their number and rank some rows that all lie in the right space."""
    found = rank(answer)
    if found < needed:
        finding = fault(
            "Each {{line}} is valid, but they have rank {{rank}}, which is too small.",
            slip=slip if found else None,
            line=line,
            rank=found,
        )
        return finding.revealing("{{needed}} independent ones are needed.", needed=needed)
    if answer.height > max(needed, 1):  # A row of zeros is how people write a matrix with no rows.
        template = "Your {{count}} {{line}}s span the right space, but they are dependent: their rank is {{rank}}."
        return fault(template, count=answer.height, line=line, rank=found).worth(1, 2)
    return RIGHT


def _wrong_width(answer: Matrix, n: int, line: str) -> Finding:
    return fault("Each {{line}} has {{got}} entries, but the length is {{n}}.", line=line, got=answer.width, n=n)


def same_row_space(answer: Matrix, model: Matrix, line: str = "row", member: str = "in the right space") -> Finding:
    """Whether the rows are a basis of the model's row space."""
    if answer.height and answer.width != model.width:
        return _wrong_width(answer, model.width, line)
    space = LinearCode(model)
    for i, row in enumerate(answer, 1):
        if row not in space:
            return fault("Your {{line}} {{i}}, {{row}}, is not {{member}}.", line=line, i=i, row=row, member=member)
    return _too_few_or_many(answer, space.dimension, line)


@choice("generator_matrix")
def _generator_matrix(answer: Matrix, model: Matrix, arguments: Sequence[Any]) -> Finding:
    return same_row_space(as_rows(answer), as_rows(model), "column" if conventions().columns else "row", "a codeword")


@choice("null_space")
def _null_space(answer: Matrix, model: Matrix, arguments: Sequence[Any]) -> Finding:
    return same_row_space(answer, model, member="orthogonal to every row of the given matrix")


@choice("check_matrix")
def _check_matrix(answer: Matrix, model: Matrix, arguments: Sequence[Any]) -> Finding:
    if answer.height and answer.width != model.width:
        return _wrong_width(answer, model.width, "row")
    dual = LinearCode(model)
    for i, row in enumerate(answer, 1):
        if row not in dual:
            word = next(word for word in arguments[0].generator_matrix if row.dot(word))
            template = "Row {{i}} of your matrix is not orthogonal to the codeword {{word}}: their product is {{dot}}."
            return fault(template, i=i, word=word, dot=row.dot(word))
    return _too_few_or_many(answer, dual.dimension, "row", "too-few-rows")


@choice("equivalent_standard_form")
def _equivalent_standard_form(answer: Matrix, model: Matrix, arguments: Sequence[Any]) -> Finding:
    answer, model = as_rows(answer), as_rows(model)
    k = model.height
    if answer.height != k or answer.width < k or answer.select_columns(range(k)) != Matrix.identity(model.field, k):
        return fault("Your matrix does not start with an identity matrix of the right size.")
    return equivalent_code(LinearCode(answer), LinearCode(model))


@choice("minimum_weight_word")
def _minimum_weight_word(answer: Word, model: Word, arguments: Sequence[Any]) -> Finding:
    if answer not in arguments[0] or not answer.weight:
        return fault("{{word}} is not a non-zero codeword.", word=answer)
    if answer.weight > model.weight:
        finding = fault(
            "{{word}} is a codeword of weight {{w}}, but there is a lighter one.", word=answer, w=answer.weight
        )
        return finding.revealing("{{word}} has weight {{w}}.", word=model, w=model.weight)
    return RIGHT


@choice("equivalence")
def _equivalence(answer: Any, model: Any, arguments: Sequence[Any]) -> Finding:
    """The answer lists where each position goes, and then the scalars if the code is not binary."""
    first, second = arguments[:2]
    if answer is None or model is None:
        return RIGHT if answer is model else Finding()
    unscaled = Word(first.alphabet, (1,) * first.length)
    positions, scalars = answer if answer and isinstance(answer[-1], Word) else (answer, unscaled)
    if set(positions) != set(range(1, first.length + 1)) or not len(positions) == scalars.weight == first.length:
        return fault("This is not a permutation of the positions 1 to {{n}}.", n=first.length)
    if MonomialMap(tuple(positions), scalars).carries(first, second):
        return RIGHT
    return fault("Moving the positions so does not turn the first code into the second.")


def are_equivalent(first: Code, second: Code) -> bool:
    return first == second or find_equivalence(first, second, scaling=first.linear is not None) is not None


def equivalent_code(answer: Code, model: Code) -> Finding:
    """Whether a code is the model with its positions permuted and scaled."""
    if (answer.length, answer.size) != (model.length, model.size):
        return fault("Your answer gives a {{code}}.", code=str(answer)).revealing("It should be a {{C}}.", C=str(model))
    if are_equivalent(answer, model):
        return RIGHT
    if answer.size > 1 and (d := answer.minimum_distance()) != model.minimum_distance():
        return fault("Your code has minimum distance {{d}}, so it is not equivalent to the one asked for.", d=d)
    return fault("No permutation and scaling of the positions turns your code into the one asked for.")


def same_code(answer: Code, model: Code) -> Finding:
    """Whether two codes have the same words."""
    if answer == model:
        return RIGHT
    words = answer if answer.linear is None else answer.linear.generator_matrix
    for word in words:
        if word not in model:
            return fault("{{word}} is in your code, and should not be.", word=word)
    return fault("Your code has only {{size}} of the words.", size=answer.size)
