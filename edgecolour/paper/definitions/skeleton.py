"""The bichromatic skeleton of ``def:skeleton``, from the colours alone."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from edgecolour.model import Edge

#: A maximal path, named by its two colours and its two ends, each in rising order.
Path = tuple[tuple[int, int], int, int]
Node = int | Path
Arc = tuple[Node, Node]


class StepBack(NamedTuple):
    """Where one step of a process, taken backwards, leads: along Y₂ and then along Y₃."""

    points: set[int]
    paths: set[Path]


class Skeleton:
    """It has no node for a path of one vertex. Colour 0 is no colour."""

    def __init__(self, colours: Mapping[Edge, int], palette: int, ell: int) -> None:
        across: dict[int, dict[int, int]] = defaultdict(dict)
        for (u, v), colour in colours.items():
            if colour:
                across[u][colour], across[v][colour] = v, u
        self._across = across
        self._passing: dict[int, set[Path]] = defaultdict(set)
        self.paths: set[Path] = set()
        for end, present in across.items():
            absent = [colour for colour in range(1, palette + 1) if colour not in present]
            for both in ((one, other) for one in present for other in absent):
                path = [end]
                while (onward := across[path[-1]].get(both[1 - len(path) % 2])) is not None:
                    path.append(onward)
                name = ((min(both), max(both)), min(end, path[-1]), max(end, path[-1]))
                self.paths.add(name)
                for vertex in path[:ell]:
                    self._passing[vertex].add(name)

    @property
    def size(self) -> int:
        """Return the number of edges."""
        rows = (*self._across.values(), *self._passing.values())
        return 2 * len(self.paths) + sum(map(len, rows))

    def arcs(self) -> set[Arc]:
        """Return Y₁ ∪ Y₂ ∪ Y₃."""
        return {
            *((end, name) for name in self.paths for end in name[1:]),
            *((u, v) for u, row in self._across.items() for v in row.values()),
            *((name, vertex) for vertex, names in self._passing.items() for name in names),
        }

    def entrances(self, vertices: Collection[int]) -> set[tuple[int, tuple[int, int]]]:
        """Return the edges of Y₁ that leave some vertices, each by its tail and its colours."""
        return {(end, name[0]) for name in self.paths for end in name[1:] if end in vertices}

    def step_back(self, vertices: Iterable[int]) -> StepBack:
        """Return the neighbours of some vertices, and the paths that have an edge to those."""
        points = {x for vertex in vertices for x in self._across.get(vertex, {}).values()}
        return StepBack(points, {name for x in points for name in self._passing.get(x, ())})


def skeleton_arcs(colours: Mapping[Edge, int], palette: int, ell: int) -> set[Arc]:
    """Return the edges of a colouring's skeleton."""
    return Skeleton(colours, palette, ell).arcs()


def busiest(arcs: Collection[Arc]) -> tuple[Node, int]:
    """Return the greatest of every in-degree and every vertex's out-degree, and its node."""
    entering = Counter(head for _, head in arcs)
    leaving: Counter[Node] = Counter(tail for tail, _ in arcs if isinstance(tail, int))
    return max((entering | leaving).items(), key=lambda item: item[1], default=(0, 0))


def spell_node(node: Node) -> str:
    """Name a node as a violation's text does."""
    if isinstance(node, int):
        return f"<{node}>"
    (one, other), first, last = node
    return f"the ({one}, {other})-path from <{first}> to <{last}>"
