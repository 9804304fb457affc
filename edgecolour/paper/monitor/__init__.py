"""Checks the statements about running structures, during any run of the reference."""

from edgecolour.paper.monitor.chains import ChainChecks
from edgecolour.paper.monitor.log import WATCHED
from edgecolour.paper.monitor.marking import MarkingChecks
from edgecolour.paper.monitor.splitters import SplitterChecks

__all__ = ["WATCHED", "Monitor"]


class Monitor(SplitterChecks, ChainChecks, MarkingChecks):
    """A recorder that checks statements at each event. Give one to ``reference.build``.

    Checks that rebuild a structure run at every event of a small case, and at a fixed
    share of the events of a larger one. An event that is passed over is not tallied.
    """
