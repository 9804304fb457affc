"""Long histories: churn on a few vertices, filling and draining, and wide swings of degree."""

from edgecolour.harness.generators.case_builder import CaseBuilder, Stream
from edgecolour.harness.generators.growing.graphs import cliques, matchings
from edgecolour.harness.generators.growing.playing import open_large, shuffled, two_sided


def crowd(stream: Stream, vertices: list[int], insertions: int, bipartite: bool) -> None:
    """Keep a few vertices nearly full, until so many edges have been inserted among them."""
    random, neighbours, cap = stream.rng.random, stream.graph.neighbours, stream.cap
    vertices = [vertex for vertex in vertices if vertex < stream.n]
    for _ in range(10 * insertions if vertices else 0):
        roomy = [vertex for vertex in vertices if len(neighbours[vertex]) < cap] or vertices
        u = roomy[int(random() * len(roomy))]
        partners = [
            v for v in roomy if v != u and v not in neighbours[u] and (not bipartite or (u + v) % 2)
        ]
        if partners and stream.insert(u, partners[int(random() * len(partners))]):
            if not (insertions := insertions - 1):
                return
            continue
        # One deletion alone would mostly be undone at once.
        for _ in range(2):
            u = vertices[int(random() * len(vertices))]
            if others := [v for v in neighbours[u] if v in vertices]:
                stream.delete(u, others[int(random() * len(others))])


def long_stream(builder: CaseBuilder) -> None:
    """So many insertions, and as many deletions, on a graph that stays small and crowded."""
    rng = builder.rng
    n, degree = (9, 4) if builder.turn == 0 else rng.choice(((4, 2), (6, 3), (9, 6), (14, 4)))
    stream = open_large(builder, n, degree)
    crowd(stream, list(range(n)), builder.size, two_sided(builder))


def one_edge(builder: CaseBuilder) -> None:
    """Insert and delete one edge many times, between two spells of churn on the other vertices.

    A counter can then wrap around while the others still hold marks from before.
    """
    stream, bipartite = open_large(builder, 10, builder.rng.choice((3, 4, 5))), two_sided(builder)
    others = list(range(2, 10)) if stream.n > 4 else []
    # The last spell begins a little before the greatest power of two, and lasts beyond it.
    before = min(builder.size // 4, 100)
    repeats = 2 ** (builder.size.bit_length() - 1) - before * 3 // 2
    crowd(stream, others, before, bipartite)
    for count in (repeats, builder.size - repeats):
        for _ in range(count):
            stream.insert(0, 1)
            stream.delete(0, 1)
        crowd(stream, others, 2 * before, bipartite)
    crowd(stream, list(range(10)), before, bipartite)


def fill_and_drain(builder: CaseBuilder) -> None:
    """Fill a graph, delete all or most of it, and use what is left."""
    rng, bipartite = builder.rng, two_sided(builder)
    degree = builder.allowed(8 if builder.chosen.get("n") else rng.choice((3, 4, 6, 8)))
    n = max(degree + 2, 2 * builder.size // degree + degree)
    stream = open_large(builder, n, degree)
    for share in (1, 1 / 4):
        edges = shuffled(rng, matchings(rng, n, degree, bipartite))
        edges = edges[: round(share * len(edges))]
        for u, v in edges:
            stream.insert(u, v)
        order = rng.choice((edges, edges[::-1], shuffled(rng, edges)))
        left = 0 if builder.turn == 0 and share == 1 else rng.choice((0, 5, len(edges) // 10))
        for u, v in order[: len(order) - left]:
            stream.delete(u, v)
        ends = [end for pair in order[-4:] for end in pair]
        crowd(stream, sorted({*ends, 0, 1}), 30, bipartite)


def wide_swing(builder: CaseBuilder) -> None:
    """Raise one vertex to a high degree beside a small graph, bring it down, and do it again."""
    rng, degree, bipartite = builder.rng, builder.size, two_sided(builder)
    leaves = list(range(1, 2 * degree, 2) if bipartite else range(1, degree + 1))
    stream = open_large(builder, leaves[-1] + 1, degree)
    small = shuffled(rng, cliques(range(1, rng.choice((4, 6, 8))), bipartite))
    for u, v in small:
        stream.insert(u, v)
    for top, bottom in ((degree, rng.choice((0, 1, 2))), (rng.randint(2, degree), 0)):
        for leaf in rng.sample(leaves, top):
            stream.insert(leaf, 0)
        # The edges that stay have low colours, high colours or any.
        star = [(0, leaf) for leaf in stream.graph.neighbours[0]]
        for u, v in rng.choice((star, star[::-1], shuffled(rng, star)))[bottom:]:
            stream.delete(u, v)
        for u, v in small[:5]:
            stream.delete(u, v)
            stream.insert(v, u)
