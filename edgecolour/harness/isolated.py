"""Run a saved case in a worker, where even the death of the process is a result."""

from collections.abc import Callable
from functools import partial

from edgecolour.harness.crashes import death, hang
from edgecolour.harness.subject import Blame, Failure, Result, Subject, run_case
from edgecolour.harness.worker import HARD_LIMIT, Line, Worker, WorkerLost
from edgecolour.model import Case, Tally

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
    try:
        return worker.call(partial(_job, case, subject, False), on_update, limit)
    except WorkerLost:
        done: list[int] = []
    try:
        return worker.call(partial(_job, case, subject, True), done.append, limit)
    except WorkerLost as loss:
        return lost_result(subject, loss, done[-1] + 1 if done else None, limit)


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
    return run_case(case, subject, line.send if every_update else line.beat)
