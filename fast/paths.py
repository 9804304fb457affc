"""The far ends of long two-coloured paths, for which the paper uses top trees (§6.2)."""

import cython

from edgecolour.fast.forest import Forest
from edgecolour.fast.table import Table
from edgecolour.fast.vectors import IntMap, Ints

if not cython.compiled:
    from edgecolour.fast.machine import edge_key


class PathIndex:
    """Pieces of two-coloured paths, each in a balanced tree.

    The index is lazy. An edge is linked when a query first passes over it, and is cut out
    when it loses its colour. Each link and each cut costs O(log n), and so does a query on a
    path that is in one piece.

    An edge has a node for each other colour with which it has been linked. ``nodes`` finds
    the first of them and ``sibling`` the rest.
    """

    def __init__(self, table: Table) -> None:
        self.table = table
        self.forest = Forest()
        self.nodes = IntMap()
        self.sibling = Ints()
        self.partner = Ints()
        self.links = 0

    def far_end(self, vertex: int, first: int, second: int) -> int:
        """Return the other end of the maximal path that leaves this end in colour ``first``."""
        tree = 0
        colour = first
        neighbour = self.table.neighbour(vertex, colour)
        while neighbour:
            tree = self.link(tree, vertex, neighbour, first + second - colour)
            last = self.forest.last(tree)
            vertex = self.forest.ends.data[2 * last + 1]
            colour = self.partner.data[last]
            neighbour = self.table.neighbour(vertex, colour)
        return vertex

    def link(self, tree: int, u: int, v: int, partner: int) -> int:
        """Extend a tree that ends at u by the edge uv and the piece that starts with it."""
        key = edge_key(u, v)
        node = self.nodes.get(key)
        while node and self.partner.data[node] != partner:
            node = self.sibling.data[node]
        rest = 0
        if node:
            self.forest.split(node)
            self.forest.reverse(self.forest.before)
            rest = self.forest.before or self.forest.after
        else:
            node = self.forest.create()
            self.partner.grow(node + 1)
            self.sibling.grow(node + 1)
            self.partner.data[node] = partner
            self.sibling.data[node] = self.nodes.get(key)
            self.nodes.put(key, node)
        self.links += 1
        self.forest.ends.data[2 * node] = u
        self.forest.ends.data[2 * node + 1] = v
        return self.forest.join(tree, node, rest)

    def cut(self, u: int, v: int) -> None:
        """Forget an edge that is losing its colour."""
        key = edge_key(u, v)
        node = self.nodes.get(key)
        if node:
            self.nodes.remove(key)
        while node:
            self.forest.split(node)
            self.forest.spare.push(node)
            node = self.sibling.data[node]
