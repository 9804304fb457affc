"""Hypothesis strategies for graphs, and for streams of updates."""

import random
from itertools import chain, combinations
from typing import NamedTuple

from hypothesis import strategies

from edgecolour.harness.families import FAMILIES, Sides
from edgecolour.harness.graph import LegalGraph
from edgecolour.model import InputError, Settings, Update

#: Hypothesis gives up on an example after a few thousand choices.
_MOST_DRAWN_UPDATES = 300
_MOST_GRAPH_VERTICES = 32


class Stream(NamedTuple):
    """Legal updates from the empty graph on the vertices 0 to n - 1.

    Attributes:
        max_degree: No degree ever passes it.
        updates: Each unpacks as ``insert, u, v``, where ``insert`` is false for a deletion.
    """

    n: int
    max_degree: int
    updates: tuple[Update, ...]


def streams(
    *, max_vertices: int = 10, max_degree: int = 5, max_updates: int = 60, deletions: bool = True
) -> strategies.SearchStrategy[Stream]:
    """Return a strategy for streams that keep many vertices at the degree bound.

    Raises:
        InputError: If the limits leave no room for an edge.
    """
    if max_vertices < 2 or max_degree < 1 or max_updates < 0:
        raise InputError("streams need max_vertices ≥ 2, max_degree ≥ 1 and max_updates ≥ 0")

    @strategies.composite
    def stream(draw: strategies.DrawFn) -> Stream:
        n = draw(strategies.integers(2, max_vertices))
        bound = draw(strategies.integers(1, min(max_degree, n - 1)))
        graph = LegalGraph(Settings.of("colourer", n=n, max_degree=bound))
        # Left to itself, a list has about five items, which is too few to fill a graph.
        length = draw(strategies.integers(0, max_updates))
        vertices = strategies.integers(0, max_vertices - 1)
        drawn = min(length, _MOST_DRAWN_UPDATES)
        pair = strategies.tuples(vertices, vertices)
        pairs = draw(strategies.lists(pair, min_size=drawn, max_size=drawn))
        if length > drawn:
            rng = random.Random(draw(strategies.integers(0, 2**32)))
            pairs += [(rng.randrange(n), rng.randrange(n)) for _ in range(length - drawn)]
        updates = []
        for u, v in pairs:
            update = Update(not deletions or v % n not in graph.neighbours[u % n], u % n, v % n)
            if graph.apply(update):
                updates.append(update)
        return Stream(n, bound, tuple(updates))

    return stream()


def graphs(
    family: str = "any", *, max_vertices: int = 14, multigraph: bool = False
) -> strategies.SearchStrategy[list[tuple[int, int]]]:
    """Return a strategy for lists of edges, mostly dense, in any order and orientation.

    A list is never empty, and its vertices are numbered from 0 without a gap.

    Args:
        family: ``any``, ``bipartite``, ``connected`` or ``complete``.
        multigraph: Whether an edge may come up to three times.

    Raises:
        InputError: If the family is unknown, or ``max_vertices`` is not from 2 to 32.
    """
    if family not in FAMILIES:
        raise InputError(f"unknown family {family!r}; choose from {', '.join(FAMILIES)}")
    if not 2 <= max_vertices <= _MOST_GRAPH_VERTICES:
        raise InputError(
            f"graphs need max_vertices from 2 to {_MOST_GRAPH_VERTICES}; check_colourer has more"
        )

    @strategies.composite
    def graph(draw: strategies.DrawFn) -> list[tuple[int, int]]:
        n = draw(strategies.integers(2, max_vertices))
        least = draw(strategies.sampled_from((1, 1, 1, 48, 112, 192)))
        side = draw(strategies.integers(1, n - 1)) if family == "bipartite" else None
        ranked = []
        # One number gives an edge its place and its orientation, and shrinks to its absence.
        for u, v in combinations(range(n), 2):
            for copy in range(3 if multigraph else 1) if side is None or u < side <= v else ():
                rank = draw(strategies.integers(0, 255))
                if rank >= max(least, 96 * copy) or (family == "complete" and not copy):
                    ranked.append((rank, (u, v) if rank % 2 else (v, u)))
        edges = [pair for _, pair in sorted(ranked)] or [(0, 1)]
        if family == "connected":
            largest = max(Sides(edges).components, key=len)
            edges = [pair for pair in edges if pair[0] in largest]
        used = sorted(set(chain.from_iterable(edges)))
        return [(used.index(u), used.index(v)) for u, v in edges]

    return graph()
