"""The checks can fail: a changed claim is refuted, and so is a true one on an engine with a fault."""

from random import Random

import pytest

from benchmarks.mutants import mutants, outcome
from benchmarks.mutation import SURVIVORS, theorems
from workbench import enumeration
from workbench.algebra import elimination, factorisation
from workbench.algebra.field import TabulatedField
from workbench.algebra.matrix import Matrix
from workbench.codes import cyclic, linear
from workbench.verification.library import Library
from workbench.verification.search import search
from workbench.verification.statement import Statement

ALL = [(theorem.id, mutant) for theorem in theorems() for mutant in mutants(Statement.of(theorem))]


def test_a_sample_of_the_mutants_is_caught():
    false = [(name, mutant) for name, mutant in ALL if mutant.change not in SURVIVORS.get(name, {})]
    outcomes = {(name, mutant.change): outcome(mutant) for name, mutant in Random(0).sample(false, 40)}
    assert [mutant for mutant, result in outcomes.items() if result == "survived"] == []
    assert list(outcomes.values()).count("refuted") >= 30


def test_every_theorem_has_mutants_and_every_excuse_has_its_mutant():
    assert {name for name, _ in ALL} == {theorem.id for theorem in theorems()}
    changes = {(name, mutant.change) for name, mutant in ALL}
    assert {(name, change) for name, excused in SURVIVORS.items() for change in excused} <= changes


def lose_the_sign_in_h(patch):
    def unsigned(matrix):
        pivots = elimination.row_reduce(matrix)[1]
        rows = elimination.null_space(matrix).rows
        negated = [tuple(matrix.field.neg(b) if j in pivots else b for j, b in enumerate(row)) for row in rows]
        return Matrix(matrix.field, negated, matrix.width)

    patch.setattr(linear, "null_space", unsigned)


def lose_the_multiplicities(patch):
    whole = factorisation.Factorisation.__iter__
    patch.setattr(factorisation.Factorisation, "__iter__", lambda self: iter(dict.fromkeys(whole(self))))


def count_one_word_on_each_line(patch):
    count = enumeration.weight_distribution
    patch.setattr(enumeration, "weight_distribution", lambda G: [1] + [a // (G.field.q - 1) for a in count(G)[1:]])


def forget_to_reverse_h(patch):
    patch.setattr(cyclic.CyclicCode, "find_check_matrix", lambda self: self._shifts(self.check_polynomial.coefficients))


def add_as_integers_mod_q(patch):
    patch.setattr(TabulatedField, "add", lambda self, b, c: (b + c) % self.q)


@pytest.mark.parametrize(
    ("plant", "name", "cases"),
    [
        (lose_the_sign_in_h, "syndrome-decoder", 200),
        (lose_the_sign_in_h, "syndrome-cosets", 200),
        (lose_the_multiplicities, "cyclic-code-count", 200),
        (count_one_word_on_each_line, "macwilliams", 200),
        (count_one_word_on_each_line, "average-weight", 200),
        (forget_to_reverse_h, "dual-dimension", 600),
        (add_as_integers_mod_q, "distance-is-weight", 200),
    ],
)
def test_a_planted_fault_refutes_a_theorem(plant, name, cases, monkeypatch):
    plant(monkeypatch)
    assert search(Statement.of(Library()[name]), cases=cases, shrinking=False).counterexample is not None
