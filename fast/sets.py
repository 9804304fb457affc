"""The sets S^i of ``lma:fuse``, evaluated on demand when a first path is long."""

import cython

from edgecolour.fast.constants import Chains
from edgecolour.fast.counts import Counts
from edgecolour.fast.fans import Fan
from edgecolour.fast.paths import PathIndex
from edgecolour.fast.table import Table
from edgecolour.fast.vectors import Ints

if not cython.compiled:
    from edgecolour.fast.machine import FREE

#: A path of up to this many times ℓ edges is walked to its end rather than indexed.
WALK_FACTOR = 4


class Leg:
    """One step of a process, and through ``rest`` all the later ones.

    Attributes:
        path: From the fan's last vertex. If the step is truncated at p_t, it runs to p_(t+1).
        first, second: The path's colours, or 0 if the fan alone augments.
        rest: The next step, or ``None`` if this one takes its whole path.
    """

    def __init__(
        self, centre: int, path: list[int], first: int, second: int, rest: "Leg | None"
    ) -> None:
        self.centre = centre
        self.path = path
        self.first = first
        self.second = second
        self.rest = rest


class Sets:
    """Builds sets of processes without changing a colour.

    One search reads O(ℓ^steps) path vertices and their neighbours, whatever n is.
    """

    def __init__(self, table: Table, chains: Chains, work: Counts) -> None:
        self.table = table
        self.work = work
        self.ell = chains.ell
        self.a = chains.a
        self.steps = chains.steps
        self.wide = chains.wide
        self.fan = Fan(table)
        self.walks = [Ints() for _ in range(self.steps + 1)]
        self.index: PathIndex | None = None
        self.known: dict[tuple[int, ...], list[Leg]] = {}
        self.marks = Ints()
        self.marked = Ints()
        self.around = Ints()
        self.new_u = self.new_v = 0

    def choose(self, u: int, v: int, start: int, first: int, second: int) -> "Leg | None":
        """Return the process for the new edge uv, whose fan leads to this long path."""
        self.new_u = u
        self.new_v = v
        self.marks.grow(self.table.size)
        self.known.clear()
        processes = self.processes(self.steps, u, start, first, second)
        return processes[0] if processes else None

    def forget(self, u: int, v: int) -> None:
        """Note that an edge is losing its colour."""
        if self.index is not None:
            self.index.cut(u, v)

    def processes(self, level: int, centre: int, start: int, first: int, second: int) -> list[Leg]:
        """Return S^level(centre, start, Q), where Q leaves ``start`` in colour ``first``."""
        key = (level, centre, start, first, second)
        found = self.known.get(key)
        if found is None:
            self.work.sets += 1
            path = self.walks[level]
            if self.fan.walk(start, first, second, self.ell, path):
                found = [Leg(centre, path.head(path.size), first, second, None)]
            elif level == 1:
                found = []
            else:
                found = self.fuse(level, centre, path, first, second)
            self.known[key] = found
        return found

    def fuse(self, level: int, centre: int, path: Ints, first: int, second: int) -> list[Leg]:
        """Build the set of a long path from the sets of its extension points."""
        fused: list[Leg] = []
        points = 0
        self.unmark()
        self.mark_around(centre)
        for t in range(1, self.ell + 1):
            self.work.points += 1
            point = path.data[t - 1]
            if self.sees_mark(point):
                continue
            reserved = first if t % 2 else second
            leaf = self.fan.build(point, path.data[t], first + second - reserved, reserved)
            if self.fan.ending == FREE:
                extensions = [Leg(point, [leaf], 0, 0, None)]
            else:
                extensions = self.processes(level - 1, point, leaf, self.fan.first, self.fan.second)
            kept = self.unblocked(extensions, centre, path, t, first, second)
            if kept is not None:
                prefix = path.head(t + 1)
                for extension in kept:
                    fused.append(Leg(centre, prefix, first, second, extension))
                points += 1
                if 2 * points >= self.a:
                    return fused
            self.unmark()
            self.mark_around(centre)
        return []

    def unblocked(
        self, extensions: list[Leg], centre: int, path: Ints, t: int, first: int, second: int
    ) -> list[Leg] | None:
        """Return the extensions to keep at the point p_t, or ``None`` to skip the point."""
        if not extensions:
            return None
        kept: list[Leg] = []
        at_level_two = 0
        at_level_three = 0
        last_third_centre = 0
        for extension in extensions:
            offender = self.first_offender(extension, centre, path, t, first, second)
            if offender == 2:
                return None
            if offender == 3:
                at_level_two += 1
            elif offender > 3:
                at_level_three += 1
            elif extension.rest is None:
                kept.append(extension)
            # Processes through one third centre are neighbours in the list.
            elif extension.rest.centre != last_third_centre and 4 * len(kept) < self.a:
                last_third_centre = extension.rest.centre
                kept.append(extension)
        if 8 * at_level_two >= self.a or 32 * at_level_three >= self.a * self.a:
            return None
        return kept

    def first_offender(
        self, leg: "Leg | None", centre: int, path: Ints, t: int, first: int, second: int
    ) -> int:
        """Return the number of the first later step that offends against step 1, or 0."""
        self.work.processes += 1
        number = 2
        while leg is not None:
            if self.nears_centre(leg, centre):
                return number
            if number >= 3 and self.nears_span(leg, path, t):
                return number
            if self.shares_path(leg, path.data[0], first, second):
                return number
            leg = leg.rest
            number += 1
        return 0

    def nears_centre(self, leg: Leg, centre: int) -> bool:
        """Say whether the leg's span meets N²(centre)."""
        self.unmark()
        self.mark_around(centre)
        for vertex in leg.path:
            if self.sees_mark(vertex):
                return True
        return self.sees_mark(leg.centre)

    def nears_span(self, leg: Leg, path: Ints, t: int) -> bool:
        """Say whether the leg is too near step 1's path, under the spacing."""
        self.unmark()
        for index in range(t + 1):
            self.mark(path.data[index])
        for vertex in leg.path:
            if self.marks.data[vertex]:
                return True
        for index in range(t + 1):
            self.mark_around(path.data[index])
        if self.wide:
            for vertex in leg.path:
                if self.sees_mark(vertex):
                    return True
        return self.sees_mark(leg.centre)

    def shares_path(self, leg: Leg, start: int, first: int, second: int) -> bool:
        """Say whether the leg lies on the long path from ``start``, seen from its far end."""
        # A leg that takes its whole path is short. One from ``start`` itself nears the centre.
        if leg.rest is None or min(leg.first, leg.second) != min(first, second):
            return False
        if max(leg.first, leg.second) != max(first, second):
            return False
        origin = leg.path[0]
        walk = self.walks[0]
        if self.fan.walk(origin, leg.first, leg.second, WALK_FACTOR * self.ell, walk):
            return walk.data[walk.size - 1] == start
        return self.far_end(start, first, second) == origin

    def far_end(self, start: int, first: int, second: int) -> int:
        if self.index is None:
            self.index = PathIndex(self.table)
        return self.index.far_end(start, first, second)

    def list_around(self, vertex: int) -> None:
        """List the edges at a vertex in ``around``, with the new edge, which has no colour."""
        self.around.size = 0
        self.table.list_edges(vertex, 0, self.around)
        if vertex == self.new_u or vertex == self.new_v:
            self.around.push_edge(vertex, self.new_u + self.new_v - vertex, 0)

    def mark(self, vertex: int) -> None:
        self.marked.push(vertex)
        self.marks.data[vertex] = 1

    def mark_around(self, vertex: int) -> None:
        """Mark a vertex and its neighbours."""
        self.mark(vertex)
        self.list_around(vertex)
        for index in range(1, self.around.size, 3):
            self.mark(self.around.data[index])

    def sees_mark(self, vertex: int) -> bool:
        """Say whether a vertex or one of its neighbours is marked."""
        if self.marks.data[vertex]:
            return True
        self.list_around(vertex)
        for index in range(1, self.around.size, 3):
            if self.marks.data[self.around.data[index]]:
                return True
        return False

    def unmark(self) -> None:
        for index in range(self.marked.size):
            self.marks.data[self.marked.data[index]] = 0
        self.marked.size = 0
