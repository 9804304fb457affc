"""Fuzz one mutant from scratch until it is caught, and shrink the case that caught it."""

import time
from dataclasses import dataclass, replace
from functools import partial

from edgecolour.harness.campaign.loop import SHRINKING_EFFORT, Campaign, Limit
from edgecolour.harness.campaign.one_case import Recipe
from edgecolour.harness.finding import Finding
from edgecolour.harness.shrink import shrink
from edgecolour.harness.subject import is_spent
from edgecolour.harness.worker import Line, Worker
from edgecolour.harness.worker_pools import InlinePool
from edgecolour.subjects.lockstep.pair import Pair
from edgecolour.subjects.mutants.catalogue import find_mutant
from edgecolour.subjects.mutants.loader import load_pair

#: What opening a case costs, so that a budget also ends a run of empty cases.
_EFFORT_OF_START = 10


@dataclass(frozen=True)
class FirstFailure:
    """What it took to catch a mutant, or what was spent in vain.

    Attributes:
        effort: The harness's measure of work, which does not depend on the clock.
        seconds: Processor time, for generating and checking. Shrinking is left out.
    """

    cases: int = 0
    updates: int = 0
    effort: int = 0
    seconds: float = 0.0
    finding: Finding | None = None


def first_failure(
    name: str, seed: int, generators: tuple[str, ...], effort: int, worker: Worker
) -> FirstFailure:
    """Play the cases of ``fuzz --mutant NAME --layer L --no-corpus`` until one fails.

    The campaign is told the mutant's layer and nothing else. It gives up once it has spent
    ``effort``. If ``generators`` names any, they are its only sources of cases.
    """
    recipe = Recipe(Pair(name), (find_mutant(name).layer,), seed, {}, generators, corpus=False)
    caught = worker.call(partial(_fuzz, name, recipe, effort))
    if (found := caught.finding) is None:
        return caught
    small = shrink(worker, found.subject, found.case, found.failure, found.origin, SHRINKING_EFFORT)
    return replace(caught, finding=small)


def _fuzz(name: str, recipe: Recipe, effort: int, line: Line) -> FirstFailure:
    load_pair(name, False)
    campaign, started = Campaign(recipe), time.process_time()

    def spent() -> int:
        return campaign.effort + _EFFORT_OF_START * campaign.record.totals.cases

    def given_up() -> bool:
        return is_spent(effort, spent(), time.process_time() - started)

    campaign.run(InlinePool(line), Limit(first=True, shrinking=0, until=given_up))
    totals, seconds = campaign.record.totals, time.process_time() - started
    return FirstFailure(totals.cases, totals.updates, spent(), seconds, *campaign.findings)
