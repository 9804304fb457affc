"""The degree scheduler of §7.2: ⌈(1+ε)Δ⌉ colours for the current Δ."""

from typing import Any

import cython

from edgecolour.fast.colourer import Colourer
from edgecolour.fast.constants import Chains, Ladder, chain_constants, plan_hierarchy, threshold
from edgecolour.fast.hierarchy import Hierarchy
from edgecolour.fast.layer import Layer
from edgecolour.fast.trace import Trace
from edgecolour.fast.vectors import Ints
from edgecolour.model import Settings

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST, edge_key

#: First fit never uses this many colours.
_UNBOUNDED = 2**30


class Copy:
    """The copies ``first`` to ``last``, which have equal thresholds and so stay equal."""

    def __init__(self, first: int, last: int, admission: int, bound: int, layer: Layer) -> None:
        self.first = first
        self.last = last
        self.admission = admission
        self.bound = bound
        self.layer = layer


class Scheduler(Layer):
    """An update costs one operation in each copy that has diverged, plus evictions.

    A copy with no levels is a first-fit colouring of the whole graph until it turns an edge
    away or runs out of colours. One colourer, ``graph``, stands for all such copies, and each
    is forked from it in O(n + m) when it first differs. In ``copies``, the first ``forked``
    have been, those up to ``flat`` have not, and the rest are hierarchies with levels.

    A change of visible copy costs O(n + m), to list the edges whose colour it changes.
    """

    def __init__(self, settings: Settings, ranks: Ints, trace: Trace | None) -> None:
        Layer.__init__(self, trace)
        self.settings = settings
        self.ranks = ranks
        self.ladder = Ladder(settings)
        self.threshold = threshold(settings, settings.eps / 7)
        own_trace = None if trace is None else Trace(trace.work)
        self.graph = Colourer(_UNBOUNDED, Chains(1, 1, 1), own_trace)
        self.copies: list[Copy] = []
        self.forked = self.flat = self.listed = self.reach = 0
        self.histogram = Ints()
        self.largest_degree = 0
        self.scratch = Ints()
        self.earlier_edges = Ints()
        self.switched = Ints()
        # Copies with levels, and copies that are traced, must see every update.
        self.cover(1 if trace is None and self.threshold > 4 * settings.n else settings.n)
        self.position = 0
        self.visible = self.copies[0]

    def cover(self, degree: int) -> None:
        """List the copies up to one that admits this degree, or up to the last."""
        while self.reach < min(degree, self.settings.n):
            first = self.listed + 1
            last, admission, bound = self.ladder.run_from(first)
            layer: Layer = self.graph
            if bound >= self.threshold:
                plan = plan_hierarchy(self.settings, bound, self.settings.eps / 7)
                layer = Hierarchy(plan, self.ranks, self.trace)
            elif self.trace is not None and self.settings.marking:
                # A skeleton depends on the palette, so no copy can stand for another.
                layer = Colourer(bound, chain_constants(self.settings, bound), self.trace)
            self.copies.append(Copy(first, last, admission, bound, layer))
            self.flat += layer is self.graph
            self.listed = last
            self.reach = admission

    def fork_diverging(self, u: int, v: int, degree: int) -> None:
        """Fork the copies that will not give uv its first-fit colour."""
        self.graph.table.reserve(u)
        self.graph.table.reserve(v)
        colour = self.graph.table.common_free(u, v)
        if self.reach < max(degree, colour):
            self.cover(max(degree, colour))
        position = self.forked
        while position < self.flat:
            copy = self.copies[position]
            if degree <= copy.admission and colour <= copy.bound + 1:
                break
            if copy.layer is self.graph:
                self.fork(copy, self.graph.export())
            position += 1
        self.forked = position

    def fork(self, copy: Copy, colouring: list[Any]) -> None:
        """Give a copy a colourer of its own, with this exported colouring."""
        colourer = Colourer(copy.bound, chain_constants(self.settings, copy.bound), self.trace)
        colourer.restore(colouring)
        copy.layer = colourer

    def insert(self, u: int, v: int) -> None:
        degree_u = self.graph.degree(u) + 1
        degree_v = self.graph.degree(v) + 1
        degree = max(degree_u, degree_v)
        self.fork_diverging(u, v, degree)
        self.count(degree_u - 1, degree_u)
        self.count(degree_v - 1, degree_v)
        earlier = self.follow_degree()
        self.fallbacks -= self.visible.layer.fallbacks
        self.graph.insert(u, v)
        for copy in self.copies:
            if copy.layer is not self.graph:
                if degree <= copy.admission:
                    copy.layer.insert(u, v)
                # A vertex that was too large already has no edges in the copy.
                if degree_u == copy.bound + 1:
                    self.evict(copy, u)
                if degree_v == copy.bound + 1:
                    self.evict(copy, v)
            if self.trace is not None:
                self.report(copy)
        self.fallbacks += self.visible.layer.fallbacks
        self.conclude(earlier, u, v)

    def delete(self, u: int, v: int) -> None:
        degree_u = self.graph.degree(u) - 1
        degree_v = self.graph.degree(v) - 1
        degree = max(degree_u, degree_v)
        self.count(degree_u + 1, degree_u)
        self.count(degree_v + 1, degree_v)
        earlier = self.follow_degree()
        self.graph.delete(u, v)
        for copy in self.copies:
            if copy.layer is not self.graph:
                if degree < copy.admission or (degree < copy.bound and copy.layer.has(u, v)):
                    copy.layer.delete(u, v)
                # Edges within the admission bound never wait, so only a fall to it frees any.
                if degree_u == copy.admission:
                    self.readmit(copy, u)
                if degree_v == copy.admission:
                    self.readmit(copy, v)
            if self.trace is not None:
                self.report(copy)
        self.conclude(earlier, u, v)

    def neighbours(self, vertex: int, copy: Copy, present: bool, limit: int) -> list[int]:
        """Return, rising, the neighbours up to this degree whose edge is in the copy, or not."""
        self.scratch.size = 0
        self.graph.table.list_edges(vertex, 0, self.scratch)
        keys = []
        for index in range(1, self.scratch.size, 3):
            self.work.offers += 1
            other = self.scratch.data[index]
            if self.graph.degree(other) <= limit and copy.layer.has(vertex, other) == present:
                rank = self.ranks.data[other] if self.ranks.size else other
                keys.append(rank << 31 | other)
        keys.sort()
        return keys

    def evict(self, copy: Copy, vertex: int) -> None:
        if copy.layer.degree(vertex):
            for key in self.neighbours(vertex, copy, True, LARGEST):
                copy.layer.delete(vertex, key & LARGEST)

    def readmit(self, copy: Copy, vertex: int) -> None:
        if copy.layer.degree(vertex) < copy.admission:
            for key in self.neighbours(vertex, copy, False, copy.admission):
                copy.layer.insert(vertex, key & LARGEST)

    def count(self, old_degree: int, new_degree: int) -> None:
        """Keep the histogram of degrees, and with it Δ."""
        self.histogram.grow(new_degree + 1)
        self.histogram.data[old_degree] -= 1
        self.histogram.data[new_degree] += 1
        if new_degree > self.largest_degree or not self.histogram.data[self.largest_degree]:
            self.largest_degree = new_degree

    def follow_degree(self) -> list[int] | None:
        """Move the index j. If that changes the colouring on show, return the old one."""
        old = self.visible
        while self.visible.admission < self.largest_degree:
            self.position += 1
            self.visible = self.copies[self.position]
        while self.position:
            below = self.copies[self.position - 1]
            if below.admission < self.largest_degree:
                break
            self.position -= 1
            self.visible = below
        if old.layer is self.visible.layer:
            return None
        self.earlier_edges.size = 0
        return old.layer.dump(self.earlier_edges)

    def conclude(self, earlier: list[int] | None, u: int, v: int) -> None:
        if self.graph.trace is not None:
            self.graph.trace.clear()
        if earlier is None:
            self.changes = self.visible.layer.changes
        else:
            self.list_switched(earlier, u, v)

    def list_switched(self, earlier: list[int], u: int, v: int) -> None:
        self.changes = self.switched
        self.changes.size = 0
        for index in range(len(earlier)):
            x = self.earlier_edges.data[3 * index]
            y = self.earlier_edges.data[3 * index + 1]
            if edge_key(x, y) != edge_key(u, v) and not self.shows(x, y, earlier[index]):
                self.changes.push_edge(x, y, 0)

    def report(self, copy: Copy) -> None:
        """Close the records of one run of copies with the range of their numbers."""
        assert self.trace is not None
        if copy.layer is self.graph:
            self.trace.extend(self.graph.trace or ())
        self.trace.append(range(copy.first, copy.last + 1))

    def index(self) -> int:
        """Return j, the number of the visible copy."""
        return self.visible.first

    def degree(self, vertex: int) -> int:
        return self.graph.degree(vertex)

    def has(self, u: int, v: int) -> bool:
        return self.graph.has(u, v)

    def shown(self, u: int, v: int) -> int:
        return self.visible.layer.shown(u, v)

    def shows(self, u: int, v: int, colour: int) -> bool:
        return self.visible.layer.shows(u, v, colour)

    def dump(self, edges: Ints) -> list[int]:
        return self.visible.layer.dump(edges)

    def parts(self) -> list[Any]:
        parts = []
        for copy in self.copies:
            for part in copy.layer.parts():
                parts.append((copy.first, copy.last, *part[2:]))
        return parts
