"""Streams of updates that make the rare branches run."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from random import Random

from edgecolour.model import Engine, Outcome, Planted, Update, edge, perform


def crowded_stream(
    random: Random, n: int, max_degree: int, planted: Sequence[Planted], insertions: int
) -> Iterator[Update]:
    """Insert random edges, each after a deletion at any end that is full."""
    neighbours: list[set[int]] = [set() for _ in range(n)]
    for u, v, _ in planted:
        neighbours[u].add(v)
        neighbours[v].add(u)
    for _ in range(insertions):
        u, v = random.sample(range(n), 2)
        if v in neighbours[u]:
            continue
        for end in (u, v):
            if len(neighbours[end]) >= max_degree:
                other = random.choice(sorted(neighbours[end]))
                neighbours[end].remove(other)
                neighbours[other].remove(end)
                yield Update(False, end, other)
        neighbours[u].add(v)
        neighbours[v].add(u)
        yield Update(True, u, v)


def lopsided_run(
    engine: Engine,
    random: Random,
    n: int,
    max_degree: int,
    updates: int,
    planted: Sequence[Planted] = (),
) -> Iterator[tuple[Update, Outcome]]:
    """Drive a splitter as an adversary on its first n vertices: each sheds its rarest colour."""
    neighbours: dict[int, set[int]] = defaultdict(set)
    colours = {edge(u, v): colour for u, v, colour in planted}
    for u, v in colours:
        neighbours[u].add(v)
        neighbours[v].add(u)
    while updates:
        u, v = random.sample(range(n), 2)
        full = [end for end in (u, v) if len(neighbours[end]) >= max_degree]
        if full:
            u = full[0]
            degrees = Counter(colours[edge(u, x)] for x in neighbours[u])
            v = min(neighbours[u], key=lambda x: (degrees[colours[edge(u, x)]], x))
        update = Update(v not in neighbours[u], u, v)
        if not update.insert and not full and random.random() < 0.9:
            continue
        neighbours[u] ^= {v}
        neighbours[v] ^= {u}
        outcome = perform(engine, update)
        for operation in outcome.operations:
            if operation.address == (outcome.copy, ()):
                colours.update(operation.writes)
        updates -= 1
        yield update, outcome
