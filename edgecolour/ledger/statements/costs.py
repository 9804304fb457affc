"""What it costs to rebuild one set (§6.4), counted in look-ups of a vertex's edges."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache

from edgecolour.checks.definitions.graph import Graph
from edgecolour.checks.definitions.processes import (
    extension,
    is_semi_consistent,
    processes_from,
    spell_process,
    steps_from,
)
from edgecolour.ledger.instances.graphs import COMB_COLOURS, COMB_START, boards, colouring_of, comb
from edgecolour.ledger.statement import Cost, Effort, Experiment, Statement, growth
from edgecolour.model import Recorder
from edgecolour.reference.colouring import Colouring
from edgecolour.reference.constants import ChainConstants
from edgecolour.reference.processes import Process
from edgecolour.reference.proofs.heavy import Start, next_start, truncations
from edgecolour.reference.sets import DefinedSets, Fuser

_STEPS = 3


@dataclass(frozen=True)
class Joined:
    """A step, a process from its extension point, and whether the reference lets them join."""

    graph: Graph
    start: Start
    process: Process
    accepted: bool

    def __str__(self) -> str:
        return f"{spell_process(self.process)} is {'accepted' if self.accepted else 'blocked'}"


def _joined(effort: Effort) -> Iterator[Joined]:
    for graph, colouring, ell, starts in boards(effort):
        fuser = Fuser(colouring, ChainConstants(graph.palette - 1, ell, 2, 4), Recorder())
        for start in starts[:4]:
            for first in steps_from(graph, start, ell)[2:]:
                for rest in processes_from(graph, extension(graph, first), ell, 3):
                    if rest[-1].beyond is None:
                        accepted = fuser.blocking_level(first, rest) is None
                        yield Joined(graph, start, (first, *rest), accepted)


def rest_is_semi_consistent(joined: Joined) -> bool:
    """The steps after the first are a semi-consistent process from its extension point."""
    first, *rest = joined.process
    return is_semi_consistent(joined.graph, extension(joined.graph, first), tuple(rest))


def check_is_right(joined: Joined) -> bool:
    """The check accepts exactly if the whole process satisfies ``def:sc``."""
    return joined.accepted == is_semi_consistent(joined.graph, joined.start, joined.process)


class _Metered(Colouring):
    reads = 0

    def neighbours(self, vertex: int) -> Mapping[int, int]:
        self.reads += 1
        return super().neighbours(vertex)

    def across(self, vertex: int) -> Mapping[int, int]:
        self.reads += 1
        return super().across(vertex)


def _measure(graph: Graph, constants: ChainConstants) -> dict[str, list[Cost]]:
    """Rebuild the top set of a comb from ready-made sets one level down."""
    _, ell, a, steps, _ = constants
    inputs, cube = f"ℓ = {ell}, a = {a}", graph.palette**3
    plain, metered = colouring_of(graph), colouring_of(graph, _Metered)
    assert isinstance(metered, _Metered)
    below = DefinedSets(plain, constants, Recorder())
    costs: dict[str, list[Cost]] = {"process": [], "point": [], "set": []}
    for first in truncations(plain, COMB_START, ell)[2:]:
        centre, end, colours = next_start(plain, first)
        checks = []
        for process in below.look_up(steps - 1, centre, end, colours) if colours else ():
            metered.reads = sum(len(step.span) for step in (first, *process))
            Fuser(metered, constants, Recorder()).blocking_level(first, process)
            checks.append(metered.reads)
        costs["process"] += [Cost(inputs, "look-ups", n, (steps + 1) * ell * cube) for n in checks]
        costs["point"].append(Cost(inputs, "look-ups", sum(checks), steps * ell * a**2 * cube))
    metered.reads, recorder = 0, Recorder()
    path = plain.maximal_path(COMB_START.end, COMB_COLOURS)
    Fuser(metered, constants, recorder).fuse(steps, COMB_START.centre, path, below.look_up)
    costs["set"] = [
        Cost(inputs, "look-ups", metered.reads, ell * steps * ell * a**2 * cube),
        Cost(inputs, "second fans", recorder.work["extension_fans"], ell),
        Cost(inputs, "processes checked", recorder.work["blocking_checks"], ell * a**2 // 8),
    ]
    return costs


@cache
def _measured(effort: Effort) -> list[dict[str, list[Cost]]]:
    random = effort.random("costs")
    return [
        _measure(comb(random, ell + 1, 2, joins=0.2), ChainConstants(3, ell, a, _STEPS))
        for _ in effort.times(1)
        for ell, a in ((8, 4), (16, 8), (32, 16), (64, 32))
    ]


def _on_combs(kind: str, scaled: bool) -> Experiment[Cost]:
    def instances(effort: Effort) -> list[Cost]:
        return [cost for costs in _measured(effort) for cost in costs[kind]]

    return growth("Trees of long paths, with growing ℓ and a", instances, scaled)


STATEMENTS = (
    Statement(
        "lma:checkExtension",
        "6.4",
        "One step, and an augmenting, semi-consistent process of i − 1 steps from its last vertex.",
        "Whether the two form a semi-consistent process is decided in Õ((i+1)·ℓ·(Δmax+1)³) time.",
        (Fuser.blocking_level,),
        (
            Experiment(
                "Every such pair from a start", _joined, rest_is_semi_consistent, check_is_right
            ),
            _on_combs("process", scaled=False),
        ),
    ),
    Statement(
        "lma:checkblock",
        "6.4",
        "An extension point with its stored set.",
        "Whether the point is blocked is decided in Õ(√log n·ℓ·a²·(Δmax+1)³) time.",
        (Fuser.blocking_level,),
        (_on_combs("point", scaled=True),),
    ),
    Statement(
        "lma:finalUpdTime",
        "6.4",
        "A marked set, with the level below it up to date.",
        "It is rebuilt by checking at most ℓ extension points, each as in lma:checkblock.",
        (Fuser.fuse,),
        (_on_combs("set", scaled=True),),
    ),
)
