"""Dense numbers for hashable vertices, in order of arrival."""

from typing import Any

import cython

from edgecolour.fast.vectors import Ints

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST, exact_integer, prefetch


class Labels:
    """Behaves as a dict from label to number, from 1. Small integers index a vector instead.

    Attributes:
        expected: How many labels a bulk insertion may bring. With the number seen so far, it
            limits the vector's length, so that one huge integer costs no memory.
    """

    def __init__(self) -> None:
        self.labels: list[Any] = [None]
        self.direct = Ints()
        self.hashed: dict[Any, int] = {}
        self.expected = 0

    def small_integer(self, label: Any) -> int:
        """Return the integer that a label equals, as True and 1.0 equal 1, or ``LARGEST``."""
        value = exact_integer(label)
        if value < LARGEST:
            return value
        value = hash(label)
        if 0 <= value < LARGEST and label == value:
            return value
        return LARGEST

    def find(self, label: Any) -> int:
        """Return a label's number, or 0."""
        value = self.small_integer(label)
        if value < self.direct.size and self.direct.data[value]:
            return self.direct.data[value]
        if not self.hashed:
            return 0
        number = self.hashed.get(label, 0)
        if number:
            self.place(value, number)
        return number

    def expect(self, value: int) -> None:
        """Start loading the number of a small integer."""
        if value < self.direct.size:
            prefetch(self.direct.data[value])

    def guess(self, value: int) -> int:
        """Return the number of a small integer if it is in the vector, or else 0."""
        return self.direct.data[value] if value < self.direct.size else 0

    def add(self, label: Any) -> int:
        """Number a label that is new."""
        number = len(self.labels)
        if not self.place(self.small_integer(label), number):
            self.hashed[label] = number
        self.labels.append(label)
        return number

    def place(self, value: int, number: int) -> bool:
        """Put an integer's number in the vector, if it is small enough."""
        if value >= min(LARGEST, 1024 + 8 * len(self.labels) + self.expected):
            return False
        self.direct.grow(value + 1)
        self.direct.data[value] = number
        return True
