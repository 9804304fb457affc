"""Consistent Vizing chains, their truncation and their extension (§3.2)."""

from enum import Enum
from typing import NamedTuple

from edgecolour.model.events import Step
from edgecolour.reference.colouring import Colouring, Pair, pair
from edgecolour.reference.fans import Fan, FanEnd, first_fan, second_fan


class PathEnd(Enum):
    """Where the maximal path from a fan's last leaf ends."""

    ON_FAN = "on_fan"
    AT_CENTRE = "at_centre"
    ELSEWHERE = "elsewhere"
    #: Case 3 of ``lma:fan2``. The whole fan is kept, wherever the path ends.
    SAME_COLOURS = "same_colours"


class VizingChain(NamedTuple):
    """One step F′ + P, and how it came about.

    Attributes:
        fan: The maximal fan F, of which the step may shift only a part.
        colours: The path's colours, or ``None`` if the fan alone augments.
    """

    step: Step
    fan: Fan
    colours: Pair | None = None
    path_end: PathEnd | None = None
    truncated: bool = False


def first_path_colours(colouring: Colouring, fan: Fan) -> Pair | None:
    """Return κ₁ and κ₂, the colours of the path that is consistent with a first fan."""
    if _augments(colouring, fan):
        return None
    return pair(next(colouring.available(fan.centre)), fan.representatives[-1])


def extension_path_colours(colouring: Colouring, fan: Fan, previous: Pair) -> Pair | None:
    """Return the colours of the path that follows a second fan, by the case of ``lma:fan2``."""
    if _augments(colouring, fan):
        return None
    if fan.end is FanEnd.REPEAT:
        free = next(colour for colour in colouring.available(fan.centre) if colour not in previous)
        return pair(free, fan.representatives[-1])
    return previous


def _augments(colouring: Colouring, fan: Fan) -> bool:
    """Return whether a fan needs no path. A consistent fan then ends in Case 1."""
    return colouring.smallest_common(fan.centre, fan.leaves[-1]) is not None


def extension_fan(shifted: Colouring, centre: int, first_leaf: int, previous: Pair) -> Fan:
    """Return the second fan on the edge that a truncated path left uncoloured."""
    # That edge had κ₂. The shift moved κ₂ to the centre's other edge on the path.
    first, second = previous
    if shifted.is_available(centre, first) and shifted.is_available(first_leaf, second):
        return second_fan(shifted, centre, first_leaf, second)
    return second_fan(shifted, centre, first_leaf, first)


def consistent_chain(colouring: Colouring, u: int, v: int, t: int | None) -> VizingChain:
    """Return (F′ + P)_t on the uncoloured edge uv, centred on u. ``None`` never truncates."""
    fan = first_fan(colouring, u, v)
    return attach_path(colouring, fan, first_path_colours(colouring, fan), t)


def consistent_extension(shifted: Colouring, last: VizingChain, t: int | None) -> VizingChain:
    """Return the step after a truncated one, given the colouring with all steps shifted."""
    assert last.colours is not None, "a fan alone is never truncated"
    fan = extension_fan(shifted, last.step.path[-2], last.step.path[-1], last.colours)
    return attach_path(shifted, fan, extension_path_colours(shifted, fan, last.colours), t)


def attach_path(colouring: Colouring, fan: Fan, colours: Pair | None, t: int | None) -> VizingChain:
    """Extend a maximal fan to a Vizing chain whose path has at most t coloured edges.

    The cases are those after ``lma:fan1``. Departure: the sub-cases after ``lma:fan2``
    are read as their mirror, because as printed they confuse t with t′.
    """
    centre, leaves = fan.centre, fan.leaves
    if colours is None:
        return VizingChain(Step(centre, leaves, leaves[-1:]), fan)
    path = colouring.maximal_path(leaves[-1], colours).vertices
    end = _path_end(fan, path)
    truncated = t is not None and t < len(path) - 1
    if end is PathEnd.AT_CENTRE and t == len(path) - 2:
        # The exception in Case 2: going forwards would end on a leaf that the fan changed.
        shifted = path[-2:0:-1]
    elif t is not None and truncated:
        shifted = path[: t + 1]
    elif end is PathEnd.ON_FAN:  # Case 1
        shifted = path[::-1]
    elif end is PathEnd.AT_CENTRE:  # Case 2
        shifted = path[-2::-1]
    else:  # Case 3
        shifted = path
    # F′ is the fan as far as the leaf where the shifted path starts.
    step = Step(centre, leaves[: leaves.index(shifted[0]) + 1], shifted)
    return VizingChain(step, fan, colours, end, truncated)


def _path_end(fan: Fan, path: tuple[int, ...]) -> PathEnd:
    if fan.end is FanEnd.RESERVED:
        return PathEnd.SAME_COLOURS
    # Case 1 needs the leaf to lack κ₂, as it must in a consistent fan: the path's edges are odd.
    if path[-1] in fan.leaves and len(path) % 2 == 0:
        return PathEnd.ON_FAN
    return PathEnd.AT_CENTRE if path[-1] == fan.centre else PathEnd.ELSEWHERE
