"""A colouring in which a chain can be shifted without changing the real one."""

from collections.abc import Iterator
from itertools import filterfalse

from edgecolour.model import Edge
from edgecolour.oracle.colourings import Colouring


class Trial:
    """A view of a proper colouring, with changes of its own.

    Attributes:
        changed: The colour of each edge that was touched, or None while it has none.
    """

    def __init__(self, base: Colouring, palette: int) -> None:
        self.changed: dict[Edge, int | None] = {}
        self._base = base
        self._palette = range(1, palette + 1)
        self._at: dict[int, dict[int, int]] = {}

    def at(self, vertex: int) -> dict[int, int]:
        """Return the neighbour along each colour at a vertex."""
        return self._at[vertex] if vertex in self._at else self._base.at(vertex)

    def colour(self, pair: Edge) -> int | None:
        """Return an edge's colour."""
        return self.changed.get(pair, self._base.colours.get(pair))

    def free(self, *vertices: int) -> Iterator[int]:
        """Yield the colours that are free at all the vertices, in rising order."""
        colours: Iterator[int] = iter(self._palette)
        for vertex in vertices:
            colours = filterfalse(self.at(vertex).__contains__, colours)
        return colours

    def paint(self, pair: Edge, colour: int | None) -> None:
        """Colour or uncolour an edge."""
        old = self.colour(pair)
        self.changed[pair] = colour
        for vertex, other in (pair, pair[::-1]):
            around = self._at[vertex] = dict(self.at(vertex))
            if old is not None:
                around.pop(old, None)
            if colour is not None:
                around[colour] = other

    def walk(self, start: int, colours: tuple[int, int]) -> Iterator[int]:
        """Yield the vertices of the two-coloured path that leaves by ``colours[0]``."""
        seen = set()
        vertex: int | None = start
        while vertex is not None and vertex not in seen:
            yield vertex
            seen.add(vertex)
            vertex, colours = self.at(vertex).get(colours[0]), colours[::-1]
