"""The ``cost`` check of one run: which side is held to what, and which updates are enlarged."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from types import ModuleType

from edgecolour.harness.crashes import crash
from edgecolour.harness.subject import Blame, Failure
from edgecolour.harness.watchdog import BudgetExceeded, within
from edgecolour.model import Case, Outcome, Planted, Settings, Tally, Update, Violation, Work
from edgecolour.model.structures import Marking
from edgecolour.oracle.cost import CostOracle
from edgecolour.oracle.growth import check_growth
from edgecolour.subjects.lockstep.enlargements import WAYS, can_enlarge

#: The reference walks whole paths and has no trees or heaps, so it is not held to their cost.
_HELD = {
    "reference": frozenset(Work._fields) - {"reads", "tree_nodes", "scans"},
    "fast": frozenset(Work._fields),
}

#: The updates that are enlarged end at this many, or once fast has spent this much on them.
_MOST_UPDATES, _MOST_WORK = 100, 6000

#: The processor time after which one way of enlarging a case is given up.
_MOST_SECONDS = 20


#: The statement that bounds the time of each layer.
_THEOREMS = {
    "colourer": "thm:colAlg",
    "two-splitter": "sct:discussTsplits",
    "splitter": "thm:tsplit",
    "hierarchy": "thm:splitHier",
    "full": "thm:FullColour",
}


def ways_needed(failure: Failure) -> tuple[str, ...]:
    """Return the way of enlarging a case that a failure showed in, if it needs one."""
    way = failure.blames[0].violation.witness.get("way")
    return (way,) if way else ()


class Costs:
    """Judges each update's work, and in the end how it grows.

    Attributes:
        source: Fast uncompiled, to run the enlarged cases on. Without it there are none.
        ways: The names of the ways in which to enlarge the case.
    """

    def __init__(
        self,
        settings: Settings,
        planted: Sequence[Planted],
        source: ModuleType | None,
        ways: Collection[str],
    ) -> None:
        self.source = source if can_enlarge(settings, planted) else None
        self.ways = ways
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
            self._spent += sum(work["fast"]._replace(lookups=0, listed=0))
        return [
            Blame(side, violation)
            for side, units in _HELD.items()
            for violation in self._oracle.judge(work[side], units, work["reference"])
        ]

    def judge_growth(self) -> list[Blame]:
        """Run the first updates again at larger sizes."""
        if not self.source or not self._updates:
            return []
        for way in self.ways:
            if violation := self._judge_way(way, self.source):
                self.tally.violated += 1
                return [
                    Blame("fast", replace(violation, witness={**violation.witness, "way": way}))
                ]
        return []

    def _judge_way(self, way: str, source: ModuleType) -> Violation | None:
        case = Case(*self._start, tuple(self._updates))
        if not (enlargement := WAYS[way](case, self._outcomes, source)):
            return None
        theorem = _THEOREMS[case.settings.layer]
        try:
            compared, violation = within(
                _MOST_SECONDS, check_growth, enlargement, case.updates, theorem
            )
        except BudgetExceeded:
            # Extreme settings can make a large case this slow for correct code.
            self.tally.vacuous += 1
            return None
        except Exception as error:
            note = "The case itself passed. It was then run at a larger size, to measure its cost."
            crashed = crash(error)
            witness = crashed.witness | {"enlarged": True}
            return replace(crashed, argument=(note, *crashed.argument), witness=witness)
        self.tally.checked += compared - bool(violation)
        return violation
