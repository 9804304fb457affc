"""The colourings of all the scheduler's copies, stored by how each differs from the one before."""

import cython

from edgecolour.fast.rows import Rows
from edgecolour.fast.table import Table
from edgecolour.fast.vectors import Ints

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST, lowest_bit, prefetch

#: The list that all vertices with no edge share.
NO_LIST = 0

#: The cells that ``links`` has for each row, and their number.
VERTEX, BEFORE, AFTER, DIFFERENCES, SPARED, LINK = range(6)

#: A version that equals the one before is spared a merge once for each so many of its edges.
#: Those calls pay for cloning it again, so an edge that comes and goes at a hub costs O(1).
EDGES_PER_SPARING = 32


class Copies(Table):
    """Colourings at positions 0, 1, 2, … As a table, it is the one at ``position``.

    A vertex has a *version* for each stretch of positions in which its row is the same. So a
    vertex that the copies agree on costs what it would in one copy, and one write serves them all.
    A *span* is the three cells (first position, end position, colour). ``LARGEST`` is no end.

    ``places`` leads from a vertex to its list in ``cells``: the number of versions, the room,
    (first position, row) for each version, and ``LARGEST``. A version is known by its cell, until
    the vertex is next split or merged. The next cell of ``places`` is a short cut to the row of a
    vertex that has only one version.

    Attributes:
        floor: The colourings below this position are no longer wanted. A vertex loses its
            versions there when it is next written.
        starting: For each position, the first row of a chain of the versions that start there
            and differ from the version before.
        links: For the row of each version but the first: its vertex and its neighbours in that
            chain, the number of colours in which it differs from the version before, and how
            often it has been spared a merge.
    """

    def __init__(self) -> None:
        Table.__init__(self, 0)
        self.position = self.floor = 0
        self.rows = Rows()
        self.places = Ints()
        self.spare_lists = Ints()
        self.spare_lists.grow(32)
        self.starting = Ints()
        self.links = Ints()
        self.span = Ints()
        self.span.grow(3)
        self.begin_list(0)

    def copy(self) -> "Copies":
        """Return the same colourings, independent of these."""
        twin = Copies()
        twin.size = self.size
        twin.rows = self.rows.copy()
        twin.cells = self.cells.copy()
        twin.places = self.places.copy()
        twin.spare_lists = self.spare_lists.copy()
        twin.starting = self.starting.copy()
        twin.links = self.links.copy()
        return twin

    def allocate(self, room: int) -> int:
        place = self.spare_lists.data[lowest_bit(room)]
        if place:
            self.spare_lists.data[lowest_bit(room)] = self.cells.data[place]
        else:
            place = self.cells.size
            self.cells.grow(place + 2 * room + 3)
        self.cells.data[place + 1] = room
        return place

    def free(self, place: int) -> None:
        shape = lowest_bit(self.cells.data[place + 1])
        self.cells.data[place] = self.spare_lists.data[shape]
        self.spare_lists.data[shape] = place

    def begin_list(self, row: int) -> int:
        place = self.allocate(2)
        self.cells.data[place] = 1
        self.cells.data[place + 2] = 0
        self.cells.data[place + 3] = row
        self.cells.data[place + 4] = LARGEST
        return place

    def place(self, vertex: int) -> int:
        return self.places.data[2 * vertex] if vertex < self.size else NO_LIST

    def only_row(self, vertex: int) -> int:
        """Return the row of a vertex that has edges and one version, or else 0."""
        return self.places.data[2 * vertex + 1] if vertex < self.size else 0

    def reserve(self, vertex: int) -> None:
        if vertex >= self.size:
            self.places.grow(2 * vertex + 2)
            self.size = vertex + 1
        if self.places.data[2 * vertex] == NO_LIST:
            row = self.rows.create()
            place = self.begin_list(row)
            self.places.data[2 * vertex] = place
            self.places.data[2 * vertex + 1] = row

    def release(self, vertex: int) -> None:
        """Free a vertex that has no edge in any copy, and has been merged."""
        place = self.places.data[2 * vertex]
        self.rows.release(self.cells.data[place + 3])
        self.free(place)
        self.places.data[2 * vertex] = NO_LIST
        self.places.data[2 * vertex + 1] = 0

    def version(self, vertex: int, position: int) -> int:
        """Return the version that holds at a position. O(log of their number)."""
        place = self.place(vertex)
        count = self.cells.data[place]
        version = place + 2
        while count > 1:
            half = count >> 1
            version += 2 * half if self.cells.data[version + 2 * half] <= position else 0
            count -= half
        return version

    def row(self, vertex: int, position: int) -> int:
        """Return a vertex's row at a position."""
        return self.cells.data[self.version(vertex, position) + 1]

    def last_row(self, vertex: int) -> int:
        """Return the row of a vertex in the highest copies, which hold the whole graph."""
        if self.only_row(vertex):
            return self.only_row(vertex)
        place = self.place(vertex)
        return self.cells.data[place + 1 + 2 * self.cells.data[place]]

    def split(self, vertex: int, version: int, position: int) -> int:
        """Cut a version in two, and return the second, which starts at this position."""
        place = self.places.data[2 * vertex]
        count = self.cells.data[place]
        if count == self.cells.data[place + 1]:
            shift = self.allocate(2 * count) - place
            for cell in range(place + 2, place + 2 * count + 3):
                self.cells.data[cell + shift] = self.cells.data[cell]
            self.free(place)
            place += shift
            version += shift
            self.places.data[2 * vertex] = place
        cell = place + 2 * count + 2
        while cell > version + 1:
            self.cells.data[cell + 2] = self.cells.data[cell]
            cell -= 1
        row = self.rows.clone(self.cells.data[version + 1])
        self.places.data[2 * vertex + 1] = 0
        self.cells.data[place] = count + 1
        self.cells.data[version + 2] = position
        self.cells.data[version + 3] = row
        self.links.grow(LINK * (row + 1))
        self.links.data[LINK * row + VERTEX] = vertex
        self.links.data[LINK * row + SPARED] = 0
        return version + 2

    def merge(self, vertex: int, first: int, end: int) -> None:
        """Join the equal versions of a vertex, after writes between these positions."""
        version = self.version(vertex, max(0, first - 1))
        while self.cells.data[version + 2] <= min(end, LARGEST - 1):
            row = self.cells.data[version + 3]
            if self.links.data[LINK * row + DIFFERENCES]:
                version += 2
            elif self.links.data[LINK * row + SPARED] < self.rows.count(row) // EDGES_PER_SPARING:
                self.links.data[LINK * row + SPARED] += 1
                version += 2
            else:
                self.rows.release(row)
                self.absorb_next(vertex, version)

    def absorb_next(self, vertex: int, version: int) -> None:
        """Let a version take over the positions of the next."""
        place = self.places.data[2 * vertex]
        self.cells.data[place] -= 1
        for cell in range(version + 2, place + 2 * self.cells.data[place] + 3):
            self.cells.data[cell] = self.cells.data[cell + 2]
        if self.cells.data[place] == 1:
            self.places.data[2 * vertex + 1] = self.cells.data[place + 3]

    def trim(self, vertex: int) -> None:
        """Drop the versions that end at the floor or below."""
        version = self.places.data[2 * vertex] + 2
        while self.cells.data[version + 2] <= self.floor:
            self.set_differences(version + 2, 0)
            self.rows.release(self.cells.data[version + 1])
            self.cells.data[version + 1] = self.cells.data[version + 3]
            self.absorb_next(vertex, version)

    def set_differences(self, version: int, count: int) -> None:
        """Note in how many colours a version differs from the one before."""
        position = self.cells.data[version]
        row = self.cells.data[version + 1]
        if count and not self.links.data[LINK * row + DIFFERENCES]:
            self.link(row, position)
        elif not count and self.links.data[LINK * row + DIFFERENCES]:
            self.unlink(row, position)
        self.links.data[LINK * row + DIFFERENCES] = count

    def count_write(self, version: int, unwritten: int, colour: int, old: int, new: int) -> None:
        """Recount, after a write to only one of a version and the one before it."""
        other = self.rows.neighbour(self.cells.data[unwritten + 1], colour)
        count = self.links.data[LINK * self.cells.data[version + 1] + DIFFERENCES]
        self.set_differences(version, count + (other != new) - (other != old))

    def link(self, row: int, position: int) -> None:
        self.starting.grow(position + 1)
        after = self.starting.data[position]
        self.links.data[LINK * row + BEFORE] = 0
        self.links.data[LINK * row + AFTER] = after
        self.links.data[LINK * after + BEFORE] = row
        self.starting.data[position] = row

    def unlink(self, row: int, position: int) -> None:
        before = self.links.data[LINK * row + BEFORE]
        after = self.links.data[LINK * row + AFTER]
        self.links.data[LINK * after + BEFORE] = before
        if before:
            self.links.data[LINK * before + AFTER] = after
        else:
            self.starting.data[position] = after

    def differing(self, low: int, high: int) -> list[int]:
        """Return, rising, the vertices whose row changes anywhere between two positions."""
        vertices = set()
        for position in range(low + 1, min(high + 1, self.starting.size)):
            row = self.starting.data[position]
            while row:
                vertices.add(self.links.data[LINK * row + VERTEX])
                row = self.links.data[LINK * row + AFTER]
        return sorted(vertices)

    def list_edges_among(self, vertices: list[int], edges: Ints) -> None:
        """List, as :meth:`list_edges` would, at least the edges between some rising vertices.

        A row that is longer than the others together is not read: they know its edges to them.
        """
        total = 0
        for vertex in vertices:
            total += self.rows.extent(self.row(vertex, self.position))
        for vertex in vertices:
            if 2 * self.rows.extent(self.row(vertex, self.position)) <= total:
                self.list_edges(vertex, vertex, edges)
                continue
            keys = []
            for other in vertices:
                colour = self.colour_of(vertex, other) if other > vertex else 0
                if colour:
                    keys.append(colour << 31 | other)
            keys.sort()
            for key in keys:
                edges.push_edge(vertex, key & LARGEST, key >> 31)

    def write(self, vertex: int, neighbour: int, spans: Ints, adding: bool) -> None:
        """Add or remove one end of an edge in rising spans. The caller then merges."""
        self.trim(vertex)
        new = neighbour if adding else 0
        version = self.version(vertex, spans.data[0])
        for index in range(0, spans.size, 3):
            position = spans.data[index]
            end = spans.data[index + 1]
            colour = spans.data[index + 2]
            while self.cells.data[version + 2] <= position:
                version += 2
            if position > self.floor:
                if self.cells.data[version] < position:
                    version = self.split(vertex, version, position)
                self.count_write(version, version - 2, colour, neighbour - new, new)
            while self.cells.data[version] < end:
                if self.cells.data[version + 2] > end:
                    version = self.split(vertex, version, end) - 2
                if adding:
                    self.rows.add(self.cells.data[version + 1], colour, neighbour)
                else:
                    self.rows.remove(self.cells.data[version + 1], colour)
                version += 2
            if end < LARGEST:
                self.count_write(version, version, colour, neighbour - new, new)

    def fit_everywhere(self, u: int, v: int, palette: int) -> bool:
        """Add uv by first fit, if each end has one version and the colour is in this palette."""
        row_u = self.only_row(u)
        row_v = self.only_row(v)
        if not (row_u and row_v):
            return False
        colour = self.rows.common_free(row_u, row_v)
        if colour > palette:
            return False
        self.rows.add(row_u, colour, v)
        self.rows.add(row_v, colour, u)
        return True

    def write_edge(self, u: int, v: int, spans: Ints, adding: bool) -> None:
        """Add or remove both ends of an edge."""
        self.write(u, v, spans, adding)
        self.write(v, u, spans, adding)

    def one_span(self, first: int, end: int, colour: int) -> Ints:
        """Return a list of one span, which is good until the next call."""
        self.span.data[0] = first
        self.span.data[1] = end
        self.span.data[2] = colour
        return self.span

    def list_spans(self, u: int, v: int, first: int, end: int, present: bool, spans: Ints) -> None:
        """List the longest spans of uv's colour if it is ``present``, or else of its first fit."""
        spans.size = 0
        at_u = self.version(u, first)
        at_v = self.version(v, first)
        colour = 0
        while first < end:
            row_u = self.cells.data[at_u + 1]
            row_v = self.cells.data[at_v + 1]
            before = colour
            if not present:
                colour = self.rows.common_free(row_u, row_v)
            elif not colour or self.rows.neighbour(row_u, colour) != v:
                colour = self.colour_in(row_u, row_v, u, v)
            stop = min(self.cells.data[at_u + 2], self.cells.data[at_v + 2], end)
            if colour and colour == before:
                spans.data[spans.size - 2] = stop
            elif colour:
                spans.push_edge(first, stop, colour)
            first = stop
            at_u += 2 if self.cells.data[at_u + 2] == stop else 0
            at_v += 2 if self.cells.data[at_v + 2] == stop else 0

    def uses(self, vertex: int, colour: int, first: int, end: int) -> bool:
        """Say whether a vertex has an edge of this colour in any of these copies."""
        version = self.version(vertex, first)
        while self.cells.data[version] < end:
            if self.rows.neighbour(self.cells.data[version + 1], colour):
                return True
            version += 2
        return False

    def colour_in(self, row_u: int, row_v: int, u: int, v: int) -> int:
        """Return the colour of uv, or 0, from rows of its ends in one copy."""
        if self.rows.extent(row_u) <= self.rows.extent(row_v):
            return self.rows.find(row_u, v)
        return self.rows.find(row_v, u)

    def isolate(self, vertex: int, first: int, end: int, edges: Ints) -> None:
        """Remove a vertex's edges from these copies. It has none below. ``edges`` is scratch."""
        position = first
        while position < end:
            version = self.version(vertex, position)
            stop = min(end, self.cells.data[version + 2])
            edges.size = 0
            self.rows.list_edges(self.cells.data[version + 1], 0, edges)
            if edges.size:
                if self.cells.data[version + 2] > stop:
                    version = self.split(vertex, version, stop) - 2
                self.rows.clear(self.cells.data[version + 1])
                if position:
                    self.set_differences(version, 0)
                self.set_differences(version + 2, self.rows.count(self.cells.data[version + 3]))
                self.expect_neighbours(edges, position)
            for index in range(1, edges.size, 3):
                other = edges.data[index]
                span = self.one_span(position, stop, edges.data[index + 1])
                self.write(other, vertex, span, False)
                self.merge(other, position, stop)
            position = stop
        self.merge(vertex, first, end)

    def expect_neighbours(self, edges: Ints, position: int) -> None:
        """Start loading the rows at the far ends, a pass for each pointer to be followed."""
        for index in range(1, edges.size, 3):
            prefetch(self.cells.data[self.place(edges.data[index])])
        for index in range(1, edges.size, 3):
            self.expect_around(edges.data[index], position, False)
        for index in range(1, edges.size, 3):
            self.expect_around(edges.data[index], position, True)

    def expect_around(self, vertex: int, position: int, blocks: bool) -> None:
        """Start loading the heads, or the blocks, of the rows that a write here compares."""
        version = self.version(vertex, max(0, position - 1))
        while self.cells.data[version] <= position + 1:
            row = self.cells.data[version + 1]
            if blocks:
                self.rows.expect_block(row)
            else:
                self.rows.expect_head(row)
                self.expect_link(row)
            version += 2

    def expect_link(self, row: int) -> None:
        if LINK * row < self.links.size:
            prefetch(self.links.data[LINK * row + DIFFERENCES])

    def expect_all(self, vertices: Ints) -> None:
        """Start loading some vertices, a pass for each pointer to be followed."""
        for index in range(vertices.size):
            if vertices.data[index] < self.size:
                prefetch(self.places.data[2 * vertices.data[index]])
        for index in range(vertices.size):
            self.rows.expect_head(self.only_row(vertices.data[index]))
        for index in range(vertices.size):
            self.expect(vertices.data[index])

    def expect_versions(self, vertex: int, first: int, end: int) -> None:
        """Start loading the rows of a vertex that a write to these positions reads."""
        version = self.version(vertex, max(0, first - 1))
        while self.cells.data[version] <= min(end, LARGEST - 1):
            self.rows.expect_block(self.cells.data[version + 1])
            self.expect_link(self.cells.data[version + 1])
            version += 2

    def expect(self, vertex: int) -> None:
        if self.only_row(vertex):
            self.rows.expect_block(self.only_row(vertex))
        else:
            prefetch(self.cells.data[self.place(vertex)])

    def degree(self, vertex: int) -> int:
        return self.rows.count(self.row(vertex, self.position))

    def colour_of(self, u: int, v: int) -> int:
        return self.colour_in(self.row(u, self.position), self.row(v, self.position), u, v)

    def neighbour(self, vertex: int, colour: int) -> int:
        return self.rows.neighbour(self.row(vertex, self.position), colour)

    def next_free(self, vertex: int, after: int) -> int:
        colour = self.rows.next_free(self.row(vertex, self.position), after)
        return colour if colour <= self.palette else 0

    def common_free(self, u: int, v: int) -> int:
        colour = self.rows.common_free(self.row(u, self.position), self.row(v, self.position))
        return colour if colour <= self.palette else 0

    def paint(self, u: int, v: int, colour: int) -> None:
        self.write_edge(u, v, self.one_span(self.position, self.position + 1, colour), True)

    def erase(self, u: int, v: int, colour: int) -> None:
        self.write_edge(u, v, self.one_span(self.position, self.position + 1, colour), False)

    def list_edges(self, vertex: int, above: int, edges: Ints) -> None:
        start = edges.size
        self.rows.list_edges(self.row(vertex, self.position), above, edges)
        for index in range(start, edges.size, 3):
            edges.data[index] = vertex
