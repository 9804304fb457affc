"""``lma:bigN`` and ``lma:largeSurplus`` for every t, by two inductions (§4.1).

The first runs over the colours at one vertex, and is the pigeonhole principle. After k colours,
``total`` is the sum of their degrees and ``least`` is the smallest. The second runs over the
sets Xᵢ and Yᵢ. Degrees are real, which covers the whole numbers, and ``share`` is Δmax/t.
"""

import z3

from edgecolour.ledger.solver.query import Implication, Term, positive_part, query


def _least_is_below_the_mean(k: Term, least: Term, total: Term) -> Term:
    return k * least <= total


@query(
    "Base: with one colour, k times the least degree is at most the total",
    "the total may miss one edge",
)
def pigeonhole_base() -> Implication:
    degree, least, total = z3.Reals("degree least total")
    return Implication(
        [degree >= 0, least == degree],
        total == degree,
        total >= degree - 1,
        _least_is_below_the_mean(1, least, total),
    )


@query(
    "Step: if that holds for k colours, it holds with one more",
    "the total for k colours may miss one edge",
)
def pigeonhole_step() -> Implication:
    k, degree, least, total = z3.Reals("k degree least total")
    return Implication(
        [k >= 1, degree >= 0, least >= 0],
        _least_is_below_the_mean(k, least, total),
        _least_is_below_the_mean(k, least, total + 1),
        _least_is_below_the_mean(k + 1, z3.If(degree < least, degree, least), total + degree),
    )


@query(
    "So among all t colours, a vertex has one in which it has no surplus",
    "its degree may be Δmax + 1",
)
def spare_colour() -> Implication:
    t, least, total, share, max_degree = z3.Reals("t least total share max_degree")
    return Implication(
        [t >= 1, least >= 0, t * share == max_degree, _least_is_below_the_mean(t, least, total)],
        total <= max_degree,
        total <= max_degree + 1,
        positive_part(least - share) == 0,
    )


@query(
    "If uv has load D and v has no surplus in a colour, u has at least D − η in that colour",
    "v may have a surplus of one in it",
)
def big_colour() -> Implication:
    load, eta, at_u, at_v = z3.Reals("load eta at_u at_v")
    return Implication(
        [eta >= 0, at_u >= 0, at_v >= 0, load <= eta + at_u + at_v],
        at_v == 0,
        at_v <= 1,
        at_u >= load - eta,
    )


def _leads_in_x(i: Term, x: Term, y: Term, top: Term, eta: Term) -> Term:
    return x - y >= top - (1 + 2 * (i - 1)) * eta


def _leads_in_y(i: Term, x: Term, y: Term, top: Term, eta: Term) -> Term:
    return y - x >= top - 2 * i * eta


@query(
    "Base: on an edge uv of the largest load, with x spare at v and y spare at u, X₁ = {u} "
    "has its lead",
    "u may have a surplus of one in y",
)
def surplus_base() -> Implication:
    x_at_u, y_at_u, x_at_v, top, eta = z3.Reals("x_at_u y_at_u x_at_v top eta")
    return Implication(
        [eta >= 0, x_at_u >= 0, y_at_u >= 0, x_at_v == 0, top <= eta + x_at_u + x_at_v],
        y_at_u == 0,
        y_at_u <= 1,
        _leads_in_x(1, x_at_u, y_at_u, top, eta),
    )


@query(
    "Step: an edge of colour x passes the lead of Xᵢ to Yᵢ",
    "the edge may break Invariant 1 by one",
)
def surplus_step() -> Implication:
    x_at_u, y_at_u, x_at_v, y_at_v, i, top, eta = z3.Reals("x_at_u y_at_u x_at_v y_at_v i top eta")
    return Implication(
        [eta >= 0, i >= 1, _leads_in_x(i, x_at_u, y_at_u, top, eta)],
        x_at_u + x_at_v <= eta + y_at_u + y_at_v,
        x_at_u + x_at_v <= eta + y_at_u + y_at_v + 1,
        _leads_in_y(i, x_at_v, y_at_v, top, eta),
    )


@query(
    "Step: an edge of colour y passes the lead of Yᵢ to Xᵢ₊₁",
    "the edge may break Invariant 1 by one",
)
def surplus_step_back() -> Implication:
    x_at_u, y_at_u, x_at_v, y_at_v, i, top, eta = z3.Reals("x_at_u y_at_u x_at_v y_at_v i top eta")
    return Implication(
        [eta >= 0, i >= 1, _leads_in_y(i, x_at_v, y_at_v, top, eta)],
        y_at_u + y_at_v <= eta + x_at_u + x_at_v,
        y_at_u + y_at_v <= eta + x_at_u + x_at_v + 1,
        _leads_in_x(i + 1, x_at_u, y_at_u, top, eta),
    )


PIGEONHOLE = (pigeonhole_base, pigeonhole_step, spare_colour)
