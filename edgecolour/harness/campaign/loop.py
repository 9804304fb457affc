"""The loop of a campaign. Every command and tool that plays one does it through ``Campaign``."""

import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

from edgecolour.harness.campaign.batches import in_batches, run_batch
from edgecolour.harness.campaign.findings import Findings, uninterrupted
from edgecolour.harness.campaign.growth import SHARE_OF_THE_TIME
from edgecolour.harness.campaign.one_case import CaseRun, Plan, Recipe, run_plan_isolated
from edgecolour.harness.campaign.output import Entry, Output
from edgecolour.harness.campaign.planner import Planner
from edgecolour.harness.campaign.record import Milestone, Record, Yield
from edgecolour.harness.campaign.resumption import resume
from edgecolour.harness.code_version import CodeVersion
from edgecolour.harness.finding import Finding
from edgecolour.harness.worker import Worker
from edgecolour.harness.worker_pools import PoolLost, WorkerPool
from edgecolour.model import Verdict

_SECONDS_BETWEEN_SAVES = 2.0

#: A long stream is cut short this long before the time is up, so that it still counts.
_SECONDS_TO_FINISH = 1.0

#: When the time is up, the case in hand may go on until it has run this long. It may be a hang.
SECONDS_OF_GRACE = 10.0

#: About a minute on the reference and fast. The ``shrink`` command has no limit.
SHRINKING_EFFORT = 1_000_000

#: The batches in hand, in order, each with its results to come.
_Running = deque[tuple[list[Plan], Future[list[CaseRun]]]]


class Limit(NamedTuple):
    """When to stop: after so many cases in all, after so long, or at the first finding.

    Attributes:
        shrinking: The most seconds to spend on making one finding small. With 0 it stays as it is.
        until: Is asked before each case, and ends the campaign by returning true.
    """

    cases: int | None = None
    seconds: float | None = None
    first: bool = False
    shrinking: float | None = None
    until: Callable[[], bool] = lambda: False


class Campaign:
    """Plays a recipe's cases until a limit, and keeps nothing unless the ``output`` does.

    Given the ``code``, it takes the record for a saved one. ``play`` runs one case in a worker.

    Attributes:
        record: What is known about the code as it is now. It may not be the record given.
        findings: Those that this run added.
        fixed: The saved findings that this run found to pass.
        effort: The work of this run's cases, which does not depend on the clock.
    """

    def __init__(
        self,
        recipe: Recipe,
        record: Record | None = None,
        output: Output | None = None,
        code: CodeVersion | None = None,
        play: Callable[..., CaseRun] = run_plan_isolated,
    ) -> None:
        self.recipe, self.output, self.record = recipe, output or Output(), Record()
        self.findings: list[Finding] = []
        self.fixed: list[Entry] = []
        self.effort = 0
        self._given, self._code, self._play_case = record or Record(), code, play
        #: Until the record is known to be the one to keep, the saved one is left as it is.
        self._durable = False
        self._cases = self._evidence = 0

    def run(self, pool: WorkerPool, limit: Limit) -> Verdict:
        """Run to the limit, or until Ctrl-C. However it ends, the record is saved."""
        cause, interrupted = "", False
        try:
            with Worker() as worker:
                self._findings = Findings(
                    self.output,
                    worker,
                    SHRINKING_EFFORT,
                    limit.shrinking,
                    self.findings,
                    self.recipe.chosen,
                )
                cause = self._run(pool, limit)
            self.record.allowance = None
        except KeyboardInterrupt:
            interrupted = True
        except PoolLost as loss:
            cause = str(loss)
        except Exception:
            with suppress(OSError):
                self._save()
            raise
        with suppress(KeyboardInterrupt), uninterrupted():
            self._save()
        return Verdict(bool(self.record.findings), bool(self._evidence), cause, interrupted)

    def _run(self, pool: WorkerPool, limit: Limit) -> str:
        record, drafts = self._given, list[tuple[Entry, Finding]]()
        if self._code:
            record, drafts, self.fixed = resume(
                record, self.recipe.subject, self._code, self._findings
            )
        self._adopt(record, limit, durable=True)
        self._save()
        for draft, finding in drafts:
            self._findings.shrink(record, draft, finding)
        if not (self._code and self._reached(limit) and not record.findings):
            return self._play(pool, limit)
        # The code may depend on something that is not watched, so no pass is taken on trust.
        self.output.say("The cases asked for are already in the record, so they are run again.")
        self._adopt(record.successor(self._code.stamps), limit, durable=False)
        try:
            return self._play(pool, limit)
        finally:
            if not self._durable:
                self.record = record

    def _adopt(self, record: Record, limit: Limit, durable: bool) -> None:
        self._planner = Planner(self.recipe, record.memory, limit.seconds)
        self._epoch = time.monotonic() - record.seconds
        allowed, end = record.allowance or (None, 0.0)
        if limit.seconds is None:
            record.allowance = None
        elif allowed != limit.seconds or end <= record.seconds:
            record.allowance = (limit.seconds, record.seconds + limit.seconds)
        self.record, self._durable = record, durable

    def _play(self, pool: WorkerPool, limit: Limit) -> str:
        """Play to the limit. Return why that settles nothing, if it does not."""
        record, memory = self.record, self.record.memory
        running: _Running = deque()
        saved = taken = record.seconds
        while not self._reached(limit):
            if record.allowance and record.seconds >= record.allowance[1]:
                waited = record.seconds - taken
                # A large case is expected to take long, so it is given no grace.
                grace = SECONDS_OF_GRACE if self._cases and not memory.ahead[0].size else 0
                if taken >= record.allowance[1] or waited >= grace:
                    return self._time_is_up(pool, limit, running, waited)
            # Other workers would stand idle until a large case ends.
            if limit.seconds and memory.ahead[0].size and running and running[-1][1].done():
                self._planner.plan_further()
            self._submit(pool, limit, running)
            if pool.finished(running[0][1], patient=limit.seconds is not None):
                for ran in running.popleft()[1].result():
                    # The cases after it would only take processors from its shrinking.
                    if limit.first and ran.result.failure:
                        for _, future in running:
                            future.cancel()
                    if not self._reached(limit):
                        self._take(memory.ahead[0], ran)
                taken = record.seconds = time.monotonic() - self._epoch
            record.seconds = time.monotonic() - self._epoch
            self.output.tick(record)
            if record.seconds - saved >= _SECONDS_BETWEEN_SAVES:
                self._save()
                saved = record.seconds
        return ""

    def _time_is_up(self, pool: WorkerPool, limit: Limit, running: _Running, waited: float) -> str:
        record = self.record
        # Results are counted in order, but a failure must not be lost behind a slow case.
        ended = [
            each
            for plans, future in running
            if future.done() and not future.cancelled() and not future.exception()
            for each in zip(plans, future.result(), strict=False)
        ]
        for plan, ran in ended:
            if ran.result.failure and not self._reached(limit):
                self._take(plan, ran, counted=False)
        return "" if record.findings else out_of_time(pool, limit, self._cases, waited)

    def _save(self) -> None:
        if self._durable:
            self.output.save(self.record)

    def _submit(self, pool: WorkerPool, limit: Limit, running: _Running) -> None:
        """Start the plans that are not yet running."""
        memory = self.record.memory
        begun = running[-1][0][-1].number + 1 - memory.taken if running else 0
        plans = list(islice(memory.ahead, begun, limit.cases and limit.cases - memory.taken))
        together = pool.batches and self.recipe.subject.has_own_processes
        batches = in_batches(plans, limit.cases, self._planner.pace)
        for batch in batches if together else ([plan] for plan in plans):
            if allowance := self.record.allowance:
                left = allowance[1] - self.record.seconds - _SECONDS_TO_FINISH
                most = allowance[0] * SHARE_OF_THE_TIME
                batch = [plan.cut_short(most, left) if plan.size else plan for plan in batch]
            texts = [(plan, self._planner.parent_text(plan)) for plan in batch]
            job = partial(run_batch, self._play_case, self.recipe, texts, limit.first)
            running.append((batch, pool.submit(job)))

    def _reached(self, limit: Limit) -> bool:
        enough = limit.cases is not None and self.record.memory.taken >= limit.cases
        return enough or (limit.first and bool(self.record.findings)) or limit.until()

    def _take(self, plan: Plan, ran: CaseRun, counted: bool = True) -> None:
        """Change the record in one go for a result, and only then do the slow work."""
        record, failure, draft = self.record, ran.result.failure, None
        lost = self.output.save_lost(plan, ran.case) if ran.lost else None
        origin = f"in case {plan.number} of seed {self.recipe.seed} ({plan.source}, {plan.layer})"
        finding = failure and Finding.unshrunk(ran.case, failure, self.recipe.subject, origin)
        with uninterrupted():
            if finding:
                draft = self._findings.add(record, finding)
                self._durable = True
            if lost:
                record.lost.append({"case": lost, "cause": ran.lost})
            if counted:
                self._count(plan, ran)
        if finding and draft:
            self._save()
            try:
                self._findings.shrink(record, draft, finding)
            finally:
                record.seconds = time.monotonic() - self._epoch

    def _count(self, plan: Plan, ran: CaseRun) -> None:
        record, totals = self.record, self.record.totals
        new, before = self._planner.take(ran), totals.evidence
        totals.add(ran.result, ran.reached, ran.case)
        self._cases += 1
        self.effort += ran.result.effort
        self.output.note_case(plan, ran)
        self._evidence += totals.evidence - before
        record.sources.setdefault(plan.source, Yield()).add(ran, new)
        if new:
            reached = len(totals.probes), len(record.memory.features)
            seconds = round(time.monotonic() - self._epoch, 2)
            record.history.append(Milestone(totals.cases, totals.updates, seconds, *reached))


def out_of_time(pool: WorkerPool, limit: Limit, cases: int, waited: float) -> str:
    """Return why a run that has used its time settles nothing, or "" if it does settle it."""
    if cases and waited < max(SECONDS_OF_GRACE, (limit.seconds or 0) / 2):
        return ""
    stalled = f"when the time ran out, no case had ended for {waited:.0f} s"
    cause = stalled if cases else "the time ran out before the first case ended"
    return pool.trouble() or f"{cause}; allow more with --time"
