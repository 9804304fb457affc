"""The t-splitter of ``thm:tsplit``, with estimates that go stale between refreshes."""

from typing import Any

import cython

from edgecolour.fast.differences import Differences
from edgecolour.fast.split import Split
from edgecolour.fast.trace import Trace
from edgecolour.fast.vectors import Ints, Longs
from edgecolour.model import OutsideHypothesis

if not cython.compiled:
    from edgecolour.fast.machine import check_signals


class Splitter(Split):
    """The procedures of §4.2, each within its bound in ``lma:primitiveUpdateTimes``.

    An update, and each recolouring, costs O(t log Δ) for each edge that Round-Robin refreshes.

    Attributes:
        estimates: The tables T^s, by edge and colour. A table is only ever rewritten whole.
        cheapest: By edge, the first colour of least estimate, which ExtractMinColour returns.
        differences: The heaps MSD.
    """

    def __init__(
        self,
        max_degree: int,
        splits: tuple[int, int, int, int],
        ranks: Ints,
        trace: Trace | None,
    ) -> None:
        t, eta, self.round_robin, self.budget = splits
        Split.__init__(self, max_degree, t, eta, ranks, trace)
        self.estimates = Longs()
        self.cheapest = Ints()
        self.differences = Differences(t, self.ends, self.work)
        self.queue = Ints()

    def add(self, u: int, v: int) -> int:
        edge = Split.add(self, u, v)
        self.estimates.grow((edge + 1) * self.t)
        self.cheapest.grow(edge + 1)
        self.differences.add(edge, self.rank(2 * edge), self.rank(2 * edge + 1))
        return edge

    def insert(self, u: int, v: int) -> None:
        edge = self.add(u, v)
        self.estimate(edge)
        self.recolour(2 * edge)
        self.drain()
        self.conclude(True, u, v, edge)

    def delete(self, u: int, v: int) -> None:
        half = self.remove(u, v)
        for offset in range(self.t):
            self.differences.put(half >> 1, offset, 0)
        self.review(half)
        self.drain()
        self.conclude(False, u, v, 0)

    def estimate(self, edge: int) -> None:
        """Fill an edge's table T^s from the true surpluses. O(t)."""
        row = edge * self.t
        row_u = self.ends.data[2 * edge] * self.t
        row_v = self.ends.data[2 * edge + 1] * self.t
        best = 0
        for offset in range(self.t):
            surplus = self.surpluses.data[row_u + offset] + self.surpluses.data[row_v + offset]
            self.estimates.data[row + offset] = surplus
            if surplus < self.estimates.data[row + best]:
                best = offset
        self.cheapest.data[edge] = best + 1

    def refresh(self, edge: int) -> None:
        """Update-DS. O(t log Δ)."""
        self.work.refreshes += 1
        self.estimate(edge)
        row = edge * self.t
        own = self.estimates.data[row + self.colours.data[edge] - 1]
        for offset in range(self.t):
            self.differences.put(edge, offset, own - self.estimates.data[row + offset])

    def recolour(self, half: int) -> None:
        """ReColour, where the half is the one at u."""
        edge = half >> 1
        self.write(edge, self.cheapest.data[edge])
        self.refresh(edge)
        self.review(half)

    def review(self, half: int) -> None:
        """Run Round-Robin at both ends of an edge, and queue the pairs that need work."""
        row_u = self.ends.data[half] * self.t
        row_v = self.ends.data[half ^ 1] * self.t
        for offset in range(self.t):
            self.rotate(row_u + offset)
            self.rotate(row_v + offset)
        for offset in range(self.t):
            if self.worst(row_u + offset):
                self.queue.push(row_u + offset)
            if self.worst(row_v + offset):
                self.queue.push(row_v + offset)

    def rotate(self, slot: int) -> None:
        """Refresh the next edges of one ring, and move its cursor on."""
        length = self.lengths.data[slot]
        half = self.cursors.data[slot]
        for _ in range(min(self.round_robin, length)):
            self.refresh(half >> 1)
            half = self.following.data[half]
        if 0 < length < self.round_robin:
            for _ in range(self.round_robin % length):
                half = self.following.data[half]
        self.cursors.data[slot] = half

    def worst(self, slot: int) -> int:
        """Return the half that gains most by moving to a slot, if that is over η/2, or 0. O(1)."""
        half = self.differences.greatest(slot)
        return half if 2 * self.differences.value(half, slot % self.t) > self.eta * self.t else 0

    def drain(self) -> None:
        """Work through the queue of slots, first in, first out."""
        recolourings = 0
        front = 0
        while front < self.queue.size:
            half = self.worst(self.queue.data[front])
            front += 1
            self.work.pops += 1
            if half:
                recolourings += 1
                if recolourings > self.budget:
                    raise OutsideHypothesis(
                        "budget", f"one operation needs more than {self.budget} recolourings"
                    )
                self.recolour(half)
                # With a tiny η and no budget, this loop need not end.
                check_signals()
        self.queue.size = 0

    def settle(self) -> bool:
        for edge in range(1, self.colours.size):
            self.refresh(edge)
        for slot in range(self.lengths.size):
            if self.worst(slot):
                return False
        return True

    def listed_edges(self) -> list[Any]:
        """Return (u, v, the table T^s, its cheapest colour) for each edge."""
        listed = []
        for edge in range(1, self.colours.size):
            if self.colours.data[edge]:
                table = [self.estimates.data[edge * self.t + offset] for offset in range(self.t)]
                u = self.outer(2 * edge)
                v = self.outer(2 * edge + 1)
                listed.append((u, v, table, self.cheapest.data[edge]))
        return listed

    def listed_slots(self) -> list[Any]:
        """Return (w, κ, SP, LL from its cursor, MSD, the maximum of MSD) for each slot."""
        listed = []
        for slot in range(self.t, self.lengths.size):
            ring = []
            half = self.cursors.data[slot]
            for _ in range(self.lengths.data[slot]):
                ring.append(self.outer(half ^ 1))
                half = self.following.data[half]
            offset = slot % self.t
            heap = {}
            for entry in self.differences.entries(slot):
                heap[self.outer(entry ^ 1)] = self.differences.value(entry, offset)
            half = self.differences.greatest(slot)
            top = self.outer(half ^ 1) if half else 0
            vertex = self.vertices.data[slot // self.t]
            listed.append((vertex, offset + 1, self.surpluses.data[slot], ring, heap, top))
        return listed
