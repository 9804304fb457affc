"""What of a trace one page shows: which colourings, and which edges."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain

from edgecolour.model import ROOT, Edge, Violation, edge
from edgecolour.model.wording import counted
from edgecolour.reports.drawing.decisions import Decision, decide
from edgecolour.reports.drawing.neighbourhood import choose_edges
from edgecolour.reports.drawing.observed_run import View
from edgecolour.reports.drawing.replay import Trace
from edgecolour.reports.drawing.rows import Row, tabulate

_MOST_PARTS = 400
_MOST_OFFENDING = 40


class Selection:
    """The choice, made around one update. ``hinted`` are the edges of a correct insertion.

    Attributes:
        turns: Each side's decisions on each turn of the trace.
        focus: The place of that update among the turns.
        tables: Each turn's rows of decisions, and the row of the first difference.
        views: The colourings on offer, each with its number. The page opens on the first.
        current: The edges of the graph before or after that update.
        core: The edges that matter, the most important first.
        numbers: The edges that are drawn, each with its number on the page.
        omissions: Sentences that say what is not drawn.
    """

    def __init__(
        self,
        trace: Trace,
        layer: str,
        position: int,
        violation: Violation | None,
        hinted: Sequence[Edge] = (),
    ) -> None:
        self._trace, self._violation = trace, violation
        self.turns = decide(trace)
        self.focus = min(max(0, position - trace.turns[0].position), len(trace.turns) - 1)
        self.offending = [edge(*ends) for ends in violation.edges] if violation else []
        self._decisions = list(chain.from_iterable(self.turns[self.focus].values()))
        self.omissions: list[str] = []
        opening = self._opening_view()
        copies = {view[0] for view in [opening] if view}
        self.tables = [
            tabulate(sides, copies | {answer.copy for answer in turn.answers.values()})
            for turn, sides in zip(trace.turns, self.turns, strict=True)
        ]
        self.views = {view: at for at, view in enumerate(self._choose_views(layer, opening))}
        self.current = self._edges_at_focus()
        self.core = list(dict.fromkeys(chain(self._what_matters(), hinted)))
        ever = {ends for view in self.views for ends in trace.start.get(view, ())}
        ever.update(self._touched(self.turns))
        drawn = choose_edges(self.core, self.current, ever)
        self.numbers = {ends: number for number, ends in enumerate(drawn)}
        if not ever.union(self.core).issubset(drawn):
            self.omissions.append(self._describe_omission())

    def _opening_view(self) -> View:
        """Return the part at fault, or else the busiest, if that did more than colour one edge."""
        if self._violation:
            return self._violation.address
        busy = Counter(each.view for each in self._decisions if each.view)
        copies = {answer.copy for answer in self._trace.turns[self.focus].answers.values()}
        busiest = min(busy, key=lambda view: (-busy[view], view[0] not in copies), default=None)
        return busiest if busiest and busy[busiest] > 2 * len(self._trace.sides) else None

    def _choose_views(self, layer: str, opening: View) -> list[View]:
        address = self._violation.address if self._violation else None
        if ROOT not in self._trace.start:
            return [None]
        if layer not in ("hierarchy", "full"):
            # A lone part is the visible colouring, unless faulty code makes them differ.
            apart = any(each.words and each.effect and not each.view for each in self._decisions)
            return list(dict.fromkeys([address, None, ROOT])) if apart else [ROOT]
        nearest_first = sorted(range(len(self.tables)), key=lambda at: abs(at - self.focus))
        rows: Iterator[Row] = (row for at in nearest_first for row in self.tables[at][0])
        parts = list(dict.fromkeys(each.view for row in rows for each in row if each and each.view))
        if len(parts) > _MOST_PARTS:
            self.omissions.append(
                f"Of the {len(parts):,} parts that the decisions name, only the {_MOST_PARTS} "
                "nearest to this update are drawn."
            )
        return list(dict.fromkeys([opening, None, *sorted(parts[:_MOST_PARTS])]))

    def _touched(self, turns: Sequence[dict[str, list[Decision]]]) -> Iterator[Edge]:
        for decisions in chain.from_iterable(turn.values() for turn in turns):
            for decision in decisions:
                yield from (ends for view, ends in decision.effect if view in self.views)

    def _edges_at_focus(self) -> set[Edge]:
        present = set(self._trace.start[None])
        for place, turn in enumerate(self._trace.turns[: self.focus + 1]):
            if turn.update and turn.update.insert:
                present.add(edge(turn.update.u, turn.update.v))
            elif turn.update and place < self.focus:
                present.discard(edge(turn.update.u, turn.update.v))
        return present

    def _what_matters(self) -> Iterator[Edge]:
        if update := self._trace.turns[self.focus].update:
            yield edge(update.u, update.v)
        yield from self.offending[:_MOST_OFFENDING]
        for decision in self._decisions:
            if decision.shape and decision.view in self.views:
                yield from decision.shape.edges
        yield from self._touched([self.turns[self.focus]])

    def _describe_omission(self) -> str:
        position = self._trace.turns[self.focus].position
        drawn = len(self.current.intersection(self.numbers))
        if drawn == len(self.current):
            return f"Only the edges present at update {position:,} are drawn."
        return (
            f"Only a neighbourhood is drawn: {drawn:,} of the "
            f"{counted(len(self.current), 'edge')} present at update {position:,}. "
            "A dashed vertex has edges that are left out."
        )
