"""Make a graph fair for a subject, shuffle it, and play it as one case."""

import random
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import chain, combinations, pairwise

from edgecolour.harness.families import Sides
from edgecolour.harness.generators.case_builder import UNLIMITED, CaseBuilder, Stream
from edgecolour.harness.generators.general.graph_families import Edges
from edgecolour.harness.subject import Graphs, Subject
from edgecolour.model import Update, largest_degree

Shape = Callable[[random.Random, int, Graphs], Edges]

#: The most vertices of a complete graph that stands in for a graph of another shape.
_LARGEST_COMPLETE = 40

#: Graphs with no edge, by their number of vertices.
_EDGELESS = (3, 0, 1, 2)


def ask(shape: Shape, builder: CaseBuilder) -> None:
    """Play the next graph of a shape."""
    rng = builder.rng
    graphs = builder.subject.graphs._replace(most_vertices=builder.chosen.get("n", 0))
    edges = _of_family(rng, shape(rng, builder.turn, graphs), graphs.family)
    if graphs.multigraph and len(edges) < 200:
        # Regular graphs have parallel edges already, and are hardest while they stay regular.
        some = rng.choices(edges, k=rng.randint(1, len(edges)))
        edges += rng.choice(([], [], edges, some))
    edges = _within_limits(edges, builder)
    used = sorted(set(chain.from_iterable(edges)))
    # People also build graphs in order, and that is the worst order for some methods.
    ordered = builder.turn > 0 and rng.random() < 0.15
    vertices, spare = "all", 0
    if graphs.corners and (builder.turn == 0 or rng.random() < 0.4):
        vertices = rng.choice(("all", "all", "used", "named")) if graphs.names else "all"
        if vertices == "used" or graphs.family in ("any", "bipartite"):
            spare = min(rng.randint(1, 3), builder.chosen.get("n", 2**62) - len(used))
    n = len(used) + spare
    numbers = rng.sample(range(n), len(used))
    number = dict(zip(used, sorted(numbers) if ordered else numbers, strict=True))
    edges = [(number[u], number[v]) for u, v in edges]
    if not ordered:
        edges = [(u, v) if rng.random() < 0.5 else (v, u) for u, v in edges]
        rng.shuffle(edges)
    _play(builder, n, edges, vertices)


def takes_gaps(subject: Subject) -> bool:
    """Return whether a subject may be given vertices that have no edge."""
    graphs = subject.graphs
    return not subject.whole_graphs or (graphs.corners and graphs.family in ("any", "bipartite"))


def ask_in_order(builder: CaseBuilder, edges: Edges) -> Stream:
    """Play a graph without shuffling it. Its vertices keep their numbers if gaps are fair."""
    graphs = builder.subject.graphs
    if graphs.family == "connected":
        edges = _of_family(builder.rng, edges, graphs.family)
    edges = _within_limits(edges, builder)
    used = sorted(set(chain.from_iterable(edges)))
    if takes_gaps(builder.subject) and used[-1] < builder.chosen.get("n", UNLIMITED):
        return _play(builder, used[-1] + 1, edges, "all")
    number = {vertex: place for place, vertex in enumerate(used)}
    return _play(builder, len(used), [(number[u], number[v]) for u, v in edges], "all")


def edgeless(builder: CaseBuilder) -> None:
    """Play a graph with no edges if the subject takes corners, or else a single edge."""
    graphs, n = builder.subject.graphs, _EDGELESS[builder.turn % len(_EDGELESS)]
    if not graphs.corners:
        _play(builder, 2, [(0, 1)], "all")
    elif graphs.family in ("connected", "complete"):
        _play(builder, 1, [], "all")
    else:
        _play(builder, min(n, builder.chosen.get("n", n)), [], "all" if n else "used")


def _play(builder: CaseBuilder, n: int, edges: Edges, vertices: str) -> Stream:
    degree = largest_degree(edges) or 1
    multigraph = builder.subject.graphs.multigraph
    settings = builder.settings(n, degree)
    builder.effort = UNLIMITED
    stream = builder.start(
        replace(settings, n=max(1, n), multigraph=multigraph, vertices=vertices), cap=degree
    )
    for u, v in edges:
        stream.play(Update(True, u, v))
    return stream


def _of_family(rng: random.Random, edges: Edges, family: str) -> Edges:
    sides = Sides(edges if family in ("bipartite", "connected") else ())
    n = max(map(max, edges)) + 1
    if family == "bipartite" and not sides.bipartite:
        # The double cover has the same degrees.
        return [pair for u, v in edges for pair in ((u, n + v), (v, n + u))]
    if family == "connected":
        return edges + list(pairwise(map(rng.choice, sides.components)))
    if family == "complete":
        order = n if n <= _LARGEST_COMPLETE else rng.randint(2, _LARGEST_COMPLETE)
        return list(combinations(range(order), 2))
    return edges


def _within_limits(edges: Edges, builder: CaseBuilder) -> Edges:
    """Cut a graph down to the n and max_degree that the user chose, and keep it in its family."""
    family = builder.subject.graphs.family
    n, cap = builder.chosen.get("n", UNLIMITED), builder.allowed(UNLIMITED)
    if n >= 2 * len(edges) and cap >= len(edges):
        return edges
    n = min(n, cap + 1) if family == "complete" else n
    vertices: set[int] = set()
    degrees: Counter[int] = Counter()
    kept = []
    for u, v in edges:
        fits = len(vertices) + (u not in vertices) + (v not in vertices) <= n
        if fits and max(degrees[u], degrees[v]) < cap:
            kept.append((u, v))
            vertices.update((u, v))
            degrees[u] += 1
            degrees[v] += 1
    if family == "connected" and len(kept) < len(edges):
        largest = set(max(Sides(kept).components, key=len, default=()))
        return [pair for pair in kept if pair[0] in largest]
    return kept
