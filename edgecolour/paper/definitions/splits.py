"""Surpluses, the two invariants and the potential (§2.2, §4)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from edgecolour.model import Edge


def surplus_of(degree: int, max_degree: int, t: int) -> Fraction:
    """Return the surplus of a vertex that has so many edges of one colour."""
    return Fraction(max(0, t * degree - max_degree), t)


def potential_of(surpluses: Iterable[Fraction]) -> Fraction:
    """Return the terms s + (s − 1) + ... of Φ, in closed form."""
    return sum(((int(s) + 1) * (s - Fraction(int(s), 2)) for s in surpluses), Fraction(0))


@dataclass(frozen=True)
class Split:
    """A t-colouring, which need not be proper, and the η that it is held to."""

    colours: Mapping[Edge, int]
    max_degree: int
    t: int
    eta: int

    def __str__(self) -> str:
        return (
            f"{len(self.colours):,} edges, Δmax = {self.max_degree}, t = {self.t}, η = {self.eta}, "
            f"largest degree in one colour {self.largest_degree}, largest load {self.largest_load}"
        )

    @cached_property
    def degrees(self) -> dict[int, Counter[int]]:
        """Return dᵢ(v), by vertex and then by colour."""
        degrees: dict[int, Counter[int]] = defaultdict(Counter)
        for ends, colour in self.colours.items():
            for end in ends:
                degrees[end][colour] += 1
        return degrees

    @cached_property
    def _kinds(self) -> set[tuple[int, tuple[int, ...], tuple[int, ...]]]:
        """Each edge as its colour's position and both ends' surpluses, which are scaled by t."""
        scaled = {
            vertex: tuple(max(0, self.t * own[i + 1] - self.max_degree) for i in range(self.t))
            for vertex, own in self.degrees.items()
        }
        return {(colour - 1, scaled[u], scaled[v]) for (u, v), colour in self.colours.items()}

    @property
    def share(self) -> Fraction:
        """Return Δmax/t."""
        return Fraction(self.max_degree, self.t)

    @cached_property
    def degree(self) -> int:
        """Return Δ."""
        return max((own.total() for own in self.degrees.values()), default=0)

    @cached_property
    def largest_degree(self) -> int:
        """Return d̃."""
        return max((max(own.values(), default=0) for own in self.degrees.values()), default=0)

    @cached_property
    def largest_load(self) -> Fraction:
        """Return L̃."""
        return Fraction(max((u[i] + v[i] for i, u, v in self._kinds), default=0), self.t)

    def surplus(self, vertex: int, colour: int) -> Fraction:
        """Return sᵢ(v)."""
        return surplus_of(self.degrees[vertex][colour], self.max_degree, self.t)

    def load(self, u: int, v: int) -> Fraction:
        """Return L(uv), for u < v."""
        colour = self.colours[u, v]
        scaled = (self.t * self.degrees[end][colour] - self.max_degree for end in (u, v))
        return Fraction(sum(each for each in scaled if each > 0), self.t)

    def within_degree_bound(self) -> bool:
        """Return whether Δ ≤ Δmax."""
        return self.degree <= self.max_degree

    def sum_form_gap(self) -> Fraction:
        """Return the least η for which ``inv:local`` holds."""
        gaps = (u[i] + v[i] - min(map(sum, zip(u, v, strict=True))) for i, u, v in self._kinds)
        return Fraction(max(gaps, default=0), self.t)

    def max_form_gap(self) -> Fraction:
        """Return the least η for which the invariant for t = 2 holds."""
        gaps = (max(u[i], v[i]) - max(u[1 - i], v[1 - i]) for i, u, v in self._kinds)
        return Fraction(max(gaps, default=0), self.t)
