"""Colour a whole list of edges at once, with no Python object for each of them."""

from array import array
from typing import Any

import cython

from edgecolour.fast.colourer import Colourer
from edgecolour.fast.constants import chain_constants
from edgecolour.fast.labels import Labels
from edgecolour.fast.vectors import Ints
from edgecolour.model import Settings

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST, check_signals, peek, prefetch_pairs


class Bulk:
    """A list of edges: first numbered, then inserted in order into one colourer, then read.

    The colours are those of one insertion at a time. A colourer breaks no tie by a vertex's
    number, so they do not depend on the numbering.

    Attributes:
        ends: The two ends of each edge, numbered from 1.
        size: The number of edges.
        colours: The colour that first fit gave each edge, or 0. A chain may have changed it.
    """

    def __init__(self) -> None:
        self.ends = Ints()
        self.colours = Ints()
        self.size = self.vertices = 0

    def take_pairs(self, pairs: list[Any]) -> None:
        """Number pairs of hashable values, as far as the first item that is not a pair."""
        names = Labels()
        count = len(pairs)
        names.expected = 2 * count
        self.ends.adopt(array("i", [0]) * (2 * count + 1))
        # A label's own code could shorten the list.
        while self.size < min(count, len(pairs)):
            prefetch_pairs(pairs, self.size + 8)
            names.expect(peek(pairs, self.size + 8, 0))
            names.expect(peek(pairs, self.size + 8, 1))
            pair = pairs[self.size]
            if type(pair) is not tuple and isinstance(pair, (str, bytes, dict)):
                break
            try:
                a, b = pair
            except (TypeError, ValueError):
                break
            self.ends.data[2 * self.size] = names.number(a)
            self.ends.data[2 * self.size + 1] = names.number(b)
            self.size += 1
            if not self.size & 1023:
                check_signals()
        self.vertices = names.end

    def take_numbers(self, ends: "array[int]") -> None:
        """Take over a flat array of ends, and renumber them in place from 1."""
        self.ends.adopt(ends)
        self.size = len(ends) // 2
        least = largest = 0
        for index in range(2 * self.size):
            least = min(least, self.ends.data[index])
            largest = max(largest, self.ends.data[index])
        if least >= 0 and largest < min(2 * self.size, LARGEST):
            for index in range(2 * self.size):
                self.ends.data[index] += 1
            self.vertices = largest + 2
        else:
            names = Labels()
            for index in range(2 * self.size):
                label = self.ends.data[index]
                self.ends.data[index] = names.number(label)
            self.vertices = names.end

    def largest_degree(self) -> int:
        """Return Δ. A loop or a repeated edge counts as any other."""
        degrees = Ints()
        degrees.grow(self.vertices)
        for index in range(2 * self.size):
            degrees.data[self.ends.data[index]] += 1
        largest = 0
        for vertex in range(self.vertices):
            largest = max(largest, degrees.data[vertex])
        return largest

    def start(self, settings: Settings) -> None:
        """Make the colourer. Its degree bound must be at least :meth:`largest_degree`."""
        bound = settings.max_degree or 1
        self.colourer = Colourer(bound, chain_constants(settings, bound), None)
        # Where most rows will fill, none need ever move.
        if self.vertices * bound <= 4 * self.size:
            self.colourer.table.make_room(self.vertices)
        self.colourer.table.reserve(self.vertices)
        self.colours.adopt(array("i", [0]) * self.size)

    def insert(self, start: int, stop: int) -> int:
        """Insert a range of the edges. Return the index of a loop or repeat, or else ``stop``."""
        table = self.colourer.table
        for index in range(start, stop):
            # In a shuffled list nearly every row misses the cache.
            if index + 8 < self.size:
                table.expect(self.ends.data[2 * index + 16])
                table.expect(self.ends.data[2 * index + 17])
            u = self.ends.data[2 * index]
            v = self.ends.data[2 * index + 1]
            if u == v or table.colour_of(u, v):
                return index
            table.reserve(u)
            table.reserve(v)
            colour = table.common_free(u, v)
            self.colours.data[index] = colour
            if colour:
                table.paint(u, v, colour)
            else:
                self.colourer.insert(u, v)
            if not index & 63:
                check_signals()
        return stop

    def is_loop(self, index: int) -> bool:
        """Say whether an edge has equal ends."""
        return self.ends.data[2 * index] == self.ends.data[2 * index + 1]

    def finish(self) -> "array[int]":
        """Return the colour of each edge, once all are inserted."""
        table = self.colourer.table
        for index in range(self.size):
            u = self.ends.data[2 * index]
            v = self.ends.data[2 * index + 1]
            colour = self.colours.data[index]
            if not colour or table.neighbour(u, colour) != v:
                self.colours.data[index] = table.colour_of(u, v)
        return self.colours.store
