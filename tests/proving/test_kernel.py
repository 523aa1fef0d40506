"""The kernel refuses to be misused, whatever the search may ask of it."""

import re
from pathlib import Path

import pytest

import workbench.proving
from workbench.proving.kernel import binders, build, rules
from workbench.proving.kernel.context import Context, Induction
from workbench.proving.kernel.deduction import Deduction
from workbench.proving.kernel.sorts import ELEMENT, INTEGER, NUMBER, WORD, SortError
from workbench.proving.kernel.terms import FALSE, ONE, ZERO, number, variable

N, R = variable("n", INTEGER), variable("r", NUMBER)
B, C = variable("b", ELEMENT), variable("c", ELEMENT)
EFFORT = 100_000


def follows(goal, *lemmas):
    deduction = Deduction((), goal)
    for lemma in lemmas:
        deduction.add(lemma)
    return deduction.by_arithmetic(EFFORT) is not None


def test_nothing_is_known_of_one_over_zero():
    cancels = build.equal(build.times(R, build.inverse(R)), ONE)
    assert not follows(cancels, rules.reciprocal(R), rules.cleared(cancels, R))
    assert follows(build.either(build.equal(R, ZERO), cancels), rules.reciprocal(R))


def test_an_inequality_is_multiplied_only_by_what_is_positive():
    known, scaled = build.at_most(N, ONE), build.at_most(build.times(N, R), R)
    assert not follows(build.implies(known, scaled), rules.cleared(known, R))


def test_the_ring_axioms_never_divide_by_two():
    twice = build.ring_add(B, B), build.ring_add(C, C)
    with pytest.raises(SortError):
        rules.ring_equation([twice], B, C)
    with pytest.raises(SortError):
        rules.substituted([twice], B)
    assert rules.ring_equation([(B, C)], *twice).content is build.equal(*twice)


def test_words_cancel_only_in_one_space():
    u, v = variable("u", WORD), variable("v", WORD)
    round_trip = build.ring_add(build.ring_add(u, v), build.ring_negative(v))
    assert not follows(build.equal(round_trip, u), rules.ring_equation([], round_trip, u))


def test_a_statement_about_all_integers_says_nothing_of_a_fraction():
    universal = binders.for_all(binders.bind(INTEGER, lambda k: build.negation(build.equal(build.plus(k, k), ONE))))
    (schema,) = rules.instances(universal)
    assert not follows(
        build.negation(universal), schema.instance({schema.variables[0].value: build.inverse(number(2))}, {})
    )


def test_sums_over_different_sets_are_not_compared_on_one_of_them():
    short, long = (binders.size(binders.integer_range(ONE, high)) for high in (N, build.plus(N, ONE)))
    lemma = rules.termwise([((), 1, short), ((), -1, long)], equality=True)
    deduction = Deduction((), build.equal(short, long))
    deduction.add(lemma)
    deduction.counterexample(lemma.content.args[0].args[0])
    assert deduction.by_arithmetic(EFFORT) is None


def test_substitution_does_not_capture():
    bound = binders.for_all(binders.bind(INTEGER, lambda k: build.at_most(N, k)))
    assert binders.abstract(N, bound) is not binders.bind(INTEGER, lambda k: binders.substitute(bound, {"n": ZERO}))
    assert binders.apply(binders.abstract(N, bound), ONE) is binders.substitute(bound, {"n": ONE})


def test_a_certificate_holds_only_where_it_was_made():
    outer = Context().taking(N)
    inner = outer.assuming(FALSE, "a line")
    certificate = Deduction(inner.facts, build.at_most(N, ZERO)).by_linear_arithmetic(EFFORT)
    assert inner.knowing(certificate, "a line").closed(outer).facts == ()
    with pytest.raises(AssertionError):
        outer.knowing(certificate, "a line")


def test_a_new_variable_is_new_and_an_induction_has_a_fixed_start():
    with pytest.raises(SortError):
        Context().assuming(build.at_most(N, ZERO), None).taking(N)
    with pytest.raises(SortError):
        Induction(Context().taking(N), N, build.minus(N, ONE), FALSE, None)


def test_only_the_kernel_and_the_reader_make_lemmas():
    root = Path(workbench.proving.__file__).parent
    makers = {
        path.parent.name
        for path in root.rglob("*.py")
        if re.search(r"\b(Lemma|Schema|Certificate|Entry)\(|map\(Lemma", path.read_text())
    }
    assert makers == {"kernel", "reading"}
    assert not any("proving.search" in path.read_text() for name in makers for path in (root / name).rglob("*.py"))
