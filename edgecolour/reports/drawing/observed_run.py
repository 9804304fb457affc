"""A run, with what each side answers to each update."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from edgecolour import reference
from edgecolour.harness.session_events import Answered, Audited, Event, Stopped, WatchBegan
from edgecolour.harness.subject import Subject, Watchable
from edgecolour.model import (
    ROOT,
    Address,
    Case,
    Edge,
    Engine,
    Operation,
    OutsideHypothesis,
    Snapshot,
    Update,
    edge,
    perform,
)
from edgecolour.model.structures import Marking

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


class ObservedRun:
    """A session, followed by its events, or by its colours if it has no events.

    Attributes:
        has_events: Whether it has. If not, each observed update reads the whole colouring.
        snapshots: Those that the run took since the latest update began. Taking our own
            would show a state that the failing check may never have seen.
    """

    def __init__(self, case: Case, subject: Subject) -> None:
        self.session = subject.after(case.earlier).start(case.settings, case.planted)
        self.sides = subject.describe(case.settings).sides
        self.has_events = isinstance(self.session, Watchable)
        self.snapshots: dict[str, Snapshot] = {}
        self._case = case
        self._state: dict[View, Colours] = {}
        self._answers: dict[str, Answer] = {}
        self._twin: Engine | None = None

    def watch(self, done: int = 0) -> dict[View, Colours]:
        """Begin to observe after ``done`` updates. Return a copy of every colouring on show."""
        self._state = {None: dict(self.session.colours)}
        if isinstance(self.session, Watchable):
            self.session.watch(self._hear)
        elif "reference" in self.sides:
            self._twin = reference.build(self._case.settings)
            for update in self._case.updates[:done]:
                self._ask_twin(update)
        return self._state

    def apply(self, update: Update) -> dict[str, Answer]:
        """Apply an update, and return what each side did."""
        self.snapshots.clear()
        self._answers = dict.fromkeys(self.sides, NO_ANSWER)
        if self.has_events:
            self.session.apply(update)
        else:
            self._compare_colours(update)
            self._ask_twin(update)
        return self._answers

    def _hear(self, event: Event) -> None:
        match event:
            case WatchBegan(parts):
                self._state[ROOT] = {}
                self._state.update((view, dict(part)) for view, part in parts.items())
            case Answered(side, (changes, operations, copy), markings):
                self._answers[side] = Answer(dict(changes), tuple(operations), copy, "", markings)
            case Stopped(side, reason):
                self._answers[side] = Answer({}, remark=f"Stops, {reason}")
            case Audited(side, snapshot):
                self.snapshots[side] = snapshot

    def _compare_colours(self, update: Update) -> None:
        session = self.session
        before = dict(session.colours)
        session.apply(update)
        after = dict(session.colours)
        # Every update adds or removes an edge, so this is a crash or a colouring left as it was.
        if before == after and session.over:
            failure = session.finish().failure
            if failure is None or failure.check in ("crash", "budget"):
                return
        self._answers[self.sides[-1]] = Answer(changed_colours(before, after, update))

    def _ask_twin(self, update: Update) -> None:
        if self._twin is None:
            return
        try:
            outcome = perform(self._twin, update)
        except OutsideHypothesis as stop:
            self._hear(Stopped("reference", stop))
        else:
            # The other side shows only its colours, so only those can be compared.
            self._answers["reference"] = Answer(outcome.changes)


def changed_colours(
    before: Mapping[Edge, Hashable], after: Mapping[Edge, Hashable], update: Update
) -> Colours:
    """Return the colours that an update gave or took. An edge that it removed is not among them."""
    subject = edge(update.u, update.v)
    changed = {
        ends: after.get(ends) for ends in {*before, *after} if before.get(ends) != after.get(ends)
    }
    changed.pop(subject, None)
    return changed | ({subject: after[subject]} if subject in after else {})
