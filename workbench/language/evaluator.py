"""Evaluating a syntax tree. A tree is turned once into nested closures, since `verify` runs it on many cases."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, MutableMapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from workbench.algebra.element import Element
from workbench.algebra.field import Field
from workbench.algebra.fields import field_of, using_field
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word
from workbench.errors import InputError, LimitError, UndefinedError, WorkbenchError, did_you_mean
from workbench.language import narration, syntax
from workbench.language.aggregates import COLLECTORS
from workbench.language.arithmetic import apply, negate
from workbench.language.comparison import compare, distinct
from workbench.language.conversion import field_among
from workbench.language.parser import parse
from workbench.language.syntax import ARITHMETIC, SYMBOLS, Node
from workbench.language.table import Function, is_function, lookup
from workbench.language.values import describe, frozen, is_list, is_symbolic, iterate, known_size, normal, truth
from workbench.limits.core import ITERATIONS
from workbench.steps import is_recording, silently

Scope: TypeAlias = dict[str, Any]
Compiled: TypeAlias = Callable[[Scope], Any]

# Keys of a scope that no variable can have.
_PASSES = "<passes>"
_FIELD_OF_X = "<field of x>"
_SOURCES = "<sources>"


@dataclass(frozen=True)
class _Source:
    """How a symbolic variable was written. 3(x + 3) is not 3x + 9 in GF(16), so it is worked again in the field."""

    value: object
    node: Node
    scope: Mapping[str, Any]


def evaluate(expression: Node | str, variables: Mapping[str, Any] | None = None) -> Any:
    """The value of an expression, in the field and conventions in force.

    >>> evaluate("sum(binomial(n, i) for i in 0..3)", {"n": 23})
    2048
    """
    node = parse(expression) if isinstance(expression, str) else expression
    scope = _copy(variables if variables is not None else {})
    scope[_PASSES] = [0]
    try:
        return _compile(node)(scope)
    except RecursionError:
        raise LimitError("this expression is nested too deeply") from None


def let(variables: MutableMapping[str, Any], name: str, expression: Node | str) -> Any:
    """Bind a name to the value of an expression, and return the value.

    Prefer this to assigning: it also keeps, under a key that is no name, how an expression in x was written.
    """
    node = parse(expression) if isinstance(expression, str) else expression
    value = evaluate(node, variables)
    if _has_x(value):
        variables[_SOURCES] = {**variables.get(_SOURCES, {}), name: _Source(value, node, _copy(variables))}
    variables[name] = value
    return value


def _copy(variables: Mapping[str, Any]) -> Scope:
    # A dictionary with `__missing__` computes its variables on demand, and must stay one.
    if isinstance(variables, dict) and hasattr(variables, "__missing__"):
        scope = type(variables).__new__(type(variables))
        vars(scope).update(vars(variables))
        scope.update(variables)
        return scope
    return dict(variables)


def _has_x(value: object) -> bool:
    if isinstance(value, list | tuple | frozenset):
        return any(map(_has_x, value))
    symbolic: Any = value
    return is_symbolic(value) and any(symbol.name == "x" for symbol in symbolic.free_symbols)


def _compile(node: Node, polynomial: bool = False) -> Compiled:
    """With `polynomial`, an unbound x is a polynomial over a field, as far down as arithmetic reaches."""
    key = "_as_polynomial" if polynomial else "_as_value"
    known = _COMPILED.get((id(node), key))
    if known is None:
        if len(_COMPILED) > _MOST_COMPILED:
            _COMPILED.clear()
        known = _COMPILED[id(node), key] = node, _build(node, polynomial)
    return known[1]


# By identity, since hashing a tree walks it; each entry keeps its node alive, so that the identity is not reused.
_COMPILED: dict[tuple[int, str], tuple[Node, Compiled]] = {}
_MOST_COMPILED = 100_000


def _build(node: Node, polynomial: bool) -> Compiled:
    match node:
        case syntax.Number(value) | syntax.String(value) | syntax.Constant(value):
            return lambda scope: value
        case syntax.Name(name):
            return _polynomial_name(name) if polynomial else _name(name)
        case syntax.Unary("not", operand):
            statement = _compile(operand)
            return lambda scope: not truth(statement(scope))
        case syntax.Unary(_, operand):
            number = _compile(operand, polynomial)
            return lambda scope: negate(number(scope))
        case syntax.Binary():
            return _arithmetic(node, polynomial) if node.operator in ARITHMETIC else _connective(node)
        case syntax.Compare():
            return _chain(node)
        case syntax.Range():
            low, high = _compile(node.low), _compile(node.high)
            return lambda scope: _range(low(scope), high(scope))
        case syntax.ListOf(items) | syntax.SetOf(items):
            parts = [_compile(item, polynomial) for item in items]
            collect = list if isinstance(node, syntax.ListOf) else distinct
            return lambda scope: collect([part(scope) for part in parts])
        case syntax.Index():
            target, index = _compile(node.target, polynomial), _compile(node.index)
            return lambda scope: _item(target(scope), index(scope))
        case syntax.Conditional():
            condition = _compile(node.condition)
            then, otherwise = _compile(node.then, polynomial), _compile(node.otherwise, polynomial)
            return lambda scope: then(scope) if truth(condition(scope)) else otherwise(scope)
        case syntax.Call():
            return _call(node)
    assert isinstance(node, syntax.Comprehension)
    return _comprehension(node, polynomial)


def _name(name: str) -> Compiled:
    def value(scope: Scope) -> Any:
        try:
            return scope[name]
        except KeyError:
            pass
        if name in SYMBOLS:
            from workbench.language.symbols import symbol

            return symbol(name)
        if name == "a":
            field = scope.get(_FIELD_OF_X) or field_of()
            return Element(field, field.a)
        if is_function(name):
            raise InputError(f"{name} is a function: write {lookup(name).usage}")
        hint = did_you_mean(name, filter(str.isidentifier, scope))
        if len(name) > 1 and all(letter in scope or letter in SYMBOLS or letter == "a" for letter in name):
            hint = f" (for a product, write {' '.join(name)})"
        raise InputError(f"{name} has no value{hint}")

    return value


def _polynomial_name(name: str) -> Compiled:
    plain = _name(name)

    def value(scope: Scope) -> Any:
        if name == "x" and name not in scope:
            return Polynomial.x(scope[_FIELD_OF_X])
        found, source = plain(scope), scope.get(_SOURCES, {}).get(name)
        if source is None or source.value is not found:
            return found
        with silently():
            return _over(scope[_FIELD_OF_X], source.node, _copy(source.scope), scope[_PASSES])

    return value


def _over(field: Field, node: Node, scope: Scope, passes: list[int] | None = None) -> Any:
    """The value of a node whose x is a polynomial over `field`."""
    inner = _copy(scope)
    inner[_FIELD_OF_X], inner[_PASSES] = field, passes or scope[_PASSES]
    return _compile(node, polynomial=True)(inner)


def _matched(node: Node, value: Any, other: Any, scope: Scope) -> Any:
    """An expression in x that meets a value over a field is a polynomial over that field."""
    if _has_x(value) and isinstance(field := field_among([other]), Field):
        with silently():
            return _over(field, node, scope)
    return value


def _place(error: WorkbenchError, node: Node) -> None:
    if error.place is None:
        written = str(node)
        error.place = written if len(written) <= 60 else written[:57] + "..."


def _arithmetic(node: syntax.Binary, polynomial: bool) -> Compiled:
    sign = node.operator
    first, second = _compile(node.left, polynomial), _compile(node.right, polynomial and sign != "^")

    def value(scope: Scope) -> Any:
        left, right = first(scope), second(scope)
        try:
            if type(left) is int and type(right) is int:
                return left + right if sign == "+" else left - right if sign == "-" else apply(sign, left, right)
            if node.like_call:
                _refuse_call(node, left, right)
            if sign == "mod" and _has_x(right) and field_among([left]) is None:
                right = _over(field_of(), node.right, scope)
            left, right = _matched(node.left, left, right, scope), _matched(node.right, right, left, scope)
            result = apply(sign, left, right)
        except WorkbenchError as error:
            _place(error, node)
            raise
        if is_recording() and not polynomial:
            narration.operation(node, left, right, result)
        return result

    return value


def _refuse_call(node: syntax.Binary, left: Any, right: Any) -> None:
    """g(1) would be g times 1, which nobody means."""
    factor = node.left.right if isinstance(node.left, syntax.Binary) else node.left
    if not isinstance(node.left, syntax.Name) or node.left.name == "x":
        return
    is_polynomial = isinstance(left, Polynomial) or (_has_x(left) and not left.is_Symbol)
    if is_polynomial and not isinstance(node.right, syntax.Binary):
        raise InputError(
            f"write evaluate({factor}, {node.right}) for a value, or {factor} * {node.right} for a product"
        )


def _connective(node: syntax.Binary) -> Compiled:
    left, right = _compile(node.left), _compile(node.right)
    match node.operator:
        case "and":
            return lambda scope: truth(left(scope)) and truth(right(scope))
        case "or":
            return lambda scope: truth(left(scope)) or truth(right(scope))
        case "implies":
            return lambda scope: not truth(left(scope)) or truth(right(scope))
    return lambda scope: truth(left(scope)) == truth(right(scope))


def _chain(node: syntax.Compare) -> Compiled:
    first, *others = map(_compile, node.operands)
    links = list(zip(node.operators, node.operands, node.operands[1:], others, strict=False))

    def value(scope: Scope) -> bool:
        left = first(scope)
        for sign, left_node, right_node, following in links:
            right = following(scope)
            try:
                if type(left) is not int and type(right) is not int:
                    left, right = _matched(left_node, left, right, scope), _matched(right_node, right, left, scope)
                holds = compare(sign, left, right)
            except WorkbenchError as error:
                _place(error, node)
                raise
            if is_recording():
                narration.comparison(sign, left, right, holds)
            if not holds:
                return False
            left = right
        return True

    return value


def _range(low: Any, high: Any) -> range:
    for end in (low, high):
        if type(end) is not int:
            raise (UndefinedError if hasattr(end, "denominator") else InputError)(
                f"the ends of a range are integers, not {describe(end)}"
            )
    return range(low, high + 1)


def _item(target: Any, index: Any) -> Any:
    if isinstance(target, Mapping):
        if frozen(index) not in target:
            raise UndefinedError(f"there is no item {index}")
        return target[frozen(index)]
    if not (is_list(target) or isinstance(target, Word | Matrix | str)):
        if isinstance(target, frozenset) or not hasattr(target, "__getitem__"):
            raise InputError(f"{describe(target)} has no numbered items")
        target = list(target)
    if type(index) is not int:
        raise InputError(f"an index is an integer, not {describe(index)}")
    size = known_size(target) or 0
    if not 0 <= index < size:
        raise UndefinedError(
            f"there is no item {index}: " + (f"the indices are 0 to {size - 1}" if size else "it is empty")
        )
    return normal(target[index])


def _call(node: syntax.Call) -> Compiled:
    keywords = [keyword for keyword, _ in node.keywords]
    arguments = node.children()
    compiled = [_compile(argument) for argument in arguments]
    plans: dict[Function, tuple[list[str], list[int]]] = {}

    def plan(function: Function) -> tuple[list[str], list[int]]:
        """The parameter of each argument, and the arguments that are polynomials and so wait for the field."""
        names = function.parameter_names(len(node.arguments), keywords)
        return names, [
            i for i, n in enumerate(names) if n in function.expected and function.expected[n].takes_polynomial
        ]

    def gather(
        names: list[str], late: list[int], scope: Scope, early: dict[int, Any], chosen: Field | None
    ) -> list[Any]:
        values = [early[i] if i in early else None if i in late else part(scope) for i, part in enumerate(compiled)]
        waiting = []
        for i in late:
            if i not in early and _may_have_x(arguments[i], scope):
                waiting.append(i)
            elif i not in early:
                values[i] = compiled[i](scope)
        for i in waiting:
            inside = [scope[name] for name in sorted(arguments[i].free_names) if name in scope]
            field = chosen or field_among([*values, *inside])
            values[i] = _over(field if isinstance(field, Field) else field_of(), arguments[i], scope)
        return values

    def value(scope: Scope) -> Any:
        try:
            function = lookup(node.name)
            names, late = plans.get(function) or plans.setdefault(function, plan(function))
            # The field is settled first, since it is in force for the other arguments.
            early = {i: compiled[i](scope) for i, name in enumerate(names) if name == "q"}
            if "modulus" in names and "modulus" not in function.parameters:
                early[names.index("modulus")] = compiled[names.index("modulus")](scope)
            chosen = function.chosen_field({names[i]: found for i, found in early.items()}) if early else None
            if chosen is None:
                values = gather(names, late, scope, early, None)
            else:
                with using_field(chosen):
                    values = gather(
                        names, late, {**scope, _FIELD_OF_X: None} if _FIELD_OF_X in scope else scope, early, chosen
                    )
            if is_recording():
                return narration.call(node, function, lambda: normal(function.call(names, values)))
            return normal(function.call(names, values))
        except WorkbenchError as error:
            _place(error, node)
            raise

    return value


def _may_have_x(node: Node, scope: Scope) -> bool:
    names = node.free_names
    return ("x" in names and "x" not in scope) or not names.isdisjoint(scope.get(_SOURCES, ()))


def _comprehension(node: syntax.Comprehension, polynomial: bool) -> Compiled:
    element, collect = _compile(node.element, polynomial), COLLECTORS[node.kind]
    clauses = [(c.variable, _compile(c.domain), c.condition and _compile(c.condition)) for c in node.clauses]
    stops_early = node.kind in ("all", "any")

    def elements(scope: Scope, depth: int) -> Iterator[Any]:
        variable, domain, condition = clauses[depth]
        collection, passes, most = domain(scope), scope[_PASSES], ITERATIONS.value
        if not stops_early:
            ITERATIONS.check(passes[0] + (known_size(collection) or 0), "this expression")
        inner, last = _copy(scope), depth == len(clauses) - 1
        for member in iterate(collection):
            inner[variable] = member
            passes[0] += 1
            if passes[0] > most:
                ITERATIONS.check(passes[0], "this expression")
            if condition is None or truth(condition(inner)):
                if last:
                    yield element(inner)
                else:
                    yield from elements(inner, depth + 1)

    def value(scope: Scope) -> Any:
        try:
            if (closed := _symbolic_series(node, scope)) is not None:
                return closed
            if is_recording() and not polynomial:
                return narration.comprehension(node, elements(scope, 0), collect)
            return collect(elements(scope, 0))
        except WorkbenchError as error:
            _place(error, node)
            raise

    return value


def _symbolic_series(node: syntax.Comprehension, scope: Scope) -> Any:
    """A sum or product over a range whose ends are symbolic; None for any other comprehension."""
    clause = node.clauses[0]
    if node.kind not in ("sum", "product") or len(node.clauses) > 1 or clause.condition is not None:
        return None
    if not isinstance(clause.domain, syntax.Range):
        return None
    names = clause.domain.free_names
    if not any(is_symbolic(scope.get(name)) or (name in SYMBOLS and name not in scope) for name in names):
        return None
    low, high = _compile(clause.domain.low)(scope), _compile(clause.domain.high)(scope)
    if not (is_symbolic(low) or is_symbolic(high)):
        return None
    from workbench.language import symbols

    inner = _copy(scope)
    index = inner[clause.variable] = symbols.symbol(clause.variable)
    return symbols.over_range(node.kind, _compile(node.element)(inner), index, low, high)
