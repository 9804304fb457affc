"""A t-splitter that keeps the local invariant with exact surpluses.

edgecolour fuzz --impl examples/splitter.py:Splitter
"""

from collections import Counter


class Splitter:
    """Colours edges 1 to t, so that no edge has over eta more surplus than another colour."""

    def __init__(self, n: int, max_degree: int, t: int, eta: int) -> None:
        self.max_degree, self.t, self.eta = max_degree, t, eta
        self.neighbours: list[dict[int, int]] = [{} for _ in range(n)]
        self.degrees: list[Counter[int]] = [Counter() for _ in range(n)]
        self.colours: dict[tuple[int, int], int] = {}

    def insert(self, u: int, v: int) -> None:
        """Give a new edge its lightest colour."""
        self.paint(u, v, self.lightest(u, v))
        self.repair([u, v])

    def delete(self, u: int, v: int) -> None:
        """Remove an edge. Its colour gets lighter, which can draw other edges to it."""
        self.erase(u, v)
        self.repair([u, v])

    def colouring(self) -> dict[tuple[int, int], int]:
        """Return the colour of each edge."""
        return self.colours

    def load(self, u: int, v: int, colour: int) -> int:
        """Return t times the sum of a colour's surplus at both ends."""
        return sum(max(0, self.t * self.degrees[end][colour] - self.max_degree) for end in (u, v))

    def lightest(self, u: int, v: int) -> int:
        """Return the smallest colour of least load."""
        return min(range(1, self.t + 1), key=lambda colour: self.load(u, v, colour))

    def repair(self, changed: list[int]) -> None:
        """Recolour edges at vertices whose surpluses changed. With eta ≥ 2, this ends."""
        while changed:
            u = changed.pop()
            for v, colour in list(self.neighbours[u].items()):
                if (excess := self.load(u, v, colour) - self.t * self.eta) <= 0:
                    continue
                best = self.lightest(u, v)
                if excess > self.load(u, v, best):
                    self.erase(u, v)
                    self.paint(u, v, best)
                    changed += (u, v)

    def paint(self, u: int, v: int, colour: int) -> None:
        """Colour an edge that has no colour."""
        self.colours[min(u, v), max(u, v)] = self.neighbours[u][v] = self.neighbours[v][u] = colour
        self.degrees[u][colour] += 1
        self.degrees[v][colour] += 1

    def erase(self, u: int, v: int) -> None:
        """Take an edge's colour away."""
        colour = self.colours.pop((min(u, v), max(u, v)))
        del self.neighbours[u][v], self.neighbours[v][u]
        self.degrees[u][colour] -= 1
        self.degrees[v][colour] -= 1


class NoRepairAfterDelete(Splitter):
    """A mistake: it takes for granted that a deletion cannot break the invariant."""

    def delete(self, u: int, v: int) -> None:
        self.erase(u, v)
