"""Both fan lemmas for every Δmax, by induction on the leaves.

Colours are whole numbers, and a set of free colours is any predicate on them, so nothing
limits the palette. A fan has passed j leaves, whose representatives are α(0) ... α(j−1), and
stands at the next. Its free colours are tied to nothing but the degree bound.

Two facts about finite sets are taken as known. One that is not empty has a least element. One
cannot shrink for ever: each leaf that does not end the fan takes a new edge of the centre.
"""

from collections.abc import Callable
from functools import cache, partial

import z3

from edgecolour.ledger.solver.query import Implication, Query, Term

Property = Callable[[Term], Term]


def _all(name: str, holds: Property) -> Term:
    return z3.ForAll([z3.Int(name)], holds(z3.Int(name)))


def _is_least(value: Term, member: Property) -> Term:
    return z3.And(member(value), _all("x", lambda x: z3.Implies(member(x), value <= x)))


class Leaf:
    """One leaf of a fan, and what the numbered rules do there.

    ``second`` selects ``lma:fan2``, which avoids κ₂. The rules are otherwise the same.
    """

    def __init__(self, second: bool) -> None:
        self.second = second
        self.j, self.kappa_1, self.kappa_2 = z3.Ints("j kappa_1 kappa_2")
        self.alpha = z3.Function("alpha", z3.IntSort(), z3.IntSort())
        self.at_centre = z3.Function("free_at_centre", z3.IntSort(), z3.BoolSort())
        self.free = z3.Function("free_at_leaf", z3.IntSort(), z3.BoolSort())
        # Each is the least of its kind, if there is one.
        common, place, fresh = z3.Ints("least_common first_repeat least_fresh")
        self.minima = [
            _all("y", lambda y: z3.Implies(self._common(y), _is_least(common, self._common))),
            _all("y", lambda y: z3.Implies(self._repeat(y), _is_least(place, self._repeat))),
            _all("y", lambda y: z3.Implies(self._fresh(y), _is_least(fresh, self._fresh))),
        ]
        rule_1, rule_2, rule_3 = self._common(common), self._repeat(place), self._fresh(fresh)
        later_rules = z3.If(rule_2, self.alpha(place), z3.If(rule_3, fresh, self.kappa_2))
        self.chosen = z3.If(rule_1, common, later_rules)
        self.goes_on = z3.And(z3.Not(rule_1), z3.Not(rule_2), rule_3)

    def _earlier(self, place: Term) -> Term:
        return z3.And(place >= 0, place < self.j)

    def _avoided(self, colour: Term) -> Term:
        return colour == self.kappa_2 if self.second else z3.BoolVal(False)

    def _common(self, colour: Term) -> Term:
        return z3.And(self.free(colour), self.at_centre(colour))

    def _repeat(self, place: Term) -> Term:
        return z3.And(self._earlier(place), self.free(self.alpha(place)))

    def _fresh(self, colour: Term) -> Term:
        return z3.And(self.free(colour), z3.Not(self._avoided(colour)))

    def _was_chosen(self, colour: Term) -> Term:
        return z3.Not(_all("h", lambda h: z3.Implies(self._earlier(h), self.alpha(h) != colour)))

    def invariant(self, j: Term, alpha: Property) -> Term:
        """The representatives name distinct edges of the centre. None is κ₂, which it has."""
        g, h = z3.Ints("g h")
        names_an_edge = z3.And(z3.Not(self.at_centre(alpha(h))), z3.Not(self._avoided(alpha(h))))
        return z3.And(
            z3.ForAll([h], z3.Implies(z3.And(h >= 0, h < j), names_an_edge)),
            z3.ForAll([g, h], z3.Implies(z3.And(g >= 0, g < h, h < j), alpha(g) != alpha(h))),
            z3.Not(z3.And(self.second, self.at_centre(self.kappa_2))),
        )

    def is_consistent(self, colour: Term, smallest: bool = True) -> Term:
        """The definition of §3.2, by comparisons: no other free colour has a better claim."""

        def none(member: Property) -> Term:
            return _all("y", lambda y: z3.Not(member(y)))

        def first_repeat(h: Term) -> Term:
            return z3.Implies(_is_least(h, self._repeat), colour == self.alpha(h))

        best = _is_least if smallest else lambda value, member: member(value)
        fresh = z3.If(none(self._fresh), self._avoided(colour), best(colour, self._fresh))
        uncommon = z3.If(none(self._repeat), fresh, _all("h", first_repeat))
        rule = z3.If(none(self._common), uncommon, best(colour, self._common))
        return z3.And(self.free(colour), rule)

    def ends_a_fan(self, colour: Term) -> Term:
        """The fan is maximal, or for ``lma:fan2`` it is in one of the three cases."""
        if not self.second:
            return z3.Or(self.at_centre(colour), self._was_chosen(colour))
        unused = z3.Not(z3.Or(self._was_chosen(self.kappa_1), self._was_chosen(self.kappa_2)))
        return z3.Or(
            self.at_centre(colour),
            z3.And(z3.Not(self.at_centre(self.kappa_2)), self._was_chosen(colour), unused),
            z3.And(self.j > 0, colour == self.kappa_2, unused),
        )

    def is_sound(self) -> Term:
        """The choice is consistent. The fan ends exactly if it may, or else keeps the invariant."""
        longer = self.invariant(
            self.j + 1, lambda h: z3.If(h == self.j, self.chosen, self.alpha(h))
        )
        return z3.And(
            self.is_consistent(self.chosen),
            self.goes_on != self.ends_a_fan(self.chosen),
            z3.Implies(self.goes_on, longer),
        )


def _base(second: bool) -> Implication:
    leaf = Leaf(second)
    other = z3.Int("another_free_colour")
    # The first leaf's edge is uncoloured, so it has two free colours. One of them is κ₂.
    given = [*leaf.minima, leaf.j == 0, leaf.at_centre(leaf.kappa_1)]
    two = z3.And(leaf.free(leaf.kappa_2), leaf.free(other), other != leaf.kappa_2)
    fewer = leaf.free(leaf.kappa_2) if second else z3.BoolVal(True)
    return Implication(given, two, fewer, leaf.is_sound())


def _step(second: bool) -> Implication:
    leaf = Leaf(second)
    given = [leaf.j > 0, leaf.at_centre(leaf.kappa_1), leaf.invariant(leaf.j, leaf.alpha)]
    one = leaf.free(z3.Int("a_free_colour"))
    third = (leaf.j == 2,)
    return Implication([*leaf.minima, *given], one, z3.BoolVal(True), leaf.is_sound(), third)


def _unique(second: bool) -> Implication:
    leaf, rival = Leaf(second), z3.Int("rival")
    return Implication(
        [*leaf.minima, leaf.j >= 0],
        leaf.is_consistent(rival),
        leaf.is_consistent(rival, smallest=False),
        rival == leaf.chosen,
    )


@cache
def fan_induction(lemma: int) -> tuple[Query, ...]:
    """Return the queries that prove the first or the second fan lemma."""
    ends = ("is maximal", "ends in one of the three cases")[lemma - 1]
    sound = f"the rules choose consistently, and the fan {ends} or takes a new edge of the centre"
    fewer = ("v may have no free colour", "v may have only κ₂ free")[lemma - 1]
    return tuple(
        Query(f"fan{lemma}-{name}", claim, weakening, partial(build, lemma == 2), "every Δmax")
        for name, claim, weakening, build in (
            ("base", f"Base: at the first leaf, {sound}", fewer, _base),
            ("step", f"Step: at any later leaf, {sound}", "it may have no free colour", _step),
            (
                "unique",
                "A consistent fan that agrees so far makes the same choice at the next leaf",
                "it need not take the smallest colour",
                _unique,
            ),
        )
    )
