"""Find the update of a case that is most worth watching."""

from edgecolour.harness.lockstep import Pair
from edgecolour.harness.session import Result, Rig
from edgecolour.harness.worker import Line
from edgecolour.model import Case
from edgecolour.reports.drawing.watching import Answer, Watch

#: Telling what a black box did means reading all its colours, so a long case is not ranked.
_MOST_UPDATES_READ = 300


def survey(case: Case, rig: Rig, line: Line) -> tuple[Result, int]:
    """Run a case. Return its result, and the last update among those that do most."""
    watch = Watch(case, rig)
    session = watch.session
    ranked = isinstance(rig, Pair) or len(case.updates) <= _MOST_UPDATES_READ
    best = ((0, 0, 0), 0)
    for position, update in enumerate(case.updates, 1):
        if session.over:
            break
        line.beat(position - 1)
        if not ranked:
            session.apply(update)
            continue
        answer = next(iter(watch.apply(update).values()))
        if not session.over:
            best = max(best, (_interest(answer), position))
    result = session.finish()
    return result, result.updates if result.outside or not ranked else best[1]


def _interest(answer: Answer) -> tuple[int, int, int]:
    """Rank by the steps of a chain, then by a splitter's recolourings, then by changes."""
    shown = [each for each in answer.operations if each.address[0] == answer.copy]
    steps = max((len(each.chain.steps) for each in shown if each.chain), default=0)
    recoloured = sum(len(each.writes) - each.insert for each in shown if not each.chain)
    return max(1, steps), recoloured, sum(len(each.writes) for each in shown) or len(answer.changes)
