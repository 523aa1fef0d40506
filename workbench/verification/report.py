"""The report of `verify`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from workbench.language.parser import parse
from workbench.language.syntax import Name
from workbench.steps import Block, Bullets, Report, Section, Table, Text, Tone, text
from workbench.verification.result import Necessity, Result, Skipped
from workbench.verification.theorem import Theorem
from workbench.wording import counted

TONES: dict[str, Tone] = {"proved": "good", "tested": "plain", "refuted": "bad", "untested": "warning"}
_LONGEST = 200
_IN_FULL = 8
"""Up to this many theorems are each reported in full."""


def verification_report(results: Sequence[Result], seed: int, on: str | None = None) -> Report:
    """A table of the results, and the details of each that is asked for or that needs attention."""
    few = len(results) <= _IN_FULL
    blocks: list[Block] = [
        Section(_heading(result), list(_details(result, on)))
        for result in results
        if few or result.status == "refuted" or result.undefined or result.necessity or (on and result.cases)
    ]
    if len(results) > 1:
        blocks.append(Section("Summary", list(_summary(results, few))))
    data = {"theorems": [result.to_json() for result in results], "seed": seed}
    return Report("", blocks, data, failed=any(result.failed for result in results))


def _heading(result: Result) -> Text:
    theorem = result.theorem
    named = "{{id}}" if theorem.title == theorem.id else "{{title}} ({{id}})"
    return Text(f"{named}: {result.status}", {"id": theorem.id, "title": theorem.title}, TONES[result.status])


def statement_blocks(theorem: Theorem) -> list[Block]:
    """A theorem in words, and as it is tested."""
    lines = [text("for ${{name}} \\in {{set}}$", name=Name(name), set=parse(d)) for name, d in theorem.variables]
    lines += [text("let ${{name}} = {{value}}$", name=Name(name), value=parse(value)) for name, value in theorem.let]
    lines += [text("assume ${{statement}}$", statement=parse(hypothesis)) for hypothesis in theorem.assume]
    lines += [text("claim ${{statement}}$", statement=parse(claim)) for claim in theorem.claims]
    blocks: list[Block] = [text("{{words}}", words=theorem.statement)] if theorem.statement else []
    blocks.append(Bullets(lines))
    if theorem.only_tested:
        blocks.append(Text("Only a consequence is tested. {{which}}", {"which": theorem.only_tested}, "warning"))
    return blocks


def _cases(count: int) -> str:
    return counted(count, "case")


def _details(result: Result, on: str | None) -> Iterator[Block]:
    if result.is_readable:
        yield from statement_blocks(result.theorem)
    if result.status == "untested":
        subject = "Not tested on {{on}}" if on else "Not tested"
        yield Text(subject + ": {{why}}.", {"on": on, "why": result.reason.rstrip(".")}, "warning")
    elif result.status == "refuted":
        yield Text("The claim is false in this case." if result.counterexample else "The claim is false.", tone="bad")
    else:
        yield _evidence(result, on)
    if result.about_proof:
        yield Text("{{remark}}", {"remark": result.about_proof}, "warning")
    yield from result.working
    for identity, confirmed, values in result.symbolic:
        verdict = "SymPy confirms" if confirmed else "SymPy cannot confirm"
        sentence = verdict + " that ${{identity}}$ for all {{values}} at which both sides are defined."
        yield text(sentence, identity=parse(identity), values=values)
    if result.undefined:
        yield _skipped("The claim is undefined on {{cases}} that met the hypotheses", result.undefined, "warning")
    if result.undefined_hypothesis and result.status != "refuted":
        yield _skipped("A hypothesis is undefined, and so not met, on {{cases}}", result.undefined_hypothesis, "quiet")
    if result.too_large and result.status == "untested":
        yield _skipped("A limit stopped {{cases}}", result.too_large, "warning")
    elif result.too_large and result.status != "refuted":
        yield Text("Too large to test, and not counted: {{cases}}.", {"cases": _cases(result.too_large.count)}, "quiet")
    if result.necessity is not None and not result.necessity:
        yield text("It has no hypothesis to drop.")
    yield from map(_necessity, result.necessity or ())


def _evidence(result: Result, on: str | None) -> Text:
    values = {"cases": _cases(result.cases), "over": str(result.coverage), "on": on}
    values |= {"swept": str(result.swept), "drawn": str(result.cases - result.swept)}
    if on:
        several = ", in {{cases}} of the other variables. Here is one." if result.cases > 1 else "."
        return Text("The claim holds on {{on}}" + several, values, "good")
    if not result.theorem.variables:
        how = "It has no variables, and computing it shows that it holds."
    elif result.is_exhaustive:
        how = "It holds in all of the {{cases}} that met the hypotheses, and there are no others."
    else:
        how = "It holds in {{cases}}, all distinct, that met the hypotheses: {{swept}} from a sweep of the smallest"
        how += ", and {{drawn}} drawn." if result.cases > result.swept else "."
    how += " They range over {{over}}." * bool(values["over"])
    proof = "Its proof is checked, down to the definitions and foundations. " * (result.status == "proved")
    return Text(proof + how, values, "good")


def _written(case: Mapping[str, str]) -> str:
    written = ", ".join(f"{name} = {expression}" for name, expression in case.items())
    return written if len(written) <= _LONGEST else written[:_LONGEST] + "... (--json has it in full)"


def _skipped(sentence: str, skipped: Skipped, tone: Tone) -> Text:
    values = {"cases": _cases(skipped.count), "case": _written(skipped.case), "why": skipped.reason.rstrip(".")}
    return Text(sentence + (". The first is {{case}}: {{why}}." if skipped.case else ": {{why}}."), values, tone)


def _necessity(necessity: Necessity) -> Section:
    verdict = {
        "false": "The hypothesis is needed: without it the claim is false in this case.",
        "undefined": "The hypothesis is needed: without it the statement is undefined in this case.",
        "no counterexample": "No counterexample turned up in {{cases}}, so the hypothesis may not be needed.",
    }[necessity.outcome]
    title = text("Without ${{hypothesis}}$", hypothesis=parse(necessity.hypothesis))
    return Section(title, [text(verdict, cases=_cases(necessity.cases)), *necessity.working])


def _summary(results: Sequence[Result], few: bool) -> Iterator[Block]:
    rows = [
        [result.theorem.id, Text(result.status, tone=TONES[result.status]), result.cases, _remark(result)]
        for result in results
    ]
    yield Table(["Theorem", "Status", "Cases", "Over"], rows)
    partial = [result.theorem for result in results if result.theorem.only_tested and not few]
    if partial:
        yield text("Of these, only a consequence is tested:")
        yield Bullets([f"{theorem.id}: {theorem.only_tested}" for theorem in partial])
    kinds: dict[str, Counter[str]] = {}
    for result in results:
        kinds.setdefault(result.theorem.kind, Counter())[result.status] += 1
    for kind, counts in sorted(kinds.items(), reverse=True):
        tally = ", ".join(f"{counts[status]} {status}" for status in TONES if counts[status])
        yield text("{{kind}}: {{tally}}.", kind=kind.capitalize() + "s", tally=tally)


def _remark(result: Result) -> str:
    if result.status == "untested":
        return result.reason
    remarks = [str(result.coverage), "every case" * result.is_exhaustive]
    remarks += [f"undefined on {_cases(result.undefined.count)}"] if result.undefined else []
    remarks += [f"{result.too_large.count} more too large"] if result.too_large else []
    return "; ".join(filter(None, remarks))
