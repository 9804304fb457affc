"""Edges, updates and cases."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from edgecolour.model.settings import Settings

#: An edge, with its smaller endpoint first.
Edge = tuple[int, int]


def edge(u: int, v: int) -> Edge:
    """Return the edge between two vertices."""
    return (u, v) if u < v else (v, u)


class Update(NamedTuple):
    """An insertion or a deletion. The order of the endpoints matters."""

    insert: bool
    u: int
    v: int

    def __str__(self) -> str:
        return f"{'+' if self.insert else '-'} {self.u} {self.v}"


class Planted(NamedTuple):
    """A coloured edge of a start state."""

    u: int
    v: int
    colour: int


@dataclass(frozen=True, slots=True)
class Case:
    """Everything that one run depends on. Vertices are 0 to n - 1.

    Attributes:
        names: What the user's file called each vertex, by number. Empty if the
            numbers are the names.
        comments: Lines that say what the case is for.
        earlier: Cases that outside code must be given first, in the same process.
    """

    settings: Settings
    planted: tuple[Planted, ...] = ()
    updates: tuple[Update, ...] = ()
    names: tuple[str, ...] = ()
    comments: tuple[str, ...] = ()
    earlier: tuple["Case", ...] = ()

    def name(self, vertex: int) -> str:
        """Return what the user calls a vertex."""
        return self.names[vertex] if vertex < len(self.names) else str(vertex)


def edges_left(
    updates: Iterable[tuple[int, int, int]], start: Iterable[tuple[int, ...]] = ()
) -> dict[Edge, tuple[int, int]]:
    """Return the edges that a legal stream leaves, oldest first, with their ends as inserted.

    The stream starts from the edges in ``start``, which may be planted ones.
    """
    present = {edge(u, v): (u, v) for u, v, *_ in start}
    for insert, u, v in updates:
        if insert:
            present[edge(u, v)] = u, v
        else:
            del present[edge(u, v)]
    return present


def largest_degree(edges: Iterable[Edge]) -> int:
    """Return the largest degree of a graph, which is 0 if it has no edges."""
    return max(Counter(chain.from_iterable(edges)).values(), default=0)
