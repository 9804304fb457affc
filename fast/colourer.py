"""The colourer of ``thm:colAlg``: Δmax+1 colours, by multi-step Vizing chains."""

from typing import Any

import cython

from edgecolour.fast.constants import Chains
from edgecolour.fast.counts import CountedTable
from edgecolour.fast.fans import Fan
from edgecolour.fast.layer import Layer
from edgecolour.fast.marking import StoredSets
from edgecolour.fast.narrow_table import NarrowTable
from edgecolour.fast.sets import Leg, Sets
from edgecolour.fast.table import Table
from edgecolour.fast.trace import Trace
from edgecolour.fast.vectors import Ints
from edgecolour.fast.wide_table import WideTable
from edgecolour.model import InputError

if not cython.compiled:
    from edgecolour.fast.machine import FREE, LARGEST, REPEAT, WORD


class Colourer(Layer):
    """An insertion first lists its chain's coloured edges in ``changes``, then shifts them.

    Attributes:
        vertices: In a hierarchy's leaf, which numbers its own vertices, their outer numbers.
        steps: While tracing, the (centre, fan, path) of each step of the last chain.
        eager: Whether every change of colour goes through ``sets``, which then keeps the
            two-coloured paths in trees.
    """

    def __init__(
        self, max_degree: int, chains: Chains, trace: Trace | None, table: Table | None = None
    ) -> None:
        Layer.__init__(self, trace)
        palette = max_degree + 1
        if table is None:
            table = NarrowTable(palette) if palette <= WORD else WideTable(palette)
        self.table: Table = table
        if trace is not None:
            self.table = CountedTable(self.table, self.work)
        # Made on first use, since most colourers never meet a long path.
        self.sets: Any = None
        self.chains = chains
        self.ell = chains.ell
        self.fan = Fan(self.table)
        self.path = Ints()
        self.vertices: Ints | None = None
        self.steps: list[Any] = []
        self.eager = chains.marking
        if chains.marking:
            self.sets = StoredSets(self.table, chains, self.work, trace is not None)

    def make_room(self, vertices: int) -> None:
        """Bound the cost of each call, for so many vertices. The colourer must be empty.

        It keeps its paths in trees from now on, and allocates all that grows with the graph.
        """
        if self.table.size:
            raise AssertionError("the colourer already has vertices")
        if self.sets is None:
            self.sets = Sets(self.table, self.chains, self.work)
        self.table.make_room(vertices)
        self.sets.make_room(vertices)
        self.eager = True

    def insert(self, u: int, v: int) -> None:
        self.table.reserve(u)
        self.table.reserve(v)
        self.changes.size = 0
        fell_back = False
        if self.eager:
            self.sets.add(u, v)
        colour = self.table.common_free(u, v)
        if colour:
            self.paint(u, v, colour)
        else:
            fell_back = self.find_chain(u, v)
            self.fallbacks += fell_back
            colour = self.shift(u, v)
        if self.trace is not None:
            self.report_insertion(u, v, colour, fell_back)

    def delete(self, u: int, v: int) -> None:
        self.changes.size = 0
        colour = self.table.colour_of(u, v)
        if not colour:
            raise AssertionError("the deleted edge is absent")
        self.erase(u, v, colour)
        if self.eager:
            self.sets.remove(u, v)
        if self.trace is not None:
            self.report(False, u, v, [], None)

    def paint(self, u: int, v: int, colour: int) -> None:
        if self.eager:
            self.sets.paint(u, v, colour)
        else:
            self.table.paint(u, v, colour)

    def erase(self, u: int, v: int, colour: int) -> None:
        if self.eager:
            self.sets.erase(u, v, colour)
        else:
            self.table.erase(u, v, colour)

    def find_chain(self, u: int, v: int) -> bool:
        """List the chain of the new edge uv, and say whether it is the fallback."""
        start = self.fan.build(u, v, 0, 0)
        if self.fan.ending == FREE:
            self.path.size = 0
            self.path.push(start)
        elif not self.fan.walk(start, self.fan.first, self.fan.second, self.ell, self.path):
            if self.sets is None:
                self.sets = Sets(self.table, self.chains, self.work)
            process = self.sets.choose(u, v, start, self.fan.first, self.fan.second)
            if process is not None:
                self.add_process(process)
                return False
            self.fan.walk(start, self.fan.first, self.fan.second, LARGEST, self.path)
            self.add_whole_step()
            return True
        self.add_whole_step()
        return False

    def add_process(self, leg: Leg) -> None:
        """Turn a process into a chain (``lma:processToChain``). Its first fan is built."""
        while True:
            self.path.size = 0
            for vertex in leg.path:
                self.path.push(vertex)
            if leg.rest is None:
                break
            self.add_step(self.fan.leaves.size, leg.first, leg.second)
            reserved = self.changes.data[self.changes.size - 1]
            leaf = self.path.data[self.path.size - 1]
            self.fan.build(leg.rest.centre, leaf, leg.first + leg.second - reserved, reserved)
            leg = leg.rest
        self.add_whole_step()

    def add_whole_step(self) -> None:
        """Add the fan and its maximal path, in reverse if the path comes back to the fan."""
        leaves = 0
        if self.fan.ending == REPEAT:
            if self.path.data[self.path.size - 1] == self.fan.centre:
                self.path.size -= 1
            leaves = self.fan.position(self.path.data[self.path.size - 1])
        if leaves:
            # Such a path ends in the colour that it starts in, so the colours keep their order.
            self.path.reverse()
        self.add_step(leaves or self.fan.leaves.size, self.fan.first, self.fan.second)

    def add_step(self, leaves: int, first: int, second: int) -> None:
        """Add the fan as far as this many leaves, and then the path."""
        for index in range(1, leaves):
            leaf = self.fan.leaves.data[index]
            self.changes.push_edge(self.fan.centre, leaf, self.fan.colours.data[index - 1])
        for index in range(1, self.path.size):
            self.changes.push_edge(self.path.data[index - 1], self.path.data[index], first)
            first, second = second, first
        if self.trace is not None:
            fan = self.fan.leaves.head(leaves)
            self.steps.append((self.fan.centre, fan, self.path.head(self.path.size)))

    def shift(self, u: int, v: int) -> int:
        """Move each colour of the chain back one edge. Return the colour of the last edge."""
        for index in range(0, self.changes.size, 3):
            next_u = self.changes.data[index]
            next_v = self.changes.data[index + 1]
            colour = self.changes.data[index + 2]
            self.erase(next_u, next_v, colour)
            self.paint(u, v, colour)
            u = next_u
            v = next_v
        colour = self.table.common_free(u, v)
        if not colour:
            raise AssertionError("the chain does not augment")
        self.paint(u, v, colour)
        return colour

    def outer(self, vertex: int) -> int:
        return vertex if self.vertices is None else self.vertices.data[vertex]

    def report_insertion(self, u: int, v: int, colour: int, fell_back: bool) -> None:
        self.work.pause()
        writes = [(self.outer(u), self.outer(v), self.table.colour_of(u, v))]
        for index in range(0, self.changes.size, 3):
            x = self.changes.data[index]
            y = self.changes.data[index + 1]
            writes.append((self.outer(x), self.outer(y), self.table.colour_of(x, y)))
        self.work.resume()
        steps = [
            (self.outer(centre), [self.outer(w) for w in fan], [self.outer(p) for p in path])
            for centre, fan, path in self.steps or [(u, [v], [v])]
        ]
        self.steps.clear()
        self.report(True, u, v, writes, (steps, colour, fell_back))

    def report(self, insert: bool, u: int, v: int, writes: list[Any], chain: Any) -> None:
        assert self.trace is not None
        record: tuple[Any, ...] = (
            self.profile,
            insert,
            self.outer(u),
            self.outer(v),
            writes,
            chain,
        )
        if self.chains.marking:
            record += (self, self.sets.runs)
            self.sets.runs = []
        self.trace.append(record)

    def plant(self, u: int, v: int, colour: int) -> bool:
        self.table.reserve(u)
        self.table.reserve(v)
        if not 1 <= colour <= self.table.palette:
            return False
        if self.table.neighbour(u, colour) or self.table.neighbour(v, colour):
            return False
        if self.eager:
            self.sets.paths.paint(u, v, colour)
        else:
            self.table.paint(u, v, colour)
        return True

    def settle(self) -> bool:
        if self.eager:
            self.sets.settle()
        return True

    def expect(self, vertex: int) -> None:
        self.table.expect(vertex)

    def degree(self, vertex: int) -> int:
        return self.table.degree(vertex)

    def has(self, u: int, v: int) -> bool:
        return self.table.colour_of(u, v) != 0

    def shown(self, u: int, v: int) -> int:
        return self.table.colour_of(u, v)

    def shows(self, u: int, v: int, colour: int) -> bool:
        return colour <= self.table.palette and self.table.neighbour(u, colour) == v

    def dump(self, edges: Ints) -> list[int]:
        start = edges.size
        for vertex in range(1, self.table.size):
            self.table.list_edges(vertex, vertex, edges)
        colours = []
        for index in range(start, edges.size, 3):
            edges.data[index] = self.outer(edges.data[index])
            edges.data[index + 1] = self.outer(edges.data[index + 1])
            colours.append(edges.data[index + 2])
        return colours

    def export(self) -> list[Any]:
        edges = Ints()
        for vertex in range(1, self.table.size):
            self.table.list_edges(vertex, vertex, edges)
        return [edges.store[: edges.size]]

    def restore(self, colourings: list[Any]) -> None:
        edges = Ints()
        edges.adopt(colourings[0])
        order = self.loading_order(edges)
        for turn in range(order.size):
            index = 3 * order.data[turn]
            u = edges.data[index]
            v = edges.data[index + 1]
            if not (0 < u < v and self.plant(u, v, edges.data[index + 2])):
                raise InputError("the saved colouring is not proper")
        self.settle()
