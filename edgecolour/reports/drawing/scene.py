"""A trace as the data that the page's script draws."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import chain
from typing import Any

from edgecolour.harness.subject import Failure
from edgecolour.model import Case, Edge, edge
from edgecolour.model.wording import describe_address
from edgecolour.reports.drawing.decisions import ABSENT, Decision, Effect, Shape
from edgecolour.reports.drawing.marks import tabulate_marks
from edgecolour.reports.drawing.observed_run import View
from edgecolour.reports.drawing.replay import Trace
from edgecolour.reports.drawing.routing import route_edges
from edgecolour.reports.drawing.rows import Row, tabulate
from edgecolour.reports.drawing.selection import Selection
from edgecolour.reports.drawing.surplus import count_colours, split_bounds, surplus_table
from edgecolour.reports.insertions import Insertion
from edgecolour.reports.markdown import printable
from edgecolour.reports.phrases import Piece, colour

_LONGEST_LABEL = 9


def vertex_name(case: Case, vertex: int) -> str:
    """Return a vertex's name, fit to show. Faulty code may speak of any number."""
    return printable(case.name(vertex)) if vertex >= 0 else str(vertex)


class Scene:
    """The selected colourings, edges and decisions, laid out.

    Attributes:
        notes: Sentences that say what the page leaves out.
    """

    def __init__(
        self,
        case: Case,
        trace: Trace,
        focus: int,
        failure: Failure | None,
        ways: Sequence[Insertion] = (),
    ) -> None:
        self._ways = ways
        self._case, self._trace, self._failure = case, trace, failure
        violation = failure.blames[0].violation if failure else None
        hinted = [ends for way in ways for shape in _shapes(way) for ends in shape.edges]
        self._chosen = Selection(trace, case.settings.layer, focus, violation, hinted)
        self._views, self._numbers = self._chosen.views, self._chosen.numbers
        self.notes = list(filter(None, [self._chosen.omission]))

    def to_json(self) -> dict[str, Any]:
        """Return the scene as plain data."""
        frames = list(self._frames())
        drawing = self._drawing()
        spoken = {each["number"] for each in drawing["vertices"]} | set(_vertices_in(frames))
        return drawing | {
            "names": {str(each): vertex_name(self._case, each) for each in sorted(spoken)},
            "sides": self._trace.sides,
            "views": [self._view(view) for view in self._views],
            "frames": frames,
            "hints": list(map(self._hint, self._ways)),
            "focus": self._chosen.focus,
            "updates": len(self._case.updates),
            "failed": self._failure is not None,
            "blamed": self._failure.blames[0].side if self._failure else None,
            "offending": [
                self._numbers[each] for each in self._chosen.offending if each in self._numbers
            ],
        }

    def _drawing(self) -> dict[str, Any]:
        # networkx is slow to load, and most runs of the harness draw nothing.
        from edgecolour.reports.drawing.layout import place_vertices

        edges = list(self._numbers)
        current = self._chosen.current.union(self._chosen.core).intersection(edges)
        # The update in focus decides the layout. Other edges only place what it leaves out.
        placed = set(chain.from_iterable(current))
        shaping = [ends for ends in edges if ends in current]
        for ends in edges:
            if not placed.issuperset(ends):
                shaping.append(ends)
                placed.update(ends)
        labels = {each: _shortened(vertex_name(self._case, each)) for each in sorted(placed)}
        radius = max([13.0, *(4 + 3.7 * len(label) for label in labels.values())])
        unit = 2 * radius + (62 if len(labels) <= 12 else 42)
        unit += 8 * max(0, min(self._longest_colour(), _LONGEST_LABEL) - 2)
        places = place_vertices(shaping, set(self._chosen.core), unit)
        routes = route_edges(edges, current, places, radius)
        cut = set(chain.from_iterable(self._chosen.current.difference(edges)))
        return {
            "vertices": [
                {"number": each, "label": label, "at": _point(places[each]), "cut": each in cut}
                for each, label in labels.items()
            ],
            "edges": [
                {"ends": ends, "control": _point(route.control), "label": _point(route.label)}
                for ends, route in routes.items()
            ],
        }

    def _hint(self, way: Insertion) -> dict[str, Any]:
        # These are the failing run's colours, which a replay of unsteady code would not give.
        known = (self._failure and self._failure.before) or {}
        before: dict[Edge, Hashable] = {**known, edge(*way.fan[:2]): None}
        return {
            moment: [_colour(colours.get(ends, ABSENT)) for ends in self._numbers]
            for moment, colours in (("before", before), ("after", {**before, **way.writes}))
        } | {"shapes": [shape._asdict() for shape in _shapes(way)]}

    def _longest_colour(self) -> int:
        effects = (
            each.effect for turn in self._chosen.turns for side in turn.values() for each in side
        )
        colours = {*self._trace.start[None].values()}.union(*(each.values() for each in effects))
        return max((len(str(each)) for each in colours - {None, ABSENT}), default=0)

    def _view(self, view: View) -> dict[str, Any]:
        start = self._trace.start.get(view, {})
        lone = view is None or len(self._views) == 1
        return {
            "name": describe_address(view) if view and not lone else "the visible colouring",
            "visible": view is None,
            "start": [_colour(start.get(ends, ABSENT)) for ends in self._numbers],
        }

    def _frames(self) -> Iterator[dict[str, Any]]:
        settings, views = self._case.settings, self._views
        splits = {view: bounds for view in views if (bounds := split_bounds(settings, view))}
        colours = {view: dict(self._trace.start.get(view, {})) for view in splits}
        counts = {view: count_colours(colours[view]) for view in splits}
        copies = {view[0] for view in views if view}
        drawn = set(chain.from_iterable(self._numbers))
        for number, (turn, sides) in enumerate(
            zip(self._trace.turns, self._chosen.turns, strict=True)
        ):
            visible = {answer.copy for answer in turn.answers.values()}
            rows, difference = tabulate(sides, copies | visible)
            effects = [
                {key: value for each in side for key, value in each.effect.items()}
                for side in sides.values()
            ]
            tables = {}
            for view, bounds in splits.items():
                touched = [ends for effect in effects for each, ends in effect if each == view]
                blamed = self._chosen.offending[:1] if number == self._chosen.focus else []
                vertices = list(chain.from_iterable(blamed + touched))
                after = [_recount(counts[view], colours[view], view, each) for each in effects]
                tables[views.index(view)] = [
                    surplus_table(each, vertices, bounds) for each in (counts[view], *after)
                ]
                counts[view] = after[0]
                colours[view].update(
                    (ends, value) for (each, ends), value in effects[0].items() if each == view
                )
            yield {
                "position": turn.position,
                "subject": turn.update and self._numbers.get(edge(*turn.update[1:])),
                "rows": [self._row(row, visible) for row in rows],
                "difference": difference,
                "surplus": tables,
                "marking": tabulate_marks(turn.answers, views, drawn),
            }

    def _row(self, row: Row, visible: set[int]) -> list[dict[str, Any] | None]:
        """Return each side's cell. One cell stands for all if they are equal."""
        cells = row[:1] if row[0] == row[-1] else row
        return [each and self._cell(each, visible) for each in cells]

    def _cell(self, decision: Decision, visible: set[int]) -> dict[str, Any]:
        cell: dict[str, Any] = {
            "words": [_printable(piece) for piece in decision.words if piece],
            "effect": [
                [self._views.index(view), self._numbers[ends], _colour(value)]
                for (view, ends), value in decision.effect.items()
                if view in self._views and ends in self._numbers
            ],
        }
        if decision.view in self._views:
            cell["view"] = self._views.index(decision.view)
        if (shape := decision.shape) and decision.view:
            cell["shape"] = shape._asdict() | {"visible": decision.view[0] in visible}
        return cell


def _shapes(way: Insertion) -> list[Shape]:
    shapes = Shape("fan", "F", way.fan), Shape("path", "P", way.path)
    return [shape for shape in shapes if shape.vertices]


def _recount(
    counts: Counter[tuple[int, Hashable]], colours: dict[Edge, Hashable], view: View, effect: Effect
) -> Counter[tuple[int, Hashable]]:
    after = counts.copy()
    for (each, ends), value in effect.items():
        for end in ends if each == view else ():
            after[end, colours.get(ends, ABSENT)] -= 1
            after[end, value] += 1
    return after


def _vertices_in(frames: list[dict[str, Any]]) -> Iterator[int]:
    for frame in frames:
        for cell in filter(None, chain.from_iterable(frame["rows"])):
            for piece in cell["words"]:
                if isinstance(piece, dict) and "vertex" in piece:
                    yield piece["vertex"]
        for call in frame["marking"]["calls"] if frame["marking"] else ():
            yield from call["edge"]
        for table in chain.from_iterable(frame["surplus"].values()):
            yield from (row[0] for row in table["rows"])


def _printable(piece: Piece) -> Piece:
    if isinstance(piece, str):
        return printable(piece)
    return colour(printable(str(piece["colour"]))) if "colour" in piece else piece


def _colour(value: Hashable) -> str | bool | None:
    return False if value is ABSENT else None if value is None else printable(str(value))


def _point(place: complex) -> tuple[int, int]:
    return round(place.real), round(place.imag)


def _shortened(name: str) -> str:
    # Names that begin alike usually end differently.
    return name if len(name) <= _LONGEST_LABEL else f"{name[:5]}…{name[-3:]}"
