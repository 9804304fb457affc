"""A colouring that is decided edge by edge, as a search for a chain would explore it.

In a random colouring, a chain of several steps is rare, and one that runs into itself is
far rarer. Here each edge is decided when a fan or a path first needs it. Most lead to a new
vertex whose missing colour keeps the search going. A few lead back to a vertex seen before.

Nothing is checked against this search. It only steers.
"""

import random
from collections.abc import Collection, Sequence
from contextlib import suppress

from edgecolour.model import Edge, Settings, edge

_LONGEST_STEP = 64
_LARGEST_DEGREE = 12

#: How a step runs into the search: its path comes home to its own fan, its path goes across an
#: earlier step, its fan finds the end of a known path, or its centre lies beside an earlier step.
_COLLISIONS = ("home", "home", "across", "across", "fan", "beside")

Colours = tuple[int, int]


class _NoRoom(Exception):
    """The case has no vertex left for the next edge."""


class ChainPlanter:
    """A partly decided colouring. The odds are drawn once, so each case has its own style.

    Attributes:
        missing: The colours that each vertex is not to have.
        across: The neighbour of each vertex in each colour that is decided.
        room: The vertices after which an insertion gets no more side branches.
    """

    def __init__(self, rng: random.Random, settings: Settings) -> None:
        self.rng, self.n = rng, settings.n
        self.room = 200
        self.palette = set(range(1, min(settings.max_degree or 1, _LARGEST_DEGREE) + 2))
        self.ell = min(settings.ell or 6, _LONGEST_STEP)
        self.steps = settings.steps or 2
        self.last_point = min(self.ell, 2 + ((settings.a or 2) + 1) // 2)
        self.missing: list[set[int]] = []
        self.across: list[dict[int, int]] = []
        self._joined: set[Edge] = set()
        self._on_fans: list[int] = []
        # The first vertex of the latest insertion, and the ends of its paths.
        self._first = 0
        self._ends: list[int] = []
        # Where the first step of the latest insertion is truncated: what a vertex will miss then.
        self._freed: dict[int, set[int]] = {}
        self._remainder: tuple[int, Colours] | None = None
        # How the latest insertion's search is to run into itself, by level.
        self._collisions: dict[int, str] = {}
        # The odds that a new vertex misses two colours, which tends to end the search.
        self._roomy = 0.0
        self._back_edges = rng.choice((0, 0.02, 0.06))
        # Whether the latest insertion has steps at every point, and not along one chain only.
        self._bushy = False
        self._bushes = 0.8 if len(self.palette) < 5 and self.ell > 4 else 0.08
        # The odds of a path that is several times ℓ. Short steps leave room for more of those.
        self._far = rng.choice((0, 0.9, 0.9) if self.ell < 4 else (0, 0, 0, 0.1))

    def plant_insertion(self) -> tuple[int, int]:
        """Add the surroundings of one more insertion, and return its ends."""
        self._first, self._ends = len(self.missing), []
        order = self.rng.sample(sorted(self.palette), len(self.palette))
        at_u, at_v = order[:2], order[-2:]
        if self._remainder is None:
            self._freed = {}
        else:
            # A sequel comes at the last insertion's long path from its other end.
            end, (first, second) = self._remainder
            spare = sorted(self.palette - {first, second})[-2:] or [first]
            spare.sort(reverse=first > second)
            at_u, at_v = [first, spare[0]], [second, spare[-1]]
            self._ends = [end]
        self._remainder = None
        level = self.rng.choice((1, 1, 2, self.rng.randint(1, self.steps)))
        self._collisions = {level: self.rng.choice(_COLLISIONS)}
        self._bushy = self.rng.random() < self._bushes
        if self._freed:
            self._collisions = {}
        elif self._bushy:
            self._collisions = dict.fromkeys(range(self.steps), "fan")
        u, v = self._vertex(at_u), self._vertex(at_v)
        self._joined.add(edge(u, v))
        with suppress(_NoRoom):
            self._step(self.steps, u, v, (0, 0), [])
        return u, v

    def finish(self) -> None:
        """Give the fans' vertices their other edges, so that they miss only what they should."""
        with suppress(_NoRoom):
            for vertex in self._on_fans:
                for colour in sorted(self.palette - self.missing[vertex]):
                    self._follow(vertex, colour, self.palette, self._back_edge(vertex))

    def _step(
        self, level: int, centre: int, leaf: int, last: Colours, trail: list[list[int]]
    ) -> None:
        """Plant a fan, its path, and later steps. ``trail`` has the earlier fans and paths."""
        rng = self.rng
        collision = self._collisions.get(level, "")
        self._roomy = 0.6 if collision == "home" else 0.03
        earlier = rng.choice([each for each in trail + trail[1:2] * 4 if each] or [[]])
        if collision == "beside" and (
            spare := self.palette - self.missing[leaf] - {*self.across[leaf]}
        ):
            self._follow(leaf, min(spare), self.palette, earlier)
        leaves, colours = self._fan(centre, leaf, *last, collision)
        if colours is None:
            return
        length = self.ell + (
            3 * self.ell + 6 if rng.random() < self._far else rng.choice((1, 2, 6))
        )
        if level < self.steps and rng.random() < (0.1 if level > 1 else 0.85):
            length = rng.randint(1, self.ell)
        fan = [centre, *leaves]
        goals = {"home": fan, "across": earlier}.get(collision, [])
        path = self._path(leaves[-1], colours, length, goals)
        if len(path) <= self.ell + 1 or level == 1:
            return
        self._ends += self._freed
        # The first two points are always too near the centre.
        points = range(3, min(self.ell, self.last_point + self._bushy) + 1)
        main = rng.choice((3, *[self.last_point] * self.last_point))
        for t in points:
            crowded = len(self.missing) - self._first > self.room
            if t == main or ((self._bushy or rng.random() < 0.15) and not crowded):
                last = colours[t % 2], colours[1 - t % 2]
                # Meeting the rest of the path also means coming near one of its two centres.
                passed = [*trail, fan + path[:2], path[2 : t - 3]]
                self._step(level - 1, path[t - 1], path[t], last, passed)
        if not trail and points and len(path) > 4 * self.ell and not self._freed:
            self._freed = {path[3]: {colours[0]}}
            self._remainder = path[-1], (colours[len(path) % 2], colours[1 - len(path) % 2])

    def _fan(
        self, centre: int, leaf: int, released: int, reserved: int, collision: str
    ) -> tuple[list[int], Colours | None]:
        """Return the leaves, and the colours of the path that follows, if one does."""
        # The first step releases no colour, which is written as 0.
        rng, free = self.rng, self.missing[centre] | ({released} & self.palette)
        leaves, chosen = [leaf], list[int]()
        self._on_fans.append(centre)
        # A repeat leads to a path in new colours. Without one, it keeps the last path's.
        repeats = rng.random() < {"across": 0.15, "home": 0.4}.get(collision, 0.85)
        returns = (collision == "fan" and rng.random() < 0.7) or self._freed
        while not free & (missing := self._lacks(leaf)):
            self._on_fans.append(leaf)
            if repeated := [colour for colour in chosen if colour in missing]:
                return leaves, (min(self.missing[centre]), repeated[0])
            if missing == {reserved}:
                return leaves, (released, reserved)
            chosen.append(min(missing - {reserved}))
            wanted = self.palette - free if rng.random() < 0.97 else free
            if repeats:
                wanted = (wanted - {reserved, chosen[-1]}) or wanted
            known = self._ends if returns else self._back_edge(leaf)
            leaf = self._follow(centre, chosen[-1], wanted, known)
            leaves.append(leaf)
        return leaves, None

    def _path(self, start: int, colours: Colours, length: int, goals: list[int]) -> list[int]:
        """Return the maximal path from a vertex. It has the length, unless it leads back."""
        path = [start]
        colour, other = colours
        back_edge_at = self.rng.choice((2, 2, self.rng.randint(1, length)))
        while colour not in self.missing[here := path[-1]]:
            # Neighbours that miss the same colour would end the fan between them at once.
            others = self.palette - {colour, other}
            wanted = {other} if len(path) >= length else (others - self.missing[here]) or others
            if goals and len(path) >= back_edge_at and self._tie(here, colour, self.palette, goals):
                goals = []
            path.append(self._follow(here, colour, wanted, self._back_edge(here)))
            colour, other = other, colour
        self._ends += (start, path[-1])
        return path

    def _lacks(self, vertex: int) -> set[int]:
        return self._freed.get(vertex, self.missing[vertex])

    def _back_edge(self, vertex: int) -> Sequence[int]:
        """Return, now and then, vertices that were made at about the same time as this one."""
        if self.rng.random() >= self._back_edges:
            return ()
        return range(max(0, vertex - 30), min(len(self.missing), vertex + 30))

    def _follow(self, vertex: int, colour: int, wanted: set[int], known: Sequence[int]) -> int:
        """Return the neighbour in a colour. If it is undecided, it will miss a wanted colour."""
        if colour not in self.across[vertex] and not self._tie(vertex, colour, wanted, known):
            choices = sorted(wanted - {colour}) or sorted(self.palette - {colour})
            missing = self.rng.choices(choices, k=1 + (self.rng.random() < self._roomy))
            self._join(vertex, self._vertex(missing), colour)
        return self.across[vertex][colour]

    def _tie(self, vertex: int, colour: int, wanted: set[int], known: Sequence[int]) -> bool:
        """Lead back to a known vertex that misses a wanted colour, if one can take the edge."""
        fitting = [
            other
            for other in known
            if other != vertex
            and colour not in {*self.across[vertex], *self.across[other], *self.missing[other]}
            and edge(vertex, other) not in self._joined
            and wanted & self._lacks(other)
        ]
        if fitting:
            self._join(vertex, self.rng.choice(fitting), colour)
        return bool(fitting)

    def _join(self, u: int, v: int, colour: int) -> None:
        self.across[u][colour], self.across[v][colour] = v, u
        self._joined.add(edge(u, v))

    def _vertex(self, missing: Collection[int]) -> int:
        if len(self.missing) == self.n:
            raise _NoRoom
        self.missing.append(set(missing))
        self.across.append({})
        return len(self.missing) - 1
