"""Graphs, as lists of edges. ``turn`` counts the graphs that a function has made before."""

import random
from functools import cache
from itertools import combinations, pairwise

from edgecolour.harness.families import belongs
from edgecolour.harness.generators.general.graph_families import Edges, class_two_graph
from edgecolour.harness.subject import Graphs
from edgecolour.model import edge


def dense(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """Small and regular. An odd order leaves a vertex out of every colour, which is hardest."""
    n = rng.choice((13, 15, 17)) if turn < 12 else rng.choice((*range(5, 20, 2), *range(6, 17)))
    degree = n - 1 if turn == 0 else max(2, n - 1 - rng.choice((0, 0, 2, 2, 4, 6)))
    return near_regular(rng, n, degree, graphs)


def uniform(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """G(n, p), in which few vertices have the largest degree."""
    n, chance = rng.randint(4, 16), rng.uniform(0.1, 0.9)
    return [pair for pair in combinations(range(n), 2) if rng.random() < chance] or [(0, 1)]


def atlas(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """Each graph of up to seven vertices, the smallest first, and then all in another order."""
    known = _atlas(graphs.family)
    return list(known[turn % len(known)])


def regular(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """Low degree on a few dozen vertices."""
    degree = (4, 3, 6, 5, 3, 8)[turn % 6]
    return near_regular(rng, rng.randint(degree + 1, 40) if turn > 5 else 21, degree, graphs)


def complete(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """Complete graphs, or complete bipartite ones."""
    n = (11, 8, 13, 5, 16, 3, 9, 2, 4, 7, 6)[turn] if turn < 11 else rng.randint(2, 18)
    if graphs.family == "bipartite" or (turn % 4 == 3 and graphs.family != "complete"):
        other = rng.choice((n, n, rng.randint(1, n)))
        return [(u, n + v) for u in range(n) for v in range(other)]
    return list(combinations(range(n), 2))


def class_two(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """Graphs that need more than Δ colours. The fat triangles meet Shannon's bound."""
    if graphs.multigraph and turn % 2 == 0:
        order, copies = rng.choice((3, 3, 5)), rng.randint(2, 5)
        return list(pairwise([*range(order), 0])) * copies + [(0, 1)] * rng.randint(0, 1)
    return class_two_graph(rng)


def lattice(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """Square, triangular and hexagonal lattices, flat or on a torus, and hypercubes."""
    if turn % 4 == 3:
        bits = rng.randint(3, 5)
        return [(u, u ^ 1 << k) for u in range(2**bits) for k in range(bits) if not u >> k & 1]
    width, height, wraps = rng.randint(3, 8), rng.randint(3, 8), rng.random() < 0.5
    return [
        (x + width * y, (x + dx) % width + width * ((y + dy) % height))
        for y in range(height)
        for x in range(width)
        for dx, dy in ((1, 0), (0, 1), (1, 1))[: 3 if turn % 4 == 1 else 2]
        if (wraps or (x + dx < width and y + dy < height))
        and not (turn % 4 == 2 and dy and (x + y) % 2)
    ]


def thin(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """Paths and cycles, matchings, trees and stars: what code treats as special cases."""
    n = rng.randint(3, 14)
    match turn % 4:
        case 0:
            rings = [list(pairwise([*range(size), 0])) for size in (rng.choice((3, 5, 7)), 6)]
            return _union([*rings, list(pairwise(range(n)))][: 1 + 2 * _may_part(graphs)])
        case 1:
            return [(2 * pair, 2 * pair + 1) for pair in range(1 + n // 3 * _may_part(graphs))]
        case 2:
            return [(rng.randrange(vertex), vertex) for vertex in range(1, 2 * n)]
    return rng.choice(([(0, leaf) for leaf in range(1, n)], list(pairwise(range(n)))))


def disconnected(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """Components of unlike degrees. The first two are as hard as each other."""
    degree = rng.randint(3, 7)
    parts = [near_regular(rng, degree + rng.randint(1, 3) | 1, degree, graphs) for _ in range(2)]
    parts += [thin(rng, rng.randrange(3), graphs) for _ in range(rng.randint(0, 2))]
    return _union(parts)


def long_paths(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """Regular and large. Few vertices lack a colour, so two-coloured paths run far."""
    degree, n = ((16, 110), (6, 300), (20, 150), (2, 2500), (3, 1200))[turn % 5]
    return near_regular(rng, n + rng.randrange(n // 8), degree, graphs)


def long_fans(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """Nearly complete, of high degree, where a fan has many leaves to go through."""
    n = (27, 35, 45, 23, 67)[turn % 5]
    return near_regular(rng, n, n - rng.choice((1, 1, 3)), graphs)


def wide(rng: random.Random, turn: int, graphs: Graphs) -> Edges:
    """A few hubs on shared leaves, with more colours than a word has bits or a byte has values."""
    degree = (66, 34, 130, 258, 64, 32, 63, 31)[turn % 8]
    hubs = range(degree, degree + rng.randint(2, 3))
    return [(hub, leaf) for hub in hubs for leaf in range(degree)]


def near_regular(rng: random.Random, n: int, degree: int, graphs: Graphs) -> Edges:
    """Return a random graph in which nearly every vertex has the degree."""
    if 3 <= graphs.most_vertices < n:
        n, degree = graphs.most_vertices, min(degree, graphs.most_vertices - 1)
    if graphs.family == "bipartite":
        # Matchings along the diagonals of a table, in which rows and columns are shuffled.
        side = max(degree + rng.randint(0, 2), (n + 1) // 2)
        shifts = rng.sample(range(side), degree)
        edges = [(u, side + (u + shift) % side) for shift in shifts for u in range(side)]
    else:
        # A regular graph of odd order needs more than Δ colours.
        n += n % 2 * graphs.class_one
        edges = [(u, (u + step) % n) for step in range(1, degree // 2 + 1) for u in range(n)]
        edges += [(u, u + n // 2) for u in range(n // 2 * (degree % 2))]
    # Exchanging the second ends of two edges keeps every degree, and the two sides.
    present = {edge(u, v) for u, v in edges}
    for _ in range(2 * len(edges)):
        i, j = rng.randrange(len(edges)), rng.randrange(len(edges))
        (a, b), (c, d) = edges[i], edges[j]
        new = {edge(a, d), edge(c, b)}
        if a != d and c != b and (graphs.multigraph or present.isdisjoint(new)):
            present ^= {edge(a, b), edge(c, d), *new}
            edges[i], edges[j] = (a, d), (c, b)
    return edges


def _may_part(graphs: Graphs) -> bool:
    return graphs.family != "connected"


def _union(parts: list[Edges]) -> Edges:
    edges: Edges = []
    for part in parts:
        offset = max(map(max, edges), default=-1) + 1
        edges += [(u + offset, v + offset) for u, v in part]
    return edges


@cache
def _atlas(family: str) -> list[Edges]:
    """Return the graphs of Read and Wilson's atlas that have no isolated vertex."""
    import networkx

    return [
        list(graph.edges)
        for graph in networkx.graph_atlas_g()[1:]
        if min(degree for _, degree in graph.degree) and belongs(family, len(graph), [*graph.edges])
    ]
