"""A proper partial edge colouring, stored as each vertex's neighbour in each colour.

Vertices and colours count from 1, and 0 means none. There are no edge records: the edge
uv is found by scanning the row of the end with the smaller degree.
"""

from edgecolour.fast.vectors import Ints


class Table:
    """The operations of both layouts. Vertices below ``size`` exist."""

    def __init__(self, palette: int) -> None:
        self.palette = palette
        self.size = 0
        self.cells = Ints()

    def reserve(self, vertex: int) -> None:
        """Make room for one more edge at a vertex, which may be new."""
        raise NotImplementedError

    def make_room(self, vertices: int) -> None:
        """Allocate the rows of vertices up to this one, before any has an edge."""
        raise NotImplementedError

    def expect(self, vertex: int) -> None:
        """Start loading a vertex, which may be new. This is only a hint."""

    def degree(self, vertex: int) -> int:
        """Count the coloured edges at a vertex, which may be new."""
        raise NotImplementedError

    def colour_of(self, u: int, v: int) -> int:
        """Return the colour of uv. Either vertex may be new."""
        raise NotImplementedError

    def neighbour(self, vertex: int, colour: int) -> int:
        """Return the far end of the vertex's edge of this colour."""
        raise NotImplementedError

    def next_free(self, vertex: int, after: int) -> int:
        """Return the smallest colour above ``after`` that is free at the vertex."""
        raise NotImplementedError

    def common_free(self, u: int, v: int) -> int:
        """Return the smallest colour that is free at both vertices."""
        raise NotImplementedError

    def paint(self, u: int, v: int, colour: int) -> None:
        """Add the edge uv in a colour that is free at both ends."""
        raise NotImplementedError

    def erase(self, u: int, v: int, colour: int) -> None:
        """Remove the edge uv, which has this colour."""
        raise NotImplementedError

    def list_edges(self, vertex: int, above: int, edges: Ints) -> None:
        """Append (vertex, neighbour, colour) for each neighbour greater than ``above``."""
        raise NotImplementedError
