"""The derived bounds and the formulas, against values worked out from their definitions."""

from fractions import Fraction
from itertools import product
from math import floor

import pytest

from edgecolour.model import Settings
from edgecolour.oracle import degree_bound, resting_difference
from edgecolour.oracle.bounds import Ring, missed_calls, refute
from edgecolour.oracle.constants import make_plan, thresholds, whole_log

HALF = Fraction(1, 2)


def plan(layer, max_degree, n=1000, profile="paper", **given):
    bound = None if layer == "full" else max_degree
    return make_plan(Settings.of(layer, profile, n=n, max_degree=bound, **given), max_degree)


def test_whole_log():
    assert [whole_log(n) for n in (1, 2, 3, 4, 5, 1024, 1025)] == [1, 1, 2, 2, 3, 10, 11]


def test_the_worked_example_of_the_docs():
    rings = [Ring(1, 0, 28), Ring(28, 14, 26), Ring(46, 16, 24), Ring(62, 18, 22)]
    assert refute(28, n=107, t=2, max_degree=40, eta=2) == rings
    assert refute(28, n=108, t=2, max_degree=40, eta=2) == []
    assert degree_bound(n=100, t=2, max_degree=40, eta=2) == 27


def test_the_inward_degree_is_also_bounded_by_the_largest_surplus():
    rings = [Ring(1, 0, 8), Ring(8, 5, 7), Ring(10, 6, 6)]
    assert refute(8, n=17, t=10, max_degree=45, eta=1) == rings


@pytest.mark.parametrize(
    ("n", "t", "max_degree", "eta", "bound"),
    [
        (100, 2, 6, 9, 6),
        (5, 2, 60, 1, 4),
        (1, 2, 6, 1, 0),
        (100, 2, 6, 0, 3),
        (100, 2, 1, 1, 1),
        (20, 2, 6, 1, 5),
        (21, 2, 6, 1, 6),
        (10**6, 2, 6, 0, 3),
        (10**6, 1, 6, 0, 6),
    ],
)
def test_degree_bounds_at_the_extremes(n, t, max_degree, eta, bound):
    assert degree_bound(n, t, max_degree, eta) == bound


@pytest.mark.parametrize("eps", [HALF, Fraction(1, 5)])
def test_the_derived_bound_implies_the_theorems_under_its_hypothesis(eps):
    n, t = 2**20, 3
    share = int(128 * 20 / eps**2)
    assert share < degree_bound(n, t, t * share, 1) <= (1 + eps) * share


def test_the_lag_is_the_maximum_over_all_numbers_of_missed_calls():
    for t, max_degree, width in product((2, 3, 7), (1, 2, 5, 6, 11, 12, 20), (1, 2, 3, 5, 11)):
        share, lags = Fraction(max_degree, t), []
        for calls in range(missed_calls(max_degree, width) + 1):
            room = max_degree - calls * width - 1
            lags.append(min(calls, room) + min(calls, max(0, room - share)))
        assert resting_difference(t, max_degree, 5, width) == Fraction(5, 2) + 2 * max(lags)


def test_missed_calls():
    assert [missed_calls(12, width) for width in (1, 4, 11, 12)] == [11, 2, 1, 0]


@pytest.mark.parametrize(("n", "root"), [(2, 1), (3, 2), (16, 2), (17, 3), (512, 3), (513, 4)])
def test_the_papers_chains(n, root):
    assert plan("colourer", 3, n).leaf[:3] == (3, 10**4 * 31 ** (50 * root), root)


def test_the_papers_eta_and_width():
    assert plan("splitter", 100, t=2).splits[0].eta == 16
    # ε²Δmax/(128 L t) is 1000. The width Δmax/2 lets one call pass over an edge.
    (rules,) = plan("splitter", 15_360_000, t=3).splits
    assert (rules.eta, rules.resting, rules.trigger) == (1000, 504, 496)
    (rules,) = plan("two-splitter", 10_240_000).splits
    assert (rules.form, rules.eta, rules.resting, rules.trigger) == ("max", 1000, 1000, 1000)
    assert plan("splitter", 1000, t=2, eta=500).splits[0].trigger == 250
    assert plan("splitter", 1000, t=2, eta=501).splits[0].trigger == Fraction(501, 2) - 4


def test_the_papers_threshold_slack_and_t2():
    # With n = 2 and ε = 1/4: the threshold is 64 · 10⁷, t₂ is 4 and the slack is 1/512.
    assert plan("hierarchy", 64 * 10**7 - 1, n=2, eps="1/4").splits == ()
    levels = plan("hierarchy", 64 * 10**7, n=2, eps="1/4")
    assert [(split.t, split.eta) for split in levels.splits] == [(4, 16)]
    assert levels.degrees == [64 * 10**7, 16 * 10**7 * 513 // 512]
    assert plan("hierarchy", 32 * 10**7 - 1, n=4, eps=1).splits == ()
    assert plan("hierarchy", 32 * 10**7, n=4, eps=1).degrees[1] == 16 * 10**7 * 257 // 256
    assert plan("hierarchy", 10**7, n=2, eps=1).splits[0].t == 2


@pytest.mark.parametrize(("n", "t"), [(2, 1024), (4, 18080), (16, 2**20)])
def test_the_papers_t1_is_used_while_it_leaves_the_threshold(n, t):
    assert plan("hierarchy", 2 * t, n, threshold=2, t2=2).splits[0].t == t
    assert plan("hierarchy", 2 * t - 1, n, threshold=2, t2=2).splits[0].t == 2


def test_a_hierarchy_under_the_scheduler_takes_a_seventh_of_eps():
    assert plan("full", 100, n=16, eps=1, threshold=100).splits[0].t == 28


def test_a_splitter_in_a_hierarchy_takes_the_slack_for_its_eps():
    levels = plan("hierarchy", 2**20, n=2, t2=2, threshold=2**20, slack="1/4")
    assert levels.splits[0].eta == 256


def test_levels_are_rounded_from_the_exact_bound():
    levels = plan("hierarchy", 25, profile="scaled", threshold=7, slack="1/4")
    assert [split.t for split in levels.splits] == [3, 2]
    assert (levels.degrees, levels.palette) == ([25, 10, 6], 42)
    assert plan("hierarchy", 2, profile="scaled", threshold=2, t2=9).degrees == [2, 1]


@pytest.mark.parametrize(("n", "mu"), [(1, "1"), (8, "1"), (9, "1"), (50, "1/3"), (5, None)])
def test_thresholds_are_exact_powers(n, mu):
    base = 1 + Fraction(mu or "1/14")
    copies = next(power for power in range(1, 99) if base**power >= n)
    powers = [floor(base**power) for power in range(1, copies + 2)]
    assert thresholds(Settings.of("full", "scaled", n=n, mu=mu)) == powers


@pytest.mark.parametrize(("side", "second"), [(0, 1), (1, 2)])
def test_a_power_next_to_a_whole_number_is_rounded_exactly(side, second):
    root = 14142135623730950488016887242096980785 + side
    settings = Settings.of("full", "scaled", n=3, mu=Fraction(root, 10**37) - 1)
    assert thresholds(settings)[1] == second


def test_a_lone_colourer_never_splits():
    assert plan("colourer", 2**30, n=2).splits == ()
