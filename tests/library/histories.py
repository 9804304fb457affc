"""Seeded streams for the library's tests. Frozen samples depend on them, so they never change."""

import hashlib
import random


def waves(seed, count, n, cap):
    """Yield (insert, u, v). The graph fills and drains in turn, and low vertices are hubs."""
    rng, edges, degrees = random.Random(seed), [], [0] * n
    for step in range(count):
        if edges and rng.random() < (0.8 if 4 * step // count % 2 else 0.1):
            u, v = edges.pop(int(rng.random() * len(edges)))
            change = -1
        else:
            u, v = int(n * rng.random() ** 2), int(n * rng.random())
            if u == v or (u, v) in edges or (v, u) in edges or cap in (degrees[u], degrees[v]):
                continue
            edges.append((u, v))
            change = 1
        degrees[u] += change
        degrees[v] += change
        yield change > 0, u, v


def stairs(seed, top, n):
    """Yield (insert, u, v). The graph keeps tripling to ``top`` edges, and loses some in between.

    Vertices 0 and 1 are hubs. Each loss is first at random and then at a hub, so that Δ falls.
    """
    rng, edges, size = random.Random(seed), [], 5
    while size <= top:
        while len(edges) < size:
            u, v = int(rng.random() * (1, 2, n, n, n)[int(5 * rng.random())]), int(n * rng.random())
            if u != v and (u, v) not in edges and (v, u) not in edges:
                edges.append((u, v))
                yield True, u, v
                if rng.random() < 0.2:
                    yield False, *edges.pop(int(rng.random() * len(edges)))
        for pair in [pair for pair in edges if 0 in pair][: size // 8 + 1]:
            edges.remove(pair)
            yield False, *pair
        size *= 3


def perform(g, insert, u, v):
    return g.insert(u, v) if insert else g.delete(u, v)


def digest(g, updates):
    """Perform the updates, and sum up everything that a program could see of them."""
    seen = [[(pair, g.colour(*pair)) for pair in perform(g, *update)] for update in updates]
    seen.append([g.colouring(), g.recourse, g.fallbacks, len(g)])
    return hashlib.sha256(repr(seen).encode()).hexdigest()
