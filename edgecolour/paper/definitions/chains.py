"""Consistent Vizing chains (§3.1, §3.2), judged by shifting them one edge at a time."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from edgecolour.model import Step, edge
from edgecolour.paper.definitions.graph import (
    ColouredGraph,
    Colours,
    path_colours,
    rule_fan,
    too_near,
)
from edgecolour.paper.definitions.processes import path_name
from edgecolour.reference.colouring import PathName


class Shifted(NamedTuple):
    """Whether a chain augments, and the maximal path under c of each of its steps."""

    augments: bool
    maximal: list[PathName | None]


def shift(graph: ColouredGraph, steps: Sequence[Step]) -> Shifted | None:
    """Shift a copy. Return ``None`` unless each step is shiftable and follows its fan lemma."""
    now = ColouredGraph({}, graph.palette)
    now.around.update(graph.around)
    maximal: list[PathName | None] = []
    colours: Colours | None = None
    blank = edge(steps[0].centre, steps[0].fan[0])
    for centre, leaves, path in steps:
        if blank != edge(centre, leaves[0]) or now.around[centre].get(leaves[0]) != 0:
            return None
        reserved = min({*colours} - now.free(centre), default=None) if colours else None
        fan = rule_fan(now, centre, leaves[0], reserved)
        colours = path_colours(fan, now.free(centre), colours)
        if leaves != fan.leaves[: len(leaves)] or path[0] != leaves[-1]:
            return None
        if any(now.around[u].get(v) not in (colours or ()) for u, v in pairwise(path)):
            return None
        maximal.append(path_name(graph.path(fan.leaves[-1], colours), colours) if colours else None)
        for ends in [*((centre, leaf) for leaf in leaves[1:]), *pairwise(path)]:
            colour = now.around[ends[0]][ends[1]]
            _write(now, *ends, 0)
            if colour not in now.free(blank[0]) & now.free(blank[1]):
                return None
            _write(now, *blank, colour)
            blank = edge(*ends)
    return Shifted(bool(now.free(blank[0]) & now.free(blank[1])), maximal)


def _write(graph: ColouredGraph, u: int, v: int, colour: int) -> None:
    # The rows are shared with the original, so they are replaced and not changed.
    graph.around[u] = {**graph.around[u], v: colour}
    graph.around[v] = {**graph.around[v], u: colour}


def is_consistent(
    graph: ColouredGraph, steps: Sequence[Step], all_paths_differ: bool = True, wide: bool = False
) -> bool:
    """``def:cVc``. As printed, only consecutive steps must lie on different maximal paths."""
    for j, step in enumerate(steps):
        own = (step.centre, *step.path)
        for k, earlier in enumerate(steps[:j]):
            if graph.near([earlier.centre]).intersection(own):
                return False
            if k < j - 1 and too_near(graph.near, (earlier.centre, *earlier.path), own, wide):
                return False
    if (shifted := shift(graph, steps)) is None:
        return False
    if all_paths_differ:
        return len({*shifted.maximal}) == len(steps)
    return all(one != other for one, other in pairwise(shifted.maximal))


def spell_chain(steps: Sequence[Step]) -> str:
    """Write each step's centre, fan and path."""
    return "; ".join(
        f"centre {centre}, fan {' '.join(map(str, fan))}, path {' '.join(map(str, path))}"
        for centre, fan, path in steps
    )
