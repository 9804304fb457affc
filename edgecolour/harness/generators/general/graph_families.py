"""Named graphs, inserted in an order that people use, and then disturbed."""

import random
from itertools import combinations

from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.generators.general.churn import churn
from edgecolour.model import largest_degree

Edges = list[tuple[int, int]]


def dense(builder: CaseBuilder) -> None:
    """Complete, complete bipartite and dense graphs, in sorted order."""
    rng = builder.rng
    size = rng.randint(2, 14)
    edges = rng.choice(
        (
            _complete(size),
            [(u, size + v) for u in range(size) for v in range(rng.randint(2, size))],
            [pair for pair in _complete(size + 2) if rng.random() < 0.85] or _complete(2),
        )
    )
    _play(builder, edges, shuffle=False)


def class_two(builder: CaseBuilder) -> None:
    """Graphs that need every one of the Δ+1 colours."""
    _play(builder, class_two_graph(builder.rng), shuffle=builder.rng.random() < 0.7)


def sparse(builder: CaseBuilder) -> None:
    """Stars, paths and grids."""
    _play(builder, _sparse(builder.rng), shuffle=builder.rng.random() < 0.7)


def disconnected(builder: CaseBuilder) -> None:
    """Several unlike components, and isolated vertices between them."""
    edges: Edges = []
    offset = 0
    for _ in range(builder.rng.randint(2, 4)):
        component = builder.rng.choice((class_two_graph, _sparse))(builder.rng)
        edges += [(u + offset, v + offset) for u, v in component]
        offset = max(map(max, edges)) + builder.rng.randint(1, 3)
    _play(builder, edges, shuffle=builder.rng.random() < 0.5)


def _play(builder: CaseBuilder, edges: Edges, shuffle: bool) -> None:
    degree = largest_degree(edges)
    stream = builder.open(max(map(max, edges)) + 1, degree)
    if shuffle:
        edges = [pair[:: builder.rng.choice((1, -1))] for pair in edges]  # type: ignore[misc]
        builder.rng.shuffle(edges)
    for u, v in edges:
        stream.insert(u, v)
    for _ in range(3):
        some = builder.rng.sample(edges, builder.rng.randint(1, len(edges)))
        for u, v in some:
            stream.delete(u, v)
        for u, v in some:
            stream.insert(v, u)
    churn(stream, 10)


def _complete(size: int) -> Edges:
    return list(combinations(range(size), 2))


def _cycle(vertices: list[int]) -> Edges:
    return list(zip(vertices, vertices[1:] + vertices[:1], strict=True))


def _flower_snark(petals: int) -> Edges:
    claws = [(4 * petal, 4 * petal + tip) for petal in range(petals) for tip in (1, 2, 3)]
    rings = [[4 * petal + tip for petal in range(petals)] for tip in (1, 2, 3)]
    return claws + _cycle(rings[0]) + _cycle(rings[1] + rings[2])


def class_two_graph(rng: random.Random) -> Edges:
    """Return a graph that Δ colours are too few for."""
    odd = 2 * rng.randint(1, 5) + 1
    spokes = [(vertex, vertex + 5) for vertex in range(5)]
    petersen = _cycle([0, 1, 2, 3, 4]) + spokes + _cycle([5, 7, 9, 6, 8])
    # A regular graph of odd order has no perfect matching.
    order, reach = 2 * odd + 1, rng.randint(2, 3)
    circulant = [(u, (u + step) % order) for u in range(order) for step in range(1, reach + 1)]
    odd_cycle = _cycle(list(range(odd)))
    return rng.choice((_complete(odd), odd_cycle, petersen, _flower_snark(odd), circulant))


def _sparse(rng: random.Random) -> Edges:
    # Past 64 colours, a bit set needs a second word.
    star = [(0, leaf) for leaf in range(1, rng.choice((2, 4, 9, 20, 70)))]
    path = [(vertex, vertex + 1) for vertex in range(rng.randint(1, 40))]
    width, height = rng.randint(2, 6), rng.randint(2, 6)
    cells = width * height
    grid = [(cell, cell + 1) for cell in range(cells) if (cell + 1) % width]
    grid += [(cell, cell + width) for cell in range(cells - width)]
    return rng.choice((star, path, grid))
