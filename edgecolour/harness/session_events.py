"""What a session tells a listener that watches it. Reports are drawn from these."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from edgecolour.model import Address, Edge, Outcome, OutsideHypothesis, Snapshot
from edgecolour.model.structures import Marking


class WatchBegan(NamedTuple):
    """The first event: the colours in each part as they are now. Copy what you keep."""

    parts: Mapping[Address, Mapping[Edge, int]]


class Answered(NamedTuple):
    """One side has applied an update. A side that crashes or hangs gives no event.

    Attributes:
        markings: The update's runs of the marking scheme, which only the reference shows.
    """

    side: str
    outcome: Outcome
    markings: tuple[Marking, ...] = ()


class Stopped(NamedTuple):
    """One side gave up on an update, because the case left the paper's hypotheses."""

    side: str
    reason: OutsideHypothesis


class Audited(NamedTuple):
    """One side has shown its whole state to the checks."""

    side: str
    snapshot: Snapshot


Event = WatchBegan | Answered | Stopped | Audited
Listener = Callable[[Event], None]
