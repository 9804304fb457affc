"""The degree scheduler of §7.2 as the library runs it: its copies share what they agree on."""

from typing import Any

import cython

from edgecolour.fast.colourer import Colourer
from edgecolour.fast.constants import Chains, Ladder
from edgecolour.fast.copies import Copies
from edgecolour.fast.layer import Layer
from edgecolour.fast.vectors import Ints
from edgecolour.model import InputError

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST, edge_key

#: No ladder has this many different copies.
MOST_COPIES = 2**20


class SharedScheduler(Layer):
    """An untraced scheduler with no levels, whose colourers differ only in Δmax.

    It shows the colours of ``scheduler.Scheduler``. An update costs one step for each version of
    its two ends, plus chains, evictions and readmissions. A change of visible copy costs the
    edges at the vertices where the two differ.

    Copies with equal thresholds have one position. Those past the thresholds listed so far admit
    every edge and have colours to spare, so they run first fit on the whole graph.

    Attributes:
        rungs: For each position, its last copy, its admission bound and its Δmax.
        admitting, holding: For each degree up to ``reach``, the first position whose admission
            bound, or Δmax, is at least that.
        position: The visible copy.
        rising: Whether the copies below the visible one are given up. Δ must not fall to them.
    """

    def __init__(self, ladder: Ladder, chains: Chains, ranks: Ints, copies: Copies) -> None:
        Layer.__init__(self, None)
        self.ranks = ranks
        self.n = ladder.n
        self.ladder = ladder
        self.rungs: list[tuple[int, int, int]] = []
        self.bounds = Ints()
        self.admitting = Ints()
        self.holding = Ints()
        self.histogram = Ints()
        self.reach = self.largest_degree = self.position = 0
        self.rising = False
        self.copies = copies
        self.colourer = Colourer(1, chains, None, copies)
        self.spans = Ints()
        self.fitting = Ints()
        self.edges = Ints()

    def copy(self) -> "SharedScheduler":
        """Return an independent scheduler in the same state. This one must have all its copies."""
        copies = self.copies.copy()
        twin = SharedScheduler(self.ladder, self.colourer.chains, self.ranks.copy(), copies)
        twin.rungs = self.rungs
        twin.histogram = self.histogram.copy()
        twin.largest_degree = self.largest_degree
        twin.position = self.position
        return twin

    def foresee(self, degree: int) -> None:
        # First fit uses fewer colours than twice the larger degree.
        if self.reach < min(2 * degree, self.n):
            if not self.rungs:
                self.rungs.append(self.ladder.run_from(1))
            while self.rungs[len(self.rungs) - 1][1] < min(2 * degree, self.n):
                self.rungs.append(self.ladder.run_from(self.rungs[len(self.rungs) - 1][0] + 1))

    def index_rungs(self) -> None:
        for position in range(self.bounds.size, len(self.rungs)):
            _, self.reach, bound = self.rungs[position]
            self.bounds.push(bound)
            while self.admitting.size <= self.reach:
                self.admitting.push(position)
            while self.holding.size <= bound:
                self.holding.push(position)

    def insert(self, u: int, v: int) -> None:
        self.index_rungs()
        self.changes.size = 0
        self.copies.reserve(u)
        self.copies.reserve(v)
        degree_u = self.degree(u) + 1
        degree_v = self.degree(v) + 1
        self.count(degree_u - 1, degree_u)
        self.count(degree_v - 1, degree_v)
        earlier = self.position
        self.position = self.admitting.data[self.largest_degree]
        first = self.position if self.rising else self.admitting.data[max(degree_u, degree_v)]
        if first > self.copies.floor or not self.copies.fit_everywhere(u, v, self.palette(first)):
            self.add(u, v, first, LARGEST, self.position)
        if self.position != earlier and self.listing:
            self.list_switched(earlier, u, v)
        if self.rising:
            self.copies.floor = self.position
        else:
            self.evict(u, degree_u)
            self.evict(v, degree_v)

    def delete(self, u: int, v: int) -> None:
        self.changes.size = 0
        degree_u = self.degree(u) - 1
        degree_v = self.degree(v) - 1
        self.count(degree_u + 1, degree_u)
        self.count(degree_v + 1, degree_v)
        first = self.position if self.rising else self.holding.data[max(degree_u, degree_v) + 1]
        self.copies.expect_versions(u, first, LARGEST)
        self.copies.expect_versions(v, first, LARGEST)
        self.copies.list_spans(u, v, first, LARGEST, True, self.spans)
        self.copies.write_edge(u, v, self.spans, False)
        self.copies.merge(u, first, LARGEST)
        self.copies.merge(v, first, LARGEST)
        self.readmit(u, degree_u)
        self.readmit(v, degree_v)
        earlier = self.position
        self.position = self.admitting.data[self.largest_degree]
        if self.position != earlier and self.listing:
            self.list_switched(earlier, u, v)

    def add(self, u: int, v: int, first: int, end: int, reported: int) -> None:
        """Insert uv in these copies. The chain of the ``reported`` one goes in ``changes``."""
        self.copies.expect_versions(u, first, end)
        self.copies.expect_versions(v, first, end)
        self.copies.list_spans(u, v, first, end, False, self.spans)
        self.fitting.size = 0
        for index in range(0, self.spans.size, 3):
            position = self.spans.data[index]
            stop = self.spans.data[index + 1]
            colour = self.spans.data[index + 2]
            while position < min(stop, self.bounds.size) and self.palette(position) < colour:
                self.add_by_chain(u, v, position, position == reported)
                position += 1
            if position < stop:
                self.fitting.push_edge(position, stop, colour)
        if self.fitting.size:
            self.copies.write_edge(u, v, self.fitting, True)
        self.copies.merge(u, first, end)
        self.copies.merge(v, first, end)

    def palette(self, position: int) -> int:
        return self.bounds.data[position] + 1

    def add_by_chain(self, u: int, v: int, position: int, reported: bool) -> None:
        self.copies.position = position
        self.copies.palette = self.palette(position)
        self.colourer.fallbacks = 0
        self.colourer.insert(u, v)
        chain = self.colourer.changes
        for index in range(0, chain.size, 3):
            self.copies.merge(chain.data[index], position, position + 1)
            self.copies.merge(chain.data[index + 1], position, position + 1)
            if reported:
                self.changes.push_edge(chain.data[index], chain.data[index + 1], 0)
        if reported:
            self.fallbacks += self.colourer.fallbacks

    def evict(self, vertex: int, degree: int) -> None:
        """Take a vertex out of the copies whose Δmax it has just passed."""
        first = self.holding.data[degree - 1]
        if first < self.holding.data[degree]:
            self.copies.isolate(vertex, first, self.holding.data[degree], self.edges)

    def readmit(self, vertex: int, degree: int) -> None:
        """Offer a vertex's edges to the copies whose admission bound it has just fallen to."""
        if not degree:
            self.copies.release(vertex)
        elif not self.rising and self.has_waiting_edge(vertex, degree):
            for key in self.small_neighbours(vertex, degree):
                other = key & LARGEST
                for position in range(self.admitting.data[degree], self.admitting.data[degree + 1]):
                    self.copies.position = position
                    if not self.copies.colour_of(vertex, other):
                        self.add(vertex, other, position, position + 1, LARGEST)

    def has_waiting_edge(self, vertex: int, degree: int) -> bool:
        """Say whether a copy whose admission bound is this degree lacks an edge of the vertex."""
        for position in range(self.admitting.data[degree], self.admitting.data[degree + 1]):
            if self.copies.rows.count(self.copies.row(vertex, position)) < degree:
                return True
        return False

    def small_neighbours(self, vertex: int, limit: int) -> list[int]:
        """Return, by rank, the neighbours up to this degree."""
        self.edges.size = 0
        self.copies.rows.list_edges(self.copies.last_row(vertex), 0, self.edges)
        keys = []
        for index in range(1, self.edges.size, 3):
            other = self.edges.data[index]
            if self.degree(other) <= limit:
                rank = self.ranks.data[other] if self.ranks.size else other
                keys.append(rank << 31 | other)
        keys.sort()
        return keys

    def count(self, old_degree: int, new_degree: int) -> None:
        """Keep the histogram of degrees, and with it Δ."""
        self.histogram.grow(new_degree + 1)
        # Vertices with no edge are not counted, since there is no end to them.
        self.histogram.data[old_degree] -= old_degree > 0
        self.histogram.data[new_degree] += new_degree > 0
        if new_degree > self.largest_degree or not self.histogram.data[self.largest_degree]:
            self.largest_degree = new_degree

    def list_switched(self, earlier: int, u: int, v: int) -> None:
        """List the edges, other than uv, whose colour was not the same in the earlier copy."""
        self.changes.size = self.edges.size = 0
        self.copies.position = earlier
        low = min(earlier, self.position)
        differing = self.copies.differing(low, earlier + self.position - low)
        self.copies.list_edges_among(differing, self.edges)
        self.copies.position = self.position
        for index in range(0, self.edges.size, 3):
            x = self.edges.data[index]
            y = self.edges.data[index + 1]
            moved = self.copies.neighbour(x, self.edges.data[index + 2]) != y
            if moved and edge_key(x, y) != edge_key(u, v):
                self.changes.push_edge(x, y, 0)

    def expect(self, vertex: int) -> None:
        self.copies.expect(vertex)

    def expect_all(self, vertices: Ints) -> None:
        self.copies.expect_all(vertices)

    def degree(self, vertex: int) -> int:
        return self.copies.rows.count(self.copies.last_row(vertex))

    def has(self, u: int, v: int) -> bool:
        return self.copies.colour_in(self.copies.last_row(u), self.copies.last_row(v), u, v) != 0

    def shown(self, u: int, v: int) -> int:
        self.copies.position = self.position
        return self.copies.colour_of(u, v)

    def dump(self, edges: Ints) -> list[int]:
        self.copies.position = self.position
        return self.colourer.dump(edges)

    def export(self) -> list[Any]:
        """Return (u, v, colour) for each span of each edge, and then (first, end) for each."""
        triples = Ints()
        limits = Ints()
        for u in range(1, self.copies.size):
            self.edges.size = 0
            self.copies.rows.list_edges(self.copies.last_row(u), u, self.edges)
            for index in range(1, self.edges.size, 3):
                v = self.edges.data[index]
                self.copies.list_spans(u, v, 0, LARGEST, True, self.spans)
                for span in range(0, self.spans.size, 3):
                    triples.push_edge(u, v, self.spans.data[span + 2])
                    limits.push(self.spans.data[span])
                    limits.push(self.spans.data[span + 1])
        return [triples.store[: triples.size], limits.store[: limits.size]]

    def restore(self, colourings: list[Any]) -> None:
        triples = Ints()
        limits = Ints()
        triples.adopt(colourings[0])
        limits.adopt(colourings[1])
        count = triples.capacity // 3
        order = self.loading_order(triples)
        for turn in range(count):
            index = order.data[turn]
            u = triples.data[3 * index]
            v = triples.data[3 * index + 1]
            colour = triples.data[3 * index + 2]
            if not self.load(u, v, colour, limits.data[2 * index], limits.data[2 * index + 1]):
                raise InputError("the saved colouring is not proper")
        for vertex in range(1, self.copies.size):
            for degree in range(self.degree(vertex)):
                self.count(degree, degree + 1)
        self.foresee(max(1, self.largest_degree))
        self.index_rungs()
        if self.largest_degree > self.reach or not self.fits(triples, limits, count):
            raise InputError("the saved copies do not match their thresholds")
        self.position = self.admitting.data[self.largest_degree]

    def load(self, u: int, v: int, colour: int, first: int, end: int) -> bool:
        """Add a saved span of an edge, and say whether it was proper."""
        if not (0 < u < v and colour > 0 and 0 <= first < min(end, MOST_COPIES)):
            return False
        if MOST_COPIES < end < LARGEST:
            return False
        self.copies.reserve(u)
        self.copies.reserve(v)
        if self.copies.uses(u, colour, first, end) or self.copies.uses(v, colour, first, end):
            return False
        self.copies.write_edge(u, v, self.copies.one_span(first, end, colour), True)
        return True

    def fits(self, triples: Ints, limits: Ints, count: int) -> bool:
        """Say whether each saved edge is once in every copy that admits it, and none too small.

        Updates rely on that in the hidden copies too. An edge's spans are together, and rise.
        """
        rungs = self.rungs.copy()
        reached = key = 0
        for index in range(count):
            u = triples.data[3 * index]
            v = triples.data[3 * index + 1]
            first = limits.data[2 * index]
            degree = max(self.degree(u), self.degree(v))
            if reached and (first < reached or edge_key(u, v) != key):
                return False
            if first > max(reached, self.admitting.data[degree]):
                return False
            needed = max(degree, triples.data[3 * index + 2] - 1)
            while len(rungs) <= first and rungs[len(rungs) - 1][2] < needed:
                rungs.append(self.ladder.run_from(rungs[len(rungs) - 1][0] + 1))
            if first < len(rungs) and rungs[first][2] < needed:
                return False
            key = edge_key(u, v)
            reached = limits.data[2 * index + 1] % LARGEST
        return not reached
