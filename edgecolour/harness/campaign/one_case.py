"""One case of a campaign, from its plan to its result."""

import random
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

from edgecolour.formats import parse_case
from edgecolour.harness.generators import GENERATORS
from edgecolour.harness.generators.case_builder import (
    IN_GENERATOR,
    UNLIMITED,
    CaseBuilder,
    CaseOver,
    Watch,
)
from edgecolour.harness.generators.variation import replay, vary
from edgecolour.harness.isolated import call_with_retry, lost_result
from edgecolour.harness.reach import reach_of
from edgecolour.harness.subject import Result, Subject
from edgecolour.harness.worker import HARD_LIMIT, Line, Worker, WorkerLost
from edgecolour.model import Case, InputError, Update

#: The two sources of cases that are not generators.
CORPUS, VARIATION = "corpus", "variation"

#: How much work a case may do. Most are short, since a fresh start explores more.
_EFFORTS = (100, 150, 150, 250, 250, 400, 400, 400, 600, 600, 1000, 2500)

_CASES_PER_CAP = 8


@dataclass(frozen=True)
class Recipe:
    """Everything that decides which cases a campaign plays.

    Attributes:
        chosen: Settings that the user fixed.
        generators: If any are named, the only sources of cases.
        corpus: Whether the saved cases are replayed, and then varied.
        degree_is_cap: Whether a chosen ``max_degree`` only bounds the one that each case draws.
    """

    subject: Subject
    layers: tuple[str, ...]
    seed: int = 0
    chosen: Mapping[str, Any] = field(default_factory=dict)
    generators: tuple[str, ...] = ()
    corpus: bool = True
    degree_is_cap: bool = False


class Plan(NamedTuple):
    """What to play.

    Attributes:
        parent: The name of the case to replay or vary.
        turn: As in ``CaseBuilder``.
        size: For a large case, how far it is stretched.
        work: What a large case is expected to cost.
        deadline: How long a stream may take, and the time of day by which it must end.
    """

    number: int
    source: str
    layer: str
    parent: str = ""
    turn: int = 0
    size: int = 0
    work: float = 0.0
    deadline: tuple[float, float] | None = None

    def cut_short(self, longest: float, left: float) -> "Plan":
        """Return the plan with a deadline. The seconds ``left`` also pass while it waits."""
        return self._replace(deadline=(longest, time.time() + left))


class CaseRun(NamedTuple):
    """A case and its result.

    Attributes:
        reached: Its size in each dimension.
        seconds: How long it took, by the clock.
        lost: Why a worker was lost on it, if one was.
        lines: The lines of each file that it ran, if it was traced.
    """

    case: Case
    result: Result
    reached: Mapping[str, int] = {}
    seconds: float = 0.0
    lost: str = ""
    lines: Mapping[str, frozenset[int]] = {}


class GeneratorError(RuntimeError):
    """A mistake of edgecolour's own in making a case. It says nothing about the code under test."""

    def __init__(self, recipe: Recipe, plan: Plan, mistake: str) -> None:
        super().__init__(recipe, plan, mistake)

    def __str__(self) -> str:
        recipe, plan, mistake = self.args
        return f"in case {plan.number} of seed {recipe.seed}, the generator {plan.source} {mistake}"


#: The same few cases are varied again and again.
_parsed = lru_cache(maxsize=32)(parse_case)


def run_plan(recipe: Recipe, plan: Plan, parent: str, watch: Watch) -> CaseRun:
    """Generate and run one case in this process. ``parent`` is the text of the plan's parent."""
    started, builder = time.monotonic(), _builder(recipe, plan, watch)
    watch(IN_GENERATOR)
    try:
        with suppress(CaseOver):
            if plan.source in GENERATORS:
                GENERATORS[plan.source].play(builder)
            else:
                (replay if plan.source == CORPUS else vary)(builder, _parsed(parent))
    except InputError as error:
        # The user's settings or code may be at fault. With neither, the case was illegal.
        if recipe.chosen or recipe.subject.has_own_processes:
            raise
        raise GeneratorError(recipe, plan, f"made an illegal case: {error}") from error
    if (stream := builder.stream) is None:
        raise GeneratorError(recipe, plan, "opened no case")
    watch("in the last checks")
    result, case = stream.session.finish(), stream.case()
    result.colours = {}
    if result.failure:
        # A session may learn of a failure some updates later.
        case = replace(case, updates=case.updates[: result.failure.position])
    judged = not (result.too_large or result.unfair)
    reached = reach_of(case) | stream.reached if judged else {}
    return CaseRun(case, result, reached, time.monotonic() - started)


def _builder(recipe: Recipe, plan: Plan, watch: Watch) -> CaseBuilder:
    rng = random.Random(f"{recipe.seed}/{plan.number}")
    effort = UNLIMITED if plan.size else rng.choice(_EFFORTS)
    if plan.source == VARIATION:
        effort = max(_EFFORTS)
    subject, chosen = recipe.subject.for_case(plan.number), dict(recipe.chosen)
    builder = CaseBuilder(rng, subject, plan.layer, chosen, effort, watch)
    builder.turn, builder.size = plan.turn, plan.size
    # A few cases are given the cap itself, since it is a bound that the user cares about.
    if recipe.degree_is_cap and (plan.size or plan.number % _CASES_PER_CAP != _CASES_PER_CAP - 1):
        builder.most_degree = chosen.pop("max_degree")
    if plan.deadline and not subject.whole_graphs:
        longest, end = plan.deadline
        builder.deadline = time.monotonic() + min(longest, end - time.time())
    return builder


def run_plan_isolated(
    worker: Worker, recipe: Recipe, plan: Plan, parent: str, limit: float = HARD_LIMIT
) -> CaseRun:
    """Play a case in a worker. If that is lost, play it again, and record each step ahead."""

    def blame(loss: WorkerLost, steps: list[Any]) -> CaseRun:
        if steps[-1:] == [IN_GENERATOR]:
            raise GeneratorError(recipe, plan, f"was running when its worker {loss.cause}")
        updates = tuple(step for step in steps if isinstance(step, Update))
        result = lost_result(recipe.subject, loss, len(updates) if steps else None, limit)
        return CaseRun(replace(steps[1], updates=updates), result)

    ran, cause = call_with_retry(worker, partial(_job, recipe, plan, parent), blame, None, limit)
    return ran._replace(lost=cause)


def _job(recipe: Recipe, plan: Plan, parent: str, traced: bool, line: Line) -> CaseRun:
    recipe = replace(recipe, subject=recipe.subject.for_batch())
    return run_plan(recipe, plan, parent, line.send if traced else lambda step: line.beat())
