"""Make a scene in a worker, so that code which crashes or hangs still gets its page."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from edgecolour.harness.finding import size
from edgecolour.harness.subject import Failure, Subject
from edgecolour.harness.worker import HARD_LIMIT, Line, Worker
from edgecolour.model import Case
from edgecolour.reports.drawing.observed_run import Answer
from edgecolour.reports.drawing.replay import Trace, Turn, recorded, replay, unreplayed
from edgecolour.reports.drawing.scene import Scene
from edgecolour.reports.insertions import Insertion

_LINES_PER_LIMIT = 20_000


class Drawn(NamedTuple):
    """A scene as plain data, and sentences that say what it leaves out."""

    scene: dict[str, Any]
    notes: list[str]


def draw(
    case: Case,
    subject: Subject,
    focus: int,
    failure: Failure | None = None,
    on_update: Callable[[int], None] | None = None,
    ways: Sequence[Insertion] = (),
) -> Drawn:
    """Return the scene around one update, from as much of the case as can be run."""
    ends = [len(case.updates)]
    if failure:
        fatal = failure.check == "budget" or failure.kind == "crash/process"
        ends = [end for end in (focus, focus - 1) if end >= 0][fatal:]
    limit = HARD_LIMIT * (1 + size(case) / _LINES_PER_LIMIT)
    cause = "it fails before the first update"
    with Worker() as worker:
        for end in ends:
            job: Callable[[Line], Drawn | str]
            job = partial(_job, case, subject, focus, end, failure, ways)
            try:
                drawn = worker.call(job, on_update, limit, if_lost=lambda loss: loss.cause)
            except Exception as error:
                # Faulty code can answer with values of any shape.
                drawn = f"raised {type(error).__name__}"
            if isinstance(drawn, Drawn):
                return drawn
            cause = f"the replay {drawn}"
    return draw_uncoloured(case, subject, focus, failure, cause, ways)


def draw_uncoloured(
    case: Case,
    subject: Subject,
    focus: int,
    failure: Failure | None,
    cause: str,
    ways: Sequence[Insertion] = (),
) -> Drawn:
    """Return the scene that the case gives without running anything."""
    trace = unreplayed(case, focus, subject.describe(case.settings).sides)
    drawn = _finish(case, trace, focus, failure, ways)
    return Drawn(drawn.scene, [f"The run's colours are not shown, because {cause}.", *drawn.notes])


def draw_recorded(
    case: Case, subject: Subject, failure: Failure, ways: Sequence[Insertion]
) -> Drawn | None:
    """Return the scene of the failing update alone, if the failing run kept its colours."""
    if not (trace := recorded(case, failure, subject.describe(case.settings).sides)):
        return None
    scene = Scene(case, trace, failure.position, failure, ways)
    note = "These are the failing run's colours. edgecolour explain steps through the last updates."
    return Drawn(scene.to_json(), [*scene.notes, note])


def _job(
    case: Case,
    subject: Subject,
    focus: int,
    end: int,
    failure: Failure | None,
    ways: Sequence[Insertion],
    line: Line,
) -> Drawn:
    trace = replay(case, subject, focus, end, line.beat)
    expected = (failure.position, failure.kind) if failure and end == focus else None
    actual = trace.failure and (trace.failure.position, trace.failure.kind)
    drawn = _finish(case, trace, focus, failure, ways)
    if actual and expected and actual[1] == expected[1] and actual[0] < focus:
        drawn.notes.append(
            f"Run again and read more often, the code fails by update {actual[0]:,}, "
            "so the drawing ends there."
        )
    elif actual != expected:
        drawn.notes.append(
            "The code behaved differently when the case was run again for this drawing, "
            "so the colours may not be those of the argument."
        )
    elif end < focus:
        drawn.notes.append("The last update gives no answer that can be drawn.")
    return drawn


def _finish(
    case: Case, trace: Trace, focus: int, failure: Failure | None, ways: Sequence[Insertion]
) -> Drawn:
    if trace.turns[-1].position == focus - 1:
        answers = dict.fromkeys(trace.sides, Answer({}, remark="No answer to show"))
        trace.turns.append(Turn(focus, case.updates[focus - 1], answers, {}))
    scene = Scene(case, trace, focus, failure, ways)
    first, last = trace.turns[0].position, trace.turns[-1].position
    if first or last < len(case.updates):
        scene.notes.append(
            f"Of {len(case.updates):,} updates, the page has {first + 1:,} to {last:,}."
        )
    return Drawn(scene.to_json(), scene.notes)
