"""Searches that succeed or fail by one, at a/2, a/4, a/8 and a²/32, where a is 9 or more.

Every path has the colours 1 and 2. The first has exactly ⌈a/2⌉ extension points, and all but the
last augment at once. So the insertion falls back just if the last point is blocked. That point
leads to a second path, whose points are the third centres, and some of those to third paths.
A step is made to offend by a tie to the first path.
"""

import random
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import cycle
from typing import NamedTuple

from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.graph import legalised
from edgecolour.model import Case, Planted

_DEGREE = 5
_PALETTE = range(1, _DEGREE + 2)

#: Successive points of a later path have these colours in turn, and so miss none in common.
#: The fan at a point leaves by the first. The second is there for a tie.
_SPARE_COLOURS = ((3, 4), (5, 6))

#: Up to 8, one offence blocks a point at level two. Above 40, the first path has too few ties.
_LEAST_BREADTH, _MOST_BREADTH = 9, 40


class Offences(NamedTuple):
    """What the last extension point of the first path is to hold.

    Attributes:
        centres: The third centres that offend at level two.
        forked: How many of those carry ⌈a/4⌉ processes, where the others carry one.
        processes: The processes that offend at level three.
    """

    centres: int
    forked: int
    processes: int


class _Search:
    """The colouring, which grows from the insertion of the edge 0-1."""

    def __init__(self, rng: random.Random, a: int, wide: bool) -> None:
        self.rng, self.wide = rng, wide
        self.points, self.kept = -(-a // 2), -(-a // 4)
        self.across: list[dict[int, int]] = [{}, {}]
        self._ties: dict[int, list[int]] = {2: [], 3: []}
        # The fan at 0 has three leaves, which miss the colours 2, 3 and 2.
        self._furnish(1, (1, 4, 5, 6))
        self._furnish(self._follow(0, 2), (1, 4, 5, 6))
        self._furnish(0, (3, 4, 5))
        self.first_path = self._path(self._follow(0, 3), 1)

    def plant(self, offences: Offences) -> None:
        """Add the second path at the last point, and the third paths."""
        last = len(self.first_path) - 3
        self._furnish(self.first_path[last], _SPARE_COLOURS[0])
        self._furnish(self.first_path[last + 1], _SPARE_COLOURS[1])
        second = self._fork(self.first_path, last)
        carriers = -(-offences.processes // self.kept) + self.rng.randint(0, 1)
        places = self.rng.sample(range(2, 2 + self.points), offences.centres + carriers)
        near, far = places[: offences.centres], places[offences.centres :]
        for place in near:
            self._tie(second[place], _SPARE_COLOURS[place % 2][1], level=2)
        self._furnish_points(second, self.points)
        for place in near[: offences.forked]:
            self._fork(second, place)
        thirds = [self._fork(second, place) for place in far]
        # The last process that is kept offends, and so does the next, which must not count.
        kept = [(path, place) for path in thirds for place in range(2, 2 + self.kept)]
        self.rng.shuffle(kept)
        kept.sort(key=lambda each: each[1] != 1 + self.kept)
        for path, place in kept[: offences.processes] + [(each, 2 + self.kept) for each in thirds]:
            # Under wide spacing, a tie at the centre would make the step before it offend.
            leaf, spare = _SPARE_COLOURS[place % 2]
            if self.wide:
                self._tie(self._follow(path[place], leaf), spare, level=3)
            else:
                self._tie(path[place], spare, level=3)
        for path in thirds:
            self._furnish_points(path, self.kept + 1)

    def _fork(self, path: list[int], place: int) -> list[int]:
        """Make a point's fan end in Case 3 of ``lma:fan2``, at the start of a long path."""
        centre = path[place]
        released = next(colour for colour in (1, 2) if self.across[centre][colour] < centre)
        return self._path(self._follow(centre, min({*self.across[centre]} - {1, 2})), released)

    def _path(self, start: int, colour: int) -> list[int]:
        """Return a new path of ℓ + 1 edges, from a vertex that misses only its other colour."""
        self._furnish(start, _PALETTE[2:])
        path, colours = [start], cycle((colour, 3 - colour))
        while len(path) < self.points + 4:
            path.append(self._follow(path[-1], next(colours)))
        return path

    def _furnish_points(self, path: list[int], count: int) -> None:
        """Give the first points of a path fans of two leaves, so that no step reaches the next."""
        for place in range(2, 3 + count):
            self._furnish(path[place], _SPARE_COLOURS[place % 2])

    def _tie(self, vertex: int, colour: int, level: int) -> None:
        """Put a vertex two edges from the first path. Each level has its own go-betweens."""
        between = next(each for each in self._between(level) if colour not in self.across[each])
        self.across[vertex][colour], self.across[between][colour] = between, vertex

    def _between(self, level: int) -> Iterator[int]:
        yield from self._ties[level]
        for anchor in self.first_path[1:-3]:
            # These points all miss colour 6, and so still augment at once.
            for colour in sorted({3, 5} - {*self.across[anchor]}):
                self._ties[level].append(self._follow(anchor, colour))
                yield self._ties[level][-1]

    def _furnish(self, vertex: int, colours: Iterable[int]) -> None:
        for colour in colours:
            self._follow(vertex, colour)

    def _follow(self, vertex: int, colour: int) -> int:
        if colour not in self.across[vertex]:
            self.across[vertex][colour] = len(self.across)
            self.across.append({colour: vertex})
        return self.across[vertex][colour]


def plant_offences(rng: random.Random, a: int, wide: bool, offences: Offences) -> list[Planted]:
    """Return a colouring for the insertion of 0-1, under ℓ = ⌈a/2⌉ + 2, Δmax = 5 and four steps."""
    search = _Search(rng, a, wide)
    search.plant(offences)
    return [
        Planted(u, v, colour)
        for u, across in enumerate(search.across)
        for colour, v in across.items()
        if u < v
    ]


def blocking_thresholds(builder: CaseBuilder) -> None:
    """One insertion whose last extension point is just short of being blocked, or just blocked."""
    rng = builder.rng
    a = builder.chosen.get("a") or rng.choice((16, 32, *[rng.randint(9, 40)] * 4))
    a = min(max(a, _LEAST_BREADTH), _MOST_BREADTH)
    settings = builder.settings(2, _DEGREE, a=a, ell=2 + -(-a // 2), steps=rng.choice((4, 4, 5)))
    blocked_at = rng.choice((None, None, 2, 3))
    centres = -(-a // 8) - (blocked_at != 2)
    processes = -(-a * a // 32) - (blocked_at != 3)
    offences = Offences(centres, rng.randint(0, min(2, centres)), processes)
    planted = plant_offences(rng, a, settings.spacing == "wide", offences)
    if "n" not in builder.chosen:
        settings = replace(settings, n=max(each.v for each in planted) + 1)
    # The user's n or Δmax may leave no room for some of it.
    fitting = tuple(each for each in planted if each.colour <= 1 + (settings.max_degree or 1))
    builder.start(settings, legalised(Case(settings, fitting, ())).planted).insert(0, 1)
