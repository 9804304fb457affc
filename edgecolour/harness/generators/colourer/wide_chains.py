"""Fans and paths under a palette of several machine words, where random graphs have none.

A colouring with a few colours is spread over a large palette. Most of its vertices then get every
other colour too, on edges to shared leaves, and so miss only the colours that they missed before.
The leaves and the other vertices have low degrees and high colours.
"""

from dataclasses import replace

from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.generators.colourer.long_chains import forecast, plant_colouring
from edgecolour.model import Planted

_MOST_COLOURS = 200


def wide_chains(builder: CaseBuilder) -> None:
    """Churn among the padded vertices of such a colouring."""
    rng = builder.rng
    degree, core = rng.choice((31, 32, 33, 40, 61, 62, 63, 70, 93, 125)), rng.randint(6, 14)
    # Under a small ℓ, fast keeps a tree for each pair of colours at each edge.
    cut_short = degree < 34 and rng.random() < 0.3
    settings = builder.settings(core + degree, degree, **({} if cut_short else {"ell": "paper"}))
    palette = range(1, min(settings.max_degree or 1, _MOST_COLOURS) + 2)
    core = min(core, settings.n)
    # The ends of the palette and of its words are where an index goes wrong.
    edges_of_words = [c for c in palette if c % 31 < 2 or c % 32 < 2 or c == palette[-1]]
    few = {rng.choice(rng.choice((palette, edges_of_words))) for _ in range(rng.randint(4, 7))}
    spread = sorted(few | {*palette[:2]} if len(few) < 2 else few)
    small = plant_colouring(rng, replace(settings, n=core, max_degree=len(spread) - 1))
    planted = [Planted(u, v, spread[colour - 1]) for u, v, colour in small]
    rest = [colour for colour in palette if colour not in spread]
    padded = [vertex for vertex in range(core) if rng.random() < 0.75]
    if len(padded) <= len(rest) <= settings.n - core:
        for vertex, turn in zip(padded, rng.sample(range(len(rest)), len(padded)), strict=True):
            planted += [
                Planted(vertex, core + (place + turn) % len(rest), colour)
                for place, colour in enumerate(rest)
            ]
    rng.shuffle(planted)
    stream = builder.start(settings, planted)
    for _ in range(200 if padded[1:] else 0):
        pairs = [rng.sample(padded, 2) for _ in range(4)]
        u, v = max(pairs, key=lambda pair: sum(forecast(stream, *pair)))
        stream.delete(u, v)
        for end in (u, v):
            inner = [other for other in stream.graph.neighbours[end] if other < core]
            if not stream.has_room(end) and inner and rng.random() < 0.9:
                stream.delete(end, rng.choice(inner))
            elif not stream.has_room(end):
                stream.delete_at(end)
        stream.insert(u, v)
        for _ in range(2):
            stream.insert(rng.randrange(core), rng.choice((rng.randrange(core), stream.vertex())))
