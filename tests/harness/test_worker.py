"""A process that dies or hangs costs one job, and the case that did it is identified."""

import os
from functools import partial

import pytest

from edgecolour.harness.campaign.one_case import Plan, Recipe, run_plan_isolated
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.subject import run_case
from edgecolour.harness.worker import WorkerLost
from edgecolour.model import InputError
from tests.harness.subjects import Faulty, case_of

CASE = case_of("+0 1, +1 2, +3 4, +0 2, +5 6")


def exit_with(status, line):
    os._exit(status)


def refuse(line):
    raise InputError("not today")


def count_to(limit, line):
    for number in range(limit):
        line.send(number)
    return "done"


def test_notes_arrive_in_order_before_the_value(worker):
    notes = []
    assert worker.call(partial(count_to, 3), notes.append) == "done"
    assert notes == [0, 1, 2]


def test_an_error_in_a_job_reaches_the_caller(worker):
    with pytest.raises(InputError, match="not today"):
        worker.call(refuse)


def test_a_worker_that_exits_is_replaced(worker):
    with pytest.raises(WorkerLost, match="exited with status 3"):
        worker.call(partial(exit_with, 3))
    assert worker.call(partial(count_to, 0)) == "done"


@pytest.mark.parametrize(("effect", "kind"), [("die", "crash/process"), ("spin", "budget")])
def test_a_case_that_takes_its_worker_down_fails_at_that_update(worker, effect, kind):
    failure = run_isolated(worker, Faulty(effect=effect), CASE, limit=0.5).failure
    assert (failure.kind, failure.position) == (kind, 4)


def test_a_worker_lost_by_chance_is_no_finding(worker, tmp_path):
    result = run_isolated(worker, Faulty(effect="die", fuse=str(tmp_path / "fuse")), CASE)
    assert (tmp_path / "fuse").exists()
    assert (result.failure, result.updates) == (None, 5)


@pytest.mark.parametrize(("effect", "check"), [("die", "crash"), ("spin", "budget")])
def test_a_generated_case_that_takes_its_worker_down_is_recovered(worker, effect, check):
    recipe = Recipe(Faulty(effect=effect), ("colourer",), chosen={"max_degree": 5})
    ran = run_plan_isolated(worker, recipe, Plan(0, "saturated", "colourer"), "", limit=0.5)
    assert ran.lost
    assert ran.result.failure.check == check
    assert run_case(ran.case, Faulty()).failure.position == len(ran.case.updates)
