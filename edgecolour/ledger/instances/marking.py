"""Recordings of the skeleton and the marking scheme, one for each call."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from edgecolour.harness.generators.colourer.saturated import saturated_colouring
from edgecolour.ledger.instances.graphs import colouring_of, planted_graph
from edgecolour.ledger.instances.streams import crowded_stream
from edgecolour.ledger.statement import Effort
from edgecolour.model import Edge, Settings, perform
from edgecolour.model.structures import Call as CallName
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.paper.definitions.skeleton import Arc, Path, Skeleton, StepBack
from edgecolour.reference import build
from edgecolour.reference.constants import ChainConstants
from edgecolour.reference.marking import MarkedSets
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.skeleton import Entrance
from edgecolour.reference.skeleton import Skeleton as KeptSkeleton


@dataclass(frozen=True)
class Call:
    """One call of add, remove, colour or un-colour, in a graph small enough to audit.

    Attributes:
        outdated: The level and edge of each set that differs from its definition when
            marking ends.
        left_over: The same, after the marked sets are rebuilt.
        upkeep: The work of bringing the skeleton up to date.
        rebuilt: The sets that were computed.
    """

    name: str
    constants: ChainConstants
    graph: ColouredGraph
    arcs: frozenset[Arc]
    marks: dict[Entrance, int]
    outdated: list[tuple[int, Entrance]]
    left_over: list[tuple[int, Entrance]]
    upkeep: Counter[str]
    rebuilt: int

    def __str__(self) -> str:
        marks = dict(sorted(Counter(self.marks.values()).items()))
        return (
            f"{self.name} in {self.graph}. The skeleton has {len(self.arcs):,} edges; "
            f"edges by mark: {marks}; {len(self.outdated)} sets went out of date"
        )


class _Tape(Recorder):
    """Keeps the marks of the latest call, and the work of each of its three stages."""

    def __init__(self) -> None:
        super().__init__()
        self.name = ""
        self.marks: dict[Entrance, int] = {}
        self.frontiers: list[set[int]] = []
        self.so_far: Counter[str] = Counter()
        self.upkeep = self.marking = self.rebuilding = self.so_far

    def after_skeleton_update(self, skeleton: KeptSkeleton, call: CallName, edge: Edge) -> None:
        self.name, self.upkeep = f"{call}({edge[0]}–{edge[1]})", self._new_work()

    def after_marking(
        self,
        sets: MarkedSets,
        call: CallName,
        edge: Edge,
        marks: dict[Entrance, int],
        frontiers: list[set[int]],
    ) -> None:
        self.marks, self.frontiers, self.marking = marks, frontiers, self._new_work()

    def after_rebuild(self, sets: MarkedSets, call: CallName, edge: Edge) -> None:
        self.rebuilding = self._new_work()

    def _new_work(self) -> Counter[str]:
        spent, self.so_far = self.work - self.so_far, self.work.copy()
        return spent


class _Auditor(_Tape):
    def __init__(self) -> None:
        super().__init__()
        self.calls: list[Call] = []
        self._outdated: list[tuple[int, Entrance]] = []

    def after_marking(
        self,
        sets: MarkedSets,
        call: CallName,
        edge: Edge,
        marks: dict[Entrance, int],
        frontiers: list[set[int]],
    ) -> None:
        super().after_marking(sets, call, edge, marks, frontiers)
        self._outdated = sets.outdated()

    def after_rebuild(self, sets: MarkedSets, call: CallName, edge: Edge) -> None:
        super().after_rebuild(sets, call, edge)
        audited = Call(
            self.name,
            sets.constants,
            ColouredGraph(sets.colouring.colours(), sets.colouring.palette),
            frozenset(sets.skeleton.arcs()),
            self.marks,
            self._outdated,
            sets.outdated(),
            self.upkeep,
            self.rebuilding["sets_fused"],
        )
        self.calls.append(audited)


@cache
def _audit(
    effort: Effort, number: int, n: int, degree: int, ell: int | None, edges: int
) -> list[Call]:
    given: dict[str, Any] = {
        "n": n,
        "max_degree": degree,
        "marking": True,
        "spacing": effort.spacing,
    }
    if ell is None:
        settings = Settings.of("colourer", "paper", **given)
    else:
        settings = Settings.of("colourer", "scaled", ell=ell, **given)
    random = effort.random(f"marking {number} {n}")
    planted, tape = saturated_colouring(random, n, degree), _Auditor()
    engine = build(settings, planted, tape)
    tape.so_far = tape.work.copy()
    for update in crowded_stream(random, n, degree, planted, edges):
        perform(engine, update)
    return tape.calls


def calls(effort: Effort) -> Iterator[Call]:
    """Yield the calls of random updates, with a small ℓ."""
    for number in effort.times(1):
        for size in ((50, 2, 4, 3), (60, 3, 5, 4), (30, 4, 4, 1)):
            yield from _audit(effort, number, *size)


def paper_calls(effort: Effort) -> Iterator[Call]:
    """Yield calls with the printed ℓ and a."""
    for number in effort.times(1):
        yield from _audit(effort, number, 24, 3, None, 8)


@dataclass(frozen=True)
class Spread:
    """One run of the marking scheme in a large graph, beside what the definitions give.

    Attributes:
        frontiers: R = M₁, M₂, ... as the scheme has them.
        work: What it spent on marking.
        near: N² of the edge.
        altered: The paths that went or came.
        at_seeds: The edges of Y₁ that leave R.
        steps: One step back from each frontier but the last.
        entrances: The number of edges in Y₁. ``arcs`` is that of the whole skeleton.
    """

    name: str
    graph: ColouredGraph
    marks: dict[Entrance, int]
    frontiers: list[set[int]]
    work: Counter[str]
    near: set[int]
    altered: set[Path]
    at_seeds: set[Entrance]
    steps: list[StepBack]
    entrances: int
    arcs: int

    def __str__(self) -> str:
        marks = dict(sorted(Counter(self.marks.values()).items()))
        return (
            f"{self.name} in {self.graph}, whose Y₁ has {self.entrances:,} edges: the Mᵢ have "
            f"sizes {[len(each) for each in self.frontiers]}; edges by mark: {marks}"
        )


@cache
def _spreads(
    effort: Effort, number: int, n: int, degree: int, ell: int, edges: int
) -> list[Spread]:
    random, tape = effort.random(f"spreads {number} {degree} {ell}"), _Tape()
    graph = planted_graph(random, n, degree)
    sets = MarkedSets(colouring_of(graph), ChainConstants(degree, ell, 2, 3, effort.wide), tape)
    # The marks do not depend on the sets, and rebuilding them would take most of the time.
    sets.stored.clear()
    colours, before = dict(graph.colours), Skeleton(graph.colours, graph.palette, ell)
    found: list[Spread] = []

    def record(ends: Edge, after: Skeleton) -> Skeleton:
        now, frontiers = ColouredGraph(colours, graph.palette), tape.frontiers
        found.append(
            Spread(
                tape.name,
                now,
                tape.marks,
                frontiers,
                tape.marking,
                now.near(ends),
                before.paths ^ after.paths,
                after.entrances(frontiers[0]),
                [after.step_back(each) for each in frontiers[:-1]],
                2 * len(after.paths),
                after.size,
            )
        )
        return after

    # Each edge goes and comes back, in another colour if one is free.
    for ends in random.sample(sorted(colours), edges):
        old, colours[ends] = sets.uncolour(*ends), 0
        before = record(ends, Skeleton(colours, graph.palette, ell))
        sets.remove(*ends)
        del colours[ends]
        record(ends, before)
        sets.add(*ends)
        colours[ends] = 0
        record(ends, before)
        free = found[-1].graph.free(ends[0]) & found[-1].graph.free(ends[1])
        colours[ends] = min(free - {old}, default=old)
        sets.colour(*ends, colours[ends])
        before = record(ends, Skeleton(colours, graph.palette, ell))
    return found


def spreads(effort: Effort) -> Iterator[Spread]:
    """Yield runs with Δmax from 3 to 5, in graphs of which each marks only a part."""
    for number in effort.times(1):
        for size in ((400, 3, 3, 22), (400, 4, 2, 8), (320, 5, 2, 4)):
            yield from _spreads(effort, number, *size)
