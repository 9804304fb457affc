"""Hypothesis strategies for streams of updates."""

from typing import NamedTuple

from hypothesis import strategies

from edgecolour.harness.graph import Graph
from edgecolour.model import InputError, Settings, Update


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
        graph = Graph(Settings.of("colourer", n=n, max_degree=bound))
        # Left to itself, a list has about five items, which is too few to fill a graph.
        length = draw(strategies.integers(0, max_updates))
        vertices = strategies.integers(0, max_vertices - 1)
        pairs = strategies.lists(
            strategies.tuples(vertices, vertices), min_size=length, max_size=length
        )
        updates = []
        for u, v in draw(pairs):
            update = Update(not deletions or v % n not in graph.neighbours[u % n], u % n, v % n)
            if graph.apply(update):
                updates.append(update)
        return Stream(n, bound, tuple(updates))

    return stream()
