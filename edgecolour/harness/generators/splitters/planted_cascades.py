"""Planted splits in tiers, so that one update can set off a cascade.

A vertex can have a large surplus only if its neighbours have nearly as much in the colour
that it spares. So each tier stands on a wider one, with every edge as tight as it can be.
"""

import random
from collections import Counter
from dataclasses import replace

from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.generators.splitters.look_ahead import provoke
from edgecolour.harness.generators.splitters.surplus import at_rest, colour_count, resting_rule
from edgecolour.model import Edge, Planted, Settings, edge

_MOST_VERTICES = 150


def plant_pyramid(rng: random.Random, settings: Settings, peaks: int) -> list[Planted]:
    """Return a split at rest, with two tiers above its leaves. The peaks come first."""
    t, cap = colour_count(settings), settings.max_degree or 1
    combine, slack = resting_rule(settings)
    colours = range(1, t + 1)
    #: How many edges of each colour a vertex is to have. Of a colour it spares, it takes a few.
    quotas: list[dict[int, int]] = []
    tiers: list[int] = []
    degrees: list[Counter[int]] = []
    split: dict[Edge, int] = {}

    def add_vertex(tier: int, spared: int) -> int:
        count = cap // t
        for _ in range(tier):
            count = int((max(cap, t * count) + slack) // t)
        quotas.append({colour: count for colour in colours if tier and colour != spared})
        tiers.append(tier)
        degrees.append(Counter())
        return len(tiers) - 1

    def fits(u: int, v: int, colour: int) -> bool:
        spare = min(cap // t, cap - sum(quotas[v].values()))
        if u == v or edge(u, v) in split or degrees[v][colour] >= quotas[v].get(colour, spare):
            return False
        loads = [
            combine([max(0, t * quotas[w].get(each, 0) - cap) for w in (u, v)]) for each in colours
        ]
        return loads[colour - 1] - min(loads) <= slack

    for peak in range(min(peaks, settings.n)):
        add_vertex(2, peak % t + 1)
    # The list grows as it is read, from the peaks down.
    for u, quota in enumerate(quotas):
        for colour, count in quota.items():
            for _ in range(count - degrees[u][colour]):
                # Peaks keep their room for the updates, and mostly a lower tier is tighter.
                lower = (
                    v
                    for v in range(len(tiers) - 1, max(peaks, len(tiers) - 2 * cap) - 1, -1)
                    if tiers[v] < tiers[u] and fits(u, v, colour)
                )
                v = rng.randrange(len(tiers))
                if v < peaks or not fits(u, v, colour):
                    v = next(lower, len(tiers))
                if v == len(tiers) < min(settings.n, _MOST_VERTICES):
                    add_vertex(tiers[u] - 1, colour)
                if v < len(tiers) and max(degrees[u].total(), degrees[v].total()) < cap:
                    split[edge(u, v)] = colour
                    degrees[u][colour] += 1
                    degrees[v][colour] += 1
    return at_rest(rng, settings, split)


def pyramid(builder: CaseBuilder) -> None:
    """A planted split in tiers, and the updates that knock it down."""
    rng = builder.rng
    two = builder.layer == "two-splitter"
    t = 2 if two else rng.choice((2, 2, 2, 2, 2, 3))
    eta = rng.choice((1, 1, 1, 1, 1, 2) if two else (2, 2, 2, 3, 4) if t == 2 else (2,))
    degree = t * (2 * (t - 1) * (eta if two else eta // 2) + rng.randint(1, 2)) + rng.randrange(t)
    width = rng.choice((1, 1, 2, 3, degree))
    budget = rng.choice((1, 2, 3, 40, 40, 40, 40, 40))
    constants = {"t": t, "eta": eta, "round_robin": width, "budget": budget}
    settings = builder.settings(_MOST_VERTICES, degree, **constants)
    planted = plant_pyramid(rng, settings, rng.randint(2, 3))
    if planted and "n" not in builder.chosen:
        settings = replace(settings, n=max(each.v for each in planted) + 2)
    provoke(builder.start(settings, planted), rounds=25)
