"""Where the parts of one whole graph go, with its parallel edges and isolated vertices."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain
from typing import Any

from edgecolour.model import Case, Edge, edge
from edgecolour.model.outside_code import MOST_EDGES_SHOWN
from edgecolour.reports.drawing.labels import shortened, spacing, vertex_name
from edgecolour.reports.drawing.layout import place_vertices
from edgecolour.reports.drawing.neighbourhood import choose_edges
from edgecolour.reports.drawing.routing import route_edges

_MARGIN = 21
_MOST_ISOLATED = 400
_MOST_OFFENDING = 40

#: The distance between the middles of two parallel edges.
_SPREAD = 24


def edges_to_draw(case: Case, offending: Sequence[Edge]) -> list[int]:
    """Return the places of all insertions, or in a large graph of those near the offending ones."""
    pairs = [edge(u, v) for _, u, v in case.updates]
    if len(pairs) <= MOST_EDGES_SHOWN:
        return list(range(len(pairs)))
    present = set(pairs)
    core = [ends for each in offending if (ends := edge(*each)) in present][:_MOST_OFFENDING]
    ranks = {ends: at for at, ends in enumerate(choose_edges(core or pairs[-1:], present, ()))}
    near = sorted((ranks[ends], at) for at, ends in enumerate(pairs) if ends in ranks)
    return sorted(at for _, at in near[:MOST_EDGES_SHOWN])


def drawing(
    case: Case, shown: Sequence[int], isolated: bool, longest_colour: int, offending: Sequence[Edge]
) -> dict[str, Any]:
    """Return the places of the vertices, and a curve for each insertion that is shown."""
    pairs = [edge(*case.updates[at][1:]) for at in shown]
    copies = Counter(pairs)
    degrees = Counter(chain.from_iterable(update[1:] for update in case.updates))
    cut = degrees - Counter(chain.from_iterable(pairs))
    candidates = range(min(case.settings.n, _MOST_ISOLATED) if isolated and not cut else 0)
    alone = [each for each in candidates if each not in degrees]
    labels = [shortened(vertex_name(case, each)) for each in {*chain(*pairs), *alone}]
    radius, unit = spacing(labels, longest_colour)
    unit = max(unit, 2 * radius + 62)
    stretched = unit + _SPREAD * (max(copies.values(), default=1) - 1)
    places = place_vertices(list(copies), (), stretched) if copies else {}
    routes = route_edges(list(copies), set(copies), places, radius) if copies else {}
    left = min((place.real for place in places.values()), default=0)
    below = max((place.imag + unit / 2 for place in places.values()), default=0)
    for number, vertex in enumerate(alone):
        places[vertex] = complex(
            left + (2 * radius + 10) * (number % 16), below + 36 * (number // 16)
        )
    curves, drawn = [], Counter[tuple[int, int]]()
    for at, (u, v) in zip(shown, pairs, strict=True):
        across = 1j * (places[v] - places[u]) / abs(places[v] - places[u])
        shift = across * _SPREAD * (drawn[u, v] - (copies[u, v] - 1) / 2)
        drawn[u, v] += 1
        route = routes[u, v]
        path = f"M{_point(places[u])} Q{_point(route.control + 2 * shift)} {_point(places[v])}"
        curves.append({"at": at, "ends": (u, v), "path": path, "label": route.label + shift})
    points = [*places.values(), *(curve["label"] for curve in curves)] or [0j]
    xs, ys = [each.real for each in points], [each.imag for each in points]  # type: ignore[attr-defined]
    margin = _MARGIN + radius
    width, height = max(xs) - min(xs) + 2 * margin, max(ys) - min(ys) + 2 * margin
    spots = (_point(routes[ends].label) for ends in offending if ends in routes)
    return {
        "box": f"{min(xs) - margin:.0f} {min(ys) - margin:.0f} {width:.0f} {height:.0f}",
        "width": round(width),
        "places": places,
        "cut": cut,
        "curves": curves,
        "spot": next(spots, ""),
    }


def _point(place: complex) -> str:
    return f"{place.real:.0f},{place.imag:.0f}"
