"""A graph whose edges are split among t colours, and its true surpluses (§4)."""

from collections.abc import Collection, Hashable
from fractions import Fraction

from edgecolour.model.case import Edge


class Split:
    """What both splitters keep: the colours, the degrees dᵢ(v) and the array SP(v).

    A surplus is a multiple of 1/t. Those named *scaled* are multiplied by t, so that
    they are whole numbers and exact.
    """

    def __init__(self, max_degree: int, t: int) -> None:
        self.max_degree = max_degree
        self.t = t
        self._colour_to: dict[int, dict[int, int]] = {}
        self._degrees: dict[tuple[int, int], int] = {}
        self._scaled_surpluses: dict[int, dict[int, int]] = {}

    def neighbours(self, vertex: int) -> Collection[int]:
        """Return a vertex's neighbours in this part."""
        return self._colour_to.get(vertex, ())

    def colour_of(self, u: int, v: int) -> int:
        """Return an edge's colour."""
        return self._colour_to[u][v]

    def colours(self) -> dict[Edge, int]:
        """Return every edge's colour."""
        return {
            (u, v): colour
            for u, edges in self._colour_to.items()
            for v, colour in edges.items()
            if u < v
        }

    def state(self) -> Hashable:
        """Return the colours. The degrees and surpluses follow from them."""
        return tuple(sorted(self.colours().items()))

    def scaled_surpluses(self, vertex: int) -> dict[int, int]:
        """Return SP(v), by colour. It leaves out the zeros, because t may be vast."""
        return self._scaled_surpluses.get(vertex, {})

    def surplus(self, vertex: int, colour: int) -> Fraction:
        """Return sᵢ(v)."""
        return Fraction(self.scaled_surpluses(vertex).get(colour, 0), self.t)

    def potential(self) -> Fraction:
        """Return Φ.

        Departure: the printed sum runs from 1 to s, which need not be whole. This one is
        s + (s − 1) + ..., over the terms that are positive.
        """
        total = sum(
            sum(range(scaled, 0, -self.t))
            for surpluses in self._scaled_surpluses.values()
            for scaled in surpluses.values()
        )
        return Fraction(total, self.t)

    def attach(self, u: int, v: int, colour: int) -> None:
        """Count an edge in a colour."""
        for end, other in ((u, v), (v, u)):
            self._colour_to.setdefault(end, {})[other] = colour
            self._change_degree(end, colour, +1)

    def detach(self, u: int, v: int) -> int:
        """Stop counting an edge, and return the colour that it had."""
        for end, other in ((u, v), (v, u)):
            colour = self._colour_to[end].pop(other)
            self._change_degree(end, colour, -1)
        return colour

    def _change_degree(self, vertex: int, colour: int, change: int) -> None:
        degree = self._degrees[vertex, colour] = self._degrees.get((vertex, colour), 0) + change
        surpluses = self._scaled_surpluses.setdefault(vertex, {})
        if self.t * degree > self.max_degree:
            surpluses[colour] = self.t * degree - self.max_degree
        else:
            surpluses.pop(colour, None)
