"""Seeded graphs and streams, and the ways to run fast on them."""

import random
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import networkx

from edgecolour import DynamicEdgeColouring, fast
from edgecolour.fast.engine import start
from edgecolour.fast.graph import Graph
from edgecolour.formats import FormatError, load
from edgecolour.maintainers.bench.measure import Contestant, Run
from edgecolour.model import Case, Edge, InputError, Settings, Update, edge, edges_left

WEEK = 604_800


def regular_graph(n: int, degree: int) -> list[Edge]:
    """Return the edges of a random regular graph, shuffled."""
    edges = list(networkx.random_regular_graph(degree, n, seed=1).edges)
    random.Random(1).shuffle(edges)
    return edges


def paired_graph(n: int, degree: int) -> list[Edge]:
    """Pair each vertex's stubs at random, and drop the few loops and repeats.

    This is nearly regular, and quick to make at sizes where the exact method is not.
    """
    stubs = list(range(n)) * degree
    random.Random(1).shuffle(stubs)
    pairs = zip(stubs[::2], stubs[1::2], strict=False)
    return list(dict.fromkeys(edge(u, v) for u, v in pairs if u != v))


def swaps(edges: Iterable[Edge], count: int) -> list[Update]:
    """Return churn that keeps every degree: two edges leave, and come back crossed over."""
    rng = random.Random(2)
    pool = [edge(*pair) for pair in edges]
    present = set(pool)
    updates: list[Update] = []
    while len(updates) < count:
        i, j = rng.sample(range(len(pool)), 2)
        (a, b), (c, d) = pool[i], rng.sample(pool[j], 2)
        if len({a, b, c, d}) == 4 and present.isdisjoint([edge(a, c), edge(b, d)]):
            present ^= {pool[i], pool[j], edge(a, c), edge(b, d)}
            pool[i], pool[j] = edge(a, c), edge(b, d)
            updates += [Update(False, a, b), Update(False, c, d)]
            updates += [Update(True, a, c), Update(True, b, d)]
    return updates


def lopsided(settings: Settings, degree: int, count: int) -> Case:
    """Fill a graph, then keep deleting the edges of low colour at a vertex and refilling it."""
    rng = random.Random(3)
    engine = fast.build(settings)
    around: list[set[int]] = [set() for _ in range(settings.n)]
    colours: dict[tuple[int, int], int] = {}
    updates: list[Update] = []

    def perform(insert: bool, u: int, v: int) -> None:
        colours.update((engine.insert if insert else engine.delete)(u, v).changes)
        around[u] ^= {v}
        around[v] ^= {u}
        updates.append(Update(insert, u, v))

    while len(updates) < count:
        u = rng.randrange(settings.n)
        for v in sorted(around[u], key=lambda x: (colours[edge(u, x)], x))[: len(around[u]) // 3]:
            perform(False, u, v)
        for v in rng.sample(range(settings.n), settings.n):
            if v != u and v not in around[u] and max(len(around[u]), len(around[v])) < degree:
                perform(True, u, v)
    return Case(settings, updates=tuple(updates))


def real_graphs(run: Run) -> dict[str, list[Edge]]:
    """Return the final edges of each graph file in the data folder that has over 5,000."""
    graphs = {}
    for path in sorted(run.data.iterdir()) if run.data else []:
        if path.is_file() and path.suffix != ".md" and not path.name.startswith("."):
            try:
                edges = list(edges_left(load(path).cases[0].updates))
            except FormatError as error:
                raise InputError(f"the data folder should hold only graphs: {error}") from None
            if len(edges) > 5000:
                graphs[path.name] = edges
    return graphs


def college_window(run: Run) -> Sequence[Update] | None:
    """Return CollegeMsg under a one-week window, if the data folder has it."""
    path = Path(run.data or "", "CollegeMsg.txt")
    return load(path, window=WEEK).cases[0].updates if run.data and path.exists() else None


def extending(edges: list[Edge], **options: Any) -> Contestant:
    """Build a colouring from a list of pairs. Everything is timed."""

    def work() -> DynamicEdgeColouring[int]:
        colouring: DynamicEdgeColouring[int] = DynamicEdgeColouring(**options)
        colouring.extend(edges)
        return colouring

    return lambda: work


def calling(edges: list[Edge], updates: Sequence[Update], **options: Any) -> Contestant:
    """Start from these edges, and time one ``insert`` or ``delete`` call per update."""
    plain = [tuple(update) for update in updates]

    def prepare() -> Callable[[], DynamicEdgeColouring[int]]:
        colouring: DynamicEdgeColouring[int] = extending(edges, **options)()()

        def work() -> DynamicEdgeColouring[int]:
            for insert, u, v in plain:
                if insert:
                    colouring.insert(u, v)
                else:
                    colouring.delete(u, v)
            return colouring

        return work

    return prepare


def replaying(case: Case) -> Contestant:
    """Time a case's updates on the core, with no trace."""

    def prepare() -> Callable[[], Graph]:
        graph = start(case.settings, case.planted)

        def work() -> Graph:
            graph.apply(case.updates)
            return graph

        return work

    return prepare
