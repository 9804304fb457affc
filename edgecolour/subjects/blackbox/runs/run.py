"""What every run on outside code does, whenever it puts its questions."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Self

from edgecolour.harness.subject import Blame, Failure, Result
from edgecolour.model import Case, Edge, InputError, Settings, Update, Violation
from edgecolour.model.outside_code import SIDE
from edgecolour.subjects.blackbox.drivers.driver import Driver
from edgecolour.subjects.blackbox.drivers.faults import Fault
from edgecolour.subjects.blackbox.host.answers import Change
from edgecolour.subjects.blackbox.host.graph_inputs import Question
from edgecolour.subjects.blackbox.judging.fairness import Unfair
from edgecolour.subjects.blackbox.judging.judge import Judge
from edgecolour.subjects.blackbox.runs.confirmation import Attempt, confirmed
from edgecolour.subjects.blackbox.runs.timing import with_growth
from edgecolour.subjects.blackbox.setup import FIRST_SEED, Setup

TOO_SLOW, TOO_BIG = "too large for the time limit", "too large for the memory limit"

#: Coverage is measured on the first cases of a campaign, on one in so many after them, and on
#: those with more vertices or a higher degree than this. It makes code several times slower.
_FIRST_TRACED, _CASES_PER_TRACE = 48, 11
_TRACED_VERTICES, _TRACED_DEGREE = 256, 32

#: Above these sizes, correct code may be too slow, or may need too much memory.
LARGE_GRAPH, _MANY_VERTICES, _MANY_EDGES = 150, 1000, 5000

#: On a large case, an overrun is a hang only if almost the same work took this share of the time.
SHARE_OF_A_HANG = 1 / 64


class Run(ABC):
    """A session on the user's code. ``fresh`` asks for processes that have run no case."""

    def __init__(self, setup: Setup, settings: Settings, fresh: bool = False) -> None:
        self.failure: Failure | None = None
        self.effort = 0
        self._setup, self._settings, self._fresh = setup, settings, fresh
        self._code = setup.code
        self._judge = Judge(setup.terms, settings, setup.interface.static)
        self._updates: list[Update] = []
        #: How many of those the code has been given, or was to be when it failed.
        self._applied = 0
        self._unfair: Unfair | None = None
        self._borrowed: Driver | None = None
        self._reused = self._traced = self._is_replay = False
        self._history: tuple[Case, ...] = ()
        self._branches: frozenset[str] = frozenset()
        self._result: Result | None = None
        #: For static code, the latest graph that it coloured well, and its answer.
        self._passed: tuple[Question, list[Change]] | None = None
        #: For static code, the graph of each earlier case.
        self._earlier_graphs: list[Question] = []
        for case in setup.earlier or ():
            self._play_earlier(case)

    @property
    def over(self) -> bool:
        """Whether the run has failed."""
        return self.failure is not None

    @property
    @abstractmethod
    def colours(self) -> Mapping[Edge, int]:
        """The colouring as it is now. A colour prints as the user's own value."""

    @property
    def split(self) -> Mapping[Edge, int]:
        """The same, as outside code shows only one part."""
        return self.colours

    def foresee(self, updates: Sequence[Update]) -> None:
        """Learn the whole stream, so that the code can work ahead. Read ``colours`` last."""
        return None

    @abstractmethod
    def apply(self, update: Update) -> None:
        """Apply one update, and check the colouring if it is due."""

    @abstractmethod
    def _catch_up(self) -> None:
        """Have the present graph's colouring judged, if it has not been."""

    def _audit(self) -> None:
        """Check the last answer once more, without the short cuts of the judge."""
        return None

    @abstractmethod
    def _rerun(self) -> None:
        """Ask again what the code has answered well."""

    def finish(self) -> Result:
        """Judge what has not been, run it again, and let the process go."""
        if self._result is None:
            try:
                self._catch_up()
                self._audit()
                if self._traced and self._borrowed and not self.over:
                    with suppress(Fault):
                        self._branches = self._code.branches_of(self._borrowed)
            finally:
                if self._borrowed and not self._setup.is_quick_trial:
                    self._borrowed.history.append(Case(self._settings, (), tuple(self._updates)))
                self._give_back(self.over)
            if self._setup.reruns and not self.over:
                self._rerun()
                self._give_back(self.over)
            self._result = self._outcome()
            if not (self._is_replay or self._fresh or self._setup.location.local):
                self._result = self._confirmed(self._result)
                if self._setup.is_timed and not (self._result.failure or self._result.outside):
                    case = Case(self._settings, (), tuple(self._updates))
                    self._result = with_growth(self._setup, case, self._result)
        return self._result

    def _play_earlier(self, case: Case) -> None:
        """Play a case in the process that this one will get."""
        run = type(self)(replace(self._setup, earlier=None), case.settings)
        run._borrowed, self._borrowed = self._driver(), None
        run.foresee(case.updates)
        for update in case.updates:
            run.apply(update)
        run._catch_up()
        if run.over:
            run._give_back(failed=True)
            cause = (
                run.failure.blames[0].violation.message if run.failure else "It is no fair test."
            )
            raise InputError(f"one of the earlier cases does not pass. {cause}")
        self._borrowed = run._borrowed
        self._earlier_graphs += [run._passed[0]] if run._passed else []

    def _driver(self, seed: int = FIRST_SEED, alone: bool = False) -> Driver:
        """Return the copy of the code that this run holds, or else borrow one."""
        if self._borrowed is None:
            self._borrowed = self._code.borrow(self._setup.launch(seed, self._fresh, alone))
            self._reused |= self._borrowed.used
            if seed == FIRST_SEED and not alone:
                self._history = tuple(self._borrowed.history)
        return self._borrowed

    def _give_back(self, failed: bool) -> None:
        driver, self._borrowed = self._borrowed, None
        if driver:
            # Nothing rests on a quick trial's answers, so its fork need not be clean.
            self._code.give_back(driver, failed and not self._setup.is_quick_trial)

    def _in_sample(self, degree: int) -> bool:
        """Return whether this is one of the cases on which coverage is measured."""
        number = self._setup.case_number or 0
        large = self._settings.n > _TRACED_VERTICES or degree > _TRACED_DEGREE
        return large or number < _FIRST_TRACED or not number % _CASES_PER_TRACE

    def _trace(self, wanted: bool) -> None:
        """Say whether to measure the coverage of the next requests."""
        self._driver().traced = traced = wanted and self._setup.may_trace
        self._traced |= traced

    def _too_large(self, fault: Fault, edges: int) -> Unfair | None:
        """Return why an overrun says nothing, if the size of the case alone shows that.

        Correct code may keep a table of n × n, or look at every vertex for each edge.
        """
        violation, n = fault.violation, self._settings.n
        if violation.check != "budget" or not self._setup.in_campaign:
            return None
        if violation.rule != "time":
            return Unfair(TOO_BIG, "") if n > _MANY_VERTICES or edges > _MANY_EDGES else None
        return Unfair(TOO_SLOW, "") if n > _MANY_VERTICES + 4 * edges else None

    def _printed(self, fault: Fault | None = None) -> dict[str, tuple[str, ...]]:
        """Return what the code printed, as one of a failure's values."""
        lines = self._driver().output(None if self._setup.short_limits else fault)
        return {f"{SIDE} printed": lines} if lines else {}

    def _blame(
        self,
        violations: Sequence[Violation],
        values: dict[str, tuple[str, ...]],
        position: int,
        before: dict[Edge, int] | None = None,
    ) -> None:
        self._judge.count_violated(violations)
        first, earlier = violations[0], self._setup.earlier or ()
        if earlier:
            first = _after(first, len(earlier), self._setup.interface.static)
        blames = tuple(Blame(SIDE, each) for each in (first, *violations[1:]))
        self.failure = Failure(position, blames, values, before=before, earlier=earlier)

    def _confirmed(self, result: Result) -> Result:
        def replay(earlier: tuple[Case, ...] | None, fresh: bool) -> Result:
            again = self._replay(replace(self._setup, earlier=earlier), fresh)
            return again._played(self._updates[: self._applied])

        attempt = Attempt(self._reused, self._history, self._traced)
        return confirmed(self._setup, result, attempt, replay)

    def _replay(self, setup: Setup, fresh: bool) -> Self:
        """Return a run that has its process to itself, and whose failure is taken as it comes."""
        again = type(self)(replace(setup, shared_process=False), self._settings, fresh)
        again._is_replay = True
        return again

    def _played(self, updates: Sequence[Update]) -> Result:
        self.foresee(updates)
        for update in updates:
            if self.over:
                break
            self.apply(update)
        return self.finish()

    def _outcome(self) -> Result:
        judge, unfair = self._judge, self._unfair
        return Result(
            updates=self._applied,
            effort=self.effort,
            checks=judge.tally,
            probes=judge.probes,
            failure=self.failure,
            outside=unfair.reason if unfair else None,
            unfair=unfair.sentence if unfair else "",
            colours=dict(self.colours),
            values_seen=judge.values_seen,
            branches=self._branches,
            too_large=unfair is not None and unfair.reason in (TOO_SLOW, TOO_BIG),
            recourse=judge.recourse,
        )


def _after(violation: Violation, count: int, static: bool) -> Violation:
    """Return a violation that says what it needs to come first."""
    unit, lifetime = ("call", "a call") if static else ("case", "an object")
    earlier = f"{count:,} earlier {unit}s" if count > 1 else f"an earlier {unit}"
    return replace(
        violation,
        message=f"{violation.message} It comes after {earlier} in the same process, "
        f"so look for state that outlives {lifetime}.",
        argument=(
            f"The process first passed {earlier}, shown above 'then' in the case.",
            *violation.argument,
        ),
    )
