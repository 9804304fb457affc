"""Graphs with many vertices, large vertex numbers, many edges or a high degree."""

import math
import random
from collections.abc import Sequence
from itertools import combinations

from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.generators.general.graph_families import Edges
from edgecolour.harness.generators.growing.playing import disturb, give, shuffled, two_sided
from edgecolour.harness.generators.whole_graphs.asking import takes_gaps
from edgecolour.model import edge


def matchings(rng: random.Random, n: int, degree: int, bipartite: bool) -> Edges:
    """Return a nearly regular graph on every vertex, as one random matching after another."""
    edges: dict[tuple[int, int], None] = {}
    evens, odds = list(range(0, n, 2)), list(range(1, n, 2))
    for _ in range(degree):
        if not bipartite and edges:
            mixed = rng.sample(range(n), n)
            evens, odds = mixed[::2], mixed[1::2]
        rng.shuffle(odds)
        edges |= dict.fromkeys(map(edge, evens, odds))
        evens.reverse()
    return list(edges)


def cliques(vertices: Sequence[int], bipartite: bool) -> Edges:
    """Return every edge between these vertices that the family allows."""
    return [(u, v) for u, v in combinations(vertices, 2) if (u + v) % 2 or not bipartite]


def many_vertices(builder: CaseBuilder) -> None:
    """A sparse regular graph, a tree, or very many small components."""
    rng, n, bipartite = builder.rng, builder.size, two_sided(builder)
    variant = builder.turn and rng.randrange(4)
    if variant == 1:
        reach = rng.choice((2, 4, n))
        edges = [(v - 1 - 2 * rng.randrange(min(reach, (v + 1) // 2)), v) for v in range(1, n)]
    elif variant == 2:
        parts = (range(first, min(n, first + 4)) for first in range(0, n, 4))
        edges = [pair for part in parts for pair in cliques(part, bipartite)]
    else:
        edges = matchings(rng, n, builder.allowed(rng.choice((3, 3, 4))), bipartite)
    if variant == 0 or rng.random() < 0.5:
        edges = shuffled(rng, edges)
    disturb(builder, give(builder, edges), edges, 10 + n // 100)


def large_numbers(builder: CaseBuilder) -> None:
    """A small, crowded graph on numbers that are large, and alike in their low bits or digits."""
    rng, n = builder.rng, builder.size
    rounds = {2 ** (n - 4).bit_length() // 2, 10 ** (len(str(n - 4)) - 1)}
    numbers = {0, 1, 2, n - 2, n - 1, *(base + low for base in rounds for low in (-1, 0, 1, 2))}
    spells = 15
    if builder.layer == "full" and builder.subject.planting:
        # Each update goes to every copy, and a large n makes many.
        numbers, spells = {0, 1, n - 1, *(max(rounds) + low for low in (0, 1)), min(rounds)}, 3
    edges = shuffled(rng, cliques(sorted(numbers), two_sided(builder)))
    if not takes_gaps(builder.subject):
        # One edge each is the cheapest way to use every number.
        unused = [vertex for vertex in range(n) if vertex not in numbers]
        edges[:0] = [(u, u + 1 - 2 * (u % 2)) for u in unused if u % 2 == 0 or u - 1 in numbers]
    disturb(builder, give(builder, edges), edges, spells)


def many_edges(builder: CaseBuilder) -> None:
    """A complete graph of odd order, or else a regular one of middling degree."""
    rng, size, bipartite = builder.rng, builder.size, two_sided(builder)
    n = math.isqrt((2 + 2 * bipartite) * size) + 1 | 1
    degree = n // 2 + 1 if bipartite else n - 1
    if builder.subject.graphs.family == "complete":
        edges = cliques(range(n), False)
    elif builder.allowed(degree) == degree and (builder.turn == 0 or rng.random() < 0.5):
        edges = cliques(range(n), bipartite)
    else:
        degree = builder.allowed(rng.randint(3, max(3, degree // 2)))
        edges = matchings(rng, 2 * size // degree + 2, degree, bipartite)
    if builder.turn == 0 or rng.random() < 0.7:
        edges = shuffled(rng, edges)
    disturb(builder, give(builder, edges), edges, 10 + size // 100)


def hubs(builder: CaseBuilder) -> None:
    """A few hubs that are filled with leaves, and then joined to each other.

    Three of them make code that takes the first free colour use all of Δ + 1.
    """
    rng, degree, bipartite = builder.rng, builder.size, two_sided(builder)
    count = (4 if bipartite else 3) if builder.turn == 0 else rng.randint(3, 7)
    core = cliques(range(count), bipartite)
    shared = builder.chosen.get("n") or (builder.turn and rng.random() < 0.5)
    edges, first = [], count + count % 2
    for hub in range(count):
        room = degree - sum(hub in pair for pair in core)
        step = 2 if bipartite else 1
        leaves = range(first + (bipartite and hub % 2 == 0), first + step * room, step)
        edges += [(leaf, hub) for leaf in leaves]
        if not shared and (hub % 2 or not bipartite):
            first += step * degree
    # A fan around a hub takes some methods Δ² steps, so the leaf mostly comes first.
    if builder.turn and degree < 150 and rng.random() < 0.5:
        edges = shuffled(rng, edges)
    disturb(builder, give(builder, edges + core), core, 8)
