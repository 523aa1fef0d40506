"""Valid standard arrays, syndrome tables and lists of leaders. A wrong row costs itself; a second try costs more."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from workbench.algebra.word import Word
from workbench.codes.linear import LinearCode
from workbench.decoding.array import StandardArray
from workbench.decoding.syndrome import SyndromeTable, syndrome_table
from workbench.language.choices.decoding import too_heavy
from workbench.language.choices.finding import RIGHT, Finding, fault
from workbench.language.choices.registry import choice

_MOST_FAULTS = 4


def _summed(rows: Sequence[Finding], missing: Sequence[Word], surplus: int, total: int) -> Finding:
    """`rows` judges each row written, `missing` holds a leader of each coset that has none, of `total`."""
    faults = [row for row in rows if not row.is_right]
    if not faults and not missing:
        return RIGHT
    finding = Finding(
        feedback=tuple(remark for row in faults[:_MOST_FAULTS] for remark in row.feedback),
        corrections=tuple(remark for row in faults[:_MOST_FAULTS] for remark in row.corrections),
        slip=next((row.slip for row in faults if row.slip), None),
    )
    if len(faults) > _MOST_FAULTS:
        finding = finding.saying("In all, {{count}} rows are wrong.", count=len(faults))
    if missing:
        finding = finding.saying("Cosets left out: {{count}} of {{total}}.", count=len(missing), total=total)
        finding = finding.revealing("Among them is the coset of {{leader}}.", leader=missing[0])
    return finding.worth(len(rows) - len(faults) - surplus, total)


def _judge_cosets(leaders: Sequence[Word], table: SyndromeTable, rows: Sequence[Finding]) -> Finding:
    """Judge one leader a coset. `rows` holds whatever else is known about each leader's row."""
    check, seen, judged = table.check_matrix, dict[Word, Word](), []
    for leader, row in zip(leaders, rows, strict=True):
        if len(leader) != check.width:
            judged.append(fault("{{word}} does not have length {{n}}.", word=leader, n=check.width))
        elif (syndrome := check.apply(leader)) in seen:
            judged.append(fault("{{word}} and {{other}} are in the same coset.", word=leader, other=seen[syndrome]))
        else:
            seen[syndrome] = leader
            tied = table.leaders[syndrome]
            judged.append(row if leader in tied else too_heavy(leader, tied[0]))
    missing = [tied[0] for syndrome, tied in table.leaders.items() if syndrome not in seen]
    return _summed(judged, missing, max(len(leaders) - len(table), 0), len(table))


@choice("coset_leaders", applies=lambda call: len(call.arguments) + len(call.keywords) == 1)
def _leaders(answer: frozenset[Word], model: frozenset[Word], arguments: Sequence[Any]) -> Finding:
    source = arguments[0]
    if not isinstance(source, SyndromeTable):
        code = source.code if isinstance(source, StandardArray) else source
        source = syndrome_table(code.check_matrix if isinstance(code, LinearCode) else code)
    leaders = sorted(answer, key=lambda word: (word.weight, word.labels))
    return _judge_cosets(leaders, source, [RIGHT] * len(leaders))


def _array_row(row: Sequence[Word], top: Sequence[Word], code: LinearCode) -> Finding:
    if len(row) != code.size or any(len(word) != code.length for word in row):
        return fault(
            "The row of {{leader}} needs {{M}} words of length {{n}}.", leader=row[0], M=code.size, n=code.length
        )
    for word in row:
        if word - row[0] not in code or row.count(word) > 1:
            return fault("{{word}} is repeated, or is not in the coset of {{leader}}.", word=word, leader=row[0])
    for word, head in zip(row, top, strict=False):
        if word != row[0] + head:
            template = "Under {{head}}, the row of {{leader}} should hold their sum, not {{word}}."
            return fault(template, head=head, leader=row[0], word=word)
    return RIGHT


def judge_array(rows: Sequence[Sequence[Word]], code: LinearCode) -> Finding:
    """The codewords on top, zero first, and each other coset under them as a lightest word plus the top row."""
    top = rows[0] if rows and not rows[0][0].weight and _array_row(rows[0], (), code).is_right else ()
    judged = [_array_row(row, top, code) for row in rows]
    if rows and judged[0].is_right and not top:
        judged[0] = fault("The top row must be the code itself, starting with zero.")
    return _judge_cosets([row[0] for row in rows], syndrome_table(code.check_matrix), judged)


def _table_row(syndrome: Word, given: Sequence[Word], model: SyndromeTable, all_leaders: bool) -> Finding:
    check = model.check_matrix
    for word in given:
        if len(word) != check.width or check.apply(word) != syndrome:
            finding = fault("{{word}} does not have the syndrome {{s}}.", word=word, s=syndrome)
            return (
                finding.revealing("{{word}} has {{s}}.", word=word, s=check.apply(word))
                if len(word) == check.width
                else finding
            )
        if word not in model.leaders[syndrome]:
            return too_heavy(word, model.leaders[syndrome][0])
    if all_leaders and (others := [word for word in model.leaders[syndrome] if word not in given]):
        finding = fault("The syndrome {{s}} has more leaders than you list.", s=syndrome)
        return finding.revealing("{{word}} is another.", word=others[0])
    return RIGHT


def judge_syndrome_table(rows: Mapping[Word, Sequence[Word]], model: SyndromeTable, *, all_leaders: bool) -> Finding:
    """Each syndrome with one or more of its lightest words; with `all_leaders`, with every one."""
    judged = [_table_row(syndrome, given, model, all_leaders) for syndrome, given in rows.items()]
    missing = [tied[0] for syndrome, tied in model.leaders.items() if syndrome not in rows]
    return _summed(judged, missing, Counter(syndrome in model.leaders for syndrome in rows)[False], len(model))
