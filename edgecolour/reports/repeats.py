"""How often a saved test must play a case that does not always fail."""

import time
from typing import NamedTuple

from edgecolour.harness.finding import CTRL_C, Finding, size
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.worker import Worker

#: The accepted chance that a test passes on code that has not been fixed.
_RISK = 1 / 1000

_MOST_REPEATS = 3000

#: The failure rate is measured until it has this many failures, runs or seconds.
_ENOUGH_FAILURES, _MOST_RUNS, _MOST_SECONDS = 8, 500, 5.0

#: A failure that showed in all of its few replays may still rest on chance. So a case up to
#: this size is repeated this often, which costs little.
_SMALL, _TO_BE_SAFE = 1000, 10


class Repeats(NamedTuple):
    """A number of runs, and the sentences that say why."""

    number: int = 1
    reason: str = ""


def repeats_for(finding: Finding) -> Repeats:
    """Return how often to play a finding's case. Outside code may be run to tell."""
    failure, subject = finding.failure, finding.subject
    if not subject.has_own_processes or failure.check in ("budget", "growth"):
        return Repeats()
    by_chance = subject.options().get("randomised") or failure.check == "determinism"
    if (failure.recurs and not by_chance) or finding.stopped_by == CTRL_C:
        number = _TO_BE_SAFE if size(finding.case) <= _SMALL else 1
        return Repeats(number, "In case the code makes random choices of its own." * (number > 1))
    failures, runs = _trial_runs(finding)
    # By the rule of succession, each further pass makes the next more likely.
    number, risk = 0, 1.0
    while risk > _RISK and number < _MOST_REPEATS:
        risk *= (runs - failures + 1 + number) / (runs + 2 + number)
        number += 1
    return Repeats(
        number,
        f"The case failed in {failures} of {runs} trial runs. "
        f"So unfixed code passes this test about once in {1 / risk:,.0f} tries.",
    )


def _trial_runs(finding: Finding) -> tuple[int, int]:
    failures, runs, end = 0, 0, time.monotonic() + _MOST_SECONDS
    with Worker() as worker:
        while failures < _ENOUGH_FAILURES and runs < _MOST_RUNS and time.monotonic() < end:
            failures += run_isolated(worker, finding.subject, finding.case).failure is not None
            runs += 1
    return failures, runs
