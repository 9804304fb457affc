"""The bichromatic skeleton B(G, c, ℓ) of ``def:skeleton`` (§6.2, §6.3).

Departure: a path of one vertex has no node. No fan leads to one, so no set is ever read
from it, and a node for each would cost a square of the palette at every vertex.

Departure: paths are walked where the paper keeps them in top trees.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from edgecolour.model.case import Edge, edge
from edgecolour.model.structures import SkeletonPath
from edgecolour.reference.colouring import Colouring, MaximalPath, Pair, PathName, pair
from edgecolour.reference.recorder import Recorder

#: An edge of Y₁: a vertex, and the colours of the maximal path that ends there.
Entrance = tuple[int, Pair]


class Change(NamedTuple):
    """The edges of Y₁ that one operation removed, and those that it added."""

    removed: tuple[Entrance, ...] = ()
    added: tuple[Entrance, ...] = ()


class Skeleton:
    """The skeleton of a colouring. X₂ is the vertices of G, and needs no table.

    Attributes:
        paths: X₁, with each path's vertices from its smaller end.
        ends: Y₁. For each vertex, the paths that end there, by their colours.
        neighbours: Y₂. For each vertex, its neighbours along coloured edges.
        passing: Y₃, by head. For each vertex, the paths that reach it within ℓ − 1
            edges of one of their ends.
    """

    def __init__(self, colouring: Colouring, step_length: int, recorder: Recorder) -> None:
        """Build the skeleton from its definition."""
        self.colouring = colouring
        self.step_length = step_length
        self.recorder = recorder
        self.paths: dict[PathName, tuple[int, ...]] = {}
        self.ends: dict[int, dict[Pair, PathName]] = {}
        self.neighbours: dict[int, set[int]] = {}
        self.passing: dict[int, set[PathName]] = {}
        for vertex in colouring.vertices():
            for used, neighbour in colouring.across(vertex).items():
                self.neighbours.setdefault(vertex, set()).add(neighbour)
                for missing in colouring.available(vertex):
                    self._add(colouring.maximal_path(vertex, pair(used, missing)))

    def path(self, end: int, colours: Pair) -> MaximalPath:
        """Return the path that an edge of Y₁ leads to, read from that end."""
        vertices = self.paths[self.ends[end][colours]]
        return MaximalPath(colours, vertices if vertices[0] == end else vertices[::-1])

    def entrances(self, vertices: Iterable[int]) -> list[Entrance]:
        """Return the edges of Y₁ that leave some vertices."""
        return [(end, colours) for end in vertices for colours in self.ends.get(end, ())]

    def arcs(self) -> set[tuple[int | PathName, int | PathName]]:
        """Return Y₁ ∪ Y₂ ∪ Y₃, each edge as its tail and its head."""
        return {
            *((end, name) for end, names in self.ends.items() for name in names.values()),
            *((u, v) for u, others in self.neighbours.items() for v in others),
            *((name, vertex) for vertex, names in self.passing.items() for name in names),
        }

    def shown_paths(self) -> frozenset[SkeletonPath]:
        """Return X₁, with the heads of each node's edges in Y₃."""
        reach: dict[PathName, set[int]] = {name: set() for name in self.paths}
        for vertex, names in self.passing.items():
            for name in names:
                reach.setdefault(name, set()).add(vertex)
        return frozenset(SkeletonPath(*name, frozenset(heads)) for name, heads in reach.items())

    def coloured_edges(self) -> frozenset[Edge]:
        """Return Y₂, without directions."""
        return frozenset(edge(u, v) for u, others in self.neighbours.items() for v in others)

    def bcs_colour(self, u: int, v: int, colour: int) -> Change:
        """BCS-colour: catch up with a colouring in which uv has just taken a colour."""
        change = self._replace_paths(u, v, colour)
        self.recorder.spend("skeleton_edges", 2)
        self.neighbours.setdefault(u, set()).add(v)
        self.neighbours.setdefault(v, set()).add(u)
        return change

    def bcs_uncolour(self, u: int, v: int, colour: int) -> Change:
        """BCS-uncolour: catch up with a colouring in which uv has just lost a colour."""
        change = self._replace_paths(u, v, colour)
        self.recorder.spend("skeleton_edges", 2)
        self.neighbours[u].remove(v)
        self.neighbours[v].remove(u)
        return change

    def _replace_paths(self, u: int, v: int, colour: int) -> Change:
        removed: list[Entrance] = []
        added: list[Entrance] = []
        for other in range(1, self.colouring.palette + 1):
            if other == colour:
                continue
            colours = pair(colour, other)
            new = {path.name: path for path in self._paths_through((u, v), colours)}
            # A path that was linked ended at u or v. One that was cut ended where a new one does.
            for end in [u, v, *(end for _, *both in new for end in both)]:
                if colours in self.ends.get(end, ()):
                    removed += self._remove(self.ends[end][colours])
            for path in new.values():
                added += self._add(path)
        self.recorder.spend("skeleton_paths", (len(removed) + len(added)) // 2)
        return Change(tuple(removed), tuple(added))

    def _paths_through(self, vertices: Iterable[int], colours: Pair) -> Iterator[MaximalPath]:
        for vertex in vertices:
            walk = self.colouring.walk(vertex, *colours)
            if len(walk) > 1 and walk[-1] == vertex:
                self.recorder.hit("marking.cycle")
            elif (path := self.colouring.maximal_path(walk[-1], colours)).length > 0:
                yield path

    def _add(self, path: MaximalPath) -> list[Entrance]:
        name, vertices = path.name, path.vertices
        self.paths[name] = vertices if vertices[0] == name.smaller_end else vertices[::-1]
        for end in (name.smaller_end, name.larger_end):
            self.recorder.spend("skeleton_edges")
            self.ends.setdefault(end, {})[name.colours] = name
        for vertex in self._within_reach(vertices):
            self.recorder.spend("skeleton_edges")
            self.passing.setdefault(vertex, set()).add(name)
        return entrances_of(name)

    def _remove(self, name: PathName) -> list[Entrance]:
        for end in (name.smaller_end, name.larger_end):
            self.recorder.spend("skeleton_edges")
            del self.ends[end][name.colours]
        for vertex in self._within_reach(self.paths.pop(name)):
            self.recorder.spend("skeleton_edges")
            self.passing[vertex].remove(name)
        return entrances_of(name)

    def _within_reach(self, vertices: tuple[int, ...]) -> set[int]:
        return {*vertices[: self.step_length], *vertices[-self.step_length :]}


def entrances_of(name: PathName) -> list[Entrance]:
    """Return the two edges of Y₁ that enter a path."""
    return [(name.smaller_end, name.colours), (name.larger_end, name.colours)]
