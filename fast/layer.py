"""What the five layers have in common."""

from typing import Any

import cython

from edgecolour.fast.counts import UNREAD
from edgecolour.fast.trace import Trace
from edgecolour.fast.vectors import Ints

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST

#: Colours up to this one are cheap to load in any order.
LARGE_COLOUR = 1024


class Layer:
    """A dynamic colouring of a graph on vertices that count from 1.

    A layer trusts its caller. ``graph.Graph`` refuses illegal updates before they get here.

    Attributes:
        changes: After an update, (u, v, old colour) for each edge, other than the updated
            one, whose visible colour changed. Layers with several parts leave the colour 0.
        listing: Whether anyone reads ``changes``. If not, it may hold anything.
        trace: A list that takes a record of each operation on each part, or ``None``.
        profile: The split colours that lead to this part.
        fallbacks: How many insertions had to shift a whole long path of a visible colourer.
    """

    def __init__(self, trace: Trace | None) -> None:
        self.changes = Ints()
        self.trace = trace
        self.work = UNREAD if trace is None else trace.work
        self.profile: tuple[int, ...] = ()
        self.fallbacks = 0
        self.listing = True

    def insert(self, u: int, v: int) -> None:
        """Insert an absent edge."""
        raise NotImplementedError

    def delete(self, u: int, v: int) -> None:
        """Delete a present edge."""
        raise NotImplementedError

    def plant(self, u: int, v: int, colour: int) -> bool:
        """Add an absent edge in a given colour, and say whether that colour was allowed."""
        raise NotImplementedError

    def settle(self) -> bool:
        """Finish planting, and say whether the start state is at rest."""
        return True

    def make_room(self, vertices: int) -> None:
        """Make every colourer of an empty layer keep trees, with room for so many vertices."""
        raise NotImplementedError

    def stop_listing(self) -> None:
        """Spare an empty layer the cost of ``changes``, which the paper does not list."""
        self.listing = False

    def expect(self, vertex: int) -> None:
        """Start loading a vertex that an insertion will soon need. This is only a hint."""

    def expect_all(self, vertices: Ints) -> None:
        """Do the same for several vertices."""
        for index in range(vertices.size):
            self.expect(vertices.data[index])

    def foresee(self, degree: int) -> None:
        """Work out, changing no colour, the constants that an insertion up to this degree needs.

        Compiled, Python code is where Ctrl-C can land, so it must not run during the insertion.
        """

    def catch_up(self) -> None:
        """Do any work that has been put off. No colour changes."""

    def degree(self, vertex: int) -> int:
        """Return the degree of a vertex, which may be new."""
        raise NotImplementedError

    def has(self, u: int, v: int) -> bool:
        """Say whether an edge is present."""
        raise NotImplementedError

    def shown(self, u: int, v: int) -> int:
        """Return the visible colour of a present edge."""
        raise NotImplementedError

    def shows(self, u: int, v: int, colour: int) -> bool:
        """Say whether a present edge has this visible colour."""
        return self.shown(u, v) == colour

    def dump(self, edges: Ints) -> list[int]:
        """Append (u, v, colour in its own part) for every edge. Return the visible colours."""
        raise NotImplementedError

    def export(self) -> list[Any]:
        """Return the whole state of a layer that has no splitter, as arrays of triples."""
        raise NotImplementedError

    def restore(self, colourings: list[Any]) -> None:
        """Load what :meth:`export` returned into an empty layer."""
        raise NotImplementedError

    def loading_order(self, triples: Ints) -> Ints:
        """Return the index of each saved (u, v, colour), with large colours last and rising.

        A row keeps the colours beyond its width sorted, so any other order can take quadratic time.
        """
        order = Ints()
        keys = []
        for index in range(triples.capacity // 3):
            colour = triples.data[3 * index + 2]
            if colour > LARGE_COLOUR:
                keys.append(colour << 31 | index)
            else:
                order.push(index)
        keys.sort()
        for key in keys:
            order.push(key & LARGEST)
        return order

    def parts(self) -> list[Any]:
        """Return (first copy, last copy, profile, flat triples, the part) for every part."""
        edges = Ints()
        self.dump(edges)
        return [(0, 0, self.profile, edges.head(edges.size), self)]
