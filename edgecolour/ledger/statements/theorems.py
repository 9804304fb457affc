"""The four main theorems (§1.3), on whole runs of the reference."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from edgecolour.checks.definitions.graph import Graph
from edgecolour.ledger.instances.chains import openings
from edgecolour.ledger.instances.hierarchies import State
from edgecolour.ledger.instances.streams import apply, crowded_stream, planted_colouring
from edgecolour.ledger.solver import hierarchy as z3
from edgecolour.ledger.statement import Cost, Effort, Experiment, Statement, growth
from edgecolour.ledger.statements import hierarchy, splitter, surplus
from edgecolour.model import Edge, Planted, Recorder, Settings, Update, edge
from edgecolour.reference import build
from edgecolour.reference.colourer import Colourer
from edgecolour.reference.hierarchy import Hierarchy
from edgecolour.reference.scheduler import Scheduler
from edgecolour.reference.splitter import Splitter


@dataclass(frozen=True)
class Coloured:
    """The edges that should be present after an update, and the colouring that is shown."""

    settings: Settings
    edges: frozenset[Edge]
    colours: dict[Edge, int]

    @property
    def degree(self) -> int:
        """Return Δ."""
        return Graph(dict.fromkeys(self.edges, 0), 0).max_degree()

    def __str__(self) -> str:
        settings = self.settings
        bound = f"Δmax = {settings.max_degree}" if settings.max_degree else f"ε = {settings.eps}"
        return (
            f"{len(self.edges)} edges with Δ = {self.degree} and {bound} are coloured from "
            f"1 to {max(self.colours.values(), default=0)}"
        )


def _run(
    settings: Settings, planted: Sequence[Planted], updates: Iterable[Update]
) -> list[Coloured]:
    """Return the state after each update, the last first."""
    engine, edges = build(settings, planted), {edge(u, v) for u, v, _ in planted}
    found = []
    for update in updates:
        apply(engine, update)
        edges ^= {edge(update.u, update.v)}
        found.append(Coloured(settings, frozenset(edges), engine.visible().colours()))
    return found[::-1]


def _tides(effort: Effort, n: int, rounds: int) -> list[Update]:
    """Return a stream that fills a clique and then empties it, so that Δ rises and falls."""
    random = effort.random(f"tides {n}")
    edges = [(u, v) for u in range(n) for v in range(u)]
    return [
        Update(insert, *ends)
        for _ in range(rounds)
        for insert in (True, False)
        for ends in random.sample(edges, len(edges))
    ]


def _scheduled(effort: Effort) -> Iterator[Coloured]:
    for n, eps in ((11, Fraction(1, 2)), (7, Fraction(1, 5)), (13, Fraction(9, 10))):
        updates = _tides(effort, n, len(effort.times(1)))
        states = _run(Settings.of("full", "paper", n=n, eps=eps), (), updates)
        yield from sorted(states, key=lambda state: -len(state.edges))


def _scheduler_costs(effort: Effort) -> Iterator[Cost]:
    for n in (8, 16, 32):
        recorder, mu = Recorder(), Fraction(1, 5)
        scheduler = Scheduler(Settings.of("full", "paper", n=n, mu=mu), recorder)
        updates = _tides(effort, n, 1)
        for insert, u, v in updates:
            (scheduler.insert if insert else scheduler.delete)(u, v)
        # In each copy, each end of an update pays for 1/μ evictions and as many readmissions.
        most = len(updates) * len(scheduler.copies) * (4 / mu + 1)
        what = "evictions and readmissions"
        yield Cost(f"n = {n}, μ = {mu}", what, recorder.work["scheduler_moves"], most)


def _coloured(effort: Effort) -> Iterator[Coloured]:
    random = effort.random("colourer")
    for _ in effort.times(1):
        for n, max_degree in ((30, 3), (40, 5), (24, 8)):
            planted = planted_colouring(random, n, max_degree)
            settings = Settings.of("colourer", "paper", n=n, max_degree=max_degree)
            yield from _run(settings, planted, crowded_stream(random, n, max_degree, planted, 80))


def _long_insertions(effort: Effort) -> Iterator[tuple[Settings, list[Planted], Update]]:
    for (graph, _, ell, _), ends in openings(effort):
        given = {"n": max(graph.around) + 1, "max_degree": graph.palette - 1, "ell": ell}
        planted = [Planted(*key, colour) for key, colour in graph.colours.items() if colour]
        yield Settings.of("colourer", "scaled", steps=4, **given), planted, Update(True, *ends)


def _coloured_in_steps(effort: Effort) -> Iterator[Coloured]:
    for settings, planted, update in _long_insertions(effort):
        yield from _run(settings, planted, [update])


def _chain_costs(effort: Effort) -> Iterator[Cost]:
    for settings, planted, update in _long_insertions(effort):
        recorder = Recorder()
        apply(build(settings, planted, recorder), update)
        max_degree, ell, steps = settings.max_degree or 0, settings.ell or 0, settings.steps or 0
        # The fallback is no part of the paper's algorithm.
        if not recorder.probes["chain.fallback"]:
            inputs, most = f"Δmax = {max_degree}, ℓ = {ell}", steps * (ell + max_degree)
            yield Cost(inputs, "edges coloured", recorder.work["colour_calls"], most)


def _is_proper_within(state: Coloured, palette: int) -> bool:
    complete = state.colours.keys() == state.edges and all(state.colours.values())
    return complete and Graph(state.colours, palette).is_proper()


def eps_is_in_range(state: Coloured) -> bool:
    """0 < ε < 1."""
    return 0 < state.settings.eps < 1


def fits_the_current_degree(state: Coloured) -> bool:
    """Every edge has a colour from 1 to ⌈(1+ε)Δ⌉, and edges that meet differ."""
    return _is_proper_within(state, ceil((1 + state.settings.eps) * state.degree))


def degree_is_bounded(state: Coloured) -> bool:
    """Δ ≤ Δmax."""
    return state.degree <= (state.settings.max_degree or 0)


def fits_the_degree_bound(state: Coloured) -> bool:
    """Every edge has a colour from 1 to Δmax+1, and edges that meet differ."""
    return _is_proper_within(state, (state.settings.max_degree or 0) + 1)


def root_keeps_its_bound(state: State) -> bool:
    """Δ ≤ Δmax."""
    return Graph(dict.fromkeys(state.edges, 0), 0).max_degree() <= state.levels.bounds[0]


def _has_edges_that_meet(state: Coloured) -> bool:
    return state.degree > 1


STATEMENTS = (
    Statement(
        "thm:FullColour",
        "1.3",
        "A dynamic graph, and 0 < ε < 1.",
        "A proper colouring with ⌈(1+ε)Δ⌉ colours is kept in amortised time 2^Õ(√log n).",
        (Scheduler.insert, Scheduler.delete),
        (
            Experiment(
                "The printed constants, on cliques that fill and empty",
                _scheduled,
                eps_is_in_range,
                fits_the_current_degree,
                _has_edges_that_meet,
            ),
            growth("The scheduler's O(1/μ) moves per copy and update", _scheduler_costs),
        ),
        (z3.scheduler_product, z3.palette_sum, z3.ceiling_suffices),
        note="At these sizes the printed constants split nothing, and every chain has one step.",
    ),
    Statement(
        "thm:tsplit",
        "1.3",
        "Δmax/t ≥ 10⁴·log²n/ε².",
        "A t-colouring with at most (1+ε)Δmax/t edges of a colour at a vertex is kept, with "
        "amortised recourse O(log n/ε²).",
        (Splitter.insert, Splitter.delete),
        (
            Experiment(
                "States under an adversary, with ε = 1/2, η ≥ 16 and Δmax from 25 to 4,200",
                splitter.states_at_rest,
                splitter.degrees_are_bounded,
                surplus.degrees_are_split,
                surplus.degree_could_pass,
                scaled=True,
                promised=False,
            ),
        ),
        note="lma:tsplitterRecourse and lma:insdel cover the recourse and the time.",
    ),
    Statement(
        "thm:splitHier",
        "1.3",
        "0 < ε < 1 and Δmax ≥ 10⁷·log⁵n/ε³.",
        "The edges are kept partitioned among t₁ⁱt₂ʲ graphs of degree at most "
        "(1+ε/16)Δmax/(t₁ⁱt₂ʲ), with i + j ≤ 4√log n.",
        (Hierarchy.insert, Hierarchy.delete),
        (
            Experiment(
                "States of scaled hierarchies, held to their own degree bounds",
                hierarchy.states,
                root_keeps_its_bound,
                hierarchy.is_valid_hierarchy,
                scaled=True,
                promised=False,
            ),
            hierarchy.ROOM,
        ),
        (z3.power_bound, z3.last_split_has_room),
    ),
    Statement(
        "thm:colAlg",
        "1.3",
        "A dynamic graph with Δ ≤ Δmax throughout.",
        "A proper colouring with Δmax+1 colours is kept in worst-case time (Δmax+1)^Õ(√log n).",
        (Colourer.insert, Colourer.delete),
        (
            Experiment(
                "The printed constants, where every chain has one step",
                _coloured,
                degree_is_bounded,
                fits_the_degree_bound,
                _has_edges_that_meet,
            ),
            Experiment(
                "Insertions whose first path is longer than a small ℓ",
                _coloured_in_steps,
                degree_is_bounded,
                fits_the_degree_bound,
                scaled=True,
            ),
            growth("At most ℓ + Δmax edges for each step", _chain_costs),
        ),
    ),
)
