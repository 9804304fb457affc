"""Differences that land on a splitter's limit and then pass it, where η is 16 or more.

Vertex 0 is a star in colour 1, with about the largest surplus that is at rest. Each other hub has
as much in every other colour, so an edge from it to vertex 0 takes colour 1.
"""

from dataclasses import replace
from itertools import product

from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.generators.splitters.surplus import at_rest, colour_count, resting_rule
from edgecolour.model import Planted, Settings, edge

_HUBS = 3
_MOST_EDGES_OF_A_COLOUR = 600


def plant_stars(settings: Settings, below: int) -> list[Planted]:
    """Return the stars, with vertex 0 so many edges below the limit, and the hubs at it."""
    t, cap = colour_count(settings), settings.max_degree or 1
    _, slack = resting_rule(settings)
    most = min(int(cap + slack) // t, (cap - 1) // (t - 1), _MOST_EDGES_OF_A_COLOUR)
    leaves = range(1 + _HUBS, settings.n)
    planted = [Planted(0, leaf, 1) for leaf in leaves[: max(0, most - below)]]
    for hub, colour in product(range(1, 1 + _HUBS), range(2, t + 1)):
        share = leaves[(colour - 2) * most :][:most]
        planted += [Planted(hub, leaf, colour) for leaf in share]
    return planted if cap > _HUBS else []


def surplus_thresholds(builder: CaseBuilder) -> None:
    """Join the hubs to vertex 0 one by one, and part them again."""
    rng = builder.rng
    two = builder.layer == "two-splitter"
    t = 2 if two else rng.choice((2, 2, 2, 3))
    eta = rng.choice((16, 32, rng.randint(17, 48), rng.randint(17, 48)))
    if t == 2 and not two and rng.random() < 0.2:
        eta = rng.choice((64, 100, 129))
    surplus = eta if two else eta // 2
    degree = t * ((t - 1) * surplus + _HUBS + 1) + rng.randrange(2 * t)
    width = rng.choice((1, 3, degree // 4, degree // 2, "paper"))
    settings = builder.settings(_HUBS + degree, degree, t=t, eta=eta, round_robin=width, budget=200)
    if "n" not in builder.chosen:
        settings = replace(settings, n=_HUBS + 1 + min(settings.max_degree or 1, 2000))
    split = {edge(u, v): colour for u, v, colour in plant_stars(settings, rng.randint(0, 1))}
    stream = builder.start(settings, at_rest(rng, settings, split))
    for _ in range(2):
        for hub in range(1, 1 + _HUBS):
            stream.insert(*rng.sample((0, hub), 2))
        for hub in range(1, 1 + _HUBS):
            stream.delete(0, hub)
        stream.delete_at(0)
