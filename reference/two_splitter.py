"""The splitter for t = 2, which repairs along alternating paths (§2.2)."""

from collections.abc import Sequence

from edgecolour.model.case import Edge, Planted, edge
from edgecolour.model.events import Address, Operation
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.split import Split


class TwoSplitter(Split):
    """Keeps the max form of the invariant. The paper's colours 0 and 1 are 1 and 2 here.

    Departure: §2.2 sketches an insertion, with lazy estimates. This reads true surpluses,
    and repairs after a deletion in the same way.
    """

    def __init__(
        self,
        address: Address,
        max_degree: int,
        eta: int,
        recorder: Recorder,
        planted: Sequence[Planted] = (),
    ) -> None:
        super().__init__(max_degree, 2)
        self.address = address
        self.eta = eta
        self.recorder = recorder
        for u, v, colour in planted:
            self.attach(u, v, colour)

    def insert(self, u: int, v: int) -> Operation:
        """Give uv the colour whose larger surplus is least, and restore the invariant."""
        colour = min((1, 2), key=lambda colour: self._larger_surplus(u, v, colour))
        self.attach(u, v, colour)
        flips = self._repair(u, "insert") + self._repair(v, "insert")
        return self._finish(Operation(self.address, True, u, v, ((edge(u, v), colour), *flips)))

    def delete(self, u: int, v: int) -> Operation:
        """Remove uv, and restore the invariant."""
        self.detach(u, v)
        flips = self._repair(u, "delete") + self._repair(v, "delete")
        return self._finish(Operation(self.address, False, u, v, tuple(flips)))

    def violates(self, u: int, v: int) -> bool:
        """Return whether an edge breaks the max form of the invariant."""
        colour = self.colour_of(u, v)
        own, other = self._larger_surplus(u, v, colour), self._larger_surplus(u, v, 3 - colour)
        return own > self.t * self.eta + other

    def _larger_surplus(self, u: int, v: int, colour: int) -> int:
        return max(self.scaled_surpluses(u).get(colour, 0), self.scaled_surpluses(v).get(colour, 0))

    def _repair(self, start: int, update: str) -> list[tuple[Edge, int]]:
        """Flip violating edges along paths from a vertex, until no edge on the way violates."""
        flips = []
        path = [start]
        while path:
            here = path[-1]
            self.recorder.spend("edges_scanned", len(self.neighbours(here)))
            onward = min((x for x in self.neighbours(here) if self.violates(here, x)), default=None)
            if onward is None:
                path.pop()
                continue
            colour = 3 - self.colour_of(here, onward)
            self.recorder.spend("flips")
            self.recorder.hit(f"two_splitter.recolour.after_{update}")
            if len(path) > 1:
                self.recorder.hit(f"two_splitter.cascade.after_{update}")
            if self.eta >= 16:
                self.recorder.hit("two_splitter.recolour.eta16")
            self.detach(here, onward)
            self.attach(here, onward, colour)
            flips.append((edge(here, onward), colour))
            path.append(onward)
        return flips

    def _finish(self, operation: Operation) -> Operation:
        self.recorder.after_two_splitter_update(self, operation)
        return operation
