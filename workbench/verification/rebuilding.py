"""From a value back to an expression that gives it."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any

from workbench.algebra.element import Element
from workbench.algebra.factorisation import Factorisation
from workbench.algebra.field import Alphabet, ExtensionField, Field, Labels, modulus_text
from workbench.algebra.fields import GF
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.codes.code import Code
from workbench.codes.cyclic import CyclicCode
from workbench.codes.linear import LinearCode, ParityCheckCode
from workbench.language.syntax import Constant, String
from workbench.language.values import in_order, is_list, is_symbolic


def rebuild(value: Any) -> str:
    """An expression for a value, with its field named.

    >>> rebuild([Word(GF(3), (1, 2)), frozenset({2, 1})])
    '[word("12", q=3), {1, 2}]'
    """
    match value:
        case bool() | None:
            return str(Constant(value))
        case str():
            return str(String(value))
        case Word():
            size = (
                f"q={field_argument(value.alphabet)}"
                if isinstance(value.alphabet, Field)
                else f"alphabet={value.alphabet.q}"
            )
            packed = value.alphabet.q <= 10 and len(value) > 0
            symbols = f'"{_packed(value.labels)}"' if packed else list(value.labels)
            return f"word({symbols}, {size})"
        case Matrix():
            return _matrix(value)
        case Polynomial():
            return f'poly("{value}", q={field_argument(value.field)})'
        case Factorisation():
            return f"factor({rebuild(value.product())})"
        case Element():
            return f"element({value.label}, q={field_argument(value.field)})"
        case Field():
            return f"field({value.q})" if field_argument(value).isdigit() else field_argument(value)
        case Code():
            return _code(value)
        case frozenset():
            return "{" + ", ".join(map(rebuild, in_order(value))) + "}"
        case Mapping():
            return rebuild([[key, value[key]] for key in in_order(value)])
    if is_list(value):
        return "[" + ", ".join(map(rebuild, value)) + "]"
    return str(value).replace("**", "^") if is_symbolic(value) else str(value)


def field_argument(alphabet: Alphabet) -> str:
    """What to write after `q=`."""
    if isinstance(alphabet, ExtensionField) and alphabet != GF(alphabet.q):
        return f'field({alphabet.q}, "{modulus_text(alphabet.modulus)}")'
    return str(alphabet.q)


def _packed(labels: Labels) -> str:
    return "".join(map(str, labels))


def _matrix(matrix: Matrix) -> str:
    q = field_argument(matrix.field)
    if not (matrix.height and matrix.width):
        return f"zero_matrix({matrix.height}, {matrix.width}, q={q})"
    if matrix.field.q > 10:
        return f"matrix({matrix.to_json()}, q={q})"
    return f'matrix("{"; ".join(map(_packed, matrix.rows))}", q={q})'


def _code(code: Code) -> str:
    if isinstance(code, CyclicCode):
        return f"cyclic_code({code.length}, {rebuild(code.generator_polynomial)})"
    if isinstance(code, ParityCheckCode):
        return f"code_from_check({_matrix(code.check_matrix)})"
    if isinstance(code, LinearCode):
        return f"code({_matrix(code.generator_matrix if code.dimension else Matrix.zero(code.field, 1, code.length))})"
    if code.alphabet.q > 10 or code.length == 1 or code.size == 1:
        return f"code_from_words({rebuild(sorted(code))})"
    return f'code_from_words("{" ".join(_packed(word.labels) for word in sorted(code))}", q={code.alphabet.q})'


def identity(value: Any) -> Hashable:
    """What two values share exactly when they are the same case: a code is its words, however it was given."""
    if isinstance(value, LinearCode):
        return "code", value.check_matrix if value.is_long_and_thick() else value.basis
    if is_list(value):
        return tuple(map(identity, value))
    return (type(value), value) if isinstance(value, Hashable) else rebuild(value)
