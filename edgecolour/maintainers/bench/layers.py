"""What each layer costs: against the reference, and against a plain colourer."""

import math
import random
import time
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from random import Random
from typing import Any

from edgecolour import DynamicEdgeColouring, fast, reference
from edgecolour.formats.cases.legality import peak_degree
from edgecolour.harness.generators.colourer.saturated import saturated_colouring
from edgecolour.maintainers.bench import workloads
from edgecolour.maintainers.bench.measure import (
    Contestant,
    Row,
    Run,
    WrongResult,
    accept,
    each,
    race,
    verify,
)
from edgecolour.maintainers.bench.peer import NO_DATA
from edgecolour.model import (
    Case,
    Engine,
    OutsideHypothesis,
    Settings,
    Update,
    edges_left,
    largest_degree,
    perform,
)
from edgecolour.oracle import Oracle


def _exercises(count: int) -> Iterator[Case]:
    planted = saturated_colouring(Random(1), 400, 4)
    updates = workloads.swaps([(u, v) for u, v, _ in planted], count)
    yield Case(
        Settings.of("colourer", "scaled", n=400, max_degree=4), tuple(planted), tuple(updates)
    )
    # Each η is small enough for the stream to force recolourings, and large enough to settle.
    for settings, degree, length in (
        (Settings.of("two-splitter", "scaled", n=60, max_degree=24, eta=1), 24, count),
        (Settings.of("splitter", "scaled", n=100, max_degree=48, round_robin=2), 48, count),
        (Settings.of("hierarchy", "scaled", n=60, max_degree=24, eta=3), 24, count),
        (Settings.of("full", "scaled", n=50, eta=3), 17, count // 2),
    ):
        yield workloads.lopsided(settings, degree, length)


def _driving(build: Callable[..., Engine], case: Case) -> Contestant:
    def prepare() -> Callable[[], Engine]:
        engine = build(case.settings, case.planted)

        def work() -> Engine:
            for insert, u, v in case.updates:
                (engine.insert if insert else engine.delete)(u, v)
            return engine

        return work

    return prepare


def _audit(case: Case) -> str:
    """Run a case under the oracle, and say how much of the rare work it did."""
    engine, oracle = fast.build(case.settings, case.planted), Oracle(case.settings, case.planted)
    chains = recolourings = 0
    for update in case.updates:
        outcome = perform(engine, update)
        accept(oracle.observe(update, outcome))
        for operation in outcome.operations:
            if operation.chain is None:
                recolourings += len(operation.writes) - operation.insert
            else:
                chains += len(operation.chain.steps) > 1
    accept(oracle.audit(engine.snapshot()))
    if case.settings.layer == "colourer":
        return f"{chains:,} multi-step chains"
    return f"{recolourings:,} recolourings in splitters"


def against_reference(run: Run) -> Iterator[Row]:
    """Each of the five layers against the reference, under ``scaled``."""
    for case in _exercises(120 if run.quick else 4000):
        ours, traced, theirs = race(
            run.repeats,
            workloads.replaying(case),
            _driving(fast.build, case),
            _driving(reference.build, case),
        )
        if ours.result.colouring({}) != theirs.result.snapshot().colours:
            raise WrongResult(f"agreement: the {case.settings.layer} layers end differently")
        count = len(case.updates)
        work = f"{case.settings.layer} layer, {count:,} updates"
        yield Row(
            f"{work}, both reporting every event",
            theirs.seconds / traced.seconds,
            "× the reference",
            f"{each(traced.seconds, count)} against {each(theirs.seconds, count)}; {_audit(case)}",
        )
        yield Row(
            f"{work}, fast reporting nothing",
            theirs.seconds / ours.seconds,
            "× the reference",
            f"{each(ours.seconds, count)}; not like for like: the reference builds its events",
            least=50,
        )


def _against_known(run: Run, work: str, updates: Sequence[Update], eps: float, **row: Any) -> Row:
    bound = peak_degree((), updates)
    known, scheduled = race(
        run.repeats,
        workloads.calling([], updates, max_degree=bound),
        workloads.calling([], updates, eps=eps),
    )
    edges = list(edges_left(updates))
    degree = largest_degree(edges)
    verify(edges, known.result.colouring(), bound + 1)
    verify(edges, scheduled.result.colouring(), math.ceil((1 + Fraction(str(eps))) * degree))
    ours, plain, count = scheduled.result, known.result, len(updates)
    return Row(
        f"{work}, ε = {eps}",
        scheduled.seconds / known.seconds,
        "× the time with known Δ",
        f"{each(scheduled.seconds, count)} against {each(known.seconds, count)}; "
        f"{len(ours.matchings())} colours against {len(plain.matchings())} at the end, where "
        f"Δ = {degree}; {ours.recourse / count:.2f} recolourings per update against "
        f"{plain.recourse / count:.2f}; {ours.fallbacks + plain.fallbacks} fallbacks",
        **row,
    )


def window(run: Run) -> Iterator[Row]:
    """No degree bound against a known one, on CollegeMsg with a one-week window."""
    work = "CollegeMsg, one-week window"
    if updates := workloads.college_window(run):
        yield _against_known(run, work, updates, 0.5, most=25)
    else:
        yield Row(work, None, detail=NO_DATA, most=25)


def scheduler(run: Run) -> Iterator[Row]:
    """What the degree scheduler costs and buys, on a graph that fills and then thins out."""
    n, degree = (60, 8) if run.quick else (2000, 64)
    edges = workloads.regular_graph(n, degree)
    leaving = random.Random(4).sample(edges, len(edges) * 7 // 8)
    updates = [Update(True, *pair) for pair in edges] + [Update(False, *pair) for pair in leaving]
    yield _against_known(run, f"{degree}-regular, insertions only", updates[: len(edges)], 0.5)
    for eps in 1.0, 0.5, 0.1:
        yield _against_known(run, f"{degree}-regular, then 7/8 deleted", updates, eps)
    slowest = total = 0.0
    colouring: DynamicEdgeColouring[int] = DynamicEdgeColouring(eps=0.5)
    for insert, u, v in updates:
        began = time.process_time()
        (colouring.insert if insert else colouring.delete)(u, v)
        spent = time.process_time() - began
        slowest, total = max(slowest, spent), total + spent
    left = list(edges_left(updates))
    verify(left, colouring.colouring(), math.ceil(1.5 * largest_degree(left)))
    yield Row(
        "the slowest call of that stream, ε = 0.5",
        100 * slowest / max(total, 1e-9),
        "% of the stream's time",
        each(slowest, 1),
    )


def hierarchy(run: Run) -> Iterator[Row]:
    """What levels of splitters cost and buy, against one colourer for the whole graph."""
    n, degree = (60, 24) if run.quick else (1000, 256)
    edges = workloads.regular_graph(n, degree)
    updates = tuple(Update(True, *pair) for pair in edges)
    flat = Case(Settings.of("hierarchy", n=n, max_degree=degree), updates=updates)
    for levels, slack, eta in (1, "1/8", 16), (1, "1/8", 4), (2, "1/5", 4), (3, "1/7", 4):
        bound = degree * ((1 + Fraction(slack)) / 2) ** (levels - 1)
        constants = {"t": 2, "eta": eta, "round_robin": 8, "slack": slack, "budget": 10_000}
        settings = Settings.of(
            "hierarchy",
            "scaled",
            n=n,
            max_degree=degree,
            threshold=math.floor(bound),
            ell=256,
            **constants,
        )
        work = f"{degree}-regular, {2**levels} leaves, slack {slack}, η = {eta}"
        try:
            plain, split = race(
                run.repeats, *map(workloads.replaying, (flat, Case(settings, updates=updates)))
            )
        except OutsideHypothesis as outside:
            yield Row(work, None, detail=f"stopped: {outside}")
            continue
        colourings = [graph.colouring({}) for _, graph in (split, plain)]
        verify(
            edges, colourings[0], math.ceil((1 + Fraction(slack)) ** levels * degree) + 2**levels
        )
        verify(edges, colourings[1], degree + 1)
        used = [len(set(colouring.values())) for colouring in colourings]
        yield Row(
            work,
            split.seconds / plain.seconds,
            "× the time with no levels",
            f"{used[0]} colours against {used[1]}; {split.result.recourse / len(edges):.2f} "
            f"recolourings per update against {plain.result.recourse / len(edges):.2f}",
        )
