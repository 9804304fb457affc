"""What it costs to rebuild one set (§6.4), counted in look-ups of a vertex's edges."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from edgecolour.ledger.bound import Bound
from edgecolour.ledger.instances.graphs import (
    COMB_COLOURS,
    COMB_START,
    boards,
    colouring_of,
    comb,
    metered,
)
from edgecolour.ledger.statement import Claim, Count, Effort, Experiment, Statement, counts
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.paper.definitions.processes import (
    extension,
    is_semi_consistent,
    processes_from,
    spell_process,
    steps_from,
)
from edgecolour.reference.constants import ChainConstants
from edgecolour.reference.processes import Process
from edgecolour.reference.proofs.heavy import Start, next_start, truncations
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.sets import DefinedSets, Fuser

_STEPS = 3


@dataclass(frozen=True)
class Joined:
    """A step, a process from its extension point, and whether the reference lets them join."""

    graph: ColouredGraph
    start: Start
    process: Process
    accepted: bool
    wide: bool

    def __str__(self) -> str:
        return f"{spell_process(self.process)} is {'accepted' if self.accepted else 'blocked'}"


def _joined(effort: Effort) -> Iterator[Joined]:
    for graph, colouring, ell, starts in boards(effort):
        fuser = Fuser(
            colouring, ChainConstants(graph.palette - 1, ell, 2, 4, effort.wide), Recorder()
        )
        for start in starts[:4]:
            for first in steps_from(graph, start, ell)[2:]:
                for rest in processes_from(
                    graph, extension(graph, first), ell, 3, wide=effort.wide
                ):
                    if rest[-1].beyond is None:
                        accepted = fuser.blocking_level(first, rest) is None
                        yield Joined(graph, start, (first, *rest), accepted, effort.wide)


def rest_is_semi_consistent(joined: Joined) -> bool:
    """The steps after the first are a semi-consistent process from its extension point."""
    first, *rest = joined.process
    start = extension(joined.graph, first)
    return is_semi_consistent(joined.graph, start, tuple(rest), wide=joined.wide)


def check_is_right(joined: Joined) -> bool:
    """The check accepts exactly if the whole process satisfies ``def:sc``."""
    return joined.accepted == is_semi_consistent(
        joined.graph, joined.start, joined.process, wide=joined.wide
    )


def _measure(graph: ColouredGraph, constants: ChainConstants) -> dict[str, list[Count]]:
    """Rebuild the top set of a comb from ready-made sets one level down."""
    ell, a, steps = constants.step_length, constants.breadth, constants.steps
    inputs, k, n = f"{graph}, ℓ = {ell}, a = {a}", graph.palette, len(graph.around)
    plain, counted = colouring_of(graph), metered(graph)
    below = DefinedSets(plain, constants, Recorder())
    # The proof marks N² of the first step, and then traces each step.
    per_process, stored = (ell + 2) * (k**2 + steps), -(-a // 2) * -(-a // 4)
    found: dict[str, list[Count]] = {"process": [], "point": []}
    for first in truncations(plain, COMB_START, ell)[2:]:
        centre, end, colours = next_start(plain, first)
        reads = []
        for process in below.look_up(steps - 1, centre, end, colours) if colours else ():
            counted.reads = sum(len(step.span) for step in (first, *process))
            Fuser(counted, constants, Recorder()).blocking_level(first, process)
            reads.append(counted.reads)
            bounds = (
                Bound(
                    "look-ups ≤ (i+1)·ℓ·(Δmax+1)³",
                    reads[-1],
                    (steps + 1) * ell * k**3,
                    n,
                    origin="printed",
                ),
                Bound("look-ups ≤ (ℓ+2)((Δmax+1)² + i)", reads[-1], per_process, n),
            )
            found["process"].append(Count(inputs, bounds))
        printed = steps * ell * a**2 * k**3
        at_point = (
            Bound("look-ups ≤ i·ℓ·a²·(Δmax+1)³", sum(reads), printed, origin="printed"),
            Bound("processes checked ≤ ⌈a/2⌉⌈a/4⌉", len(reads), stored),
            Bound(
                "look-ups ≤ one check for each",
                sum(reads),
                len(reads) * per_process,
                len(reads) * n,
            ),
        )
        found["point"].append(Count(inputs, at_point))
    counted.reads, recorder = 0, Recorder()
    path = plain.maximal_path(COMB_START.end, COMB_COLOURS)
    Fuser(counted, constants, recorder).fuse(steps, COMB_START.centre, path, below.look_up)
    printed = 3**steps * k ** (3 * steps + 4) * ell * a**2 * steps**4
    in_set: tuple[Bound, ...] = (
        Bound("look-ups ≤ 3ʳ(Δmax+1)^(3r+4)·ℓ·a²·log²n", counted.reads, printed, origin="printed"),
        Bound("extension points ≤ ℓ", recorder.work["points_tried"], ell),
    )
    if checked := recorder.work["blocking_checks"]:
        in_set += (Bound("processes checked ≤ ℓ⌈a/2⌉⌈a/4⌉", checked, ell * stored),)
    return {**found, "set": [Count(inputs, in_set)]}


#: The length of the paths, their depth, ℓ and a. In the second family no point will do.
_COMBS = (
    *((ell + 1, 2, ell, ell // 2) for ell in (8, 16, 32, 64)),
    *((4 * ell, 1, ell, 10 * ell) for ell in (4, 8, 16, 32, 64, 128)),
)


@cache
def _measured(
    effort: Effort, number: int, length: int, depth: int, ell: int, a: int
) -> dict[str, list[Count]]:
    graph = comb(effort.random(f"costs {number} {length}"), length, depth, joins=0.2)
    return _measure(graph, ChainConstants(3, ell, a, _STEPS, effort.wide))


def _time(kind: str, text: str, catches: str) -> Claim:
    def instances(effort: Effort) -> Iterator[Count]:
        for number in effort.times(1):
            for shape in _COMBS:
                yield from _measured(effort, number, *shape)[kind]

    experiment = counts("Trees of long paths, with growing ℓ and a", instances, catches)
    return Claim("time", text, (experiment,), asymptotic=True)


_WHOLE_GRAPH = "A check that passes over the whole graph"

STATEMENTS = (
    Statement(
        "lma:checkExtension",
        "One step, and an augmenting, semi-consistent process of i − 1 steps from its last vertex.",
        (Fuser.blocking_level,),
        (
            Claim(
                "correct",
                "It can be decided whether the two form a semi-consistent process.",
                (
                    Experiment(
                        "Every such pair from a start",
                        _joined,
                        rest_is_semi_consistent,
                        check_is_right,
                        catches="One wrong answer, such as that of the other spacing",
                        spaced=True,
                    ),
                ),
            ),
            _time("process", "That takes time Õ((i+1)·ℓ·(Δmax+1)³).", _WHOLE_GRAPH),
        ),
    ),
    Statement(
        "lma:checkblock",
        "An extension point with its stored set.",
        (Fuser.blocking_level,),
        (
            _time(
                "point",
                "Whether the point is blocked is decided in Õ(√log n·ℓ·a²·(Δmax+1)³) time.",
                f"{_WHOLE_GRAPH}, or a set that keeps every process",
            ),
        ),
    ),
    Statement(
        "lma:finalUpdTime",
        "A marked set, with the level below it up to date.",
        (Fuser.fuse,),
        (
            _time(
                "set",
                "It is rebuilt by checking at most ℓ extension points, each as in lma:checkblock.",
                "A rebuild that goes on past the first ℓ points of the path",
            ),
        ),
    ),
)
