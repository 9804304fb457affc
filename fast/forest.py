"""Sequences in AVL trees, with join, split and reversal in O(log n) worst-case time."""

from edgecolour.fast.counts import Counts
from edgecolour.fast.vectors import Ints


class Forest:
    """Disjoint sequences of nodes. Node 0 is the empty tree.

    Child ``2 * node`` comes before the node and child ``2 * node + 1`` after it, and ``exits``
    holds a number of the caller's for each of those sides. A node that is ``flipped`` has
    already swapped its own children and exits, and still owes that to its children.

    Attributes:
        spare: The last node to be released. ``parent`` leads to the earlier ones.
    """

    def __init__(self, work: Counts) -> None:
        self.work = work
        self.children = Ints()
        self.exits = Ints()
        self.parent = Ints()
        self.height = Ints()
        self.flipped = Ints()
        self.count = 1
        self.before = self.after = self.spare = 0

    def make_room(self, nodes: int) -> None:
        """Allocate the cells of so many nodes."""
        self.children.reserve(2 * nodes)
        self.exits.reserve(2 * nodes)
        self.parent.reserve(nodes)
        self.height.reserve(nodes)
        self.flipped.reserve(nodes)

    def create(self) -> int:
        """Return a node that is in no tree."""
        node = self.spare
        if node:
            self.spare = self.parent.data[node]
            return node
        self.children.grow(2 * self.count + 2)
        self.exits.grow(2 * self.count + 2)
        self.parent.grow(self.count + 1)
        self.height.grow(self.count + 1)
        self.flipped.grow(self.count + 1)
        self.count += 1
        return self.count - 1

    def release(self, node: int) -> None:
        """Take back a node that is in no tree."""
        self.parent.data[node] = self.spare
        self.spare = node

    def reverse(self, node: int) -> None:
        """Reverse a tree in O(1)."""
        left = 2 * node
        child = self.children.data[left]
        self.children.data[left] = self.children.data[left + 1]
        self.children.data[left + 1] = child
        mark = self.exits.data[left]
        self.exits.data[left] = self.exits.data[left + 1]
        self.exits.data[left + 1] = mark
        self.flipped.data[node] ^= 1

    def child(self, node: int, side: int) -> int:
        """Return a child, once the node has passed on any reversal."""
        self.work.tree_nodes += 1
        if self.flipped.data[node]:
            self.flipped.data[node] = 0
            self.reverse(self.children.data[2 * node])
            self.reverse(self.children.data[2 * node + 1])
        return self.children.data[2 * node + side]

    def make(self, node: int, side: int, this: int, other: int) -> int:
        """Make the node a root, with one subtree on this side and one on the other."""
        self.children.data[2 * node + side] = this
        self.children.data[2 * node + 1 - side] = other
        self.parent.data[this] = node
        self.parent.data[other] = node
        self.parent.data[node] = 0
        self.flipped.data[node] = 0
        self.height.data[node] = 1 + max(self.height.data[this], self.height.data[other])
        return node

    def lift(self, node: int, side: int) -> int:
        """Rotate the child on this side above the node, and return it."""
        risen = self.child(node, side)
        outer = self.child(risen, side)
        self.make(node, side, self.child(risen, 1 - side), self.child(node, 1 - side))
        return self.make(risen, side, outer, node)

    def graft(self, tall: int, node: int, low: int, side: int) -> int:
        """Join the node and then the low tree to this side of the tall tree."""
        if self.height.data[tall] <= self.height.data[low] + 1:
            return self.make(node, side, low, tall)
        kept = self.child(tall, 1 - side)
        grown = self.graft(self.child(tall, side), node, low, side)
        if self.height.data[grown] <= self.height.data[kept] + 1:
            return self.make(tall, side, grown, kept)
        inner = self.child(grown, 1 - side)
        if self.height.data[inner] > self.height.data[self.child(grown, side)]:
            grown = self.lift(grown, 1 - side)
        return self.lift(self.make(tall, side, grown, kept), side)

    def join(self, left: int, node: int, right: int) -> int:
        """Return the tree of the left sequence, the node and the right sequence."""
        if self.height.data[left] >= self.height.data[right]:
            return self.graft(left, node, right, 1)
        return self.graft(right, node, left, 0)

    def expose(self, node: int) -> int:
        """Pass on every reversal from the root down to the node, and return the root."""
        root = self.expose(self.parent.data[node]) if self.parent.data[node] else node
        self.child(node, 0)
        return root

    def split(self, node: int) -> None:
        """Take a node out of its tree, and leave the two sides in ``before`` and ``after``."""
        self.expose(node)
        before = self.child(node, 0)
        after = self.child(node, 1)
        above = self.parent.data[node]
        while above:
            next_above = self.parent.data[above]
            if self.child(above, 0) == node:
                after = self.join(after, above, self.child(above, 1))
            else:
                before = self.join(self.child(above, 0), above, before)
            node = above
            above = next_above
        self.parent.data[before] = 0
        self.parent.data[after] = 0
        self.before = before
        self.after = after

    def extreme(self, tree: int, side: int) -> int:
        """Return the first node, or on side 1 the last, of a tree that is not empty."""
        child = tree
        while child:
            tree = child
            child = self.child(tree, side)
        return tree

    def concatenate(self, left: int, right: int) -> int:
        """Return the tree of the left sequence and then the right."""
        if not left:
            return right
        node = self.extreme(left, 1)
        self.split(node)
        return self.join(self.before, node, right)
