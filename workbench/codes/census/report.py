"""A census as a report, or row by row as it is found."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from contextlib import nullcontext

from workbench.algebra.reports import modulus_data, modulus_line
from workbench.codes.census.census import Census, Entry
from workbench.codes.enumerators import weight_enumerator
from workbench.conventions import conventions
from workbench.enumeration.control import control
from workbench.errors import LimitError
from workbench.limits.enumeration import DETAILED_SYMBOLS
from workbench.rendering import plain
from workbench.steps import Block, Display, Report, Section, Step, Steps, Table, Text, recording, silently, text

_FACTS = ("no.", "k", "d", "perfect", "MDS", "dual", "class")
_SHORT = 6


def _facts(census: Census, entry: Entry) -> list[object]:
    bounds = entry.bounds
    d = entry.d if bounds is None or bounds.exact else f"{bounds.lower}..{bounds.upper}"
    verdicts = [{True: "yes", False: "no", None: "?" if bounds else "null"}[v] for v in (entry.perfect, entry.mds)]
    k, dual = entry.k, census.label(entry.dual, entry.n - entry.k)
    return [census.label(entry.number, k), k, d, *verdicts, dual, census.label(entry.equivalent_to, k)]


def _names(entry: Entry) -> str:
    if entry.design is None:
        return ", ".join(entry.names)
    designed, first = entry.design
    design = f"BCH({designed}{f', first={first}' * (first != 1)})"
    return ", ".join(design if name == "BCH" else name for name in entry.names)


def _tables(census: Census, entries: Sequence[Entry]) -> list[Block]:
    """One row for each code. Long check polynomials get a table of their own, so that the rows fit a page."""
    header = [_FACTS[0], text("$k$"), text("$d$"), *_FACTS[3:], "name", text("$g(x)$")]
    rows = [[*_facts(census, entry), _names(entry), entry.generator] for entry in entries]
    if census.n <= _SHORT:
        return [Table([*header, text("$h(x)$")], [[*row, e.check] for row, e in zip(rows, entries, strict=True)])]
    checks = [(row[0], entry.check) for row, entry in zip(rows, entries, strict=True)]
    return [Table(header, rows), Table([_FACTS[0], text("$h(x)$")], checks)]


def _title(census: Census) -> Text:
    return text("Cyclic codes of length {{n}} over {{field}}", n=census.n, field=census.field)


def _opening(census: Census) -> list[Block]:
    product = text("$x^{{n}} - 1 = {{factors}}$", n=census.n, factors=census.divisors.factorisation)
    return [*modulus_line(census.field), Display(product)]


def _closing(census: Census, listed: int, intervals: int) -> list[Block]:
    which = "{{listed}} of the {{total}} codes" if census.is_narrowed else "{{total}} codes, one for each monic divisor"
    is_huge = census.has_long_numbers
    total = text("${{base}}^{{power}}$", base=census.choices[0], power=census.choices[1]) if is_huge else census.total
    blocks: list[Block] = [text(which + ".", listed=listed, total=total)]
    if listed:
        key = (
            "Dual is the number of the dual code, and class that of the first code equivalent under a multiplier. "
            "BCH(5) has designed distance 5."
        )
        blocks.append(Text(key + " Code k:i is the i-th of dimension k." * is_huge, tone="quiet"))
    elif not census.size and census.min_distance is None:
        there = [k for k, count in enumerate(census.divisors.counts) if count]
        near = sorted(sorted(there, key=lambda k: abs(k - census.dimensions.start))[:2])
        blocks.append(text("The nearest dimensions that occur are {{low}} and {{high}}.", low=near[0], high=near[1]))
    if intervals:
        why = "The census was stopped" if control().has_stopped else "Some searches would pass the enumeration limit"
        warning = why + ", so for {{count}} of these codes only an interval low..high is proved for $d$."
        blocks.append(Text(warning, {"count": intervals}, "warning"))
    return blocks


def _is_interval(entry: Entry) -> bool:
    return entry.bounds is not None and not entry.bounds.exact


@silently()
def _details(entry: Entry, number: object) -> tuple[Section, dict[str, object]]:
    code = entry.code
    generator = code.generator_matrix.transpose() if conventions().columns else code.generator_matrix
    blocks: list[Block] = [
        Display(text("$G = {{G}}$", G=generator)),
        Display(text("$H = {{H}}$", H=code.check_matrix)),
    ]
    data: dict[str, object] = {"generator_matrix": generator, "check_matrix": code.check_matrix}
    try:
        data |= {"weight_distribution": code.weight_distribution(), "weight_enumerator": weight_enumerator(code)}
        blocks.append(Display(text("$W(x, y) = {{W}}$", W=data["weight_enumerator"])))
    except LimitError as error:
        data |= {"weight_distribution": None, "weight_enumerator": None}
        blocks.append(Text("No weight enumerator: {{why}}", {"why": error.message}, "warning"))
    return Section(text("Code {{number}}: $g(x) = {{g}}$", number=number, g=entry.generator), blocks), data


def census_report(census: Census, *, steps: bool = False, details: bool = False, picture: bool = False) -> Report:
    """The table; with `details` also G, H and the weight enumerator of each code; with `picture` also the lattice."""
    if steps or details:
        DETAILED_SYMBOLS.check(census.size * census.n**2, "showing every code", "Narrow the census with --dimension")
    trace: list[Step] = []
    with recording() if steps else nullcontext(trace) as trace:
        entries = list(census)
    blocks = [*modulus_line(census.field), Steps(trace)] if steps else _opening(census)
    blocks += _tables(census, entries) * bool(entries) + _closing(census, len(entries), sum(map(_is_interval, entries)))
    if picture:
        from workbench.codes.census.lattice import draw_codes

        blocks.append(draw_codes(census, entries))
    rows = [entry.to_json() for entry in entries]
    for entry, row in zip(entries, rows, strict=True) if details else ():
        section, more = _details(entry, census.label(entry.number, entry.k))
        blocks.append(section)
        row.update(more)
    data = {**_heading_data(census), "codes": rows, **({"steps": trace} if steps else {})}
    return Report(_title(census), blocks, data)


def _heading_data(census: Census) -> dict[str, object]:
    return {"n": census.n, "q": census.field.q, **modulus_data(census.field)}


def stream_json(census: Census) -> Iterator[str]:
    """The report's JSON, with a line for each code."""
    yield json.dumps(_heading_data(census)).removesuffix("}") + ', "codes": ['
    for index, entry in enumerate(census):
        yield ("," if index else "") + "\n  " + json.dumps(entry.to_json())
    yield "\n]}\n"


def stream_text(census: Census) -> Iterator[str]:
    """Lines of plain text. The polynomials come last, since their widths are not known in advance."""
    length = len(str(census.n))
    number = length + 1 + len(str(census.size)) if census.has_long_numbers else len(str(census.total))
    widths = [
        max(len(name), w)
        for name, w in zip(_FACTS, (number, length, 2 * length + 2, 0, 4, number, number), strict=True)
    ]

    def line(facts: Sequence[object], rest: str) -> str:
        return (
            "  ".join(map(str.rjust, ("null" if fact is None else str(fact) for fact in facts), widths)) + f"  {rest}\n"
        )

    yield "".join(f"{plain(block)}\n\n" for block in (_title(census), *_opening(census)))
    yield line(_FACTS, "name: g(x); h(x)")
    listed = intervals = 0
    for entry in census:
        listed, intervals = listed + 1, intervals + _is_interval(entry)
        name = f"{_names(entry)}: " if entry.names else ""
        yield line(_facts(census, entry), f"{name}g = {entry.generator}; h = {entry.check}")
    yield "".join(f"\n{plain(block)}\n" for block in _closing(census, listed, intervals))
