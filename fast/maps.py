"""A map of integers whose cost no choice of keys can spoil."""

import cython

from edgecolour.fast.counts import Counts
from edgecolour.fast.vectors import Ints

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST


class IntMap:
    """A hash table from vertices or edge keys to positive values.

    Each bucket is a digital search tree, which branches on one more bit of the key at each
    level. So a call takes O(1) if the keys scatter, and visits at most 2·log n + 3 nodes if they
    all collide. The map cannot be iterated, so no result can depend on its order.

    A node is five cells: two children, the two halves of the key, and the value. It is known by
    its first cell, and node 0 is none. The ``room`` buckets come after as many nodes.

    Attributes:
        end: The first node that has never been used.
        spare: The last node to be freed. Its value leads to the earlier ones.
    """

    def __init__(self, work: Counts) -> None:
        self.work = work
        self.room = 8
        self.end = 5
        self.spare = 0
        self.cells = Ints()
        self.cells.grow(6 * self.room)

    def bucket(self, high: int, low: int) -> int:
        mixed = low * 1540483477 + high * 1103515245
        return (mixed ^ mixed >> 23) & (self.room - 1)

    def locate(self, high: int, low: int) -> int:
        """Return the cell that leads to the node of a key, or else the empty cell that would."""
        self.work.lookups += 1
        link = 5 * self.room + self.bucket(high, low)
        node = self.cells.data[link]
        bits = low
        other_bits = high
        while node and (self.cells.data[node + 2] != high or self.cells.data[node + 3] != low):
            self.work.lookups += 1
            link = node + (bits & 1)
            node = self.cells.data[link]
            # The two ends of an edge take turns, so that their leading zeros are never reached.
            bits, other_bits = other_bits, bits >> 1
        return link

    def get(self, key: int) -> int:
        """Return the key's value, or 0."""
        return self.cells.data[self.cells.data[self.locate(key >> 31, key & LARGEST)] + 4]

    def put(self, key: int, value: int) -> None:
        """Add a key that is absent."""
        node = self.spare
        if node:
            self.spare = self.cells.data[node + 4]
        else:
            if self.end == 5 * self.room:
                self.enlarge()
            node = self.end
            self.end += 5
        self.cells.data[node + 2] = key >> 31
        self.cells.data[node + 3] = key & LARGEST
        self.cells.data[node + 4] = value
        self.cells.data[self.locate(key >> 31, key & LARGEST)] = node

    def remove(self, key: int) -> None:
        """Remove a key that is present. Any leaf below its node can take its place."""
        link = self.locate(key >> 31, key & LARGEST)
        node = leaf = self.cells.data[link]
        while self.cells.data[leaf] or self.cells.data[leaf + 1]:
            self.work.lookups += 1
            link = leaf if self.cells.data[leaf] else leaf + 1
            leaf = self.cells.data[link]
        for offset in range(2, 5):
            self.cells.data[node + offset] = self.cells.data[leaf + offset]
        self.cells.data[link] = 0
        self.cells.data[leaf + 4] = self.spare
        self.spare = leaf

    def enlarge(self) -> None:
        """Double the room. Like the growth of a vector, this is amortised and is not counted."""
        lookups = self.work.lookups
        self.cells.grow(12 * self.room)
        for link in range(5 * self.room, 6 * self.room):
            self.cells.data[link] = 0
        self.room *= 2
        for node in range(5, self.end, 5):
            self.cells.data[node] = self.cells.data[node + 1] = 0
            link = self.locate(self.cells.data[node + 2], self.cells.data[node + 3])
            self.cells.data[link] = node
        self.work.lookups = lookups
