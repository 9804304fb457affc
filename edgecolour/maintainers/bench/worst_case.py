"""The worst update and the average one, for four ways to find a chain."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from edgecolour import DynamicEdgeColouring
from edgecolour.fast.engine import start
from edgecolour.fast.graph import Graph
from edgecolour.fast.trace import Trace
from edgecolour.harness.adversaries import long_paths as adversaries
from edgecolour.harness.adversaries.long_paths import Game
from edgecolour.maintainers.bench import workloads
from edgecolour.maintainers.bench.measure import (
    Row,
    Run,
    each,
    peak_bytes,
    race,
    update_times,
    verify,
)
from edgecolour.model import Planted, Settings, Update, edges_left

#: With this ℓ every path is short, so the colourer is one-step Vizing.
ONE_STEP = 2**30

#: "on demand" is the library's default, and "trees" is its ``worst_case``.
METHODS = ("one-step Vizing", "on demand", "trees", "marking")
DEGREES = (3, 4)

#: Small enough that the deep adversary fits in 1,000 vertices.
SMALL: dict[str, Any] = {"ell": 8, "steps": 3}
_DEEP_STEPS = 4


class Worst(NamedTuple):
    """The most of each that any one update took. ``work`` is the sum of all units."""

    work: int
    recourse: int
    seconds: float
    work_per_write: float
    fallbacks: int


def begin(
    method: str, n: int, planted: Sequence[Planted], trace: Trace | None = None, **constants: Any
) -> Graph:
    """Return a colourer that uses one of the ``METHODS``, in its start state."""
    if method == METHODS[0]:
        constants["ell"] = ONE_STEP
    settings = Settings.of("colourer", n=n, marking=method == "marking", **constants)
    return start(settings, planted, trace, n if method in METHODS[2:] else None)


def _slowest(games: list[list[int]]) -> float:
    """Every game makes the same updates, so take each at its best. Return seconds."""
    return max(1, *map(min, zip(*games, strict=True))) / 1e9


def worst(game: Game, method: str, repeats: int, **constants: Any) -> Worst:
    """Play a game once with a trace, to count, and then without one, to time it."""
    trace = Trace()
    graph = begin(method, game.n, game.planted, trace, **constants)
    updates: list[Update] = []
    costs = []
    for update in game.play(graph.colour):
        before, recourse = trace.work.totals(), graph.recourse
        graph.apply([update])
        work = trace.work.totals().since(before)
        costs.append((sum(work), graph.recourse - recourse, sum(work) / work.writes))
        updates.append(update)
        trace.clear()
    games = []
    for _ in range(repeats):
        del graph
        graph = begin(method, game.n, game.planted, **constants)
        games.append(update_times(graph, updates))
    edges = list(edges_left(updates, game.planted))
    verify(edges, graph.colouring({}), constants["max_degree"] + 1)
    seconds = _slowest(games)
    most_work, most_recourse, per_write = (max(cost) for cost in zip(*costs, strict=True))
    return Worst(int(most_work), int(most_recourse), seconds, per_write, graph.layer.fallbacks)


def _play(
    run: Run, games: dict[int, tuple[Game, dict[str, int]]], methods: Sequence[str], **keys: Any
) -> Iterator[dict[str, Any]]:
    """Yield a line of a plot for each method. ``games`` has each point's game and constants."""
    for method in methods:
        results = [
            worst(game, method, run.repeats, max_degree=keys["max_degree"], **constants)
            for game, constants in games.values()
        ]
        measures = dict(zip(Worst._fields, zip(*results, strict=True), strict=True))
        yield {**keys, "method": method, "across": list(games), **measures}


def _rows(lines: list[dict[str, Any]], varied: str) -> Iterator[Row]:
    """Give a row for each method: its worst in any game, at the first point and at the last."""
    for method in dict.fromkeys(line["method"] for line in lines):
        own = [line for line in lines if line["method"] == method]
        first, last = (
            Worst._make(max(line[measure][end] for line in own) for measure in Worst._fields)
            for end in (0, -1)
        )
        yield Row(
            f"{method}, {varied} = {own[0]['across'][0]:,} to {own[0]['across'][-1]:,}",
            last.work / first.work,
            "× the work",
            f"work {first.work:,} to {last.work:,}; recourse {first.recourse:,} to "
            f"{last.recourse:,}; {each(first.seconds, 1)} to {each(last.seconds, 1)}; "
            f"{sum(sum(line['fallbacks']) for line in own)} fallbacks",
            values={"lines": own},
        )


def adversary(run: Run) -> Iterator[Row]:
    """The worst update under three adversaries, from 1,000 to 1,000,000 vertices."""
    sizes = [1000, 1200] if run.quick else [10**power for power in range(3, 7)]
    makers: dict[str, Callable[[int, int], Game]] = {
        "fresh": adversaries.fresh,
        "rejoined": adversaries.rejoined,
        "deep": partial(adversaries.deep, ell=SMALL["ell"], steps=SMALL["steps"]),
    }
    lines: list[dict[str, Any]] = []
    for name, make in makers.items():
        for degree in DEGREES:
            games = {n: (make(n, degree), SMALL) for n in sizes}
            lines += _play(run, games, METHODS, game=name, max_degree=degree)
    return _rows(lines, "n")


def depth(run: Run) -> Iterator[Row]:
    """The worst update under the deep adversary with four steps, from ℓ = 6 to 32."""
    lines: list[dict[str, Any]] = []
    for degree in DEGREES:
        games = {
            ell: (adversaries.deep(0, degree, ell, _DEEP_STEPS), {"ell": ell, "steps": _DEEP_STEPS})
            for ell in ((4, 5) if run.quick else (6, 8, 12, 16, 24, 32))
        }
        lines += _play(run, games, METHODS[1:], game="deep", max_degree=degree)
    return _rows(lines, "ℓ")


def _churn(n: int, degree: int) -> Game:
    edges = workloads.paired_graph(n, degree)
    updates = [Update(True, u, v) for u, v in edges] + workloads.swaps(edges, n)
    return Game(n, [], lambda colours: iter(updates))


def _slowest_call(game: Game, names: list[Any], repeats: int, **options: Any) -> tuple[float, int]:
    """Return the time of the library's slowest call in a game, and the number of fallbacks."""
    colouring: DynamicEdgeColouring[Any] = DynamicEdgeColouring(**options)
    updates = []
    for insert, u, v in game.play(lambda u, v: colouring.colour(names[u], names[v])):
        (colouring.insert if insert else colouring.delete)(names[u], names[v])
        updates.append(Update(insert, names[u], names[v]))
    verify(list(edges_left(updates)), colouring.colouring(), options["max_degree"] + 1)
    games = [update_times(DynamicEdgeColouring(**options), updates) for _ in range(repeats)]
    return _slowest(games), colouring.fallbacks


def slowest(run: Run) -> Iterator[Row]:
    """The library's slowest call with ``worst_case``, from 3,000 to 300,000 vertices."""
    sizes = (300, 400) if run.quick else (3000, 300_000)
    fresh = [adversaries.from_empty(adversaries.fresh(n, 3)) for n in sizes]
    rejoined = [adversaries.from_empty(adversaries.rejoined(n, 3)) for n in sizes]
    for title, degree, games, name in (
        ("fresh, Δmax = 3", 3, fresh, int),
        ("rejoined, Δmax = 3", 3, rejoined, int),
        ("rejoined, Δmax = 3, string names", 3, rejoined, str),
        ("random graph and churn, Δmax = 4", 4, [_churn(n, 4) for n in sizes], int),
    ):
        names = list(map(name, range(games[-1].n)))
        timing = partial(_slowest_call, names=names, repeats=run.repeats, max_degree=degree)
        small, large = (timing(game, worst_case=True, n=game.n) for game in games)
        default = [timing(game)[0] for game in games]
        yield Row(
            title,
            large[0] / small[0],
            "× the slowest call",
            f"{each(small[0], 1)} to {each(large[0], 1)}; {small[1] + large[1]} fallbacks. "
            f"Without the option: {each(default[0], 1)} to {each(default[1], 1)}",
            most=3,
        )


def sets(run: Run) -> Iterator[Row]:
    """The average update under churn, with trees and with marking, against on demand."""
    n, count = (60, 800) if run.quick else (20_000, 20_000)
    for degree, constants, methods in (
        (3, SMALL, METHODS),
        (4, SMALL, METHODS),
        (3, {}, METHODS[1:3]),
        (16, {}, METHODS[1:3]),
    ):
        edges = workloads.regular_graph(n, degree)
        colours = workloads.extending(edges, max_degree=degree)()().colouring()
        planted = [Planted(u, v, colour) for (u, v), colour in colours.items()]
        updates = workloads.swaps(edges, count)
        # Marking would take many minutes over the whole stream.
        streams = {way: updates[: count // 200] if way == "marking" else updates for way in methods}
        make = partial(begin, n=n, planted=planted, trace=None, max_degree=degree, **constants)
        timed = race(run.repeats, *(partial(_churning, make, *entry) for entry in streams.items()))
        usual = timed[methods.index("on demand")].seconds / count
        for (method, stream), (seconds, graph) in zip(streams.items(), timed, strict=True):
            verify(list(edges_left(stream, edges)), graph.colouring({}), degree + 1)
            yield Row(
                f"churn, Δmax = {degree}, {'ℓ = 8' if constants else 'practical'}, {method}",
                seconds / len(stream) / usual,
                "× the time on demand",
                f"{each(seconds, len(stream))} per update over {len(stream):,}; "
                f"{peak_bytes(partial(make, method))[0] / n:,.0f} bytes per vertex; "
                f"{graph.layer.fallbacks} fallbacks",
            )


def _churning(
    make: Callable[[str], Graph], method: str, updates: list[Update]
) -> Callable[[], Graph]:
    graph = make(method)

    def work() -> Graph:
        graph.apply(updates)
        return graph

    return work
