"""Seeded start states and streams."""

from collections import Counter
from random import Random

from edgecolour.model import Planted, Update, edge
from edgecolour.reference.colouring import BLANK, Colouring


def planted_colouring(seed, n, max_degree):
    """Return a proper colouring in which most vertices lack just one colour."""
    random = Random(seed)
    palette = range(1, max_degree + 2)
    missing = random.choices(palette, k=n)
    colours = {}
    for colour in palette:
        ends = [vertex for vertex in range(n) if missing[vertex] != colour]
        random.shuffle(ends)
        for u, v in zip(ends[::2], ends[1::2], strict=False):
            colours.setdefault(edge(u, v), colour)
    return [Planted(u, v, colour) for (u, v), colour in colours.items()]


def colouring_of(planted, max_degree):
    colouring = Colouring(max_degree + 1)
    for u, v, colour in planted:
        colouring.add(u, v)
        if colour != BLANK:
            colouring.colour(u, v, colour)
    return colouring


def before_the_insertion(case):
    """Return a witness's colouring with its last update's edge added, and that edge."""
    _, u, v = case.updates[-1]
    return colouring_of([*case.planted, (u, v, BLANK)], case.settings.max_degree), u, v


def uncoloured_edges(count, sizes=((8, 3), (12, 4), (20, 6), (40, 3))):
    """Yield colourings, each with one uncoloured edge that had to be made room for."""
    random = Random(count)
    for n, max_degree in sizes:
        for seed in range(count // 20):
            base = colouring_of(planted_colouring(seed, n, max_degree), max_degree)
            for _ in range(20):
                u, v = random.sample(range(n), 2)
                if v in base.neighbours(u):
                    continue
                colouring = base.draft()
                for end in (u, v):
                    if len(colouring.neighbours(end)) == max_degree:
                        other = random.choice(sorted(colouring.neighbours(end)))
                        colouring.uncolour(end, other)
                        colouring.remove(end, other)
                colouring.add(u, v)
                yield colouring, u, v


def churn(seed, n, max_degree, length, planted=(), deleting=0.0):
    """Return a legal stream that deletes to make room, and otherwise with some chance."""
    random = Random(seed)
    neighbours = [set() for _ in range(n)]
    for u, v, _ in planted:
        neighbours[u].add(v)
        neighbours[v].add(u)
    updates = []

    def toggle(u, v):
        updates.append(Update(v not in neighbours[u], u, v))
        neighbours[u] ^= {v}
        neighbours[v] ^= {u}

    while len(updates) < length:
        u, v = random.sample(range(n), 2)
        if neighbours[u] and random.random() < deleting:
            v = random.choice(sorted(neighbours[u]))
        if v not in neighbours[u]:
            for end in (u, v):
                if len(neighbours[end]) == max_degree:
                    toggle(end, random.choice(sorted(neighbours[end])))
        toggle(u, v)
    return updates


def degrees_of(edges):
    return Counter(end for both in edges for end in both)


def is_proper(colours):
    seen = [(end, colour) for both, colour in colours.items() if colour != BLANK for end in both]
    return len(seen) == len(set(seen))
