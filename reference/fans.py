"""The two fan lemmas (§3.2), rule by rule as in their proofs.

Departure: rule 2 of both proofs asks for h < i, but names no i. It is read as h < j.
"""

from enum import Enum
from typing import NamedTuple

from edgecolour.reference.colouring import Colouring


class FanEnd(Enum):
    """Why a fan stopped. These are Cases 1, 2 and 3 of ``lma:fan2``."""

    #: The last representative colour is available at the centre.
    FREE = "free"
    #: The last representative colour is that of an earlier leaf.
    REPEAT = "repeat"
    #: Only κ₂ is available at the last leaf.
    RESERVED = "reserved"


class Fan(NamedTuple):
    """A consistent maximal fan: u, then w₁ ... w_k, then α₁ ... α_k."""

    centre: int
    leaves: tuple[int, ...]
    representatives: tuple[int, ...]
    end: FanEnd


def first_fan(colouring: Colouring, centre: int, first_leaf: int) -> Fan:
    """``lma:fan1``: return the consistent maximal fan on an uncoloured edge."""
    leaves = [first_leaf]
    chosen: list[int] = []
    while True:
        leaf = leaves[-1]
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
    """
    leaves = [first_leaf]
    chosen: list[int] = []
    while True:
        leaf = leaves[-1]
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
