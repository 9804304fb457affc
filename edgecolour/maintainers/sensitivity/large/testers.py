"""The campaign and a plain random tester, under one judge and one budget of processor time."""

import math
import random
import time
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import psutil

from edgecolour.harness.campaign.loop import Campaign, Limit
from edgecolour.harness.campaign.one_case import Recipe
from edgecolour.harness.campaign.output import Output
from edgecolour.harness.campaign.record import Record
from edgecolour.harness.generators.growing.playing import log_uniform
from edgecolour.harness.subject import Subject, run_case
from edgecolour.harness.worker import Line, Worker, WorkerLost
from edgecolour.harness.worker_pools import MOST_MEGABYTES, local_pool
from edgecolour.maintainers.sensitivity.orphans import adopt_orphans
from edgecolour.model import Case, Settings, Update
from edgecolour.subjects.blackbox.drivers.driver import LocalCode
from edgecolour.subjects.blackbox.host.loading import load
from edgecolour.subjects.blackbox.local import local_class, local_function
from edgecolour.subjects.blackbox.setup import DEFAULT_SECONDS

_MOST_VERTICES, _MOST_DEGREE, _MOST_UPDATES = 100_000, 256, 100_000

_SECONDS_BETWEEN_LOOKS = 0.5
_SECONDS_OF_CALIBRATION = 0.3


class Outcome(NamedTuple):
    """How one tester did on one colourer.

    Attributes:
        check: The check that failed, or "" if none did.
        seconds: The processor time that it used.
        detail: The failure and its case, or why a run without one settles nothing.
    """

    check: str
    seconds: float
    detail: str = ""


def campaign(subject: Subject, seed: int, budget: float, jobs: int) -> Outcome:
    """Run ``fuzz --first`` without shrinking, until all its processes have used the budget."""
    with Worker() as worker:
        return worker.call(partial(_campaign, Recipe(subject, subject.layers, seed), budget, jobs))


def plain(target: str, seed: int, budget: float) -> Outcome:
    """Play random cases in one process, which is ended when it has used the budget."""

    def lost(loss: WorkerLost) -> Outcome:
        return Outcome("" if loss.hung else "crash", budget, "" if loss.hung else loss.cause)

    with Worker(MOST_MEGABYTES) as worker:
        return worker.call(partial(_plain, target, seed), limit=budget, if_lost=lost)


class _Budget(Output):
    """Tells a campaign that its time is up, once this process and its descendants have used it."""

    def __init__(self, seconds: float, line: Line) -> None:
        self._seconds, self._line = seconds, line
        self._before, self._looked = _processor_seconds(), 0.0

    def used(self) -> float:
        return _processor_seconds() - self._before

    def tick(self, record: Record) -> None:
        self._line.beat()
        if record.allowance and record.seconds >= self._looked + _SECONDS_BETWEEN_LOOKS:
            self._looked, (allowed, end) = record.seconds, record.allowance
            if self.used() >= self._seconds:
                record.allowance = allowed, min(end, record.seconds)


def _processor_seconds() -> float:
    seconds = 0.0
    for process in (psutil.Process(), *psutil.Process().children(recursive=True)):
        with suppress(psutil.Error):
            seconds += sum(process.cpu_times()[:4])
    return seconds


def _slowdown() -> float:
    """Return how many seconds the machine now takes to give a process one processor second."""
    began, end = time.monotonic(), time.process_time() + _SECONDS_OF_CALIBRATION
    while time.process_time() < end:
        pass
    return (time.monotonic() - began) / _SECONDS_OF_CALIBRATION


def _campaign(recipe: Recipe, seconds: float, jobs: int, line: Line) -> Outcome:
    adopt_orphans()
    # The planner sizes its cases by the clock, so it is told how long the budget should last.
    expected = seconds / jobs * _slowdown()
    budget = _Budget(seconds, line)
    run = Campaign(recipe, Record(allowance=(expected, math.inf)), budget)
    with local_pool(jobs) as pool:
        verdict = run.run(pool, Limit(seconds=expected, first=True, shrinking=0))
        used = round(budget.used(), 1)
    if not run.findings:
        return Outcome("", used, verdict.cause)
    finding = run.findings[0]
    return Outcome(finding.failure.check, used, f"{_size(finding.case)}, {finding.origin}")


def _plain(target: str, seed: int, line: Line) -> Outcome:
    began, rng = time.process_time(), random.Random(seed)
    path, _, name = target.rpartition(":")
    code, static = load(path, name), name == "colour"
    subject = local_function(code) if static else local_class(code, seconds=DEFAULT_SECONDS)
    location = subject.location._replace(local=LocalCode(code, static, timed=True))
    subject = replace(subject, location=location, reruns=False, in_campaign=True)
    while True:
        case = _random_case(rng, static)
        if failure := run_case(case, subject).failure:
            case = replace(case, updates=case.updates[: failure.position])
            return Outcome(failure.check, round(time.process_time() - began, 1), _size(case))


def _random_case(rng: random.Random, static: bool) -> Case:
    """Insert random pairs. A stream also deletes: by chance, and when a pair does not fit."""
    n = log_uniform(rng, 2, _MOST_VERTICES)
    bound = log_uniform(rng, 1, min(n - 1, _MOST_DEGREE))
    steps = log_uniform(rng, 1, min(_MOST_UPDATES, n * bound) if static else _MOST_UPDATES)
    deletions = 0 if static else rng.uniform(0, 0.5)
    edges, present, degrees, updates = [], set[frozenset[int]](), Counter[int](), []
    for _ in range(steps):
        u, v = rng.randrange(n), rng.randrange(n)
        fits = u != v and frozenset((u, v)) not in present and bound not in (degrees[u], degrees[v])
        insert = fits and rng.random() >= deletions
        if insert:
            edges.append((u, v))
        elif edges and not static:
            place = rng.randrange(len(edges))
            edges[place], edges[-1] = edges[-1], edges[place]
            u, v = edges.pop()
        else:
            continue
        present ^= {frozenset((u, v))}
        for end in (u, v):
            degrees[end] += 1 if insert else -1
        updates.append(Update(insert, u, v))
    return Case(Settings.of("colourer", "paper", n=n, max_degree=bound), updates=tuple(updates))


def _size(case: Case) -> str:
    settings = case.settings
    return f"{len(case.updates):,} updates, n {settings.n:,}, max_degree {settings.max_degree}"
