"""Open a large case, and give one graph to dynamic or static code."""

import math
import random
from typing import Any

from edgecolour.harness.generators.case_builder import CaseBuilder, Stream
from edgecolour.harness.generators.general.graph_families import Edges
from edgecolour.harness.generators.whole_graphs.asking import ask_in_order
from edgecolour.model import Settings, largest_degree

#: Under a small ℓ, fast keeps a tree for each pair of colours at each edge.
_MOST_COLOURS_WITH_TREES = 32

#: The ``full`` layer has copies for degrees up to n, and each would have its own levels.
_MOST_VERTICES_WITH_LEVELS = 100


def log_uniform(rng: random.Random, least: int, most: int) -> int:
    """Return a number that is as likely to be in one octave as in another."""
    return round(math.exp(rng.uniform(math.log(least), math.log(max(least, most)))))


def two_sided(builder: CaseBuilder) -> bool:
    """Return whether every edge must join an even vertex to an odd one.

    That also makes a graph fair for code that promises Δ colours, without a search.
    """
    subject = builder.subject
    return "bipartite" in (subject.family, subject.graphs.family) or subject.graphs.class_one


def large_settings(builder: CaseBuilder, n: int, degree: int, **scaled: Any) -> Settings:
    """Draw settings under which a long case seldom leaves the paper's hypotheses.

    One constant in two cases is stretched too, as far as the degree lets it matter.
    """
    rng = builder.rng
    drawn: dict[str, Any] = {"budget": 100_000}
    if builder.layer != "two-splitter":
        drawn["eta"] = rng.choice((4, 6, 8, 16))
    if builder.layer in ("hierarchy", "full"):
        roomy = max(24, round(degree * rng.choice((0.3, 0.6))))
        drawn |= {"slack": "3/4", "threshold": rng.choice((roomy, "paper")), "eta": 4}
    if builder.layer == "full" and n > _MOST_VERTICES_WITH_LEVELS:
        drawn["threshold"] = "paper"
    if rng.random() < 0.5:
        most = {"ell": 300, "a": 64, "steps": 8, "t": degree, "eta": degree, "round_robin": degree}
        name = rng.choice(list(most))
        drawn[name] = log_uniform(rng, 4, min(most[name], 4096))
    if degree > _MOST_COLOURS_WITH_TREES:
        drawn["ell"] = "paper"
    elif rng.random() < 0.25 and "profile" not in builder.chosen:
        # Only this profile brings the library in.
        builder.chosen = {"profile": "practical", **builder.chosen}
    return builder.settings(n, degree, **drawn | scaled)


def open_large(builder: CaseBuilder, n: int, degree: int) -> Stream:
    """Begin a large case on the empty graph."""
    return builder.start(large_settings(builder, n, degree), cap=builder.allowed(degree))


def give(builder: CaseBuilder, edges: Edges) -> Stream:
    """Insert a graph's edges in their order. Static code gets no more than that."""
    if builder.subject.whole_graphs:
        return ask_in_order(builder, edges)
    degree = largest_degree(edges)
    stream = open_large(builder, max(map(max, edges)) + 1, degree)
    for u, v in edges:
        stream.insert(u, v)
    return stream


def disturb(builder: CaseBuilder, stream: Stream, edges: Edges, rounds: int) -> None:
    """Take out a few of these edges and a few beside them, and put them back in another order."""
    rng = stream.rng
    for _ in range(0 if builder.subject.whole_graphs else rounds):
        some = rng.sample(edges, min(len(edges), rng.randint(1, 3)))
        for end in [rng.choice(pair) for pair in some]:
            if neighbours := list(stream.graph.neighbours[end]):
                some.append((end, rng.choice(neighbours)))
        for u, v in some:
            stream.delete(u, v)
        for u, v in shuffled(rng, some):
            stream.insert(u, v)


def shuffled(rng: random.Random, edges: Edges) -> Edges:
    """Return edges in random order, each either way round."""
    turned = [(u, v) if rng.random() < 0.5 else (v, u) for u, v in edges]
    rng.shuffle(turned)
    return turned
