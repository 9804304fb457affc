"""Generators that do not look at the colours."""

from collections import deque

from edgecolour.harness.generators.case_builder import CaseBuilder, Stream


def uniform(builder: CaseBuilder) -> None:
    """Toggle uniformly random pairs. This is the baseline that the others must beat."""
    stream = builder.open(builder.rng.randint(4, 60), builder.degree())
    for _ in range(2000):
        u, v = stream.vertex(), stream.vertex()
        if not stream.delete(u, v):
            stream.insert(u, v)


def saturate(stream: Stream) -> None:
    """Insert random edges until few vertices have room."""
    stubs = [
        vertex
        for vertex in range(min(stream.n, 500))
        for _ in range(min(stream.cap, stream.n, 500) - stream.graph.degree(vertex))
    ]
    stream.rng.shuffle(stubs)
    pair_up(stream, stubs, reach=5)


def pair_up(stream: Stream, stubs: list[int], reach: int) -> list[int]:
    """Join each end to one of the next ``reach``, and return those that found no partner."""
    unpaired = []
    while stubs:
        u = stubs.pop()
        for place in range(len(stubs) - 1, max(-1, len(stubs) - 1 - reach), -1):
            if stream.insert(u, stubs[place]):
                del stubs[place]
                break
        else:
            unpaired.append(u)
    return unpaired


def churn(stream: Stream, rounds: int = 1000) -> None:
    """Keep degrees near the bound: delete a few edges, and pair the freed ends anew."""
    for _ in range(rounds):
        ends = [stream.vertex(), stream.vertex()]
        for _ in range(stream.rng.randint(1, 4)):
            if stream.graph.edges:
                u, v = stream.graph.random_edge(stream.rng)
                stream.delete(u, v)
                ends += (u, v)
        ends += (vertex for vertex in range(min(stream.n, 60)) if stream.has_room(vertex))
        for _ in range(3 * len(ends)):
            stream.insert(stream.rng.choice(ends), stream.rng.choice(ends))


def saturated(builder: CaseBuilder) -> None:
    """Churn with nearly every degree at the bound."""
    degree = builder.degree()
    stream = builder.open(degree + builder.rng.choice((1, 2, 3, 5, 8, 16)), degree)
    saturate(stream)
    churn(stream)


def sliding_window(builder: CaseBuilder) -> None:
    """Each edge leaves a fixed number of insertions after it came."""
    degree = builder.degree()
    stream = builder.open(degree + builder.rng.randint(1, 10), degree)
    width = max(1, int(stream.n * degree * builder.rng.uniform(0.2, 0.48)))
    live: deque[tuple[int, int]] = deque()
    for _ in range(4000):
        u, v = stream.vertex(), stream.vertex()
        if stream.insert(u, v):
            live.append((u, v))
        if len(live) > width or (live and builder.rng.random() < 0.05):
            stream.delete(*live.popleft())


def reinsertion(builder: CaseBuilder) -> None:
    """Delete a vertex's edges, or the whole graph, and put them back in another order."""
    degree = builder.degree()
    stream = builder.open(degree + builder.rng.randint(1, 6), degree)
    saturate(stream)
    for _ in range(300):
        centre = stream.vertex()
        star = [(centre, other) for other in stream.graph.neighbours[centre]]
        gone = list(stream.graph.edges) if builder.rng.random() < 0.1 else star
        for u, v in gone:
            stream.delete(u, v)
        builder.rng.shuffle(gone)
        for u, v in gone:
            stream.insert(*builder.rng.sample((u, v), 2))


def swinging(builder: CaseBuilder) -> None:
    """Drive a few hubs' degrees up and down, across the scheduler's thresholds."""
    rng, degree = builder.rng, builder.degree()
    stream = builder.open(degree + rng.choice((1, 2, 6, degree)), degree)
    for _ in range(rng.randint(0, stream.n)):
        stream.insert(stream.vertex(), stream.vertex())
    hubs = [stream.vertex() for _ in range(rng.randint(1, 4))]
    for _ in range(200):
        hub = rng.choice(hubs)
        target = rng.choice((0, 1, degree, rng.randint(0, degree), stream.graph.degree(hub) + 1))
        while stream.graph.degree(hub) > target:
            stream.delete_at(hub)
        for other in rng.sample(range(stream.n), min(stream.n, 200)):
            if stream.graph.degree(hub) < target:
                stream.insert(*rng.sample((hub, other), 2))
