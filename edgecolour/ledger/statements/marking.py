"""The skeleton and the marking scheme (§6.2, §6.4). ``k`` is Δmax+1."""

from collections import Counter
from collections.abc import Iterator

from edgecolour.ledger.bound import Bound
from edgecolour.ledger.instances.marking import Call, Spread, calls, paper_calls, spreads
from edgecolour.ledger.solver import counting as z3
from edgecolour.ledger.statement import Claim, Experiment, Statement
from edgecolour.ledger.statements.growth import on_longer_paths
from edgecolour.paper.definitions.skeleton import busiest, skeleton_arcs
from edgecolour.reference.marking import MarkedSets
from edgecolour.reference.skeleton import Skeleton


def colouring_is_legal(call: Call | Spread) -> bool:
    """The colouring is proper, and Δ ≤ Δmax."""
    return call.graph.is_legal()


def _degrees(call: Call) -> Iterator[Bound]:
    k = call.graph.palette
    kinds = Counter(
        (isinstance(tail, int), isinstance(head, int), head) for tail, head in call.arcs
    )

    def most(from_vertex: bool, to_vertex: bool) -> int:
        return max(
            (n for key, n in kinds.items() if key[:2] == (from_vertex, to_vertex)), default=0
        )

    yield Bound("any such degree ≤ 2(Δmax+1)²", busiest(call.arcs)[1], 2 * k**2, origin="printed")
    yield Bound("edges of Y₁ into a path ≤ 2", most(True, False), 2)
    yield Bound("edges of Y₂ into a vertex ≤ Δmax+1", most(True, True), k)
    yield Bound("edges of Y₃ into a vertex ≤ (Δmax+1)²", most(False, True), k**2)


def skeleton_is_as_defined(call: Call) -> bool:
    """The edges that are kept are those of ``def:skeleton``."""
    graph = call.graph
    return call.arcs == skeleton_arcs(graph.colours, graph.palette, call.constants.step_length)


def _upkeep(call: Call) -> Iterator[Bound]:
    paths, ell = 3 * call.constants.max_degree, call.constants.step_length
    yield Bound("paths removed or added ≤ 3Δmax", call.upkeep["skeleton_paths"], paths)
    yield Bound(
        "edges removed or added ≤ 2 + 3Δmax(2ℓ+2)",
        call.upkeep["skeleton_edges"],
        2 + paths * (2 * ell + 2),
        rival=len(call.arcs),
    )


def sets_are_current(call: Call) -> bool:
    """After the call, every stored set equals the one built from scratch."""
    return call.left_over == []


def _some_went_out_of_date(call: Call) -> bool:
    return bool(call.outdated)


def _rebuilding(call: Call) -> Iterator[Bound]:
    max_degree, steps = call.constants.max_degree, call.constants.steps
    most = max_degree * sum(steps + 1 - mark for mark in call.marks.values())
    yield Bound(
        "sets rebuilt ≤ Δmax for each marked edge and level from its mark", call.rebuilt, most
    )


def outdated_sets_are_marked(call: Call) -> bool:
    """Each set of level i that differs from the one built from scratch is marked i or less."""
    return all(call.marks.get(at, level + 1) <= level for level, at in call.outdated)


def marks_are_within_reach(run: Spread) -> bool:
    """An edge marked 1 leaves R. Those marked i, and Mᵢ, lie one step back from Mᵢ₋₁."""
    behind = [{(end, name[0]) for name in step.paths for end in name[1:]} for step in run.steps]
    reach = [run.at_seeds, *behind]
    return all(at in reach[mark - 1] for at, mark in run.marks.items()) and all(
        frontier <= {end for end, _ in entrances}
        for frontier, entrances in zip(run.frontiers[1:], behind, strict=True)
    )


def _marked(run: Spread) -> Iterator[Bound]:
    k, everything = run.graph.palette, run.entrances
    marked, sizes = Counter(run.marks.values()), [len(each) for each in run.frontiers]
    for i, size in enumerate(sizes, start=1):
        most = (8 * k**6) ** i * sizes[0]
        yield Bound(
            "marked i, and |Mᵢ|, ≤ 8ⁱ(Δmax+1)⁶ⁱ|R|", max(marked[i], size), most, origin="printed"
        )
    yield Bound("marked 1 ≤ 4(Δmax+1)²|R|", marked[1], 4 * k**2 * sizes[0], everything)
    yield Bound("marked 1 ≤ (Δmax+1)²|R|, by Y₁ alone", marked[1], k**2 * sizes[0], everything)
    for i, (points, paths) in enumerate(run.steps, start=2):
        size, before = max(marked[i], sizes[i - 1]), sizes[i - 2]
        yield Bound("marked i, and |Mᵢ|, ≤ 8(Δmax+1)⁶|Mᵢ₋₁|", size, 8 * k**6 * before, everything)
        yield Bound("back along Y₂: points ≤ (Δmax+1)|Mᵢ₋₁|", len(points), k * before)
        yield Bound("back along Y₃: paths ≤ (Δmax+1)²·points", len(paths), k**2 * len(points))
        yield Bound(
            "back along Y₁: marked i, and |Mᵢ|, ≤ 2·paths", size, 2 * len(paths), everything
        )


def seeds_are_as_defined(run: Spread) -> bool:
    """R is N²({u, v}) and the ends of the paths that went or came."""
    return run.frontiers[0] == run.near | {end for name in run.altered for end in name[1:]}


def _seeds(run: Spread) -> Iterator[Bound]:
    k, size, n = run.graph.palette, len(run.frontiers[0]), len(run.graph.around)
    by_pair = Counter(name[0] for name in run.altered)
    yield Bound("|R| ≤ 10(Δmax²+1)²", size, 10 * ((k - 1) ** 2 + 1) ** 2, n, origin="printed")
    yield Bound("|R| ≤ 2 + 8(Δmax+1)²", size, 2 + 8 * k**2, n)
    yield Bound("|N²({u, v})| ≤ 2 + 2(Δmax+1)²", len(run.near), 2 + 2 * k**2)
    yield Bound("altered paths of one pair of colours ≤ 3", max(by_pair.values(), default=0), 3)


def _search(run: Spread) -> Iterator[Bound]:
    k, rounds = run.graph.palette, len(run.frontiers)
    marks, followed = run.work["marks_given"], run.work["skeleton_edges"]
    printed = 8 ** (rounds + 4) * k ** (6 * rounds + 12)
    yield Bound(
        "marks and edges ≤ 8^(r+4)(Δmax+1)^(6r+12)", marks + followed, printed, origin="printed"
    )
    into_paths = 2 * sum(len(step.paths) for step in run.steps)
    yield Bound(
        "marks ≤ (Δmax+1)²|R| + 2·paths",
        marks,
        k**2 * len(run.frontiers[0]) + into_paths,
        rival=rounds * run.entrances,
    )
    into_vertices = sum(
        k * len(frontier) + k**2 * len(step.points)
        for frontier, step in zip(run.frontiers, run.steps, strict=False)
    )
    yield Bound(
        "edges followed ≤ the in-degrees of the nodes that are reached",
        followed,
        into_vertices + into_paths,
        rival=(rounds - 1) * run.arcs,
    )


_EVERY_CALL = "Every call during random updates"
_LARGE = "All four calls on random edges, with Δmax from 3 to 5, in graphs of 320 to 400 vertices"
_CALLS = (MarkedSets.colour, MarkedSets.uncolour, MarkedSets.add, MarkedSets.remove)
_STALE = "A rebuild that misses a set, or takes the levels out of order"

STATEMENTS = (
    Statement(
        "clm:standard",
        "The skeleton of a proper colouring with Δ ≤ Δmax.",
        (Skeleton.arcs,),
        (
            Claim(
                "degrees",
                "In-degrees, and vertices' out-degrees, are at most 2(Δmax+1)².",
                (
                    Experiment(
                        _EVERY_CALL,
                        calls,
                        colouring_is_legal,
                        bounds=_degrees,
                        catches="A skeleton with a third edge into a path",
                    ),
                ),
                (z3.skeleton_degree,),
                note="Edges are kept as a set, so that none is parallel needs no test. Paths of "
                "one vertex have no node; z3's count includes them.",
            ),
        ),
    ),
    Statement(
        "lma:skeletonCorrect",
        "Any sequence of add, remove, colour and un-colour that keeps the colouring proper.",
        (Skeleton.bcs_colour, Skeleton.bcs_uncolour),
        (
            Claim(
                "correct",
                "The skeleton stays equal to its definition.",
                (
                    Experiment(
                        _EVERY_CALL,
                        calls,
                        colouring_is_legal,
                        skeleton_is_as_defined,
                        catches="One edge of the skeleton too many or too few",
                    ),
                ),
            ),
            Claim(
                "time",
                "A call takes worst-case time Õ(Δmax² + Δmax·ℓ·log n).",
                (
                    Experiment(
                        _EVERY_CALL,
                        calls,
                        colouring_is_legal,
                        bounds=_upkeep,
                        catches="A skeleton that is built afresh at each call",
                    ),
                    on_longer_paths("tree_nodes", "skeleton_edges"),
                ),
                asymptotic=True,
            ),
        ),
    ),
    Statement(
        "thm:colourStructures",
        "Δ ≤ Δmax throughout, with the printed ℓ and a.",
        _CALLS,
        (
            Claim(
                "correct",
                "The structures Dᵢ can be kept correct.",
                (
                    Experiment(
                        "A small ℓ, where sets are fused",
                        calls,
                        colouring_is_legal,
                        sets_are_current,
                        _some_went_out_of_date,
                        catches=_STALE,
                        scaled=True,
                        spaced=True,
                    ),
                    Experiment(
                        "The printed constants, where every path is short and nothing is fused",
                        paper_calls,
                        colouring_is_legal,
                        sets_are_current,
                        _some_went_out_of_date,
                        catches="A rebuild that misses a set",
                    ),
                ),
            ),
            Claim(
                "time",
                "A call takes worst-case time (Δmax+1)^Õ(√log n).",
                (
                    on_longer_paths("sets", "points", "processes", "reads"),
                    Experiment(
                        _EVERY_CALL,
                        calls,
                        colouring_is_legal,
                        bounds=_rebuilding,
                        catches="A rebuild of every level at each marked edge",
                        scaled=True,
                    ),
                ),
                asymptotic=True,
            ),
        ),
    ),
    Statement(
        "lma:markCorrectly",
        "All the structures Dᵢ are valid before a call.",
        _CALLS,
        (
            Claim(
                "marked",
                "When marking ends, each one that is no longer valid has a mark of at most i.",
                (
                    Experiment(
                        "Every call, against recomputation from scratch",
                        calls,
                        colouring_is_legal,
                        outdated_sets_are_marked,
                        _some_went_out_of_date,
                        catches="A scheme that leaves an outdated set unmarked, or marks it late",
                        spaced=True,
                    ),
                ),
            ),
        ),
    ),
    Statement(
        "lma:markedCount",
        "One run of the marking scheme, from a set R.",
        _CALLS,
        (
            Claim(
                "count",
                "At most 8ⁱ(Δmax+1)⁶ⁱ|R| edges are marked i.",
                (
                    Experiment(
                        _LARGE,
                        spreads,
                        colouring_is_legal,
                        marks_are_within_reach,
                        lambda run: len(run.marks) < run.entrances,
                        bounds=_marked,
                        catches="A scheme that marks everything, or goes one edge too far back",
                    ),
                ),
                (z3.marking_step,),
                note="The printed bound exceeds the whole skeleton, so each of the three hops of a "
                "round is held to the in-degree that the proof of clm:standard gives it.",
            ),
        ),
    ),
    Statement(
        "lma:RCount",
        "One run of the marking scheme.",
        _CALLS,
        (
            Claim(
                "count",
                "R has at most 10(Δmax²+1)² vertices.",
                (
                    Experiment(
                        _LARGE,
                        spreads,
                        colouring_is_legal,
                        seeds_are_as_defined,
                        bounds=_seeds,
                        catches="An R with a third hop, or with the inner vertices of a path",
                    ),
                ),
                (z3.seed_count,),
            ),
        ),
    ),
    Statement(
        "lma:markingTime",
        "One run of the marking scheme, with r = √log n levels.",
        _CALLS,
        (
            Claim(
                "time",
                "It takes time Õ(8^(r+4)·(Δmax+1)^(6r+12)).",
                (
                    Experiment(
                        _LARGE,
                        spreads,
                        colouring_is_legal,
                        bounds=_search,
                        catches="A scheme that reads the whole skeleton in each round",
                    ),
                    on_longer_paths("marks", "skeleton_edges"),
                ),
                asymptotic=True,
            ),
        ),
    ),
)
