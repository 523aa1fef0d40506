"""Bounds on the rate of long codes whose relative distance is delta."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from workbench.codes.channels import entropy_formula, probability
from workbench.errors import InputError, did_you_mean
from workbench.steps import note


@dataclass(frozen=True)
class _Arithmetic:
    """Exact, with SymPy's functions, or in floating point for a picture."""

    q: int
    theta: Any
    log: Callable[[Any], Any]
    sqrt: Callable[[Any], Any]

    def entropy(self, p: Any) -> Any:
        return 1 if p == self.theta else entropy_formula(p, self.q, self.log)


@dataclass(frozen=True)
class AsymptoticBound:
    """A rate as a function of delta. One that `stops` is 0 from theta = 1 - 1/q on."""

    title: str
    formula: str
    rate: Callable[[Any, _Arithmetic], Any]
    stops: bool = True


def _linear_programming(delta: Any, by: _Arithmetic) -> Any:
    return by.entropy((by.sqrt(by.theta * (1 - delta)) - by.sqrt((1 - by.theta) * delta)) ** 2 if delta else by.theta)


_PLOTKIN = r"R \le 1 - \delta/\theta"
BOUNDS = {
    "singleton": AsymptoticBound("Singleton", r"R \le 1 - \delta", lambda delta, by: 1 - delta, stops=False),
    "hamming": AsymptoticBound(
        "Hamming", r"R \le 1 - H_q(\delta/2)", lambda delta, by: 1 - by.entropy(delta / 2), stops=False
    ),
    "plotkin": AsymptoticBound("Plotkin", _PLOTKIN, lambda delta, by: 1 - delta / by.theta),
    # For a fixed q, Griesmer's sum is d/theta + k up to a term in log d.
    "griesmer": AsymptoticBound("Griesmer", _PLOTKIN, lambda delta, by: 1 - delta / by.theta),
    "elias": AsymptoticBound(
        "Elias",
        r"R \le 1 - H_q(\theta - \sqrt{\theta (\theta - \delta)})",
        lambda delta, by: 1 - by.entropy(by.theta * (1 - by.sqrt(1 - delta / by.theta))),
    ),
    "delsarte": AsymptoticBound(
        "Linear programming",
        r"R \le H_q((\sqrt{\theta (1 - \delta)} - \sqrt{(1 - \theta) \delta})^2)",
        _linear_programming,
    ),
    "gilbert-varshamov": AsymptoticBound(
        "Gilbert-Varshamov", r"R \ge 1 - H_q(\delta)", lambda delta, by: 1 - by.entropy(delta)
    ),
}


def asymptotic_bound(name: str, delta: Any, q: int) -> Any:
    """The named bound on the rate, exactly; piecewise if delta is a symbol."""
    import sympy

    bound = BOUNDS.get(name.lower())
    if bound is None:
        raise InputError(f"there is no bound named {name}{did_you_mean(name, BOUNDS)}; there are {', '.join(BOUNDS)}")
    delta, theta = probability(delta, "delta"), sympy.Rational(q - 1, q)
    if isinstance(delta, Fraction):
        delta = sympy.Rational(delta.numerator, delta.denominator)
    where = r" while $\delta < \theta = 1 - 1/q = {{theta}}$, and $R = 0$ from there on" if bound.stops else ""
    note(f"The best long codes have ${bound.formula}${where}.", theta=theta)
    note(r"Put $q = {{q}}$ and $\delta = {{delta}}$.", q=q, delta=delta)
    if bound.stops and delta.is_number and delta >= theta:
        return 0
    rate = bound.rate(delta, _Arithmetic(q, theta, sympy.log, sympy.sqrt))
    return sympy.Piecewise((rate, delta < theta), (0, True)) if bound.stops else rate


def curve(name: str, q: int, points: int = 100) -> list[tuple[float, float]]:
    """Points (delta, rate) along a bound, for drawing."""
    bound, by = BOUNDS[name], _Arithmetic(q, 1 - 1 / q, math.log, math.sqrt)
    deltas = sorted({by.theta, *(i / points for i in range(points + 1))})
    return [(delta, 0.0 if bound.stops and delta >= by.theta else float(bound.rate(delta, by))) for delta in deltas]
