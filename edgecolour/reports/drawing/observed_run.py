"""A run, with what each side answers to each update."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

from edgecolour import reference
from edgecolour.harness.subject import Subject
from edgecolour.model import (
    ROOT,
    Address,
    Case,
    Edge,
    Operation,
    Outcome,
    OutsideHypothesis,
    Snapshot,
    Update,
    edge,
)
from edgecolour.model.structures import Marking
from edgecolour.subjects.blackbox.session import SIDE
from edgecolour.subjects.blackbox.subject import BlackBox
from edgecolour.subjects.lockstep.session import SIDES, Lockstep

#: One colouring of the run: a part's, or ``None`` for the visible one.
View = Address | None

#: An edge that is present without a colour has ``None``.
Colours = dict[Edge, Hashable]


class Answer(NamedTuple):
    """What one side did on one update.

    Attributes:
        remark: Why it gave no answer, if it gave none.
        markings: Its runs of the marking scheme.
    """

    changes: Mapping[Edge, Hashable]
    operations: tuple[Operation, ...] = ()
    copy: int = 0
    remark: str = ""
    markings: tuple[Marking, ...] = ()


NO_ANSWER = Answer({}, remark="Gives no answer")


def sides_of(subject: Subject, case: Case) -> tuple[str, ...]:
    """Return the names of the implementations that a subject runs."""
    if isinstance(subject, BlackBox):
        return ("reference", SIDE) if subject.terms.lockstep else (SIDE,)
    return SIDES if case.settings.reference else (SIDE,)


class ObservedRun:
    """A session, and the means to see into it.

    Attributes:
        snapshots: Those that the run took since the latest update began. Taking our own
            would show a state that the failing check may never have seen.
    """

    def __init__(self, case: Case, subject: Subject) -> None:
        self.session = subject.start(case.settings, case.planted)
        self.snapshots: dict[str, Snapshot] = {}
        self._twin = None
        if isinstance(self.session, Lockstep):
            for side, engine in self.session.engines.items():
                self.session.engines[side] = _Spy(engine, side, self.snapshots)
        elif "reference" in sides_of(subject, case):
            self._twin = reference.build(case.settings)

    def state(self) -> dict[View, Colours]:
        """Return a copy of every colouring that can be seen."""
        state: dict[View, Colours] = {None: dict(self.session.colours)}
        if isinstance(self.session, Lockstep):
            state[ROOT] = {}
            state.update((view, dict(part)) for view, part in self.session.oracle.parts.items())
        return state

    def skip(self, update: Update) -> None:
        """Apply an update. Unlike :meth:`apply`, this reads no black box's colours."""
        self.session.apply(update)
        self._ask_twin(update)

    def apply(self, update: Update) -> dict[str, Answer]:
        """Apply an update, and return what each side did."""
        session = self.session
        self.snapshots.clear()
        if isinstance(session, Lockstep):
            session.apply(update)
            answers = {side: _answer(session.answers.get(side)) for side in SIDES}
            if isinstance(session.answers.get("reference"), Outcome):
                markings = session.engines["reference"].markings()
                answers["reference"] = answers["reference"]._replace(markings=markings)
            return answers
        before = dict(session.colours)
        session.apply(update)
        after = dict(session.colours)
        answers = self._ask_twin(update)
        # Every update adds or removes an edge, so this is a crash or a colouring left as it was.
        if before == after and session.over:
            failure = session.finish().failure
            if failure is None or failure.check in ("crash", "budget"):
                return answers | {SIDE: NO_ANSWER}
        before.pop(edge(update.u, update.v), None)
        changed = (ends for ends in {*before, *after} if before.get(ends) != after.get(ends))
        return answers | {SIDE: Answer({ends: after.get(ends) for ends in changed})}

    def _ask_twin(self, update: Update) -> dict[str, Answer]:
        if self._twin is None:
            return {}
        try:
            outcome = (self._twin.insert if update.insert else self._twin.delete)(*update[1:])
        except OutsideHypothesis as stop:
            return {"reference": _answer(stop)}
        # A black box shows only its colours, so only those can be compared.
        return {"reference": Answer(outcome.changes)}


def _answer(answer: object) -> Answer:
    if isinstance(answer, Outcome):
        return Answer(dict(answer.changes), tuple(answer.operations), answer.copy)
    if isinstance(answer, OutsideHypothesis):
        return Answer({}, remark=f"Stops, {answer}")
    return NO_ANSWER


class _Spy:
    def __init__(self, engine: Any, side: str, snapshots: dict[str, Snapshot]) -> None:
        self._engine, self._side, self._snapshots = engine, side, snapshots

    def __getattr__(self, name: str) -> Any:
        return getattr(self._engine, name)

    def snapshot(self) -> Snapshot:
        self._snapshots[self._side] = self._engine.snapshot()
        return self._snapshots[self._side]
