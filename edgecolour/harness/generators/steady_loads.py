"""Long inputs on which to time code. Each is alike throughout, so its prefixes differ only in size.

Degrees are bounded and edges join near vertices. So chains stay short and memory is used
locally, and an algorithm that ought to take linear time does.
"""

import random
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from edgecolour.harness.graph import LegalGraph
from edgecolour.harness.subject import Subject
from edgecolour.model import Case, Settings, Update

_UPDATES, _DEGREE = 2**17, 6

#: How far back a new vertex looks for neighbours, and the order of the graph under churn.
_NEAR = 32


def steady_loads(
    subject: Subject, chosen: Mapping[str, Any], seed: int
) -> Iterator[tuple[str, Case]]:
    """Yield a few words for each input that suits a subject, and the input."""
    family = subject.graphs.family if subject.whole_graphs else subject.family
    deletes = subject.deletions and not subject.whole_graphs
    loads = {"a growing graph": _complete if family == "complete" else _growing}
    if deletes:
        loads |= {"churn on a small graph": _churn, "ever new neighbours of one vertex": _passing}
    # A bipartite graph is a fair test even of a promise of Δ colours.
    two_sided = family == "bipartite" or (subject.graphs.class_one and family != "complete")
    for name, load in loads.items():
        rng, layer = random.Random(f"{seed}/{name}"), subject.layers[0]
        n = chosen.get("n", _UPDATES + _NEAR)
        degree = min(chosen.get("max_degree", n), 512 if family == "complete" else _DEGREE)
        bounds = Settings.of("colourer", "paper", n=n, max_degree=degree)
        graph = LegalGraph(bounds, family=subject.family)
        # To tell whether a graph stays connected may take a search of all of it.
        offers = islice(load(graph, rng, deletes and family != "connected"), 20 * _UPDATES)
        fair = (each for each in offers if not two_sided or (each.u + each.v) % 2)
        updates = tuple(islice(filter(graph.apply, fair), _UPDATES))
        n = max((max(u, v) + 1 for _, u, v in updates), default=n)
        values = {"profile": "scaled", **chosen, "layer": layer, "n": n}
        values["max_degree"] = None if layer == "full" else degree
        yield name, Case(subject.suited(Settings.of(**values)), (), updates)


def _growing(graph: LegalGraph, rng: random.Random, deletes: bool) -> Iterator[Update]:
    for new in range(1, graph.n):
        # The edge to the vertex before keeps every prefix connected.
        yield Update(True, new - 1, new)
        for _ in range(4):
            old = rng.randrange(max(0, new - _NEAR), new)
            if graph.degree(new) < graph.cap - 2 and old < new - 1:
                yield Update(True, old, new) if rng.random() < 0.5 else Update(True, new, old)
        if deletes and graph.edges and rng.random() < 0.7:
            yield Update(False, *graph.random_edge(rng))


def _complete(graph: LegalGraph, rng: random.Random, deletes: bool) -> Iterator[Update]:
    for new in range(min(graph.n, graph.cap + 1)):
        yield from (Update(True, old, new) for old in range(new))


def _churn(graph: LegalGraph, rng: random.Random, deletes: bool) -> Iterator[Update]:
    order = min(graph.n, _NEAR)
    while True:
        if 3 * len(graph.edges) > order * min(graph.cap, order // 2):
            yield Update(False, *graph.random_edge(rng))
        yield Update(True, rng.randrange(order), rng.randrange(order))


def _passing(graph: LegalGraph, rng: random.Random, deletes: bool) -> Iterator[Update]:
    for new in range(1, graph.n, 2):
        if graph.degree(0) == graph.cap:
            yield Update(False, 0, rng.choice(list(graph.neighbours[0])))
        yield Update(True, 0, new)
