"""The degree scheduler of §7.2: ⌈(1+ε)Δ⌉ colours for the current Δ."""

from typing import Any

import cython

from edgecolour.fast.colourer import Colourer
from edgecolour.fast.constants import Ladder, chain_constants, plan_hierarchy, threshold
from edgecolour.fast.hierarchy import Hierarchy
from edgecolour.fast.layer import Layer
from edgecolour.fast.split import Split
from edgecolour.fast.trace import Trace
from edgecolour.fast.vectors import Ints
from edgecolour.model import Settings

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST, edge_key


class Copy:
    """The copies ``first`` to ``last``, which have equal thresholds and so stay equal.

    Attributes:
        position: The place in the scheduler's list.
        limit: The degree above which a vertex gets no new edge here, until it falls back to
            ``admission``. This is the only difference between the two rules of admission.
    """

    def __init__(
        self, position: int, first: int, run: tuple[int, int, int], limit: int, layer: Layer
    ) -> None:
        self.position = position
        self.first = first
        self.last, self.admission, self.bound = run
        self.limit = limit
        self.layer = layer


class Scheduler(Layer):
    """An update costs one operation in each copy, plus evictions and readmissions.

    Under ``admission vertex`` those are amortised O(1/μ) operations in each copy. Under
    ``admission edge`` a vertex can have its edges scanned on every second update. Colours are
    read through the index j, so moving j costs O(n + m) only if the changes are listed.

    Attributes:
        graph: The whole graph, as a split with one colour.
        lowest: By vertex, the position of the first copy that is open to it. All later ones are.
        reach: The last admission bound in ``copies``.
    """

    def __init__(self, settings: Settings, ranks: Ints, trace: Trace | None) -> None:
        Layer.__init__(self, trace)
        self.settings = settings
        self.ranks = ranks
        self.ladder = Ladder(settings)
        self.threshold = threshold(settings, settings.eps / 7)
        self.graph = Split(settings.n, 1, 0, ranks, trace)
        self.copies: list[Copy] = []
        self.reach = 0
        self.lowest = Ints()
        self.histogram = Ints()
        self.largest_degree = 0
        self.earlier_edges = Ints()
        self.switched = Ints()
        # Copies that have levels, or are traced, must see every update.
        self.cover(1 if trace is None and self.threshold > 4 * settings.n else settings.n)
        self.visible = self.copies[0]

    def cover(self, degree: int) -> None:
        """Add copies up to one that admits this degree. Each starts as the one before it."""
        while self.reach < min(degree, self.settings.n):
            below = self.copies[len(self.copies) - 1] if self.copies else None
            first = 1 if below is None else below.last + 1
            run = self.ladder.run_from(first)
            _, self.reach, bound = run
            layer: Layer
            if bound >= self.threshold:
                plan = plan_hierarchy(self.settings, bound, self.settings.eps / 7)
                layer = Hierarchy(plan, self.ranks, self.trace)
            else:
                layer = Colourer(bound, chain_constants(self.settings, bound), self.trace)
            if below is not None and self.lowest.size:
                layer.restore(below.layer.export())
            limit = bound if self.settings.admission == "vertex" else self.reach
            self.copies.append(Copy(len(self.copies), first, run, limit, layer))

    def foresee(self, degree: int) -> None:
        # First fit uses fewer colours than twice the degree. So the last copy has never shifted
        # a chain or turned an edge away, and all that are still to be added would equal it.
        if self.reach < 2 * degree:
            self.cover(2 * degree)

    def make_room(self, vertices: int) -> None:
        self.cover(self.settings.n)
        for copy in self.copies:
            copy.layer.make_room(vertices)

    def stop_listing(self) -> None:
        self.listing = False
        for copy in self.copies:
            copy.layer.stop_listing()

    def insert(self, u: int, v: int) -> None:
        degree_u = self.graph.degree(u) + 1
        degree_v = self.graph.degree(v) + 1
        self.rise(u, degree_u)
        self.rise(v, degree_v)
        first_open = max(self.lowest.data[u], self.lowest.data[v])
        earlier = self.follow_degree()
        self.fallbacks -= self.visible.layer.fallbacks
        for copy in self.copies:
            self.work.offers += 1
            if copy.position >= first_open:
                copy.layer.insert(u, v)
            # A vertex that was too large already has no edges in the copy.
            if degree_u == copy.bound + 1:
                self.evict(copy, u)
            if degree_v == copy.bound + 1:
                self.evict(copy, v)
            self.report(copy)
        self.graph.plant(u, v, 1)
        self.fallbacks += self.visible.layer.fallbacks
        self.conclude(earlier, u, v)

    def delete(self, u: int, v: int) -> None:
        self.graph.remove(u, v)
        degree_u = self.graph.degree(u)
        degree_v = self.graph.degree(v)
        degree = max(degree_u, degree_v)
        open_u = self.lowest.data[u]
        open_v = self.lowest.data[v]
        self.fall(u, degree_u)
        self.fall(v, degree_v)
        earlier = self.follow_degree()
        for copy in self.copies:
            self.work.offers += 1
            # Under ``admission edge`` an edge stays while its ends are between the two bounds.
            if copy.position >= max(open_u, open_v) or (
                copy.limit <= degree < copy.bound and copy.layer.has(u, v)
            ):
                copy.layer.delete(u, v)
            if self.lowest.data[u] <= copy.position < open_u:
                self.readmit(copy, u)
            if self.lowest.data[v] <= copy.position < open_v:
                self.readmit(copy, v)
            self.report(copy)
        self.conclude(earlier, u, v)

    def rise(self, vertex: int, degree: int) -> None:
        """Note that a vertex has risen to this degree, and close the copies that it has passed."""
        self.count(degree - 1, degree)
        self.lowest.grow(vertex + 1)
        while self.copy_at(self.lowest.data[vertex]).limit < degree:
            self.lowest.data[vertex] += 1

    def fall(self, vertex: int, degree: int) -> None:
        """Note that a vertex has fallen to this degree, and open the copies that admit it."""
        self.count(degree + 1, degree)
        position = self.lowest.data[vertex]
        while position and self.copy_at(position - 1).admission >= degree:
            position -= 1
        self.lowest.data[vertex] = position

    def copy_at(self, position: int) -> Copy:
        return self.copies[position]

    def neighbours(self, vertex: int, copy: Copy, present: bool) -> list[int]:
        """Return, rising, the neighbours whose edge is in the copy, or else may now enter it."""
        slot = self.graph.number(vertex)
        half = self.graph.cursors.data[slot]
        keys = []
        for _ in range(self.graph.lengths.data[slot]):
            self.work.offers += 1
            other = self.graph.outer(half ^ 1)
            is_open = self.lowest.data[other] <= copy.position
            if (present or is_open) and copy.layer.has(vertex, other) == present:
                rank = self.ranks.data[other] if self.ranks.size else other
                keys.append(rank << 31 | other)
            half = self.graph.following.data[half]
        keys.sort()
        return keys

    def evict(self, copy: Copy, vertex: int) -> None:
        if copy.layer.degree(vertex):
            for key in self.neighbours(vertex, copy, True):
                copy.layer.delete(vertex, key & LARGEST)

    def readmit(self, copy: Copy, vertex: int) -> None:
        if copy.layer.degree(vertex) < copy.admission:
            for key in self.neighbours(vertex, copy, False):
                copy.layer.insert(vertex, key & LARGEST)

    def count(self, old_degree: int, new_degree: int) -> None:
        """Keep the histogram of degrees, and with it Δ."""
        self.histogram.grow(new_degree + 1)
        self.histogram.data[old_degree] -= 1
        self.histogram.data[new_degree] += 1
        if new_degree > self.largest_degree or not self.histogram.data[self.largest_degree]:
            self.largest_degree = new_degree

    def follow_degree(self) -> list[int] | None:
        """Move the index j. If it moves and the changes are listed, return the old colours."""
        old = self.visible
        position = old.position
        while self.copy_at(position).admission < self.largest_degree:
            position += 1
        while position and self.copy_at(position - 1).admission >= self.largest_degree:
            position -= 1
        self.visible = self.copies[position]
        if old is self.visible or not self.listing:
            return None
        self.earlier_edges.size = 0
        self.work.pause()
        earlier = old.layer.dump(self.earlier_edges)
        self.work.resume()
        return earlier

    def conclude(self, earlier: list[int] | None, u: int, v: int) -> None:
        if earlier is None:
            self.changes = self.visible.layer.changes
        else:
            self.work.pause()
            self.list_switched(earlier, u, v)
            self.work.resume()

    def list_switched(self, earlier: list[int], u: int, v: int) -> None:
        self.changes = self.switched
        self.changes.size = 0
        for index in range(len(earlier)):
            x = self.earlier_edges.data[3 * index]
            y = self.earlier_edges.data[3 * index + 1]
            if edge_key(x, y) != edge_key(u, v):
                self.work.listed += 1
                if not self.shows(x, y, earlier[index]):
                    self.changes.push_edge(x, y, 0)

    def report(self, copy: Copy) -> None:
        """Close the records of one run of copies with the range of their numbers."""
        if self.trace is not None:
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
