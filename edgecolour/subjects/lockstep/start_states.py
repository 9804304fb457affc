"""Fast must refuse a start state that the oracle refuses."""

import random
from collections.abc import Mapping
from types import ModuleType

from edgecolour.model import PLANTABLE, Edge, InputError, Planted, Settings, Violation
from edgecolour.oracle.judge import IllegalStart, Oracle

_MOST_EDGES = 60
_TRIES = 4


def check_refusals(
    fast: ModuleType, settings: Settings, colours: Mapping[Edge, int]
) -> Violation | None:
    """Spoil a small colouring edge by edge, and plant it as soon as it is illegal."""
    if settings.layer not in PLANTABLE or not 0 < len(colours) <= _MOST_EDGES:
        return None
    rng = random.Random(repr(colours))
    planted = [Planted(u, v, colour) for (u, v), colour in colours.items()]
    rng.shuffle(planted)
    hub, colour = rng.choice(planted)[1:]
    colour = rng.choice((colour, colour, colour, 0, max(colours.values()) + 1))
    places = [place for place, each in enumerate(planted) if hub in each[:2]]
    for place in places[:_TRIES]:
        planted[place] = planted[place]._replace(colour=colour)
        try:
            Oracle(settings, planted)
        except IllegalStart as cause:
            try:
                fast.build(settings, planted)
            except InputError:
                return None
            argument = (f"Plant {[tuple(each) for each in planted]}.", f"That is an {cause}")
            message = "Fast accepts a start state that the oracle refuses."
            return Violation(cause.check, "start", message, argument=argument)
    return None
