"""The hierarchy of splitters (§5.3, §5.4)."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, prod

from edgecolour.ledger import constants
from edgecolour.ledger.instances.hierarchies import EPSILONS, Run, Shape, State, runs, shapes
from edgecolour.ledger.solver import hierarchy as z3
from edgecolour.ledger.statement import Cost, Effort, Experiment, Statement, growth
from edgecolour.model import Edge
from edgecolour.reference.constants import initialize_parameters, paper_slack
from edgecolour.reference.hierarchy import Hierarchy, Index


@dataclass(frozen=True)
class Slack:
    """A value of μ for n = 2^log."""

    log: int
    eps: Fraction
    mu: Fraction

    def __str__(self) -> str:
        power = float((1 + self.mu) ** (4 * self.log))
        return f"n = 2^{self.log}, ε = {self.eps}, μ = {self.mu}: the power is {power:.5f}"


def _slacks(_: Effort) -> Iterator[Slack]:
    for log in (100, 1, 2, 3, 10, 56, 1000, 10_000):
        for eps in EPSILONS:
            yield Slack(log, eps, paper_slack(2**log, eps))


def states(effort: Effort) -> list[State]:
    """Return the snapshots of every run, the deepest first."""
    return [state for run in reversed(runs(effort)) for state in reversed(run.states)]


def _inputs(run: Run) -> str:
    return f"Δmax = {run.settings.max_degree}, splits {run.levels.splits}"


def _level_costs(effort: Effort) -> Iterator[Cost]:
    for run in runs(effort):
        for level in range(len(run.levels.splits)):
            most = run.operations(level) + 2 * run.recolourings[level]
            what = f"operations at level {level + 1}"
            yield Cost(_inputs(run), what, run.operations(level + 1), most)


def _printed_level_costs(effort: Effort) -> Iterator[Cost]:
    for run in runs(effort):
        depth, settings = len(run.levels.splits), run.settings
        factor = 2**12 * constants.whole_log(settings.n) / settings.eps**2
        most = run.operations(0) * factor**depth
        yield Cost(_inputs(run), "operations in the leaves", run.operations(depth), most)


def _time_costs(effort: Effort) -> Iterator[Cost]:
    for run in runs(effort):
        most = 0
        for level, (t, bound) in enumerate(zip(run.levels.splits, run.levels.bounds, strict=False)):
            width = ceil(Fraction(constants.ROUND_ROBIN_FACTOR * bound, run.settings.eta))
            most += (run.operations(level) + run.recolourings[level]) * (2 * t * width + 1)
        yield Cost(_inputs(run), "calls to Update-DS", run.work["update_ds_calls"], most)


def splitters_kept_their_bounds(state: State) -> bool:
    """No splitter has passed (1+μ)Δ̂/t, which ``thm:tsplit`` promises at its own sizes."""
    return bool(state.parts)


def is_valid_hierarchy(state: State) -> bool:
    """Each graph is a colour class of the one above, and keeps its level's degree bound."""
    splits, bounds, _, slack = state.levels
    expected: dict[Index, set[Edge]] = {(): set(state.edges)}
    for index, colours in state.parts.items():
        if len(index) < len(splits):
            for ends, colour in colours.items():
                expected.setdefault((*index, colour), set()).add(ends)
    return (
        {index: set(colours) for index, colours in state.parts.items()} == expected
        and all(1 <= i <= t for index in expected for i, t in zip(index, splits, strict=False))
        and all(bounds[i + 1] <= (1 + slack) * bounds[i] / t for i, t in enumerate(splits))
        and all(
            max(Counter(end for ends in edges for end in ends).values()) <= bounds[len(index)]
            for index, edges in expected.items()
        )
    )


def slack_is_small(found: Slack) -> bool:
    """0 < ε < 1 and 0 < μ ≤ ε/(128·log n)."""
    return 0 < found.eps < 1 and 0 < 128 * found.log * found.mu <= found.eps


def power_is_small(found: Slack) -> bool:
    """(1+μ)^(4·log n) ≤ 1 + ε/16."""
    return (1 + found.mu) ** (4 * found.log) <= 1 + found.eps / 16


def degree_is_in_range(shape: Shape) -> bool:
    """10⁷·log⁵n/ε³ ≤ Δmax ≤ n."""
    return bool(constants.threshold(shape.log, shape.eps) <= shape.max_degree <= 2**shape.log)


def is_shallow(shape: Shape) -> bool:
    """h ≤ 4√log n, and each of t₁ and t₂ is used at most 2√log n times, as the proof counts."""
    depth, first = len(shape.levels.splits), shape.levels.t1_levels
    return max(first, depth - first) ** 2 <= 4 * shape.log


def leaves_are_as_stated(shape: Shape) -> bool:
    """There are t₁ⁱt₂ʲ leaves, and Δ̂ = (1+μ)ʰΔmax/leaves ≤ (1+ε/16)Δmax/leaves."""
    splits, bounds, first, _ = shape.levels
    t1, t2 = constants.first_split(shape.log), constants.second_split(shape.log, shape.eps)
    share = Fraction(shape.max_degree, prod(splits))
    return (
        splits == (t1,) * first + (t2,) * (len(splits) - first)
        and bounds[-1] == (1 + constants.slack(shape.log, shape.eps)) ** len(splits) * share
        and bounds[-1] <= (1 + shape.eps / 16) * share
    )


def every_split_has_room(shape: Shape) -> bool:
    """Every splitter has η ≥ 16, and the leaves' palettes add up to at most (1+ε)Δmax."""
    splits, bounds, _, slack = shape.levels
    return prod(splits) * (bounds[-1] + 1) <= (1 + shape.eps) * shape.max_degree and all(
        constants.largest_eta(shape.log, slack, bound / t) >= constants.LEAST_ETA
        for bound, t in zip(bounds, splits, strict=False)
    )


_SWEEP = "The parameters in use, in exact arithmetic, from n = 2^56 to n = 2^10000"
ROOM = Experiment(_SWEEP, shapes, degree_is_in_range, every_split_has_room)

STATEMENTS = (
    Statement(
        "lma:correctnessHierarchy",
        "5.3",
        "The hierarchy is run by Initialize-Parameters, Insert-Hierarchy and Delete-Hierarchy.",
        "After every update it is a valid hierarchy.",
        (initialize_parameters, Hierarchy.insert_hierarchy, Hierarchy.delete_hierarchy),
        (
            Experiment(
                "States of scaled hierarchies under an adversary",
                states,
                splitters_kept_their_bounds,
                is_valid_hierarchy,
                scaled=True,
            ),
            ROOM,
        ),
        (z3.last_split_has_room,),
    ),
    Statement(
        "lma:est",
        "5.3",
        "0 < ε < 1 and 0 < μ ≤ ε/(128·log n).",
        "(1+μ)^(4·log n) ≤ 1 + ε/16.",
        (paper_slack,),
        (Experiment("Exact powers up to n = 2^10000", _slacks, slack_is_small, power_is_small),),
        (z3.power_induction, z3.power_bound),
        proof="for all values with n ≥ 2, by induction on the exponent",
    ),
    Statement(
        "lma:hbound",
        "5.3",
        "A valid hierarchy on a graph with an edge, and Δmax ≤ n.",
        "Its depth is at most 4√log n.",
        (initialize_parameters,),
        (Experiment(_SWEEP, shapes, degree_is_in_range, is_shallow),),
    ),
    Statement(
        "lma:guaranteesHierarchy",
        "5.3",
        "A valid hierarchy with Δmax ≥ 10⁷·log⁵n/ε³, of i levels by t₁ and then j by t₂.",
        "It has at most t₁ⁱt₂ʲ leaves, each of degree at most (1+ε/16)Δmax/(t₁ⁱt₂ʲ).",
        (initialize_parameters,),
        (Experiment(_SWEEP, shapes, degree_is_in_range, leaves_are_as_stated),),
        (z3.power_bound,),
    ),
    Statement(
        "lma:hierarchyRecourse",
        "5.4",
        "σ operations on the graphs of level i, from the empty graph.",
        "They cause at most σ(2¹²·log n/ε²)^(j−i) operations at level j.",
        (Hierarchy.insert_hierarchy, Hierarchy.delete_hierarchy),
        (
            growth("The induction step: one per operation and two per recolouring", _level_costs),
            growth("The printed bound", _printed_level_costs),
        ),
        (z3.level_recourse,),
    ),
    Statement(
        "lma:hierarchyTime",
        "5.4",
        "A hierarchy that starts from the empty graph.",
        "Amortised recourse and time are 2^Õ(√log n): the sum of the splitters' own costs.",
        (Hierarchy.insert, Hierarchy.delete),
        (growth("Whole runs of scaled hierarchies", _time_costs),),
    ),
)
