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


def perform(g, insert, u, v):
    return g.insert(u, v) if insert else g.delete(u, v)


def digest(g, updates):
    """Perform the updates, and sum up everything that a program could see of them."""
    seen = [[(pair, g.colour(*pair)) for pair in perform(g, *update)] for update in updates]
    seen.append([g.colouring(), g.recourse, g.fallbacks, len(g)])
    return hashlib.sha256(repr(seen).encode()).hexdigest()
