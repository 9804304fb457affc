"""Move single vertices until edges have room for their labels and keep off other vertices."""

import cmath
import math
import random
from collections.abc import Collection, Mapping
from itertools import combinations

from edgecolour.model import Edge

#: Comparisons of a vertex or an edge with another. It bounds the time for a large drawing.
_BUDGET = 350_000
_MOST_ROUNDS = 70

#: In edge lengths, the room that is wanted between two vertices, and beside an edge.
_APART = 0.85
_BESIDE = 0.5


def polish(
    places: dict[int, complex], lengths: Mapping[Edge, float], stressed: Collection[Edge]
) -> None:
    """Try random moves of falling size, and keep each that makes the drawing clearer."""
    rng = random.Random(0)
    work = 2 * len(lengths) * (len(lengths) + len(places)) + len(places) ** 2
    rounds = min(_MOST_ROUNDS, _BUDGET // (2 * work))
    anchors = dict(places)
    for number in range(rounds):
        reach = 1.2 * (1 - number / rounds) + 0.1
        for vertex, here in places.items():
            there = here + cmath.rect(reach * rng.random(), math.tau * rng.random())
            before, after = (
                _clutter(vertex, spot, places, lengths, stressed)
                + 0.15 * abs(spot - anchors[vertex]) ** 2
                for spot in (here, there)
            )
            if after < before:
                places[vertex] = there


def cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Return whether the segments ab and cd cross."""
    first, second = (b - a).conjugate(), (d - c).conjugate()
    return ((c - a) * first).imag * ((d - a) * first).imag < -1e-9 and ((a - c) * second).imag * (
        (b - c) * second
    ).imag < -1e-9


def _clutter(
    vertex: int,
    spot: complex,
    places: Mapping[int, complex],
    lengths: Mapping[Edge, float],
    stressed: Collection[Edge],
) -> float:
    own = [ends for ends in lengths if vertex in ends]
    others = [(places[u], places[v]) for u, v in lengths if vertex not in (u, v)]
    points = {other: place for other, place in places.items() if other != vertex}
    cost = 25 * sum(max(0, _APART - abs(spot - place)) ** 2 for place in points.values())
    cost += sum(_intrusion(spot, start, end) for start, end in others)
    directions = []
    for ends in own:
        neighbour = sum(ends) - vertex
        far = places[neighbour]
        length, wanted = abs(far - spot), lengths[ends]
        cost += 25 * max(0, (1.1 if ends in stressed else 0.95) - length) ** 2
        cost += 0.3 * (length / wanted - 1) ** 2 + 10 * max(0, 0.75 - length / wanted) ** 2
        cost += sum(_intrusion(at, spot, far) for other, at in points.items() if other != neighbour)
        cost += (0.8 if ends in stressed else 0.4) * sum(cross(spot, far, *each) for each in others)
        directions.append((far - spot) / (length or 1))
    even = min(1.0, 4 / max(1, len(own)))
    return cost + sum(max(0, even - abs(a - b)) ** 2 for a, b in combinations(directions, 2))


def _intrusion(point: complex, start: complex, end: complex) -> float:
    along = end - start or 1e-6
    relative = (point - start) / along
    if not 0 < relative.real < 1:
        return 0
    return 20 * max(0, _BESIDE - abs(relative.imag * along)) ** 2
