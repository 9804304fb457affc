"""A run may stop only where its parameters and degrees leave room for the reason."""

import pytest

from edgecolour.model import OutsideHypothesis
from tests.oracle.support import Run, counts, minus, plus, spokes

DEGREE = OutsideHypothesis("degree", "a leaf is full")
BUDGET = OutsideHypothesis("budget", "no rest")

#: Leaves have degree 5, and the invariant lets a colour have 6.
LOOSE = {"max_degree": 8, "threshold": 8, "t2": 2, "slack": "1/4", "eta": 4}


def test_a_split_can_pass_the_level_below_only_at_a_higher_degree(broken):
    run = Run("hierarchy", spokes(4), **LOOSE)
    broken(run.oracle.judge_stop(plus(0, 5), DEGREE), "splitter_degree/needless_stop")
    assert run.step(plus(0, 5)) == []
    assert run.oracle.judge_stop(minus(0, 5), DEGREE) != []
    assert (
        run.oracle.judge_stop(plus(0, 6), DEGREE) == run.oracle.judge_stop(plus(6, 0), DEGREE) == []
    )
    assert run.step(plus(0, 6)) == []
    assert run.oracle.judge_stop(plus(8, 9), DEGREE) == []


def test_a_split_whose_own_bound_fits_cannot_pass_it():
    run = Run("hierarchy", spokes(7), **LOOSE | {"slack": "3/4", "eta": 2})
    assert run.oracle.judge_stop(plus(0, 8), DEGREE) != []


def test_a_budget_runs_out_only_where_a_recolouring_is_possible(broken):
    # Two ends of degree 5 can differ by 2, which is η/2.
    run = Run("splitter", spokes(4), max_degree=8, t=2, eta=4)
    broken(run.oracle.judge_stop(plus(0, 5), BUDGET), "invariant/needless_stop")
    assert run.step(plus(0, 5)) == []
    assert run.oracle.judge_stop(plus(0, 6), BUDGET) == []
    assert run.step(plus(0, 6)) == run.step(minus(0, 6)) == run.step(minus(0, 5)) == []
    assert run.oracle.judge_stop(plus(8, 9), BUDGET) == []
    run = Run("splitter", spokes(4), max_degree=8, t=2, eta=3)
    assert run.oracle.judge_stop(plus(0, 5), BUDGET) == []


@pytest.mark.parametrize("stop", [DEGREE, BUDGET], ids=["degree", "budget"])
@pytest.mark.parametrize("layer", ["colourer", "two-splitter", "splitter", "hierarchy", "full"])
def test_the_papers_constants_never_stop(layer, stop):
    run = Run(layer, spokes(7), "paper", n=9, eps=1, max_degree=None if layer == "full" else 8)
    assert [each.rule for each in run.oracle.judge_stop(plus(0, 8), stop)] == ["needless_stop"]


def test_no_budget_cannot_run_out():
    run = Run("splitter", spokes(7), max_degree=8, t=2, eta=4, budget=None)
    assert run.oracle.judge_stop(plus(0, 8), BUDGET) != []


def test_practical_never_stops(broken):
    run = Run("hierarchy", spokes(5), "practical", **LOOSE)
    broken(run.oracle.judge_stop(plus(0, 6), DEGREE), "splitter_degree/needless_stop")


def test_any_copy_may_be_the_one_that_stops():
    run = Run("full", spokes(2), n=8, mu=1, threshold=4, slack=0, eta=4)
    with pytest.raises(OutsideHypothesis) as stop:
        run.answer(plus(0, 3))
    assert run.oracle.judge_stop(plus(0, 3), stop.value) == []


def test_an_unknown_reason(broken):
    run = Run("hierarchy", **LOOSE)
    verdict = run.oracle.judge_stop(plus(0, 1), OutsideHypothesis("tired"))
    broken(verdict, "splitter_degree/needless_stop")
    assert counts(run.oracle) == {"splitter_degree.violated": 1}


def test_a_permitted_stop_counts_as_checked():
    run = Run("splitter", max_degree=1, t=4, eta=1)
    assert run.oracle.judge_stop(plus(0, 1), BUDGET) == []
    assert counts(run.oracle) == {"invariant.checked": 1}
