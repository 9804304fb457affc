"""Find the update of a case that is most worth watching."""

from edgecolour.harness.session import Result, Rig
from edgecolour.harness.worker import Line
from edgecolour.model import Case
from edgecolour.reports.drawing.replay import Answer, answers_to


def survey(case: Case, rig: Rig, line: Line) -> tuple[Result, int]:
    """Run a case. Return its result, and the last update among those that do most."""
    session = rig.start(case.settings, case.planted)
    best = ((0, 0, 0), 0)
    for position, update in enumerate(case.updates, 1):
        if session.over:
            break
        line.beat(position - 1)
        answer = next(iter(answers_to(session, update).values()))
        if not session.over:
            best = max(best, (_interest(answer), position))
    result = session.finish()
    return result, result.updates if result.outside else best[1]


def _interest(answer: Answer) -> tuple[int, int, int]:
    """Rank by the steps of a chain, then by a splitter's recolourings, then by changes."""
    shown = [each for each in answer.operations if each.address[0] == answer.copy]
    steps = max((len(each.chain.steps) for each in shown if each.chain), default=0)
    recoloured = sum(len(each.writes) - each.insert for each in shown if not each.chain)
    return max(1, steps), recoloured, sum(len(each.writes) for each in shown) or len(answer.changes)
