"""Adversaries of the splitters, which pile one colour up at a vertex."""

import random
from collections import Counter
from collections.abc import Callable, Iterable

from edgecolour.harness.generators.case_builder import CaseBuilder, Stream
from edgecolour.harness.generators.general.churn import churn
from edgecolour.model import Edge, Planted, Settings, edge


def colour_count(settings: Settings) -> int:
    """Return the t of the topmost split, as far as an adversary can use it."""
    t = settings.t or 2
    if (settings.max_degree or settings.n) < t * (settings.threshold or 0):
        t = settings.t2 or 2
    return min(t, 16)


def _degrees(stream: Stream, vertex: int) -> Counter[int]:
    split = stream.session.split
    return Counter(split.get(edge(vertex, other), 0) for other in stream.graph.neighbours[vertex])


def climb(stream: Stream, hubs: int, rounds: int = 3000) -> None:
    """Grow surpluses at the first few vertices, and now and then knock one hub down.

    Each hub spares one colour and wants all the others. An edge takes its colour of
    least surplus, so a hub with much of every other colour forces its spared colour
    on a neighbour. The neighbour's surplus in that colour then climbs to match.
    """
    rng, t = stream.rng, colour_count(stream.settings)
    share, hubs = stream.cap / t, min(hubs, stream.n)
    spared = [rng.randint(1, t) for _ in range(hubs)]

    def gain(u: int, v: int) -> float:
        counts = _degrees(stream, u), _degrees(stream, v)
        colour = min(range(1, t + 1), key=lambda c: sum(max(0, at[c] - share) for at in counts))
        if colour == spared[u]:
            return 0 if counts[0][colour] <= share else -1
        return 1 + max(0, counts[0][colour] - share) + rng.random()

    for _ in range(rounds):
        u = rng.randrange(hubs)
        if rng.random() < 0.03:
            for _ in range(rng.randint(1, stream.cap)):
                stream.delete_at(u)
            spared[u] = rng.randint(1, t)
        if not stream.has_room(u):
            split = stream.session.split
            unwanted = [x for x in stream.graph.neighbours[u] if split.get(edge(u, x)) == spared[u]]
            if unwanted:
                stream.delete(u, max(unwanted))
            else:
                stream.delete_at(u)
        others = {rng.randrange(hubs) for _ in range(4)} | {stream.vertex() for _ in range(2)}
        others = {v for v in others if v != u and v not in stream.graph.neighbours[u]}
        if others:
            v = max(sorted(others), key=lambda other: gain(u, other))
            if not stream.has_room(v):
                stream.delete_at(v)
            stream.insert(*rng.sample((u, v), 2))


def surplus(builder: CaseBuilder) -> None:
    """From the empty graph, read the split and grow surpluses."""
    degree = max(4, builder.degree())
    hubs = builder.rng.randint(3, 10)
    # Surpluses climb slowly.
    builder.effort *= 3
    climb(builder.open(hubs + degree + builder.rng.randint(0, 6), degree), hubs)


def resting_rule(settings: Settings) -> tuple[Callable[[Iterable[int]], int], float]:
    """Return how an edge's ends' surpluses combine, and the most by which its colours differ.

    Surpluses are multiplied by t. The paper's η is never below 16.
    """
    scaled_eta = colour_count(settings) * (settings.eta or 16)
    return (max, scaled_eta) if settings.layer == "two-splitter" else (sum, scaled_eta / 2)


def at_rest(rng: random.Random, settings: Settings, split: dict[Edge, int]) -> list[Planted]:
    """Return a split without the edges that a splitter would want to recolour."""
    t, cap = colour_count(settings), settings.max_degree or 1
    combine, slack = resting_rule(settings)
    degrees = Counter((end, colour) for pair, colour in split.items() for end in pair)

    def load(pair: Edge, colour: int) -> int:
        return combine([max(0, t * degrees[end, colour] - cap) for end in pair])

    kept = dict(split)
    settled = False
    while not settled:
        settled = True
        for pair in rng.sample(list(kept), len(kept)):
            if load(pair, kept[pair]) - min(load(pair, c) for c in range(1, t + 1)) > slack:
                colour = kept.pop(pair)
                degrees.subtract((end, colour) for end in pair)
                settled = False
    return [Planted(u, v, colour) for (u, v), colour in kept.items()]


def plant_split(rng: random.Random, settings: Settings, hubs: int) -> list[Planted]:
    """Return a split whose hubs are about as lopsided as a splitter at rest allows.

    Hubs take edges of their favourite colours. Then edges go until none wants to change.
    """
    t, cap, n = colour_count(settings), settings.max_degree or 1, min(settings.n, 300)
    degrees: Counter[int] = Counter()
    split: dict[Edge, int] = {}
    for u in range(min(hubs, n)):
        favourites = rng.sample(range(1, t + 1), rng.choice((1, t - 1)))
        for v in rng.sample(range(n), n):
            if u != v and edge(u, v) not in split and max(degrees[u], degrees[v]) < cap:
                split[edge(u, v)] = rng.choice(favourites)
                degrees.update((u, v))
    return at_rest(rng, settings, split)


def planted_split(builder: CaseBuilder) -> None:
    """A planted split on the edge of recolouring, at the paper's own η as well."""
    rng = builder.rng
    t = 2 if builder.layer == "two-splitter" else rng.choice((2, 2, 3, 3, 4))
    eta = rng.choice((1, 2, 3, 4, 4, 6, 8, 16, 16))
    lean = eta if builder.layer == "two-splitter" else eta // 2
    degree = t * (lean + 1) + rng.randint(0, 6)
    hubs = rng.randint(3, 12)
    settings = builder.settings(hubs + degree + rng.randint(0, 10), degree, t=t, eta=eta)
    stream = builder.start(settings, plant_split(rng, settings, hubs))
    for _ in range(200):
        u, v = rng.randrange(min(hubs, stream.n)), rng.randrange(min(hubs, stream.n))
        if rng.random() < 0.15:
            stream.delete_at(u)
        elif not stream.insert(u, v) and rng.random() < 0.5:
            stream.delete(u, v)
    churn(stream, 5)
    climb(stream, hubs)
