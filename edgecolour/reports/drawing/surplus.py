"""The surplus tables of a splitter."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from edgecolour.model import ROOT, Edge, Settings
from edgecolour.oracle.constants import make_plan, thresholds
from edgecolour.reports.drawing.observed_run import View

_MOST_VERTICES = 6
_MOST_COLOURS = 12


def split_bounds(settings: Settings, view: View) -> tuple[int, int] | None:
    """Return the Δmax and t of the splitter that colours a view, if one does."""
    if view is None and not settings.layer.endswith("splitter"):
        return None
    copy, profile = view or ROOT
    bounds = [settings.max_degree] if settings.max_degree else thresholds(settings)
    if not 0 <= copy < len(bounds):
        return None
    splits = make_plan(settings, bounds[copy]).splits[len(profile) :]
    return (splits[0].max_degree, splits[0].t) if splits else None


def count_colours(colours: Mapping[Edge, Hashable]) -> Counter[tuple[int, Hashable]]:
    """Return the number of edges of each colour at each vertex."""
    return Counter((end, colour) for ends, colour in colours.items() for end in ends)


def surplus_table(
    counts: Mapping[tuple[int, Hashable], int], vertices: Iterable[int], bounds: tuple[int, int]
) -> dict[str, Any]:
    """Return each colour's degree and surplus at some vertices. A wide table loses columns."""
    max_degree, t = bounds
    share = Fraction(max_degree, t)
    rows = list(dict.fromkeys(vertices))[:_MOST_VERTICES]
    colours = list(range(1, t + 1))
    if t > _MOST_COLOURS:
        colours.sort(key=lambda colour: -sum(counts.get((row, colour), 0) for row in rows))
        colours = sorted({*colours[: _MOST_COLOURS - 2], *colours[-2:]})
    degrees = {row: [counts.get((row, colour), 0) for colour in colours] for row in rows}
    return {
        "share": f"{max_degree}/{t}",
        "colours": list(map(str, colours)),
        "rows": [
            [row, [[degree, str(max(Fraction(0), degree - share))] for degree in degrees[row]]]
            for row in rows
        ],
    }
