"""Where the parts of one whole graph go, with its parallel edges and isolated vertices."""

from collections import Counter
from typing import Any

from edgecolour.model import Case, edge
from edgecolour.reports.drawing.layout import place_vertices
from edgecolour.reports.drawing.routing import route_edges

_RADIUS, _UNIT, _MARGIN = 13.0, 88.0, 34

#: The distance between the middles of two parallel edges.
_SPREAD = 24


def drawing(case: Case, isolated: bool) -> dict[str, Any]:
    """Return the places of the vertices, and a curve for each insertion of a case."""
    pairs = [edge(u, v) for _, u, v in case.updates]
    copies = Counter(pairs)
    unit = _UNIT + _SPREAD * (max(copies.values(), default=1) - 1)
    places = place_vertices(list(copies), (), unit) if copies else {}
    routes = route_edges(list(copies), set(copies), places, _RADIUS) if copies else {}
    left = min((place.real for place in places.values()), default=0)
    below = max((place.imag + _UNIT / 2 for place in places.values()), default=0)
    alone = [each for each in range(min(case.settings.n, 400)) if each not in places and isolated]
    for number, vertex in enumerate(alone):
        places[vertex] = complex(left + 36 * (number % 16), below + 36 * (number // 16))
    curves, drawn = [], Counter[tuple[int, int]]()
    for u, v in pairs:
        across = 1j * (places[v] - places[u]) / abs(places[v] - places[u])
        shift = across * _SPREAD * (drawn[u, v] - (copies[u, v] - 1) / 2)
        drawn[u, v] += 1
        route = routes[u, v]
        path = f"M{_point(places[u])} Q{_point(route.control + 2 * shift)} {_point(places[v])}"
        curves.append({"ends": (u, v), "path": path, "label": route.label + shift})
    points = [*places.values(), *(curve["label"] for curve in curves)] or [0j]
    xs, ys = [each.real for each in points], [each.imag for each in points]  # type: ignore[attr-defined]
    width, height = max(xs) - min(xs) + 2 * _MARGIN, max(ys) - min(ys) + 2 * _MARGIN
    box = f"{min(xs) - _MARGIN:.0f} {min(ys) - _MARGIN:.0f} {width:.0f} {height:.0f}"
    return {"box": box, "width": round(width), "places": places, "curves": curves}


def _point(place: complex) -> str:
    return f"{place.real:.0f},{place.imag:.0f}"
