"""What an engine with ``marking yes`` shows of the structures of §6.2 and §6.3.

Two implementations agree if these values compare equal. ``docs/tie-breaks.md`` fixes
every choice that they depend on.
"""

from typing import Literal, NamedTuple, Protocol

from edgecolour.model.case import Edge
from edgecolour.model.events import Address

#: Two colours, the smaller first.
Pair = tuple[int, int]

#: An edge of Y₁: a vertex, and the colours of the maximal path that ends there.
Entrance = tuple[int, Pair]

#: The four operations of §6.3.
Call = Literal["add", "remove", "colour", "uncolour"]


class SkeletonPath(NamedTuple):
    """A node of X₁ with its edges: Y₁ comes from its two ends, and Y₃ goes to ``reach``."""

    colours: Pair
    smaller_end: int
    larger_end: int
    reach: frozenset[int]


class StoredStep(NamedTuple):
    """One step w + y + P of a stored process.

    Attributes:
        path: p₁ ... p_t, where p₁ is y.
        beyond: p_(t+1), or ``None`` in the last step.
    """

    centre: int
    path: tuple[int, ...]
    beyond: int | None


class Structures(NamedTuple):
    """The skeleton and the stored sets of one colourer, read from where they are kept.

    Attributes:
        paths: X₁, Y₁ and Y₃.
        coloured: Y₂, as one edge for each two opposite arcs.
        sets: Each Dᵢ(e, w) that is not empty, as its processes in order, by (i, e, w).
    """

    paths: frozenset[SkeletonPath]
    coloured: frozenset[Edge]
    sets: dict[tuple[int, Entrance, int], tuple[tuple[StoredStep, ...], ...]]


class Marking(NamedTuple):
    """One run of the marking scheme, and the call that caused it.

    Attributes:
        marks: For each level i from 1 to ``steps``, the edges of Y₁ whose lowest mark is i.
    """

    address: Address
    call: Call
    edge: Edge
    marks: tuple[frozenset[Entrance], ...]


class MarkingEngine(Protocol):
    """What an engine shows besides its colours. Both are empty with ``marking no``."""

    def markings(self) -> tuple[Marking, ...]:
        """Return the runs of the last update, in the order of ``Outcome.operations``."""

    def structures(self) -> dict[Address, Structures]:
        """Return a copy of what each colourer that has an edge keeps, over all copies."""
