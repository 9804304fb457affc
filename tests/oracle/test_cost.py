"""Each limit of the cost check on its boundary, and the recourse bound against a search."""

from fractions import Fraction
from itertools import combinations, product

import pytest

from edgecolour.model import ROOT, Chain, Operation, Outcome, Settings, Step, Work
from edgecolour.model.structures import Marking
from edgecolour.oracle.constants import make_plan
from edgecolour.oracle.cost import CostOracle
from edgecolour.oracle.cost_bounds import least_drop, potential, recourse_per_insertion
from edgecolour.oracle.splits import Split
from tests.oracle.support import lone, minus, planted, plus, spokes, star

AT_ONCE = Chain((Step(0, (1,), (1,)),), 1)
TWO_STEPS = Chain((Step(0, (1, 2), (2, 3, 4, 5)), Step(4, (5,), (5,))), 1)
ONE_WRITE = Work(reads=1, writes=1)


def oracle(layer, colours=None, **settings):
    return CostOracle(Settings.of(layer, "scaled", n=100, **settings), planted(colours or {}))


def after(chain, **settings):
    costs = oracle("colourer", max_degree=3, ell=3, a=4, steps=3, **settings)
    costs.observe(plus(0, 1), lone(plus(0, 1), ((0, 1), 1), chain=chain))
    return costs


def rules(violations):
    return [each.rule for each in violations]


def test_a_short_first_path_needs_no_search(broken):
    costs = after(AT_ONCE)
    assert costs.judge(ONE_WRITE) == []
    broken(costs.judge(ONE_WRITE._replace(sets=1)), "cost/sets")
    broken(costs.judge(ONE_WRITE._replace(writes=2)), "cost/writes")
    assert (costs.tally.checked, costs.tally.violated) == (1, 2)


def test_the_limits_of_a_search():
    limits = after(TWO_STEPS).limits(Work._make([10**9] * len(Work._fields)))
    assert (limits.writes, limits.sets, limits.points, limits.processes) == (9, 13, 39, 78)
    assert (limits.recolourings, limits.refreshes, limits.scans, limits.offers) == (0, 0, 0, 0)


@pytest.mark.parametrize("unit", Work._fields)
def test_one_more_than_any_limit_fails(unit):
    costs = after(TWO_STEPS)
    most = costs.limits(Work._make([10**9] * len(Work._fields)))
    assert costs.judge(most) == []
    more = most._replace(**{unit: getattr(most, unit) + 1})
    assert rules(costs.judge(more))[-1] == unit
    if unit != "recolourings":
        assert costs.judge(more, set(Work._fields) - {unit}) == []


def test_fewer_sets_allow_fewer_points():
    costs, work = after(TWO_STEPS), Work(reads=5, writes=9, sets=2)
    assert costs.judge(work._replace(points=6)) == []
    assert rules(costs.judge(work._replace(points=7))) == ["points"]


def test_no_more_points_than_the_literal_procedure_tries(broken):
    costs, literal = after(TWO_STEPS), Work(writes=9, sets=2, points=4)
    assert costs.judge(literal._replace(reads=5, sets=3), literal=literal) == []
    broken(costs.judge(literal._replace(reads=5, points=5), literal=literal), "cost/needless")


def test_a_counter_that_is_stuck_does_not_pass(broken):
    broken(after(AT_ONCE).judge(Work(reads=1)), "cost/uncounted")
    assert rules(after(TWO_STEPS).judge(Work(reads=5, writes=9))) == ["uncounted"]


def test_a_mark_pays_for_its_own_level_and_those_above():
    costs = oracle("colourer", star(0, 2, 2, 3), max_degree=3, steps=3, marking=True)
    at_centre, at_leaf = frozenset({(0, (1, 2))}), frozenset({(2, (1, 2))})
    markings = [Marking(ROOT, "add", (0, 1), (at_leaf, at_centre, frozenset()))]
    costs.observe(plus(0, 1), lone(plus(0, 1), ((0, 1), 1), chain=AT_ONCE), markings)
    assert costs.limits(Work()).sets == 3 * 1 + 2 * 3
    assert costs.limits(Work()).marks == 3 + 2


def test_round_robin_refreshes_only_its_width(broken):
    costs = oracle("splitter", max_degree=30, t=2, round_robin=3)
    costs.observe(plus(0, 1), lone(plus(0, 1), ((0, 1), 1)))
    assert costs.judge(Work(refreshes=14, pops=4)) == []
    broken(costs.judge(Work(refreshes=15)), "cost/refreshes")


def test_recolourings_are_paid_for_by_insertions(broken):
    costs = oracle("two-splitter", max_degree=4, eta=1)
    flips = [((0, 1), 1), *[((0, 1), 2), ((0, 1), 1)] * 2]
    costs.observe(plus(0, 1), lone(plus(0, 1), *flips))
    assert costs.allowed_recourse == 4
    assert costs.judge(Work(recolourings=4, scans=4)) == []
    costs.observe(minus(0, 1), lone(minus(0, 1), ((0, 2), 1)))
    broken(costs.judge(Work(recolourings=1, scans=1)), "cost/recourse")


def test_a_start_state_brings_its_own_potential():
    costs = oracle("two-splitter", star(0, 1, 1, 1, 1, 1, 1), max_degree=5, eta=3)
    assert costs.allowed_recourse == (Fraction(5, 2) + Fraction(3, 2) + Fraction(1, 2)) / 3


def test_a_splitter_hands_down_no_more_than_it_moved(broken):
    costs = oracle("hierarchy", max_degree=8, threshold=8, t2=2, slack="1/4")
    down = Operation((0, (1,)), True, 0, 1, (((0, 1), 1),), AT_ONCE)
    top, again = Operation(ROOT, True, 0, 1, (((0, 1), 1),)), Operation((0, (1,)), False, 0, 1)
    costs.observe(plus(0, 1), Outcome({}, (top, down, again, down)))
    broken(costs.judge(Work(reads=3, writes=3, refreshes=1)), "cost/operations")


def test_a_question_about_the_worst_edge_may_not_scan_a_vertex(broken):
    costs = oracle("splitter", max_degree=1000, t=2)
    costs.observe(plus(0, 1), lone(plus(0, 1), ((0, 1), 1)))
    assert costs.judge(Work(refreshes=1, scans=80)) == []
    broken(costs.judge(Work(refreshes=1, scans=81)), "cost/scans")


def swing(admission, rounds):
    """Return the oracle after vertex 0 has gone back and forth between the degrees 32 and 33."""
    costs = oracle("full", mu=1, admission=admission)
    for update in spokes(32) + [plus(0, 33), minus(0, 33)] * rounds:
        costs.observe(update, Outcome({}, (), 1))
    return costs


def test_a_vertex_that_neither_leaves_nor_returns_is_not_scanned():
    by_edge, by_vertex = swing("edge", 50), swing("vertex", 50)
    assert by_vertex.scanned == 5 + 9 + 17 + 33 <= by_vertex.allowed_scanned
    assert (by_edge.limits(Work()).offers, by_vertex.limits(Work()).offers) == (7 * 35, 7)
    assert by_vertex.judge(Work(offers=7)) == []
    assert rules(by_vertex.judge(Work(offers=8))) == ["offers"]


def test_the_scans_of_a_whole_run_are_bounded(broken):
    costs = swing("vertex", 1)
    spare = costs.allowed_scanned - costs.scanned
    assert rules(costs.judge(Work(offers=7 + spare))) == ["offers"]
    broken(costs.judge(Work(offers=8 + spare))[:1], "cost/total")


def test_edges_are_listed_only_when_the_index_moves():
    costs = oracle("full", mu=1)
    for update, copy, most in ((plus(0, 1), 1, 0), (plus(0, 2), 1, 0), (plus(0, 3), 2, 3)):
        costs.observe(update, Outcome({}, (), copy))
        assert costs.limits(Work()).listed == most


@pytest.mark.parametrize(
    ("layer", "settings"),
    [
        ("two-splitter", {"max_degree": 4, "eta": 1}),
        ("two-splitter", {"max_degree": 5, "eta": 1}),
        ("splitter", {"max_degree": 5, "eta": 4, "t": 2}),
    ],
)
def test_no_move_on_two_stars_beats_the_potential_argument(layer, settings):
    degree = settings["max_degree"]
    split_rules = make_plan(Settings.of(layer, "scaled", n=100, **settings), degree).splits[0]
    drop, moves = least_drop(split_rules), 0
    rise = recourse_per_insertion(split_rules) * drop
    others = [pair for pair in product(range(degree), repeat=2) if sum(pair) < degree]
    for (a, b), (c, d) in [*combinations(others, 2), *zip(others, others, strict=True)]:
        colours = star(0, 10, *[1] * a, *[2] * b) | star(1, 20, *[1] * c, *[2] * d)
        without, first, second = (
            potential(degrees, split_rules)
            for degrees in ((a, b, c, d), (a + 1, b, c + 1, d), (a, b + 1, c, d + 1))
        )
        taken = Split(split_rules, ROOT, colours).lightest((0, 1))
        assert (first, second)[taken - 1] - without <= rise
        split = Split(split_rules, ROOT, colours | {(0, 1): 1})
        if Fraction(split.load((0, 1), 1) - split.load((0, 1), 2), 2) > split_rules.trigger:
            moves += 1
            assert first - second >= drop
    assert moves
