"""Where the vertices go. Points are complex numbers, in pixels, and depend on the graph alone.

Each component is laid out by stress minimisation with stochastic gradient descent (Zheng,
Pawar and Goodman, *Graph Drawing by Stochastic Gradient Descent*, 2019), which keeps paths
straight and spreads fans. networkx's own layouts need NumPy.
"""

import cmath
import math
import random
from collections.abc import Collection, Sequence
from itertools import combinations

import networkx as nx

from edgecolour.model import Edge
from edgecolour.reports.drawing.polish import cross, polish

Places = dict[int, complex]

_ROUNDS = 24

#: Small components are laid out several times, within this many steps, to avoid crossings.
_STEPS = 250_000
_MOST_TRIES = 12

#: In edge lengths: a longer, thin drawing is folded into rows.
_WIDEST = 15
_LEAVES_PER_TURN = 9


def place_vertices(edges: Sequence[Edge], stressed: Collection[Edge], unit: float) -> Places:
    """Return a place for each end of an edge.

    Args:
        stressed: The edges that must be easiest to follow.
        unit: The length of an edge between vertices of low degree.
    """
    graph: nx.Graph[int] = nx.Graph(edges)
    for u, v in edges:
        crowd = max(graph.degree[u], graph.degree[v]) / _LEAVES_PER_TURN
        mesh = min(graph.degree[u], graph.degree[v]) / 2.6
        # Edges that go on from a hub need more room than those that end at a leaf.
        crowd *= 1 if min(graph.degree[u], graph.degree[v]) == 1 else 1.7
        least = 1.15 if (u, v) in stressed else 1.0
        graph.edges[u, v]["weight"] = max(least, crowd**0.9, mesh**0.85)
    components = sorted(map(sorted, nx.connected_components(graph)), key=lambda c: (-len(c), c))
    drawings = [_component(graph, vertices, stressed) for vertices in components]
    return {vertex: place * unit for vertex, place in _packed(drawings).items()}


def _component(graph: "nx.Graph[int]", vertices: list[int], stressed: Collection[Edge]) -> Places:
    lengths = {each: nx.single_source_dijkstra_path_length(graph, each) for each in vertices}
    pairs = [(u, v, lengths[u][v]) for u, v in combinations(vertices, 2)]
    edges = [(u, v) for u, v, _ in pairs if graph.has_edge(u, v)]
    tries = max(1, min(_MOST_TRIES, _STEPS // (_ROUNDS * len(pairs) + len(edges) ** 2 + 1)))
    drawings = [_descend(vertices, pairs, random.Random(seed)) for seed in range(tries)]
    places = _level(min(drawings, key=lambda each: _crossings(each, edges, stressed)))
    # The first edge is the update's, and a chain should read from left to right.
    first = next(vertex for vertex in graph if vertex in places)
    if places[first].real > 0:
        places = {vertex: -place for vertex, place in places.items()}
    places = _separated(_folded(places))
    polish(places, {ends: graph.edges[ends]["weight"] for ends in edges}, stressed)
    return places


def _descend(
    vertices: list[int], pairs: list[tuple[int, int, float]], rng: random.Random
) -> Places:
    places = {vertex: complex(rng.random(), rng.random()) for vertex in vertices}
    pairs = list(pairs)
    longest = max((length for _, _, length in pairs), default=1.0)
    for number in range(_ROUNDS):
        rate = longest**2 * (0.03 / longest**2) ** (number / (_ROUNDS - 1))
        rng.shuffle(pairs)
        for u, v, length in pairs:
            gap = places[u] - places[v] or 1e-6
            move = gap * (1 - length / abs(gap)) * min(1.0, rate / length**2) / 2
            places[u] -= move
            places[v] += move
    return places


def _crossings(places: Places, edges: list[Edge], stressed: Collection[Edge]) -> int:
    return sum(
        1 + 2 * (first in stressed) + 2 * (second in stressed)
        for first, second in combinations(edges, 2)
        if cross(*(places[end] for end in (*first, *second)))
    )


def _level(places: Places) -> Places:
    """Centre a drawing, and turn its long axis horizontal."""
    centre = sum(places.values()) / len(places)
    turn = cmath.rect(1, -cmath.phase(sum((place - centre) ** 2 for place in places.values())) / 2)
    return {vertex: (place - centre) * turn for vertex, place in places.items()}


def _folded(places: Places) -> Places:
    """Wind a long, thin drawing back and forth."""
    corner, size = _bounds(places)
    if size.real <= _WIDEST or size.real < 4 * size.imag:
        return places
    places = {vertex: place - 1j * _sag(places, place.real) for vertex, place in places.items()}
    # One fan needs room on one side of a gap between rows, not on both.
    offsets = sorted(abs(place.imag) for place in places.values())
    radius = (offsets[-1] + offsets[len(offsets) * 3 // 4]) / 2 + 0.55
    bend = math.pi * radius
    rows = max(2, math.ceil((size.real + bend) / max(_WIDEST - 3, 2.2 * bend, size.real / 6)))
    straight = max(1.0, (size.real - (rows - 1) * bend) / rows)
    folded = {}
    for vertex, place in places.items():
        row, along = divmod((place - corner).real, straight + bend)
        offset = place.imag * (-1 if row % 2 else 1)
        point = complex(along, offset)
        if along > straight:
            angle = (along - straight) / radius - math.pi / 2
            point = complex(straight, radius) + cmath.rect(radius - offset, angle)
        across = straight - point.real if row % 2 else point.real
        folded[vertex] = complex(across, point.imag + 2 * radius * row)
    return folded


def _sag(places: Places, across: float) -> float:
    """Return the height of a drawing's middle line."""
    near = [place.imag for place in places.values() if abs(place.real - across) < 2.5]
    return sum(near) / len(near)


def _separated(places: Places) -> Places:
    """Push apart the vertices that would touch."""
    for _ in range(30):
        close = [(u, v) for u, v in combinations(places, 2) if abs(places[u] - places[v]) < 0.6]
        for u, v in close:
            gap = places[u] - places[v] or 1e-6
            move = gap * max(0.0, 0.65 / abs(gap) - 1) / 2
            places[u] += move
            places[v] -= move
        if not close:
            break
    return places


def _packed(drawings: list[Places]) -> Places:
    """Put components on shelves, the largest first."""
    boxes = [_bounds(drawing) for drawing in drawings]
    area = sum((size.real + 0.8) * (size.imag + 0.8) for _, size in boxes)
    width = max([math.sqrt(1.8 * area), *(size.real for _, size in boxes)])
    packed: Places = {}
    left = top = shelf = 0.0
    for drawing, (corner, size) in zip(drawings, boxes, strict=True):
        if left and left + size.real > width:
            left, top, shelf = 0.0, top + shelf + 0.8, 0.0
        packed |= {vertex: place - corner + complex(left, top) for vertex, place in drawing.items()}
        left, shelf = left + size.real + 0.8, max(shelf, size.imag)
    return packed


def _bounds(places: Places) -> tuple[complex, complex]:
    xs, ys = [each.real for each in places.values()], [each.imag for each in places.values()]
    return complex(min(xs), min(ys)), complex(max(xs) - min(xs), max(ys) - min(ys))
