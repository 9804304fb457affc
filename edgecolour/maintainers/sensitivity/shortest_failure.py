"""The shortest failing stream of a mutant, where exhaustive search can find it."""

from typing import NamedTuple

from edgecolour.harness.exhaustive import Bound, ladder
from edgecolour.harness.totals import Totals
from edgecolour.harness.worker_pools import WorkerPool
from edgecolour.subjects.lockstep.pair import Pair
from edgecolour.subjects.mutants.catalogue import find_mutant


class Minimum(NamedTuple):
    """No stream that is shorter than ``updates`` fails within the bounds that were searched."""

    updates: int
    check: str


def shortest_failure(name: str, pool: WorkerPool, transitions: int) -> Minimum | None:
    """Search the bounds of ``fuzz --exhaustive`` in turn, for up to so many transitions.

    A larger bound may hold a shorter stream, so the search goes on after the first failure.
    """
    best, totals = None, Totals()
    for settings in ladder(find_mutant(name).layer, {}):
        bound = Bound(settings)
        while bound.waiting and not bound.failing:
            if totals.cases >= transitions:
                return best
            if best and len(bound.waiting[0]) + 1 >= best.updates:
                break
            bound.advance(Pair(name), pool, totals)
        if bound.failing:
            case, failure = bound.failing
            if best is None or len(case.updates) < best.updates:
                best = Minimum(len(case.updates), failure.check)
    return best
