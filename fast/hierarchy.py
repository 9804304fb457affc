"""The hierarchy of ``thm:splitHier``: nested splitters, with a colourer in each leaf."""

from typing import Any

import cython

from edgecolour.fast.colourer import Colourer
from edgecolour.fast.constants import Plan
from edgecolour.fast.layer import Layer
from edgecolour.fast.maps import IntMap
from edgecolour.fast.splitter import Splitter
from edgecolour.fast.trace import Trace
from edgecolour.fast.vectors import Ints
from edgecolour.model import OutsideHypothesis

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST, edge_key


class Node(Layer):
    """A subtree of the hierarchy. Its parts are made when their first edge arrives.

    Attributes:
        number: The subtree's place among all possible subtrees at its depth, from 0.
        earlier: Shared by the whole hierarchy: the visible colour, before this update, of
            each edge that it has touched.
    """

    def __init__(
        self,
        plan: Plan,
        profile: tuple[int, ...],
        number: int,
        earlier: dict[int, int],
        trace: Trace | None,
    ) -> None:
        Layer.__init__(self, trace)
        self.plan = plan
        self.profile = profile
        self.number = number
        self.earlier = earlier
        self.bound = plan.bounds[len(profile)]

    def admit(self, u: int, v: int) -> None:
        """Insert an edge, unless the split above has passed this part's Δ̂."""
        if self.degree(u) >= self.bound or self.degree(v) >= self.bound:
            raise OutsideHypothesis(
                "degree", f"a vertex passes the bound {self.bound} of part {self.profile}"
            )
        self.insert(u, v)

    def withdraw(self, u: int, v: int, moved: bool) -> None:
        """Delete an edge. One that has only moved will be inserted elsewhere."""
        raise NotImplementedError


class Leaf(Node):
    """A colourer with its own palette, on its own dense numbers for the vertices."""

    def __init__(self, *place: Any) -> None:
        Node.__init__(self, *place)
        self.offset = self.number * (self.bound + 1)
        self.numbers = IntMap(self.work)
        self.vertices = Ints()
        self.vertices.push(0)
        self.colourer = Colourer(self.bound, self.plan.chains, self.trace)
        self.colourer.profile = self.profile
        self.colourer.vertices = self.vertices

    def make_room(self, vertices: int) -> None:
        self.colourer.make_room(vertices)

    def enrol(self, vertex: int) -> int:
        number = self.numbers.get(vertex)
        if not number:
            number = self.vertices.size
            self.vertices.push(vertex)
            self.numbers.put(vertex, number)
        return number

    def insert(self, u: int, v: int) -> None:
        self.colourer.insert(self.enrol(u), self.enrol(v))
        chain = self.colourer.changes
        for index in range(0, chain.size if self.listing else 0, 3):
            x = self.vertices.data[chain.data[index]]
            y = self.vertices.data[chain.data[index + 1]]
            self.earlier.setdefault(edge_key(x, y), self.offset + chain.data[index + 2])

    def withdraw(self, u: int, v: int, moved: bool) -> None:
        if moved and self.listing:
            self.earlier.setdefault(edge_key(u, v), self.shown(u, v))
        self.colourer.delete(self.numbers.get(u), self.numbers.get(v))

    def plant(self, u: int, v: int, colour: int) -> bool:
        return self.colourer.plant(self.enrol(u), self.enrol(v), colour)

    def settle(self) -> bool:
        return self.colourer.settle()

    def degree(self, vertex: int) -> int:
        return self.colourer.degree(self.numbers.get(vertex))

    def has(self, u: int, v: int) -> bool:
        x = self.numbers.get(u)
        y = self.numbers.get(v)
        return x != 0 and y != 0 and self.colourer.has(x, y)

    def shown(self, u: int, v: int) -> int:
        return self.offset + self.colourer.shown(self.numbers.get(u), self.numbers.get(v))

    def dump(self, edges: Ints) -> list[int]:
        return [self.offset + colour for colour in self.colourer.dump(edges)]

    def parts(self) -> list[Any]:
        return self.colourer.parts()


class Branch(Node):
    """A splitter, and a subtree for each of its colours.

    Attributes:
        trees: Whether the leaves below keep their paths in trees. Nobody knows beforehand which
            vertices a leaf will get, so no room is made for them.
    """

    def __init__(self, ranks: Ints, *place: Any) -> None:
        Node.__init__(self, *place)
        splits = self.plan.splits[len(self.profile)]
        self.splitter = Splitter(self.bound, splits, ranks, self.trace)
        self.splitter.profile = self.profile
        self.children: list[Node | None] = [None] * self.splitter.t
        self.trees = False

    def make_room(self, vertices: int) -> None:
        self.trees = True

    def child(self, colour: int) -> Node:
        node = self.children[colour - 1]
        if node is None:
            profile = (*self.profile, colour)
            number = self.number * self.splitter.t + colour - 1
            place = (self.plan, profile, number, self.earlier, self.trace)
            if len(profile) == len(self.plan.splits):
                node = Leaf(*place)
            else:
                node = Branch(self.splitter.ranks, *place)
            if self.trees:
                node.make_room(0)
            node.listing = self.listing
            self.children[colour - 1] = node
        return node

    def insert(self, u: int, v: int) -> None:
        self.splitter.insert(u, v)
        self.pass_moves_down()
        self.child(self.splitter.colour_of(u, v)).admit(u, v)

    def withdraw(self, u: int, v: int, moved: bool) -> None:
        colour = self.splitter.colour_of(u, v)
        self.splitter.delete(u, v)
        self.child(colour).withdraw(u, v, moved)
        self.pass_moves_down()

    def pass_moves_down(self) -> None:
        """All deletions come first, so that no child passes its bound on the way."""
        moves = self.splitter.changes
        for index in range(0, moves.size, 3):
            old_child = self.child(moves.data[index + 2])
            old_child.withdraw(moves.data[index], moves.data[index + 1], True)
        for index in range(0, moves.size, 3):
            x = moves.data[index]
            y = moves.data[index + 1]
            self.child(self.splitter.colour_of(x, y)).admit(x, y)

    def degree(self, vertex: int) -> int:
        return self.splitter.degree(vertex)

    def has(self, u: int, v: int) -> bool:
        return self.splitter.has(u, v)

    def shown(self, u: int, v: int) -> int:
        return self.child(self.splitter.colour_of(u, v)).shown(u, v)

    def dump(self, edges: Ints) -> list[int]:
        colours = []
        for node in self.children:
            if node is not None:
                colours += node.dump(edges)
        return colours

    def parts(self) -> list[Any]:
        parts = self.splitter.parts()
        for node in self.children:
            if node is not None:
                parts += node.parts()
        return parts


class Hierarchy(Layer):
    """The whole tree. With no levels it is one leaf, and only then can it be planted."""

    def __init__(self, plan: Plan, ranks: Ints, trace: Trace | None) -> None:
        Layer.__init__(self, trace)
        self.earlier: dict[int, int] = {}
        place = (plan, (), 0, self.earlier, trace)
        self.root: Node = Branch(ranks, *place) if plan.splits else Leaf(*place)

    def make_room(self, vertices: int) -> None:
        self.root.make_room(vertices)

    def stop_listing(self) -> None:
        self.listing = self.root.listing = False

    def plant(self, u: int, v: int, colour: int) -> bool:
        return self.root.plant(u, v, colour)

    def settle(self) -> bool:
        return self.root.settle()

    def insert(self, u: int, v: int) -> None:
        self.root.insert(u, v)
        self.conclude()

    def delete(self, u: int, v: int) -> None:
        self.root.withdraw(u, v, False)
        self.conclude()

    def conclude(self) -> None:
        self.changes.size = 0
        if self.earlier:
            for key, colour in self.earlier.items():
                if not self.shows(key >> 31, key & LARGEST, colour):
                    self.changes.push_edge(key >> 31, key & LARGEST, 0)
            self.earlier.clear()

    def degree(self, vertex: int) -> int:
        return self.root.degree(vertex)

    def has(self, u: int, v: int) -> bool:
        return self.root.has(u, v)

    def shown(self, u: int, v: int) -> int:
        return self.root.shown(u, v)

    def dump(self, edges: Ints) -> list[int]:
        return self.root.dump(edges)

    def parts(self) -> list[Any]:
        return self.root.parts()
