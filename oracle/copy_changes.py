"""The updates on which the scheduler is excused from the cost check."""

from collections import Counter
from collections.abc import Sequence

from edgecolour.model import Outcome, Planted, Settings, Update


class CopyChanges:
    """Finds the updates of the ``full`` layer that may read the whole graph.

    A switch of the visible copy lists every colour that it changes. And copies that have
    behaved alike may be kept as one, until one turns an edge away or first shifts a chain.
    """

    def __init__(self, settings: Settings, planted: Sequence[Planted] = ()) -> None:
        self.degrees = Counter(end for each in planted for end in each[:2])
        self._scheduled = settings.layer == "full"
        self._peak = 0
        self._visible = 1
        self._shifted: set[int] = set()

    def follow(self, update: Update, outcome: Outcome) -> bool:
        """Take in an update, and return whether it is one of these."""
        for end in update[1:]:
            self.degrees[end] += 1 if update.insert else -1
        if not self._scheduled:
            return False
        before = self._peak, self._visible, len(self._shifted)
        self._peak = max(self._peak, self.degrees[update.u], self.degrees[update.v])
        self._visible = outcome.copy
        self._shifted.update(
            each.address[0] for each in outcome.operations if each.chain and len(each.writes) > 1
        )
        return before != (self._peak, self._visible, len(self._shifted))
