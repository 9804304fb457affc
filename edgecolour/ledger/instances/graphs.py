"""Coloured graphs whose paths are long enough for processes of several steps."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import count, pairwise
from random import Random
from typing import NamedTuple

from edgecolour.harness.generators.colourer.saturated import saturated_colouring
from edgecolour.ledger.statement import Effort
from edgecolour.model import Edge, Planted, edge
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.paper.definitions.processes import path_length
from edgecolour.reference.colouring import Colouring
from edgecolour.reference.proofs.heavy import Start
from edgecolour.reference.proofs.setfuse import all_starts


class Board(NamedTuple):
    """One graph as the definitions see it and as the reference does, with places to start."""

    graph: ColouredGraph
    colouring: Colouring
    step_length: int
    starts: list[Start]


def colouring_of(graph: ColouredGraph, kind: type[Colouring] = Colouring) -> Colouring:
    """Hand a graph to the reference."""
    colouring = kind(graph.palette)
    for (u, v), colour in graph.colours.items():
        colouring.add(u, v)
        if colour:
            colouring.colour(u, v, colour)
    return colouring


class Metered(Colouring):
    """A colouring that counts the look-ups of a vertex's edges."""

    reads = 0

    def neighbours(self, vertex: int) -> Mapping[int, int]:
        self.reads += 1
        return super().neighbours(vertex)

    def across(self, vertex: int) -> Mapping[int, int]:
        self.reads += 1
        return super().across(vertex)

    def _all_neighbours(self) -> dict[int, dict[int, int]]:
        around = super()._all_neighbours()
        self.reads += len(around)
        return around


def metered(graph: ColouredGraph) -> Metered:
    """Hand a graph to the reference, with no look-up counted yet."""
    colouring = colouring_of(graph, Metered)
    assert isinstance(colouring, Metered)
    colouring.reads = 0
    return colouring


COMB_COLOURS = (1, 3)
#: In a comb, edge 0-1 is uncoloured, and its fan leads to this start.
COMB_START = Start(0, 3, COMB_COLOURS)


def comb(
    random: Random, length: int, depth: int, long: float = 1, joins: float = 0
) -> ColouredGraph:
    """Return a tree of (1, 3)-paths with Δmax = 3, on which chains need many steps.

    Along each path the third edges alternate in colours 2 and 4, so no second fan stops
    at once. A share ``long`` of them leads to another such path, down to ``depth``.
    A share ``joins`` of the loose ends is then joined in pairs, so that processes collide.
    """
    colours: dict[Edge, int] = {(0, 1): 0, (0, 2): 3, (0, 3): 4}
    fresh = count(4)
    loose: dict[int, list[Edge]] = {colour: [] for colour in range(1, 5)}

    def attach(vertex: int, colour: int) -> int:
        colours[vertex, (other := next(fresh))] = colour
        return other

    def leave_loose(vertex: int, colour: int) -> None:
        loose[colour].append((vertex, attach(vertex, colour)))

    def grow(here: int, first: int, third: int, depth: int) -> None:
        leave_loose(here, 6 - third)
        for _ in range(length + random.randrange(3)):
            here, first, third = attach(here, first), 4 - first, 6 - third
            if depth > 1 and random.random() < long:
                grow(attach(here, third), 4 - first, third, depth - 1)
            else:
                leave_loose(here, third)

    for leaf in (1, 2):
        leave_loose(leaf, 1)
        leave_loose(leaf, 2)
    grow(3, 1, 4, depth)
    _join(random, colours, loose, joins)
    return ColouredGraph(colours, 4)


def with_tail(graph: ColouredGraph, length: int) -> ColouredGraph:
    """Return a comb whose first path goes on for so many more edges, through new vertices."""
    path, first = graph.path(COMB_START.end, COMB_COLOURS), max(graph.around) + 1
    tail = pairwise([path[-1], *range(first, first + length)])
    added = {ends: COMB_COLOURS[at % 2] for at, ends in enumerate(tail, start=len(path) - 1)}
    return ColouredGraph(graph.colours | added, graph.palette)


def planting(graph: ColouredGraph) -> list[Planted]:
    """Return the coloured edges, as a start state."""
    return [Planted(*ends, colour) for ends, colour in graph.colours.items() if colour]


def _join(
    random: Random, colours: dict[Edge, int], loose: Mapping[int, list[Edge]], share: float
) -> None:
    for colour, ends in loose.items():
        chosen = random.sample(ends, int(share * len(ends)))
        for one, other in zip(chosen[::2], chosen[1::2], strict=False):
            if edge(one[0], other[0]) not in colours:
                del colours[one], colours[other]
                colours[edge(one[0], other[0])] = colour


def planted_graph(random: Random, n: int, max_degree: int) -> ColouredGraph:
    """Return a random, nearly regular graph."""
    planted = saturated_colouring(random, n, max_degree)
    return ColouredGraph({(u, v): colour for u, v, colour in planted}, max_degree + 1)


def _board(random: Random, graph: ColouredGraph, ell: int, first: list[Start], more: int) -> Board:
    colouring = colouring_of(graph)
    starts = all_starts(colouring)
    random.shuffle(starts)
    found = list(first)
    for start in starts:
        if len(found) < more and path_length(graph, start) > ell:
            found.append(start)
    return Board(graph, colouring, ell, found)


@cache
def boards(effort: Effort) -> list[Board]:
    """Return combs and random graphs, each with starts whose path has more than ℓ edges."""
    random = effort.random("boards")

    def generate() -> Iterator[Board]:
        for _ in effort.times(1):
            for ell, depth, long, joins in (
                (7, 2, 1, 0),
                (8, 2, 0.7, 0.6),
                (6, 3, 0.9, 0.3),
                (7, 3, 0.6, 0.9),
                (12, 2, 0.9, 0.2),
            ):
                graph = comb(random, ell + 1, depth, long, joins)
                yield _board(random, graph, ell, [COMB_START], 8)
            for n, max_degree, ell in ((120, 3, 5), (300, 4, 6), (500, 5, 7)):
                yield _board(random, planted_graph(random, n, max_degree), ell, [], 20)

    return list(generate())
