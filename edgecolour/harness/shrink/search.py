"""The smallest failing case so far, and the test that a candidate must pass to replace it."""

import hashlib
import math
import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from edgecolour.harness.finding import EFFORT, TIME, size, up_to_failure
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.subject import Failure, Result, Subject, is_spent
from edgecolour.harness.worker import HARD_LIMIT, Worker
from edgecolour.model import LAYERS, Case, InputError

#: The settings that shrinking lowers, the most telling first.
LOWERED = ("max_degree", "t", "t2", "eta", "ell", "a", "steps", "threshold", "round_robin")

#: What starting a run costs, and what one that hangs or dies does, in units of effort.
_EFFORT_OF_START = 10
_EFFORT_OF_LOSS = 2000

#: What a pass that only tries its luck may spend before it gives up. It is about a second.
EFFORT_OF_LUCK = 12_000

#: Processor seconds for a trial of a case that hangs in compiled code.
_IMPATIENT_LIMIT = 2.0


class OutOfEffort(Exception):
    """The search has done all that it was allowed. The argument is the limit that it met."""


def rank(case: Case) -> tuple[int, ...]:
    """Return a key by which a simpler case sorts first. Every step lowers it, so shrinking ends."""
    settings = case.settings
    return (
        len(case.earlier),
        size(case),
        LAYERS.index(settings.layer),
        len(case.updates),
        settings.marking,
        settings.vertices != "all",
        settings.multigraph,
        settings.n,
        *(getattr(settings, name) or 0 for name in LOWERED),
        *(number for earlier in case.earlier for number in rank(earlier)),
    )


class Search:
    """One shrink in progress.

    Attributes:
        subject: What trials run on. For a hang it has a short work budget.
        spent: The effort of all trials so far.
        settled: The latest case that was seen to be 1-minimal.
    """

    def __init__(
        self,
        worker: Worker,
        subject: Subject,
        case: Case,
        failure: Failure,
        effort: int | None,
        on_smaller: Callable[[Case], None] | None,
        seconds: float | None = None,
        on_wait: Callable[[], None] | None = None,
        chosen: Mapping[str, Any] | None = None,
    ) -> None:
        hangs = failure.check == "budget"
        self.worker = worker
        self.subject = subject.for_shrinking(case, failure)
        self._original = subject
        self.settled: Case | None = None
        self.case = up_to_failure(case, failure)
        self.failure = failure
        self._kind = failure.kind
        self._limit = _IMPATIENT_LIMIT if hangs else HARD_LIMIT
        self.spent, self._seconds = 0, 0.0
        self._effort = effort
        self._on_smaller = on_smaller
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds
        self._on_wait = on_wait
        # A saved case may be past a limit already.
        self._ceilings = {
            name: max(value, getattr(case.settings, name) or 0)
            for name, value in (chosen or {}).items()
            if name in ("n", "max_degree") and isinstance(value, int)
        }
        self._known: dict[bytes, Failure | None] = {}

    def wait(self, done: int = 0) -> None:
        """Let the caller show that work goes on."""
        if self._on_wait:
            self._on_wait()

    def shrink_like(self, case: Case) -> None:
        """From now on, allow in a candidate whatever the subject would allow in this case."""
        self.subject = self._original.for_shrinking(case, self.failure)

    def _mind_the_clock(self, done: int = 0) -> None:
        self.wait()
        if time.monotonic() >= self._deadline:
            raise OutOfEffort(TIME)

    def run(self, case: Case, quick: bool = False) -> Result | None:
        """Run a legal stream. Return ``None`` if its start state or settings are refused."""
        if self._effort is not None and is_spent(self._effort, self.spent, self._seconds):
            raise OutOfEffort(EFFORT)
        self._mind_the_clock()
        try:
            result = run_isolated(
                self.worker,
                self.subject.for_quick_trials() if quick else self.subject,
                replace(case, names=()),
                self._mind_the_clock,
                self._limit,
            )
        except InputError:
            result = None
        self.spent += _EFFORT_OF_START + (result.effort if result else 0)
        self._seconds += result.seconds if result else 0
        if result and result.failure:
            lost = result.failure.check == "budget" or result.failure.kind == "crash/process"
            self.spent += _EFFORT_OF_LOSS * lost
        return result

    def failing(self, candidate: Case, quick: bool = False) -> tuple[Case, Failure] | None:
        """Return a candidate up to its failure, if it fails in the same way.

        With ``quick`` the answer comes sooner, but nothing that is reported may rest on it.
        """
        fair = self.subject.fitted(candidate)
        return self._failing(fair, quick) if fair else None

    def _failing(self, fair: Case, quick: bool) -> tuple[Case, Failure] | None:
        if any((getattr(fair.settings, name) or 0) > top for name, top in self._ceilings.items()):
            return None
        quick = quick and self.subject.for_quick_trials() is not self.subject
        key = repr((quick, fair.settings, fair.planted, fair.updates, fair.earlier)).encode()
        digest = hashlib.blake2b(key, digest_size=12).digest()
        if digest not in self._known:
            result = self.run(fair, quick)
            failure = result and result.failure
            if failure and failure.earlier not in ((), fair.earlier):
                failure = None
            self._known[digest] = failure if failure and failure.shows(self._kind) else None
        failure = self._known[digest]
        return (up_to_failure(fair, failure), failure) if failure else None

    def attempt(self, candidate: Case) -> bool:
        """Drop what a candidate makes illegal, and adopt it if it is simpler and still fails."""
        fair = self.subject.fitted(candidate)
        if not fair or rank(fair) >= rank(self.case) or not (found := self._failing(fair, False)):
            return False
        self.case, self.failure = found
        if self._on_smaller:
            self._on_smaller(self.case)
        return True
