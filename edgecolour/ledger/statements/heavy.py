"""Heavy vertices, and the prefixes that can reach a vertex (§6.1)."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from edgecolour.ledger.bound import Bound
from edgecolour.ledger.instances.graphs import Board, boards, colouring_of, comb, planted_graph
from edgecolour.ledger.solver import counting as z3
from edgecolour.ledger.statement import Claim, Effort, Experiment, Statement
from edgecolour.paper.definitions import processes as defined
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.reference.processes import ProcessStep
from edgecolour.reference.proofs import heavy, strings
from edgecolour.reference.proofs.heavy import Start
from edgecolour.reference.proofs.prefixes import Prefix, prefix_set
from edgecolour.reference.proofs.setfuse import all_starts
from edgecolour.reference.proofs.strings import Graded, Limits
from edgecolour.reference.sets import Processes


@dataclass(frozen=True)
class Weighed:
    """A start and its limits, with whichever objects a lemma is given or builds."""

    graph: ColouredGraph
    start: Start
    limits: Limits
    certificate: Processes
    points: dict[ProcessStep, Processes]
    suppressing: Graded = ()

    def __str__(self) -> str:
        limits = self.limits
        head = (
            f"In {self.graph}, from vertex {self.start.centre}, with a = {limits.breadth}, "
            f"i = {limits.steps} and ℓ = {limits.step_length}"
        )
        if not self.certificate:
            return f"{head}: not heavy, and D is {[sorted(grade) for grade in self.suppressing]}"
        return (
            f"{head}: {len(self.points)} heavy points and {len(self.certificate)} processes, "
            f"such as {defined.spell_process(self.certificate[0])}"
        )


@dataclass(frozen=True)
class Reaching:
    """Xᵢ[w] as it was built, and the prefixes that were seen to reach w at step i."""

    graph: ColouredGraph
    vertex: int
    steps: int
    built: set[Prefix]
    seen: set[Prefix]

    def __str__(self) -> str:
        return (
            f"In {self.graph}, {len(self.seen)} prefixes first reach vertex {self.vertex} at "
            f"step {self.steps}, and the set that is built has {len(self.built)}"
        )


@cache
def _questions(effort: Effort) -> list[tuple[Board, Start, Limits]]:
    random, found = effort.random("limits"), []
    for board in boards(effort):
        vertices = sorted(board.graph.around)
        for start in board.starts:
            for a, steps in ((2, 3), (3, 2), (random.randint(1, 5), 4)):
                paths, centres = (
                    tuple(frozenset(random.sample(vertices, len(vertices) // 50)) for _ in range(3))
                    for _ in range(2)
                )
                graded = (paths, centres) if random.random() < 0.5 else ()
                limits = replace(Limits(a, steps, board.step_length, *graded), wide=effort.wide)
                found.append((board, start, limits))
    return found


@cache
def _split_up(effort: Effort) -> list[Weighed]:
    weighed = []
    for board, start, limits in _questions(effort):
        found = heavy.heavy_set(board.colouring, start, limits)
        points = heavy.hereditary(found, limits.steps)
        weighed.append(Weighed(board.graph, start, limits, found, points))
    return weighed


def _joined_up(effort: Effort) -> Iterator[Weighed]:
    for board, start, limits in _questions(effort):
        points = heavy.heavy_points(board.colouring, start, limits)
        yield Weighed(board.graph, start, limits, heavy.reverse_hereditary(points), points)


def _suppressed(effort: Effort) -> Iterator[Weighed]:
    for board, start, limits in _questions(effort):
        suppressing = heavy.suppressing_set(board.colouring, start, limits)
        yield Weighed(board.graph, start, limits, (), {}, suppressing)


def _reaching(effort: Effort) -> Iterator[Reaching]:
    random = effort.random("prefixes")
    for _ in effort.times(1):
        for graph in (comb(random, 6, 2, joins=0.8), planted_graph(random, 220, 3)):
            colouring = colouring_of(graph)
            seen: dict[tuple[int, int], set[Prefix]] = defaultdict(set)
            # Whatever the wide spacing allows, the narrow one does too.
            for start in all_starts(colouring):
                for *before, last in defined.processes_from(
                    graph, start, len(graph.colours), 3, wide=False
                ):
                    for vertex in {*last.path}.difference(*(step.span for step in before)):
                        seen[vertex, len(before) + 1].add((start.centre, tuple(before)))
            for steps in (3, 2, 1):
                reached = sorted(vertex for vertex, own in seen if own == steps)
                for vertex in random.sample(reached, min(len(reached), 6 if steps == 3 else 30)):
                    built = prefix_set(colouring, vertex, steps)
                    yield Reaching(graph, vertex, steps, built, seen[vertex, steps])


def _is_long(found: Weighed) -> bool:
    return defined.path_length(found.graph, found.start) > found.limits.step_length


def _below(limits: Limits, paths: Graded = (), centres: Graded = ()) -> Limits:
    """Return Ā and B̄: each grade moves down by one, and some vertices are added."""

    def move(graded: Graded, added: Graded) -> Graded:
        old, new = (*graded, *[frozenset[int]()] * 3), (*added, *[frozenset[int]()] * 2)
        return (old[0] | old[1] | new[0], old[2] | new[1], *old[3:])

    paths, centres = move(limits.paths, paths), move(limits.centres, centres)
    return replace(limits, steps=limits.steps - 1, paths=paths, centres=centres)


def is_certified_heavy(found: Weighed) -> bool:
    """The set certifies that w is (a, i, ℓ, A, B, P)-heavy."""
    return defined.certifies_heavy(found.graph, found.start, found.limits, found.certificate)


def is_heavy_on_a_long_path(found: Weighed) -> bool:
    """P has more than ℓ edges, and the set certifies that w is heavy."""
    return _is_long(found) and is_certified_heavy(found)


def points_inherit(found: Weighed) -> bool:
    """Each point is heavy for i − 1, with the graded sets moved down."""
    graph, below = found.graph, _below(found.limits)
    return all(
        defined.certifies_heavy(graph, defined.extension(graph, first), below, rest)
        for first, rest in found.points.items()
    )


def _points(found: Weighed) -> Iterator[Bound]:
    points, a = len(found.points), found.limits.breadth
    yield Bound("heavy points ≥ a", points, a, origin="printed", at_least=True)


def enough_points_are_heavy(found: Weighed) -> bool:
    """P is long, and a of its points are heavy away from N²(w), N²(P′) and P itself.

    Under the narrow spacing, later paths need avoid only P′.
    """
    graph, limits = found.graph, found.limits

    def is_heavy_point(first: ProcessStep, rest: Processes) -> bool:
        near = (
            frozenset(graph.near([first.centre])),
            frozenset(graph.near(defined.changed(first))),
        )
        paths = near if limits.wide else (near[0], frozenset(defined.changed(first)))
        below = replace(_below(limits, paths, near), taken=frozenset([first.maximal]))
        return defined.obeys((first,), limits) and defined.certifies_heavy(
            graph, defined.extension(graph, first), below, rest
        )

    return (
        _is_long(found)
        and len(found.points) >= limits.breadth
        and all(is_heavy_point(*point) for point in found.points.items())
    )


def is_light_on_a_long_path(found: Weighed) -> bool:
    """P has more than ℓ edges, and a search of all processes shows that w is not heavy."""
    return _is_long(found) and not defined.is_heavy(found.graph, found.start, found.limits)


def is_suppressed(found: Weighed) -> bool:
    """Every restricted augmenting process has a late centre in D."""
    limits, grades = found.limits, list(enumerate(found.suppressing))
    return all(
        any(step.centre in grade for k, grade in grades if k for step in process[k:])
        for process in defined.augmenting_processes(found.graph, found.start, limits)
    )


def _grades(found: Weighed) -> Iterator[Bound]:
    ell, a = Fraction(found.limits.step_length), found.limits.breadth
    for k, grade in enumerate(found.suppressing):
        yield Bound("|D_k| ≤ ℓ^(k−1)·a", len(grade), ell ** (k - 1) * a, origin="printed")


def is_spread(found: Weighed) -> bool:
    """The same set certifies that w is (a, i, P)-spread."""
    breadth, steps, wide = Fraction(found.limits.breadth), found.limits.steps, found.limits.wide
    return defined.certifies_spread(
        found.graph, found.start, breadth, steps, found.certificate, wide
    )


def _has_under_2a_points(found: Weighed) -> bool:
    return not defined.branches(found.certificate, 2 * found.limits.breadth, 1)


def graph_is_legal(found: Reaching) -> bool:
    """The colouring is proper, and Δ ≤ Δmax."""
    return found.graph.is_legal()


def prefixes_are_all_there(found: Reaching) -> bool:
    """Xᵢ holds every prefix that was seen."""
    return found.seen <= found.built


def _prefixes(found: Reaching) -> Iterator[Bound]:
    most = (3 * found.graph.palette**3) ** found.steps
    yield Bound("|Xᵢ| ≤ (3(Δmax+1)³)ⁱ", len(found.built), most, origin="printed")
    if found.steps == 1:
        k = found.graph.palette
        # The proof counts ordered pairs of colours. Each path has one unordered pair.
        most = k * (k - 1) * (k - 1) + k
        yield Bound("|X₁| ≤ Δmax+1, and 2Δmax for each pair of colours", len(found.built), most)


def _on_starts(
    instances: Callable[[Effort], Iterable[Weighed]],
    *predicates: Callable[[Weighed], bool],
    catches: str,
    bounds: Callable[[Weighed], Iterator[Bound]] | None = None,
) -> tuple[Experiment[Weighed]]:
    title = "Starts in trees and random graphs, with and without graded sets"
    return (Experiment(title, instances, *predicates, catches=catches, bounds=bounds, spaced=True),)


STATEMENTS = (
    Statement(
        "lma:hereditary",
        "w is (a, i)-heavy along a path of more than ℓ edges.",
        (heavy.heavy_set, heavy.hereditary),
        (
            Claim(
                "points",
                "At least a points of that path are (a, i−1)-heavy.",
                _on_starts(
                    _split_up,
                    is_heavy_on_a_long_path,
                    points_inherit,
                    bounds=_points,
                    catches="A certificate that keeps its first step, or goes to the wrong point",
                ),
            ),
        ),
    ),
    Statement(
        "lma:reversheriditary",
        "At least a of the first ℓ points of a long path are (a, i−1)-heavy, by processes that "
        "keep away from w and from the path so far.",
        (heavy.heavy_points, heavy.reverse_hereditary, Limits.after),
        (
            Claim(
                "heavy",
                "w is (a, i)-heavy.",
                _on_starts(
                    _joined_up,
                    enough_points_are_heavy,
                    is_certified_heavy,
                    catches="A certificate with too few points, or one that breaks def:sc",
                ),
            ),
        ),
    ),
    Statement(
        "lma:suppression",
        "w is not (a, i)-heavy, and its path has more than ℓ edges.",
        (heavy.suppressing_set,),
        (
            Claim(
                "bans",
                "Banning at most ℓ^(k−1)·a centres at each depth k leaves no augmenting process.",
                _on_starts(
                    _suppressed,
                    is_light_on_a_long_path,
                    is_suppressed,
                    lambda it: bool(defined.augmenting_processes(it.graph, it.start, it.limits)),
                    bounds=_grades,
                    catches="A set D that is empty, or has a centre in too late a grade",
                ),
            ),
        ),
    ),
    Statement(
        "lma:heavyIsSpread",
        "w is (a, i)-heavy.",
        (heavy.heavy_set, strings.is_spread),
        (
            Claim(
                "spread",
                "w is (a, i)-spread.",
                _on_starts(
                    _split_up,
                    is_certified_heavy,
                    is_spread,
                    _has_under_2a_points,
                    catches="The claim that the same set shows w to be (2a, i)-spread",
                ),
            ),
        ),
    ),
    Statement(
        "lma:prefixcount",
        "Any vertex w.",
        (prefix_set,),
        (
            Claim(
                "count",
                "The semi-consistent processes that first visit w at step i have at most "
                "(3(Δmax+1)³)ⁱ different beginnings.",
                (
                    Experiment(
                        "Xᵢ built backwards, against every process of up to three steps",
                        _reaching,
                        graph_is_legal,
                        prefixes_are_all_there,
                        bounds=_prefixes,
                        catches="An Xᵢ that misses a prefix",
                    ),
                ),
                (z3.prefix_base,),
            ),
        ),
    ),
)
