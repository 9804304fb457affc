"""Where the monitor's checks leave their results, and what keeps the slow ones cheap."""

from collections.abc import Sequence
from typing import Any

from edgecolour.model import Address, Edge, Settings, Tally, Violation, edge
from edgecolour.reference.recorder import Recorder

#: The statements that are checked while a structure runs.
WATCHED = (
    "lma:processToChain",
    "lma:rrbounds",
    "lma:goodflip",
    "lma:tsplitterRecourse",
    "lma:hierarchyRecourse",
    "clm:standard",
    "lma:skeletonCorrect",
    "thm:colourStructures",
    "lma:markCorrectly",
    "lma:markedCount",
    "lma:RCount",
    "lma:fuse",
)

#: A broken structure can fail at every step. Later failures are only counted.
_MOST_VIOLATIONS = 100


class Log(Recorder):
    """The base of each group of checks.

    Attributes:
        tally: The evaluations of each statement in ``WATCHED``, by its label.
        violations: The first failures, in order.
    """

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.settings = settings
        self.tally = {label: Tally() for label in WATCHED}
        self.violations: list[Violation] = []

    def passed(self, label: str, could_fail: bool = True) -> None:
        """Count an evaluation that found nothing wrong."""
        if could_fail:
            self.tally[label].checked += 1
        else:
            self.tally[label].vacuous += 1

    def failed(
        self,
        label: str,
        message: str,
        argument: Sequence[str],
        edges: Sequence[Edge] = (),
        address: Address | None = None,
        **witness: Any,
    ) -> None:
        """Count a violation and keep it."""
        self.tally[label].violated += 1
        if len(self.violations) < _MOST_VIOLATIONS:
            offending = tuple(edge(u, v) for u, v in edges)
            self.violations.append(
                Violation(
                    "statement", label, message, label, tuple(argument), offending, address, witness
                )
            )


class Allowance:
    """Lets a check cost a fixed share of the work that the structure itself has done.

    Work is counted, not timed, so the same moments are checked on every machine. The
    first ``free`` units cost nothing, so a minimal case is checked at every moment.
    """

    def __init__(self, one_part_in: int, free: int) -> None:
        self._one_part_in = one_part_in
        self._spent = -free

    def permits(self, work: int) -> bool:
        """Return whether the check may run, given all the structure's work so far."""
        return self._spent * self._one_part_in <= work

    def charge(self, cost: int) -> None:
        """Pay for a check that ran."""
        self._spent += cost
