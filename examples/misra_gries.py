"""A dynamic edge colouring with max_degree + 1 colours, by Misra and Gries's method.

edgecolour fuzz --impl examples/misra_gries.py:MisraGries
edgecolour fuzz --impl examples/misra_gries.py:colour
"""

from collections import Counter


class MisraGries:
    """J. Misra and D. Gries, "A constructive proof of Vizing's theorem" (1992)."""

    def __init__(self, n: int, max_degree: int) -> None:
        self.palette = range(1, max_degree + 2)
        self.colours: dict[tuple[int, int], int] = {}
        #: For each vertex, the neighbour along each colour.
        self.along: list[dict[int, int]] = [{} for _ in range(n)]

    def insert(self, u: int, v: int) -> None:
        """Colour a new edge, by rotating a fan at u after swapping two colours on one path."""
        fan = self.fan(u, v)
        free_at_centre, free_at_leaf = self.free(u), self.free(fan[-1])
        self.swap(self.path(u, free_at_leaf, free_at_centre), free_at_leaf, free_at_centre)
        self.rotate(u, self.prefix(u, fan, free_at_leaf), free_at_leaf)

    def delete(self, u: int, v: int) -> None:
        """Remove an edge. What is left is still a proper colouring."""
        self.erase(u, v)

    def colouring(self) -> dict[tuple[int, int], int]:
        """Return the colour of each edge."""
        return self.colours

    def free(self, vertex: int) -> int:
        """Return a colour that no edge at the vertex has."""
        return next(colour for colour in self.palette if colour not in self.along[vertex])

    def fan(self, centre: int, first: int) -> list[int]:
        """Return a maximal fan: the edge to each leaf has a colour free at the leaf before."""
        fan, spokes = [first], dict(sorted(self.along[centre].items()))
        while usable := [colour for colour in spokes if colour not in self.along[fan[-1]]]:
            fan.append(spokes.pop(usable[0]))
        return fan

    def path(self, start: int, ahead: int, behind: int) -> list[tuple[int, int]]:
        """Return the edges of the maximal path from a vertex in two alternating colours."""
        edges = []
        while ahead in self.along[start]:
            edges.append((start, self.along[start][ahead]))
            start, ahead, behind = self.along[start][ahead], behind, ahead
        return edges

    def swap(self, path: list[tuple[int, int]], one: int, other: int) -> None:
        """Exchange two colours on a path."""
        old = [self.erase(u, v) for u, v in path]
        for (u, v), colour in zip(path, old, strict=True):
            self.paint(u, v, one if colour == other else other)

    def prefix(self, centre: int, fan: list[int], colour: int) -> list[int]:
        """Return the fan up to its first leaf that lacks the colour. That much is still a fan."""
        end = next(place for place, leaf in enumerate(fan) if colour not in self.along[leaf])
        return fan[: end + 1]

    def rotate(self, centre: int, fan: list[int], last: int) -> None:
        """Give each edge of the fan the colour of the next, and the last edge a new one."""
        colours = [self.erase(centre, leaf) for leaf in fan[1:]]
        for leaf, colour in zip(fan, [*colours, last], strict=True):
            self.paint(centre, leaf, colour)

    def paint(self, u: int, v: int, colour: int) -> None:
        """Colour an edge that has no colour."""
        self.colours[min(u, v), max(u, v)] = colour
        self.along[u][colour], self.along[v][colour] = v, u

    def erase(self, u: int, v: int) -> int:
        """Take an edge's colour away, and return it."""
        colour = self.colours.pop((min(u, v), max(u, v)))
        del self.along[u][colour], self.along[v][colour]
        return colour


def colour(edges: list[tuple[int, int]]) -> dict[tuple[int, int], int]:
    """Colour a whole graph with Δ + 1 colours."""
    return colour_with(MisraGries, edges)


def colour_with(
    method: type[MisraGries], edges: list[tuple[int, int]]
) -> dict[tuple[int, int], int]:
    """Colour a whole graph, one edge after another."""
    degrees = Counter(end for edge in edges for end in edge)
    colourer = method(max(degrees) + 1, max(degrees.values()))
    for u, v in edges:
        colourer.insert(u, v)
    return colourer.colouring()
