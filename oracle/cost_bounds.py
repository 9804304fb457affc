"""How much work the settings allow. ``docs/cost.md`` gives the argument for each bound."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from math import ceil, floor
from typing import NamedTuple

from edgecolour.oracle.constants import ChainRules, SplitRules, whole_log

#: The nodes that one link, cut or query may visit for each halving of the number of vertices.
_NODES_PER_LEVEL = 16

#: How many times over an implementation may read what one pass would.
_PASSES = 4


class Rates(NamedTuple):
    """The most that each step of a colourer may spend, from its settings alone.

    A *call* is one add, remove, colour or un-colour, and runs the marking scheme once.
    """

    chain_edges: int
    marks_per_call: int
    skeleton_edges_per_call: int
    sets_per_mark: int
    sets_per_search: int
    points_per_set: int
    processes_per_point: int
    reads_per_step: int
    reads_per_call: int
    reads_per_set: int
    reads_per_point: int
    reads_per_process: int
    nodes_per_call: int
    nodes_per_set: int
    nodes_per_process: int


@lru_cache(maxsize=256)
def colourer_rates(rules: ChainRules, n: int, marking: bool) -> Rates:
    """Return the rates of one colourer on n vertices."""
    degree, steps = rules.max_degree, rules.steps
    palette, ell = degree + 1, min(rules.ell, n)
    pairs = palette * degree // 2
    # R is N² of an edge and the far ends of the paths through it (lma:RCount).
    frontiers = [min(n, 2 * (degree * degree + 1))]
    # One step back is a neighbour, a path through it and an end of that (lma:markedCount).
    while len(frontiers) < steps:
        frontiers.append(min(n, frontiers[-1] * degree * pairs * 2))
    marks = pairs * sum(frontiers)
    replaced = 2 + 3 * degree * (2 + 2 * ell)
    followed = pairs * frontiers[0] + sum(frontiers[:-1]) * degree * (1 + 3 * pairs)
    fan, near, walk = palette * palette, palette * palette, ell + 2
    tree_operation = _NODES_PER_LEVEL * (whole_log(n) + 1)
    # A tree may leave O(Δmax) vertices between two nodes, and these are walked.
    to_far_end = 4 * palette
    return Rates(
        chain_edges=steps * (degree + ell),
        marks_per_call=marks * marking,
        skeleton_edges_per_call=(replaced + followed) * marking,
        sets_per_mark=degree * steps,
        sets_per_search=0 if marking else sum(ell**level for level in range(steps)),
        points_per_set=ell if steps > 1 else 0,
        processes_per_point=_up(rules.a, 2) * _up(rules.a, 4),
        reads_per_step=_PASSES * (fan + walk),
        reads_per_call=_PASSES * degree * (8 * palette + marking * (6 * walk + 2 * sum(frontiers))),
        reads_per_set=_PASSES * (near + walk),
        reads_per_point=_PASSES * (fan + near + walk),
        reads_per_process=_PASSES * steps * (walk * near + to_far_end),
        nodes_per_call=degree * tree_operation * (12 + 8 * marking),
        nodes_per_set=2 * tree_operation,
        nodes_per_process=2 * steps * tree_operation,
    )


def refreshes_per_call(rules: SplitRules) -> int:
    """Return the most calls of Update-DS in one ReColour, or in the start of one Delete."""
    if rules.form == "max":
        return 0
    return 2 + 2 * min(rules.max_degree, rules.t * rules.round_robin)


def scans_per_call(rules: SplitRules) -> int:
    """Return the most edges examined on account of one operation or one recolouring."""
    if rules.form == "max":
        return 2 * rules.max_degree
    # It asks for the maximum of 2t structures, and again for each pair that it has pushed.
    return 4 * rules.t * rules.max_degree.bit_length()


def scans_paid_for(degree: int, bounds: Iterable[tuple[int, int]]) -> int:
    """Return the scanned edges that one end of an update pays for, given each copy's two bounds."""
    return sum(
        _up(keeps + 1, keeps + 1 - admits)
        for admits, keeps in bounds
        if admits < degree <= keeps + 1
    )


def heap_entries_per_change(rules: SplitRules) -> int:
    """Return the most entries of the structures MSD that changing one edge's estimates visits."""
    return 2 * rules.t * 2 * rules.max_degree.bit_length()


def lookups_per_update(n: int, operations: int, edges: int) -> int:
    """Return the most nodes of maps visited, given the operations and the edges that they touch."""
    return (24 * (1 + operations) + 8 * edges) * (2 * whole_log(n) + 3)


def least_drop(rules: SplitRules) -> Fraction:
    """Return how much each recolouring lowers Φ. Unless that is positive, nothing is promised."""
    if rules.form == "max":
        return rules.eta
    return Fraction(floor(rules.trigger * rules.t) + 1, rules.t) - 2


@lru_cache(maxsize=256)
def recourse_per_insertion(rules: SplitRules) -> Fraction | None:
    """Return the amortised recourse of ``lma:tsplitterRecourse``, or None if there is no bound."""
    if (drop := least_drop(rules)) <= 0:
        return None
    share = Fraction(rules.max_degree, rules.t)
    rise = 2 * (min(rules.bound + 1, rules.max_degree) - share)
    if rules.form == "sum":
        rise = min(rise, 2 + 2 * max(Fraction(0), rules.max_degree - 1 - share) / rules.t)
    return max(Fraction(0), rise) / drop


def potential(degrees: Iterable[int], rules: SplitRules) -> Fraction:
    """Return Φ, given the degree of each vertex in each colour."""
    share = Fraction(rules.max_degree, rules.t)
    surpluses = (degree - share for degree in degrees if degree > share)
    return sum((ceil(s) * (2 * s - ceil(s) + 1) / 2 for s in surpluses), Fraction(0))


def _up(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)
