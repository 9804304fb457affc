"""Whether an engine may end a case as outside hypothesis."""

from edgecolour.model import OutsideHypothesis, Settings, Update, edge
from edgecolour.oracle.constants import Plan
from edgecolour.oracle.findings import Findings
from edgecolour.oracle.graph import CurrentGraph
from edgecolour.oracle.scheduler import Schedule


def check_stop(
    stop: OutsideHypothesis,
    update: Update,
    settings: Settings,
    graph: CurrentGraph,
    schedule: Schedule,
    findings: Findings,
) -> None:
    """Report a stop unless the parameters and the graph, before the update, leave room for it."""
    ends = [graph.degree(end) + update.insert for end in (update.u, update.v)]
    plans = {schedule.plan(copy) for copy in schedule.copies}
    check = "invariant" if stop.reason == "budget" else "splitter_degree"
    findings.live.add(check)
    if settings.profile == "practical":
        objection = "The practical profile promises a colouring for every stream."
    elif stop.reason == "degree":
        degree = max(graph.max_degree, *ends)
        if any(_can_overflow(plan, degree) for plan in plans):
            return
        objection = (
            f"With degrees up to {degree}, no split that keeps its invariant has a colour "
            "whose degree passes the bound of the level below."
        )
    elif stop.reason == "budget":
        # A stale estimate can date from when the degrees were higher.
        degree = max(graph.peak_degree, *ends)
        if any(_can_run_out(plan, degree) for plan in plans):
            return
        objection = (
            f"With degrees up to {degree}, no t-splitter here has both a budget "
            "and room for a surplus difference above η/2."
        )
    else:
        objection = "The only reasons to stop are 'degree' and 'budget'."
    findings.add(
        check,
        "needless_stop",
        f"The run stopped as outside hypothesis ({stop.reason}) where it may not.",
        objection,
        f"But the run stopped: {stop}.",
        edges=(edge(update.u, update.v),),
    )


def _can_overflow(plan: Plan, degree: int) -> bool:
    levels = zip(plan.splits, plan.degrees[1:], strict=False)
    return any(min(degree, split.bound) > below for split, below in levels)


def _can_run_out(plan: Plan, degree: int) -> bool:
    return any(
        split.budget is not None
        and 4 * (split.t * min(degree, split.max_degree) - split.max_degree) > split.t * split.eta
        for split in plan.splits
    )
