"""The same updates in a small graph and in a much larger one, with the work that each took."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from edgecolour import fast, reference
from edgecolour.harness.adversaries import streams
from edgecolour.harness.adversaries.counting import total_work
from edgecolour.ledger.instances.graphs import comb, planting, with_tail
from edgecolour.ledger.instances.streams import lopsided_run
from edgecolour.ledger.statement import Effort
from edgecolour.model import Engine, OutsideHypothesis, Planted, Settings, Update, Work, perform
from edgecolour.reference.recorder import Recorder

_SHORTEST_PATH = 64


class Grown(NamedTuple):
    """The work of some updates at two sizes. A size is a path's length or a number of edges."""

    inputs: str
    sizes: tuple[int, int]
    small: Work
    large: Work
    #: The share of the updates that are insertions.
    insertions: Fraction = Fraction(1)


def _marking_engine(effort: Effort, n: int, ell: int, planted: Sequence[Planted] = ()) -> Engine:
    given: dict[str, Any] = {"ell": ell, "steps": 4, "marking": True, "spacing": effort.spacing}
    return fast.build(Settings.of("colourer", "scaled", n=n, max_degree=3, **given), planted)


def _work_of(engine: Engine, update: Update) -> Work:
    before = engine.work()
    perform(engine, update)
    return engine.work().since(before)


@cache
def _on_a_comb(effort: Effort, ell: int, length: int) -> Work:
    """Insert the edge of a comb whose first path goes on for so long, beside other long paths."""
    graph = with_tail(comb(effort.random(f"long path {ell}"), ell + 1, 2), length)
    first = max(graph.around) + 1
    # As many vertices again, in paths of 15 edges.
    others = [
        Planted(first + at, first + at + 1, 1 + at % 2) for at in range(length) if at % 16 < 15
    ]
    engine = _marking_engine(effort, first + length, ell, planting(graph) + others)
    return _work_of(engine, Update(True, 0, 1))


@cache
def _on_a_grown_path(effort: Effort, ell: int, length: int) -> Work:
    """Grow a path at one end, as would unbalance a tree, and cut it near the other."""
    engine = _marking_engine(effort, length + 1, ell)
    for vertex in range(length):
        engine.insert(vertex, vertex + 1)
    return _work_of(engine, Update(False, _SHORTEST_PATH // 2, _SHORTEST_PATH // 2 + 1))


def beside_longer_paths(effort: Effort) -> Iterator[Grown]:
    """Yield fast's work with ``marking yes``. Only fast keeps its paths in balanced trees."""
    for length in (1024, 4096, 65536) if effort.deep else (1024, 4096):
        for ell in (6, 8):
            for what, run in (("An insertion", _on_a_comb), ("A deletion", _on_a_grown_path)):
                sizes = (_SHORTEST_PATH, length)
                small, large = (run(effort, ell, size) for size in sizes)
                yield Grown(
                    f"{what} with ℓ = {ell}, on a path of {length:,} edges", sizes, small, large
                )


def _beside_edges(settings: Settings, updates: Sequence[Update], first: int, edges: int) -> Work:
    """Run updates after inserting so many disjoint edges, from a first vertex on."""
    recorder = Recorder()
    engine = reference.build(settings, (), recorder)
    for end in range(first, first + 2 * edges, 2):
        engine.insert(end, end + 1)
    before, calls = engine.work(), recorder.work["round_robin_calls"]
    for update in updates:
        perform(engine, update)
    # Counted where they are made, so that a call that the splitter does not report is too.
    calls = recorder.work["round_robin_calls"] - calls
    return engine.work().since(before)._replace(recolourings=calls)


_LEVELS = {"t": 2, "t2": 2, "eta": 5, "threshold": 10, "slack": "3/4"}

#: The settings, and how many edges stand by.
_LAYERS: dict[str, tuple[dict[str, Any], int]] = {
    "splitter": ({"max_degree": 12, "t": 2, "eta": 5}, 1000),
    "hierarchy": ({"max_degree": 12, **_LEVELS}, 1000),
    "full": ({**_LEVELS, "mu": "9/10", "t": 12}, 100),
}


@cache
def _beside_other_edges(effort: Effort, layer: str, repetition: int) -> Grown:
    (given, edges), n = _LAYERS[layer], 14
    settings = Settings.of(layer, "scaled", n=n + 2 * edges, **given)
    random = effort.random(f"growth {layer} {repetition}")
    updates: list[Update] = []
    with suppress(OutsideHypothesis):
        for update, _ in lopsided_run(reference.build(settings), random, n, 12, 120):
            updates.append(update)
    small, large = (_beside_edges(settings, updates, n, each) for each in (0, edges))
    own = n * 12 // 2
    inputs = f"{len(updates)} updates on {n} vertices, beside {edges:,} other edges"
    return Grown(
        inputs,
        (own, own + edges),
        small,
        large,
        Fraction(sum(each.insert for each in updates), len(updates)),
    )


def beside_other_edges(effort: Effort, layer: str) -> Iterator[Grown]:
    """Yield the reference's work. Its ``recolourings`` are all the calls of Round-Robin."""
    return (_beside_other_edges(effort, layer, repetition) for repetition in effort.times(1))


#: For each layer, its adversaries, what they make grow, and the least size.
_ADVERSARIES = {
    "splitter": [(streams.recoloured_hub, "Δ", 64)],
    "full": [
        (streams.long_path_in_leaf, "m", 128),
        (streams.moving_index, "m", 8),
        (streams.threshold, "Δ", 8),
        (streams.waiting_edge, "Δ", 8),
        (streams.swing, "Δ", 8),
        (streams.two_hubs, "Δ", 8),
    ],
}
_LONGER_HISTORY = 8


@cache
def _played(effort: Effort, make: Any, size: int, least: int, repeats: int = 1) -> tuple[Work, int]:
    """Return the work of a stream, played so many times over, and the number of its updates."""
    n = 5 * least * _factors(effort)[-1]
    stream = make(replace(streams.SYSTEM, n=n, mu=Fraction(3, 4), round_robin=2), size)
    again = stream._replace(
        play=lambda colours: (update for _ in range(repeats) for update in stream.play(colours))
    )
    work, updates = total_work(fast, again)
    return work, len(updates)


def _factors(effort: Effort) -> tuple[int, ...]:
    return (24, 128) if effort.deep else (24,)


def _mean(work: Work, updates: int) -> Work:
    means: list[Any] = [Fraction(count, updates) for count in work]
    return Work._make(means)


def under_adversaries(effort: Effort, layer: str) -> Iterator[Grown]:
    """Yield fast's mean work per update as Δ or m grows, and as the same attack goes on."""
    for make, grows, least in _ADVERSARIES[layer]:
        name = make.__name__.replace("_", " ")
        work, updates = _played(effort, make, least, least)
        small = _mean(work, updates)
        for size in (least * factor for factor in _factors(effort)):
            large = _mean(*_played(effort, make, size, least))
            inputs = f"The adversary '{name}', as {grows} grows from {least} to {size:,}"
            yield Grown(inputs, (least, size), small, large)
        # That adversary uses up its traps.
        if make is not streams.long_path_in_leaf:
            work, more = _played(effort, make, least, least, _LONGER_HISTORY)
            inputs = f"The adversary '{name}', for {updates:,} and then {more:,} updates"
            yield Grown(inputs, (updates, more), small, _mean(work, more))


def on_recoloured_hubs(effort: Effort) -> Iterator[tuple[int, Work, int]]:
    """Yield Δmax/t, fast's work and the number of updates, for splitters with t = 2."""
    ((make, _, least),) = _ADVERSARIES["splitter"]
    for size in (least * factor for factor in (1, 4, *_factors(effort))):
        yield size, *_played(effort, make, size, least)
