"""Evaluating a syntax tree. A tree is turned once into nested closures, since `verify` runs it on many cases."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, MutableMapping
from typing import Any

from workbench.algebra.field import Field
from workbench.algebra.fields import field_of, using_field
from workbench.algebra.polynomial import Polynomial
from workbench.errors import InputError, LimitError, WorkbenchError
from workbench.language import narration, syntax
from workbench.language.aggregates import COLLECTORS
from workbench.language.arithmetic import apply, negate
from workbench.language.comparison import compare, distinct
from workbench.language.conversion import field_among
from workbench.language.parser import parse
from workbench.language.scope import (
    FIELD_OF_X,
    PASSES,
    SOURCES,
    Compiled,
    Scope,
    Source,
    copy_of,
    has_x,
    may_have_x,
    unbound,
)
from workbench.language.syntax import ARITHMETIC, SYMBOLS, Node
from workbench.language.table import Function, lookup
from workbench.language.values import (
    inclusive_range,
    is_symbolic,
    item_at,
    iterate,
    known_size,
    normal,
    truth,
)
from workbench.limits.core import ITERATIONS
from workbench.steps import is_recording, silently


def evaluate(expression: Node | str, variables: Mapping[str, Any] | None = None) -> Any:
    """The value of an expression, in the field and conventions in force.

    >>> evaluate("sum(binomial(n, i) for i in 0..3)", {"n": 23})
    2048
    """
    node = parse(expression) if isinstance(expression, str) else expression
    scope = copy_of(variables if variables is not None else {})
    scope[PASSES] = [0]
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
    if has_x(value):
        variables[SOURCES] = {**variables.get(SOURCES, {}), name: Source(value, node, copy_of(variables))}
    variables[name] = value
    return value


def _compile(node: Node, polynomial: bool = False) -> Compiled:
    """With `polynomial`, an unbound x is a polynomial over a field, as far down as arithmetic reaches."""
    known = _COMPILED.get((id(node), polynomial))
    if known is None:
        if len(_COMPILED) > _MOST_COMPILED:
            _COMPILED.clear()
        known = _COMPILED[id(node), polynomial] = node, _build(node, polynomial)
    return known[1]


# By identity, since hashing a tree walks it; each entry keeps its node alive, so that the identity is not reused.
_COMPILED: dict[tuple[int, bool], tuple[Node, Compiled]] = {}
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
            return _placed(node, lambda scope: inclusive_range(low(scope), high(scope)))
        case syntax.ListOf(items) | syntax.SetOf(items):
            parts = [_compile(item, polynomial) for item in items]
            collect = list if isinstance(node, syntax.ListOf) else distinct
            return lambda scope: collect([part(scope) for part in parts])
        case syntax.Index():
            target, index = _compile(node.target, polynomial), _compile(node.index)
            return _placed(node, lambda scope: item_at(target(scope), index(scope)))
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
            return unbound(name, scope)

    return value


def _polynomial_name(name: str) -> Compiled:
    plain = _name(name)

    def value(scope: Scope) -> Any:
        if name == "x" and name not in scope:
            return Polynomial.x(scope[FIELD_OF_X])
        found, source = plain(scope), scope.get(SOURCES, {}).get(name)
        if source is None or source.value is not found:
            return found
        with silently():
            return _over(scope[FIELD_OF_X], source.node, copy_of(source.scope), scope[PASSES])

    return value


def _over(field: Field, node: Node, scope: Scope, passes: list[int] | None = None) -> Any:
    """The value of a node whose x is a polynomial over `field`."""
    inner = copy_of(scope)
    inner[FIELD_OF_X], inner[PASSES] = field, passes or scope[PASSES]
    return _compile(node, polynomial=True)(inner)


def _matched(node: Node, value: Any, other: Any, scope: Scope) -> Any:
    """An expression in x that meets a value over a field is a polynomial over that field."""
    if may_have_x(node, scope) and has_x(value) and isinstance(field := field_among([other]), Field):
        with silently():
            return _over(field, node, scope)
    return value


def _place(error: WorkbenchError, node: Node) -> None:
    if error.place is None:
        written = str(node)
        error.place = written if len(written) <= 60 else written[:57] + "..."


def _placed(node: Node, compiled: Compiled) -> Compiled:
    """The same, with its errors naming the node. The busiest nodes do this themselves, to save a call."""

    def value(scope: Scope) -> Any:
        try:
            return compiled(scope)
        except WorkbenchError as error:
            _place(error, node)
            raise

    return value


def _arithmetic(node: syntax.Binary, polynomial: bool) -> Compiled:
    sign = node.operator
    first, second = _compile(node.left, polynomial), _compile(node.right, polynomial and sign != "^")

    def value(scope: Scope) -> Any:
        left, right = first(scope), second(scope)
        try:
            if type(left) is int and type(right) is int:
                return left + right if sign == "+" else left - right if sign == "-" else apply(sign, left, right)
            if node.like_call:
                _refuse_call(node, left)
            if sign == "mod" and has_x(right) and field_among([left]) is None:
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


def _refuse_call(node: syntax.Binary, left: Any) -> None:
    """g(1) would be g times 1, which nobody means."""
    factor = node.left
    if not isinstance(factor, syntax.Name) or factor.name == "x":
        return
    is_polynomial = isinstance(left, Polynomial) or (is_symbolic(left) and has_x(left) and not left.is_Symbol)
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


def _call(node: syntax.Call) -> Compiled:
    keywords = [keyword for keyword, _ in node.keywords]
    arguments = node.children()
    compiled = [_compile(argument) for argument in arguments]
    plans: dict[Function, tuple[list[str], list[int]]] = {}

    def plan(function: Function) -> tuple[list[str], list[int]]:
        """The parameter of each argument, and which are polynomials and so wait for the field."""
        names = function.parameter_names(len(node.arguments), keywords)
        return names, [
            i for i, n in enumerate(names) if n in function.expected and function.expected[n].takes_polynomial
        ]

    def gather(
        names: list[str], late: list[int], scope: Scope, early: dict[int, Any], chosen: Field | None
    ) -> list[Any]:
        if not (early or late):
            return [part(scope) for part in compiled]
        values = [early[i] if i in early else None if i in late else part(scope) for i, part in enumerate(compiled)]
        waiting = []
        for i in late:
            if i not in early and may_have_x(arguments[i], scope):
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
            early = {names.index("q"): compiled[names.index("q")](scope)} if "q" in names else {}
            if "modulus" in names and "modulus" not in function.parameters:
                early[names.index("modulus")] = compiled[names.index("modulus")](scope)
            chosen = function.chosen_field({names[i]: found for i, found in early.items()}) if early else None
            if chosen is None:
                values = gather(names, late, scope, early, None)
            else:
                with using_field(chosen):
                    inner = copy_of(scope)
                    inner[FIELD_OF_X] = None
                    values = gather(names, late, inner, early, chosen)
            if is_recording():
                return narration.call(node, function, lambda: normal(function.call(names, values)))
            return normal(function.call(names, values))
        except WorkbenchError as error:
            _place(error, node)
            raise

    return value


def _comprehension(node: syntax.Comprehension, polynomial: bool) -> Compiled:
    element, collect = _compile(node.element, polynomial), COLLECTORS[node.kind]
    clauses = [
        (c.variable, _compile(c.domain), None if c.condition is None else _compile(c.condition)) for c in node.clauses
    ]
    stops_early = node.kind in ("all", "any")

    def elements(scope: Scope, depth: int) -> Iterator[Any]:
        variable, domain, condition = clauses[depth]
        collection, passes, most = domain(scope), scope[PASSES], ITERATIONS.value
        if not stops_early:
            ITERATIONS.check(passes[0] + (known_size(collection) or 0), "this expression")
        inner, last = copy_of(scope), depth == len(clauses) - 1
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
        if (closed := _symbolic_series(node, scope)) is not None:
            return closed
        if is_recording() and not polynomial:
            return narration.comprehension(node, elements(scope, 0), collect)
        return collect(elements(scope, 0))

    return _placed(node, value)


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

    inner = copy_of(scope)
    index = inner[clause.variable] = symbols.symbol(clause.variable)
    return symbols.over_range(node.kind, _compile(node.element)(inner), index, low, high)
