"""Give faults that were drawn at random the cases of a default campaign.

Until a case fails, a campaign on faulty code plays the cases of one on correct code. So those are
recorded once, with the lines that each runs, and a fault meets only the cases that run its line.
Leaving a case out can lose a catch, and can never make one.
"""

import resource
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from functools import cache, partial
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from edgecolour.harness.campaign.one_case import CaseRun, Plan, Recipe, run_plan
from edgecolour.harness.campaign.planner import Memory, Planner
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
    lines: dict[str, frozenset[int]]


class Catch(NamedTuple):
    """The check that failed, and in which case. ``error`` means that the harness broke down."""

    check: str
    case: int
    source: str


def record_campaign(seed: int, cases: int, pool: WorkerPool) -> Iterator[Recorded]:
    """Yield the cases of ``fuzz --seed SEED --cases CASES``."""
    recipe = Recipe(_TRACED, LAYERS, seed)
    planner = Planner(recipe, Memory())
    running: deque[Future[tuple[CaseRun, dict[str, frozenset[int]]]]] = deque()
    for number in range(cases):
        for plan in islice(planner.memory.ahead, len(running), cases - number):
            job = partial(_trace, recipe, plan, planner.parent_text(plan))
            running.append(pool.submit(partial(Worker.call, job=job, limit=10 * HARD_LIMIT)))
        ran, lines = running.popleft().result()
        if ran.result.failure:
            raise InputError(f"case {number} fails with no fault planted: run fuzz --seed {seed}")
        yield Recorded(number, planner.memory.ahead[0].source, ran.case, lines)
        planner.take(ran)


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
    try:
        return worker.call(partial(_run, name, cases), begun.append) if cases else None
    except WorkerLost as loss:
        return begun[-1]._replace(check="budget" if loss.hung else "crash")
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


def _trace(
    recipe: Recipe, plan: Plan, parent: str, line: Line
) -> tuple[CaseRun, dict[str, frozenset[int]]]:
    coverage, paths = _tracer()
    coverage.erase()
    with coverage.collect():
        ran = run_plan(recipe, plan, parent, lambda step: line.beat())
    data = coverage.get_data()
    return ran, {file: frozenset(data.lines(path) or ()) for file, path in paths.items()}


def _run(name: str, cases: Sequence[Recorded], line: Line) -> Catch | None:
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
