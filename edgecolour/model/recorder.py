"""Where the reference reports which branches it took and how much work it did."""

from collections import Counter

from edgecolour.model.structures import Marking


class Recorder:
    """Counts probes and units of work. Subclass it to watch the structures as they run."""

    def __init__(self) -> None:
        self.probes: Counter[str] = Counter()
        self.work: Counter[str] = Counter()
        #: The runs of the marking scheme in the latest update.
        self.markings: list[Marking] = []

    def hit(self, probe: str) -> None:
        """Note that the branch named in ``PROBES`` ran."""
        self.probes[probe] += 1

    def spend(self, kind: str, amount: int = 1) -> None:
        """Count primitive operations of one kind."""
        self.work[kind] += amount

    def tell(self, moment: str, subject: object, **facts: object) -> None:
        """Show a running structure at a moment that a statement of the paper speaks of."""
