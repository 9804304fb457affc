"""The work that the parts of one engine have done."""

from edgecolour.fast.table import Table
from edgecolour.fast.vectors import Ints
from edgecolour.model import Work


class Counts:
    """Running totals in the units of :class:`~edgecolour.model.Work`."""

    def __init__(self) -> None:
        self.reads = self.writes = self.tree_nodes = self.skeleton_edges = self.marks = 0
        self.sets = self.points = self.processes = 0
        self.recolourings = self.refreshes = self.pops = self.scans = self.offers = 0
        self.heap_entries = self.lookups = self.listed = 0
        self.pause()

    def pause(self) -> None:
        """Begin reading the state in order to report it, which is no part of an update."""
        self.paused_reads = self.reads
        self.paused_scans = self.scans
        self.paused_lookups = self.lookups

    def resume(self) -> None:
        """Forget what was read since :meth:`pause`."""
        self.reads = self.paused_reads
        self.scans = self.paused_scans
        self.lookups = self.paused_lookups

    def totals(self) -> Work:
        """Return the counts so far."""
        return Work._make([getattr(self, unit) for unit in Work._fields])


#: Takes the counts of every part that is not traced. Nobody reads it.
UNREAD = Counts()


class CountedTable(Table):
    """Counts the calls to a table. Only a traced colourer has one, so the library pays nothing."""

    def __init__(self, inner: Table, work: Counts) -> None:
        Table.__init__(self, inner.palette)
        self.inner = inner
        self.work = work

    def reserve(self, vertex: int) -> None:
        self.inner.reserve(vertex)
        self.size = self.inner.size

    def make_room(self, vertices: int) -> None:
        self.inner.make_room(vertices)

    def degree(self, vertex: int) -> int:
        return self.inner.degree(vertex)

    def colour_of(self, u: int, v: int) -> int:
        self.work.reads += 1
        return self.inner.colour_of(u, v)

    def neighbour(self, vertex: int, colour: int) -> int:
        self.work.reads += 1
        return self.inner.neighbour(vertex, colour)

    def next_free(self, vertex: int, after: int) -> int:
        self.work.reads += 1
        return self.inner.next_free(vertex, after)

    def common_free(self, u: int, v: int) -> int:
        self.work.reads += 1
        return self.inner.common_free(u, v)

    def paint(self, u: int, v: int, colour: int) -> None:
        self.work.writes += 1
        self.inner.paint(u, v, colour)

    def erase(self, u: int, v: int, colour: int) -> None:
        self.work.writes += 1
        self.inner.erase(u, v, colour)

    def list_edges(self, vertex: int, above: int, edges: Ints) -> None:
        self.work.reads += self.inner.degree(vertex)
        self.inner.list_edges(vertex, above, edges)
