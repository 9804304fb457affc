"""The oracle of one run."""

import re
from collections.abc import Iterable, Sequence

from edgecolour.model import (
    CHECKS,
    PLANTABLE,
    Address,
    Edge,
    InputError,
    Outcome,
    OutsideHypothesis,
    Planted,
    Settings,
    Snapshot,
    Tally,
    Update,
    Violation,
    edge,
)
from edgecolour.oracle.audit import audit_history, audit_state
from edgecolour.oracle.colourings import malformed
from edgecolour.oracle.findings import Findings, name
from edgecolour.oracle.graph import CurrentGraph
from edgecolour.oracle.parts import Parts
from edgecolour.oracle.scheduler import Schedule
from edgecolour.oracle.stops import check_stop
from edgecolour.oracle.visible import Visible

_SPLITS = ("properness", "palette", "invariant", "splitter_degree")

#: The statement that each layer implements, and the checks that apply to it.
_LAYERS = {
    "colourer": ("thm:colAlg", ("properness", "palette", "chain")),
    "two-splitter": ("sct:discussTsplits", _SPLITS),
    "splitter": ("thm:tsplit", _SPLITS),
    "hierarchy": ("sct:combined", (*_SPLITS, "chain")),
    "full": ("thm:FullColour", (*_SPLITS, "chain")),
}

#: What reading a value of the wrong shape raises.
_UNREADABLE = (AttributeError, LookupError, StopIteration, TypeError, ValueError)


class IllegalStart(InputError):
    """A planted colouring that fails one of the checks."""

    check: str


class Oracle:
    """Judges what an engine reports, against its own copy of the graph.

    Each method returns the first violation of each broken rule, most basic check first.
    After a violation the attributes show the faulty state, and later verdicts mean little.

    Attributes:
        tally: The evaluations of each check. One call is one evaluation.
        colours: The visible colouring.
        parts: The colours in each part that has an edge.

    Raises:
        InputError: If the start state is illegal.
    """

    def __init__(self, settings: Settings, planted: Sequence[Planted] = ()) -> None:
        self._settings = settings
        self._theorem, self._checks = _LAYERS[settings.layer]
        self._graph = CurrentGraph(settings)
        self._schedule = Schedule(settings)
        self._parts = Parts(self._schedule)
        self._visible = Visible(settings)
        self.tally = {check: Tally() for check in CHECKS if check not in ("agreement", "cost")}
        self.colours: dict[Edge, int] = self._visible.colours
        self.parts: dict[Address, dict[Edge, int]] = self._parts.contents
        if planted:
            self._plant(planted)

    @property
    def size(self) -> int:
        """The number of edges over all parts."""
        return self._parts.size

    def observe(self, update: Update, outcome: Outcome) -> list[Violation]:
        """Apply an update, and check what it changed.

        Raises:
            UpdateError: If the update itself is illegal. Nothing is changed then.
        """
        was_visible = self._schedule.visible(self._graph.max_degree)
        self._graph.apply(update)
        findings = Findings(self._theorem)
        try:
            self._observe(update, outcome, was_visible, findings)
        except _UNREADABLE as error:
            malformed(findings, "outcome", repr(error))
        return self._count(findings, self._checks)

    def audit(self, snapshot: Snapshot) -> list[Violation]:
        """Check a whole state from scratch, and that it is what the events described."""
        findings = Findings(self._theorem)
        try:
            audit_state(snapshot, self._settings, self._graph, self._schedule, findings)
            # A state that is wrong in itself says more than its difference from the events.
            if not findings.violations():
                audit_history(snapshot, self.colours, self.parts, findings)
        except _UNREADABLE as error:
            malformed(findings, "snapshot", repr(error))
        return self._count(findings, [check for check in self._checks if check != "chain"])

    def judge_stop(self, update: Update, stop: OutsideHypothesis) -> list[Violation]:
        """Check that an engine may give up on an update. The update is not applied."""
        findings = Findings(self._theorem)
        check_stop(stop, update, self._settings, self._graph, self._schedule, findings)
        return self._count(findings, findings.live)

    def _observe(
        self, update: Update, outcome: Outcome, was_visible: int, findings: Findings
    ) -> None:
        graph, schedule = self._graph, self._schedule
        subject = edge(update.u, update.v)
        copy = schedule.visible(graph.max_degree)
        due = schedule.deliveries(update, graph, self.parts)
        self._visible.erase(subject)
        repeated = [
            pair for pair, new in outcome.changes.items() if self.colours.get(pair, ()) == new
        ]
        self._visible.write(outcome.changes, graph, findings)
        touched = self._parts.apply(outcome.operations, copy, findings)
        pairs = graph.edges if copy != was_visible else touched.union(outcome.changes, (subject,))
        self._visible.check(pairs, graph, schedule.plan(copy), copy, self.parts, findings)
        made = [(each[0][0], *each[1:4]) for each in outcome.operations if not each[0][1]]
        schedule.check_deliveries(due, made, graph, findings)
        schedule.check_index(outcome.copy, graph, findings)
        if repeated and not findings.violations():
            findings.add(
                "properness",
                "unchanged",
                f"The edge {name(repeated[0])} is reported as changed, but kept its colour.",
                "An outcome lists only the edges that are new or have a new colour.",
                f"But {name(repeated[0])} had colour {self.colours[repeated[0]]} already.",
                edges=repeated,
            )

    def _plant(self, planted: Sequence[Planted]) -> None:
        if self._settings.layer not in PLANTABLE:
            raise InputError(f"the {self._settings.layer} layer takes no planted edges")
        try:
            for u, v, _ in planted:
                self._graph.apply(Update(True, u, v))
        except InputError as error:
            raise InputError(f"illegal start state: {error}") from None
        colours = {edge(u, v): colour for u, v, colour in planted}
        findings = Findings(self._theorem)
        self._parts.plant(colours, findings)
        for violation in findings.violations():
            refusal = IllegalStart(
                "illegal start state: " + re.sub(r"<(\d+)>", r"\1", violation.message)
            )
            refusal.check = violation.check
            raise refusal
        self._visible.write(colours, self._graph, findings)

    def _count(self, findings: Findings, checks: Iterable[str]) -> list[Violation]:
        violations = findings.violations()
        violated = {violation.check for violation in violations}
        for check in violated.union(checks):
            if check in violated:
                self.tally[check].violated += 1
            elif check in findings.live:
                self.tally[check].checked += 1
            else:
                self.tally[check].vacuous += 1
        return violations
