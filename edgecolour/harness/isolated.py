"""Run a saved case in a worker, where even the death of the process is a result."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from edgecolour.harness.crashes import death, hang
from edgecolour.harness.subject import Blame, Failure, Result, Subject, run_case
from edgecolour.harness.worker import HARD_LIMIT, Line, Worker, WorkerLost
from edgecolour.model import Case, Tally

_Value = TypeVar("_Value")

#: An audit of a large state is long and silent, so the limit grows with the case.
_UPDATES_PER_LIMIT = 20_000


def run_isolated(
    worker: Worker,
    subject: Subject,
    case: Case,
    on_update: Callable[[int], None] | None = None,
    limit: float = HARD_LIMIT,
) -> Result:
    """Run a case in a worker. If the worker is lost twice, the case is to blame."""
    limit *= 1 + (len(case.planted) + len(case.updates)) / _UPDATES_PER_LIMIT

    def blame(loss: WorkerLost, done: list[int]) -> Result:
        return lost_result(subject, loss, done[-1] + 1 if done else None, limit)

    return call_with_retry(worker, partial(_job, case, subject), blame, on_update, limit)[0]


def call_with_retry(
    worker: Worker,
    job: Callable[[bool, Line], _Value],
    blame: Callable[[WorkerLost, list[Any]], _Value],
    on_note: Callable[[Any], None] | None,
    limit: float,
) -> tuple[_Value, str]:
    """Return a job's value, and the cause of the last loss of a worker, if there was one.

    After a loss the job runs again, and is told to send each step before it takes it.
    After a second loss, ``blame`` makes the value from those steps.
    """
    steps: list[Any] = []

    def retry(first: WorkerLost) -> tuple[_Value, str]:
        return worker.call(
            partial(_with_cause, partial(job, True), first.cause),
            steps.append,
            limit,
            if_lost=lambda second: (blame(second, steps), second.cause),
        )

    return worker.call(partial(_with_cause, partial(job, False), ""), on_note, limit, retry)


def _with_cause(job: Callable[[Line], _Value], cause: str, line: Line) -> tuple[_Value, str]:
    return job(line), cause


def lost_result(subject: Subject, loss: WorkerLost, position: int | None, limit: float) -> Result:
    """Return the result of a case that took its worker down on the given update.

    Raises ``OSError`` if the case had not begun, or if only the harness ran in that worker.
    """
    if position is None:
        raise OSError(f"a worker {loss.cause} before it could start a case") from None
    if subject.has_own_processes:
        raise OSError(f"a worker {loss.cause}, twice on one case") from None
    violation = hang(limit) if loss.hung else death(loss.cause)
    return Result(
        updates=position,
        checks={violation.check: Tally(violated=1)},
        failure=Failure(position, (Blame("process", violation),)),
    )


def _job(case: Case, subject: Subject, every_update: bool, line: Line) -> Result:
    if every_update:
        line.send(-1)
    started = time.process_time()
    result = run_case(case, subject, line.send if every_update else line.beat)
    result.seconds = time.process_time() - started
    return result
