"""A graph whose edges are split into t colours: the state that both splitters share."""

import cython

from edgecolour.fast.layer import Layer
from edgecolour.fast.maps import IntMap
from edgecolour.fast.trace import Trace
from edgecolour.fast.vectors import Ints, Longs

if not cython.compiled:
    from edgecolour.fast.machine import edge_key


class Split(Layer):
    """Edges, rings and true surpluses. A method for one edge is O(1), plus its look-ups.

    A split numbers its own vertices from 1, because it may be one small part of a
    hierarchy. Edge e has the halves 2e and 2e + 1, one at each end. The ring LL(w, κ) links
    the halves at w of colour κ, and has the slot ``w * t + κ - 1``. Surpluses are multiplied
    by t, so that they are whole.
    """

    def __init__(self, max_degree: int, t: int, eta: int, ranks: Ints, trace: Trace | None) -> None:
        Layer.__init__(self, trace)
        self.max_degree = max_degree
        self.t = t
        self.eta = eta
        self.ranks = ranks
        # By vertex.
        self.numbers = IntMap(self.work)
        self.vertices = Ints()
        self.vertices.push(0)
        self.degrees = Ints()
        # By slot.
        self.lengths = Ints()
        self.cursors = Ints()
        self.surpluses = Longs()
        # By edge. A spare edge has colour 0.
        self.edges = IntMap(self.work)
        self.colours = Ints()
        self.colours.push(0)
        self.old_colours = Ints()
        self.spare = Ints()
        # By half.
        self.ends = Ints()
        self.following = Ints()
        self.preceding = Ints()
        # By operation.
        self.recoloured = Ints()
        self.writes: list[tuple[int, int, int]] = []

    def number(self, vertex: int) -> int:
        """Return this split's number for a vertex, and give it one if need be."""
        number = self.numbers.get(vertex)
        if not number:
            number = self.vertices.size
            self.lengths.grow((number + 1) * self.t)
            self.cursors.grow((number + 1) * self.t)
            self.surpluses.grow((number + 1) * self.t)
            self.degrees.grow(number + 1)
            self.vertices.push(vertex)
            self.numbers.put(vertex, number)
        return number

    def outer(self, half: int) -> int:
        """Return the caller's number for the vertex of a half."""
        return self.vertices.data[self.ends.data[half]]

    def rank(self, half: int) -> int:
        """Return the number by which the tie-breaks order the vertex of a half."""
        return self.ranks.data[self.outer(half)]

    def add(self, u: int, v: int) -> int:
        """Add an edge with no colour. Its first half is at u."""
        if self.spare.size:
            self.spare.size -= 1
            edge = self.spare.data[self.spare.size]
        else:
            edge = self.colours.size
            self.old_colours.grow(edge + 1)
            self.ends.grow(2 * edge + 2)
            self.following.grow(2 * edge + 2)
            self.preceding.grow(2 * edge + 2)
            self.colours.push(0)
        self.edges.put(edge_key(u, v), edge)
        for side in range(2):
            number = self.number(v if side else u)
            self.ends.data[2 * edge + side] = number
            self.degrees.data[number] += 1
        return edge

    def remove(self, u: int, v: int) -> int:
        """Remove an edge, and return the half that it had at u."""
        edge = self.edges.get(edge_key(u, v))
        self.edges.remove(edge_key(u, v))
        self.leave(edge)
        self.spare.push(edge)
        self.degrees.data[self.ends.data[2 * edge]] -= 1
        self.degrees.data[self.ends.data[2 * edge + 1]] -= 1
        return 2 * edge if self.outer(2 * edge) == u else 2 * edge + 1

    def resize(self, slot: int, change: int) -> None:
        self.lengths.data[slot] += change
        self.surpluses.data[slot] = max(0, self.lengths.data[slot] * self.t - self.max_degree)

    def enter(self, edge: int, colour: int) -> None:
        """Colour an edge, and put it just before the cursor of each of its rings."""
        self.colours.data[edge] = colour
        for half in range(2 * edge, 2 * edge + 2):
            slot = self.ends.data[half] * self.t + colour - 1
            if not self.lengths.data[slot]:
                self.cursors.data[slot] = half
                self.preceding.data[half] = half
            cursor = self.cursors.data[slot]
            previous = self.preceding.data[cursor]
            self.following.data[previous] = half
            self.preceding.data[half] = previous
            self.following.data[half] = cursor
            self.preceding.data[cursor] = half
            self.resize(slot, 1)

    def leave(self, edge: int) -> None:
        """Take an edge out of its rings, and un-colour it."""
        for half in range(2 * edge, 2 * edge + 2):
            slot = self.ends.data[half] * self.t + self.colours.data[edge] - 1
            if self.cursors.data[slot] == half:
                self.cursors.data[slot] = self.following.data[half]
            self.following.data[self.preceding.data[half]] = self.following.data[half]
            self.preceding.data[self.following.data[half]] = self.preceding.data[half]
            self.resize(slot, -1)
        self.colours.data[edge] = 0

    def write(self, edge: int, colour: int) -> None:
        """Give an edge its first colour or a new one, and keep the record of it."""
        if self.colours.data[edge]:
            if not self.old_colours.data[edge]:
                self.old_colours.data[edge] = self.colours.data[edge]
                self.recoloured.push(edge)
            self.leave(edge)
            self.work.recolourings += 1
        self.enter(edge, colour)
        if self.trace is not None:
            self.writes.append((self.outer(2 * edge), self.outer(2 * edge + 1), colour))

    def conclude(self, insert: bool, u: int, v: int, updated: int) -> None:
        """List the edges that moved, by first recolouring and with the smaller end first."""
        self.changes.size = 0
        for index in range(self.recoloured.size):
            edge = self.recoloured.data[index]
            old_colour = self.old_colours.data[edge]
            self.old_colours.data[edge] = 0
            if edge != updated and old_colour != self.colours.data[edge]:
                half = 2 * edge + (self.rank(2 * edge) > self.rank(2 * edge + 1))
                self.changes.push_edge(self.outer(half), self.outer(half ^ 1), old_colour)
        self.recoloured.size = 0
        if self.trace is not None:
            self.trace.append((self.profile, insert, u, v, self.writes, None))
            self.writes = []

    def colour_of(self, u: int, v: int) -> int:
        """Return the colour of an edge, or 0 if it is absent."""
        return self.colours.data[self.edges.get(edge_key(u, v))]

    def plant(self, u: int, v: int, colour: int) -> bool:
        if not 1 <= colour <= self.t:
            return False
        self.enter(self.add(u, v), colour)
        return True

    def degree(self, vertex: int) -> int:
        return self.degrees.data[self.numbers.get(vertex)]

    def has(self, u: int, v: int) -> bool:
        return self.colour_of(u, v) != 0

    def shown(self, u: int, v: int) -> int:
        return self.colour_of(u, v)

    def dump(self, edges: Ints) -> list[int]:
        colours = []
        for edge in range(1, self.colours.size):
            colour = self.colours.data[edge]
            if colour:
                edges.push_edge(self.outer(2 * edge), self.outer(2 * edge + 1), colour)
                colours.append(colour)
        return colours
