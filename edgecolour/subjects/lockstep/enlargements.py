"""A case's updates in a larger graph and beside longer paths, measured on fast."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import pairwise
from types import FrameType, ModuleType
from typing import Any

from edgecolour.model import (
    PLANTABLE,
    Case,
    Outcome,
    OutsideHypothesis,
    Planted,
    Settings,
    Update,
    edge,
)
from edgecolour.model.settings import MAX_VERTICES
from edgecolour.oracle.copy_changes import CopyChanges
from edgecolour.oracle.growth import LARGEST_FACTOR, Enlargement, Measurement

#: Each size builds its start state afresh, and a planted edge lies on up to Δmax paths.
_MOST_PLANTED_PATHS = 3000

#: Under marking even a lone edge has Δmax paths, and sets for each. In ``full`` Δmax follows n.
_LARGEST_MARKED_DEGREE = 16

#: Fast's containers grow in methods of this name. That is amortised, so its lines are left out.
_DOUBLING = "enlarge"

_FIRST_SIZE = 16
_MOST_TAILS = 3

#: A path has to pass 2ℓ edges before its length stops mattering, which is too dear above this.
_LARGEST_ELL = 16

#: A vertex, the colour of the first edge that is added there, and the colour of the second.
Tail = tuple[int, int, int]


def enlargements(case: Case, outcomes: Sequence[Outcome], fast: ModuleType) -> list[Enlargement]:
    """Return the ways to enlarge a case, given its outcomes and fast as source code."""
    settings = case.settings
    degree = settings.max_degree or 1
    paths = len(case.planted) * (degree if settings.layer == "colourer" else 1)
    if paths > _MOST_PLANTED_PATHS or settings.n > MAX_VERTICES // 2:
        return []
    if settings.marking and (settings.layer == "full" or degree > _LARGEST_MARKED_DEGREE):
        return []
    words = "with {} other edges in the graph, apart from its own"
    ways = [Enlargement("larger_graph", words, _FIRST_SIZE, partial(_in_larger_graph, fast, case))]
    if (ell := _small_ell(settings)) and (tails := _choose_tails(case, outcomes)):
        ends = ", ".join(f"<{end}> (colours {first} and {second})" for end, first, second in tails)
        words = f"with two-coloured paths of {{}} edges joined to {ends}"
        measure = partial(_beside_longer_paths, fast, case, tails)
        first_size = 2 * ell + _FIRST_SIZE
        ways.append(
            Enlargement("longer_paths", words, first_size, measure, ("tree_nodes", "lines"))
        )
    return ways


def _small_ell(settings: Settings) -> int | None:
    """Return ℓ, if the layer is a colourer in which long paths are cheap to make."""
    if settings.layer != "colourer" or settings.max_degree == 1:
        return None
    return settings.ell if settings.ell and settings.ell <= _LARGEST_ELL else None


def _in_larger_graph(fast: ModuleType, case: Case, size: int, count: int) -> dict[int, Measurement]:
    """Add edges elsewhere: half planted where the layer allows it, and the rest inserted."""
    settings = case.settings
    others = [(settings.n + 2 * index, settings.n + 2 * index + 1) for index in range(size)]
    # Below one edge for each colour, a lone edge has a surplus and may not be at rest.
    plants = settings.layer in PLANTABLE and (settings.max_degree or 0) >= (settings.t or 2)
    planted = [Planted(u, v, 1) for u, v in others[: size // 2 * plants]]
    if planted and (ell := _small_ell(settings)):
        # Only long paths have sets to store.
        run = ell + 2
        starts = (settings.n + index + index // run for index in range(len(planted)))
        planted = [Planted(u, u + 1, 1 + index % run % 2) for index, u in enumerate(starts)]
    larger = replace(settings, n=settings.n + 2 * size)
    if settings.layer == "full":
        # The copies follow n, so it is the same at every size. With levels they would be too dear.
        larger = replace(settings, n=settings.n + 3 * _FIRST_SIZE * LARGEST_FACTOR, threshold=2**31)
    return _measure(
        fast,
        larger,
        [*planted, *case.planted],
        [Update(True, u, v) for u, v in others[len(planted) :]],
        case.updates[:count],
    )


def _beside_longer_paths(
    fast: ModuleType, case: Case, tails: Sequence[Tail], size: int, count: int
) -> dict[int, Measurement]:
    """Lengthen some paths. A new vertex has the same number at every size."""
    planted, n = list(case.planted), case.settings.n
    for number, (end, *colours) in enumerate(tails):
        path = [end, *range(n + number, n + size * len(tails), len(tails))]
        planted += [Planted(*pair, colours[at % 2]) for at, pair in enumerate(pairwise(path))]
    settings = replace(case.settings, n=n + size * len(tails))
    return _measure(fast, settings, planted, (), case.updates[:count])


def _choose_tails(case: Case, outcomes: Sequence[Outcome]) -> list[Tail]:
    """Return the far ends of a few paths that the updates meet, where another edge is legal."""
    along: dict[int, dict[int, int]] = {}
    for u, v, colour in case.planted:
        along.setdefault(u, {})[colour], along.setdefault(v, {})[colour] = v, u
    degrees = {vertex: len(colours) for vertex, colours in along.items()}
    peaks = degrees.copy()
    for insert, *ends in case.updates:
        for end in ends:
            degrees[end] = degrees.get(end, 0) + (1 if insert else -1)
            peaks[end] = max(peaks.get(end, 0), degrees[end])
    tails: dict[int, Tail] = {}
    for start, colour, other in _paths_met(case, outcomes):
        end, seen = start, set()
        while colour in along.get(end, ()) and end not in seen:
            seen.add(end)
            end, colour, other = along[end][colour], other, colour
        if end not in seen and peaks[end] < (case.settings.max_degree or 0):
            tails.setdefault(end, (end, colour, other))
        if len(tails) == _MOST_TAILS:
            break
    return list(tails.values())


def _paths_met(case: Case, outcomes: Sequence[Outcome]) -> Iterator[Tail]:
    """Yield a vertex and two colours for each planted path of a chain, then for each update."""
    colours = {edge(u, v): colour for u, v, colour in case.planted}
    for outcome in outcomes:
        chain = outcome.operations[0].chain
        for step in chain.steps if chain else ():
            first, second, *_ = [colours.get(edge(*pair)) for pair in pairwise(step.path)] + [0, 0]
            if first and second:
                yield step.path[0], first, second
    for _, u, v in case.updates:
        own = colours.get(edge(u, v), 1)
        yield u, 2 if own == 1 else 1, own
        yield v, 2 if own == 1 else 1, own


def _measure(
    fast: ModuleType,
    settings: Settings,
    planted: Sequence[Planted],
    preparation: Sequence[Update],
    updates: Sequence[Update],
) -> dict[int, Measurement]:
    engine, copies = fast.build(settings, planted), CopyChanges(settings)
    measured: dict[int, Measurement] = {}
    with suppress(OutsideHypothesis):
        for update in preparation:
            copies.follow(update, engine.insert(update.u, update.v))
        for index, update in enumerate(updates):
            before = engine.work()
            call = partial(engine.insert if update.insert else engine.delete, update.u, update.v)
            outcome, lines = _counting_lines(call)
            work = engine.work().since(before)
            if not copies.follow(update, outcome):
                measured[index] = Measurement(outcome, {**work._asdict(), "lines": lines})
    return measured


def _counting_lines(call: Callable[[], Outcome]) -> tuple[Outcome, int]:
    """Return what a call returns and the lines of Python that it ran, which no loop escapes."""
    lines = 0

    def count(frame: FrameType, event: str, argument: object) -> Any:
        nonlocal lines
        lines += event == "line"
        return count

    def enter(frame: FrameType, event: str, argument: object) -> Any:
        caller = frame.f_back
        if frame.f_code.co_name == _DOUBLING or not ((caller and caller.f_trace) or caller is here):
            return None
        return count

    earlier, here = sys.gettrace(), sys._getframe()
    sys.settrace(enter)
    try:
        return call(), lines
    finally:
        sys.settrace(earlier)
