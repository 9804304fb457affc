"""Five static colourers, written as different people would. Each is correct without a ``fault``."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import count, pairwise
from typing import Any

Edges = list[tuple[int, int]]


def max_degree(edges: Edges) -> int:
    """Return the largest degree."""
    return max(Counter(end for pair in edges for end in pair).values(), default=0)


class Table:
    """A partial colouring, as each vertex's neighbour along each colour."""

    def __init__(self, colours: int) -> None:
        self.palette = range(colours)
        self.along: defaultdict[Any, dict[int, Any]] = defaultdict(dict)
        self.colours: dict[frozenset[Any], int] = {}

    def free(self, *vertices: Any) -> Iterator[int]:
        """Yield the colours that none of some vertices has."""
        taken = set().union(*(self.along[vertex] for vertex in vertices))
        return (colour for colour in self.palette if colour not in taken)

    def paint(self, u: Any, v: Any, colour: int) -> None:
        """Colour an edge that has no colour."""
        self.colours[frozenset((u, v))] = colour
        self.along[u][colour], self.along[v][colour] = v, u

    def erase(self, u: Any, v: Any) -> int:
        """Take an edge's colour away, and return it."""
        colour = self.colours.pop(frozenset((u, v)))
        self.along[u].pop(colour, None)
        self.along[v].pop(colour, None)
        return colour

    def path(self, start: Any, ahead: int, behind: int) -> list[Any]:
        """Return the vertices of a maximal two-coloured path. It ends on a broken table too."""
        path = [start]
        while ahead in self.along[path[-1]] and len(path) <= len(self.along):
            path.append(self.along[path[-1]][ahead])
            ahead, behind = behind, ahead
        return path

    def swap(self, path: list[Any], one: int, other: int) -> None:
        """Exchange two colours on a path."""
        old = [self.erase(u, v) for u, v in pairwise(path)]
        for (u, v), colour in zip(pairwise(path), old, strict=True):
            self.paint(u, v, one + other - colour)

    def rotate(self, centre: Any, fan: list[Any], last: int) -> None:
        """Give each edge of a fan the colour of the next, and the last edge a new one."""
        colours = [self.erase(centre, leaf) for leaf in fan[1:]]
        for leaf, colour in zip(fan, [*colours, last], strict=True):
            self.paint(centre, leaf, colour)


def misra_gries(edges: Edges, *, fault: str = "") -> list[int]:
    """Misra and Gries, as printed: a maximal fan and a swap from its centre, for every edge."""
    table = Table(max_degree(edges) + 1)
    for u, v in edges:
        fan, spokes = [v], dict(sorted(table.along[u].items()))
        while usable := [colour for colour in spokes if colour not in table.along[fan[-1]]]:
            fan.append(spokes.pop(usable[0]))
        if fault == "fan_buffer":
            del fan[8:]
        c, d = next(table.free(u)), next(table.free(fan[-1]))
        before = [d not in table.along[leaf] for leaf in fan]
        path = table.path(u, d, c)
        table.swap(path[:33] if fault == "path_buffer" else path, c, d)
        lacks = before if fault == "stale_prefix" else [d not in table.along[w] for w in fan]
        table.rotate(u, fan if fault == "whole_fan" else fan[: lacks.index(True) + 1], d)
    return [table.colours[frozenset(pair)] for pair in edges]


def vizing(graph: Any, *, fault: str = "") -> dict[frozenset[Any], int]:
    """For networkx: a common colour if there is one, or a short fan and a swap from a leaf."""
    table = Table(max((degree for _, degree in graph.degree), default=0) + 1)
    for u, v in graph.edges:
        fan = [v]
        while (colour := next(table.free(u, fan[-1]), None)) is None:
            wanted = next(table.free(fan[-1]))
            if (leaf := table.along[u][wanted]) not in fan:
                fan.append(leaf)
                continue
            colour = next(table.free(u))
            path = table.path(fan[-1], colour, wanted)
            if path[-1] == u and fault != "path_to_centre":
                del fan[fan.index(leaf) :]
                path = table.path(fan[-1], colour, wanted)
            elif path[-1] == fan[fan.index(leaf) - 1] and fault != "path_to_fan":
                del fan[fan.index(leaf) :]
            table.swap(path[:21] if fault == "swap_limit" else path, colour, wanted)
            break
        table.rotate(u, fan[:6] if fault == "short_rotation" else fan, colour)
    return table.colours


def kempe_first(adjacency: dict[Any, list[Any]], *, fault: str = "") -> dict[frozenset[Any], int]:
    """For an adjacency dict: greedy up to degree 2, and then a fan only if no one swap will do."""
    if not adjacency and fault != "no_vertices":
        return {}
    degree = max(map(len, adjacency.values()))
    table = Table(degree + 1)
    for u in _breadth_first(adjacency, fault == "one_component" and degree <= 2):
        for v in adjacency[u]:
            if frozenset((u, v)) not in table.colours:
                _insert(table, u, v, fault)
    return table.colours


def _breadth_first(adjacency: dict[Any, list[Any]], once: bool) -> Iterator[Hashable]:
    seen: set[Hashable] = set()
    for root in adjacency:
        queue = [] if root in seen or (once and seen) or not adjacency[root] else [root]
        seen.update(queue)
        for vertex in queue:
            yield vertex
            queue += (other for other in adjacency[vertex] if other not in seen)
            seen.update(adjacency[vertex])


def _insert(table: Table, u: Any, v: Any, fault: str) -> None:
    if (common := next(table.free(u, v), None)) is not None:
        return table.paint(u, v, common)
    here, there = next(table.free(u)), next(table.free(v))
    path = table.path(v, here, there)
    if path[-1] != u or (fault == "odd_cycle" and len(path) > 3):
        table.swap(path, here, there)
        return table.paint(u, v, here)
    fan = [v]
    while (leaf := table.along[u].get(d := next(table.free(fan[-1])))) not in (None, *fan):
        fan.append(leaf)
    if fault != "no_swap":
        table.swap(table.path(u, d, here), here, d)
    end = next(place for place, leaf in enumerate(fan) if d not in table.along[leaf])
    return table.rotate(u, fan if fault == "late_leaf" else fan[: end + 1], d)


def konig(edges: Edges, *, fault: str = "") -> list[int]:
    """Δ colours for a bipartite graph, by one recursive swap for each edge."""
    table = Table(max_degree(edges))

    def flip(vertex: int, ahead: int, behind: int, depth: int) -> None:
        if ahead in table.along[vertex] and not (fault == "depth_limit" and depth == 50):
            other = table.along[vertex][ahead]
            table.erase(vertex, other)
            flip(other, behind, ahead, depth + 1)
            table.paint(vertex, other, behind)

    for u, v in edges:
        if (colour := next(table.free(u, v), None)) is None:
            colour, other = next(table.free(u)), next(table.free(v))
            path = table.path(v, colour, other)
            if fault == "depth_limit":
                flip(v, colour, other, 0)
            else:
                table.swap(path[:-1] if fault == "last_edge" and path[3:] else path, colour, other)
        table.paint(u, v, colour)
    return [table.colours[frozenset(pair)] for pair in edges]


def bit_sets(edges: Edges, *, fault: str = "") -> list[int]:
    """Greedy, in 2Δ−1 colours, with the colours at each vertex as the bits of a number."""
    taken: Counter[int] = Counter()
    colours = []
    for u, v in edges:
        both = taken[u] | taken[v]
        if fault == "word_of_64":
            both %= 2**64
        lowest = next(bit for bit in count() if not both >> bit & 1)
        colours.append(both.bit_length() if fault == "highest_bit" else lowest)
        for end in (u, v):
            taken[end % 256 if fault == "byte_vertices" else end] |= 1 << colours[-1]
    return colours
