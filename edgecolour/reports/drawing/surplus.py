"""The surplus tables of the splitters, and how each decision changes them."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from edgecolour.model import ROOT, Edge, Settings
from edgecolour.oracle.constants import make_plan, thresholds
from edgecolour.reports.drawing.decisions import ABSENT, Effect
from edgecolour.reports.drawing.observed_run import Colours, View

_MOST_VERTICES = 6
_MOST_COLOURS = 12

#: A view's number, a vertex, a colour, and by how much the vertex's degree in it changes.
Change = tuple[int, int, int, int]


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


class Surpluses:
    """The number of edges of each colour at each vertex of each splitter, update by update."""

    def __init__(
        self, settings: Settings, start: Mapping[View, Colours], views: Mapping[View, int]
    ) -> None:
        self._views = views
        self._bounds = {view: each for view in views if (each := split_bounds(settings, view))}
        self._colours: Effect = {
            (view, ends): colour
            for view in self._bounds
            for ends, colour in start.get(view, {}).items()
        }
        self._degrees = Counter(
            (view, end, colour) for (view, ends), colour in self._colours.items() for end in ends
        )

    def tables(
        self, effects: Iterable[Effect], blamed: Sequence[Edge]
    ) -> dict[int, dict[str, Any]]:
        """Return the degrees before an update, in each splitter that it touches.

        A ``blamed`` edge gets a table in every splitter that holds it or is the first view.
        """
        touched: dict[View, list[tuple[Edge, Hashable]]] = {
            view: [(ends, None) for ends in blamed]
            for view in self._bounds
            if any(self._views[view] == 0 or (view, ends) in self._colours for ends in blamed)
        }
        for effect in effects:
            for (view, ends), colour in effect.items():
                if view in self._bounds:
                    touched.setdefault(view, []).append((ends, colour))
        return {self._views[view]: self._table(view, writes) for view, writes in touched.items()}

    def changes(self, effects: Iterable[Effect]) -> list[list[Change]]:
        """Return what each of one side's decisions in an update does to the degrees."""
        now: Effect = {}
        changes: list[list[Change]] = []
        for effect in effects:
            net: Counter[tuple[int, int, Hashable]] = Counter()
            for (view, ends), new in effect.items():
                if view in self._bounds:
                    old = now.get((view, ends), self._colours.get((view, ends), ABSENT))
                    net.update((self._views[view], end, new) for end in ends)
                    net.subtract((self._views[view], end, old) for end in ends)
            now.update(effect)
            changes.append(
                [
                    (view, end, colour, step)
                    for (view, end, colour), step in net.items()
                    if step and isinstance(colour, int)
                ]
            )
        return changes

    def advance(self, effects: Iterable[Effect]) -> None:
        """Move on to the end of an update."""
        for effect in effects:
            for (view, ends), new in effect.items():
                if view in self._bounds:
                    old = self._colours.get((view, ends), ABSENT)
                    self._colours[view, ends] = new
                    self._degrees.update((view, end, new) for end in ends)
                    self._degrees.subtract((view, end, old) for end in ends)

    def _table(self, view: View, writes: Sequence[tuple[Edge, Hashable]]) -> dict[str, Any]:
        """A wide table keeps the colours that are given, and then the fullest."""
        max_degree, t = self._bounds[view]
        rows = list(dict.fromkeys(end for ends, _ in writes for end in ends))[:_MOST_VERTICES]
        given = {colour for _, colour in writes}
        colours = sorted(
            range(1, t + 1),
            key=lambda colour: (
                colour not in given,
                -sum(self._degrees[view, row, colour] for row in rows),
            ),
        )
        if t > _MOST_COLOURS:
            colours[_MOST_COLOURS - 2 : -2] = []
        colours.sort()
        return {
            "maxDegree": max_degree,
            "t": t,
            "colours": colours,
            "rows": [[row, [self._degrees[view, row, each] for each in colours]] for row in rows],
        }
