"""What an implementation shows: events after each update, and snapshots on request.

Every layer is a set of *parts*. A part is one graph whose edges are coloured by one
splitter or one colourer. Two implementations agree if these values compare equal.
"""

from typing import NamedTuple, Protocol

from edgecolour.model.case import Edge, Update
from edgecolour.model.work import Work

#: A part's scheduler copy (from 1; 0 outside ``full``) and the split colours that lead to it.
Address = tuple[int, tuple[int, ...]]

#: The only part of the ``colourer``, ``two-splitter`` and ``splitter`` layers.
ROOT: Address = (0, ())


class Step(NamedTuple):
    """One Vizing chain F + P, in the order in which it is shifted.

    Attributes:
        fan: The far ends w_1 ... w_k of the fan's edges. The first edge is uncoloured.
        path: The path's vertices, from ``fan[-1]``, which is all of it if the fan alone
            augments. A truncated path ends with both ends of the edge left uncoloured:
            the next step has ``centre == path[-2]`` and ``fan[0] == path[-1]``.
    """

    centre: int
    fan: tuple[int, ...]
    path: tuple[int, ...]


class Chain(NamedTuple):
    """The augmenting chain of one insertion, and the colour that its last edge takes."""

    steps: tuple[Step, ...]
    colour: int
    fallback: bool = False


class Operation(NamedTuple):
    """One insertion into, or deletion from, one part.

    Attributes:
        writes: For a splitter, every colour given to an edge, in order, from the new
            edge's first colour. For a colourer, the edges that end with a different
            colour, the new one included, sorted.
        chain: Set for an insertion into a colourer.
    """

    address: Address
    insert: bool
    u: int
    v: int
    writes: tuple[tuple[Edge, int], ...] = ()
    chain: Chain | None = None


class Outcome(NamedTuple):
    """What one update did.

    Attributes:
        changes: The visible colour of each present edge that is new or has changed.
        operations: By scheduler copy, and within a copy in the order performed.
        copy: The scheduler's index j, the visible copy. It is 0 outside ``full``.
    """

    changes: dict[Edge, int]
    operations: tuple[Operation, ...]
    copy: int = 0


class Snapshot(NamedTuple):
    """The whole state, read from the implementation's own structures.

    Attributes:
        colours: The visible colour of every edge.
        parts: The colours within each part that has an edge, over all copies.
        profiles: In ``hierarchy`` and ``full``, each edge's hierarchy profile in the
            visible copy, which is ``()`` at depth 0. Empty in the other layers.
        copy: As in :class:`Outcome`.
    """

    colours: dict[Edge, int]
    parts: dict[Address, dict[Edge, int]]
    profiles: dict[Edge, tuple[int, ...]]
    copy: int = 0


class Engine(Protocol):
    """One layer of one implementation. Callers pass legal updates only."""

    def insert(self, u: int, v: int) -> Outcome:
        """Insert an edge. May raise ``OutsideHypothesis``."""

    def delete(self, u: int, v: int) -> Outcome:
        """Delete an edge. May raise ``OutsideHypothesis``."""

    def snapshot(self) -> Snapshot:
        """Return a copy of the state."""

    def work(self) -> Work:
        """Return the work done since it was built."""


def perform(engine: Engine, update: Update) -> Outcome:
    """Apply one update to an engine."""
    return (engine.insert if update.insert else engine.delete)(update.u, update.v)
