"""The sets S^i of ``lma:fuse``, evaluated on demand when a first path is long."""

from typing import Any

import cython

from edgecolour.fast.constants import Chains
from edgecolour.fast.counts import Counts
from edgecolour.fast.fans import Fan
from edgecolour.fast.paths import PathTrees
from edgecolour.fast.table import Table
from edgecolour.fast.vectors import Ints

if not cython.compiled:
    from edgecolour.fast.machine import FREE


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

    One search reads O(ℓ^steps) path vertices and their neighbours, whatever n is. It also asks
    for the far ends of long paths. Each costs O(log n) if the colourer makes its changes
    through :meth:`paint` and :meth:`erase`, and otherwise one walk along the path.

    Attributes:
        uncoloured: The two ends of each edge that has no colour. Such edges count in N².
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
        # Nodes 2(Δmax + 1) apart take little more memory than the table. A small ℓ brings them
        # closer, so that small tests reach the trees.
        self.paths = PathTrees(table, max(1, table.palette * min(self.ell, 256) // 128), work)
        self.far_ends: dict[tuple[int, int, int], int] = {}
        self.known: dict[tuple[int, ...], list[Leg]] = {}
        self.marks = Ints()
        self.marked = Ints()
        self.centred = 0
        self.around = Ints()
        self.uncoloured = Ints()
        self.runs: list[Any] | None = None

    def make_room(self, vertices: int) -> None:
        """Allocate all that grows with the graph, for so many vertices."""
        self.paths.make_room(vertices)
        self.marks.reserve(vertices + 1)

    def add(self, u: int, v: int) -> None:
        """Note a new edge, which has no colour yet."""

    def remove(self, u: int, v: int) -> None:
        """Note that the edge that was just un-coloured has gone."""

    def paint(self, u: int, v: int, colour: int) -> None:
        """Colour an edge, in the table and in all that is kept beside it."""
        self.paths.paint(u, v, colour)

    def erase(self, u: int, v: int, colour: int) -> None:
        """Un-colour an edge, in the table and in all that is kept beside it."""
        self.paths.erase(u, v, colour)

    def settle(self) -> None:
        """Finish a start state that was planted in ``paths``."""

    def choose(self, u: int, v: int, start: int, first: int, second: int) -> "Leg | None":
        """Return the process for the new edge uv, whose fan leads to this long path."""
        self.uncoloured.size = 0
        self.loosen(u, v)
        self.unmark()
        self.far_ends.clear()
        self.marks.grow(self.table.size)
        self.known.clear()
        processes = self.processes(self.steps, u, start, first, second)
        return processes[0] if processes else None

    def loosen(self, u: int, v: int) -> None:
        self.uncoloured.push(u)
        self.uncoloured.push(v)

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
        for t in range(1, self.ell + 1):
            self.work.points += 1
            point = path.data[t - 1]
            self.mark_centre(centre)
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
        last_third_centre = last_blocked_centre = 0
        for extension in extensions:
            offender = self.first_offender(extension, centre, path, t, first, second)
            if offender == 2:
                return None
            if offender == 3:
                # The paper counts processes here, but bounds only their third centres.
                assert extension.rest is not None
                at_level_two += extension.rest.centre != last_blocked_centre
                last_blocked_centre = extension.rest.centre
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
        self.mark_centre(centre)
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
        return self.far_end(leg.path[0], leg.first, leg.second) == start

    def far_end(self, start: int, first: int, second: int) -> int:
        key = (start, first, second)
        if key not in self.far_ends:
            self.far_ends[key] = self.paths.far_end(start, first, second)
        return self.far_ends[key]

    def list_around(self, vertex: int) -> None:
        """List the edges at a vertex in ``around``, the uncoloured ones included."""
        self.around.size = 0
        self.table.list_edges(vertex, 0, self.around)
        for index in range(self.uncoloured.size):
            if self.uncoloured.data[index] == vertex:
                self.around.push_edge(vertex, self.uncoloured.data[index ^ 1], 0)

    def mark(self, vertex: int) -> None:
        if not self.marks.data[vertex]:
            self.marked.push(vertex)
            self.marks.data[vertex] = 1

    def mark_around(self, vertex: int) -> None:
        """Mark a vertex and its neighbours."""
        self.mark(vertex)
        self.list_around(vertex)
        for index in range(1, self.around.size, 3):
            self.mark(self.around.data[index])

    def mark_centre(self, centre: int) -> None:
        """Leave just a centre and its neighbours marked."""
        if self.centred != centre:
            self.unmark()
            self.mark_around(centre)
            self.centred = centre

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
        self.marked.size = self.centred = 0
