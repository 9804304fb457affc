"""The t = 2 splitter of §2.2, which keeps the max-form invariant on true surpluses."""

from edgecolour.fast.split import Split
from edgecolour.fast.trace import Trace
from edgecolour.fast.vectors import Ints


class TwoSplitter(Split):
    """An update costs O(1) while no surplus exceeds η, and otherwise O(Δ) per vertex repaired.

    Attributes:
        heavy: How many surpluses exceed η. An edge can break the invariant only at one of them.
    """

    def __init__(self, max_degree: int, eta: int, ranks: Ints, trace: Trace | None) -> None:
        Split.__init__(self, max_degree, 2, eta, ranks, trace)
        self.heavy = 0
        self.stack = Ints()

    def resize(self, slot: int, change: int) -> None:
        self.heavy -= self.surpluses.data[slot] > 2 * self.eta
        Split.resize(self, slot, change)
        self.heavy += self.surpluses.data[slot] > 2 * self.eta

    def load(self, edge: int, colour: int) -> int:
        """Return the larger surplus in one colour at the ends of an edge."""
        at_u = self.surpluses.data[2 * self.ends.data[2 * edge] + colour - 1]
        at_v = self.surpluses.data[2 * self.ends.data[2 * edge + 1] + colour - 1]
        return max(at_u, at_v)

    def violates(self, edge: int) -> bool:
        self.work.scans += 1
        colour = self.colours.data[edge]
        return self.load(edge, colour) > 2 * self.eta + self.load(edge, 3 - colour)

    def insert(self, u: int, v: int) -> None:
        edge = self.add(u, v)
        self.write(edge, 1 if self.load(edge, 1) <= self.load(edge, 2) else 2)
        self.repair(self.ends.data[2 * edge])
        self.repair(self.ends.data[2 * edge + 1])
        self.conclude(True, u, v, edge)

    def delete(self, u: int, v: int) -> None:
        half = self.remove(u, v)
        self.repair(self.ends.data[half])
        self.repair(self.ends.data[half ^ 1])
        self.conclude(False, u, v, 0)

    def repair(self, vertex: int) -> None:
        """Flip edges, depth first, until none at this vertex breaks the invariant."""
        self.stack.size = 0
        self.stack.push(vertex)
        while self.heavy and self.stack.size:
            far_half = self.first_violation(self.stack.data[self.stack.size - 1])
            if far_half:
                self.write(far_half >> 1, 3 - self.colours.data[far_half >> 1])
                self.stack.push(self.ends.data[far_half])
            else:
                self.stack.size -= 1

    def first_violation(self, vertex: int) -> int:
        """Return the far half of the violating edge whose other end is smallest, or 0."""
        best = 0
        for slot in range(2 * vertex, 2 * vertex + 2):
            half = self.cursors.data[slot]
            for _ in range(self.lengths.data[slot]):
                if self.violates(half >> 1) and (not best or self.rank(half ^ 1) < self.rank(best)):
                    best = half ^ 1
                half = self.following.data[half]
        return best

    def settle(self) -> bool:
        for edge in range(1, self.colours.size):
            if self.violates(edge):
                return False
        return True
