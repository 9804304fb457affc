"""The t-splitter of ``thm:tsplit``, with estimates that go stale between refreshes."""

import cython

from edgecolour.fast.split import Split
from edgecolour.fast.trace import Trace
from edgecolour.fast.vectors import Ints, Longs
from edgecolour.model import OutsideHypothesis

if not cython.compiled:
    from edgecolour.fast.machine import check_signals


class Splitter(Split):
    """An update, and each recolouring, costs O(t) for each edge that Round-Robin refreshes.

    In place of the search trees MSD, each vertex counts its *tense* edges: those with an
    estimated difference above η/2. There are none at rest, and only a vertex that has one is
    ever scanned.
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
        self.tense = Ints()
        self.tense_at = Ints()
        self.queue = Ints()

    def add(self, u: int, v: int) -> int:
        edge = Split.add(self, u, v)
        self.estimates.grow((edge + 1) * self.t)
        self.tense.grow(edge + 1)
        self.tense_at.grow(self.vertices.size)
        return edge

    def insert(self, u: int, v: int) -> None:
        edge = self.add(u, v)
        self.estimate(edge)
        self.recolour(2 * edge)
        self.drain()
        self.conclude(True, u, v, edge)

    def delete(self, u: int, v: int) -> None:
        self.review(self.remove(u, v))
        self.drain()
        self.conclude(False, u, v, 0)

    def estimate(self, edge: int) -> int:
        """Fill an edge's table T^s from the true surpluses, and return its least entry."""
        row = edge * self.t
        row_u = self.ends.data[2 * edge] * self.t
        row_v = self.ends.data[2 * edge + 1] * self.t
        least = self.surpluses.data[row_u] + self.surpluses.data[row_v]
        for offset in range(self.t):
            surplus = self.surpluses.data[row_u + offset] + self.surpluses.data[row_v + offset]
            self.estimates.data[row + offset] = surplus
            least = min(least, surplus)
        return least

    def refresh(self, edge: int) -> None:
        """Update-DS."""
        self.work.refreshes += 1
        least = self.estimate(edge)
        own = self.estimates.data[edge * self.t + self.colours.data[edge] - 1]
        change = (2 * (own - least) > self.eta * self.t) - self.tense.data[edge]
        if change:
            self.tense.data[edge] += change
            self.tense_at.data[self.ends.data[2 * edge]] += change
            self.tense_at.data[self.ends.data[2 * edge + 1]] += change

    def recolour(self, half: int) -> None:
        """ReColour, where the half is the one at u."""
        edge = half >> 1
        row = edge * self.t
        best = 0
        for offset in range(1, self.t):
            if self.estimates.data[row + offset] < self.estimates.data[row + best]:
                best = offset
        self.write(edge, best + 1)
        self.refresh(edge)
        self.review(half)

    def review(self, half: int) -> None:
        """Run Round-Robin at both ends of an edge, and queue the pairs that need work."""
        u = self.ends.data[half]
        v = self.ends.data[half ^ 1]
        for offset in range(self.t):
            self.rotate(u * self.t + offset)
            self.rotate(v * self.t + offset)
        if self.tense_at.data[u] or self.tense_at.data[v]:
            for colour in range(1, self.t + 1):
                if self.worst(u, colour):
                    self.queue.push(u)
                    self.queue.push(colour)
                if self.worst(v, colour):
                    self.queue.push(v)
                    self.queue.push(colour)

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

    def worst(self, vertex: int, colour: int) -> int:
        """Return the half at the vertex with the greatest difference above η/2, or 0."""
        best = 0
        greatest = self.eta * self.t // 2
        if not self.tense_at.data[vertex]:
            return 0
        for offset in range(self.t):
            half = self.cursors.data[vertex * self.t + offset]
            for _ in range(self.lengths.data[vertex * self.t + offset]):
                self.work.scans += 1
                row = (half >> 1) * self.t
                gain = self.estimates.data[row + offset] - self.estimates.data[row + colour - 1]
                if gain > greatest or (
                    gain == greatest and best and self.rank(half ^ 1) < self.rank(best ^ 1)
                ):
                    best = half
                    greatest = gain
                half = self.following.data[half]
        return best

    def drain(self) -> None:
        """Work through the queue, first in, first out."""
        recolourings = 0
        front = 0
        while front < self.queue.size:
            half = self.worst(self.queue.data[front], self.queue.data[front + 1])
            front += 2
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
            if self.tense.data[edge]:
                return False
        return True
