"""A partly coloured graph that never changes, and the rules for fans (§3)."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from edgecolour.model import Edge

Colours = tuple[int, int]

#: N², in some graph.
Near = Callable[[Iterable[int]], set[int]]


def two_hops(neighbours: Callable[[int], Iterable[int]], vertices: Iterable[int]) -> set[int]:
    """Return the vertices within two edges of some vertices."""
    first = {x for vertex in vertices for x in (vertex, *neighbours(vertex))}
    return first.union(*map(neighbours, first))


def too_near(near: Near, earlier: Sequence[int], later: Sequence[int], wide: bool) -> bool:
    """Return whether two steps that are not successive break the spacing of ``def:sc``.

    Each step is given by its centre and then its path. The later centre must avoid N² of the
    earlier step. So must the later path if the spacing is wide; if narrow, only the step itself.
    """
    around = near(earlier)
    return later[0] in around or not (around if wide else {*earlier}).isdisjoint(later)


class ColouredGraph:
    """The edges with their colours, from 1 to ``palette``. Colour 0 is no colour."""

    def __init__(self, colours: Mapping[Edge, int], palette: int) -> None:
        self.colours = dict(colours)
        self.palette = palette
        self.around: dict[int, dict[int, int]] = defaultdict(dict)
        for (u, v), colour in colours.items():
            self.around[u][v] = self.around[v][u] = colour

    def __str__(self) -> str:
        return f"a graph of {len(self.colours):,} edges with Δmax = {self.palette - 1}"

    def max_degree(self) -> int:
        """Return Δ."""
        return max(map(len, self.around.values()), default=0)

    def is_proper(self) -> bool:
        """Return whether the colours come from the palette and differ at each vertex."""
        used = [[c for c in edges.values() if c] for edges in self.around.values()]
        return all(len({*at}) == len(at) and max(at, default=0) <= self.palette for at in used)

    def is_legal(self) -> bool:
        """Return whether this is a proper partial (Δmax+1)-colouring with Δ ≤ Δmax."""
        return self.is_proper() and self.max_degree() < self.palette

    def free(self, vertex: int) -> set[int]:
        """Return A(v)."""
        return set(range(1, self.palette + 1)).difference(self.around[vertex].values())

    def behind(self, vertex: int, colour: int) -> int | None:
        """Return the far end of a vertex's edge of some colour."""
        return next((x for x, own in self.around[vertex].items() if own == colour), None)

    def near(self, vertices: Iterable[int]) -> set[int]:
        """Return N²."""
        return two_hops(self.around.__getitem__, vertices)

    def path(self, end: int, colours: Colours) -> tuple[int, ...]:
        """Return the maximal path from a vertex that lacks one of two colours."""
        path = [end]
        while onward := [
            x for x, c in self.around[path[-1]].items() if c in colours and x not in path[-2:]
        ]:
            if onward[0] == end:
                break
            path.append(onward[0])
        return tuple(path)


class GraphView(ColouredGraph):
    """A running colouring, read one vertex at a time. It is valid until that changes."""

    def __init__(self, neighbours: Callable[[int], Mapping[int, int]], palette: int) -> None:
        super().__init__({}, palette)
        self.around = _Rows(neighbours)


class _Rows(dict[int, dict[int, int]]):
    def __init__(self, read: Callable[[int], Mapping[int, int]]) -> None:
        self._read = read

    def __missing__(self, vertex: int) -> dict[int, int]:
        return self.setdefault(vertex, dict(self._read(vertex)))


class RuleFan(NamedTuple):
    """The leaves and representatives of a fan, and which case of ``lma:fan2`` ends it."""

    leaves: tuple[int, ...]
    representatives: tuple[int, ...]
    case: int


def representative(
    at_leaf: set[int], at_centre: set[int], earlier: Iterable[int], reserved: int | None
) -> int:
    """Return the colour that consistency demands of a leaf, by ranking all its free colours."""
    order = list(earlier)

    def rank(colour: int) -> tuple[int, int]:
        if colour in at_centre:
            return (0, colour)
        if colour in order:
            return (1, order.index(colour))
        return (3 if colour == reserved else 2, colour)

    return min(at_leaf, key=rank)


def rule_fan(
    graph: ColouredGraph,
    centre: int,
    leaf: int,
    reserved: int | None = None,
    free: Callable[[int], set[int]] | None = None,
) -> RuleFan:
    """Return the consistent fan. ``free`` stands in for A where a shift has changed it."""
    free = free or graph.free
    leaves: list[int] = []
    chosen: list[int] = []
    onward: int | None = leaf
    while onward is not None:
        leaves.append(onward)
        colour = representative(free(onward), free(centre), chosen, reserved)
        case = 1 if colour in free(centre) else 2 if colour in chosen else 3 * (colour == reserved)
        chosen.append(colour)
        onward = None if case else graph.behind(centre, colour)
    return RuleFan(tuple(leaves), tuple(chosen), case)


def path_colours(fan: RuleFan, at_centre: set[int], previous: Colours | None) -> Colours | None:
    """Return the colours of the path after a fan, given those of the path before it."""
    if fan.case != 2:
        return previous if fan.case == 3 else None
    both = (min(at_centre.difference(previous or ())), fan.representatives[-1])
    return (min(both), max(both))
