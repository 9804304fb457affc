"""The loop of a campaign."""

import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import Any, NamedTuple, Protocol

from edgecolour.harness.campaign.one_case import CaseRun, Plan, Recipe, run_plan_isolated
from edgecolour.harness.campaign.planner import Planner
from edgecolour.harness.campaign.record import Milestone, Record, Yield
from edgecolour.harness.finding import Finding, signature
from edgecolour.harness.shrink import shrink
from edgecolour.harness.worker import Worker
from edgecolour.harness.worker_pools import WorkerPool
from edgecolour.model import Case

_SECONDS_BETWEEN_SAVES = 2.0
_SECONDS_BETWEEN_TICKS = 0.2

#: About a minute. The ``shrink`` command has no limit.
SHRINKING_EFFORT = 1_000_000


class Limit(NamedTuple):
    """When to stop: after so many cases in all, after so long, or at the first finding."""

    cases: int | None = None
    seconds: float | None = None
    first: bool = False


class Output(Protocol):
    """Where a campaign's results go."""

    def save(self, record: Record) -> None:
        """Make the record durable."""

    def save_finding(self, finding: Finding) -> dict[str, Any]:
        """Write a finding's files, and return its entry for the record."""

    def save_lost(self, plan: Plan, case: Case) -> str:
        """Write a case on which a worker was lost, and return its path."""

    def announce(self, entry: dict[str, Any]) -> None:
        """Tell the user of a finding that is now in the saved record."""

    def tick(self, record: Record, doing: str = "") -> None:
        """Show progress."""


class Campaign:
    """Plays cases until a limit, and adds them to a record."""

    def __init__(self, recipe: Recipe, record: Record, output: Output) -> None:
        self.recipe, self.record, self.output = recipe, record, output
        self.planner = Planner(recipe, record.memory)
        self._epoch = time.monotonic() - record.seconds

    def run(self, pool: WorkerPool, limit: Limit) -> None:
        """Run to the limit. After Ctrl-C the record is saved, and the interrupt goes on."""
        record = self.record
        if limit.seconds is None:
            record.allowance = None
        elif record.allowance is None or record.allowance[0] != limit.seconds:
            record.allowance = (limit.seconds, record.seconds + limit.seconds)
        try:
            with Worker() as shrinker:
                self._loop(pool, limit, shrinker)
        except KeyboardInterrupt:
            self.output.save(record)
            raise
        record.allowance = None
        self.output.save(record)

    def _loop(self, pool: WorkerPool, limit: Limit, shrinker: Worker) -> None:
        record, memory = self.record, self.record.memory
        running: deque[Future[CaseRun]] = deque()
        saved = record.seconds
        while not self._reached(limit):
            for plan in islice(memory.ahead, len(running), None):
                if limit.cases is None or plan.number < limit.cases:
                    running.append(pool.submit(self._job(plan)))
            if wait([running[0]], _SECONDS_BETWEEN_TICKS).done:
                self._take(memory.ahead[0], running.popleft().result(), shrinker)
            self._tick()
            if record.seconds - saved >= _SECONDS_BETWEEN_SAVES:
                self.output.save(record)
                saved = record.seconds

    def _tick(self, doing: str = "") -> None:
        self.record.seconds = time.monotonic() - self._epoch
        self.output.tick(self.record, doing)

    def _job(self, plan: Plan) -> Callable[[Worker], CaseRun]:
        parent = self.planner.parent_text(plan)
        return partial(run_plan_isolated, recipe=self.recipe, plan=plan, parent=parent)

    def _reached(self, limit: Limit) -> bool:
        record = self.record
        return (
            (limit.cases is not None and record.memory.taken >= limit.cases)
            or (record.allowance is not None and record.seconds >= record.allowance[1])
            or (limit.first and bool(record.findings))
        )

    def _take(self, plan: Plan, ran: CaseRun, shrinker: Worker) -> None:
        """Do the slow work for one result first, and then change the record in one go."""
        record, failure = self.record, ran.result.failure
        lost = self.output.save_lost(plan, ran.case) if ran.lost else None
        signatures = [signature(ran.case, failure)] if failure else []
        entry = None
        if failure and signatures[0] not in record.known:
            finding = shrink(
                shrinker,
                self.recipe.subject,
                ran.case,
                failure,
                f"in case {plan.number} of seed {self.recipe.seed} ({plan.source}, {plan.layer})",
                SHRINKING_EFFORT,
                lambda _: self._tick("shrinking"),
            )
            signatures.append(signature(finding.case, finding.failure))
            if signatures[-1] not in record.known:
                entry = self.output.save_finding(finding) | {"seen": 0}
        with _uninterrupted():
            if entry:
                record.known[signatures[-1]] = len(record.findings)
                record.findings.append(entry)
            if signatures:
                place = record.known[signatures[0]] = record.known[signatures[-1]]
                record.findings[place]["seen"] += 1
            if lost:
                record.lost.append({"case": lost, "cause": ran.lost})
            self._count(plan, ran)
        if entry:
            self.output.save(record)
            self.output.announce(entry)

    def _count(self, plan: Plan, ran: CaseRun) -> None:
        record, totals = self.record, self.record.totals
        new = self.planner.take(ran)
        totals.add(ran.result)
        record.sources.setdefault(plan.source, Yield()).add(ran, new)
        if new:
            reached = len(totals.probes), len(record.memory.features)
            seconds = round(time.monotonic() - self._epoch, 2)
            record.history.append(Milestone(totals.cases, totals.updates, seconds, *reached))


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C back, so that a record is never saved with half a case in it."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught = []
    handler = signal.signal(signal.SIGINT, lambda number, frame: caught.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
    if caught:
        signal.raise_signal(signal.SIGINT)
