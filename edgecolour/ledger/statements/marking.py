"""The skeleton and the marking scheme (§6.2, §6.4)."""

from collections import Counter
from collections.abc import Iterator

from edgecolour.checks.definitions.skeleton import busiest, skeleton_arcs
from edgecolour.ledger.instances.marking import Call, calls, paper_calls
from edgecolour.ledger.solver import counting as z3
from edgecolour.ledger.statement import Cost, Effort, Experiment, Statement, growth
from edgecolour.reference.marking import MarkedSets
from edgecolour.reference.skeleton import Skeleton


def _inputs(call: Call) -> str:
    return f"n = {call.n}, Δmax = {call.constants.max_degree}"


def _audited(effort: Effort) -> list[Call]:
    return [call for call in calls(effort) if call.outdated is not None]


def _skeleton_costs(effort: Effort) -> Iterator[Cost]:
    for call in calls(effort):
        most = 3 * call.constants.max_degree
        yield Cost(_inputs(call), "paths removed or added", call.work["skeleton_paths"], most)


def _marking_costs(effort: Effort) -> Iterator[Cost]:
    for call in calls(effort):
        square = call.graph.palette**2
        most = 4 * square * call.frontiers[0] + 8 * square**3 * sum(call.frontiers[:-1])
        yield Cost(_inputs(call), "edges marked", call.work["marked_edges"], most, _entrances(call))


def _rebuilding_costs(effort: Effort) -> Iterator[Cost]:
    for call in calls(effort):
        most = len(call.marks) * call.constants.steps * call.constants.max_degree
        yield Cost(_inputs(call), "sets rebuilt", call.work["sets_rebuilt"], most)


def colouring_is_legal(call: Call) -> bool:
    """The colouring is proper, and Δ ≤ Δmax."""
    return call.graph.is_legal()


def skeleton_degrees_are_small(call: Call) -> bool:
    """No in-degree, and no vertex's out-degree, exceeds 2(Δmax+1)²."""
    return busiest(call.arcs)[1] <= 2 * call.graph.palette**2


def skeleton_is_as_defined(call: Call) -> bool:
    """The edges that are kept are those of ``def:skeleton``."""
    graph = call.graph
    return call.arcs == skeleton_arcs(graph.colours, graph.palette, call.constants.step_length)


def sets_are_current(call: Call) -> bool:
    """After the call, every stored set equals the one built from scratch."""
    return call.left_over == []


def outdated_sets_are_marked(call: Call) -> bool:
    """Each set of level i that differs from the one built from scratch is marked i or less."""
    return all(call.marks.get(at, level + 1) <= level for level, at in call.outdated or ())


def _sizes(call: Call) -> list[int]:
    marked = Counter(call.marks.values())
    return [max(size, marked[i]) for i, size in enumerate(call.frontiers, start=1)]


def _entrances(call: Call) -> int:
    return sum(isinstance(tail, int) and not isinstance(head, int) for tail, head in call.arcs)


def few_edges_are_marked(call: Call) -> bool:
    """At most 8ⁱ(Δmax+1)⁶ⁱ|R| edges are marked i, and Mᵢ is no larger."""
    factor, seeds = 8 * call.graph.palette**6, call.frontiers[0]
    return all(size <= factor**i * seeds for i, size in enumerate(_sizes(call), start=1))


def first_round_is_small(call: Call) -> bool:
    """At most 4(Δmax+1)²|R| edges are marked 1."""
    return _sizes(call)[0] <= 4 * call.graph.palette**2 * call.frontiers[0]


def seeds_are_few(call: Call) -> bool:
    """|R| ≤ 2 + 8(Δmax+1)², which is what the proof counts. The printed bound is no smaller."""
    return call.frontiers[0] <= 2 + 8 * call.graph.palette**2


_EVERY_CALL = "Every call during random updates"
_CALLS = (MarkedSets.colour, MarkedSets.uncolour, MarkedSets.add, MarkedSets.remove)

STATEMENTS = (
    Statement(
        "clm:standard",
        "6.2",
        "The skeleton of a proper colouring with Δ ≤ Δmax.",
        "It has no parallel edges. In-degrees, and vertices' out-degrees, are at most 2(Δmax+1)².",
        (Skeleton.arcs,),
        (
            Experiment(
                _EVERY_CALL,
                calls,
                colouring_is_legal,
                skeleton_degrees_are_small,
                lambda call: call.n > 2 * call.graph.palette**2,
            ),
        ),
        (z3.skeleton_degree,),
        note="Edges are kept as a set, so none is parallel. Paths of one vertex have no node; "
        "z3's count includes them.",
    ),
    Statement(
        "lma:skeletonCorrect",
        "6.4",
        "Any sequence of add, remove, colour and un-colour that keeps the colouring proper.",
        "The skeleton stays equal to its definition, and a call changes O(Δmax) of its paths.",
        (Skeleton.bcs_colour, Skeleton.bcs_uncolour),
        (
            Experiment(_EVERY_CALL, calls, colouring_is_legal, skeleton_is_as_defined),
            growth("Three paths for each other colour", _skeleton_costs, scaled=False),
        ),
        note="The reference walks the paths that the paper keeps in top trees.",
    ),
    Statement(
        "thm:colourStructures",
        "6.4",
        "Δ ≤ Δmax throughout, with the printed ℓ and a.",
        "The structures Dᵢ can be kept correct in worst-case time (Δmax+1)^Õ(√log n).",
        _CALLS,
        (
            Experiment(
                "The printed constants, where every path is short",
                paper_calls,
                colouring_is_legal,
                sets_are_current,
                lambda call: bool(call.outdated),
            ),
            Experiment(
                "A small ℓ, where sets are fused",
                _audited,
                colouring_is_legal,
                sets_are_current,
                lambda call: bool(call.outdated),
                scaled=True,
            ),
            growth("One set for each marked edge, level and neighbour", _rebuilding_costs),
        ),
    ),
    Statement(
        "lma:markCorrectly",
        "6.4",
        "All the structures Dᵢ are valid before a call.",
        "When marking ends, each one that is no longer valid has a mark of at most i.",
        _CALLS,
        (
            Experiment(
                "Every call, against recomputation from scratch",
                _audited,
                colouring_is_legal,
                outdated_sets_are_marked,
                lambda call: bool(call.outdated),
            ),
        ),
    ),
    Statement(
        "lma:markedCount",
        "6.4",
        "One run of the marking scheme, from a set R.",
        "At most 8ⁱ(Δmax+1)⁶ⁱ|R| edges are marked i.",
        _CALLS,
        (
            Experiment(
                _EVERY_CALL,
                calls,
                colouring_is_legal,
                few_edges_are_marked,
                lambda call: _entrances(call) > 8 * call.graph.palette**6 * call.frontiers[0],
            ),
            Experiment(
                "The proof's base case",
                calls,
                colouring_is_legal,
                first_round_is_small,
                lambda call: _entrances(call) > 4 * call.graph.palette**2 * call.frontiers[0],
            ),
        ),
        (z3.marking_step,),
        note="The bound exceeds the whole skeleton, except on large graphs with Δmax = 1.",
    ),
    Statement(
        "lma:RCount",
        "6.4",
        "One run of the marking scheme.",
        "R has at most 10(Δmax²+1)² vertices.",
        _CALLS,
        (
            Experiment(
                _EVERY_CALL,
                calls,
                colouring_is_legal,
                seeds_are_few,
                lambda call: call.n > 2 + 8 * call.graph.palette**2,
            ),
        ),
        (z3.seed_count,),
    ),
    Statement(
        "lma:markingTime",
        "6.4",
        "One run of the marking scheme, with r = √log n levels.",
        "It takes time Õ(8^(r+4)·(Δmax+1)^(6r+12)).",
        _CALLS,
        (growth(_EVERY_CALL, _marking_costs, scaled=False),),
        note="The count is held to the proof's sum over the rounds, with the true sizes of the Mᵢ. "
        "Even that exceeds the whole skeleton, except on large graphs with Δmax = 1.",
    ),
)
