"""Long paths and long fans, built with few looks at the colours, or none."""

import random
from collections import defaultdict
from itertools import pairwise

from edgecolour.harness.generators.case_builder import CaseBuilder, Stream
from edgecolour.harness.generators.colourer.long_chains import forecast
from edgecolour.harness.generators.general.graph_families import Edges
from edgecolour.harness.generators.growing.graphs import cliques
from edgecolour.harness.generators.growing.playing import (
    disturb,
    give,
    large_settings,
    log_uniform,
    shuffled,
    two_sided,
)
from edgecolour.harness.generators.growing.streams import crowd
from edgecolour.model import Planted, edge

_KNOT = 6

#: How often the edges of a path that have a third colour are inserted again.
_MOST_REPAIRS = 30


def path_with_knots(builder: CaseBuilder) -> None:
    """A path in order, which most code gives two colours, and then small graphs at its ends."""
    rng, length, bipartite = builder.rng, builder.size, two_sided(builder)
    static = builder.subject.whole_graphs
    degree = builder.allowed(3 if builder.turn == 0 else rng.choice((2, 3, 3, 4)))
    # Static code gets one try at each end, so it gets more ends.
    pieces, stride = 3 if static else 1, length + 2 * _KNOT
    paths = [
        range(start + _KNOT - 1, start + _KNOT + length)
        for start in range(0, pieces * stride, stride)
    ]
    knots = [
        list(knot)
        for path in paths
        for knot in (range(path[0] - _KNOT + 1, path[0] + 1), range(path[-1], path[-1] + _KNOT))
    ]
    if not static:
        stream = builder.start(large_settings(builder, stride, degree), cap=degree)
        _lay_two_colours(stream, paths[0])
        _note_path(stream, paths[0][length // 2])
        for _ in range(12):
            # In a knot of both ends, a path can come back to where it started.
            for knot in (*knots, knots[0][-3:] + knots[1][:3]):
                crowd(stream, knot, 4, bipartite)
        return
    # Some code centres its fan on the first end, which spoils the path unless that end is new.
    turns = (1, -1, rng.choice((1, -1)))
    edges: Edges = []
    for path, turn in zip(paths, turns, strict=True):
        edges += [(u, v) if turn == 1 else (v, u) for u, v in pairwise(path)]
    degrees = defaultdict(int, {end: 1 for path in paths for end in (path[0], path[-1])})
    for u, v in shuffled(rng, [pair for knot in knots for pair in cliques(knot, bipartite)]):
        if max(degrees[u], degrees[v]) < degree:
            degrees[u], degrees[v] = degrees[u] + 1, degrees[v] + 1
            edges.append((u, v))
    stream = give(builder, edges)
    for u, _ in stream.graph.edges[length // 2 : pieces * length : length]:
        _note_path(stream, u)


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


def _note_path(stream: Stream, middle: int) -> None:
    """Note the length of the path through a vertex, in the colours of two of its edges."""
    colours, neighbours = stream.session.colours, stream.graph.neighbours
    pair = {colours.get(edge(middle, other)) for other in list(neighbours[middle])[:2]}
    reached, seen = [middle], {middle}
    for vertex in reached:
        for other in neighbours[vertex]:
            if other not in seen and colours.get(edge(vertex, other)) in pair:
                seen.add(other)
                reached.append(other)
    stream.note("path", len(reached) - 1)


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
        last = (centre, first) if rng.random() < 0.7 else (first, centre)
        stream = give(builder, [*((u, v) for u, v, _ in planted), last])
        _note_path(stream, planted[len(planted) // 8].u)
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
