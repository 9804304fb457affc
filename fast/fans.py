"""Fans (``lma:fan1``, ``lma:fan2``) and the two-coloured paths that follow them."""

import cython

from edgecolour.fast.table import Table
from edgecolour.fast.vectors import Ints

if not cython.compiled:
    from edgecolour.fast.machine import FREE, REPEAT, RESERVED


class Fan:
    """The last fan that was built. Building one changes no colour.

    Attributes:
        leaves: w_1 ... w_k.
        colours: The representative colours of w_1 ... w_(k-1).
        ending: ``FREE``, ``REPEAT`` or ``RESERVED``.
        first, second: The colours of the path from w_k, in the order in which it uses them.
    """

    def __init__(self, table: Table) -> None:
        self.table = table
        self.leaves = Ints()
        self.colours = Ints()
        self.centre = self.ending = self.first = self.second = 0

    def build(self, centre: int, leaf: int, released: int, reserved: int) -> int:
        """Build the fan on the edge from centre to leaf, and return w_k. O(k²) look-ups.

        For a first fan the last two arguments are 0. For a second fan they are κ1 and κ2.
        Shifting the path up to the centre would free κ1 there and κ2 at the leaf, and no
        other vertex that the fan can see would change, so the shift is only imagined.
        """
        self.centre = centre
        self.leaves.size = 0
        self.colours.size = 0
        while True:
            self.leaves.push(leaf)
            if self.table.common_free(centre, leaf) or (
                released and not self.table.neighbour(leaf, released)
            ):
                self.finish(FREE, 0, 0)
                return leaf
            for index in range(self.colours.size):
                earlier = self.colours.data[index]
                if not self.table.neighbour(leaf, earlier):
                    self.finish(REPEAT, self.table.next_free(centre, 0), earlier)
                    return leaf
            colour = self.table.next_free(leaf, 0)
            if colour == reserved:
                colour = self.table.next_free(leaf, reserved)
                if not colour:
                    self.finish(RESERVED, released, reserved)
                    return leaf
            self.colours.push(colour)
            leaf = self.table.neighbour(centre, colour)

    def finish(self, ending: int, first: int, second: int) -> None:
        self.ending = ending
        self.first = first
        self.second = second

    def position(self, vertex: int) -> int:
        """Return i if the vertex is w_i, and otherwise 0."""
        for index in range(self.leaves.size):
            if self.leaves.data[index] == vertex:
                return index + 1
        return 0

    def walk(self, start: int, first: int, second: int, limit: int, path: Ints) -> bool:
        """Follow a two-coloured path, and say whether it has at most ``limit`` edges.

        ``path`` takes the vertices of at most ``limit`` edges.
        """
        path.size = 0
        vertex = start
        while vertex:
            if path.size > limit:
                return False
            path.push(vertex)
            vertex = self.table.neighbour(vertex, first)
            self.table.expect(vertex)
            first, second = second, first
        return True
