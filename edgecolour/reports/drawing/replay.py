"""Run a case again, and keep what each side did on the updates around one of them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from edgecolour.harness.subject import Failure, Subject
from edgecolour.model import Case, Snapshot, Update, edge
from edgecolour.reports.drawing.observed_run import (
    Answer,
    Colours,
    ObservedRun,
    View,
    changed_colours,
)

_MOST_TURNS = 600
_MOST_TURNS_AFTER = 100

#: Without events, each turn reads the whole colouring. Together they read about this many edges.
_MOST_EDGES_READ = 300_000

_CHECKS_OF_THE_COLOURS = ("properness", "palette", "invariant", "splitter_degree", "recourse")


class Turn(NamedTuple):
    """One update, or the state before the first one that is kept.

    Attributes:
        snapshots: Each side's whole state, if the run failed on reading it.
    """

    position: int
    update: Update | None
    answers: dict[str, Answer]
    snapshots: dict[str, Snapshot]


@dataclass(slots=True)
class Trace:
    """A stretch of a run.

    Attributes:
        start: Every colouring before the first update of ``turns``.
        failure: How this replay failed, if it did.
    """

    sides: tuple[str, ...]
    start: dict[View, Colours]
    turns: list[Turn] = field(default_factory=list)
    failure: Failure | None = None


def replay(
    case: Case, subject: Subject, focus: int, end: int, beat: Callable[[int], None]
) -> Trace:
    """Run the first ``end`` updates, and return the stretch around update ``focus``."""
    observed = ObservedRun(case, subject)
    session, sides = observed.session, observed.sides
    turns = _MOST_TURNS
    if not observed.has_events:
        edges = sum(1 if update.insert else -1 for update in case.updates[:focus])
        turns = max(2, min(turns, _MOST_EDGES_READ // max(1, edges)))
    last = min(end, max(turns, focus + turns * _MOST_TURNS_AFTER // _MOST_TURNS))
    first = max(0, last - turns)
    session.foresee(case.updates[:first])
    for done, update in enumerate(case.updates[:first]):
        if session.over:
            break
        beat(done)
        session.apply(update)
    if session.over:
        trace = unreplayed(case, focus, sides)
        trace.failure = session.finish().failure
        return trace
    trace = Trace(sides, observed.watch(first), [Turn(first, None, {}, {})])
    for position in range(first + 1, last + 1):
        if session.over:
            break
        beat(position - 1)
        update = case.updates[position - 1]
        trace.turns.append(Turn(position, update, observed.apply(update), {}))
    trace.failure = session.finish().failure
    if trace.failure:
        trace.turns[-1].snapshots.update(observed.snapshots)
    return trace


def unreplayed(case: Case, focus: int, sides: tuple[str, ...]) -> Trace:
    """Return what the case alone tells of the graph before an update."""
    first = max(0, focus - 1)
    colours: Colours = {edge(u, v): None if first else colour for u, v, colour in case.planted}
    for insert, u, v in case.updates[:first]:
        if insert:
            colours[edge(u, v)] = None
        else:
            del colours[edge(u, v)]
    return Trace(sides, {None: colours}, [Turn(first, None, {}, {})])


def recorded(case: Case, failure: Failure, sides: tuple[str, ...]) -> Trace | None:
    """Return the colours that the failing run kept, if they are those that the check judged."""
    if len(sides) > 1 or not failure.after or failure.check not in _CHECKS_OF_THE_COLOURS:
        return None
    focus, before, after = failure.position, failure.before, failure.after
    if before is None:
        present = unreplayed(case, focus + 1, sides).start[None]
        return Trace(sides, {None: {**present, **after}}, [Turn(focus, None, {}, {})])
    update = case.updates[focus - 1]
    answer = Answer(changed_colours(before, after, update))
    turns = [Turn(focus - 1, None, {}, {}), Turn(focus, update, {sides[0]: answer}, {})]
    return Trace(sides, {None: dict(before)}, turns)
