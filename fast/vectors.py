"""Flat containers of integers. Compiled, ``data[i]`` is one machine load."""

from array import array
from typing import Any

import cython

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST

_INT_ZERO = array("i", [0])
_LONG_ZERO = array("q", [0])
_PAGE = 1024
_ZERO_PAGE = _INT_ZERO * _PAGE


class Ints:
    """A growing vector of 32-bit integers. Cells that were never written hold 0."""

    def __init__(self) -> None:
        self.size = 0
        self.adopt(_INT_ZERO * 16)

    def adopt(self, store: "array[int]") -> None:
        self.data = store
        self.store = store
        self.capacity = len(store)

    def grow(self, size: int) -> None:
        """Make the vector at least this long. Amortised O(1) per cell."""
        if size > self.capacity:
            if size > LARGEST:
                raise MemoryError("the graph is too large for 32-bit indices")
            self.enlarge(size)
        if size > self.size:
            self.size = size

    def reserve(self, capacity: int) -> None:
        """Allocate now, so that growing to this length will cost O(1) at worst."""
        size = self.size
        self.grow(capacity)
        self.size = size

    def enlarge(self, size: int) -> None:
        # In place and in small steps, because each fresh page of memory costs a fault.
        extra = max(size - self.capacity, min(self.capacity, _PAGE), self.capacity // 4)
        # An array cannot be resized while a view of it is open.
        self.data = _INT_ZERO
        try:
            for _ in range(extra // _PAGE):
                self.store.extend(_ZERO_PAGE)
            self.store.extend(_INT_ZERO * (extra % _PAGE))
        finally:
            self.adopt(self.store)

    def push(self, value: int) -> None:
        """Append one cell."""
        end = self.size
        self.grow(end + 1)
        self.data[end] = value

    def push_edge(self, u: int, v: int, colour: int) -> None:
        """Append three cells."""
        end = self.size
        self.grow(end + 3)
        self.data[end] = u
        self.data[end + 1] = v
        self.data[end + 2] = colour

    def copy(self) -> "Ints":
        """Return an independent vector with the same cells."""
        twin = Ints()
        twin.adopt(self.store[:])
        twin.size = self.size
        return twin

    def reverse(self) -> None:
        """Reverse the cells."""
        for index in range(self.size // 2):
            value = self.data[index]
            self.data[index] = self.data[self.size - 1 - index]
            self.data[self.size - 1 - index] = value

    def head(self, count: int) -> list[int]:
        """Return the first cells as a list."""
        return [self.data[index] for index in range(count)]

    def __reduce__(self) -> tuple[Any, ...]:
        return Ints, (), (self.store, self.size)

    def __setstate__(self, state: tuple["array[int]", int]) -> None:
        self.adopt(state[0])
        self.size = state[1]


class Longs:
    """A growing vector of 64-bit integers, all 0 at first."""

    def __init__(self, capacity: int = 16) -> None:
        self.adopt(_LONG_ZERO * capacity)

    def adopt(self, store: "array[int]") -> None:
        self.data = store
        self.store = store
        self.capacity = len(store)

    def grow(self, size: int) -> None:
        """Make the vector at least this long. Amortised O(1) per cell."""
        if size > self.capacity:
            store = _LONG_ZERO * max(size, 2 * self.capacity)
            store[: self.capacity] = self.store
            self.adopt(store)

    def __reduce__(self) -> tuple[Any, ...]:
        return Longs, (), self.store

    def __setstate__(self, store: "array[int]") -> None:
        self.adopt(store)
