"""The game of ``prop:main``: Alice's strategy, and several for Bob."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from math import floor
from random import Random
from typing import NamedTuple

from edgecolour.reference.colouring import Colouring
from edgecolour.reference.processes import Process
from edgecolour.reference.proofs.heavy import Start, last_step, next_start, truncations
from edgecolour.reference.proofs.prefixes import first_centres
from edgecolour.reference.proofs.strings import Graded

#: Given the round's number and the extension at each point of Nᵢ, returns the points that
#: he wants to ban, the most wanted first. Only the first γ|Nᵢ| are banned.
Bob = Callable[[int, Mapping[int, Start]], list[int]]


class Round(NamedTuple):
    """A round in which Alice did not win.

    Attributes:
        reached: Rᵢ.
        traces: Nᵢ, with the process that Alice chose to reach each point.
        extensions: The extension at each point of Nᵢ.
        banned: Bᵢ.
    """

    reached: frozenset[int]
    traces: dict[int, Process]
    extensions: dict[int, Start]
    banned: frozenset[int]


class Game(NamedTuple):
    """The rounds before the end, and Alice's augmenting process if she won."""

    rounds: list[Round]
    win: Process | None


def alice_bans(colouring: Colouring, earlier: Iterable[int]) -> set[int]:
    """Return the vertices within two edges of earlier ones, or one step from such a vertex."""
    return {u for near in colouring.two_hops(earlier) for u in first_centres(colouring, near)}


def play(
    colouring: Colouring, start: Start, step_length: int, rounds: int, bob: Bob, gamma: Fraction
) -> Game:
    """Play until Alice wins or the rounds run out."""
    played: list[Round] = []
    frontier: list[tuple[Process, Start]] = [((), start)]
    earlier = {start.centre}
    for number in range(1, rounds + 1):
        # Alice wins if an extension's path is short.
        for trace, onward in frontier:
            if len((last := last_step(colouring, onward)).path) - 1 <= step_length:
                return Game(played, (*trace, last))
        # Rᵢ. Of the processes that reach a point, Alice keeps the least.
        reaching = sorted(
            (*trace, step)
            for trace, onward in frontier
            for step in truncations(colouring, onward, step_length)
        )
        reached = {process[-1].path[-1]: process for process in reversed(reaching)}
        # Alice bans, and then Bob.
        refused = alice_bans(colouring, earlier)
        traces = {point: reached[point] for point in sorted(reached.keys() - refused)}
        extensions = {point: next_start(colouring, trace[-1]) for point, trace in traces.items()}
        banned = frozenset(bob(number, extensions)[: floor(gamma * len(traces))])
        played.append(Round(frozenset(reached), traces, extensions, banned))
        # A step also changes the vertex just beyond its last point, so she avoids that too.
        earlier.update(vertex for process in reaching for vertex in process[-1].span[-2:])
        frontier = [(traces[point], extensions[point]) for point in traces if point not in banned]
    return Game(played, None)


def idle_bob() -> Bob:
    """Return the Bob who bans nothing."""
    return lambda _, __: []


def random_bob(random: Random) -> Bob:
    """Return the Bob who bans as many points as he may, at random."""
    return lambda _, points: random.sample(sorted(points), len(points))


def greedy_bob(colouring: Colouring) -> Bob:
    """Return the Bob who bans the points whose extension is shortest."""
    return lambda _, points: sorted(points, key=lambda u: len(last_step(colouring, points[u]).path))


def suppressing_bob(suppressing: Graded) -> Bob:
    """Return the Bob of the proof of ``thm:main``, who plays Bᵢ = Dᵢ."""
    return lambda number, points: [
        point for grade in suppressing[number : number + 1] for point in sorted(grade & {*points})
    ]
