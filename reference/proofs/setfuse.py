"""The iterative procedure of ``cor:setfuse``: every set Sⁱ, one level after another."""

from edgecolour.reference.colouring import Colouring, Pair, pair
from edgecolour.reference.constants import ChainConstants
from edgecolour.reference.proofs.heavy import Start
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.sets import Fuser, Processes


def all_starts(colouring: Colouring) -> list[Start]:
    """Return every w, y and P, where P has at least one edge."""
    return [
        Start(centre, end, pair(used, missing))
        for end in colouring.vertices()
        for used in sorted(colouring.across(end))
        for missing in colouring.available(end)
        for centre in sorted(colouring.neighbours(end))
    ]


def fused_levels(colouring: Colouring, constants: ChainConstants) -> list[dict[Start, Processes]]:
    """Return S¹, S², ..., each built by ``lma:fuse`` from the one before."""
    fuser = Fuser(colouring, constants, Recorder())
    levels: list[dict[Start, Processes]] = []

    def look_up(level: int, centre: int, end: int, colours: Pair) -> Processes:
        return levels[level - 1][Start(centre, end, colours)]

    paths = {
        start: colouring.maximal_path(start.end, start.colours)
        for start in all_starts(colouring)
        if start.colours is not None
    }
    for level in range(1, constants.steps + 1):
        levels.append(
            {start: fuser.fuse(level, start.centre, path, look_up) for start, path in paths.items()}
        )
    return levels
