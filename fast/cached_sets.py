"""The sets S^i kept between updates and invalidated by marking, under ``marking yes``.

The results equal those on demand. ``edgecolour bench sets`` compares the two in time.
"""

from edgecolour.fast.sets import Leg, Sets
from edgecolour.fast.table import Table
from edgecolour.fast.vectors import Ints

#: Stands for the whole graph among the vertices that a set has read.
_EVERYWHERE = 0


class WatchedTable(Table):
    """Logs the vertices that are read, and drops the sets that read one when it changes."""

    def __init__(self, inner: Table) -> None:
        Table.__init__(self, inner.palette)
        self.inner = inner
        self.reads = Ints()
        self.readers: dict[int, set[tuple[int, ...]]] = {}
        self.cache: dict[tuple[int, ...], tuple[list[Leg], set[int]]] = {}

    def mark(self, vertex: int) -> None:
        self.reads.size = 0
        for key in self.readers.pop(vertex, ()):
            self.cache.pop(key, None)

    def mark_edge(self, u: int, v: int) -> None:
        self.mark(u)
        self.mark(v)
        self.mark(_EVERYWHERE)

    def reserve(self, vertex: int) -> None:
        # An insertion starts here, and its edge counts as present before it has a colour.
        self.mark(vertex)
        self.inner.reserve(vertex)
        self.size = self.inner.size

    def degree(self, vertex: int) -> int:
        return self.inner.degree(vertex)

    def colour_of(self, u: int, v: int) -> int:
        return self.inner.colour_of(u, v)

    def neighbour(self, vertex: int, colour: int) -> int:
        self.reads.push(vertex)
        return self.inner.neighbour(vertex, colour)

    def next_free(self, vertex: int, after: int) -> int:
        self.reads.push(vertex)
        return self.inner.next_free(vertex, after)

    def common_free(self, u: int, v: int) -> int:
        self.reads.push(u)
        self.reads.push(v)
        return self.inner.common_free(u, v)

    def paint(self, u: int, v: int, colour: int) -> None:
        self.mark_edge(u, v)
        self.inner.paint(u, v, colour)

    def erase(self, u: int, v: int, colour: int) -> None:
        self.mark_edge(u, v)
        self.inner.erase(u, v, colour)

    def list_edges(self, vertex: int, above: int, edges: Ints) -> None:
        self.reads.push(vertex)
        self.inner.list_edges(vertex, above, edges)


class CachedSets(Sets):
    """Reuses a set until a vertex that was read in building it changes."""

    def __init__(self, table: WatchedTable, ell: int, a: int, steps: int) -> None:
        Sets.__init__(self, table, ell, a, steps)
        self.watched = table
        self.hits = self.misses = 0

    def far_end(self, start: int, first: int, second: int) -> int:
        # The index skips most of the path, and a change anywhere on it moves its end.
        self.watched.reads.push(_EVERYWHERE)
        return Sets.far_end(self, start, first, second)

    def processes(self, level: int, centre: int, start: int, first: int, second: int) -> list[Leg]:
        key = (level, centre, start, first, second)
        reads = self.watched.reads
        entry = self.watched.cache.get(key)
        if entry is not None:
            self.hits += 1
            for vertex in entry[1]:
                reads.push(vertex)
            return entry[0]
        self.misses += 1
        begin = reads.size
        found = Sets.processes(self, level, centre, start, first, second)
        vertices = {reads.data[index] for index in range(begin, reads.size)}
        reads.size = begin
        for vertex in vertices:
            reads.push(vertex)
            self.watched.readers.setdefault(vertex, set()).add(key)
        self.watched.cache[key] = (found, vertices)
        return found
