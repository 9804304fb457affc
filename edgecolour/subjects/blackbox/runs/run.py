"""What every run on outside code does, whenever it puts its questions."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence

from edgecolour.harness.subject import Blame, Failure, Result
from edgecolour.model import Edge, Settings, Update, Violation
from edgecolour.model.outside_code import SIDE
from edgecolour.subjects.blackbox.drivers.driver import Driver
from edgecolour.subjects.blackbox.drivers.faults import Fault
from edgecolour.subjects.blackbox.judging.fairness import Unfair
from edgecolour.subjects.blackbox.judging.judge import Judge
from edgecolour.subjects.blackbox.runs.confirmation import confirmed
from edgecolour.subjects.blackbox.setup import FIRST_SEED, Setup


class Run(ABC):
    """A session on the user's code. ``fresh`` asks for processes that have run no case."""

    def __init__(self, setup: Setup, settings: Settings, fresh: bool = False) -> None:
        self.failure: Failure | None = None
        self.effort = 0
        self._setup, self._settings, self._fresh = setup, settings, fresh
        self._code = setup.code
        self._judge = Judge(setup.terms, settings, setup.interface.static)
        self._updates: list[Update] = []
        self._unfair: Unfair | None = None
        self._borrowed: Driver | None = None
        self._reused = False
        self._result: Result | None = None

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

    @abstractmethod
    def _rerun(self) -> None:
        """Ask again what the code has answered well."""

    def finish(self) -> Result:
        """Judge what has not been, run it again, and let the process go."""
        if self._result is None:
            try:
                self._catch_up()
            finally:
                self._give_back(self.over)
            if self._setup.reruns and not self.over:
                self._rerun()
                self._give_back(self.over)
            self._result = self._outcome()
            if not (self._fresh or self._setup.location.local):
                self._result = self._confirmed(self._result)
        return self._result

    def _driver(self, seed: int = FIRST_SEED) -> Driver:
        """Return the copy of the code that this run holds, or else borrow one."""
        if self._borrowed is None:
            self._launch = self._setup.launch(seed, self._fresh)
            self._borrowed = self._code.borrow(self._launch)
            self._reused |= self._borrowed.used
        return self._borrowed

    def _give_back(self, failed: bool) -> None:
        driver, self._borrowed = self._borrowed, None
        if driver:
            self._code.give_back(self._launch, driver, failed)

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
        blames = tuple(Blame(SIDE, each) for each in violations)
        self.failure = Failure(position, blames, values, before=before)

    def _confirmed(self, result: Result) -> Result:
        return confirmed(
            self._setup,
            result,
            self._reused,
            lambda: self._replayed(self._setup, self._updates, fresh=True),
        )

    def _replayed(self, setup: Setup, updates: Sequence[Update], fresh: bool) -> Result:
        again = type(self)(setup, self._settings, fresh)
        for update in updates:
            if not again.over:
                again.apply(update)
        return again.finish()

    def _outcome(self) -> Result:
        judge, unfair = self._judge, self._unfair
        return Result(
            updates=len(self._updates),
            effort=self.effort,
            checks=judge.tally,
            probes=judge.probes,
            failure=self.failure,
            outside=unfair.reason if unfair else None,
            unfair=unfair.sentence if unfair else "",
            colours=dict(self.colours),
            sightings=judge.sightings,
        )
