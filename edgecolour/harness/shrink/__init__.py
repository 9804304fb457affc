"""Make a failing case small, while it fails the same check.

The passes are listed in ``_run_passes`` and ``_one_round``. A pass is a function of the
``Search``, and keeps to this contract:

- It reads ``search.case``, and offers candidates to ``search.attempt``. Only that replaces the
  case, and only with one that is legal, has a lower ``rank`` and fails in the same way. So a
  candidate may be illegal or no simpler, and a pass that finds nothing does no harm.
- It runs cases only through the search, which counts the effort and watches the clock. Any such
  call may raise ``OutOfEffort``, and the pass lets it through.
- It ends by itself, and keeps nothing from one call to the next.
- It is deterministic. A pass that needs random choices seeds them from the case.

The passes fall into four stages:

- Large cuts: try the complete graphs of up to nine vertices, replay one part of a hierarchy on its
  own layer, replace the history by a planted start state, and keep only the failure's
  neighbourhood.
- Small new graphs, since in code that recolours much, one removal changes every later colour.
- Removals of vertices, edges and updates, with renumbering and lower settings.
- A random walk among failing cases. It ends after 150 trials for each line of the case, and at most
  4,500, have found nothing smaller. Slow trials use up more of this limit.

A crash stays the same crash. A disagreement may become a smaller case in which the oracle also says
which side is wrong. Random trials of Python code share a process, so each smaller case that they
find is run again in a process of its own.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from edgecolour.harness.finding import CTRL_C, Finding, size, up_to_failure
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.shrink import (
    bulk_cuts,
    random_search,
    removals,
    simplifications,
    vertex_numbers,
)
from edgecolour.harness.shrink.causes import causes
from edgecolour.harness.shrink.earlier_cases import shrink_earlier_cases
from edgecolour.harness.shrink.search import OutOfEffort, Search
from edgecolour.harness.subject import Failure, Subject
from edgecolour.harness.worker import Worker
from edgecolour.model import Case

#: While a case is larger than this, removals stop at a sixteenth of it. Going down to
#: single updates is quadratic, and another pass may still halve the case.
_LARGE, _PIECES = 200, 16

#: A case of more lines than this is first only halved, since each trial takes long.
_LONG = 2000

#: A graph that stays larger than this may owe its size to its vertex numbers.
_SUSPICIOUS = 60

#: How often the result is run again, to see whether it always fails.
_REPLAYS = 4


def shrink(
    worker: Worker,
    subject: Subject,
    case: Case,
    failure: Failure,
    origin: str,
    effort: int | None = None,
    on_smaller: Callable[[Case], None] | None = None,
    interruptible: bool = False,
    seconds: float | None = None,
    on_wait: Callable[[], None] | None = None,
    chosen: Mapping[str, Any] | None = None,
) -> Finding:
    """Return the finding for a failing case. ``on_wait`` is called often, even within a trial.

    The result does not depend on the clock, except for a hang, or if ``seconds`` run out.
    Then, or when ``effort`` runs out, or on Ctrl-C if it is ``interruptible``, the result is
    the smallest case so far, and says what stopped it. It stays within any n and Δmax among
    the settings that the user has ``chosen``, since their code may be built for no more.
    """
    search = Search(worker, subject, case, failure, effort, on_smaller, seconds, on_wait, chosen)
    original = Finding.unshrunk(case, failure, subject, origin)
    stopped_by = ""
    try:
        _run_passes(search)
    except OutOfEffort as limit:
        stopped_by = str(limit)
    except KeyboardInterrupt:
        if not interruptible:
            raise
        stopped_by = CTRL_C
    original = replace(original, stopped_by=stopped_by)
    if stopped_by and search.case == original.case != search.settled:
        return original
    try:
        return _confirmed(search, original)
    except KeyboardInterrupt:
        if not interruptible:
            raise
        if failure.check != "budget":
            original = replace(original, case=search.case, failure=search.failure)
        return replace(original, stopped_by=CTRL_C)


def _confirmed(search: Search, original: Finding) -> Finding:
    """Replay the result on the real subject. Trials ran on a cheaper one, and only once."""

    def replay(case: Case) -> Failure | None:
        again = run_isolated(search.worker, original.subject, case, search.wait).failure
        return again if again and again.shows(original.failure.kind) else None

    def passes(case: Case) -> bool:
        return not run_isolated(search.worker, original.subject, case, search.wait).failure

    slow = original.stopped_by or original.failure.check == "budget"
    replays = [replay(search.case) for _ in range(1 if slow else _REPLAYS)]
    if failure := next(filter(None, replays), None):
        recurs = all(each and each.recurs for each in replays)
        return replace(
            original,
            case=up_to_failure(search.case, failure),
            failure=replace(failure, recurs=recurs),
            minimal=recurs and search.case == search.settled,
            causes=causes(search.case, passes) if recurs and size(search.case) <= _LONG else (),
        )
    if search.case != original.case and replay(original.case):
        return original
    return replace(original, failure=replace(original.failure, recurs=False))


def _run_passes(search: Search) -> None:
    shrink_earlier_cases(search)
    bulk_cuts.try_complete_graphs(search)
    if size(search.case) > _LONG:
        vertex_numbers.allow_gaps(search, _LONG)
        bulk_cuts.keep_the_end(search)
        bulk_cuts.keep_the_neighbourhood(search)
        removals.halve(search, _LONG)
    _one_round(search, _PIECES)
    random_search.start_afresh(search)
    vertex_numbers.allow_gaps(search, _SUSPICIOUS)
    _settle(search)
    while True:
        while random_search.try_small_graphs(search):
            _settle(search)
        if not random_search.wander(search):
            return
        # The walk has just spent all its patience on this size.
        walked = size(search.case)
        _settle(search)
        if not random_search.try_small_graphs(search) and size(search.case) == walked:
            return
        _settle(search)


def _settle(search: Search) -> None:
    """Repeat the passes until a whole round changes nothing."""
    coarse = True
    while True:
        before = search.case
        pieces = _PIECES if coarse and size(before) > _LARGE else None
        _one_round(search, pieces)
        if pieces is None:
            simplifications.merge_vertices(search)
            if search.case == before:
                search.settled = before
                return
        coarse = size(search.case) < size(before)


def _one_round(search: Search, pieces: int | None) -> None:
    shrink_earlier_cases(search)
    bulk_cuts.try_the_subjects_cases(search)
    bulk_cuts.keep_the_end(search)
    bulk_cuts.plant_the_history(search)
    bulk_cuts.keep_the_neighbourhood(search)
    bulk_cuts.insert_the_final_graph(search)
    removals.remove_vertices(search, pieces)
    removals.remove_edges(search, pieces)
    removals.remove_pairs(search, pieces)
    removals.remove_updates(search, pieces)
    removals.remove_planted(search, pieces)
    simplifications.renumber_vertices(search)
    vertex_numbers.narrow_the_gaps(search)
    simplifications.lower_parameters(search)
    simplifications.scale_the_split_down(search)
