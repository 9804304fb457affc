"""A quantity beside the limit that the paper puts on it."""

from fractions import Fraction
from math import inf
from typing import Literal, NamedTuple

from edgecolour.ledger.constants import spell

Number = int | Fraction
Origin = Literal["printed", "proof", "growth"]


class Bound(NamedTuple):
    """One inequality, on one instance.

    Attributes:
        what: The inequality, in words. It is the same on every instance.
        rival: The value that the experiment's wrong implementation would have here.
        origin: The statement prints this limit, or it is a count of the proof, or it is the
            work in a smaller graph times the growth that the statement allows.
        at_least: The limit is from below.
    """

    what: str
    value: Number
    limit: Number
    rival: Number | None = None
    origin: Origin = "proof"
    at_least: bool = False

    def _allows(self, value: Number) -> bool:
        return value >= self.limit if self.at_least else value <= self.limit

    @property
    def holds(self) -> bool:
        """Return whether the value keeps to the limit."""
        return self._allows(self.value)

    @property
    def nearness(self) -> float:
        """Return how much of the room was used: 1 is at the limit, and more is past it."""
        low, high = (self.limit, self.value) if self.at_least else (self.value, self.limit)
        if low <= 0:
            return 0.0
        return float(low / high) if high > 0 else inf

    @property
    def could_fail(self) -> bool:
        """Return whether the rival breaks the limit, or the value breaks one twice as strict.

        Work that does not grow at all is near a limit on growth, so there only the rival counts.
        """
        near = self.origin != "growth" and self.nearness > 1 / 2
        return near or (self.rival is not None and not self._allows(self.rival))

    def __str__(self) -> str:
        return f"{self.what}: {spell(self.value)} against {spell(self.limit)}"


def percentage(nearness: float) -> str:
    """Write a nearness. Only the limit itself is 100%."""
    if nearness == inf:
        return "∞"
    if nearness < 0.01:
        return "<1%"
    return f"{nearness:.0%}" if round(nearness, 2) != 1 or nearness == 1 else "≈100%"
