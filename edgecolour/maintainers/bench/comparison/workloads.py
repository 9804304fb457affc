"""The streams and graphs of a comparison. Each has a preparation, and then the measured updates."""

import random
from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import combinations, islice, permutations, product
from typing import NamedTuple

from edgecolour.harness.adversaries.long_paths import fresh, from_empty
from edgecolour.harness.graph import LegalGraph
from edgecolour.model import Edge, Settings, Update, edge

#: The adversary compares this many moves before it makes one.
_CANDIDATES = 24

#: Of a graph that is too small or too full to change, a round is given up after so many draws.
_MOST_DRAWS = 10_000

#: The vertices at each end of the long path.
_KNOT = 6

#: A path is followed no further than this.
_LONG_ENOUGH = 100

#: What ``from_empty`` adds to a game.
_HELPER_VERTICES = 6

Colours = Mapping[Edge, int]


class Instance(NamedTuple):
    """What one point of a plot is drawn from.

    Attributes:
        updates: How many are measured.
        bipartite: Whether each edge must join an even vertex to an odd one.
        deletions: Whether the code takes them.
    """

    n: int
    degree: int
    updates: int
    seed: int
    bipartite: bool = False
    deletions: bool = True


class Script(NamedTuple):
    """The updates of one instance.

    Attributes:
        measured: Is given the colours, which are kept up to date as it yields updates.
        intended: The colours that the preparation is meant to leave, up to their names.
    """

    preparation: list[Update]
    measured: Callable[[Colours], Iterator[Update]]
    intended: Colours | None = None


def churn(instance: Instance) -> Script:
    """A full random graph, in which two random edges at a time exchange ends.

    Without deletions, the measured updates are the last insertions that fill the graph.
    """
    rng = random.Random(instance.seed)
    fill = _full_graph(instance, rng)
    if not instance.deletions:
        start = max(0, len(fill) - instance.updates)
        return Script(fill[:start], lambda colours: iter(fill[start:]))
    return Script(fill, lambda colours: _exchanges(instance, fill, rng, None))


def no_free_colour(instance: Instance) -> Script:
    """The same exchanges, chosen so that a new edge has no free colour and starts a long path."""
    rng = random.Random(instance.seed)
    fill = _full_graph(instance, rng)
    return Script(fill, lambda colours: _exchanges(instance, fill, rng, colours))


def long_path(instance: Instance) -> Script:
    """A path, which most code gives two colours, and hard insertions near its two ends.

    Some of them need a swap of two colours, and one-step Vizing then swaps the whole path.
    """
    n, rng = instance.n, random.Random(instance.seed)
    # Code that builds its fan at the first end disturbs nothing if that end is new.
    path = [Update(True, vertex + 1, vertex) for vertex in range(_KNOT - 1, n - _KNOT)]
    pairs = [
        (u, v)
        for knot in (range(_KNOT), range(n - _KNOT, n))
        for u, v in permutations(knot, 2)
        if (u + v) % 2 or not instance.bipartite
    ]

    def measured(colours: Colours) -> Iterator[Update]:
        graph = _graph(instance, path)
        for _ in range(instance.updates):
            rng.shuffle(pairs)
            harms = {
                pair: _harm(graph, colours, *pair)
                for pair in pairs
                if graph.allows(Update(True, *pair))
            }
            present = [pair for pair in pairs if graph.allows(Update(False, *pair))]
            worst = max(harms, key=harms.__getitem__, default=None)
            # Short of a hard insertion, it stirs the colours.
            if worst and harms[worst][0] <= instance.degree:
                worst = next(iter(harms)) if not present or rng.random() < 0.7 else None
            update = Update(True, *worst) if worst else Update(False, *present[0])
            graph.apply(update)
            yield update

    return Script(path, measured, {edge(u, v): v % 2 for _, u, v in path})


def traps(instance: Instance) -> Script:
    """Four insertions whose fans lead to paths of about n/4 edges: the library's own hard case.

    The colours are laid out for code that takes the smallest colour that is free at both ends.
    """
    game = fresh(instance.n - _HELPER_VERTICES, instance.degree)
    # This game never looks at the colours.
    last = list(game.play(lambda u, v: 0))
    preparation = list(from_empty(game).play(lambda u, v: 0))[: -len(last)]
    intended = {edge(u, v): colour for u, v, colour in game.planted}
    return Script(preparation, lambda colours: iter(last), intended)


def random_graph(instance: Instance) -> Script:
    """A random graph in which nearly every vertex has degree Δ."""
    return Script(_full_graph(instance, random.Random(instance.seed)), lambda colours: iter(()))


def cliques(instance: Instance) -> Script:
    """Complete graphs of degree Δ side by side, with their edges in random order."""
    degree, bipartite = instance.degree, instance.bipartite
    order = 2 * degree if bipartite else degree + 1
    sides = product(range(0, order, 2), range(1, order, 2))
    one = list(sides if bipartite else combinations(range(order), 2))
    starts = range(0, instance.n - order + 1, order)
    edges = [Update(True, start + u, start + v) for start in starts for u, v in one]
    random.Random(instance.seed).shuffle(edges)
    return Script(edges, lambda colours: iter(()))


def _full_graph(instance: Instance, rng: random.Random) -> list[Update]:
    """Pair the free ends at random, and drop the few loops and repeats."""
    ends = list(range(instance.n)) * instance.degree
    rng.shuffle(ends)
    halves = ends[::2], ends[1::2]
    if instance.bipartite:
        halves = [end for end in ends if end % 2], [end for end in ends if not end % 2]
    pairs = {edge(u, v): (u, v) for u, v in zip(*halves, strict=False) if u != v}
    return [Update(True, u, v) for u, v in pairs.values()]


def _graph(instance: Instance, updates: list[Update]) -> LegalGraph:
    graph = LegalGraph(Settings.of("colourer", n=instance.n, max_degree=instance.degree))
    for update in updates:
        graph.apply(update)
    return graph


def _exchanges(
    instance: Instance, fill: list[Update], rng: random.Random, colours: Colours | None
) -> Iterator[Update]:
    """Replace edges ab and cd by ac and bd. Given the colours, pick the worst of a few moves."""
    graph = _graph(instance, fill)

    def moves() -> Iterator[tuple[int, int, int, int]]:
        for _ in range(_MOST_DRAWS):
            (a, b), (c, d) = graph.random_edge(rng), graph.random_edge(rng)
            new = c not in graph.neighbours[a] and d not in graph.neighbours[b]
            if new and len({a, b, c, d}) == 4 and (not instance.bipartite or (a + c) % 2):
                yield a, b, c, d

    def harm(move: tuple[int, int, int, int]) -> tuple[int, int]:
        a, b, c, d = move
        return _harm(graph, colours, a, c, (edge(a, b), edge(c, d))) if colours else (0, 0)

    for _ in range(0, instance.updates, 4):
        drawn = list(islice(moves(), 1 if colours is None else _CANDIDATES))
        if not drawn:
            return
        a, b, c, d = max(drawn, key=harm)
        for update in map(Update, (False, False, True, True), (a, c, a, b), (b, d, c, d)):
            graph.apply(update)
            yield update


def _harm(
    graph: LegalGraph, colours: Colours, u: int, v: int, gone: Collection[Edge] = ()
) -> tuple[int, int]:
    """Rank the insertion of uv: by the colours that it cannot take, then by a path to swap."""

    def along(vertex: int) -> dict[int, int]:
        edges = ((edge(vertex, other), other) for other in graph.neighbours[vertex])
        return {colours[ends]: other for ends, other in edges if ends not in gone}

    def length(vertex: int, ahead: int, behind: int) -> int:
        count = 0
        while count < _LONG_ENOUGH and (following := along(vertex).get(ahead)) is not None:
            vertex, ahead, behind, count = following, behind, ahead, count + 1
        return count

    at_u, at_v = along(u).keys(), along(v).keys()
    only_u, only_v = min(at_u - at_v, default=None), min(at_v - at_u, default=None)
    if only_u is None or only_v is None:
        return len(at_u | at_v), 0
    return len(at_u | at_v), length(u, only_u, only_v) + length(v, only_v, only_u)
