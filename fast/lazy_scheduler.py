"""The scheduler that the library runs: while the graph grows, its hidden copies fall behind."""

from typing import Any

from edgecolour.fast.constants import Ladder, chain_constants
from edgecolour.fast.copies import Copies
from edgecolour.fast.shared_scheduler import SharedScheduler
from edgecolour.fast.vectors import Ints
from edgecolour.model import Settings

#: The log holds up to this many updates for each edge, so memory follows the graph.
LOGGED_PER_EDGE = 4

#: The copies first fall behind when the graph has this many edges.
FIRST_SIZE = 4


class LazyScheduler(SharedScheduler):
    """Shows the colours of ``SharedScheduler``, but puts off the copies below the visible one.

    Those copies do all the evicting and readmitting, and nobody sees them unless Δ falls. So it
    sets aside a scheduler that has every copy, gives them up itself, and logs the updates. The
    log is replayed when Δ is about to fall to a lower copy, when the log outgrows the graph, or
    when the state is saved. That costs what was put off. The copies then stay up to date until
    the graph has twice as many edges as it ever had, which pays for setting them aside again.

    Attributes:
        behind: While ``rising``, the scheduler as it was at the start of the log.
        log: u and v for each update, with u negative for a deletion. If there are ranks, theirs
            follow, since a vertex that is forgotten gives up its number.
        most: The most edges that there have been.
        due: The number of edges at which the copies next fall behind.
    """

    def __init__(self, settings: Settings, ranks: Ints) -> None:
        chains = chain_constants(settings, 1)
        SharedScheduler.__init__(self, Ladder(settings), chains, ranks, Copies())
        self.behind: Any = None
        self.log = Ints()
        self.size = self.most = 0
        self.due = FIRST_SIZE

    def foresee(self, degree: int) -> None:
        SharedScheduler.foresee(self, degree)
        if not self.rising and self.size >= self.due:
            self.behind = self.copy()
            self.copies.floor = self.position
            self.rising = True

    def insert(self, u: int, v: int) -> None:
        SharedScheduler.insert(self, u, v)
        self.size += 1
        self.most = max(self.most, self.size)
        if self.rising:
            self.record(u, v, True)

    def delete(self, u: int, v: int) -> None:
        if self.rising and self.must_catch_up(u, v):
            self.catch_up()
        SharedScheduler.delete(self, u, v)
        self.size -= 1
        if self.rising:
            self.record(u, v, False)

    def stride(self) -> int:
        """Return the number of cells that the log has for each update."""
        return 4 if self.ranks.size else 2

    def record(self, u: int, v: int, insert: bool) -> None:
        end = self.log.size
        self.log.grow(end + self.stride())
        self.log.data[end] = u if insert else -u
        self.log.data[end + 1] = v
        if self.ranks.size:
            self.log.data[end + 2] = self.ranks.data[u]
            self.log.data[end + 3] = self.ranks.data[v]

    def must_catch_up(self, u: int, v: int) -> bool:
        """Say whether the lower copies are needed before uv is deleted."""
        if self.log.size > LOGGED_PER_EDGE * self.size * self.stride():
            return True
        top = self.largest_degree
        staying = self.histogram.data[top] - (self.degree(u) == top) - (self.degree(v) == top)
        return not staying and self.admitting.data[top - 1] < self.position

    def catch_up(self) -> None:
        if self.rising:
            # Let go of the present copies first, so that memory never holds both in full.
            behind: SharedScheduler = self.behind
            self.copies = behind.copies
            self.colourer = behind.colourer
            self.replay(behind)

    def replay(self, full: SharedScheduler) -> None:
        """Make the logged updates in a scheduler from the log's start, and take its copies."""
        full.listing = False
        full.index_rungs()
        stride = self.stride()
        index = 0
        while index < self.log.size:
            if not index % (8 * stride):
                self.look_ahead(full, index + 4 * stride)
            u = self.first_end(index)
            v = self.log.data[index + 1]
            if self.ranks.size:
                full.ranks.grow(max(u, v) + 1)
                full.ranks.data[u] = self.log.data[index + 2]
                full.ranks.data[v] = self.log.data[index + 3]
            if self.log.data[index] > 0:
                full.insert(u, v)
            else:
                full.delete(u, v)
            index += stride
        # Nothing is called between these assignments, so no exception can split them.
        self.log, self.due = Ints(), max(FIRST_SIZE, 2 * self.most)
        self.copies = full.copies
        self.colourer = full.colourer
        self.behind = None
        self.rising = False

    def first_end(self, index: int) -> int:
        return max(self.log.data[index], -self.log.data[index])

    def look_ahead(self, full: SharedScheduler, index: int) -> None:
        """Start loading the ends of eight logged updates."""
        self.edges.size = 0
        while index < self.log.size and self.edges.size < 16:
            self.edges.push(self.first_end(index))
            self.edges.push(self.log.data[index + 1])
            index += self.stride()
        full.expect_all(self.edges)

    def export(self) -> list[Any]:
        if self.rising:
            # Saving is no update, so if it is stopped it must have changed nothing.
            behind: SharedScheduler = self.behind
            self.replay(behind.copy())
        return SharedScheduler.export(self)

    def restore(self, colourings: list[Any]) -> None:
        SharedScheduler.restore(self, colourings)
        for vertex in range(1, self.copies.size):
            self.size += self.degree(vertex)
        self.size = self.most = self.size // 2
        self.due = max(FIRST_SIZE, 2 * self.most)
