"""Whole runs of the colourer and of the full algorithm."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from edgecolour.harness.generators.colourer.saturated import saturated_colouring
from edgecolour.ledger.instances.chains import first_start, openings
from edgecolour.ledger.instances.graphs import comb, planting, with_tail
from edgecolour.ledger.instances.streams import crowded_stream
from edgecolour.ledger.statement import Effort
from edgecolour.model import (
    Edge,
    OutsideHypothesis,
    Planted,
    Settings,
    Update,
    edge,
    largest_degree,
    perform,
)
from edgecolour.paper.definitions.processes import path_length
from edgecolour.reference import build
from edgecolour.reference.constants import scheduler_thresholds
from edgecolour.reference.hierarchy import Hierarchy


@dataclass(frozen=True)
class Coloured:
    """The edges that should be present after an update, and the colouring that is shown.

    Attributes:
        levels: The depth of the visible hierarchy.
        steps: The steps of the update's last chain in the visible copy. It is 0 for a fallback.
        written: The edges that this chain coloured.
        first_path: The edges of the path that one-step Vizing would shift, where that is known.
    """

    settings: Settings
    edges: frozenset[Edge]
    colours: dict[Edge, int]
    levels: int
    steps: int
    written: int
    first_path: int = 0

    @cached_property
    def degree(self) -> int:
        """Return Δ."""
        return largest_degree(self.edges)

    @property
    def largest_colour(self) -> int:
        """Return the largest colour in use."""
        return max(self.colours.values(), default=0)

    def __str__(self) -> str:
        settings = self.settings
        bound = f"Δmax = {settings.max_degree}" if settings.max_degree else f"ε = {settings.eps}"
        return (
            f"{len(self.edges)} edges with Δ = {self.degree} and {bound} are coloured from "
            f"1 to {self.largest_colour}"
        )


def _run(
    settings: Settings, planted: Sequence[Planted], updates: Iterable[Update]
) -> Iterator[Coloured]:
    """Yield the state after each update, until scaled constants leave the hypotheses."""
    engine, edges = build(settings, planted), {edge(u, v) for u, v, _ in planted}
    for update in updates:
        try:
            outcome = perform(engine, update)
        except OutsideHypothesis:
            return
        edges ^= {edge(update.u, update.v)}
        visible, steps, written = engine.visible(), 0, 0
        for each in outcome.operations:
            if each.chain and each.address[0] == outcome.copy:
                steps, written = len(each.chain.steps) * (not each.chain.fallback), len(each.writes)
        levels = visible.depth if isinstance(visible, Hierarchy) else 0
        yield Coloured(settings, frozenset(edges), visible.colours(), levels, steps, written)


def _tides(effort: Effort, settings: Settings) -> Iterator[Coloured]:
    """Fill a clique and then empty it, so that Δ rises and falls."""
    random = effort.random(f"tides {settings.n}")
    edges = [(u, v) for u in range(settings.n) for v in range(u)]
    for _ in effort.times(1):
        updates = [
            Update(insert, *ends)
            for insert in (True, False)
            for ends in random.sample(edges, len(edges))
        ]
        yield from _run(settings, (), updates)


def printed_tides(effort: Effort) -> Iterator[Coloured]:
    """Yield states of the full algorithm with the printed constants."""
    for n, eps in ((11, Fraction(1, 2)), (7, Fraction(1, 5)), (13, Fraction(9, 10))):
        yield from _tides(effort, Settings.of("full", "paper", n=n, eps=eps))


def split_tides(effort: Effort) -> Iterator[Coloured]:
    """Yield states with small constants that split once, and still give the theorem's palette."""
    given: dict[str, Any] = {
        "t": 2,
        "t2": 2,
        "threshold": 14,
        "slack": "3/10",
        "eta": 4,
        "mu": "1/6",
    }
    return _tides(effort, Settings.of("full", "scaled", n=18, eps="9/10", **given))


def crowded_updates(effort: Effort) -> Iterator[Coloured]:
    """Yield states of a colourer with the printed constants, in nearly regular graphs."""
    random = effort.random("colourer")
    for _ in effort.times(1):
        for n, max_degree in ((30, 3), (40, 5), (24, 8)):
            planted = saturated_colouring(random, n, max_degree)
            settings = Settings.of("colourer", "paper", n=n, max_degree=max_degree)
            yield from _run(settings, planted, crowded_stream(random, n, max_degree, planted, 80))


def long_insertions(effort: Effort) -> Iterator[Coloured]:
    """Yield the state after each insertion whose first path is longer than a small ℓ."""
    random = effort.random("long insertions")
    found = [(board.graph, board.step_length, ends) for board, ends in openings(effort)]
    for _ in effort.times(40):
        ell = random.randint(5, 8)
        graph = comb(random, ell + 1, random.choice((1, 2, 2, 3)), random.uniform(0.7, 1))
        found.append((with_tail(graph, 60), ell, (0, 1)))
    for graph, ell, ends in found:
        given = {"n": max(graph.around) + 1, "max_degree": graph.palette - 1, "ell": ell}
        settings = Settings.of("colourer", "scaled", steps=4, spacing=effort.spacing, **given)
        for state in _run(settings, planting(graph), [Update(True, *ends)]):
            yield replace(state, first_path=path_length(graph, first_start(graph, *ends)))


@dataclass(frozen=True)
class Copy:
    """What one copy of the scheduler did to edges other than the one that an update named.

    Attributes:
        without_slack: The moves of a copy that readmits as soon as the degree fits its Δmax.
    """

    mu: Fraction
    low: int
    high: int
    insertions: int
    moves: int
    without_slack: int

    def __str__(self) -> str:
        return (
            f"With μ = {self.mu}, a degree swings between {self.low} and {self.high}: "
            f"{self.insertions} insertions, and {self.moves} moves in the busiest copy"
        )


def swinging_stars(effort: Effort) -> Iterator[Copy]:
    """Swing a degree past a copy's Δmax, by one edge and then down to its admission bound."""
    for mu, n in ((Fraction(1, 2), 64), (Fraction(1, 4), 90)) + (
        (Fraction(1, 8), 200),
    ) * effort.deep:
        settings = Settings.of("full", "scaled", n=n, mu=mu, threshold=2 * n)
        admission, most = [each for each in scheduler_thresholds(n, mu) if each < n - 1][-2:]
        for low, swings in ((most, 60), (admission, 8)):
            updates = [Update(True, 0, leaf) for leaf in range(1, low + 1)]
            leaves = range(low + 1, most + 2)
            updates += [Update(on, 0, leaf) for on in (True, False) for leaf in leaves] * swings
            engine, moves = build(settings), Counter[int]()
            for update in updates:
                moves.update(
                    each.address[0]
                    for each in perform(engine, update).operations
                    if edge(each.u, each.v) != edge(update.u, update.v)
                )
            insertions = sum(update.insert for update in updates)
            yield Copy(mu, low, most + 1, insertions, max(moves.values()), 2 * swings * most)
