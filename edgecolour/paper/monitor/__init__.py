"""Checks the statements about running structures, during any run of the reference."""

from collections.abc import Callable

from edgecolour.model import Recorder, Settings
from edgecolour.paper.monitor.chains import ChainChecks
from edgecolour.paper.monitor.log import WATCHED, Log
from edgecolour.paper.monitor.marking import MarkingChecks
from edgecolour.paper.monitor.splitters import SplitterChecks

__all__ = ["WATCHED", "Monitor"]


class Monitor(Recorder):
    """A recorder that checks what it is told. Give one to ``reference.build``.

    Checks that rebuild a structure run at every moment of a small case, and at a fixed
    share of the moments of a larger one. A moment that is passed over is not tallied.

    Attributes:
        violations: The first failures, in order.
        tally: The evaluations of each statement in ``WATCHED``, by its label.
    """

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.settings = settings
        log = Log()
        self.violations = log.violations
        self.tally = log.tally
        splitters = SplitterChecks(log, self.work)
        chains = ChainChecks(log, wide=settings.spacing == "wide")
        marking = MarkingChecks(log, self.work)
        self._checks: dict[str, Callable[..., None]] = {
            "round_robin": splitters.round_robin,
            "recolour": splitters.recolour,
            "recoloured": splitters.recoloured,
            "settled": splitters.settled,
            "looked_up": chains.looked_up,
            "chain": chains.chain,
            "skeleton": marking.skeleton,
            "marked": marking.marked,
            "recomputed": marking.recomputed,
        }

    def tell(self, moment: str, subject: object, **facts: object) -> None:
        """Check the statements that speak of this moment."""
        if check := self._checks.get(moment):
            check(subject, **facts)
