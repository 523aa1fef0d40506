"""Checking identities between closed forms with SymPy, their variables left as symbols."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from workbench.errors import WorkbenchError
from workbench.language.evaluator import evaluate
from workbench.language.parser import parse
from workbench.language.syntax import Call, Compare, Conditional, Node, Number, Range
from workbench.verification.statement import Statement

_CLOSED = frozenset({"binomial", "factorial"})
_LARGEST = 80
"""SymPy's time cannot be bounded, so an identity with more parts than this is not given to it."""


def closed_claims(statement: Statement) -> list[Node]:
    """The claims that are equations between closed forms in integer variables."""
    integers = _lower_ends(statement)

    def is_closed(node: Node) -> bool:
        used = statement.uses(node)
        trees = [node, *(statement.let[name] for name in used if name in statement.let)]
        calls = {part.name for tree in trees for part in tree.walk() if isinstance(part, Call)}
        variables = used & {name for name, _ in statement.variables}
        has_cases = any(isinstance(part, Conditional) for tree in trees for part in tree.walk())
        return calls <= _CLOSED and not has_cases and bool(variables) and variables <= integers.keys()

    return [claim for claim in statement.claims if _is_equation(claim) and is_closed(claim)]


def _is_equation(node: Node) -> bool:
    return isinstance(node, Compare) and set(node.operators) == {"="}


def _lower_ends(statement: Statement) -> dict[str, int | None]:
    """The integer variables, each with its least value if that is a plain number."""
    ends: dict[str, int | None] = {}
    for name, domain in statement.variables:
        match domain:
            case Call("prime_powers"):
                ends[name] = 2
            case Call("integers", (Number(int(low)), *_)) | Range(Number(int(low)), _):
                ends[name] = low
            case Call("integers") | Range():
                ends[name] = None
    return ends


def conditions(statement: Statement, identity: Node) -> str:
    """For which values `is_identity` answers, such as `integers q >= 2, r >= 1`."""
    used = statement.uses(identity)
    ends = [name if low is None else f"{name} >= {low}" for name, low in _lower_ends(statement).items() if name in used]
    return f"integers {', '.join(ends)}" if ends else "values"


def is_identity(statement: Statement, identity: Node | str) -> bool:
    """Whether SymPy shows an equation to hold for all values of the integer variables. False only means that it cannot.

    >>> from workbench.verification.theorem import Theorem
    >>> sums = Statement.of(Theorem("sums", "", ("true",), variables=(("n", "integers(1)"),)))
    >>> is_identity(sums, "sum(2i - 1 for i in 1..n) = n^2"), is_identity(sums, "2^n = 2n")
    (True, False)
    """
    import sympy

    node = parse(identity) if isinstance(identity, str) else identity
    if not (isinstance(node, Compare) and _is_equation(node)) or sum(1 for _ in node.walk()) > _LARGEST:
        return False
    scope: dict[str, Any] = {}
    for name, low in _lower_ends(statement).items():
        signs = {} if low is None or low < 0 else {"positive" if low else "nonnegative": True}
        scope[name] = sympy.Symbol(name, integer=True, **signs)
    for name, definition in statement.let.items():
        if all(part.name in _CLOSED for part in definition.walk() if isinstance(part, Call)):
            with suppress(WorkbenchError):
                scope[name] = evaluate(definition, scope)
    if not statement.uses(node) & {*statement.let, *(name for name, _ in statement.variables)} <= scope.keys():
        return False
    try:
        first, *others = (evaluate(side, scope) for side in node.operands)
        return all(_vanishes(sympy.S.One * (first - other), statement) for other in others)
    except (WorkbenchError, TypeError, NotImplementedError):
        return False


def _vanishes(difference: Any, statement: Statement) -> bool:
    import sympy

    summed = difference.doit()
    # A branch such as "if q = 1" is decided by counting each variable from its least value.
    ends = _lower_ends(statement)
    shifts = {s: s + low - 1 for s in summed.free_symbols if (low := ends.get(s.name)) and low > 1}
    decided = summed.subs(shifts).subs({s: 2 * s - shifted for s, shifted in shifts.items()})
    return bool(sympy.simplify(decided) == 0)
