"""What of a trace one page shows: which colourings, and which edges."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain

from edgecolour.formats.networks.reading import counted
from edgecolour.model import ROOT, Edge, Violation, edge
from edgecolour.reports.drawing.decisions import Decision, decide
from edgecolour.reports.drawing.neighbourhood import choose_edges
from edgecolour.reports.drawing.observed_run import View
from edgecolour.reports.drawing.replay import Trace
from edgecolour.reports.drawing.rows import MOST_ROWS

_MOST_VIEWS = 12
_MOST_OFFENDING = 40


class Selection:
    """The choice, made around one update. ``hinted`` are the edges of a correct insertion.

    Attributes:
        turns: Each side's decisions on each turn of the trace.
        focus: The place of that update among the turns.
        views: The colourings on offer. The page opens on the first.
        current: The edges of the graph before or after that update.
        core: The edges that matter, the most important first.
        numbers: The edges that are drawn, each with its number on the page.
        omission: A sentence that says what is not drawn, or nothing.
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
        self.views = self._choose_views(layer)
        self.current = self._edges_at_focus()
        self.core = list(dict.fromkeys(chain(self._what_matters(), hinted)))
        ever = {ends for view in self.views for ends in trace.start.get(view, ())}
        ever.update(self._touched(self.turns))
        drawn = choose_edges(self.core, self.current, ever)
        self.numbers = {ends: number for number, ends in enumerate(drawn)}
        self.omission = "" if ever.union(self.core).issubset(drawn) else self._describe_omission()

    def _choose_views(self, layer: str) -> list[View]:
        address = self._violation.address if self._violation else None
        if ROOT not in self._trace.start:
            return [None]
        if layer not in ("hierarchy", "full"):
            # A lone part is the visible colouring, unless faulty code makes them differ.
            apart = any(each.words and each.effect and not each.view for each in self._decisions)
            return list(dict.fromkeys([address, None, ROOT])) if apart else [ROOT]
        few = max(map(len, self.turns[self.focus].values())) <= MOST_ROWS
        busy = Counter(each.view for each in self._decisions if each.view)
        copies = {answer.copy for answer in self._trace.turns[self.focus].answers.values()}
        ranked = sorted(busy, key=lambda view: (-busy[view], view[0] not in copies))
        copies.update(view[0] for view in (address, *ranked[:1]) if view)
        parts = [view for view in ranked if few or view[0] in copies][:_MOST_VIEWS]
        # A passing update opens on the busiest part, if that did more than colour one edge.
        eventful = parts and busy[parts[0]] > 2 * len(self._trace.sides) and not self._violation
        return list(dict.fromkeys([parts[0] if eventful else address, None, *sorted(parts)]))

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
