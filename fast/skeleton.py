"""The bichromatic skeleton of ``def:skeleton``, kept as in BCS-colour and BCS-uncolour."""

from typing import Any

from edgecolour.fast.counts import Counts
from edgecolour.fast.fans import Fan
from edgecolour.fast.paths import PathTrees
from edgecolour.fast.vectors import Ints


class Skeleton:
    """X₁, Y₁ and Y₃, on the nodes of path trees with no gaps. Y₂ is the table itself.

    An edge of Y₁, or *entrance*, is the node of a path's end. A node of X₁ is two entrances.
    Colouring or un-colouring an edge costs O(ℓ + log n) for each other colour.

    Attributes:
        opposite: For an entrance, the path's other one. It is 0 for every other node.
        is_long: For an entrance, whether its path has more than ℓ edges.
        near: Y₃, backwards. Cells ``2 * node`` and ``2 * node + 1`` hold the entrance that lies
            within ℓ - 1 edges if the node is left by its smaller and by its larger colour.
        replaced: The entrances of the paths that have gone or come since it was last emptied.
    """

    def __init__(self, paths: PathTrees, ell: int, work: Counts) -> None:
        self.paths = paths
        self.table = self.paths.table
        self.ell = ell
        self.work = work
        self.fan = Fan(self.table)
        self.opposite = Ints()
        self.is_long = Ints()
        self.near = Ints()
        self.replaced = Ints()
        self.path = Ints()

    def make_room(self, nodes: int) -> None:
        """Allocate the cells of so many nodes."""
        self.opposite.reserve(nodes)
        self.is_long.reserve(nodes)
        self.near.reserve(2 * nodes)

    def cover(self) -> None:
        self.opposite.grow(self.paths.forest.count)
        self.is_long.grow(self.paths.forest.count)
        self.near.grow(2 * self.paths.forest.count)

    def paint(self, u: int, v: int, colour: int) -> None:
        """BCS-colour."""
        self.represent_around(u, v, colour, False)
        self.paths.paint(u, v, colour)
        self.cover()
        self.represent_around(u, v, colour, True)

    def erase(self, u: int, v: int, colour: int) -> None:
        """BCS-uncolour."""
        self.represent_around(u, v, colour, False)
        self.paths.erase(u, v, colour)
        self.represent_around(u, v, colour, True)

    def settle(self) -> None:
        """Add every path of a colouring that was planted in the trees alone."""
        self.cover()
        for node in range(1, self.paths.forest.count):
            vertex = self.paths.vertices.data[node]
            first = self.leaving(node)
            second = self.partner(node, first)
            if not (self.opposite.data[node] or self.table.neighbour(vertex, second)):
                self.represent(vertex, first, second, True)

    def leaving(self, entrance: int) -> int:
        """Return the colour of the first edge of an entrance's path."""
        colour = self.paths.forest.exits.data[2 * entrance]
        if self.table.neighbour(self.paths.vertices.data[entrance], colour):
            return colour
        return self.partner(entrance, colour)

    def partner(self, node: int, colour: int) -> int:
        """Return a node's other colour."""
        exits = self.paths.forest.exits
        return exits.data[2 * node] + exits.data[2 * node + 1] - colour

    def represent_around(self, u: int, v: int, colour: int, present: bool) -> None:
        for other in range(1, self.table.palette + 1):
            if other != colour:
                self.represent(u, colour, other, present)
                self.represent(v, colour, other, present)

    def represent(self, vertex: int, first: int, second: int, present: bool) -> None:
        """Add or remove the path through a vertex, with its edges, unless that is done."""
        start = self.paths.far_end(vertex, first, second)
        end = self.paths.far_end(vertex, second, first)
        # A lone vertex is both of its ends, and a cycle has none.
        if start != end:
            one = self.paths.node(start, first, second)
            other = self.paths.node(end, first, second)
            if (self.opposite.data[one] != 0) != present:
                self.connect(one, other if present else 0)
                self.connect(other, one if present else 0)

    def connect(self, entrance: int, opposite: int) -> None:
        """Write an edge of Y₁ and the edges of Y₃ at its end, or with ``opposite`` 0 clear them."""
        self.work.skeleton_edges += 1
        self.opposite.data[entrance] = opposite
        self.replaced.push(entrance)
        first = self.leaving(entrance)
        second = self.partner(entrance, first)
        start = self.paths.vertices.data[entrance]
        self.is_long.data[entrance] = not self.fan.walk(start, first, second, self.ell, self.path)
        side = 1 if second > first else 0
        for index in range(min(self.ell, self.path.size)):
            self.work.skeleton_edges += 1
            node = self.paths.node(self.path.data[index], first, second)
            self.near.data[2 * node + side] = entrance if opposite else 0
            side ^= 1

    def name(self, entrance: int) -> tuple[int, tuple[int, int]]:
        """Return an entrance's vertex and its two colours, the smaller first."""
        one = self.paths.forest.exits.data[2 * entrance]
        other = self.partner(entrance, one)
        return self.paths.vertices.data[entrance], (min(one, other), max(one, other))

    def listed(self) -> list[Any]:
        """Return (colours, end, end, heads of its edges in Y₃) for each path."""
        reach: dict[int, list[int]] = {}
        for cell in range(self.near.size):
            if self.near.data[cell]:
                vertex = self.paths.vertices.data[cell // 2]
                reach.setdefault(self.near.data[cell], []).append(vertex)
        paths = []
        for one in range(self.opposite.size):
            other = self.opposite.data[one]
            if other > one:
                start, colours = self.name(one)
                heads = reach.pop(one, []) + reach.pop(other, [])
                paths.append((colours, start, self.paths.vertices.data[other], heads))
        if reach:
            raise AssertionError("an edge of the skeleton has outlived its path")
        return paths
