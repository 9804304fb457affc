"""A graph with a proper partial edge colouring (§3)."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from importlib import import_module
from typing import NamedTuple

from edgecolour.model.case import Edge
from edgecolour.model.errors import PreconditionError

#: The paper's ¬, the colour of an uncoloured edge.
BLANK = 0

#: Two colours, the smaller first.
Pair = tuple[int, int]

_NOTHING: dict[int, int] = {}


def pair(one: int, other: int) -> Pair:
    """Return two colours as a pair."""
    return (one, other) if one < other else (other, one)


def require_new_edge(u: int, v: int, neighbours_of_u: Collection[int]) -> None:
    """Refuse an edge unless the graph stays simple."""
    if u == v:
        raise PreconditionError(f"edge {u}-{v} is a loop")
    if v in neighbours_of_u:
        raise PreconditionError(f"edge {u}-{v} is already in the graph")


class PathName(NamedTuple):
    """What tells one maximal bichromatic path from another, whichever end it is read from."""

    colours: Pair
    smaller_end: int
    larger_end: int


class MaximalPath(NamedTuple):
    """A maximal bichromatic path, read from one of its ends."""

    colours: Pair
    vertices: tuple[int, ...]

    @property
    def length(self) -> int:
        """Return the number of edges."""
        return len(self.vertices) - 1

    @property
    def name(self) -> PathName:
        """Return the name that the path has from both ends."""
        return PathName(self.colours, *sorted((self.vertices[0], self.vertices[-1])))


class Colouring:
    """The graph G and its proper partial colouring c, from the palette 1 to ``palette``.

    The fans take the palette to be Δmax + 1. An uncoloured edge has the colour 0. A call that
    would leave the graph not simple, or the colouring not proper, raises ``PreconditionError``.

    >>> colouring = Colouring(3, {(0, 1): 1})
    >>> colouring.add(1, 2)
    >>> list(colouring.available(1))
    [2, 3]
    >>> colouring.colour(1, 2, 3)
    >>> colouring
    Colouring(3, {(0, 1): 1, (1, 2): 3})

    A *draft* is a colouring laid over another one. It copies a vertex when it first
    changes it, so trying out a shift costs only as much as the shift.
    """

    def __init__(self, palette: int, edges: Mapping[Edge, int] | None = None) -> None:
        if not isinstance(palette, int) or palette < 1:
            raise PreconditionError(f"the palette is a number of colours, not {palette!r}")
        self.palette = palette
        self._base: Colouring | None = None
        self._colour_to: dict[int, dict[int, int]] = {}
        self._across: dict[int, dict[int, int]] = {}
        for (u, v), colour in (edges or {}).items():
            self.add(u, v)
            if colour != BLANK:
                self.colour(u, v, colour)

    def __repr__(self) -> str:
        return f"Colouring({self.palette}, {self.colours()})"

    def _repr_svg_(self) -> str:
        # Only a notebook calls this. The reference itself imports nothing but the model.
        picture: str = import_module("edgecolour.reports.notebook").picture(self)
        return picture

    def draft(self) -> "Colouring":
        """Return a colouring that starts equal to this one and can change without it."""
        draft = Colouring(self.palette)
        draft._base = self
        return draft

    def neighbours(self, vertex: int) -> Mapping[int, int]:
        """Return the colour of the edge to each neighbour, which may be ``BLANK``."""
        if self._base is None or vertex in self._colour_to:
            return self._colour_to.get(vertex, _NOTHING)
        return self._base.neighbours(vertex)

    def across(self, vertex: int) -> Mapping[int, int]:
        """Return the neighbour across each colour that is in use at a vertex."""
        if self._base is None or vertex in self._across:
            return self._across.get(vertex, _NOTHING)
        return self._base.across(vertex)

    def colour_of(self, u: int, v: int) -> int:
        """Return c(uv)."""
        if (colour := self.neighbours(u).get(v)) is None:
            raise PreconditionError(f"edge {u}-{v} is not in the graph: add it first")
        return colour

    def colours(self) -> dict[Edge, int]:
        """Return the colour of every edge."""
        around = self._all_neighbours()
        return {(u, v): colour for u in sorted(around) for v, colour in around[u].items() if u < v}

    def vertices(self) -> list[int]:
        """Return the vertices that have an edge, in rising order."""
        return sorted(vertex for vertex, around in self._all_neighbours().items() if around)

    def is_available(self, vertex: int, colour: int) -> bool:
        """Return whether a colour is in A(vertex)."""
        return colour not in self.across(vertex)

    def available(self, vertex: int) -> Iterator[int]:
        """Yield A(vertex) in rising order. It is lazy because the palette may be vast."""
        used = self.across(vertex)
        return (colour for colour in range(1, self.palette + 1) if colour not in used)

    def smallest_common(self, u: int, v: int) -> int | None:
        """Return the smallest colour in A(u) ∩ A(v), if there is one."""
        at_u, at_v = self.across(u), self.across(v)
        for colour in range(1, self.palette + 1):
            if colour not in at_u and colour not in at_v:
                return colour
        return None

    def two_hops(self, vertices: Iterable[int]) -> frozenset[int]:
        """Return N²(vertices). Uncoloured edges count."""
        reached = set(vertices)
        for _ in range(2):
            reached.update(*[self.neighbours(vertex) for vertex in reached])
        return frozenset(reached)

    def walk(self, start: int, first: int, second: int) -> tuple[int, ...]:
        """Follow two colours in turn, until one is missing or the walk is back at its start."""
        vertices = [start]
        while (onward := self.across(vertices[-1]).get(first)) is not None:
            vertices.append(onward)
            if onward == start:
                break
            first, second = second, first
        return tuple(vertices)

    def maximal_path(self, end: int, colours: Pair) -> MaximalPath:
        """Return the maximal bichromatic path from a vertex that lacks one of its colours."""
        first, second = colours[::-1] if self.is_available(end, colours[0]) else colours
        if not self.is_available(end, second):
            raise PreconditionError(f"vertex {end} has both colours, so no such path ends there")
        return MaximalPath(colours, self.walk(end, first, second))

    def add(self, u: int, v: int) -> None:
        """Add an uncoloured edge."""
        require_new_edge(u, v, self.neighbours(u))
        self._own(u, v)
        self._colour_to[u][v] = self._colour_to[v][u] = BLANK

    def remove(self, u: int, v: int) -> None:
        """Remove an uncoloured edge."""
        self.require_uncoloured(u, v, "remove")
        self._own(u, v)
        del self._colour_to[u][v], self._colour_to[v][u]

    def colour(self, u: int, v: int, colour: int) -> None:
        """Give an uncoloured edge a colour that is available at both ends."""
        self.require_uncoloured(u, v, "colour")
        if not isinstance(colour, int) or not 0 < colour <= self.palette:
            raise PreconditionError(f"{colour!r} is not a colour from 1 to {self.palette}")
        self._own(u, v)
        if colour in self._across[u] or colour in self._across[v]:
            raise PreconditionError(f"colour {colour} is not available at both ends of {u}-{v}")
        self._colour_to[u][v] = self._colour_to[v][u] = colour
        self._across[u][colour] = v
        self._across[v][colour] = u

    def uncolour(self, u: int, v: int) -> int:
        """Take an edge's colour away, and return it."""
        if (colour := self.colour_of(u, v)) == BLANK:
            raise PreconditionError(f"edge {u}-{v} is already uncoloured")
        self._own(u, v)
        self._colour_to[u][v] = self._colour_to[v][u] = BLANK
        del self._across[u][colour], self._across[v][colour]
        return colour

    def require_uncoloured(self, u: int, v: int, procedure: str) -> None:
        """Refuse an edge that is absent or has a colour, in the name of a procedure."""
        if (colour := self.colour_of(u, v)) != BLANK:
            raise PreconditionError(
                f"{procedure} needs an uncoloured edge, and {u}-{v} has colour {colour}"
            )

    def _all_neighbours(self) -> dict[int, dict[int, int]]:
        if self._base is None:
            return self._colour_to
        return self._base._all_neighbours() | self._colour_to

    def _own(self, u: int, v: int) -> None:
        for vertex in (u, v):
            if vertex not in self._across:
                self._colour_to[vertex] = dict(self.neighbours(vertex))
                self._across[vertex] = dict(self.across(vertex))
