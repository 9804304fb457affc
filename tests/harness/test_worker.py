"""A process that dies or hangs costs one job, and the case that did it is identified."""

import os
from functools import partial

import pytest

from edgecolour.harness.campaign.one_case import (
    GeneratorError,
    Plan,
    Recipe,
    run_plan,
    run_plan_isolated,
)
from edgecolour.harness.generators import GENERATORS, Generator
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.subject import run_case
from edgecolour.harness.worker import Worker, WorkerLost
from edgecolour.model import InputError, Planted
from edgecolour.subjects.lockstep.pair import Pair
from tests.harness.subjects import Faulty, case_of, hoard, never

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


def test_a_worker_that_holds_too_much_memory_is_lost():
    with Worker(megabytes=150) as small, pytest.raises(WorkerLost, match="more than 150 MB"):
        small.call(partial(hoard, 200))


def test_a_generator_that_takes_its_worker_down_is_our_error_and_no_finding(worker):
    recipe = Recipe(Faulty(never, dies_if_read=True), ("colourer",))
    with pytest.raises(GeneratorError, match="case 3 of seed 0, the generator long-fans was"):
        run_plan_isolated(worker, recipe, Plan(3, "long-fans", "colourer"), "")


def test_an_illegal_start_state_from_a_generator_is_our_error(monkeypatch):
    def clash(builder):
        builder.start(builder.settings(3, 2), [Planted(0, 1, 1), Planted(1, 2, 1)])

    monkeypatch.setitem(GENERATORS, "clash", Generator(clash))
    with pytest.raises(GeneratorError, match="the generator clash made an illegal case"):
        run_plan(Recipe(Pair(), ("colourer",)), Plan(0, "clash", "colourer"), "", lambda step: None)
