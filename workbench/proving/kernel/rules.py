"""The rules. Each makes a `Lemma`: a statement that is true whatever it is given, so the search cannot mislead it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

from workbench.proving.kernel import binders, build, polynomials
from workbench.proving.kernel.binders import apply, bind, for_all, for_each, member, substitute
from workbench.proving.kernel.build import at_most, both, conditional, either, equal, implies, negation, plus, times
from workbench.proving.kernel.sorts import ELEMENT, NOTHING, NUMBER, POLYNOMIAL, WORD, Sort, SortError, join, set_of
from workbench.proving.kernel.terms import ONE, TRUE, ZERO, Term, make, number, variable


@dataclass(frozen=True)
class Lemma:
    """`content` holds provided that `given` does. `source` names the line or theorem that it rests on, if any."""

    content: Term
    given: Term = TRUE
    source: object = None

    @cached_property
    def formula(self) -> Term:
        return implies(self.given, self.content)


@dataclass(frozen=True, eq=False)
class Schema:
    """A lemma that holds for all values of its variables, and for all sorts in place of its sort variables."""

    variables: tuple[Term, ...]
    lemma: Lemma

    def instance(self, values: Mapping[str, Term], sorts: Mapping[Sort, Sort]) -> Lemma:
        if values.keys() != {name.value for name in self.variables}:
            raise SortError("an instance needs a value for each variable, and for nothing else")
        if not all(name.name.startswith("??") and set_of(sort).member == sort for name, sort in sorts.items()):
            raise SortError("only a schema's own sort variables can be replaced, and only by sorts of members")
        return Lemma(substitute(self.lemma.content, values, sorts), self.lemma.given, self.lemma.source)

    def opened(self) -> Iterator[Schema]:
        """The same, in parts, with each universal quantifier that can be moved to the front made a variable."""
        for names, content in _opened(self.lemma.content, len(self.variables)):
            yield Schema((*self.variables, *names), Lemma(content, self.lemma.given, self.lemma.source))


def _is_universal(statement: Term) -> bool:
    return statement.op == "all" or (statement.op in ("and", "or") and any(map(_is_universal, statement.args)))


def _opened(statement: Term, taken: int) -> Iterator[tuple[tuple[Term, ...], Term]]:
    if not _is_universal(statement):
        yield (), statement
    elif statement.op == "all":
        name = variable(f"?{taken}:{statement.value or ''}", statement.args[0].sort.parts[0])
        for names, content in _opened(apply(statement.args[0], name), taken + 1):
            yield (name, *names), content
    elif statement.op == "and":
        plain = both(*(part for part in statement.args if not _is_universal(part)))
        for part in (plain, *filter(_is_universal, statement.args)):
            if part is not TRUE:
                yield from _opened(part, taken)
    else:
        last = next(part for part in reversed(statement.args) if _is_universal(part))
        for names, content in _opened(last, taken):
            yield names, either(*(part for part in statement.args if part is not last), content)


def instances(universal: Term) -> Iterator[Schema]:
    """What holds of all values holds of each."""
    return Schema((), Lemma(universal, universal)).opened()


def same_members(equation: Term) -> Lemma:
    """Two sets are equal exactly when each lies in the other."""
    left, right = equation.args
    join(left.sort.member, right.sort.member)
    inside = both(for_each(left, lambda v: member(v, right)), for_each(right, lambda v: member(v, left)))
    return Lemma(equal(equal(left, right), inside))


def extreme_member(term: Term) -> Lemma:
    """The least or greatest of a set that is not empty is in it, and bounds it."""
    if term.op not in ("least", "greatest"):
        raise SortError("a least or greatest member is needed")
    members = term.args[0]

    def bound(v: Term) -> Term:
        return at_most(term, v) if term.op == "least" else at_most(v, term)

    return Lemma(both(for_each(members, bound), either(binders.is_empty(members), member(term, members))))


def as_sum(term: Term) -> tuple[Term, Term]:
    """The set and the summand of a sum or a size."""
    if term.op == "size":
        return term.args[0], binders.function(term.args[0].sort.member, ONE)
    if term.op != "sum":
        raise SortError("a sum is needed")
    return term.args[0], term.args[1]


def _combination(pairs: Sequence[tuple[Sequence[Term], int, Term]]) -> tuple[Term, Term]:
    """Two sides, which take the terms with the sign +1 and those with the sign -1, each times its factors."""
    if pairs[0][2].sort != ELEMENT:
        left, right = ([times(*factors, term) for factors, sign, term in pairs if sign == side] for side in (1, -1))
        return plus(*left), plus(*right)
    scaled = [(sign, reduce(lambda t, c: build.ring_multiply(c, t), factors, term)) for factors, sign, term in pairs]
    left, right = ([term for sign, term in scaled if sign == side] or [build.FIELD_ZERO] for side in (1, -1))
    return reduce(build.ring_add, left), reduce(build.ring_add, right)


def termwise(sums: Sequence[tuple[Sequence[Term], int, Term]], *, equality: bool) -> Lemma:
    """A linear equation or inequality between sums holds if it holds term by term.

    Each sum comes with constant factors and a side: +1 for the left, -1 for the right. Outside its set a summand is 0.
    """
    relation = equal if equality else at_most
    parts = [(factors, side, *as_sum(term)) for factors, side, term in sums]
    sets = list(dict.fromkeys(members for _, _, members, _ in parts))

    def at(v: Term) -> Term:
        def value(members: Term, summand: Term) -> Term:
            inside = TRUE if len(sets) == 1 else member(v, members)
            return conditional(inside, apply(summand, v), build.zero_of(summand.sort.parts[1]))

        terms = [(factors, side, value(members, summand)) for factors, side, members, summand in parts]
        return implies(either(*(member(v, members) for members in sets)), relation(*_combination(terms)))

    sort = reduce(join, (members.sort.member for members in sets), NOTHING)
    return Lemma(implies(for_all(bind(sort, at)), relation(*_combination(sums))))


def factorwise(first: Term, second: Term) -> Lemma:
    """Two products are equal if they are equal factor by factor. Outside its set a factor is 1."""
    if not first.op == second.op == "product":
        raise SortError("two products are needed")

    def at(v: Term) -> Term:
        return equal(*(conditional(member(v, t.args[0]), apply(t.args[1], v), ONE) for t in (first, second)))

    sort = join(first.args[0].sort.member, second.args[0].sort.member)
    return Lemma(implies(for_all(bind(sort, at)), equal(first, second)))


def linearity(term: Term) -> Lemma:
    """A sum of numbers splits at each plus sign, and gives up its constant factors."""
    members, summand = as_sum(term)
    v = binders.local(summand.sort.parts[0])

    def split(condition: Term, body: Term) -> Term:
        if body.op == "+":
            return plus(*(split(condition, addend) for addend in body.args))
        if body.op == "if" and body.args[2] is ZERO and v.value in body.args[0].variables:
            return split(both(condition, body.args[0]), body.args[1])
        factors = body.args if body.op == "*" else (body,)
        varying = times(*(factor for factor in factors if v.value in factor.variables))
        rest = binders.total(members, binders.abstract(v, conditional(condition, varying, ZERO)))
        return times(*(factor for factor in factors if v.value not in factor.variables), rest)

    return Lemma(equal(term, split(TRUE, apply(summand, v))))


def written_out(term: Term, count: int) -> Lemma:
    """A sum or product over a listed set, or over a range if that has `count` members, term by term."""
    members, body = term.args if term.op == "product" else as_sum(term)
    neutral = ONE if term.op == "product" else build.zero_of(term.sort)
    if members.op == "listed":
        fresh = [both(*(negation(equal(v, w)) for w in members.args[:i])) for i, v in enumerate(members.args)]
        values = [conditional(new, apply(body, v), neutral) for new, v in zip(fresh, members.args, strict=True)]
        condition = TRUE
    elif members.op == "range":
        low, high = members.args
        values = [apply(body, plus(low, number(i))) for i in range(count)]
        spans = equal(high, plus(low, number(count - 1))) if count > 0 else build.less(high, low)
        condition = both(build.is_integer(low), spans)
    else:
        raise SortError("only a range or a listed set can be written out")
    combine = times if term.op == "product" else build.ring_add if term.sort == ELEMENT else plus
    return Lemma(equal(term, reduce(combine, values) if values else neutral), condition)


def multiplied_out(term: Term) -> Lemma:
    """A product of numbers equals its expansion."""
    join(term.sort, NUMBER)
    return Lemma(equal(term, polynomials.as_number(polynomials.expanded(term))))


def sign_of_product(term: Term) -> Lemma:
    """A product is zero exactly when a factor is, and is not negative if no factor is."""
    if term.op != "*":
        raise SortError("a product is needed")
    factors = [factor for factor in term.args if factor.op != "number"]
    whole = times(*factors)
    is_zero = equal(equal(whole, ZERO), either(*(equal(factor, ZERO) for factor in factors)))
    return Lemma(both(is_zero, implies(both(*(at_most(ZERO, f) for f in factors)), at_most(ZERO, whole))))


def reciprocal(term: Term) -> Lemma:
    """A number that is not zero, times its inverse, is 1; and the two have one sign."""
    inverse = build.inverse(term)
    holds = both(equal(times(term, inverse), ONE), equal(at_most(term, ZERO), at_most(inverse, ZERO)))
    return Lemma(either(equal(term, ZERO), both(holds, negation(equal(inverse, ZERO)))))


def cleared(comparison: Term, divisor: Term) -> Lemma:
    """An equation may be multiplied by a number that is not zero, and an inequality by a positive one."""
    inverse = build.inverse(divisor)

    def multiplied(side: Term) -> Term:
        parts = []
        for monomial, coefficient in polynomials.expanded(side).items():
            factors = list(monomial)
            factors.remove(inverse) if inverse in factors else factors.append(divisor)
            parts.append(times(number(coefficient), *factors))
        return polynomials.as_number(polynomials.expanded(plus(*parts)))

    join(comparison.args[0].sort, NUMBER)
    left, right = map(multiplied, comparison.args)
    if comparison.op == "=":
        return Lemma(equal(comparison, equal(left, right)), negation(equal(divisor, ZERO)))
    if comparison.op != "<=":
        raise SortError("an equation or an inequality is needed")
    return Lemma(equal(comparison, at_most(left, right)), build.less(ZERO, divisor))


def power_order(term: Term, exponent: int) -> Lemma:
    """The powers of a number above 1 are in the order of their exponents."""
    if term.op != "^":
        raise SortError("a power is needed")
    (base, actual), other = term.args, number(exponent)
    known = build.power(base, other)
    ordered = both(
        equal(at_most(actual, other), at_most(term, known)), equal(at_most(other, actual), at_most(known, term))
    )
    return Lemma(ordered, build.less(ONE, base))


def integer_arithmetic(term: Term) -> Lemma:
    """Sums and products of integers are integers."""
    made = both(*map(build.is_integer, term.args)) if term.op in ("+", "*") else build.is_integer(term)
    return Lemma(implies(made, build.is_integer(term)))


def rational_arithmetic(term: Term) -> Lemma:
    """Integers are rational, and so are sums, products and inverses of rationals."""
    made = both(*map(build.is_rational, term.args)) if term.op in ("+", "*", "inverse") else build.is_integer(term)
    return Lemma(implies(either(made, build.is_integer(term)), build.is_rational(term)))


def replacement(term: Term, old: Term, new: Term) -> Lemma:
    """A number may be replaced by an equal one, anywhere in a term."""
    if not old.sort.is_number or old.loose or new.loose:
        raise SortError("only a number can be replaced")
    fitting = binders.fitted(new, old.sort)
    changed = binders.rewrite(term, lambda part, _: fitting if part is old else part if part.size <= old.size else None)
    return Lemma(equal(term, changed), equal(old, new))


def substituted(premises: Sequence[tuple[Term, Term]], term: Term) -> Lemma:
    """A polynomial in numbers equals its remainder on division by some equations."""
    relations = polynomials.Relations(of_numbers=True)
    for i, (left, right) in enumerate(premises):
        join(join(left.sort, term.sort), NUMBER)
        relations.add(i, polynomials.difference(left, right))
    remainder = polynomials.as_number(relations.remainder(polynomials.expanded(term))[0])
    return Lemma(equal(term, remainder), both(*(equal(*premise) for premise in premises)))


def ring_equation(premises: Sequence[tuple[Term, Term]], left: Term, right: Term) -> Lemma:
    """An equation between field elements, words or polynomials that the ring axioms give from other equations."""
    sides = [left, right, *(side for premise in premises for side in premise)]
    if left.sort not in (ELEMENT, WORD, POLYNOMIAL) or any(side.sort not in (ELEMENT, left.sort) for side in sides):
        raise SortError("the ring axioms are for field elements, words and polynomials")
    relations = polynomials.Relations()
    for i, premise in enumerate(premises):
        relations.add(i, polynomials.difference(*premise))
    if relations.remainder(polynomials.difference(left, right))[0]:
        raise SortError("the equation does not follow by the ring axioms")
    conditions = _in_one_space([leaf for side in sides for leaf in polynomials.leaves(side)])
    return Lemma(implies(conditions, equal(left, right)), both(*(equal(*premise) for premise in premises)))


def _in_one_space(leaves: Sequence[Term]) -> Term:
    """What makes it right to compute with words symbol by symbol, and to take a field's 1 for the ring's."""
    words = [leaf for leaf in leaves if leaf.sort == WORD]
    sizes = [build.alphabet_size(leaf) for leaf in leaves if leaf.sort != ELEMENT]
    sizes += [leaf.args[0] for leaf in leaves if polynomials.is_unit(leaf)]
    if not sizes:
        return TRUE
    field = make("elements", (sizes[0],), set_of(ELEMENT))
    return both(
        build.is_prime_power(sizes[0]),
        *(equal(size, sizes[0]) for size in sizes),
        *(equal(build.length(word), build.length(words[0])) for word in words),
        *(member(leaf, field) for leaf in leaves if leaf.sort == ELEMENT and leaf is not build.FIELD_ZERO),
    )
