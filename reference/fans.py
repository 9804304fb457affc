"""The two fan lemmas (§3.2), rule by rule as in their proofs.

Departure: rule 2 of both proofs asks for h < i, but names no i. It is read as h < j.
"""

from enum import Enum
from typing import NamedTuple

from edgecolour.model.errors import PreconditionError
from edgecolour.reference.colouring import Colouring


class FanEnd(Enum):
    """Why a fan stopped. These are Cases 1, 2 and 3 of ``lma:fan2``.

    >>> [end.name for end in FanEnd]
    ['FREE', 'REPEAT', 'RESERVED']
    """

    #: The last representative colour is available at the centre.
    FREE = "free"
    #: The last representative colour is that of an earlier leaf.
    REPEAT = "repeat"
    #: Only κ₂ is available at the last leaf.
    RESERVED = "reserved"


class Fan(NamedTuple):
    """A maximal fan: u, then w₁ ... w_k, then the colours α₁ ... α_k that they lack.

    The edge to w₁ is uncoloured, and the edge to each later leaf has the α of the leaf before.

    >>> Fan(0, (1, 2), (3, 1), FanEnd.FREE).leaves
    (1, 2)
    """

    centre: int
    leaves: tuple[int, ...]
    representatives: tuple[int, ...]
    end: FanEnd


def first_fan(colouring: Colouring, centre: int, first_leaf: int) -> Fan:
    """``lma:fan1``: return the consistent maximal fan on an uncoloured edge.

    >>> edges = {(0, 1): 0, (0, 2): 1, (0, 3): 2, (1, 4): 3, (1, 5): 4}
    >>> first_fan(Colouring(4, edges), 0, 1)
    Fan(centre=0, leaves=(1, 2), representatives=(1, 3), end=<FanEnd.FREE: 'free'>)
    """
    colouring.require_uncoloured(centre, first_leaf, "lma:fan1")
    leaves = [first_leaf]
    chosen: list[int] = []
    while True:
        leaf = leaves[-1]
        _require_available(colouring, "lma:fan1", centre, leaf)
        # 1. A colour is available at both the leaf and the centre.
        if (common := colouring.smallest_common(leaf, centre)) is not None:
            return Fan(centre, tuple(leaves), (*chosen, common), FanEnd.FREE)
        # 2. An earlier leaf's colour is available at this one.
        if (earlier := _earliest_available(colouring, leaf, chosen)) is not None:
            return Fan(centre, tuple(leaves), (*chosen, earlier), FanEnd.REPEAT)
        # 3. The smallest available colour leads to the next leaf.
        chosen.append(next(colouring.available(leaf)))
        leaves.append(colouring.across(centre)[chosen[-1]])


def second_fan(colouring: Colouring, centre: int, first_leaf: int, reserved: int) -> Fan:
    """``lma:fan2``: return the fan that shifts no edge of the previous path's colours.

    ``reserved`` is κ₂, which is available at the first leaf. The rules need not name κ₁:
    it is available at the centre, so no edge of the fan has it.

    >>> edges = {(0, 1): 0, (0, 2): 1, (0, 3): 2, (1, 4): 3, (1, 5): 4}
    >>> second_fan(Colouring(4, edges), 0, 1, reserved=1)
    Fan(centre=0, leaves=(1, 3), representatives=(2, 3), end=<FanEnd.FREE: 'free'>)
    """
    colouring.require_uncoloured(centre, first_leaf, "lma:fan2")
    if not 0 < reserved <= colouring.palette or not colouring.is_available(first_leaf, reserved):
        raise PreconditionError(
            f"lma:fan2 needs the reserved colour, {reserved}, to be available at {first_leaf}"
        )
    _require_available(colouring, "lma:fan2", centre, first_leaf, least=2)
    leaves = [first_leaf]
    chosen: list[int] = []
    while True:
        leaf = leaves[-1]
        _require_available(colouring, "lma:fan2", centre, leaf)
        # 1. A colour is available at both the leaf and the centre.
        if (common := colouring.smallest_common(leaf, centre)) is not None:
            return Fan(centre, tuple(leaves), (*chosen, common), FanEnd.FREE)
        # 2. An earlier leaf's colour is available at this one.
        if (earlier := _earliest_available(colouring, leaf, chosen)) is not None:
            return Fan(centre, tuple(leaves), (*chosen, earlier), FanEnd.REPEAT)
        # 3. The smallest available colour other than κ₂ leads to the next leaf.
        other = next((colour for colour in colouring.available(leaf) if colour != reserved), None)
        if other is not None:
            chosen.append(other)
            leaves.append(colouring.across(centre)[other])
        # 4. Only κ₂ is left.
        else:
            return Fan(centre, tuple(leaves), (*chosen, reserved), FanEnd.RESERVED)


def _earliest_available(colouring: Colouring, leaf: int, chosen: list[int]) -> int | None:
    return next((colour for colour in chosen if colouring.is_available(leaf, colour)), None)


def _require_available(colouring: Colouring, lemma: str, *vertices: int, least: int = 1) -> None:
    """Refuse a palette that is too small for the fan, as Δmax + 1 colours never are."""
    for vertex in vertices:
        if colouring.palette - len(colouring.across(vertex)) < least:
            raise PreconditionError(
                f"{lemma} needs more colours than the maximum degree, but the palette has "
                f"{colouring.palette} and vertex {vertex} has degree "
                f"{len(colouring.neighbours(vertex))}"
            )
