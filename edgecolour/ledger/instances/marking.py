"""Recordings of the skeleton and the marking scheme, one for each call."""

from collections import Counter
from dataclasses import dataclass
from functools import cache
from random import Random
from typing import Any

from edgecolour.checks.definitions.graph import Graph
from edgecolour.checks.definitions.skeleton import Arc
from edgecolour.ledger.instances.streams import apply, crowded_stream, planted_colouring
from edgecolour.ledger.statement import Effort
from edgecolour.model import Recorder, Settings
from edgecolour.reference import build
from edgecolour.reference.constants import ChainConstants
from edgecolour.reference.marking import MarkedSets
from edgecolour.reference.skeleton import Entrance

#: Above this many vertices a call is recorded without the sets built from scratch.
_MOST_AUDITED = 100


@dataclass(frozen=True)
class Call:
    """One call of add, remove, colour or un-colour.

    Attributes:
        frontiers: The sizes of R = M₁, M₂, ...
        outdated: The level and edge of each set that differs from its definition when
            marking ends, or ``None`` if the graph is too large to find them.
        left_over: The same, after the marked sets are rebuilt.
    """

    name: str
    n: int
    constants: ChainConstants
    graph: Graph
    arcs: frozenset[Arc]
    marks: dict[Entrance, int]
    frontiers: tuple[int, ...]
    outdated: list[tuple[int, Entrance]] | None
    left_over: list[tuple[int, Entrance]] | None
    work: Counter[str]

    def __str__(self) -> str:
        marks = dict(sorted(Counter(self.marks.values()).items()))
        stale = "" if self.outdated is None else f"; {len(self.outdated)} sets went out of date"
        return (
            f"{self.name} in {self.graph}. The skeleton has {len(self.arcs):,} edges; "
            f"|R| = {self.frontiers[0]}; edges by mark: {marks}{stale}"
        )


class _Tape(Recorder):
    def __init__(self, n: int) -> None:
        super().__init__()
        self.n = n
        self.calls: list[Call] = []
        self._marked: tuple[Any, ...] = ()
        self._spent: Counter[str] = Counter()

    def tell(self, moment: str, subject: object, **facts: Any) -> None:
        if not isinstance(subject, MarkedSets):
            return
        outdated = subject.outdated() if self.n <= _MOST_AUDITED else None
        if moment == "marked":
            self._marked = (facts["marks"], tuple(map(len, facts["frontiers"])), outdated)
            return
        name = f"{facts['operation']}({facts['edge'][0]}–{facts['edge'][1]})"
        graph = Graph(subject.colouring.colours(), subject.colouring.palette)
        arcs: frozenset[Arc] = frozenset(subject.skeleton.arcs())
        marks, frontiers, stale = self._marked
        # The first call would otherwise be charged for building the start state.
        work = self.work - self._spent if self.calls else Counter()
        self._spent = self.work.copy()
        self.calls.append(
            Call(
                name,
                self.n,
                subject.constants,
                graph,
                arcs,
                marks,
                frontiers,
                stale,
                outdated,
                work,
            )
        )


def _record(random: Random, n: int, max_degree: int, ell: int | None, updates: int) -> list[Call]:
    given = {"n": n, "max_degree": max_degree, "marking": True}
    if ell is None:
        settings = Settings.of("colourer", "paper", **given)
    else:
        settings = Settings.of("colourer", "scaled", ell=ell, **given)
    planted, tape = planted_colouring(random, n, max_degree), _Tape(n)
    engine = build(settings, planted, tape)
    for update in crowded_stream(random, n, max_degree, planted, updates):
        apply(engine, update)
    return tape.calls


@cache
def calls(effort: Effort) -> list[Call]:
    """Return calls with a small ℓ. The large, sparse graphs give the counts room to fail."""
    random = effort.random("marking")
    sizes = (
        (60, 3, 5, 8),
        (40, 4, 4, 3),
        (50, 2, 4, 6),
        (400, 2, 3, 4),
        (2400, 1, 2, 2),
        (4800, 1, 2, 1),
    )
    return [call for _ in effort.times(1) for size in sizes for call in _record(random, *size)]


@cache
def paper_calls(effort: Effort) -> list[Call]:
    """Return calls with the printed ℓ and a."""
    random = effort.random("paper marking")
    return [call for _ in effort.times(1) for call in _record(random, 24, 3, None, 8)]
