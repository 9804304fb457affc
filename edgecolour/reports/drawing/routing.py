"""How edges pass the vertices that they do not end at, and where their colours are written."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from edgecolour.model import Edge

_BENDS = (0, 22, -22, 44, -44, 66, -66)
_STOPS = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
_LABEL_WIDTH = 26


class Route(NamedTuple):
    """An edge as a quadratic Bézier curve, and the place of its label."""

    start: complex
    control: complex
    end: complex
    label: complex = 0j

    def at(self, share: float) -> complex:
        """Return a point of the curve."""
        rest = 1 - share
        return rest * rest * self.start + 2 * rest * share * self.control + share * share * self.end

    def points(self) -> list[complex]:
        """Return points along the curve, a few pixels apart."""
        count = max(4, round(abs(self.end - self.start) / 9))
        return [self.at(step / count) for step in range(1, count)]


def route_edges(
    edges: Sequence[Edge], current: Collection[Edge], places: Mapping[int, complex], radius: float
) -> dict[Edge, Route]:
    """Route the edges. Labels keep clear of the ``current`` ones, and earlier edges go first."""
    routes = {ends: _curve(ends, places, radius) for ends in edges}
    lines = {ends: routes[ends].points() for ends in edges if ends in current}
    labels: list[complex] = []
    for ends, route in routes.items():
        middle, reach = route.at(0.5), abs(route.end - route.start) / 2 + _LABEL_WIDTH
        crossing = [
            point
            for other, points in lines.items()
            if other != ends and ends in current
            for point in points
            if abs(point - middle) < reach
        ]
        spots = [route.at(stop) for stop in _STOPS]
        costs = [
            4 * _crowding(spot, labels, _LABEL_WIDTH)
            + 4 * _crowding(spot, places.values(), radius + _LABEL_WIDTH / 2 + 2)
            + _crowding(spot, crossing, _LABEL_WIDTH / 2 + 2)
            + rank / 2
            for rank, spot in enumerate(spots)
        ]
        routes[ends] = route._replace(label=spots[costs.index(min(costs))])
        if ends in current:
            labels.append(routes[ends].label)
    return routes


def _curve(ends: Edge, places: Mapping[int, complex], radius: float) -> Route:
    start, end = places[ends[0]], places[ends[1]]
    middle, length = (start + end) / 2, abs(end - start) or 1.0
    others = [
        place
        for vertex, place in places.items()
        if vertex not in ends and abs(place - middle) < length / 2 + 2 * radius
    ]
    best, least = Route(start, middle, end), float("inf")
    for bend in _BENDS:
        route = Route(start, middle + (end - start) / length * 1j * bend, end)
        cost = sum(_crowding(point, others, radius + 7) for point in route.points())
        if cost < least:
            best, least = route, cost
        if not cost:
            break
    return best


def _crowding(point: complex, others: Collection[complex], room: float) -> float:
    return sum(room - gap for other in others if (gap := abs(point - other)) < room)
