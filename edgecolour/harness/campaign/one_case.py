"""One case of a campaign, from its plan to its result."""

import random
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from edgecolour.formats import parse_case
from edgecolour.harness.generators import GENERATORS
from edgecolour.harness.generators.case_builder import CaseBuilder, CaseOver
from edgecolour.harness.generators.variation import replay, vary
from edgecolour.harness.isolated import call_with_retry, lost_result
from edgecolour.harness.subject import Result, Subject
from edgecolour.harness.worker import HARD_LIMIT, Line, Worker, WorkerLost
from edgecolour.model import Case, Update

#: The two sources of cases that are not generators.
CORPUS, VARIATION = "corpus", "variation"

#: How much work a case may do. Most are short, since a fresh start explores more.
_EFFORTS = (100, 150, 150, 250, 250, 400, 400, 400, 600, 600, 1000, 2500)
_UNLIMITED = 10**12


@dataclass(frozen=True)
class Recipe:
    """Everything that decides which cases a campaign plays.

    Attributes:
        chosen: Settings that the user fixed.
        generators: If any are named, the only sources of cases.
        corpus: Whether the saved cases are replayed, and then varied.
    """

    subject: Subject
    layers: tuple[str, ...]
    seed: int = 0
    chosen: Mapping[str, Any] = field(default_factory=dict)
    generators: tuple[str, ...] = ()
    corpus: bool = True


class Plan(NamedTuple):
    """What to play. ``parent`` names the case to replay or vary, and ``turn`` is the builder's."""

    number: int
    source: str
    layer: str
    parent: str = ""
    turn: int = 0


class CaseRun(NamedTuple):
    """A case and its result.

    Attributes:
        lost: Why a worker was lost on it, if one was.
        lines: The lines of each file that it ran, if it was traced.
    """

    case: Case
    result: Result
    most_edges: int = 0
    most_degree: int = 0
    lost: str = ""
    lines: Mapping[str, frozenset[int]] = {}


def run_plan(
    recipe: Recipe, plan: Plan, parent: str, watch: Callable[[Case | Update], None]
) -> CaseRun:
    """Generate and run one case in this process. ``parent`` is the text of the plan's parent."""
    rng = random.Random(f"{recipe.seed}/{plan.number}")
    effort = _UNLIMITED if plan.source == CORPUS else rng.choice(_EFFORTS)
    if plan.source == VARIATION:
        effort = max(_EFFORTS)
    subject = recipe.subject.for_case(plan.number)
    builder = CaseBuilder(rng, subject, plan.layer, recipe.chosen, effort, watch)
    builder.turn = plan.turn
    with suppress(CaseOver):
        if plan.source in GENERATORS:
            GENERATORS[plan.source].play(builder)
        else:
            (replay if plan.source == CORPUS else vary)(builder, parse_case(parent))
    stream = builder.stream
    assert stream is not None, "every generator opens a case"
    result = stream.session.finish()
    result.colours = {}
    return CaseRun(stream.case(), result, stream.most_edges, stream.most_degree)


def run_plan_isolated(
    worker: Worker, recipe: Recipe, plan: Plan, parent: str, limit: float = HARD_LIMIT
) -> CaseRun:
    """Play a case in a worker. If that is lost, play it again, and record each step ahead."""

    def blame(loss: WorkerLost, steps: list[Any]) -> CaseRun:
        result = lost_result(recipe.subject, loss, len(steps) - 1 if steps else None, limit)
        return CaseRun(replace(steps[0], updates=tuple(steps[1:])), result)

    ran, cause = call_with_retry(worker, partial(_job, recipe, plan, parent), blame, None, limit)
    return ran._replace(lost=cause)


def _job(recipe: Recipe, plan: Plan, parent: str, traced: bool, line: Line) -> CaseRun:
    return run_plan(recipe, plan, parent, line.send if traced else lambda step: line.beat())
