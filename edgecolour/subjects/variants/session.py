"""One run of a variant under its monitor, with the paper's rule beside it for comparison."""

import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import redirect_stdout
from typing import Any

from edgecolour import reference
from edgecolour.harness.crashes import crash, hang
from edgecolour.harness.session_events import Answered, Listener, Stopped, WatchBegan
from edgecolour.harness.subject import Blame, Failure, Result, Session
from edgecolour.harness.watchdog import BudgetExceeded, within
from edgecolour.model import (
    ROOT,
    Address,
    Edge,
    Outcome,
    OutsideHypothesis,
    Planted,
    Settings,
    Tally,
    Update,
    Violation,
    edge,
    perform,
)
from edgecolour.model.measure import Measure
from edgecolour.model.wording import describe_outcome
from edgecolour.oracle import Oracle
from edgecolour.paper.monitor.variants import StatementBroken, VariantMonitor
from edgecolour.subjects.variants.comparison import measurements
from edgecolour.subjects.variants.loading import VariedReference

SIDE = "variant"

#: The time limit grows by one ``patience`` for this many edges, and more with marking.
_EDGES_PER_PATIENCE = 2000
_MARKING_SLOWDOWN = 20


class VariantRun(Session):
    """The reference with a variant's procedures. Nothing here has to agree with anything.

    Args:
        statements: The labels of the statements that depend on what is replaced.
        patience: The time limit of an update on a small graph, in processor seconds.
        compared: Whether the paper's rule takes the same updates.
    """

    def __init__(
        self,
        settings: Settings,
        planted: Sequence[Planted],
        varied: VariedReference,
        statements: Sequence[str],
        patience: float,
        compared: bool,
    ) -> None:
        # The oracle refuses an illegal start state. Its other rules include our tie-breaks.
        Oracle(settings, planted)
        self._varied, self._statements = varied, statements
        self._patience = patience * (_MARKING_SLOWDOWN if settings.marking else 1)
        self._marking = settings.marking
        self._monitor = VariantMonitor(settings, varied.package)
        self._calls: Counter[str] = Counter()
        self._measures: dict[str, Measure] = defaultdict(Measure)
        self._colours = {edge(u, v): colour for u, v, colour in planted}
        self._parts: dict[Address, dict[Edge, int]] = {ROOT: dict(self._colours)}
        self._copy = self._updates = 0
        self._effort = len(planted)
        self._listener: Listener | None = None
        self._failure: Failure | None = None
        self._outside: str | None = None
        self._paper = reference.build(settings, planted) if compared else None
        self._engine = self.call(lambda: varied.package.build(settings, planted, self._monitor))

    @property
    def over(self) -> bool:
        """Whether the run has failed, or has left the paper's hypotheses."""
        return self._failure is not None or self._outside is not None

    @property
    def effort(self) -> int:
        """The work done so far."""
        return self._effort

    @property
    def colours(self) -> Mapping[Edge, int]:
        """The visible colouring."""
        return self._colours

    @property
    def split(self) -> Mapping[Edge, int]:
        """The colours of the topmost visible part."""
        return self._parts.get((self._copy, ()), {})

    def watch(self, listener: Listener) -> None:
        """Tell a listener of each answer from now on."""
        self._listener = listener
        listener(WatchBegan(self._parts))

    def call(self, procedure: Callable[[], Any]) -> Any:
        """Run part of the varied reference. Return its answer, or ``None`` if it gave none."""
        self._varied.monitor, self._varied.calls = self._monitor, self._calls
        seconds = self._patience * (1 + len(self._colours) / _EDGES_PER_PATIENCE)
        answer, faults = None, list[Violation]()
        try:
            # What a variant prints must not get into a summary in JSON.
            with redirect_stdout(sys.stderr):
                answer = within(seconds, procedure)
        except OutsideHypothesis as stop:
            answer = stop
        except StatementBroken:
            pass
        except BudgetExceeded:
            faults.append(hang(seconds))
        except (Exception, SystemExit) as error:
            faults.append(crash(error))
        if faults := [*self._monitor.violations, *faults]:
            values = {SIDE: describe_outcome(answer)} if isinstance(answer, Outcome) else {}
            blames = tuple(Blame(SIDE, each) for each in faults)
            self._failure = Failure(self._updates, blames, values)
        return answer

    def apply(self, update: Update) -> None:
        """Apply one update, and check it."""
        self._updates += 1
        answer = self.call(lambda: perform(self._engine, update))
        if isinstance(answer, OutsideHypothesis):
            self._outside = None if self._failure else answer.reason
            if self._listener:
                self._listener(Stopped(SIDE, answer))
        elif isinstance(answer, Outcome):
            self._follow(update, answer)
            if self._listener:
                self._listener(Answered(SIDE, answer, self._engine.markings()))
        if not self._failure:
            self._compare(update, answer)

    def _follow(self, update: Update, outcome: Outcome) -> None:
        self._copy = outcome.copy
        self._effort += 2 + len(outcome.operations) + (100 if self._marking else 0)
        self._colours.pop(edge(update.u, update.v), None)
        self._colours.update(outcome.changes)
        for operation in outcome.operations:
            part = self._parts.setdefault(operation.address, {})
            part.pop(edge(operation.u, operation.v), None)
            part.update(operation.writes)

    def _compare(self, update: Update, answer: Outcome | OutsideHypothesis) -> None:
        """Measure both sides, until either leaves the hypotheses."""
        if self._paper is None:
            return
        theirs: Outcome | OutsideHypothesis
        try:
            theirs = perform(self._paper, update)
        except OutsideHypothesis as stop:
            theirs = stop
        sides = {SIDE: (self._engine, answer), "paper": (self._paper, theirs)}
        if isinstance(answer, OutsideHypothesis) or isinstance(theirs, OutsideHypothesis):
            self._paper = None
        for side, (engine, outcome) in sides.items():
            if self._paper is None:
                stopped = isinstance(outcome, OutsideHypothesis)
                self._measures[f"{side} left_hypothesis"].note(int(stopped))
            elif isinstance(outcome, Outcome):
                for name, value in measurements(engine, outcome):
                    self._measures[f"{side} {name}"].note(value)

    def state(self) -> Hashable:
        """Return everything that decides what the engine does next."""
        state: Hashable = self._engine.state()
        return state

    def finish(self) -> Result:
        """End the run."""
        statements = {
            label: tally
            for label, tally in self._monitor.tally.items()
            if label in self._statements or tally.violated
        }
        checks = {"statement": Tally()}
        for tally in statements.values():
            checks["statement"].add(tally)
        if self._failure and self._failure.check != "statement":
            checks[self._failure.check] = Tally(violated=1)
        calls = {f"calls {name}": Measure(1, count, count) for name, count in self._calls.items()}
        return Result(
            updates=self._updates,
            effort=self._effort,
            checks=checks,
            statements=statements,
            probes=self._monitor.probes,
            failure=self._failure,
            outside=self._outside,
            colours=dict(self._colours),
            measures={**self._measures, **calls},
        )
