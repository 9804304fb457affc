"""The structures of §4.2 and §6, put into the model's values for lockstep."""

from collections.abc import Callable, Iterable
from typing import Any

from edgecolour.fast.sets import Leg
from edgecolour.fast.splitter import Splitter
from edgecolour.model import Address, Edge, edge
from edgecolour.model.structures import (
    Marking,
    SkeletonPath,
    SplitterStructures,
    StoredStep,
    Structures,
)

#: From a part's own number for a vertex to its label.
Naming = Callable[[int], int]


def shown_marking(address: Address, run: Any, steps: int, name: Naming) -> Marking:
    """Return one of ``StoredSets.runs``."""
    call, u, v, marks = run
    levels = tuple(
        frozenset((name(vertex), colours) for mark, vertex, colours in marks if mark == level)
        for level in range(1, steps + 1)
    )
    return Marking(address, call, edge(name(u), name(v)), levels)


def shown_structures(listed: Any, coloured: Iterable[Edge], name: Naming) -> Structures:
    """Return what ``StoredSets.listed`` gave."""
    paths, sets = listed
    return Structures(
        frozenset(
            SkeletonPath(colours, *edge(name(start), name(end)), frozenset(map(name, heads)))
            for colours, start, end, heads in paths
        ),
        frozenset(coloured),
        {
            (level, (name(start), colours), name(centre)): tuple(_steps(leg, name) for leg in found)
            for level, (start, colours), centre, found in sets
            if found
        },
    )


def _steps(leg: Leg, name: Naming) -> tuple[StoredStep, ...]:
    path = tuple(map(name, leg.path))
    if leg.rest is None:
        return (StoredStep(name(leg.centre), path, None),)
    return (StoredStep(name(leg.centre), path[:-1], path[-1]), *_steps(leg.rest, name))


def shown_splitter(splitter: Splitter, name: Naming) -> SplitterStructures:
    """Return what a t-splitter has stored."""
    shown = SplitterStructures({}, {}, {}, {}, {}, {})
    for u, v, table, cheapest in splitter.listed_edges():
        pair = edge(name(u), name(v))
        shown.least[pair] = cheapest
        for colour, estimate in enumerate(table, 1):
            if estimate:
                shown.estimates[pair, colour] = estimate
    for vertex, colour, surplus, ring, heap, top in splitter.listed_slots():
        slot = name(vertex), colour
        if surplus:
            shown.surpluses[slot] = surplus
        if ring:
            shown.lists[slot] = tuple(map(name, ring))
        for other, difference in heap.items():
            shown.differences[*slot, name(other)] = difference
        if top:
            shown.greatest[slot] = name(top), heap[top]
    return shown
