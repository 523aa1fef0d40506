"""One module a view. A job takes a form's inputs, calls the engine, and gives JSON in which results are HTML."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from workbench.web.views import calculate, conjecture, explore, practise, prove


def _warm_up() -> dict[str, object]:
    """A new worker loads what most jobs need before anyone waits for it."""
    return calculate.calculate(expression="weight_enumerator(hamming(2))")


JOBS: Mapping[str, Callable[..., Mapping[str, object]]] = {
    "warm-up": _warm_up,
    "exercises": practise.exercises,
    "exercise": practise.question,
    "read": practise.read,
    "mark": practise.mark,
    "hint": practise.hint,
    "solution": practise.solution,
    "census": explore.census,
    "code": explore.code,
    "received-word": explore.received_word,
    "decoding": explore.decoding,
    "functions": calculate.functions,
    "calculate": calculate.calculate,
    "domains": conjecture.domains,
    "conjecture": conjecture.test,
    "theorems": prove.theorems,
    "theorem": prove.statement,
    "prove": prove.check,
}
