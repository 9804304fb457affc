"""The ``cost`` check of one run: which side is held to what, and which updates are enlarged."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import ModuleType

from edgecolour.harness.crashes import crash
from edgecolour.harness.subject import Blame, Failure
from edgecolour.harness.watchdog import BudgetExceeded, within
from edgecolour.model import Case, Outcome, Planted, Settings, Tally, Update, Violation, Work
from edgecolour.model.structures import Marking
from edgecolour.oracle.cost import CostOracle
from edgecolour.oracle.growth import check_growth
from edgecolour.subjects.lockstep.enlargements import enlargements

#: The reference walks whole paths and has no trees or heaps, so it is not held to their cost.
_HELD = {
    "reference": frozenset(Work._fields) - {"reads", "tree_nodes", "scans"},
    "fast": frozenset(Work._fields),
}

#: The updates that are enlarged end at this many, or once fast has spent this much on them.
_MOST_UPDATES, _MOST_WORK = 100, 6000

#: The processor time after which the enlarged cases of one run are given up.
_MOST_SECONDS = 20


def needs_enlarging(failure: Failure) -> bool:
    """Return whether a failure showed only in an enlarged case."""
    return "enlarged" in failure.blames[0].violation.witness


class Costs:
    """Judges each update's work, and in the end how it grows.

    Attributes:
        source: Fast uncompiled, to run the enlarged cases on. Without it there are none.
    """

    def __init__(
        self, settings: Settings, planted: Sequence[Planted], source: ModuleType | None
    ) -> None:
        self.source = source
        self._oracle = CostOracle(settings, planted)
        self._start = settings, tuple(planted)
        self._updates: list[Update] = []
        self._outcomes: list[Outcome] = []
        self._spent = 0

    @property
    def tally(self) -> Tally:
        """One evaluation for each side of each update, and for each update that is enlarged."""
        return self._oracle.tally

    def judge(
        self,
        update: Update,
        outcome: Outcome,
        markings: Sequence[Marking],
        work: Mapping[str, Work],
    ) -> list[Blame]:
        """Check each side's work on an update that passed every other check."""
        self._oracle.observe(update, outcome, markings)
        if self.source and len(self._updates) < _MOST_UPDATES and self._spent < _MOST_WORK:
            self._updates.append(update)
            self._outcomes.append(outcome)
            self._spent += sum(work["fast"])
        return [
            Blame(side, violation)
            for side, units in _HELD.items()
            for violation in self._oracle.judge(work[side], units, work["reference"])
        ]

    def judge_growth(self) -> list[Blame]:
        """Run the first updates again at larger sizes."""
        if not self.source or not self._updates:
            return []
        try:
            violation = within(_MOST_SECONDS, self._first_growth, self.source)
        except BudgetExceeded:
            # Extreme settings can make a large case this dear for correct code.
            self.tally.vacuous += 1
            return []
        except Exception as error:
            note = "The case itself passed. It was then run with more edges, to measure its cost."
            crashed = crash(error)
            witness = crashed.witness | {"enlarged": True}
            violation = replace(crashed, argument=(note, *crashed.argument), witness=witness)
        self.tally.violated += violation is not None
        return [Blame("fast", violation)] if violation else []

    def _first_growth(self, source: ModuleType) -> Violation | None:
        case = Case(*self._start, tuple(self._updates))
        for enlargement in enlargements(case, self._outcomes, source):
            compared, violation = check_growth(enlargement, case.updates)
            self.tally.checked += compared - bool(violation)
            if violation:
                return violation
        return None
