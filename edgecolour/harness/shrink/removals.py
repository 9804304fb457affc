"""Passes that remove things: halves first, then quarters, down to one at a time.

Each takes ``pieces``: if it is a number, stop once the case is cut into that many.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import TypeVar

from edgecolour.harness.finding import size
from edgecolour.harness.shrink.editing import edges_of, keeping, vertices_of
from edgecolour.harness.shrink.search import Search
from edgecolour.model import Case, Edge, edge

_Item = TypeVar("_Item", bound=Hashable)


def _remove(
    search: Search,
    pieces: int | None,
    items_of: Callable[[Case], Sequence[_Item]],
    without: Callable[[Case, set[_Item]], Case],
) -> None:
    items = items_of(search.case)
    width = len(items)
    while width >= 1 and (pieces is None or (width + 1) * pieces > len(items)):
        start = 0
        while start < len(items):
            if search.attempt(without(search.case, set(items[start : start + width]))):
                items = items_of(search.case)
            else:
                start += width
        width = min(width, max(2, len(items))) // 2


def _without_updates(case: Case, places: set[int]) -> Case:
    kept = (update for place, update in enumerate(case.updates) if place not in places)
    return replace(case, updates=tuple(kept))


def halve(search: Search, above: int) -> None:
    """Remove halves, and else quarters, for as long as that works on a case above a size."""
    pieces = 2
    while pieces <= 4 and (before := size(search.case)) > above:
        for remove in (remove_updates, remove_pairs, remove_vertices):
            remove(search, pieces)
        pieces = 2 if size(search.case) < before else 2 * pieces


def remove_vertices(search: Search, pieces: int | None) -> None:
    """Remove vertices, with all their edges."""

    def without(case: Case, gone: set[int]) -> Case:
        return keeping(case, lambda u, v: u not in gone and v not in gone)

    _remove(search, pieces, vertices_of, without)


def remove_edges(search: Search, pieces: int | None) -> None:
    """Remove every mention of some edges."""

    def without(case: Case, gone: set[Edge]) -> Case:
        return keeping(case, lambda u, v: edge(u, v) not in gone)

    _remove(search, pieces, edges_of, without)


def remove_pairs(search: Search, pieces: int | None) -> None:
    """Remove an insertion together with the deletion that undoes it."""

    def pairs_of(case: Case) -> list[tuple[int, int]]:
        inserted: dict[Edge, int] = {}
        pairs = []
        for place, (insert, u, v) in enumerate(case.updates):
            if insert:
                inserted[edge(u, v)] = place
            elif edge(u, v) in inserted:
                pairs.append((inserted[edge(u, v)], place))
        return sorted(pairs)

    def without(case: Case, gone: set[tuple[int, int]]) -> Case:
        return _without_updates(case, {place for pair in gone for place in pair})

    _remove(search, pieces, pairs_of, without)


def remove_updates(search: Search, pieces: int | None) -> None:
    """Remove runs of updates, and whatever that makes illegal."""
    _remove(search, pieces, lambda case: range(len(case.updates)), _without_updates)


def remove_planted(search: Search, pieces: int | None) -> None:
    """Remove planted edges, but not later insertions of the same edges."""

    def without(case: Case, gone: set[int]) -> Case:
        kept = (each for place, each in enumerate(case.planted) if place not in gone)
        return replace(case, planted=tuple(kept))

    _remove(search, pieces, lambda case: range(len(case.planted)), without)
