"""New small cases that may fail as a larger one does.

In code that recolours much, one removal changes every later colour, so cutting a case down
soon stalls. It is then quicker to meet the fault again in a graph that starts small.
"""

import math
import random
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from edgecolour.harness.graph import LegalGraph
from edgecolour.harness.shrink.editing import degrees_of, with_settings
from edgecolour.harness.subject import Subject
from edgecolour.model import Case, Edge, Update, edge, largest_degree

_Pairs = list[tuple[int, int]]

#: Constants under which a handful of updates can reach a layer's deeper branches.
_TINY = {
    "t": (2,),
    "t2": (2,),
    "eta": (1, 1, 2),
    "round_robin": (1,),
    "ell": (1, 2, 3),
    "threshold": (2, 3),
}

_LONGEST_CHURN, _LARGEST_KNOT = 12, 7


def fresh_case(rng: random.Random, subject: Subject, like: Case, length: int) -> Case:
    """Return a case of about ``length`` updates, under settings like another's."""
    if not subject.whole_graphs and rng.random() < 0.5:
        length = min(length, _LONGEST_CHURN)
        return churn(rng, like, rng.randint(2, min(7, length + 2)), length)
    bipartite = "bipartite" in (subject.family, subject.graphs.family)
    if length > _LONGEST_CHURN and rng.random() < 0.5:
        pairs = _knotted_path(rng, length, bipartite)
    else:
        pairs = _nearly_regular(rng, length, like, bipartite) or [(0, 1)]
    n, degree = max(map(max, pairs)) + 1, largest_degree(pairs)
    cap = like.settings.max_degree and degree + (rng.random() < 0.2)
    fresh = with_settings(Case(like.settings), n=n, max_degree=cap)
    return replace(fresh, updates=tuple(Update(True, u, v) for u, v in pairs))


def churn(rng: random.Random, like: Case, n: int, length: int) -> Case:
    """Return random insertions and deletions on ``n`` vertices, often under tiny constants."""
    degree = like.settings.max_degree and rng.randint(1, n - 1)
    fresh = with_settings(Case(like.settings), n=n, max_degree=degree)
    tiny = {name: rng.choice(_TINY[name]) for name in _TINY if getattr(like.settings, name)}
    if tiny and rng.random() < 0.5:
        fresh = with_settings(fresh, **tiny)
    if like.settings.layer == "full" and rng.random() < 0.7:
        # mu sets the degrees at which the scheduler acts, and without levels no case stops early.
        threshold = rng.choice((None, fresh.settings.threshold))
        fresh = with_settings(fresh, mu=Fraction(1, rng.choice((2, 2, 3, 5))), threshold=threshold)
    graph = LegalGraph(fresh.settings)
    attempts = (Update(rng.random() < 0.75, *rng.sample(range(n), 2)) for _ in range(5 * length))
    return replace(fresh, updates=tuple(islice(filter(graph.apply, attempts), length)))


def _nearly_regular(rng: random.Random, length: int, like: Case, bipartite: bool) -> _Pairs:
    """Return a graph on which few colours are free, in random order."""
    # A complete graph of so many edges has this degree.
    full = math.ceil(math.sqrt(length) if bipartite else (math.sqrt(8 * length + 1) - 1) / 2)
    seen = min(full + 1, max(degrees_of(like).values(), default=2))
    degree = max(2, rng.choice((full, full, seen, seen - 1, rng.randint(1, full + 1))))
    n = max(2 * degree - 1 if bipartite else degree + 1, math.ceil(2 * length / degree))
    if n > degree + 1 and n % 2 == 0 and not bipartite and rng.random() < 0.5:
        # Of odd order, it is likely to need every colour.
        n -= 1
    return _random_edges(rng, dict.fromkeys(range(n), degree), length, bipartite)


def _knotted_path(rng: random.Random, length: int, bipartite: bool) -> _Pairs:
    """Return a path in order, which gets two colours, and then a few edges around its end."""
    knot, turn = rng.randint(2, _LARGEST_KNOT), rng.choice((1, -1))
    end = length - knot
    # Some of the knot's vertices are the path's, and the others are new.
    near = range(end - rng.randint(0, 2), end + rng.randint(3, 5))
    room = {vertex: 3 - (vertex <= end) - (vertex < end) for vertex in near}
    path = [(u, u + 1) if turn == 1 else (u + 1, u) for u in range(end)]
    return path + _random_edges(rng, room, knot, bipartite)


def _random_edges(rng: random.Random, room: dict[int, int], most: int, bipartite: bool) -> _Pairs:
    """Return random edges, of which each vertex has at most its ``room``."""
    pairs: dict[Edge, tuple[int, int]] = {}
    for _ in range(8 * most):
        if len(pairs) == most or len(room) < 2:
            break
        u, v = rng.sample(list(room), 2)
        if edge(u, v) not in pairs and not (bipartite and (u + v) % 2 == 0):
            pairs[edge(u, v)] = u, v
            for end in (u, v):
                room[end] -= 1
                if not room[end]:
                    del room[end]
    return list(pairs.values())
