"""Run a case again, and keep what each side did on the updates around one of them."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from edgecolour.harness.lockstep import SIDES, Lockstep
from edgecolour.harness.session import Failure, Rig, Session
from edgecolour.model import (
    ROOT,
    Address,
    Case,
    Edge,
    Operation,
    Outcome,
    Snapshot,
    Update,
    edge,
)

#: One colouring of the run: a part's, or ``None`` for the visible one.
View = Address | None

#: An edge that is present without a colour has ``None``.
Colours = dict[Edge, Hashable]

#: The only side of a run that shows its colours and nothing else.
BLACK_BOX = "the code under test"

_MOST_TURNS = 600
_MOST_TURNS_AFTER = 100


class Answer(NamedTuple):
    """What one side did on one update.

    Attributes:
        remark: Why it gave no answer, if it gave none.
    """

    changes: Mapping[Edge, Hashable]
    operations: tuple[Operation, ...] = ()
    copy: int = 0
    remark: str = ""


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


def replay(case: Case, rig: Rig, focus: int, end: int, beat: Callable[[int], None]) -> Trace:
    """Run the first ``end`` updates, and return the stretch around update ``focus``."""
    first, last = _window(focus, end)
    session = rig.start(case.settings, case.planted)
    for done, update in enumerate(case.updates[:first]):
        if session.over:
            break
        beat(done)
        session.apply(update)
    sides = SIDES if isinstance(session, Lockstep) else (BLACK_BOX,)
    if session.over:
        trace = unreplayed(case, focus, sides)
        trace.failure = session.finish().failure
        return trace
    trace = Trace(sides, _state(session), [Turn(first, None, {}, {})])
    read = _watch_snapshots(session)
    for position in range(first + 1, last + 1):
        if session.over:
            break
        beat(position - 1)
        read.clear()
        update = case.updates[position - 1]
        trace.turns.append(Turn(position, update, answers_to(session, update), {}))
    trace.failure = session.finish().failure
    if trace.failure:
        trace.turns[-1].snapshots.update(read)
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


def _window(focus: int, end: int) -> tuple[int, int]:
    last = min(end, max(_MOST_TURNS, focus + _MOST_TURNS_AFTER))
    return max(0, last - _MOST_TURNS), last


def _state(session: Session) -> dict[View, Colours]:
    state: dict[View, Colours] = {None: dict(session.colours)}
    if isinstance(session, Lockstep):
        state[ROOT] = {}
        state.update((address, dict(part)) for address, part in session.oracle.parts.items())
    return state


def answers_to(session: Session, update: Update) -> dict[str, Answer]:
    """Apply an update, and return what each side did."""
    if isinstance(session, Lockstep):
        session.apply(update)
        return {side: _answer(session.answers.get(side)) for side in SIDES}
    before = dict(session.colours)
    session.apply(update)
    after = session.colours
    before.pop(edge(update.u, update.v), None)
    changes = {pair: after.get(pair) for pair in sorted({*before, *after})}
    return {BLACK_BOX: Answer({pair: c for pair, c in changes.items() if before.get(pair) != c})}


def _answer(answer: object) -> Answer:
    if isinstance(answer, Outcome):
        return Answer(dict(answer.changes), tuple(answer.operations), answer.copy)
    if isinstance(answer, Exception):
        return Answer({}, remark=f"Stops, {answer}")
    return Answer({}, remark="Gives no answer")


def _watch_snapshots(session: Session) -> dict[str, Snapshot]:
    """Return a mapping that gets each snapshot that the run takes.

    Taking our own would show a state that the failing check may never have seen.
    """
    read: dict[str, Snapshot] = {}
    if isinstance(session, Lockstep):
        for side, engine in session.engines.items():
            session.engines[side] = _Watched(engine, side, read)
    return read


class _Watched:
    def __init__(self, engine: Any, side: str, read: dict[str, Snapshot]) -> None:
        self._engine, self._side, self._read = engine, side, read

    def __getattr__(self, name: str) -> Any:
        return getattr(self._engine, name)

    def snapshot(self) -> Snapshot:
        self._read[self._side] = self._engine.snapshot()
        return self._read[self._side]
