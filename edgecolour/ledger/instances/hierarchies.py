"""Hierarchy parameters at the paper's own sizes, and recordings of scaled hierarchies."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from random import Random

from edgecolour.ledger.constants import spell, threshold
from edgecolour.ledger.instances.streams import lopsided_run
from edgecolour.ledger.statement import Effort
from edgecolour.model import Edge, OutsideHypothesis, Recorder, Settings
from edgecolour.reference import build
from edgecolour.reference.constants import HierarchyParameters, initialize_parameters
from edgecolour.reference.hierarchy import Index

LARGEST_LOG = 10_000
EPSILONS = (Fraction(1, 100), Fraction(1, 2), Fraction(99, 100))


@dataclass(frozen=True)
class Shape:
    """What Initialize-Parameters returns for n = 2^log."""

    log: int
    max_degree: int
    eps: Fraction
    levels: HierarchyParameters

    def __str__(self) -> str:
        splits, bounds, first, _ = self.levels
        return (
            f"n = 2^{self.log}, Δmax = {spell(self.max_degree)}, ε = {self.eps}: {first} levels "
            f"by t₁ and {len(splits) - first} by t₂ leave the bound {spell(bounds[-1])}"
        )


def swept_logs(effort: Effort) -> list[int]:
    """Return the values of log n that a sweep visits, from 56 up to 10,000."""
    random = effort.random("logs")
    drawn = [round(56 * (LARGEST_LOG / 56) ** random.random()) for _ in effort.times(16)]
    return sorted({56, 64, 82, 100, 210, 1000, LARGEST_LOG, *drawn})


@cache
def shapes(effort: Effort) -> list[Shape]:
    """Sweep n and ε, with Δmax at the threshold, at n, and in between."""
    random = effort.random("shapes")
    found = []
    for log in reversed(swept_logs(effort)):
        for eps in EPSILONS:
            least = threshold(log, eps)
            if least <= 2**log:
                between = [random.randint(least.bit_length(), log) for _ in range(3)]
                for max_degree in (2**log, least, *(2**bits - 1 for bits in between)):
                    levels = initialize_parameters(2**log, max_degree, eps)
                    found.append(Shape(log, max_degree, eps, levels))
    return found


@dataclass(frozen=True)
class State:
    """A hierarchy between two updates. It has no parts if a split passed its bound."""

    settings: Settings
    levels: HierarchyParameters
    edges: frozenset[Edge]
    parts: dict[Index, dict[Edge, int]]

    def __str__(self) -> str:
        return (
            f"{len(self.edges)} edges in {len(self.parts)} graphs, with splits "
            f"{self.levels.splits} and degree bounds {self.levels.bounds}"
        )


@dataclass
class Run:
    """One run from the empty graph. ``recolourings`` is by level."""

    settings: Settings
    levels: HierarchyParameters
    work: Counter[str]
    recolourings: Counter[int] = field(default_factory=Counter)
    states: list[State] = field(default_factory=list)

    def operations(self, level: int) -> int:
        """Return the insertions and deletions that the graphs of one level have had."""
        return self.work[f"operations.level.{level}"]


def _record(random: Random, max_degree: int, t: int, updates: int) -> Run:
    n, slack, least = max_degree + 8, Fraction(1, 2), 14
    given = {"t": t, "t2": t, "threshold": least, "slack": slack, "eta": 3, "round_robin": "paper"}
    settings = Settings.of("hierarchy", "scaled", n=n, max_degree=max_degree, **given)
    levels = initialize_parameters(n, max_degree, settings.eps, t, t, least, slack)
    recorder = Recorder()
    run, engine = Run(settings, levels, recorder.work), build(settings, (), recorder)
    edges: set[Edge] = set()
    try:
        for number, (update, outcome) in enumerate(
            lopsided_run(engine, random, n, max_degree, updates)
        ):
            edges ^= {(min(update[1:]), max(update[1:]))}
            moved = Counter[int]()
            for operation in outcome.operations:
                if operation.chain is None:
                    moved[len(operation.address[1])] += len(operation.writes) - operation.insert
            run.recolourings += moved
            if number % 150 == 149 or (moved.total() and random.random() < 0.2):
                parts = {index: own for (_, index), own in engine.snapshot().parts.items()}
                run.states.append(State(settings, levels, frozenset(edges), parts))
            run.work = recorder.work.copy()
    except OutsideHypothesis:
        run.states.append(State(settings, levels, frozenset(edges), {}))
    return run


@cache
def runs(effort: Effort) -> list[Run]:
    """Return runs of one to three levels, on growing degree bounds."""
    random = effort.random("hierarchy runs")
    sizes = ((16, 2, 1200), (22, 2, 1800), (30, 2, 2400), (42, 3, 3600))
    return [_record(random, *size) for _ in effort.times(1) for size in sizes]
