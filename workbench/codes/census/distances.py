"""The distances in a census. Equivalent codes share one search, and a code starts from the codes that contain it."""

from __future__ import annotations

from contextlib import nullcontext
from functools import cached_property
from itertools import accumulate
from math import prod

from workbench.algebra.integers import digits
from workbench.codes.census.divisors import Divisors, Exponents
from workbench.codes.census.symmetry import Symmetry, orbit
from workbench.codes.cyclic import CyclicCode
from workbench.codes.weights.distance import Distance
from workbench.enumeration.bounds import Bounds, ClusterError, UnfinishedError
from workbench.enumeration.checkpoint import fingerprint
from workbench.enumeration.control import control
from workbench.steps import note, silently

_COUNTED = 256
"""A code or dual of at most so many words is simply gone through."""


class Distances:
    """Bounds on d that are exact, unless a search was cut short or found a word lighter than `stop_below`."""

    def __init__(self, divisors: Divisors, symmetry: Symmetry, stop_below: int = 0) -> None:
        self._divisors, self._symmetry, self._stop_below = divisors, symmetry, stop_below
        self._known: dict[Exponents, Bounds] = {}

    def of(self, exponents: Exponents) -> Bounds:
        """For any code but the zero code."""
        if exponents in self._known:
            shared = self._known[exponents]
            note("Permuting and scaling positions turns it into an earlier code, so ${{d}}$ as there.", d=shared)
            return shared
        equivalent = orbit(exponents, self._symmetry.equivalences)
        found = self._find(exponents)
        self._known.update(dict.fromkeys(equivalent, Bounds(found.lower, found.upper)))
        return self._known[exponents]

    def _code(self, exponents: Exponents) -> CyclicCode:
        return CyclicCode(self._divisors.n, self._divisors.product(exponents))

    def _find(self, exponents: Exponents) -> Bounds:
        divisors = self._divisors
        r = divisors.degree(exponents)
        if divisors.n <= 64 and divisors.field.q ** min(r, divisors.n - r) <= _COUNTED:
            d = self._code(exponents).minimum_distance()
            return Bounds(d, d)
        if divisors.multiplicity > 1:
            return self._with_repeated_roots(exponents)
        checkpoint = control().checkpoint
        key = (
            fingerprint("census", divisors.field.q, divisors.field.modulus, divisors.n, exponents) if checkpoint else ""
        )
        if checkpoint and (saved := checkpoint.get(key)):
            note("The checkpoint has $d = {{d}}$.", d=saved[0])
            return Bounds(saved[0], saved[0])
        distance = Distance(self._code(exponents), lower=self._lower_bound(exponents), stop_below=self._stop_below)
        if control().has_stopped:
            return distance.bounds
        try:
            with checkpoint.scratch() if checkpoint else nullcontext():
                found = distance.find()
        except ClusterError:
            raise
        except UnfinishedError:
            return distance.bounds
        if found.exact:
            note("So $d = {{d}}$.", d=found.upper)
            if checkpoint:
                checkpoint.put(key, [found.upper])
        return found

    def _lower_bound(self, exponents: Exponents) -> int:
        images = orbit(exponents, self._symmetry.multipliers)
        run = max((length for image in images for _, length in self._symmetry.runs(image)), default=0)
        larger = ((*exponents[:i], 0, *exponents[i + 1 :]) for i, exponent in enumerate(exponents) if exponent)
        inherited = max((self._known[code].lower for code in larger if code in self._known), default=1)
        if inherited > run + 1:
            note(r"It lies inside an earlier code, which gives $d \ge {{d}}$.", d=inherited)
        elif run:
            note(
                r"Its zeros include {{run}} consecutive powers of a primitive $n$-th root of unity, so $d \ge {{d}}$ "
                "by the BCH bound.",
                run=run,
                d=run + 1,
            )
        return max(inherited, run + 1)

    @cached_property
    def _short(self) -> Distances:
        with silently():
            divisors = Divisors(self._symmetry.order, self._divisors.field)
        return Distances(divisors, Symmetry(divisors))

    @cached_property
    def _least_weights(self) -> list[int]:
        """For each t below the multiplicity, the least weight of (x - 1)^u for u >= t, by Lucas's theorem."""
        p, multiplicity = self._divisors.field.p, self._divisors.multiplicity
        weights = [prod(digit + 1 for digit in digits(t, p, multiplicity.bit_length())) for t in range(multiplicity)]
        return list(accumulate(reversed(weights), min))[::-1]

    def _with_repeated_roots(self, exponents: Exponents) -> Bounds:
        """The theorem of Castagnoli, Massey, Schoeller and von Seemann."""
        with silently():
            parts = [
                (self._least_weights[t], self._short.of(tuple([int(e > t) for e in exponents])))
                for t in set(exponents) - {self._divisors.multiplicity}
            ]
        found = Bounds(
            min(times * part.lower for times, part in parts), min(times * part.upper for times, part in parts)
        )
        note(
            "With repeated roots, $d$ is the least product of the weight of $(x - 1)^t$ and the distance of the code "
            "of length {{m}} that is generated by the factors that occur in $g$ more than $t$ times. Here ${{d}}$.",
            m=self._symmetry.order,
            d=found,
        )
        return found
