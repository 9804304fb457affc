"""The scheduler that the library runs: it puts off the copies that nobody can have seen."""

from typing import Any

import cython

from edgecolour.fast.scheduler import Scheduler
from edgecolour.fast.vectors import Ints
from edgecolour.model import Settings

if not cython.compiled:
    from edgecolour.fast.machine import check_signals

#: The log holds up to this many updates for each edge, and for each of 100 more.
_LOG_FACTOR = 4


class LazyScheduler(Scheduler):
    """An untraced scheduler with no levels. It shows the same colours as an eager one.

    It starts *asleep*: it drops each copy that Δ has outgrown, and keeps a ``log`` of
    (u, v, is an insertion). It wakes when Δ falls to a dropped copy, or when the log outgrows
    the graph. That happens once, and costs what the dropped copies would have cost so far.
    """

    def __init__(self, settings: Settings, ranks: Ints) -> None:
        Scheduler.__init__(self, settings, ranks, None)
        self.asleep = True
        self.log = Ints()
        self.size = 0

    def insert(self, u: int, v: int) -> None:
        Scheduler.insert(self, u, v)
        if self.asleep:
            self.log.push_edge(u, v, 1)
            self.size += 1

    def delete(self, u: int, v: int) -> None:
        if self.asleep and self.must_wake(u, v):
            self.wake()
        Scheduler.delete(self, u, v)
        if self.asleep:
            self.log.push_edge(u, v, 0)
            self.size -= 1

    def must_wake(self, u: int, v: int) -> bool:
        """Say whether the lower copies are needed before uv is deleted."""
        if self.log.size > 3 * _LOG_FACTOR * (self.size + 100):
            return True
        top = self.largest_degree
        falling = (self.graph.degree(u) == top) + (self.graph.degree(v) == top)
        if self.position == 0 or self.histogram.data[top] > falling:
            return False
        below = self.copies[self.position - 1]
        return top - 1 <= below.admission

    def wake(self) -> None:
        """Rebuild every copy from the log. If this is interrupted, nothing has changed."""
        twin = LazyScheduler(self.settings, self.ranks)
        twin.asleep = False
        twin.replay(self.log)
        self.graph = twin.graph
        self.copies = twin.copies
        self.visible = twin.visible
        self.asleep = False
        self.log = twin.log

    def replay(self, log: Ints) -> None:
        for index in range(0, log.size, 3):
            if log.data[index + 2]:
                self.insert(log.data[index], log.data[index + 1])
            else:
                self.delete(log.data[index], log.data[index + 1])
            check_signals()

    def export(self) -> list[Any]:
        colourings = [*self.graph.export(), self.log.store[: self.log.size]]
        for copy in self.copies[: 0 if self.asleep else self.forked]:
            colourings += copy.layer.export()
        return colourings

    def restore(self, colourings: list[Any]) -> None:
        if colourings[1]:
            log = Ints()
            log.adopt(colourings[1])
            log.size = log.capacity
            self.replay(log)
        elif colourings[0] or colourings[2:]:
            self.restore_awake(colourings)

    def restore_awake(self, colourings: list[Any]) -> None:
        self.asleep = False
        self.graph.restore(colourings[:1])
        for cells in colourings[2:]:
            self.cover(self.reach + (self.forked == self.flat))
            self.fork(self.copies[self.forked], [cells])
            self.forked += 1
        for vertex in range(1, self.graph.table.size):
            for degree in range(self.graph.degree(vertex)):
                self.count(degree, degree + 1)
        self.cover(self.largest_degree)
        self.follow_degree()
