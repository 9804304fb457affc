"""Give faults that were drawn at random the cases of a default campaign.

Until a case fails, a campaign on faulty code plays the cases of one on correct code. So those are
recorded once, with the lines that each runs, and a fault meets only the cases that run its line.
Leaving a case out can lose a catch, and can never make one.
"""

import resource
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from typing import TYPE_CHECKING, NamedTuple

from edgecolour.harness.campaign.loop import Campaign, Limit
from edgecolour.harness.campaign.one_case import CaseRun, Plan, Recipe, run_plan
from edgecolour.harness.campaign.output import Output
from edgecolour.harness.subject import run_case
from edgecolour.harness.worker import HARD_LIMIT, Line, Worker, WorkerLost
from edgecolour.harness.worker_pools import WorkerPool
from edgecolour.model import LAYERS, Case, InputError
from edgecolour.subjects.lockstep.pair import Pair
from edgecolour.subjects.mutants.loader import load_library
from edgecolour.subjects.mutants.machine_made import SIDES, Fault
from edgecolour.subjects.mutants.mutant import source_folder

if TYPE_CHECKING:
    from coverage import Coverage

#: Tracing every line is slow, and that is no hang. Enlarging a case has a tracer of its own.
_TRACED = Pair(uncompiled=True, patience=60, enlarged=False)

#: A fault can make an array grow without end.
_MOST_BYTES = 4 << 30


class Recorded(NamedTuple):
    """A case of the campaign, and the lines of each file that it runs on correct code."""

    number: int
    source: str
    case: Case
    lines: Mapping[str, frozenset[int]]


class Catch(NamedTuple):
    """The check that failed, and in which case. ``error`` means that the harness broke down."""

    check: str
    case: int
    source: str


class _Recorder(Output):
    def __init__(self, show: Callable[[int], None]) -> None:
        self.cases: list[Recorded] = []
        self._show = show

    def note_case(self, plan: Plan, ran: CaseRun) -> None:
        self.cases.append(Recorded(plan.number, plan.source, ran.case, ran.lines))
        self._show(len(self.cases))


def record_campaign(
    seed: int, cases: int, pool: WorkerPool, show: Callable[[int], None] = lambda done: None
) -> list[Recorded]:
    """Return the cases of ``fuzz --seed SEED --cases CASES``."""
    recorder = _Recorder(show)
    campaign = Campaign(Recipe(_TRACED, LAYERS, seed), output=recorder, play=_play_traced)
    verdict = campaign.run(pool, Limit(cases, first=True, shrinking=0))
    if verdict.interrupted:
        raise KeyboardInterrupt
    if verdict.found:
        number = recorder.cases[-1].number
        raise InputError(f"case {number} fails with no fault planted: run fuzz --seed {seed}")
    return recorder.cases


def reaching(fault: Fault, campaign: Sequence[Recorded]) -> list[Recorded]:
    """Return the cases that run a fault's line."""
    lines = fault.lines()
    return [
        each._replace(lines={})
        for each in campaign
        if lines is None or not each.lines[fault.file].isdisjoint(lines)
    ]


def first_catch(name: str, cases: Sequence[Recorded], worker: Worker) -> Catch | None:
    """Run cases on a fault until one fails."""
    begun = [Catch("crash", 0, "import")]

    def blame(loss: WorkerLost) -> Catch | None:
        return begun[-1]._replace(check="budget" if loss.hung else "crash")

    try:
        job = partial(_run, name, cases)
        return worker.call(job, begun.append, if_lost=blame) if cases else None
    finally:
        # A fault can spoil its process, and the next must not be caught for that.
        worker.restart()


@cache
def _tracer() -> "tuple[Coverage, dict[str, str]]":
    """Return this process's tracer, and the path of each file that it watches."""
    from coverage import Coverage

    load_library(None, True)
    paths = {
        f"{side}/{path.name}": str(path.resolve())
        for side in SIDES
        for path in source_folder(side).glob("*.py")
    }
    folders = [f"{source_folder(side).resolve()}/*" for side in SIDES]
    return Coverage(data_file=None, config_file=False, include=folders), paths


def _play_traced(worker: Worker, recipe: Recipe, plan: Plan, parent: str) -> CaseRun:
    return worker.call(partial(_trace, recipe, plan, parent), limit=10 * HARD_LIMIT)


def _trace(recipe: Recipe, plan: Plan, parent: str, line: Line) -> CaseRun:
    coverage, paths = _tracer()
    coverage.erase()
    with coverage.collect():
        ran = run_plan(recipe, plan, parent, lambda step: line.beat())
    data = coverage.get_data()
    lines = {file: frozenset(data.lines(path) or ()) for file, path in paths.items()}
    return ran._replace(lines=lines)


def _run(name: str, cases: Sequence[Recorded], line: Line) -> Catch | None:
    # macOS refuses this limit.
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    try:
        load_library(name, False)
    except InputError:
        raise
    except Exception:
        return Catch("crash", 0, "import")
    for number, source, case, _ in cases:
        line.send(Catch("", number, source))
        try:
            failure = run_case(case, Pair(name).for_case(number), lambda done: line.beat()).failure
        except Exception:
            return Catch("error", number, source)
        # A fault in fast runs uncompiled, and must not be caught for that alone.
        control = Pair(uncompiled=True).for_case(number)
        if failure and not run_case(case, control, lambda done: line.beat()).failure:
            return Catch(failure.check, number, source)
    return None
