"""Cases that go to a worker together, and so can share a process of the code under test."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from edgecolour.harness.campaign.one_case import CaseRun, Plan, Recipe, run_plan
from edgecolour.harness.worker import Line, Worker, WorkerLost

#: From each case number on, the length of a batch. Slow code sees only short ones, and six
#: batches always fit among the cases that are planned ahead.
_LENGTHS = {5888: 64, 2688: 32, 1152: 16, 384: 8, 48: 4, 8: 2, 0: 1}

#: A large case that is expected to cost more than this goes alone.
_MOST_WORK_IN_A_BATCH = 1000

#: Each plan, with the text of its parent.
Batch = Sequence[tuple[Plan, str]]


def in_batches(plans: Sequence[Plan], end: int | None, pace: int = 1) -> Iterator[list[Plan]]:
    """Group consecutive plans by their numbers, and leave out a last group that may yet grow.

    ``end`` is the number of the first case that is not wanted. ``pace`` is the planner's.
    """

    def length(number: int) -> int:
        return next(length for first, length in _LENGTHS.items() if number * pace >= first)

    def key(plan: Plan) -> int:
        alone = plan.work > _MOST_WORK_IN_A_BATCH
        return -plan.number if alone else plan.number - plan.number % length(plan.number)

    for _, group in groupby(plans, key):
        batch = list(group)
        after = batch[-1].number + 1
        if batch[-1] is not plans[-1] or after == end or after % length(after - 1) == 0:
            yield batch


def run_batch(
    play: Callable[..., CaseRun], recipe: Recipe, batch: Batch, first: bool, worker: Worker
) -> list[CaseRun]:
    """Play a batch, or with ``first`` only up to a failure. ``play`` runs a case on its own."""

    def singly(loss: WorkerLost | None) -> list[CaseRun]:
        runs = [play(worker, recipe, plan, parent) for plan, parent in batch]
        if loss and not any(ran.lost for ran in runs):
            runs[0] = runs[0]._replace(lost=loss.cause)
        return runs

    if len(batch) == 1:
        return singly(None)
    return worker.call(partial(_job, recipe, batch, first), if_lost=singly)


def _job(recipe: Recipe, batch: Batch, first: bool, line: Line) -> list[CaseRun]:
    recipe = replace(recipe, subject=recipe.subject.for_batch())
    runs = []
    for plan, parent in batch:
        runs.append(run_plan(recipe, plan, parent, lambda step: line.beat()))
        if first and runs[-1].result.failure:
            break
    return runs
