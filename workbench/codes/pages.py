"""One code on a page: the report of `workbench code`."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from workbench import limits
from workbench.algebra.reports import modulus_data, modulus_line
from workbench.codes import channels, covering, properties, zeros
from workbench.codes.code import SHOWN_WORDS, Code, weight_table
from workbench.codes.cyclic import as_cyclic
from workbench.codes.encoding import as_written
from workbench.codes.enumerators import homogeneous, weight_enumerator
from workbench.codes.linear import LinearCode
from workbench.enumeration import UnfinishedError
from workbench.errors import LimitError, UndefinedError
from workbench.limits.codes import COVERING, COVERING_TABLE
from workbench.rendering.charts import bar_chart, line_chart
from workbench.steps import Block, Display, Report, Section, Table, Text, text

_LONGEST_SHOWN = 64  # Longer codes get no matrices, enumerator or probabilities.
_LONGEST_COUNTED = 512
_QUICK = {COVERING_TABLE.name: 2**21, COVERING.name: 3 * 10**8}


class _Page:
    """The facts about a code. One that is undefined, or past a limit, is None; the rest are still found."""

    def __init__(self, code: Code) -> None:
        self.code = code
        self.data: dict[str, Any] = {}
        self.rows: list[tuple[str, object]] = []
        self.skipped: dict[str, str] = {}

    def attempt(self, key: str, find: Callable[[Any], object], of: Code | None = None) -> Any:
        self.data[key] = None
        try:
            self.data[key] = find(of or self.code)
        except LimitError as error:
            self.skipped[key] = error.message
            if isinstance(error, UnfinishedError) and error.bounds is not None:
                self.data["interval"] = error.bounds
        except UndefinedError:
            pass
        return self.data[key]

    def add(self, key: str, label: str, find: Callable[[Any], object], of: Code | None = None) -> Any:
        value = self.attempt(key, find, of)
        if value is None and key == "d" and "interval" in self.data:
            self.rows.append((label, self.data["interval"]))
        elif value is None:
            self.rows.append((label, "not computed" if key in self.skipped else "undefined"))
        else:
            self.rows.append((label, ("yes" if value else "no") if isinstance(value, bool) else value))
        return value


def _add_numbers(page: _Page) -> None:
    code = page.code
    page.add("n", "length n", lambda C: C.length)
    page.add("k", "dimension k", lambda C: C.dimension)
    page.data.update(q=code.alphabet.q, size=code.size)
    is_long = code.size >= 10**15 and isinstance(code.dimension, int)
    page.rows.append(
        ("codewords", text("${{q}}^{{k}}$", q=code.alphabet.q, k=code.dimension) if is_long else code.size)
    )
    page.add("rate", "rate k/n", lambda C: C.dimension * Fraction(1, C.length))
    d = page.add("d", "minimum distance d", lambda C: C.minimum_distance())
    for key, label, find in (
        ("errors_detected", "errors detected", properties.errors_detected),
        ("errors_corrected", "errors corrected", properties.errors_corrected),
        ("perfect", "perfect", properties.is_perfect),
        ("mds", "MDS", properties.is_mds),
    ):
        if d is None:
            page.data[key] = None
        else:
            page.add(key, label, find)
    page.add("covering_radius", "covering radius", covering.covering_radius)


def _add_structure(page: _Page) -> None:
    page.add("linear", "linear", properties.is_linear)
    if page.code.linear is None:
        return
    page.add("self_orthogonal", "self-orthogonal", properties.is_self_orthogonal)
    page.add("self_dual", "self-dual", properties.is_self_dual)
    if not page.add("cyclic", "cyclic", properties.is_cyclic):
        return
    cyclic = as_cyclic(page.code)
    for name, polynomial in (("generator", cyclic.generator_polynomial), ("check", cyclic.check_polynomial)):
        page.data[f"{name}_polynomial"] = polynomial
        is_short = sum(map(bool, polynomial.coefficients)) <= 40
        page.rows.append((f"{name} polynomial", polynomial if is_short else f"of degree {polynomial.degree}"))
    if cyclic.has_distinct_zeros:
        if cyclic.redundancy <= _LONGEST_SHOWN:
            exponents = page.add("zeros", "zeros, as powers of b", lambda C: frozenset(zeros.zeros(C)), cyclic)
            if exponents:
                page.rows.append(("b", zeros.describe_root(zeros.roots_of(cyclic))))
        page.add("bch_bound", "BCH bound", zeros.bch_bound, cyclic)


def _matrices(page: _Page, code: LinearCode) -> list[Block]:
    page.data.update(generator_matrix=as_written(code.generator_matrix), check_matrix=code.check_matrix)
    return [
        Section(f"{name.title()} matrix", [Display(page.data[f"{name}_matrix"])]) for name in ("generator", "check")
    ]


def _weights(page: _Page) -> list[Block]:
    counts = page.attempt("weight_distribution", lambda C: C.weight_distribution())
    if counts is None:
        return []
    blocks: list[Block] = [weight_table(counts)] if page.code.length <= _LONGEST_SHOWN else []
    if blocks and sum(map(bool, counts)) <= SHOWN_WORDS:
        blocks.append(text("$W(x, y) = {{W}}$", W=weight_enumerator(page.code)))
    bars = dict(enumerate(counts))
    blocks.append(
        bar_chart(bars, caption="Weight distribution", x_label="weight", y_label="words", log=max(counts) > 100)
    )
    return [Section("Weights", blocks)]


def _probabilities(page: _Page) -> list[Block]:
    code, d = page.code, page.data["d"]
    if code.linear is None or d is None or page.data["weight_distribution"] is None:
        return []
    n, others = code.length, code.alphabet.q - 1

    def chance(counts: list[int], p: Fraction) -> Fraction:
        return Fraction(homogeneous(counts + [0] * (n + 1 - len(counts)), 1 - p, p / others))

    curves: dict[str, Callable[[Fraction], Fraction]] = {
        "undetected error": lambda p: chance([0, *page.data["weight_distribution"][1:]], p),
        f"{(d + 1) // 2} or more errors": lambda p: channels.errors_between(n, (d + 1) // 2, n, p),
    }
    if page.data["covering_radius"] is not None and not page.data["perfect"]:
        leaders = covering.leader_weights(code.linear)
        curves["decoded wrongly"] = lambda p: 1 - chance(leaders, p)
    samples = [Fraction(1, 10**i) for i in (3, 2, 1)]
    rows = [[f"{float(p):g}", *(f"{float(curve(p)):.4g}" for curve in curves.values())] for p in samples]
    blocks: list[Block] = [Table([text("$p$"), *curves], rows)]
    points = [Fraction(i, 100) for i in range(1, 51)]
    series = {name: [(float(p), float(curve(p))) for p in points] for name, curve in curves.items()}
    blocks.append(
        line_chart(series, caption="Error probability against p", x_label="p", y_label="probability", log=True)
    )
    return [Section("On the symmetric channel", blocks)]


def code_report(code: Code, title: Text | str) -> Report:
    """The parameters, properties, matrices, weights and error probabilities of a code.

    >>> from workbench import hamming
    >>> code_report(hamming(3), "Ham(3, 2)").data["perfect"]
    True
    """
    page = _Page(code)
    # A page should appear at once, so the covering radius gets a smaller allowance than when it is asked for.
    with limits.changed({**_QUICK, **limits.changes_in_force()}):
        _add_numbers(page)
    _add_structure(page)
    blocks: list[Block] = [text("A {{code}}.", code=code), *modulus_line(code.alphabet), Table([], page.rows)]
    is_short = code.length <= _LONGEST_SHOWN
    if is_short and code.linear is not None:
        blocks += _matrices(page, code.linear)
    if is_short and code.size <= SHOWN_WORDS:
        blocks.append(Section("Codewords", [Display(frozenset(code))]))
    if code.length <= _LONGEST_COUNTED:
        blocks += _weights(page)
    if is_short:
        blocks += _probabilities(page)
    for key, reason in page.skipped.items():
        blocks.append(Text("Left out, {{key}}: {{reason}}", {"key": key.replace("_", " "), "reason": reason}, "quiet"))
    return Report(title, blocks, {**page.data, **modulus_data(code.alphabet), "not_computed": page.skipped})
