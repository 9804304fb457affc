"""The reference and fast, update by update, under the oracle."""

import copy
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from types import ModuleType
from typing import Any

from edgecolour.harness.crashes import crash, hang
from edgecolour.harness.session_events import Answered, Audited, Listener, Stopped, WatchBegan
from edgecolour.harness.subject import Blame, Failure, Result, Session
from edgecolour.harness.watchdog import BudgetExceeded, within
from edgecolour.model import (
    Edge,
    Outcome,
    OutsideHypothesis,
    Planted,
    Settings,
    Tally,
    Update,
    Violation,
    Work,
)
from edgecolour.model.structures import Marking
from edgecolour.model.wording import describe_outcome
from edgecolour.oracle import Oracle
from edgecolour.subjects.lockstep.agreement import (
    compare_markings,
    compare_outcomes,
    compare_snapshots,
    compare_splitters,
    compare_structures,
    malformed,
)
from edgecolour.subjects.lockstep.costs import Costs
from edgecolour.subjects.lockstep.reference_definitions import DefinitionMonitor
from edgecolour.subjects.lockstep.slowness import copies

SIDES = ("reference", "fast")

#: Each update pays for auditing this many edges. So a state up to this size is audited
#: after every update, and a larger one at intervals.
_AUDITED_EDGES_PER_UPDATE = 32

#: A snapshot also walks the vertices, and this many cost about as much as one edge.
_VERTICES_PER_EDGE = 32

#: The splitters' structures are several times the size of a snapshot. They are compared at one
#: audit in this many, and at the end.
_AUDITS_PER_SPLITTER_COMPARISON = 8

#: The work budget grows by one ``patience`` for this many edges in the state.
_EDGES_PER_PATIENCE = 2000

#: Marking recomputes most sets of a small graph for each edge that a chain shifts.
_MARKING_SLOWDOWN = 20


class Lockstep(Session):
    """One run of both implementations.

    While they agree, the oracle's verdict on one is its verdict on both. When they
    differ, a copy of the oracle judges each, to say which is wrong.
    """

    def __init__(
        self,
        settings: Settings,
        planted: Sequence[Planted],
        packages: tuple[ModuleType, ModuleType],
        patience: float,
        costs: Costs,
    ) -> None:
        self._copies = copies(settings)
        self.oracle = Oracle(settings, planted)
        self.recorder = DefinitionMonitor(settings)
        self.failure: Failure | None = None
        self.outside: str | None = None
        self.updates = 0
        self._effort = len(planted)
        #: What each side answered to the latest update.
        self.answers: dict[str, Outcome | OutsideHypothesis] = {}
        self._listener: Listener | None = None
        self._settings = settings
        self._patience = patience * (_MARKING_SLOWDOWN if settings.marking else 1)
        self._costs = costs
        self._tally = {"agreement": Tally(), "cost": costs.tally}
        self._copy = 0
        self._unaudited = 1
        self._audits = 0
        self._highest = 0
        reference, fast = packages
        builders = {
            "reference": lambda: reference.build(settings, planted, self.recorder),
            "fast": lambda: fast.build(settings, planted),
        }
        # A small mu makes thousands of copies, and building them is no hang.
        self.engines = self._ask(lambda side: builders[side](), extra_edges=50_000)

    @property
    def over(self) -> bool:
        """Whether the run has failed, or has left the paper's hypotheses."""
        return self.failure is not None or self.outside is not None

    @property
    def effort(self) -> int:
        """The work done so far."""
        return self._effort

    @property
    def colours(self) -> Mapping[Edge, int]:
        """The visible colouring."""
        return self.oracle.colours

    @property
    def split(self) -> Mapping[Edge, int]:
        """The colours of the topmost visible part."""
        return self.oracle.parts.get((self._copy, ()), {})

    def watch(self, listener: Listener) -> None:
        """Tell a listener of each answer and each snapshot from now on."""
        self._listener = listener
        listener(WatchBegan(self.oracle.parts))

    def apply(self, update: Update) -> None:
        """Apply one update to both sides and check it."""
        self.updates += 1
        self._unaudited += 1
        work: dict[str, Work] = {}

        def perform(side: str) -> Outcome:
            engine = self.engines[side]
            before = engine.work()
            outcome: Outcome = (engine.insert if update.insert else engine.delete)(*update[1:])
            work[side] = engine.work().since(before)
            return outcome

        self.answers = self._ask(perform)
        if self._listener:
            self._announce_answers(self._listener)
        if self.failure:
            return
        ours, theirs = self.answers["reference"], self.answers["fast"]
        stops = [each for each in (ours, theirs) if isinstance(each, OutsideHypothesis)]

        def judge(oracle: Oracle, answer: Outcome | OutsideHypothesis) -> list[Violation]:
            if isinstance(answer, OutsideHypothesis):
                return oracle.judge_stop(update, answer)
            return oracle.observe(update, answer)

        agreed = len(stops) == 2 or ours == theirs
        self._judge(self.answers, judge, None if agreed else compare_outcomes)
        if self.failure:
            return
        if isinstance(ours, OutsideHypothesis):
            self.outside = ours.reason
            return
        markings = self._compare_marks()
        if self.failure:
            return
        self._copy = ours.copy
        self._copies = max(self._copies, len(ours.operations))
        self._effort += 2 + len(ours.operations) + (100 if self._settings.marking else 0)
        self._highest = max(self._highest, update.u, update.v)
        cost = max(self.oracle.size, self._highest // _VERTICES_PER_EDGE)
        if self._unaudited * _AUDITED_EDGES_PER_UPDATE >= cost:
            self.audit()
        if not self.failure and (blames := self._costs.judge(update, ours, markings, work)):
            self._fail(blames, self.answers)

    def audit(self) -> None:
        """Compare the whole states, and have the oracle check everything from scratch."""
        self._unaudited = 0
        self._effort += self.oracle.size // 12
        snapshots = self._ask(lambda side: self.engines[side].snapshot())
        if self._listener:
            for side, snapshot in snapshots.items():
                self._listener(Audited(side, snapshot))
        if self.failure:
            return
        agreed = snapshots["reference"] == snapshots["fast"]
        self._judge(snapshots, Oracle.audit, None if agreed else compare_snapshots)
        self._audits += 1
        if self._audits % _AUDITS_PER_SPLITTER_COMPARISON == 0:
            self._compare_splitters()
        if self._settings.marking and not self.failure:
            self._compare_modes()
        if self._settings.marking and not self.failure:
            structures = self._ask(lambda side: self.engines[side].structures())
            self._agree(structures, compare_structures)

    def state(self) -> Hashable:
        """Return everything that decides what the reference does next."""
        state: Hashable = self.engines["reference"].state()
        return state

    def finish(self) -> Result:
        """Audit what has not been, and end the run."""
        if self._unaudited and not self.over:
            self.audit()
        self._compare_splitters()
        if not self.failure and (blames := self._costs.judge_growth()):
            self._fail(blames, {})
        return Result(
            updates=self.updates,
            effort=self.effort,
            checks=self._tally | self.oracle.tally,
            statements=self.recorder.tally,
            probes=self.recorder.probes,
            failure=self.failure,
            outside=self.outside,
            colours=dict(self.oracle.colours),
        )

    def _announce_answers(self, listener: Listener) -> None:
        for side, answer in self.answers.items():
            if isinstance(answer, OutsideHypothesis):
                listener(Stopped(side, answer))
            elif isinstance(answer, Outcome):
                markings = self.engines[side].markings() if side == "reference" else ()
                listener(Answered(side, answer, markings))

    def _ask(
        self, call: Callable[[str], Any], extra_edges: int = 0, sides: Sequence[str] = SIDES
    ) -> dict[str, Any]:
        """Return each side's answer. A crash or a hang fails the run."""
        edges = self.oracle.size + self._copies + extra_edges
        seconds = self._patience * (1 + edges / _EDGES_PER_PATIENCE)
        answers: dict[str, Any] = {}
        blames = []
        for side in sides:
            try:
                answers[side] = within(seconds, call, side)
            except OutsideHypothesis as stop:
                answers[side] = stop
            except BudgetExceeded:
                blames.append(Blame(side, hang(seconds)))
            except Exception as error:
                blames.append(Blame(side, crash(error)))
        for blame in blames:
            self._tally.setdefault(blame.violation.check, Tally()).violated += 1
        if blames:
            self._fail(blames, answers)
        return answers

    def _judge(
        self,
        answers: Mapping[str, Any],
        judge: Callable[[Oracle, Any], list[Violation]],
        explain: Callable[[Any, Any], Violation] | None,
    ) -> None:
        """Have the oracle judge the answers. ``explain`` is given only if they differ."""
        if explain is None:
            self._tally["agreement"].checked += 1
            blames = [Blame("both", each) for each in judge(self.oracle, answers["reference"])]
            self._fail_on(blames)
            return
        with self._differing(answers):
            difference = explain(answers["reference"], answers["fast"])
            oracles = {"reference": self.oracle, "fast": copy.deepcopy(self.oracle)}
            blames = [
                Blame(side, each) for side in SIDES for each in judge(oracles[side], answers[side])
            ]
            if blames:
                self.oracle = oracles[blames[0].side]
            self._fail_on([*blames, Blame("both", difference)])

    def _fail_on(self, blames: list[Blame]) -> None:
        blames += (Blame("reference", each) for each in self.recorder.violations)
        if blames:
            self._fail(blames, self.answers)

    @contextmanager
    def _differing(self, answers: Mapping[str, Any]) -> Iterator[None]:
        """Count a disagreement. It is a finding even if an answer is too malformed to explain."""
        self._tally["agreement"].violated += 1
        try:
            yield
        except MemoryError:
            raise
        except Exception as error:
            self._fail([Blame("both", malformed(answers["reference"], answers["fast"], error))], {})

    def _compare_marks(self) -> Sequence[Marking]:
        """Return the latest update's runs of the marking scheme, which both sides must share."""
        if not self._settings.marking:
            return ()
        markings = self._ask(lambda side: self.engines[side].markings())
        self._agree(markings, compare_markings)
        runs: Sequence[Marking] = markings.get("reference", ())
        return runs

    def _compare_splitters(self) -> None:
        """Compare the structures of §4.2, and what the searches in them answer."""
        if self.over or self._settings.layer in ("colourer", "two-splitter"):
            return
        structures = self._ask(lambda side: self.engines[side].splitter_structures())
        if any(structures.values()):
            self._agree(structures, compare_splitters)

    def _agree(self, answers: Mapping[str, Any], explain: Callable[[Any, Any], Violation]) -> None:
        """Compare values that the oracle has no opinion on."""
        if self.failure:
            return
        ours, theirs = answers["reference"], answers["fast"]
        if ours == theirs:
            self._tally["agreement"].checked += 1
        else:
            with self._differing(answers):
                self._fail([Blame("both", explain(ours, theirs))], self.answers)

    def _compare_modes(self) -> None:
        """Check that the sets maintained by marking are those of the definition."""
        answers = self._ask(lambda side: self.engines[side].audit(), sides=("reference",))
        if self.failure:
            return
        if not answers["reference"]:
            self._tally["agreement"].checked += 1
            return
        self._tally["agreement"].violated += 1
        violation = Violation(
            "agreement",
            "marking",
            "The structures maintained by marking differ from their definition.",
            statement="lma:markCorrectly",
            argument=(
                "After each update, marking must leave what recomputing from scratch gives.",
                *answers["reference"][:3],
            ),
        )
        self._fail([Blame("reference", violation)], self.answers)

    def _fail(self, blames: Sequence[Blame], answers: Mapping[str, Any]) -> None:
        values = {}
        for side, other in (SIDES, SIDES[::-1]):
            answer, rival = answers.get(side), answers.get(other)
            if isinstance(answer, Outcome):
                values[side] = describe_outcome(
                    answer, rival if isinstance(rival, Outcome) else None
                )
            elif isinstance(answer, OutsideHypothesis):
                values[side] = (str(answer),)
        self.failure = Failure(self.updates, tuple(blames), values)
