"""The one fan, and the one pair of path colours, that §3.2 allows on an uncoloured edge."""

from typing import NamedTuple

from edgecolour.model import Step
from edgecolour.oracle.trial import Trial


class Fan(NamedTuple):
    """A consistent fan.

    Attributes:
        leaves: The far ends w_1 ... w_k.
        representatives: The representative available colour at each.
        colours: The colours of the path that follows, from its first edge. None if the
            fan alone augments.
        reserved: Whether it ended in Case 3 of ``lma:fan2``.
    """

    leaves: tuple[int, ...]
    representatives: tuple[int, ...]
    colours: tuple[int, int] | None
    reserved: bool = False


def consistent_fan(trial: Trial, centre: int, first: int, last: tuple[int, int] | None) -> Fan:
    """Return the fan of ``lma:fan1``, or that of ``lma:fan2`` for the colours ``last``.

    ``last[0]`` is free at the centre and ``last[1]`` at the first leaf.
    """
    avoided: tuple[int, ...] = last or ()
    leaves = [first]
    chosen: list[int] = []
    while True:
        leaf = leaves[-1]
        for shared in trial.free(centre, leaf):
            return Fan(tuple(leaves), (*chosen, shared), None)
        for repeat in (colour for colour in chosen if colour not in trial.at(leaf)):
            spare = next(colour for colour in trial.free(centre) if colour not in avoided)
            return Fan(tuple(leaves), (*chosen, repeat), (spare, repeat))
        fresh = next((colour for colour in trial.free(leaf) if colour not in avoided), None)
        if fresh is None:
            return Fan(tuple(leaves), (*chosen, avoided[-1]), last, reserved=True)
        chosen.append(fresh)
        leaves.append(trial.at(centre)[fresh])


def whole_step(centre: int, fan: Fan, path: tuple[int, ...]) -> Step:
    """Return the step that takes the whole of the maximal path from the fan's last leaf."""
    inside = path[:-1] if path[-1] == centre else path
    if fan.reserved or inside[-1] not in fan.leaves:
        return Step(centre, fan.leaves, path)
    return Step(centre, fan.leaves[: fan.leaves.index(inside[-1]) + 1], inside[::-1])
