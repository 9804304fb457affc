"""Hierarchy parameters at the paper's own sizes, and recordings of scaled hierarchies."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache

from edgecolour.ledger.constants import spell, threshold
from edgecolour.ledger.instances.accounts import Account
from edgecolour.ledger.instances.streams import lopsided_run
from edgecolour.ledger.statement import Effort
from edgecolour.model import Edge, Operation, OutsideHypothesis, Settings
from edgecolour.reference import build
from edgecolour.reference.constants import HierarchyParameters, initialize_parameters
from edgecolour.reference.hierarchy import Index
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.splitter import Splitter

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
    """One run from the empty graph, with an account for each splitter."""

    settings: Settings
    levels: HierarchyParameters
    work: Counter[str] = field(default_factory=Counter)
    accounts: dict[Index, Account] = field(default_factory=dict)
    states: list[State] = field(default_factory=list)

    def __str__(self) -> str:
        return (
            f"{self.operations(0):,} updates with Δmax = {self.settings.max_degree} and splits "
            f"{self.levels.splits}"
        )

    def account(self, index: Index) -> Account:
        """Return the account of one splitter."""
        if index not in self.accounts:
            level = len(index)
            self.accounts[index] = Account(self.levels.bounds[level], self.levels.splits[level])
        return self.accounts[index]

    def at_level(self, level: int) -> list[Account]:
        """Return the accounts of one level."""
        return [account for index, account in self.accounts.items() if len(index) == level]

    def operations(self, level: int) -> int:
        """Return the insertions and deletions that the graphs of one level have had."""
        return self.work[f"operations.level.{level}"]


class _Tape(Recorder):
    def __init__(self, run: Run) -> None:
        super().__init__()
        self.run, self.work = run, run.work

    def after_round_robin(self, splitter: Splitter, edge: Edge) -> None:
        self.run.account(splitter.address[1]).calls += 1

    def after_splitter_update(self, splitter: Splitter, operation: Operation) -> None:
        self.run.account(splitter.address[1]).follow(operation)


@cache
def _record(effort: Effort, number: int, max_degree: int, t: int, updates: int) -> Run:
    random = effort.random(f"hierarchy run {number} {max_degree}")
    n, slack, least = max_degree + 8, Fraction(1, 2), 14
    # The printed width leaves no estimate stale, and then this η makes every recolouring lower Φ.
    given = {"t": t, "t2": t, "threshold": least, "slack": slack, "eta": 5, "round_robin": "paper"}
    settings = Settings.of("hierarchy", "scaled", n=n, max_degree=max_degree, **given)
    levels = initialize_parameters(n, max_degree, settings.eps, t, t, least, slack)
    run = Run(settings, levels)
    engine = build(settings, (), _Tape(run))
    edges: set[Edge] = set()
    try:
        for done, (update, outcome) in enumerate(
            lopsided_run(engine, random, n, max_degree, updates), start=1
        ):
            edges ^= {(min(update[1:]), max(update[1:]))}
            moved = len(outcome.operations) > len(levels.bounds)
            if done % 150 == 0 or (moved and random.random() < 0.2):
                parts = {index: own for (_, index), own in engine.snapshot().parts.items()}
                run.states.append(State(settings, levels, frozenset(edges), parts))
    except OutsideHypothesis:
        run.states.append(State(settings, levels, frozenset(edges), {}))
    return run


def runs(effort: Effort) -> Iterator[Run]:
    """Yield runs of one to three levels, on growing degree bounds."""
    sizes = ((16, 2, 600), (22, 2, 1800), (30, 2, 2400), (42, 3, 3000))
    return (_record(effort, number, *size) for number in effort.times(1) for size in sizes)
