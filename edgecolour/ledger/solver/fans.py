"""Both fan lemmas on whole fans, up to a given Δmax. This cross-checks ``fan_induction``.

A fan sees only which colours are free at the centre and at its neighbours. Each such set
is a bit vector with one bit for each colour, and a colour is a vector with one bit set.
The neighbour behind each coloured edge has its own free set, with no tie to the others
but the degree bound, so the unknowns cover every graph.
"""

from functools import cache, partial, reduce
from typing import NamedTuple

import z3

from edgecolour.ledger.solver.query import Implication, Query, Term


class Star:
    """An uncoloured edge uv, with the free colours at u, at v and at u's other neighbours."""

    def __init__(self, max_degree: int) -> None:
        self.max_degree = max_degree
        self.bits = max_degree + 1
        self.none = z3.BitVecVal(0, self.bits)
        self.centre, self.first = z3.BitVecs("free_at_u free_at_v", self.bits)
        self.others = [z3.BitVec(f"free_behind_{bit + 1}", self.bits) for bit in range(self.bits)]

    def behind(self, colour: Term) -> Term:
        """Return the free colours at the far end of the centre's edge of this colour."""
        return _union(
            [z3.If(colour == 1 << bit, free, self.none) for bit, free in enumerate(self.others)]
        )

    def proper(self) -> list[Term]:
        """No edge's colour is free at its end."""
        return [free & (1 << bit) == 0 for bit, free in enumerate(self.others)]

    def degrees_bounded(self) -> Term:
        """Both ends of uv have two free colours, and every other neighbour has one."""
        others = [free != 0 for free in self.others]
        return z3.And(_several(self.centre), _several(self.first), *others)

    def degrees_one_over(self) -> Term:
        """The same, if degrees may be Δmax + 1."""
        return z3.And(self.centre != 0, self.first != 0)


class Fan(NamedTuple):
    """For each place in a fan: whether it is used, the free colours, and the representative."""

    used: list[Term]
    free: list[Term]
    alpha: list[Term]

    def last(self, place: int) -> Term:
        """Return whether the fan ends at this place."""
        return z3.And(self.used[place], z3.Not(self.used[place + 1]))


def _union(sets: list[Term]) -> Term:
    return reduce(lambda left, right: left | right, sets)


def _several(colours: Term) -> Term:
    return colours & (colours - 1) != 0


def _smallest(colours: Term) -> Term:
    return colours & -colours


def _member(colour: Term, colours: Term) -> Term:
    return z3.And(colour & colours != 0, z3.Not(_several(colour)))


def construct(star: Star, avoid: Term) -> Fan:
    """Follow the numbered rules of lma:fan2. With nothing to avoid they are those of lma:fan1."""
    fan = Fan([z3.BoolVal(True)], [], [])
    for place in range(star.max_degree):
        free = star.behind(fan.alpha[-1]) if place else star.first
        repeated = star.none
        for earlier in reversed(fan.alpha):
            repeated = z3.If(earlier & free != 0, earlier, repeated)
        common, fresh = free & star.centre, free & ~avoid
        later_rules = z3.If(repeated != 0, repeated, z3.If(fresh != 0, _smallest(fresh), avoid))
        fan.free.append(free)
        fan.alpha.append(z3.If(common != 0, _smallest(common), later_rules))
        fan.used.append(z3.And(fan.used[-1], common == 0, repeated == 0, fresh != 0))
    return fan


def _is_fan_chain(star: Star, fan: Fan) -> Term:
    """Each representative is free, and all but the last name distinct edges at the centre."""
    terms = [fan.used[0], z3.Not(fan.used[-1])]
    for place, alpha in enumerate(fan.alpha):
        goes_on = z3.And(alpha & star.centre == 0, *(alpha != each for each in fan.alpha[:place]))
        terms.append(z3.Implies(fan.used[place], _member(alpha, fan.free[place])))
        terms.append(z3.Implies(fan.used[place + 1], z3.And(fan.used[place], goes_on)))
    return z3.And(terms)


def _is_maximal_at(star: Star, fan: Fan, place: int) -> Term:
    alpha = fan.alpha[place]
    return z3.Or(alpha & star.centre != 0, *(alpha == each for each in fan.alpha[:place]))


def _is_consistent(star: Star, fan: Fan, avoid: Term) -> Term:
    """The definition of §3.2, by comparisons: no other free colour has a better claim."""
    terms = []
    for place, (free, alpha) in enumerate(zip(fan.free, fan.alpha, strict=True)):
        earlier = fan.alpha[:place]
        common = free & star.centre
        repeats = z3.Or([each & free != 0 for each in earlier])
        first_repeat = z3.Or(
            [
                z3.And(alpha == each, *(before & free == 0 for before in earlier[:index]))
                for index, each in enumerate(earlier)
            ]
        )
        least_common = z3.And(alpha & common != 0, (alpha - 1) & common == 0)
        least_fresh = z3.If(alpha == avoid, free == avoid, (alpha - 1) & free & ~avoid == 0)
        rule = z3.If(common != 0, least_common, z3.If(repeats, first_repeat, least_fresh))
        stops = z3.Or(_is_maximal_at(star, fan, place), alpha == avoid)
        terms.append(z3.Implies(fan.used[place], z3.And(rule, stops == fan.last(place))))
    return z3.And(terms)


def _is_unique(star: Star, fan: Fan, avoid: Term) -> Term:
    """Any consistent fan, held in fresh unknowns, is this one."""
    places = range(star.max_degree)
    alpha = [z3.BitVec(f"rival_alpha_{place + 1}", star.bits) for place in places]
    used = z3.BoolVector("rival_used", star.max_degree + 1)
    rival = Fan(used, [star.first, *map(star.behind, alpha[:-1])], alpha)
    same = [
        z3.And(used[at] == fan.used[at], z3.Implies(used[at], alpha[at] == fan.alpha[at]))
        for at in places
    ]
    is_rival = z3.And(_is_fan_chain(star, rival), _is_consistent(star, rival, avoid))
    return z3.Implies(is_rival, z3.And(same))


def _first_lemma(max_degree: int) -> Implication:
    star = Star(max_degree)
    fan = construct(star, star.none)
    maximal = [z3.Implies(fan.last(at), _is_maximal_at(star, fan, at)) for at in range(max_degree)]
    conclusion = z3.And(
        _is_fan_chain(star, fan),
        _is_consistent(star, fan, star.none),
        _is_unique(star, fan, star.none),
        *maximal,
    )
    return Implication(star.proper(), star.degrees_bounded(), star.degrees_one_over(), conclusion)


def _second_lemma(max_degree: int) -> Implication:
    star = Star(max_degree)
    first, second = z3.BitVecs("kappa_1 kappa_2", star.bits)
    fan = construct(star, second)
    endings = []
    for place, alpha in enumerate(fan.alpha):
        case_1 = alpha & star.centre != 0
        case_2 = z3.And(
            second & star.centre == 0,
            _is_maximal_at(star, fan, place),
            _union(fan.alpha[: place + 1]) & (first | second) == 0,
        )
        case_3 = z3.And(place > 0, alpha == second, *(each != second for each in fan.alpha[:place]))
        endings.append(z3.Implies(fan.last(place), z3.Or(case_1, case_2, case_3)))
    conclusion = z3.And(
        _is_fan_chain(star, fan),
        _is_consistent(star, fan, second),
        _is_unique(star, fan, second),
        *endings,
    )
    given = [*star.proper(), _member(first, star.centre), _member(second, star.first)]
    return Implication(given, star.degrees_bounded(), star.degrees_one_over(), conclusion)


@cache
def fan_queries(lemma: int, least: int, most: int) -> tuple[Query, ...]:
    """Return the queries for the first or second fan lemma, for each Δmax in a range."""
    claim, build = (
        ("The rules give a consistent maximal fan, and there is no other", _first_lemma),
        ("The rules give a fan in one of the three cases, and there is no other", _second_lemma),
    )[lemma - 1]
    return tuple(
        Query(
            f"fan{lemma}-degree-{degree}",
            claim,
            "degrees may be Δmax + 1",
            partial(build, degree),
            f"every colouring with Δmax = {degree}",
            bounded=True,
        )
        for degree in range(least, most + 1)
    )
