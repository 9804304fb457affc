"""t-colourings, and recordings of running splitters."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from itertools import count
from math import ceil
from random import Random

from edgecolour.ledger.instances.accounts import Account
from edgecolour.ledger.instances.streams import lopsided_run
from edgecolour.ledger.statement import Effort
from edgecolour.model import Edge, Engine, Outcome, Planted, Settings, Update, perform
from edgecolour.paper.definitions.splits import Split, surplus_of
from edgecolour.reference import build
from edgecolour.reference.constants import SplitConstants, split_constants
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.splitter import Splitter

#: One value for each colour.
Row = tuple[Fraction, ...]

#: The updates between two snapshots of a run.
_SNAPSHOT_GAP = 15


def _spell_row(row: Sequence[Fraction]) -> str:
    return f"({', '.join(map(str, row))})"


def spell_constants(constants: SplitConstants) -> str:
    """Write a splitter's constants."""
    max_degree, t, eta, width, _ = constants
    return f"Δmax = {max_degree}, t = {t}, η = {eta}, width {width}"


@dataclass(frozen=True)
class Estimate:
    """The stalest edge at two vertices when Round-Robin ends: its table, and the truth.

    Attributes:
        unrefreshed: How far the surpluses at those vertices have moved since the start, which
            is the error of a table that is never refreshed.
    """

    constants: SplitConstants
    colour: int
    stored: Row
    true: Row
    unrefreshed: Fraction

    def __str__(self) -> str:
        return (
            f"{spell_constants(self.constants)}: an edge of colour {self.colour} has the table "
            f"{_spell_row(self.stored)}, and its ends' surpluses add up to {_spell_row(self.true)}"
        )


@dataclass(frozen=True)
class Flip:
    """A recolouring, with both ends' surpluses before and after, and the reference's own Φ."""

    constants: SplitConstants
    old: int
    new: int
    before: tuple[Row, ...]
    after: tuple[Row, ...]
    fall: Fraction

    def __str__(self) -> str:
        return (
            f"{spell_constants(self.constants)}: an edge goes from colour {self.old} to "
            f"{self.new}. Its ends' surpluses were {' and '.join(map(_spell_row, self.before))}, "
            f"and Φ falls by {self.fall}"
        )


@dataclass
class Run:
    """One run of a t-splitter, from a start state at rest."""

    constants: SplitConstants
    start: Split
    account: Account
    work: Counter[str] = field(default_factory=Counter)
    estimates: list[Estimate] = field(default_factory=list)
    flips: list[Flip] = field(default_factory=list)
    states: list[Split] = field(default_factory=list)

    def __str__(self) -> str:
        return (
            f"{spell_constants(self.constants)}: {self.account.insertions} insertions and "
            f"{self.account.recolourings} recolourings; the start and the insertions supplied "
            f"{self.account.supply} to Φ"
        )


class _Tape(Recorder):
    """Fills in a run. It counts the true degrees itself, from the edges' colours."""

    def __init__(self, run: Run) -> None:
        super().__init__()
        self.run, self.work = run, run.work
        self._rows: dict[int, Row] = {}
        self._pending: tuple[int, int, tuple[Row, ...], Fraction] = (0, 0, (), Fraction(0))

    def _row(self, splitter: Splitter, vertex: int) -> Row:
        if vertex not in self._rows:
            degrees = Counter(splitter.colour_of(vertex, x) for x in splitter.neighbours(vertex))
            self._rows[vertex] = _surpluses(
                splitter.max_degree, *(degrees[i + 1] for i in range(splitter.t))
            )
        return self._rows[vertex]

    def after_round_robin(self, splitter: Splitter, edge: Edge) -> None:
        run = self.run
        run.account.calls += 1
        for w in edge:
            self._rows.pop(w, None)
        # Thousands of leaves share a handful of tables, so one edge stands for each kind.
        kinds = {
            (w, id(self._row(splitter, x)), *splitter.tables[min(w, x), max(w, x)].items()): (w, x)
            for w in edge
            for x in splitter.neighbours(w)
        }
        found = [self._estimate(splitter, w, x) for w, x in kinds.values()]
        if found:
            run.estimates.append(max(found, key=sum_error))

    def _estimate(self, splitter: Splitter, w: int, x: int) -> Estimate:
        stored = tuple(splitter.estimate(w, x, i + 1) for i in range(splitter.t))
        rows = zip(self._row(splitter, w), self._row(splitter, x), strict=True)
        true = tuple(one + other for one, other in rows)
        start = self.run.start
        moved = max(
            abs(now - start.surplus(w, i + 1)) for i, now in enumerate(self._row(splitter, w))
        )
        return Estimate(splitter.constants, splitter.colour_of(w, x), stored, true, moved)

    def before_recolour(self, splitter: Splitter, edge: Edge, old: int, new: int) -> None:
        self._pending = (
            old,
            new,
            tuple(self._row(splitter, w) for w in edge),
            splitter.potential(),
        )

    def after_recolour(self, splitter: Splitter, edge: Edge) -> None:
        old, new, before, potential = self._pending
        after = tuple(self._row(splitter, w) for w in edge)
        fall = potential - splitter.potential()
        self.run.flips.append(Flip(splitter.constants, old, new, before, after, fall))


@cache
def _surpluses(max_degree: int, *degrees: int) -> Row:
    return tuple(surplus_of(degree, max_degree, len(degrees)) for degree in degrees)


def sum_error(estimate: Estimate) -> Fraction:
    """Return the largest error of an estimated sum."""
    return max(abs(a - b) for a, b in zip(estimate.stored, estimate.true, strict=True))


def _hubs(random: Random, hubs: int, max_degree: int, t: int, eta: int) -> list[Planted]:
    """Return stars that are one edge short of a recolouring, in complementary colours."""
    leaves = count(hubs)
    brim = (2 * max_degree + t * eta) // (2 * t)
    planted = []
    for hub in range(hubs):
        for colour in [1] if hub % 2 else range(2, t + 1):
            planted += [Planted(hub, next(leaves), colour) for _ in range(brim)]
    random.shuffle(planted)
    return planted


def _record(
    planted: Sequence[Planted],
    max_degree: int,
    t: int,
    eta: int,
    drive: Callable[[Engine], Iterator[tuple[Update, Outcome]]],
    width: int | None = None,
) -> Run:
    """Run a splitter, at the printed width unless another is given."""
    n = 1 + max(max(each[:2]) for each in planted)
    given = {"t": t, "eta": eta, "budget": 100_000, "round_robin": width or "paper"}
    settings = Settings.of("splitter", "paper", n=n, max_degree=max_degree, **given)
    start = Split({(u, v): colour for u, v, colour in planted}, max_degree, t, eta)
    constants = split_constants(n, max_degree, t, settings.eps, eta, width)
    run = Run(constants, start, Account(max_degree, t, planted))
    engine = build(settings, planted, _Tape(run))
    for _, outcome in drive(engine):
        run.account.follow(outcome.operations[0])
        if run.account.operations % _SNAPSHOT_GAP == 0:
            run.states.append(Split(engine.snapshot().colours, max_degree, t, eta))
    return run


@cache
def _joined_stars(
    effort: Effort, number: int, max_degree: int, t: int, eta: int, hubs: int, updates: int
) -> Run:
    random = effort.random(f"splitter run {number} {max_degree}")
    planted = _hubs(random, hubs, max_degree, t, eta)
    return _record(
        planted,
        max_degree,
        t,
        eta,
        lambda engine: lopsided_run(engine, random, hubs, max_degree, updates, planted),
    )


def runs(effort: Effort) -> Iterator[Run]:
    """Yield runs with η ≥ 16, against an adversary who joins loaded stars."""
    shapes = [
        *((max_degree, 2, 16, 24, 150) for max_degree in (25, 50, 100)),
        *((max_degree, 3, 16, 24, 90) for max_degree in (61, 122)),
        # Where η is in the thousands, the printed width leaves estimates stale.
        (1900, 2, 1200, 8, 15),
        (4200, 3, 1320, 6, 15),
    ]
    return (_joined_stars(effort, number, *shape) for number in effort.times(1) for shape in shapes)


@cache
def _drained_star(
    effort: Effort, number: int, max_degree: int, eta: int, fall: int, width: int | None = None
) -> Run:
    random = effort.random(f"drained star {number} {max_degree} {width}")
    planted = [Planted(0, leaf, 1) for leaf in range(1, (max_degree + eta) // 2 + 1)]
    updates = [Update(False, *each[:2]) for each in random.sample(planted, fall)]

    def drive(engine: Engine) -> Iterator[tuple[Update, Outcome]]:
        return ((each, perform(engine, each)) for each in updates)

    return _record(planted, max_degree, 2, eta, drive, width)


def drained_stars(effort: Effort) -> Iterator[Run]:
    """Yield runs in which one surplus falls by more than η/8, with lists longer than the width."""
    return (_drained_star(effort, number, 1100, 1000, 160) for number in effort.times(1))


def narrowly_drained_stars(effort: Effort) -> Iterator[Run]:
    """Yield runs in which a surplus of Δmax/2 falls to zero, and few edges are refreshed."""
    for number in effort.times(1):
        for width in (2, 3, 5, 8, 16):
            yield _drained_star(effort, number, 96, 96, 48, width)


@cache
def small_eta_states(effort: Effort, layer: str) -> list[Split]:
    """Return states that a splitter with a small η reaches from the empty graph."""
    random = effort.random(layer)
    shapes = ((2, 4), (3, 4), (4, 5)) if layer == "splitter" else ((2, 1), (2, 2), (2, 3))
    states = []
    for _ in effort.times(1):
        for t, eta in shapes:
            max_degree = random.randrange(12, 20)
            engine = build(Settings.of(layer, "paper", n=30, max_degree=max_degree, t=t, eta=eta))
            for _, outcome in lopsided_run(engine, random, 30, max_degree, 900):
                (operation,) = outcome.operations
                if len(operation.writes) > operation.insert or random.random() < 0.03:
                    states.append(Split(engine.snapshot().colours, max_degree, t, eta))
    return states


def ladder(max_degree: int, t: int, eta: int, height: int) -> Split:
    """Return a tree in which Invariant 1 is tight on every edge, under a root of some surplus."""
    colours: dict[Edge, int] = {}
    fresh, share = count(1), Fraction(max_degree, t)
    pending = [(0, {1: share + height})]
    while pending:
        vertex, wanted = pending.pop()
        surplus = {i: ceil(wanted.get(i, 0)) - share if i in wanted else 0 for i in range(1, t + 1)}
        for colour, degree in wanted.items():
            lack = {i: surplus[colour] - eta - own for i, own in surplus.items()}
            for _ in range(ceil(degree)):
                colours[vertex, (child := next(fresh))] = colour
                pending.append((child, {i: share + gap for i, gap in lack.items() if gap > 0}))
    return Split(colours, max_degree, t, eta)


@cache
def steep_states(effort: Effort) -> list[Split]:
    """Return colourings whose largest load is several times the η that they satisfy."""

    def generate() -> Iterator[Split]:
        for t, eta, rungs in ((2, 1, 3), (2, 1, 2), (2, 2, 2), (2, 3, 2), (3, 1, 2), (4, 1, 2)):
            for spare in range(4 + 4 * effort.deep):
                yield ladder(t * (t * eta * rungs // 2 + 1) + spare, t, eta, eta * rungs)
        for shape in ((10, 2, 1, 4), (15, 3, 1, 3), (14, 2, 2, 6)):
            yield ladder(*shape)
        for state in [
            *small_eta_states(effort, "splitter"),
            *small_eta_states(effort, "two-splitter"),
        ]:
            yield Split(
                state.colours, state.max_degree, state.t, max(1, ceil(state.sum_form_gap()))
            )

    return list(generate())
