"""The table for palettes that fit in one word."""

import cython

from edgecolour.fast.table import Table
from edgecolour.fast.vectors import Ints

if not cython.compiled:
    from edgecolour.fast.machine import FULL_WORD, WORD, lowest_bit, prefetch


class NarrowTable(Table):
    """A fixed row per vertex, and O(1) per call.

    A row is the degree, then the neighbour in each colour, then the bit set of colours used.
    """

    def __init__(self, palette: int) -> None:
        Table.__init__(self, palette)
        self.stride = palette + 2
        self.all_colours = FULL_WORD >> (WORD - palette)

    def free_bits(self, vertex: int) -> int:
        return self.cells.data[(vertex + 1) * self.stride - 1] ^ self.all_colours

    def reserve(self, vertex: int) -> None:
        if vertex >= self.size:
            self.cells.grow((vertex + 1) * self.stride)
            self.size = vertex + 1

    def make_room(self, vertices: int) -> None:
        self.cells.reserve((vertices + 1) * self.stride)

    def expect(self, vertex: int) -> None:
        if vertex < self.size:
            prefetch(self.cells.data[vertex * self.stride])
            prefetch(self.cells.data[vertex * self.stride + self.stride // 2])
            prefetch(self.cells.data[vertex * self.stride + self.stride - 1])

    def degree(self, vertex: int) -> int:
        return self.cells.data[vertex * self.stride] if vertex < self.size else 0

    def colour_of(self, u: int, v: int) -> int:
        if u >= self.size:
            return 0
        row = u * self.stride
        sought = v
        found = 0
        # A sum has no branch to mispredict, and the compiler can vectorise it.
        for colour in range(1, self.palette + 1):
            found += colour if self.cells.data[row + colour] == sought else 0
        return found

    def neighbour(self, vertex: int, colour: int) -> int:
        return self.cells.data[vertex * self.stride + colour]

    def next_free(self, vertex: int, after: int) -> int:
        free = self.free_bits(vertex) >> after
        return after + 1 + lowest_bit(free) if free else 0

    def common_free(self, u: int, v: int) -> int:
        free = self.free_bits(u) & self.free_bits(v)
        return 1 + lowest_bit(free) if free else 0

    def write(self, vertex: int, colour: int, neighbour: int, change: int) -> None:
        row = vertex * self.stride
        self.cells.data[row] += change
        self.cells.data[row + colour] = neighbour
        self.cells.data[row + self.stride - 1] ^= 1 << (colour - 1)

    def paint(self, u: int, v: int, colour: int) -> None:
        self.write(u, colour, v, 1)
        self.write(v, colour, u, 1)

    def erase(self, u: int, v: int, colour: int) -> None:
        self.write(u, colour, 0, -1)
        self.write(v, colour, 0, -1)

    def list_edges(self, vertex: int, above: int, edges: Ints) -> None:
        used = self.free_bits(vertex) ^ self.all_colours
        while used:
            colour = 1 + lowest_bit(used)
            used &= used - 1
            if self.neighbour(vertex, colour) > above:
                edges.push_edge(vertex, self.neighbour(vertex, colour), colour)
