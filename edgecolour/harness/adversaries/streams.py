"""Adversaries for the amortised cost. Each builds a graph of a given size, and then attacks it.

The size is a degree or a number of edges. The theorem's bound is a function of n, so n stays fixed.
A layer's Δmax follows the degree.
"""

import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

from edgecolour.harness.adversaries import long_paths
from edgecolour.harness.adversaries.long_paths import Colours
from edgecolour.model import Edge, Planted, Settings, Update

#: The theorem's algorithm, with constants small enough that hierarchies have levels. It has every
#: second threshold of the library at ε = 1/2, so that one stream meets the thresholds of both.
SYSTEM = Settings.of(
    "full",
    "scaled",
    n=40_000,
    admission="vertex",
    mu=Fraction(11, 25),
    t=8,
    t2=2,
    eta=16,
    round_robin=8,
    threshold=32,
    slack=Fraction(1, 4),
    ell=8,
)

_ROUNDS = 20
_HUBS = range(1, 10)
_SURPLUS = 8


class Stream(NamedTuple):
    """A start state, updates that are not measured, and those that are. They may read colours."""

    settings: Settings
    planted: list[Planted]
    setup: list[Update]
    play: Callable[[Colours], Iterable[Update]]


def _insertions(edges: Iterable[Edge]) -> list[Update]:
    return [Update(True, u, v) for u, v in edges]


def _deletions(edges: Iterable[Edge]) -> list[Update]:
    return [Update(False, u, v) for u, v in edges]


def _star(centre: int, first_leaf: int, degree: int) -> list[Edge]:
    return [(centre, leaf) for leaf in range(first_leaf, first_leaf + degree)]


def _toggling(settings: Settings, setup: list[Update], edges: list[Edge], rounds: int) -> Stream:
    """The first round is not measured. It may evict a vertex once, which the setup has paid for."""
    cycle = _insertions(edges) + _deletions(edges)
    return Stream(settings, [], setup + cycle, lambda colours: cycle * rounds)


def _thresholds(full: Settings, size: int) -> tuple[int, int]:
    """Return the admission bound and Δmax of the first copy that admits this degree."""
    ratio = 1 + (full.mu or full.eps / 7)
    copy = next(copy for copy in count(1) if ratio**copy >= size)
    return int(ratio**copy), int(ratio ** (copy + 1))


def _layer(full: Settings, layer: str, **changed: Any) -> Settings:
    return Settings.of(**{**full.spelled(), "layer": layer, **changed})


def threshold(full: Settings, size: int) -> Stream:
    """A vertex moves back and forth across an admission bound. A larger hub keeps j still."""
    degree, _ = _thresholds(full, size)
    setup = _insertions(_star(0, 3, 2 * degree) + _star(1, 3 + 2 * degree, degree))
    return _toggling(full, setup, [(1, 2)], _ROUNDS)


def waiting_edge(full: Settings, size: int) -> Stream:
    """The same, but one of its edges goes to the hub, and so is never in that copy."""
    degree, _ = _thresholds(full, size)
    setup = _insertions([*_star(0, 3, 2 * degree), *_star(1, 3 + 2 * degree, degree - 1), (0, 1)])
    return _toggling(full, setup, [(1, 2)], _ROUNDS)


def swing(full: Settings, size: int) -> Stream:
    """A vertex rises just far enough to leave a copy, and falls just far enough to return."""
    admission, bound = _thresholds(full, size)
    edges = _star(0, 1, bound + 1)
    return _toggling(full, _insertions(edges[:admission]), edges[admission:], 1)


def two_hubs(full: Settings, size: int) -> Stream:
    """An edge comes and goes between two hubs, so that neither end has few edges to search."""
    return _toggling(full, _insertions(_star(0, 2, size) + _star(1, 2, size)), [(0, 1)], _ROUNDS)


def moving_index(full: Settings, size: int) -> Stream:
    """Δ moves between 1 and 2 beside a matching whose colours differ in those two copies."""
    setup = _insertions([(0, 1), (0, 2)])
    for a in range(3, 3 + 3 * size, 3):
        setup += [*_insertions([(a, a + 1), (a, a + 2)]), Update(False, a, a + 1)]
    return _toggling(full, [*setup, Update(False, 0, 2)], [(0, 2)], _ROUNDS)


def hub_churn(full: Settings, size: int) -> Stream:
    """A hierarchy's one vertex of degree Δmax loses and regains random edges."""
    edges = _star(0, 1, size)
    rng = random.Random(4)
    picked = [rng.sample(edges, 4) for _ in range(_ROUNDS)]
    updates = [update for few in picked for update in _deletions(few) + _insertions(few[::-1])]
    settings = _layer(full, "hierarchy", max_degree=size)
    return Stream(settings, [], _insertions(edges), lambda colours: updates)


def _long_path(settings: Settings, size: int) -> Stream:
    # The traps take some 200 vertices of their own.
    game = long_paths.rejoined(size + 200, 3)
    setup = long_paths.from_empty(game._replace(play=lambda colours: iter(())))
    return Stream(settings, [], list(setup.play(lambda u, v: 0)), game.play)


def long_path(full: Settings, size: int) -> Stream:
    """A colourer must find the far end of a long path that is cut and joined again."""
    return _long_path(_layer(full, "colourer", max_degree=3), size)


def long_path_in_leaf(full: Settings, size: int) -> Stream:
    """The same in a hierarchy, whose splitter sends every edge to one leaf."""
    return _long_path(_layer(full, "hierarchy", max_degree=6, threshold=6, t2=2, slack=0), size)


def recoloured_hub(full: Settings, size: int) -> Stream:
    """A splitter must find an edge to recolour among those of a hub.

    The hub has its share of colour 1. It is joined to other hubs, which have a surplus of colour 2,
    until its own surplus is too large. Then the start state is put back.
    """
    leaves = range(len(_HUBS) + 1, len(_HUBS) + 1 + size + _SURPLUS)
    planted = [Planted(0, leaf, 1) for leaf in leaves[:size]]
    planted += [Planted(hub, leaf, 2) for hub in _HUBS for leaf in leaves]
    joins = [(0, hub) for hub in _HUBS]

    def play(colours: Colours) -> Iterator[Update]:
        for _ in range(_ROUNDS // 4):
            yield from _insertions(joins)
            moved = [(0, leaf) for leaf in leaves[:size] if colours(0, leaf) == 2]
            yield from _deletions(joins + moved) + _insertions(moved)

    settings = _layer(full, "splitter", max_degree=2 * size, t=2, eta=2 * _SURPLUS, round_robin=64)
    return Stream(settings, planted, [], play)


def flipped_hub(full: Settings, size: int) -> Stream:
    """The same for the t = 2 splitter, which keeps no estimates."""
    stream = recoloured_hub(full, size)
    return stream._replace(settings=replace(stream.settings, layer="two-splitter", eta=_SURPLUS))
