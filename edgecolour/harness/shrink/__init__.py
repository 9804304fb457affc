"""Make a failing case small, while it fails the same check."""

from collections.abc import Callable
from dataclasses import replace

from edgecolour.harness.finding import Finding, size
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.shrink import bulk_cuts, random_search, removals, simplifications
from edgecolour.harness.shrink.search import OutOfEffort, Search
from edgecolour.harness.subject import Failure, Subject
from edgecolour.harness.worker import Worker
from edgecolour.model import Case

#: While a case is larger than this, removals stop at a sixteenth of it. Going down to
#: single updates is quadratic, and another pass may still halve the case.
_LARGE = 200
_LONG = 2000


def shrink(
    worker: Worker,
    subject: Subject,
    case: Case,
    failure: Failure,
    origin: str,
    effort: int | None = None,
    on_smaller: Callable[[Case], None] | None = None,
    interruptible: bool = False,
) -> Finding:
    """Return the finding for a failing case.

    The result does not depend on the clock, except for a hang. It is not marked minimal
    if ``effort`` ran out first, or if it is ``interruptible`` and Ctrl-C was pressed.
    """
    search = Search(worker, subject, case, failure, effort, on_smaller)
    original = Finding.unshrunk(case, failure, subject, origin)
    try:
        _run_passes(search)
        minimal = True
    except OutOfEffort:
        minimal = False
    except KeyboardInterrupt:
        if not interruptible:
            raise
        minimal = False
    if search.subject == subject:
        return replace(original, case=search.case, failure=search.failure, minimal=minimal)
    # A hang was shrunk under a short budget. It counts only if it is one under the full budget.
    confirmed = run_isolated(worker, subject, search.case).failure
    if confirmed is None or confirmed.kind != failure.kind:
        return original
    return replace(original, case=search.case, failure=confirmed, minimal=minimal)


def _run_passes(search: Search) -> None:
    # Every other cut replays the whole stream, which takes minutes on a real one.
    if len(search.case.updates) > _LONG:
        bulk_cuts.keep_the_end(search)
    _settle(search)
    if search.failure.check == "budget" and search.subject.hangs_are_dear:
        return
    lucky = (
        random_search.try_short_streams,
        random_search.walk_sideways,
        random_search.try_small_graphs,
    )
    while any(random_pass(search) for random_pass in lucky):
        _settle(search)


def _settle(search: Search) -> None:
    """Repeat the passes until a whole round changes nothing."""
    coarse = True
    while True:
        before = search.case
        bulk_cuts.try_the_subjects_cases(search)
        bulk_cuts.keep_the_end(search)
        bulk_cuts.plant_the_history(search)
        bulk_cuts.keep_the_neighbourhood(search)
        bulk_cuts.insert_the_final_graph(search)
        pieces = 16 if coarse and size(search.case) > _LARGE else None
        removals.remove_vertices(search, pieces)
        removals.remove_edges(search, pieces)
        removals.remove_pairs(search, pieces)
        removals.remove_updates(search, pieces)
        removals.remove_planted(search, pieces)
        simplifications.renumber_vertices(search)
        simplifications.lower_parameters(search)
        simplifications.scale_the_split_down(search)
        if pieces is None:
            simplifications.merge_vertices(search)
            if search.case == before:
                return
        coarse = size(search.case) < size(before)
