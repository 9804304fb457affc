"""The maximal two-coloured paths and cycles in balanced trees, as in §6.2.

The paper uses top trees. A path is only a sequence, so an AVL tree gives the same bounds.
"""

from edgecolour.fast.counts import Counts
from edgecolour.fast.forest import Forest
from edgecolour.fast.table import Table
from edgecolour.fast.vectors import Ints


class PathTrees:
    """One tree for each path or cycle. Link, cut and far end take O(gap + log n) at worst.

    A node stands for one vertex in one pair of colours, and its ``exits`` in the forest are the
    colours that lead to the nodes before and after it. With ``gap`` 0 every vertex of a path has
    a node. Otherwise the nodes are spaced out, which saves time and memory: each *run* of
    vertices without one has at most 2·gap vertices, and at least gap if it is next to a node.

    If :meth:`paint` and :meth:`erase` are never used there are no nodes, and :meth:`far_end`
    walks the whole path.

    Attributes:
        heads: Each vertex's first node. ``sibling`` leads to its others.
        closed: Set at the root of a cycle's tree, whose last node leads on to its first.
        back: After a walk, the colour in which it arrived.
    """

    def __init__(self, table: Table, gap: int, work: Counts) -> None:
        self.table = table
        self.gap = gap
        self.forest = Forest(work)
        self.heads = Ints()
        self.sibling = Ints()
        self.vertices = Ints()
        self.closed = Ints()
        self.run = Ints()
        self.edges = Ints()
        self.partners = Ints()
        self.back = 0

    def make_room(self, vertices: int) -> None:
        """Allocate all the nodes that so many vertices can need."""
        colours = min(self.table.palette, 2 * vertices)
        nodes = 1 + vertices * (1 + colours * (colours - 1) // (2 * self.gap + 2))
        self.forest.make_room(nodes)
        self.heads.reserve(vertices + 1)
        self.sibling.reserve(nodes)
        self.vertices.reserve(nodes)
        self.closed.reserve(nodes)

    def paint(self, u: int, v: int, colour: int) -> None:
        """Colour an edge in the table, and link its paths."""
        self.list_partners(u, v, colour)
        for index in range(self.partners.size):
            self.link(u, v, colour, self.partners.data[index])
        self.table.paint(u, v, colour)

    def erase(self, u: int, v: int, colour: int) -> None:
        """Un-colour an edge in the table, and cut its paths."""
        self.table.erase(u, v, colour)
        self.list_partners(u, v, colour)
        for index in range(self.partners.size):
            self.cut(u, v, colour, self.partners.data[index])

    def far_end(self, vertex: int, first: int, second: int) -> int:
        """Return the end that is reached by leaving a vertex in colour ``first``.

        On a cycle this is 0. Unless ``gap`` is 0, the vertex must not be on one.
        """
        self.run.size = 0
        node = self.walk(vertex, first, second)
        if node:
            tree = self.face(node, self.back)
            if self.closed.data[tree]:
                return 0
            node = self.forest.extreme(tree, 0)
            onward = self.forest.exits.data[2 * node]
            self.run.push(self.vertices.data[node])
            beyond = self.table.neighbour(self.vertices.data[node], onward)
            self.walk(beyond, first + second - onward, onward)
        return self.run.data[self.run.size - 1]

    def first_node(self, vertex: int) -> int:
        return self.heads.data[vertex] if vertex < self.heads.size else 0

    def node(self, vertex: int, first: int, second: int) -> int:
        """Return the vertex's node in two colours, or 0."""
        node = self.first_node(vertex)
        while node:
            one = self.forest.exits.data[2 * node]
            other = self.forest.exits.data[2 * node + 1]
            if (one == first and other == second) or (one == second and other == first):
                break
            node = self.sibling.data[node]
        return node

    def list_partners(self, u: int, v: int, colour: int) -> None:
        """List the other colours in which the uncoloured edge uv can matter to a tree."""
        self.partners.size = 0
        if not self.gap:
            for other in range(1, self.table.palette + 1):
                if other != colour:
                    self.partners.push(other)
        else:
            # In a colour that neither end has, the path is uv alone, and too short for a node.
            self.edges.size = 0
            self.table.list_edges(u, 0, self.edges)
            self.table.list_edges(v, 0, self.edges)
            for index in range(0, self.edges.size, 3):
                other = self.edges.data[index + 2]
                if self.edges.data[index] == u or not self.table.neighbour(u, other):
                    self.partners.push(other)

    def walk(self, vertex: int, first: int, second: int) -> int:
        """Follow a path to its next node, or to its end and return 0. Add the rest to ``run``."""
        node = 0
        while vertex:
            node = self.node(vertex, first, second)
            if node:
                break
            self.run.push(vertex)
            vertex = self.table.neighbour(vertex, first)
            first, second = second, first
        self.back = second
        return node

    def face(self, node: int, colour: int) -> int:
        """Turn a node's tree so that this colour leads from it towards the last node."""
        if not node:
            return 0
        tree = self.forest.expose(node)
        if self.forest.exits.data[2 * node + 1] != colour:
            self.forest.reverse(tree)
        return tree

    def fill(self, tree: int, even: int, odd: int) -> int:
        """Extend a tree along ``run``, from its back to its front, until the rest is short.

        ``even`` is the colour that leads towards the front from an even place in the run.
        """
        left = self.run.size
        while left > 2 * self.gap:
            left -= self.gap + 1
            node = self.create(self.run.data[left])
            self.forest.exits.data[2 * node] = even if left % 2 else odd
            self.forest.exits.data[2 * node + 1] = odd if left % 2 else even
            tree = self.forest.join(tree, node, 0)
        return tree

    def link(self, u: int, v: int, colour: int, other: int) -> None:
        """Join the paths that end at u and v, before uv takes its colour."""
        self.run.size = 0
        ahead = self.walk(v, other, colour)
        # A path from v to u with no node makes a cycle that needs none.
        if ahead or self.run.data[self.run.size - 1] != u:
            entry = self.back
            self.run.reverse()
            behind = self.walk(u, other, colour)
            tree = self.face(behind, self.back)
            cycle = ahead != 0 and self.forest.expose(ahead) == tree
            tree = self.fill(tree, entry, colour + other - entry)
            if cycle:
                self.closed.data[tree] = 1
            elif ahead:
                self.forest.concatenate(tree, self.face(ahead, colour + other - entry))

    def cut(self, u: int, v: int, colour: int, other: int) -> None:
        """Part the path between u and v, or open their cycle, after uv has lost its colour."""
        self.run.size = 0
        node = self.walk(u, other, colour)
        if node:
            tree = self.face(node, self.back)
            self.forest.split(node)
            before = self.forest.before
            if self.closed.data[tree]:
                self.closed.data[tree] = 0
                before = self.forest.concatenate(self.forest.after, before)
            self.forest.join(before, node, 0)
            self.trim(u, node, colour, other)
        self.run.size = 0
        node = self.walk(v, other, colour)
        if node:
            self.trim(v, node, colour, other)

    def trim(self, end: int, node: int, colour: int, other: int) -> None:
        """Move the node that was just walked to, if it is too near this new end."""
        if self.run.size < self.gap:
            self.face(node, self.back)
            self.forest.split(node)
            self.release(node)
            self.run.size = 0
            self.walk(end, other, colour)
            self.fill(self.forest.before, colour, other)

    def create(self, vertex: int) -> int:
        node = self.forest.create()
        self.heads.grow(vertex + 1)
        self.sibling.grow(node + 1)
        self.vertices.grow(node + 1)
        self.closed.grow(node + 1)
        self.vertices.data[node] = vertex
        self.sibling.data[node] = self.heads.data[vertex]
        self.heads.data[vertex] = node
        return node

    def release(self, node: int) -> None:
        earlier = self.heads.data[self.vertices.data[node]]
        if earlier == node:
            self.heads.data[self.vertices.data[node]] = self.sibling.data[node]
        else:
            while self.sibling.data[earlier] != node:
                earlier = self.sibling.data[earlier]
            self.sibling.data[earlier] = self.sibling.data[node]
        self.forest.release(node)
