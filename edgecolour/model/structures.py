"""What an engine shows of its data structures: those of §4.2, and of §6.2 and §6.3.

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


class SplitterStructures(NamedTuple):
    """The structures of one t-splitter (§4.2), read from where they are kept.

    Surpluses, estimates and differences are multiplied by t, so that they are whole. Only the
    positive ones are shown: no other can lead to a recolouring.

    Attributes:
        surpluses: SP(v), by (v, κ).
        lists: Each LL(w, κ) that is not empty, as the edges' other ends from the cursor on.
        estimates: Each edge's table Tˢ, by (edge, κ).
        differences: The entry of the edge wx in MSD_κ(w), by (w, κ, x).
        least: What ExtractMinColour answers for each edge.
        greatest: The maximum of MSD_κ(w), as x and its difference, by (w, κ).
    """

    surpluses: dict[tuple[int, int], int]
    lists: dict[tuple[int, int], tuple[int, ...]]
    estimates: dict[tuple[Edge, int], int]
    differences: dict[tuple[int, int, int], int]
    least: dict[Edge, int]
    greatest: dict[tuple[int, int], tuple[int, int]]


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
    """What an engine shows besides its colours. The first two are empty with ``marking no``."""

    def markings(self) -> tuple[Marking, ...]:
        """Return the runs of the last update, in the order of ``Outcome.operations``."""

    def structures(self) -> dict[Address, Structures]:
        """Return a copy of what each colourer that has an edge keeps, over all copies."""

    def splitter_structures(self) -> dict[Address, SplitterStructures]:
        """Return a copy of what each t-splitter that has an edge keeps, over all copies."""
