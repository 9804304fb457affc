"""The families of graphs that a subject may confine itself to."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from edgecolour.model import edge

FAMILIES = ("any", "bipartite", "connected", "complete")

_Pairs = Sequence[tuple[int, int]]


class Sides:
    """The components of a growing graph, and on which side of its own each vertex lies."""

    def __init__(self, edges: Iterable[tuple[int, int]] = ()) -> None:
        self.bipartite = True
        self._places: dict[int, tuple[int, bool]] = {}
        self._members: defaultdict[int, list[int]] = defaultdict(list)
        for u, v in edges:
            self.join(u, v)

    @property
    def components(self) -> list[list[int]]:
        """The vertices of each component."""
        return list(self._members.values())

    def place(self, vertex: int) -> tuple[int, bool]:
        """Return a vertex's component and side. An edge within one place closes an odd cycle."""
        return self._places.get(vertex, (vertex, False))

    def join(self, u: int, v: int) -> None:
        """Add an edge."""
        (kept, side), (gone, other) = self.place(u), self.place(v)
        if kept == gone:
            self.bipartite &= side != other
            return
        for root in (kept, gone):
            self._members[root] = self._members[root] or [root]
        if len(self._members[kept]) < len(self._members[gone]):
            kept, gone = gone, kept
        for vertex in self._members.pop(gone):
            self._places[vertex] = kept, self.place(vertex)[1] ^ (side == other)
            self._members[kept].append(vertex)


def belongs(family: str, order: int, edges: _Pairs) -> bool:
    """Return whether a graph of ``order`` vertices is in a family. Edges may repeat."""
    if family == "bipartite":
        return Sides(edges).bipartite
    if family == "connected":
        return order == 1 or [len(each) for each in Sides(edges).components] == [order]
    if family == "complete":
        return order > 0 and 2 * len({edge(u, v) for u, v in edges}) == order * (order - 1)
    return True
