"""Long paths: the adversary, the choice of ℓ, and the two ways to have the sets S^i."""

import dataclasses
from collections.abc import Iterator
from typing import Any, NamedTuple

from edgecolour.bench import workloads
from edgecolour.bench.adversary import Adversary
from edgecolour.bench.measure import Row, Run, each, race, verify
from edgecolour.formats.outcome import max_degree
from edgecolour.model import Case, Edge, Settings, Update

#: With this ℓ every path is short, so the colourer is one-step Vizing.
ONE_STEP = 2**30
_ROUNDS = 8


class Worst(NamedTuple):
    """The worst update of the adversary's later rounds, and the slowest of its first."""

    recoloured: int
    seconds: float
    first_round_seconds: float
    fallbacks: int


def _play(run: Run, n: int, **constants: Any) -> Worst:
    games = []
    for _ in range(run.repeats):
        player = Adversary(n, **constants)
        games.append([player.play_round() for _ in range(_ROUNDS)])
    verify(player.edges, player.graph.colouring({}), 4)
    # Every game makes the same updates, so each update is timed at its best.
    slowest = [
        max(min(cost.nanoseconds for cost in same) for same in zip(*rounds, strict=True)) / 1e9
        for rounds in zip(*games, strict=True)
    ]
    recoloured = max(cost.recoloured for costs in games[0] for cost in costs)
    return Worst(recoloured, max(1e-9, *slowest[1:]), slowest[0], player.graph.layer.fallbacks)


def adversary(run: Run) -> Iterator[Row]:
    """The worst update under an adversary, for ``practical`` and for one-step Vizing."""
    sizes = [1000, 2000] if run.quick else [10**power for power in range(3, 7)]
    times = []
    for n in sizes:
        ours, one_step = _play(run, n), _play(run, n, ell=ONE_STEP)
        times.append(ours.seconds)
        yield Row(
            f"adversary, n = {n:,}",
            ours.recoloured,
            " edges recoloured at worst",
            f"{each(ours.seconds, 1)}, after {each(ours.first_round_seconds, 1)} once; "
            f"{ours.fallbacks} fallbacks. One-step Vizing: {one_step.recoloured:,} edges, "
            f"{each(one_step.seconds, 1)}",
            values={"n": n, "practical": ours._asdict(), "one_step": one_step._asdict()},
        )
    work = f"adversary, from n = {sizes[0]:,} to {sizes[-1]:,}"
    yield Row(work, times[-1] / times[0], "× the worst update's time", most=2)


def _insertions(edges: list[Edge], **constants: Any) -> Case:
    n = 1 + max(map(max, edges))
    settings = Settings.of("colourer", n=n, max_degree=max_degree(edges), **constants)
    return Case(settings, updates=tuple(Update(True, u, v) for u, v in edges))


def ell(run: Run) -> Iterator[Row]:
    """Fallbacks and recourse for other values of ℓ, a and the step limit."""
    shapes = [(16, 100)] if run.quick else [(3, 100_000), (16, 20_000), (128, 2000)]
    regular = [workloads.regular_graph(n, degree) for degree, n in shapes]
    real = list(workloads.real_graphs(run).values())
    cases = [_insertions(edges) for edges in regular + real]
    choices: list[dict[str, Any]] = [{"ell": 8}, {"ell": 32}, {}, {"ell": 1024}]
    for constants in [*choices, {"a": 8}, {"steps": 2}, {"ell": ONE_STEP}]:
        varied = [
            dataclasses.replace(case, settings=dataclasses.replace(case.settings, **constants))
            for case in cases
        ]
        timed = race(run.repeats, *map(workloads.replaying, varied))
        for edges, (_, graph) in zip(regular + real, timed, strict=True):
            verify(edges, graph.colouring({}), max_degree(edges) + 1)
        fallbacks = [graph.layer.fallbacks for _, graph in timed]
        count = sum(map(len, regular + real))
        used = varied[0].settings
        name = f"ℓ = {used.ell}, a = {used.a}, {used.steps} steps"
        yield Row(
            "one-step Vizing"
            if used.ell == ONE_STEP
            else name
            if constants
            else f"{name} (practical)",
            sum(fallbacks),
            " fallbacks",
            f"regular graphs {', '.join(map(str, fallbacks[: len(regular)]))}; "
            f"{len(real)} real graphs {sum(fallbacks[len(regular) :])}; "
            f"{sum(graph.recourse for _, graph in timed) / count:.3f} recolourings and "
            f"{each(sum(seconds for seconds, _ in timed), count)} per edge",
        )
