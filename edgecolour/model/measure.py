"""The count, total and maximum of some values, which can be joined over many runs."""

from dataclasses import dataclass


@dataclass(slots=True)
class Measure:
    """What is kept of a series of values that are not negative."""

    count: int = 0
    total: float = 0
    largest: float = 0

    def note(self, value: float) -> None:
        """Add one value."""
        self.add(Measure(1, value, value))

    def add(self, other: "Measure") -> None:
        """Add the values of another measure."""
        self.count += other.count
        self.total += other.total
        self.largest = max(self.largest, other.largest)
