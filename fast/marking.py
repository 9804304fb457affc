"""The stored sets D_i of §6.2, kept by the marking scheme of §6.3, under ``marking yes``."""

from typing import Any

from edgecolour.fast.constants import Chains
from edgecolour.fast.counts import Counts
from edgecolour.fast.sets import Leg, Sets
from edgecolour.fast.skeleton import Skeleton
from edgecolour.fast.table import Table
from edgecolour.fast.vectors import Ints


class StoredSets(Sets):
    """Every call marks the entrances whose sets it may have changed, and rebuilds them by level.

    A set is built from the stored sets one level down, so no search is ever deeper than one
    step. All the sets of a short path hold just the process along it, and the skeleton's flag
    ``is_long`` stands for them.

    Attributes:
        stored: For the entrance of a long path, D_i(e, w) by level i and then by centre w.
        entrances: Those that this call has marked. ``lowest`` holds their marks.
        frontier: The vertices M_i.
        runs: While tracing, each call of this operation with its marks.
    """

    def __init__(self, table: Table, chains: Chains, work: Counts, traced: bool) -> None:
        Sets.__init__(self, table, chains, work)
        self.paths.gap = 0
        self.skeleton = Skeleton(self.paths, self.ell, work)
        self.stored: dict[int, dict[int, dict[int, list[Leg]]]] = {}
        self.entrances = Ints()
        self.lowest = Ints()
        self.latest = Ints()
        self.frontier = Ints()
        self.centres = Ints()
        self.runs = [] if traced else None

    def make_room(self, vertices: int) -> None:
        Sets.make_room(self, vertices)
        nodes = self.paths.vertices.capacity
        self.skeleton.make_room(nodes)
        self.lowest.reserve(nodes)
        self.latest.reserve(nodes)

    def add(self, u: int, v: int) -> None:
        self.loosen(u, v)
        self.refresh("add", u, v)

    def remove(self, u: int, v: int) -> None:
        self.uncoloured.size = 0
        self.refresh("remove", u, v)

    def paint(self, u: int, v: int, colour: int) -> None:
        self.skeleton.paint(u, v, colour)
        # A shift colours the older of its two uncoloured edges.
        self.uncoloured.size -= 2
        self.uncoloured.data[0] = self.uncoloured.data[2]
        self.uncoloured.data[1] = self.uncoloured.data[3]
        self.refresh("colour", u, v)

    def erase(self, u: int, v: int, colour: int) -> None:
        self.skeleton.erase(u, v, colour)
        self.loosen(u, v)
        self.refresh("uncolour", u, v)

    def settle(self) -> None:
        self.skeleton.settle()
        self.begin()
        for index in range(self.skeleton.replaced.size):
            self.mark_entrance(self.skeleton.replaced.data[index], 1)
        self.rebuild()

    def choose(self, u: int, v: int, start: int, first: int, second: int) -> "Leg | None":
        processes = self.processes(self.steps, u, start, first, second)
        return processes[0] if processes else None

    def processes(self, level: int, centre: int, start: int, first: int, second: int) -> list[Leg]:
        """Look up D_level(e, centre), where e enters a path at ``start``."""
        entrance = self.paths.node(start, first, second)
        if self.skeleton.is_long.data[entrance]:
            return self.stored[entrance][level][centre] if level > 1 else []
        path = self.walks[0]
        self.fan.walk(start, first, second, self.ell, path)
        return [Leg(centre, path.head(path.size), first, second, None)]

    def far_end(self, start: int, first: int, second: int) -> int:
        self.work.skeleton_edges += 1
        entrance = self.paths.node(start, first, second)
        return self.paths.vertices.data[self.skeleton.opposite.data[entrance]]

    def begin(self) -> None:
        self.marks.grow(self.table.size)
        self.lowest.grow(self.paths.forest.count)
        self.latest.grow(self.paths.forest.count)

    def refresh(self, call: str, u: int, v: int) -> None:
        """Run the marking scheme after one call on uv."""
        self.begin()
        self.mark_region(u, v)
        for level in range(2, self.steps + 1):
            self.spread(level)
        if self.runs is not None:
            marks = []
            for index in range(self.entrances.size):
                entrance = self.entrances.data[index]
                marks.append((self.lowest.data[entrance], *self.skeleton.name(entrance)))
            self.runs.append((call, u, v, marks))
        self.rebuild()

    def mark_region(self, u: int, v: int) -> None:
        """Find M_1 = R, drop the sets of the replaced paths, and give R's entrances mark 1."""
        self.unmark()
        self.mark_around(u)
        self.mark_around(v)
        within_one = self.marked.size
        for index in range(within_one):
            self.mark_around(self.marked.data[index])
        for index in range(self.skeleton.replaced.size):
            entrance = self.skeleton.replaced.data[index]
            self.stored.pop(entrance, None)
            self.mark(self.paths.vertices.data[entrance])
        self.frontier.size = 0
        for index in range(self.marked.size):
            self.frontier.push(self.marked.data[index])
            node = self.paths.first_node(self.marked.data[index])
            while node:
                if self.skeleton.opposite.data[node]:
                    self.mark_entrance(node, 1)
                node = self.paths.sibling.data[node]

    def spread(self, level: int) -> None:
        """Go from M_(level - 1) to M_level, backwards along Y₂, Y₃ and Y₁."""
        self.unmark()
        self.around.size = 0
        for index in range(self.frontier.size):
            self.table.list_edges(self.frontier.data[index], 0, self.around)
        for index in range(1, self.around.size, 3):
            self.work.skeleton_edges += 1
            self.mark(self.around.data[index])
        self.frontier.size = 0
        for index in range(self.marked.size):
            node = self.paths.first_node(self.marked.data[index])
            while node:
                self.reach(self.skeleton.near.data[2 * node], level)
                self.reach(self.skeleton.near.data[2 * node + 1], level)
                node = self.paths.sibling.data[node]

    def reach(self, entrance: int, level: int) -> None:
        """Mark both entrances of a path, once in each round."""
        if entrance:
            self.work.skeleton_edges += 1
            if self.latest.data[entrance] != level:
                opposite = self.skeleton.opposite.data[entrance]
                self.mark_entrance(entrance, level)
                self.mark_entrance(opposite, level)
                self.frontier.push(self.paths.vertices.data[entrance])
                self.frontier.push(self.paths.vertices.data[opposite])

    def mark_entrance(self, entrance: int, level: int) -> None:
        self.work.marks += 1
        self.latest.data[entrance] = level
        if not self.lowest.data[entrance]:
            self.lowest.data[entrance] = level
            self.entrances.push(entrance)

    def rebuild(self) -> None:
        """Rebuild the marked sets, each level before the next, and take the marks off."""
        # D_1 holds only the process along a short path, so the skeleton has already rebuilt it.
        for level in range(2, self.steps + 1):
            for index in range(self.entrances.size):
                entrance = self.entrances.data[index]
                if self.skeleton.is_long.data[entrance] and self.lowest.data[entrance] <= level:
                    self.rebuild_entrance(entrance, level)
        for index in range(self.entrances.size):
            self.lowest.data[self.entrances.data[index]] = 0
            self.latest.data[self.entrances.data[index]] = 0
        self.entrances.size = 0
        self.skeleton.replaced.size = 0

    def rebuild_entrance(self, entrance: int, level: int) -> None:
        start = self.paths.vertices.data[entrance]
        first = self.skeleton.leaving(entrance)
        second = self.skeleton.partner(entrance, first)
        path = self.walks[level]
        self.fan.walk(start, first, second, self.ell, path)
        sets: dict[int, list[Leg]] = {}
        self.stored.setdefault(entrance, {})[level] = sets
        self.list_centres(start)
        for index in range(self.centres.size):
            self.work.sets += 1
            centre = self.centres.data[index]
            sets[centre] = self.fuse(level, centre, path, first, second)

    def list_centres(self, vertex: int) -> None:
        self.list_around(vertex)
        self.centres.size = 0
        for index in range(1, self.around.size, 3):
            self.centres.push(self.around.data[index])

    def listed(self) -> tuple[list[Any], list[Any]]:
        """Return the skeleton's paths, and (level, entrance, centre, processes) for each set."""
        sets = []
        for entrance, levels in self.stored.items():
            for level, by_centre in levels.items():
                for centre, found in by_centre.items():
                    sets.append((level, self.skeleton.name(entrance), centre, found))
        for node in range(self.skeleton.opposite.size):
            if self.skeleton.opposite.data[node] and not self.skeleton.is_long.data[node]:
                start = self.paths.vertices.data[node]
                first = self.skeleton.leaving(node)
                self.list_centres(start)
                for centre in self.centres.head(self.centres.size):
                    found = self.processes(
                        1, centre, start, first, self.skeleton.partner(node, first)
                    )
                    for level in range(1, self.steps + 1):
                        sets.append((level, self.skeleton.name(node), centre, found))
        return self.skeleton.listed(), sets
