"""A trace as the data that the page's script draws."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import chain
from typing import Any

from edgecolour.harness.subject import Failure
from edgecolour.model import Case, Edge, edge
from edgecolour.model.wording import describe_address
from edgecolour.reports.drawing.decisions import ABSENT, Decision, Effect, Shape
from edgecolour.reports.drawing.labels import shortened, spacing, vertex_name
from edgecolour.reports.drawing.marks import tabulate_marks
from edgecolour.reports.drawing.observed_run import View
from edgecolour.reports.drawing.replay import Trace
from edgecolour.reports.drawing.routing import route_edges
from edgecolour.reports.drawing.rows import Row
from edgecolour.reports.drawing.selection import Selection
from edgecolour.reports.drawing.surplus import Change, Surpluses
from edgecolour.reports.insertions import Insertion
from edgecolour.reports.markdown import printable
from edgecolour.reports.phrases import Piece, colour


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
        self.notes = list(self._chosen.omissions)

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
        labels = {each: shortened(vertex_name(self._case, each)) for each in sorted(placed)}
        radius, unit = spacing(labels.values(), self._longest_colour())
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
            "start": {
                at: _colour(start[ends]) for ends, at in self._numbers.items() if ends in start
            },
        }

    def _frames(self) -> Iterator[dict[str, Any]]:
        chosen = self._chosen
        surpluses = Surpluses(self._case.settings, self._trace.start, self._views)
        drawn = set(chain.from_iterable(self._numbers))
        for number, turn in enumerate(self._trace.turns):
            rows, difference = chosen.tables[number]
            visible = {answer.copy for answer in turn.answers.values()}
            effects: list[list[Effect]] = [
                [each.effect if each else {} for each in side] for side in zip(*rows, strict=True)
            ]
            blamed = chosen.offending[:1] if number == chosen.focus else []
            tables = surpluses.tables(chain.from_iterable(effects), blamed)
            changes = zip(*map(surpluses.changes, effects), strict=True)
            yield {
                "position": turn.position,
                "subject": turn.update and self._numbers.get(edge(*turn.update[1:])),
                "rows": [self._row(*each, visible) for each in zip(rows, changes, strict=True)],
                "difference": difference,
                "surplus": tables,
                "marking": tabulate_marks(turn.answers, self._views, drawn),
            }
            surpluses.advance(effects[0] if effects else ())

    def _row(
        self, row: Row, changes: Sequence[list[Change]], visible: set[int]
    ) -> list[dict[str, Any] | None]:
        """Return each side's cell. One cell stands for all if they are equal."""
        cells = list(zip(row, changes, strict=True))
        cells = cells[:1] if cells[0] == cells[-1] else cells
        return [each and self._cell(each, degrees, visible) for each, degrees in cells]

    def _cell(self, decision: Decision, degrees: list[Change], visible: set[int]) -> dict[str, Any]:
        cell: dict[str, Any] = {
            "words": [_printable(piece) for piece in decision.words if piece],
            "effect": [
                [self._views[view], self._numbers[ends], _colour(value)]
                for (view, ends), value in decision.effect.items()
                if view in self._views and ends in self._numbers
            ],
        }
        if degrees:
            cell["degrees"] = degrees
        if decision.view in self._views:
            cell["view"] = self._views[decision.view]
        elif decision.view and len(self._views) > 1:
            cell["undrawn"] = True
        if (shape := decision.shape) and decision.view:
            cell["shape"] = shape._asdict() | {"visible": decision.view[0] in visible}
        return cell


def _shapes(way: Insertion) -> list[Shape]:
    shapes = Shape("fan", "F", way.fan), Shape("path", "P", way.path)
    return [shape for shape in shapes if shape.vertices]


def _vertices_in(frames: list[dict[str, Any]]) -> Iterator[int]:
    for frame in frames:
        for cell in filter(None, chain.from_iterable(frame["rows"])):
            for piece in cell["words"]:
                if isinstance(piece, dict) and "vertex" in piece:
                    yield piece["vertex"]
        for call in frame["marking"]["calls"] if frame["marking"] else ():
            yield from call["edge"]
        for table in frame["surplus"].values():
            yield from (row[0] for row in table["rows"])


def _printable(piece: Piece) -> Piece:
    if isinstance(piece, str):
        return printable(piece)
    return colour(printable(str(piece["colour"]))) if "colour" in piece else piece


def _colour(value: Hashable) -> str | bool | None:
    return False if value is ABSENT else None if value is None else printable(str(value))


def _point(place: complex) -> tuple[int, int]:
    return round(place.real), round(place.imag)
