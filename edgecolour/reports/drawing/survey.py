"""Find the update of a case that is most worth watching."""

from edgecolour.harness.subject import Result, Subject
from edgecolour.harness.worker import Line
from edgecolour.model import Case, Update, edge
from edgecolour.reports.drawing.observed_run import Answer, ObservedRun

#: Telling what a black box did means reading all its colours, so a long case is not ranked.
_MOST_UPDATES_READ = 300


def survey(case: Case, subject: Subject, line: Line) -> tuple[Result, int]:
    """Run a case. Return its result, and the last update among those that do most."""
    observed = ObservedRun(case, subject)
    session = observed.session
    ranked = observed.has_events or len(case.updates) <= _MOST_UPDATES_READ
    ranked &= not subject.whole_graphs
    if ranked:
        observed.watch()
    else:
        session.foresee(case.updates)
    best: tuple[tuple[int, ...], int] = ((), 0)
    for position, update in enumerate(case.updates, 1):
        if session.over:
            break
        line.beat(position - 1)
        if not ranked:
            session.apply(update)
            continue
        answer = next(iter(observed.apply(update).values()))
        if not session.over:
            best = max(best, (_interest(update, answer), position))
    result = session.finish()
    return result, result.updates if result.outside or not ranked else best[1]


def _interest(update: Update, answer: Answer) -> tuple[int, ...]:
    """Rank by a chain's steps, then by the other edges touched, then by the highest new colour."""
    operations = answer.operations
    steps = max((len(each.chain.steps) for each in operations if each.chain), default=1)
    touched = {edge(each.u, each.v) for each in operations}.union(answer.changes)
    touched.update(ends for each in operations for ends, _ in each.writes)
    touched.discard(edge(update.u, update.v))
    colours = [each for each in answer.changes.values() if isinstance(each, int)]
    return steps, len(touched), max(colours, default=0)
