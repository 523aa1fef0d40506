"""Coset leaders, the syndrome table, and decoding by it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from workbench.algebra.elimination import rank
from workbench.algebra.field import Labels
from workbench.algebra.matrix import Matrix
from workbench.algebra.tabular import Tabular
from workbench.algebra.word import Word
from workbench.codes.linear import LinearCode
from workbench.decoding.nearest import lightest_errors
from workbench.decoding.received import corrected
from workbench.errors import InputError
from workbench.limits.decoding import DECODING_SEARCH, TABLE_ENTRIES
from workbench.steps import Table, note, silently

_WHOLE_TABLE_UP_TO = 2**12
"""To decode one word, the whole table is built only if it has at most this many symbols."""


@dataclass(frozen=True, repr=False)
class SyndromeTable(Tabular):
    """Each syndrome of a check matrix, in order, with all the lightest words that have it, in order."""

    check_matrix: Matrix
    leaders: Mapping[Word, tuple[Word, ...]]

    def __hash__(self) -> int:
        return hash(self.check_matrix)

    def __len__(self) -> int:
        return len(self.leaders)

    def __getitem__(self, index: int | Word) -> list[object]:
        """The row of a syndrome, or at an index from 0: the syndrome and the set of its leaders."""
        syndrome = index if isinstance(index, Word) else self._syndromes[index]
        return [syndrome, frozenset(self.leaders[syndrome])]

    @cached_property
    def _syndromes(self) -> list[Word]:
        return list(self.leaders)

    def table(self) -> Table:
        rows = [[s, frozenset(tied) if len(tied) > 1 else tied[0]] for s, tied in self.leaders.items()]
        return Table(["Syndrome", "Leaders"], rows)

    def to_json(self) -> list[dict[str, object]]:
        return [{"syndrome": s.to_json(), "leaders": [e.to_json() for e in tied]} for s, tied in self.leaders.items()]

    def one_leader_each(self, preferred: Iterable[Word] = ()) -> list[Word]:
        """A leader for each coset, lightest first: the preferred one if there is one, else the least."""
        chosen = preferred_leaders(self.check_matrix, preferred)
        for syndrome, leader in chosen.items():
            require_leader(leader, self.leaders[syndrome])
        leaders = [chosen.get(syndrome, tied[0]) for syndrome, tied in self.leaders.items()]
        return sorted(leaders, key=lambda leader: (leader.weight, leader.labels))


def preferred_leaders(check: Matrix, leaders: Iterable[Word]) -> dict[Word, Word]:
    """Words that someone has picked as leaders, by their syndromes."""
    chosen: dict[Word, Word] = {}
    for leader in leaders:
        other = chosen.setdefault(check.apply(leader), leader)
        if other != leader:
            raise InputError(f"{other} and {leader} are in the same coset, so only one of them can be its leader")
    return chosen


def require_leader(word: Word, lightest: Sequence[Word]) -> None:
    """Refuse a word that is not among the lightest of its coset."""
    if word not in lightest:
        raise InputError(f"{word} is not a coset leader: {lightest[0]} is in the same coset and is lighter")


@lru_cache(maxsize=8)
def _leaders_by_weight(check: Matrix, cosets: int) -> dict[Word, tuple[Word, ...]]:
    """A leader with its last non-zero symbol removed is a leader, so each weight grows from the one before."""
    field, n, columns = check.field, check.width, check.transpose().rows
    # Each leader is kept as its labels up to its last non-zero symbol.
    level: dict[Labels, list[Labels]] = {(0,) * check.height: [()]}
    found, trials, symbols = dict(level), 0, 0
    while len(found) < cosets:
        trials += (field.q - 1) * sum(n - len(leader) for tied in level.values() for leader in tied) * 2
        DECODING_SEARCH.check(trials, "finding every coset leader")
        heavier: dict[Labels, list[Labels]] = {}
        for syndrome, tied in level.items():
            for j in range(min(map(len, tied)), n):
                for c in range(1, field.q):
                    reached = field.add_multiple(syndrome, c, columns[j])
                    if reached not in found:
                        grown = [(*leader, *(0,) * (j - len(leader)), c) for leader in tied if len(leader) <= j]
                        heavier.setdefault(reached, []).extend(grown)
                        symbols += n * len(grown)
            TABLE_ENTRIES.check(symbols, "listing all the tied coset leaders")
        found.update(level := heavier)
    return {
        Word(field, syndrome): tuple(Word(field, e) for e in sorted(e + (0,) * (n - len(e)) for e in found[syndrome]))
        for syndrome in sorted(found)
    }


def syndrome_table(check: Matrix) -> SyndromeTable:
    """The syndrome table of a check matrix, whose rows may be dependent.

    >>> from workbench.algebra.fields import GF
    >>> syndrome_table(Matrix.of(GF(2), [[1, 1, 0], [0, 0, 1]]))
    Syndrome  Leaders
    00        000
    01        001
    10        {010, 100}
    11        {011, 101}
    """
    with silently():
        cosets = check.field.q ** rank(check)
    TABLE_ENTRIES.check(cosets * check.width, "this syndrome table")
    table = SyndromeTable(check, _leaders_by_weight(check, cosets))
    opening = "There is one coset, with" if cosets == 1 else "There are {{cosets}} cosets, each with its own"
    note(opening + " syndrome $He^T$, where $H$ is", check, cosets=cosets)
    weights = Counter(tied[0].weight for tied in table.leaders.values())
    note(
        "Go through the words $e$ by increasing weight. A word is a leader unless a lighter one has its syndrome. "
        "Stop after weight {{last}}, when every syndrome has appeared.",
        Table(["Weight", "New syndromes"], sorted(weights.items())),
        last=max(weights),
    )
    return table


def decode_by_syndrome(code: LinearCode, y: Word, leaders: Iterable[Word] = ()) -> Word:
    """Subtract the leader that has the syndrome of y. Of tied leaders it is the one given, or else the least."""
    check = code.check_matrix
    syndrome = check.apply(y)
    if code.field.q**check.height * code.length <= _WHOLE_TABLE_UP_TO:
        table = syndrome_table(check)
        note("This is the syndrome table.", table.table())
        note(
            "The received word $y = {{y}}$ has syndrome $Hy^T = {{syndrome}}$.",
            kind="syndrome",
            H=check,
            y=y,
            syndrome=syndrome,
        )
        tied: Sequence[Word] = table.leaders[syndrome]
    else:
        note("The syndrome table is long, so work out only the row that is needed.")
        tied = lightest_errors(check, y) or ()
    leader = preferred_leaders(check, leaders).get(syndrome, tied[0])
    require_leader(leader, tied)
    if len(tied) == 1:
        note("Its one leader, {{leader}}, is the likeliest error.", kind="leader", leader=leader)
    else:
        note(
            "Its leaders {{tied}} tie, so any of them may be the error. Take {{leader}}.",
            kind="leader",
            tied=frozenset(tied),
            leader=leader,
        )
    return corrected(y, leader)
