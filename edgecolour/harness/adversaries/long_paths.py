"""Three adversaries for a colourer with Δmax = 3 or 4. Each plants a start state, and then plays.

All use one *trap*: an edge uv whose insertion leads to a long path p1 p2 … in colours 1 and 2::

      u ─2─ w        The numbers are colours, and short pendant edges are left out.
    ╱   ╲3           No colour is free at both u and v, and the fan v, w, p1 ends at p1.
   v     p1 ─1─ p2 ─2─ p3 ─1─ p4 ─ … ─ … ─ q2 ─2─ q1
                        ╰───────────3────────────╯

One-step Vizing must swap the colours of the whole path. The edge from p3 to q1, which two of the
adversaries add, makes the multi-step search try the same path from its far end. To reject that,
it must learn where the path ends. It then stops at p4.
"""

import random
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from edgecolour.model import Edge, Planted, Update

#: Gives the present colour of an edge.
Colours = Callable[[int, int], int]

_ROUNDS = 4
#: More than one trap needs, apart from its long path.
_TRAP_VERTICES = 44
_STUB_EDGES = 8


class Game(NamedTuple):
    """A start state on n vertices, and the updates, which may depend on the colours."""

    n: int
    planted: list[Planted]
    play: Callable[[Colours], Iterator[Update]]


class _Board:
    """A start state under construction. Its vertices are numbered as they are needed."""

    def __init__(self, max_degree: int) -> None:
        self.max_degree = max_degree
        self.size = 0
        self.planted: list[Planted] = []

    def vertex(self) -> int:
        self.size += 1
        return self.size - 1

    def grow(self, vertex: int, colour: int) -> int:
        """Add a pendant edge, and return its new end."""
        self.planted.append(Planted(vertex, self.vertex(), colour))
        return self.size - 1

    def saturate(self, vertex: int, *colours: int) -> None:
        """Add pendant edges in these colours, and with Δmax = 4 in the fifth."""
        for colour in (*colours, *range(5, self.max_degree + 2)):
            self.grow(vertex, colour)

    def path(self, start: int, first: int, length: int) -> list[int]:
        """Add a path in colours 1 and 2, and return its vertices."""
        vertices = [start, *range(self.size, self.size + length)]
        self.size += length
        for index, (u, v) in enumerate(pairwise(vertices)):
            self.planted.append(Planted(u, v, 3 - first if index % 2 else first))
        return vertices

    def trap(self) -> tuple[Edge, int]:
        """Return the edge uv, which is still to be inserted, and p1."""
        u, v = self.vertex(), self.vertex()
        w, start = self.grow(u, 2), self.grow(u, 3)
        for vertex, colours in (u, ()), (v, (1, 4)), (w, (1, 4)), (start, (4,)):
            self.saturate(vertex, *colours)
        return (u, v), start

    def lead_back(self, path: list[int], far_end: int) -> None:
        """Make the fan at p3 end at q1."""
        self.planted.append(Planted(path[2], far_end, 3))
        for vertex, colours in (path[2], ()), (path[3], (4,)), (far_end, (4,)):
            self.saturate(vertex, *colours)

    def dead_ends(self, path: list[int], first: int, points: int, ell: int, levels: int) -> None:
        """Make the first points of a path lead to long paths whose sets are all empty."""
        # The first two points are too near the centre to be tried.
        for t in range(3, points + 1):
            third = 3 if t % 2 else 4
            released = 3 - first if t % 2 else first
            start = self.grow(path[t - 1], third)
            self.saturate(path[t - 1])
            self.saturate(start, 7 - third)
            onward = self.path(start, released, ell + 1)
            if levels > 1:
                self.dead_ends(onward, released, ell, ell, levels - 1)
        self.saturate(path[points], 4 if points % 2 else 3)


def fresh(n: int, max_degree: int) -> Game:
    """Each round springs a trap on a long path that no update has touched."""
    board = _Board(max_degree)
    traps = []
    for _ in range(_ROUNDS):
        trap, start = board.trap()
        path = board.path(start, 1, (n // _ROUNDS - _TRAP_VERTICES) // 2 * 2)
        board.lead_back(path, path[-1])
        traps.append(Update(True, *trap))
    return Game(n, board.planted, lambda colours: iter(traps))


def rejoined(n: int, max_degree: int) -> Game:
    """Each round cuts one long path in two places, joins it crosswise, and moves it to a trap."""
    board = _Board(max_degree)
    traps = []
    for _ in range(_ROUNDS):
        trap, start = board.trap()
        stubs = board.path(start, 1, _STUB_EDGES), board.path(board.vertex(), 2, _STUB_EDGES)
        board.lead_back(stubs[0], stubs[1][0])
        traps.append((trap, stubs))
    body = board.path(board.vertex(), 1, n - board.size)

    def play(colours: Colours) -> Iterator[Update]:
        rng = random.Random(1)
        for trap, stubs in traps:
            # An even distance apart, the two edges have one colour, which their successors take.
            i, j = sorted(rng.sample(range(2, len(body) - 2, 2), 2))
            straight = [(body[i], body[i + 1]), (body[j], body[j + 1])]
            crossed = [(body[i], body[j]), (body[i + 1], body[j + 1])]
            yield from _exchange(straight, crossed)
            joints = []
            for stub, (end, inner) in zip(stubs, (body[:2], body[:-3:-1]), strict=True):
                # The stub must end in the colour that the body ends in. The joint takes the other.
                fits = colours(stub[-2], stub[-1]) == colours(end, inner)
                joints.append((stub[-1] if fits else stub[-2], end))
                yield from _exchange([] if fits else [(stub[-2], stub[-1])], joints[-1:])
            yield Update(True, *trap)
            yield from _exchange(joints + crossed, straight)

    return Game(n, board.planted, play)


def _exchange(old: list[Edge], new: list[Edge]) -> list[Update]:
    return [Update(False, *pair) for pair in old] + [Update(True, *pair) for pair in new]


def deep(n: int, max_degree: int, ell: int, steps: int) -> Game:
    """One trap whose path has only one usable point, the last, so the search tries all others.

    Each of those leads to a tree of long paths, ``steps`` - 1 deep. The first path takes the
    vertices that are left, and there are more than n if the trees need them.
    """
    board = _Board(max_degree)
    trap, start = board.trap()
    path = board.path(start, 1, ell + 1)
    board.dead_ends(path, 1, ell - 1, ell, steps - 1)
    board.path(path[-1], 1 if ell % 2 else 2, max(0, n - board.size))
    return Game(board.size, board.planted, lambda colours: iter([Update(True, *trap)]))


def from_empty(game: Game) -> Game:
    """Reach the start state of a game with Δmax = 3 by updates alone, on six more vertices."""

    def play(colours: Colours) -> Iterator[Update]:
        # The helper for colour k has the colours below k, so a new edge at it takes k.
        helpers = {colour: game.n + colour - 1 for colour in (1, 2, 3)}
        for helper, pendant in (2, 3), (3, 4), (3, 5):
            yield Update(True, helpers[helper], game.n + pendant)
        taken: list[tuple[int, ...]] = [()] * game.n
        # Large colours go first, while their ends still have room to borrow the smaller ones.
        for u, v, colour in sorted(game.planted, key=lambda planted: -max(2, planted.colour)):
            borrowed: list[Edge] = []
            for smaller in range(1, colour):
                if smaller not in taken[u] + taken[v]:
                    end = u if len(taken[u]) + len(borrowed) < 2 else v
                    borrowed.append((end, helpers[smaller]))
            yield from _exchange([], [*borrowed, (u, v)])
            yield from _exchange(borrowed, [])
            taken[u] += (colour,)
            taken[v] += (colour,)
        yield from game.play(colours)

    return Game(game.n + 6, [], play)
