"""The hierarchy of splitters (§5.3, §5.4)."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt, prod

from edgecolour.ledger import constants
from edgecolour.ledger.bound import Bound
from edgecolour.ledger.instances.accounts import least_fall
from edgecolour.ledger.instances.hierarchies import EPSILONS, Run, Shape, State, runs, shapes
from edgecolour.ledger.solver import hierarchy as z3
from edgecolour.ledger.statement import Claim, Effort, Experiment, Statement
from edgecolour.ledger.statements.growth import NEEDLESS, among_other_edges
from edgecolour.model import Edge, largest_degree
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


def states(effort: Effort) -> Iterator[State]:
    """Yield the snapshots of every run."""
    return (state for run in runs(effort) for state in reversed(run.states))


def _paid_for(run: Run, level: int) -> Fraction:
    """Return the recolourings at one level that its insertions have paid into Φ for."""
    supply = sum(account.supply for account in run.at_level(level))
    return supply / least_fall(run.levels.splits[level], run.settings.eta or 0)


def _recourse(run: Run) -> Iterator[Bound]:
    (splits, _, _, slack), settings = run.levels, run.settings
    printed = 2**12 * constants.whole_log(settings.n) / settings.eps**2
    most = Fraction(updates := run.operations(0))
    for level, (t, bound) in enumerate(zip(splits, run.levels.bounds, strict=False)):
        accounts, below = run.at_level(level), run.operations(level + 1)
        made = sum(account.recolourings for account in accounts)
        wrong, paid = made + sum(account.needless for account in accounts), _paid_for(run, level)
        yield Bound("recolourings at a level ≤ what Φ can pay for", made, paid, wrong)
        what = "operations at the next level ≤ those at this, and two for each that Φ can pay for"
        yield Bound(what, below, run.operations(level) + 2 * paid)
        # An insertion adds a surplus of at most μΔ̂/t + 1 at each end.
        most *= 1 + 4 * (slack * bound / t + 1) / least_fall(t, settings.eta or 0)
        yield Bound("operations at level j ≤ σ·∏(1 + 2ρ), with ρ from the settings", below, most)
        what = "operations at level j ≤ σ(2¹²·log n/ε²)ʲ"
        yield Bound(what, below, updates * printed ** (level + 1), origin="printed")


def _time(run: Run) -> Iterator[Bound]:
    operations, refreshes, pops = Fraction(run.operations(0)), Fraction(0), Fraction(0)
    for level, (t, bound) in enumerate(zip(run.levels.splits, run.levels.bounds, strict=False)):
        paid = _paid_for(run, level)
        # At the printed width, one Round-Robin refreshes every edge at both ends.
        refreshes += (operations + paid) * (2 * bound + 1)
        pops += (operations + paid) * 2 * t
        operations += 2 * paid
    accounts, made = run.accounts.values(), run.work["update_ds_calls"]
    # A needless call costs what an average one does.
    wrong = made + made * sum(a.needless for a in accounts) // sum(a.calls for a in accounts)
    what = "for each update, and for all that Φ can pay for on the way down"
    yield Bound(f"calls of Update-DS ≤ one Round-Robin {what}", made, refreshes, wrong)
    yield Bound(f"pairs taken from Q ≤ 2t {what}", run.work["queue_pops"], pops)


def splitters_kept_their_bounds(state: State) -> bool:
    """No splitter has passed (1+μ)Δ̂/t, which ``thm:tsplit`` promises at its own sizes."""
    return bool(state.parts)


def is_valid_hierarchy(state: State) -> bool:
    """Each graph is a colour class of the one above, and Δ̂ falls as ``def:hierarchy`` says."""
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
    )


def part_sizes(state: State) -> Iterator[Bound]:
    """Hold the graphs below the root to their level's Δ̂, and the leaves to their number."""
    splits, bounds, _, _ = state.levels
    for index, colours in state.parts.items():
        if index:
            degree = largest_degree(colours)
            yield Bound(
                "degree in a graph ≤ its level's Δ̂", degree, bounds[len(index)], origin="printed"
            )
    leaves = sum(len(index) == len(splits) for index in state.parts)
    yield Bound("leaves ≤ t₁ⁱt₂ʲ", leaves, prod(splits), origin="printed")


def slack_is_small(found: Slack) -> bool:
    """0 < ε < 1 and 0 < μ ≤ ε/(128·log n)."""
    return 0 < found.eps < 1 and 0 < 128 * found.log * found.mu <= found.eps


def _power(found: Slack) -> Iterator[Bound]:
    excess = (1 + found.mu) ** (4 * found.log) - 1
    yield Bound("(1+μ)^(4·log n) − 1 ≤ ε/16", excess, found.eps / 16, origin="printed")


def degree_is_in_range(shape: Shape) -> bool:
    """10⁷·log⁵n/ε³ ≤ Δmax ≤ n."""
    return bool(constants.threshold(shape.log, shape.eps) <= shape.max_degree <= 2**shape.log)


def _depth(shape: Shape) -> Iterator[Bound]:
    log, depth, first = shape.log, len(shape.levels.splits), shape.levels.t1_levels
    # Without t₁, each level takes only log t₂ from the logarithm of the bound.
    bits = shape.max_degree.bit_length() - constants.threshold(log, shape.eps).bit_length()
    rival = bits // constants.second_split(log, shape.eps).bit_length()
    yield Bound("h ≤ 4√log n", depth, isqrt(16 * log), rival, origin="printed")
    yield Bound("levels by t₁ ≤ 2√log n", first, isqrt(4 * log))
    yield Bound("levels by t₂ ≤ 2√log n", depth - first, isqrt(4 * log), rival)


def _leaf_bound(shape: Shape) -> Iterator[Bound]:
    splits, bounds, _, _ = shape.levels
    excess, allowed = bounds[-1] * prod(splits) / shape.max_degree - 1, shape.eps / 16
    rival = (1 + allowed) ** len(splits) - 1
    yield Bound("Δ̂·t₁ⁱt₂ʲ/Δmax − 1 ≤ ε/16", excess, allowed, rival, origin="printed")


def _room(shape: Shape) -> Iterator[Bound]:
    (splits, bounds, _, slack), log, eps = shape.levels, shape.log, shape.eps
    printed = constants.printed_levels(log, shape.max_degree, eps)

    def least_eta(shares: Iterator[Fraction]) -> Fraction:
        return constants.largest_eta(log, slack, min(shares))

    eta = least_eta(bound / t for bound, t in zip(bounds, splits, strict=False))
    rival = least_eta(level.bound / level.t for level in printed)
    yield Bound("η ≥ 16 in every splitter", eta, constants.LEAST_ETA, rival, at_least=True)
    spare = prod(splits) * (bounds[-1] + 1) / shape.max_degree - 1
    yield Bound("the leaves' palettes exceed Δmax by a share ≤ ε", spare, eps)


_SWEEP = "The parameters in use, in exact arithmetic, from n = 2^56 to n = 2^10000"
_RESTATED = "as restated by first-split"
_RUNS = "Runs of scaled hierarchies of one to three levels, under an adversary"

ROOM = Experiment(
    _SWEEP, shapes, degree_is_in_range, bounds=_room, catches="The printed test for a split by t₁"
)

_VALID = Experiment(
    "States of scaled hierarchies under an adversary",
    states,
    splitters_kept_their_bounds,
    is_valid_hierarchy,
    bounds=part_sizes,
    catches="A recoloured edge that stays in its old graph, or a split into t + 1",
    scaled=True,
)

DEPTH = Claim(
    "depth",
    "The depth is at most 4√log n, if Δmax ≤ n.",
    (
        Experiment(
            _SWEEP,
            shapes,
            degree_is_in_range,
            bounds=_depth,
            catches="A hierarchy that splits only by t₂",
        ),
    ),
)

_RECOURSE = (
    Experiment(_RUNS, runs, bounds=_recourse, catches=NEEDLESS, scaled=True),
    among_other_edges("hierarchy", "recolourings"),
)
_EXPONENT = "The counts follow the proof's sum over the levels. They say nothing of the exponent."

COSTS = (
    Claim(
        "recourse",
        "The amortised recourse is 2^Õ(√log n).",
        _RECOURSE,
        asymptotic=True,
        note=_EXPONENT,
    ),
    Claim(
        "time",
        "So is the amortised time.",
        (
            Experiment(_RUNS, runs, bounds=_time, catches=NEEDLESS, scaled=True),
            among_other_edges("hierarchy", "refreshes"),
        ),
        asymptotic=True,
    ),
)

STATEMENTS = (
    Statement(
        "lma:correctnessHierarchy",
        "The hierarchy is run by Initialize-Parameters, Insert-Hierarchy and Delete-Hierarchy.",
        (initialize_parameters, Hierarchy.insert_hierarchy, Hierarchy.delete_hierarchy),
        (
            Claim(
                "valid",
                "After every update it is a valid hierarchy.",
                (_VALID, ROOM),
                (z3.last_split_has_room,),
            ),
        ),
    ),
    Statement(
        "lma:est",
        "0 < ε < 1 and 0 < μ ≤ ε/(128·log n).",
        (paper_slack,),
        (
            Claim(
                "power",
                "(1+μ)^(4·log n) ≤ 1 + ε/16.",
                (
                    Experiment(
                        "Exact powers up to n = 2^10000",
                        _slacks,
                        slack_is_small,
                        bounds=_power,
                        catches="The claim with ε/32",
                    ),
                ),
                proof=(z3.power_induction, z3.power_bound),
                how="for all values with n ≥ 2, by induction on the exponent",
            ),
        ),
    ),
    Statement(
        "lma:hbound",
        "A valid hierarchy on a graph with an edge, and 10⁷·log⁵n/ε³ ≤ Δmax ≤ n.",
        (initialize_parameters,),
        (DEPTH,),
    ),
    Statement(
        "lma:guaranteesHierarchy",
        "A valid hierarchy with 10⁷·log⁵n/ε³ ≤ Δmax ≤ n, of i levels by t₁ and then j by t₂. "
        "The printed i and j are replaced, as the erratum first-split says.",
        (initialize_parameters,),
        (
            Claim(
                "leaves",
                "It has at most t₁ⁱt₂ʲ leaves.",
                (_VALID,),
                proof=(z3.level_step,),
                how="by induction on the level, from the one graph at the root",
                caveat=_RESTATED,
            ),
            Claim(
                "degree",
                "Their degree bound is at most (1+ε/16)Δmax/(t₁ⁱt₂ʲ).",
                (
                    Experiment(
                        _SWEEP,
                        shapes,
                        degree_is_in_range,
                        bounds=_leaf_bound,
                        catches="A hierarchy that spends the whole ε/16 at each level",
                    ),
                ),
                proof=(z3.level_step, z3.few_levels, z3.power_induction, z3.power_bound),
                how="by induction on the level, and then lma:est. That needs only a depth of "
                "4·log n + 1, so the proof does not rest on lma:hbound",
                caveat=_RESTATED,
            ),
        ),
    ),
    Statement(
        "lma:hierarchyRecourse",
        "σ operations on the graphs of level i, from the empty graph.",
        (Hierarchy.insert_hierarchy, Hierarchy.delete_hierarchy),
        (
            Claim(
                "recourse",
                "They cause at most σ(2¹²·log n/ε²)^(j−i) operations at level j.",
                _RECOURSE,
                (z3.level_recourse,),
            ),
        ),
    ),
    Statement(
        "lma:hierarchyTime",
        "A hierarchy that starts from the empty graph.",
        (Hierarchy.insert, Hierarchy.delete),
        COSTS,
    ),
)
