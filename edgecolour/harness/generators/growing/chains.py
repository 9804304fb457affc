"""Long paths and long fans, built with few looks at the colours, or none."""

import random
from itertools import pairwise

from edgecolour.harness.generators.case_builder import CaseBuilder, Stream
from edgecolour.harness.generators.colourer.long_chains import forecast
from edgecolour.harness.generators.growing.playing import (
    disturb,
    give,
    large_settings,
    log_uniform,
    open_large,
    two_sided,
)
from edgecolour.harness.generators.growing.streams import crowd
from edgecolour.model import Planted, edge

_KNOT = 6

#: How often the edges of a path that have a third colour are inserted again.
_MOST_REPAIRS = 30


def path_with_knots(builder: CaseBuilder) -> None:
    """A path in two colours, and then churn on a few vertices at each of its ends."""
    rng, length, bipartite = builder.rng, builder.size, two_sided(builder)
    degree = 3 if builder.turn == 0 else rng.choice((2, 3, 3, 4))
    stream = open_large(builder, length + 2 * _KNOT - 1, degree)
    path = range(_KNOT - 1, _KNOT + length)
    _lay_two_colours(stream, path)
    _note_paths(stream, [path[0]])
    near, far = list(range(_KNOT)), list(range(path[-1], path[-1] + _KNOT))
    for _ in range(15):
        # In a knot of both ends, a path can come back to where it started.
        for knot in (near, far, near[-3:] + far[:3]):
            crowd(stream, knot, 4, bipartite)


def cut_matchings(builder: CaseBuilder) -> None:
    """Three perfect matchings in turn, less three edges, and two new vertices on the loose ends.

    Most code gives each matching one colour, so every two-coloured path is long. The loose ends
    all lack the same colour, so a new vertex cannot take three of them without a chain.
    """
    # With an odd number on each side, any two of these matchings form a single cycle.
    side = 3 * builder.size // 2 + 9 | 1
    evens, odds = range(2, 2 * side + 2, 2), range(1, 2 * side, 2)
    edges = [(evens[k], odds[(k + shift) % side]) for shift in (0, 2, 1) for k in range(side)]
    cut = [edges.pop(2 * side + third * side // 3) for third in (2, 1, 0)]
    if builder.turn and builder.rng.random() < 0.5:
        edges = [(v, u) for u, v in edges]
    # Whichever end the code takes for the centre, it is the new vertex in one of these.
    last = [*((0, odd) for _, odd in cut), *((even, 2 * side + 1) for even, _ in cut)]
    stream = give(builder, edges + last)
    _note_paths(stream, [*cut[0], *cut[1]])
    disturb(builder, stream, last, 6)


def staircase(builder: CaseBuilder) -> None:
    """A long fan for code that follows the lowest free colour of each leaf.

    On each side, the vertex of rank k gets the colours 1 to k. So at the highest one, the
    neighbour in each colour lacks the next.
    """
    top = builder.size - 1
    edges = [
        (2 * rank, 2 * (top + colour - rank) + 1)
        for colour in range(1, top + 1)
        for rank in range(colour, top + 1)
    ]
    # Whichever end the code takes for the centre, it is the highest vertex in one of these.
    last = [(2 * top, 1), (2 * top + 2, 2 * top + 1)]
    disturb(builder, give(builder, edges + last), last, 4)


def _lay_two_colours(stream: Stream, path: range) -> None:
    """Insert a path, and insert its edges again while that brings it nearer to two colours."""
    edges = [(v, u) for u, v in pairwise(path) if v < stream.n]
    wrong = edges
    for repair in range(_MOST_REPAIRS):
        for u, v in wrong:
            stream.insert(u, v)
        colours = stream.session.colours
        now = [colours.get(edge(u, v)) for u, v in edges]
        still = [pair for place, pair in enumerate(edges) if now[place] != now[place % 2]]
        if not still or (repair > 1 and len(still) >= len(wrong) > 8):
            return
        wrong = still
        for u, v in wrong if repair < _MOST_REPAIRS - 1 else ():
            stream.delete(u, v)


def _note_paths(stream: Stream, ends: list[int]) -> None:
    """Note the longest two-coloured path that ends at one of these vertices."""
    colours, neighbours = stream.session.colours, stream.graph.neighbours

    def around(vertex: int) -> dict[int | None, int]:
        return {colours.get(edge(vertex, other)): other for other in neighbours[vertex]}

    for end in ends:
        for ahead, first in around(end).items():
            for behind in around(first).keys() - around(end).keys():
                pair, vertex, length = (ahead, behind), end, 0
                while length < stream.n and pair[length % 2] in (here := around(vertex)):
                    vertex, length = here[pair[length % 2]], length + 1
                stream.note("path", length)


def laid_path(builder: CaseBuilder) -> None:
    """A short fan that leads to a long path."""
    degree = max(3, builder.allowed(builder.rng.choice((3, 3, 4))))
    _spring(builder, degree, builder.rng.randint(2, degree - 1), builder.size)


def laid_fan(builder: CaseBuilder) -> None:
    """A long fan, whose path often comes back to a late leaf or to the centre."""
    rng, leaves = builder.rng, builder.size
    _spring(builder, leaves + rng.randint(1, 3), leaves, log_uniform(rng, 2, 8))


def _spring(builder: CaseBuilder, degree: int, leaves: int, length: int) -> None:
    """Lay out the colouring in which one insertion needs such a chain, and make that insertion."""
    rng = builder.rng
    layout = _Layout(rng, degree, two_sided(builder))
    centre, first = layout.lay_chain(leaves, length, general=builder.turn == 0)
    planted = layout.complete(edge(centre, first))
    if builder.subject.whole_graphs:
        # Reversed, the last edge may find an easy colour and so disarm the trap.
        last = (centre, first) if builder.turn == 0 or rng.random() < 0.5 else (first, centre)
        give(builder, [*((u, v) for u, v, _ in planted), last])
        return
    fits = builder.allowed(degree) == degree and "n" not in builder.chosen
    if builder.subject.planting and fits:
        ell = rng.choice(("paper", log_uniform(rng, 3, 2 * length))) if degree < 32 else "paper"
        settings = large_settings(builder, len(layout.missing), degree, ell=ell)
        stream = builder.start(settings, planted)
    else:
        stream = give(builder, [(u, v) for u, v, _ in planted])
    for u, v in ((centre, first), (first, centre)):
        fan, path = forecast(stream, u, v, most=2**31)
        if stream.insert(u, v):
            stream.note("fan", fan)
            stream.note("path", path)
        stream.delete(u, v)
    disturb(builder, stream, [(centre, first)], 6)


class _Layout:
    """A colouring in which some vertices miss only chosen colours.

    No edge joins two vertices that both miss a lower colour than its own. So code that takes the
    first free colour gives these very colours, if it gets the edges in order of colour.

    Attributes:
        missing: The colours that each vertex is not to have.
    """

    def __init__(self, rng: random.Random, degree: int, bipartite: bool) -> None:
        self._rng, self._bipartite = rng, bipartite
        self._palette = range(1, degree + 2)
        self.missing: list[set[int]] = []
        self._fan: set[int] = set()
        self._colours: dict[tuple[int, int], int] = {}

    def lay_chain(self, leaves: int, length: int, general: bool) -> tuple[int, int]:
        """Decide a fan and the paths that it leads to. Return the ends of the edge to insert."""
        rng = self._rng
        colours = rng.sample(self._palette, len(self._palette))
        free, spokes = min(colours[:2]), colours[2:][:leaves]
        if spokes[0] > spokes[-1]:
            spokes.reverse()
        centre = self._vertex({*colours[:2]}, 0)
        fan = [self._vertex({spokes[0], spokes[-1]}, 1)]
        late = max(0, leaves - rng.randint(2, 4))
        repeat = late if general else rng.choice((0, late, rng.randrange(leaves - 1)))
        for spoke, lacked in zip(spokes, [*spokes[1:], spokes[repeat]], strict=True):
            fan.append(self._vertex({lacked}, 1))
            self._colours[edge(centre, fan[-1])] = spoke
        self._fan = {centre, *fan}
        # The path may be walked from the last leaf, the leaf that first lacked its colour, or the
        # centre. Two of them may be the ends of one path, but that closes an odd cycle.
        starts = [fan[-1], fan[repeat], fan[repeat + 1]]
        if not general:
            rng.shuffle(starts)
        pair = free, spokes[repeat]
        if not self._bipartite and (general or rng.random() < 0.7):
            self._lay_path(starts.pop(0), pair, max(3, length | 1), starts.pop(0))
        for start in starts:
            self._lay_path(start, pair, length)
        return centre, fan[0]

    def _lay_path(
        self, start: int, pair: tuple[int, int], length: int, end: int | None = None
    ) -> None:
        others = [colour for colour in self._palette if colour not in pair]
        for step in range(length):
            lacked = self._rng.choice(
                [each for each in others if each not in self.missing[start]] or others
            )
            if step < length - 1:
                following = self._vertex({lacked}, step % 2)
            else:
                following = self._vertex({pair[length % 2]}, step % 2) if end is None else end
            self._colours[edge(start, following)] = pair[step % 2]
            start = following

    def _vertex(self, missing: set[int], side: int) -> int:
        while self._bipartite and len(self.missing) % 2 != side:
            self.missing.append({self._rng.choice(self._palette)})
        self.missing.append(missing)
        return len(self.missing) - 1

    def complete(self, apart: tuple[int, int]) -> list[Planted]:
        """Give the vertices their other colours, but leave two of them apart.

        Return every edge, in order of colour.
        """
        rng, colours, missing = self._rng, self._colours, self.missing
        # With fewer vertices to choose from, the last colours would find no partners.
        while len(missing) < (1 + self._bipartite) * (len(self._palette) * 7 // 4 + 8):
            missing.append({rng.choice(self._palette)})
        taken = {(end, colour) for pair, colour in colours.items() for end in pair}
        skipped: list[set[int]] = [set() for _ in missing]
        pendants = []
        for colour in self._palette:
            waiting = [
                vertex
                for vertex in rng.sample(range(len(missing)), len(missing))
                if colour not in missing[vertex] and (vertex, colour) not in taken
            ]
            waiting.sort(key=self._fan.__contains__)
            while waiting:
                u = waiting.pop()
                for place in range(len(waiting) - 1, -1, -1):
                    v = waiting[place]
                    fits = ((u + v) % 2 or not self._bipartite) and edge(u, v) != apart
                    if fits and edge(u, v) not in colours and skipped[u].isdisjoint(skipped[v]):
                        colours[edge(u, waiting.pop(place))] = colour
                        break
                else:
                    skipped[u].add(colour)
                    if u in self._fan:
                        pendants.append((u, colour))
            for vertex, lacked in enumerate(missing):
                if colour in lacked:
                    skipped[vertex].add(colour)
        for u, colour in pendants:
            colours[u, self._vertex(set(), 1 - u % 2)] = colour
        planted = [Planted(u, v, colour) for (u, v), colour in colours.items()]
        return sorted(planted, key=lambda each: each.colour)
