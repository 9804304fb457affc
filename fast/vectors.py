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


class IntMap:
    """A hash table from positive keys to positive values, with linear probing.

    It cannot be iterated, so no result can depend on its order. Expected O(1) per call.
    """

    def __init__(self) -> None:
        self.count = 0
        self.mask = 7
        self.slots = Longs(16)

    def home(self, key: int) -> int:
        mixed = (key & LARGEST) * 1540483477 + (key >> 31) * 1103515245
        return (mixed ^ mixed >> 23) & self.mask

    def locate(self, key: int) -> int:
        slot = self.home(key)
        while self.slots.data[2 * slot] != key and self.slots.data[2 * slot] != 0:
            slot = (slot + 1) & self.mask
        return slot

    def get(self, key: int) -> int:
        """Return the key's value, or 0."""
        return self.slots.data[2 * self.locate(key) + 1]

    def put(self, key: int, value: int) -> None:
        """Set the key's value."""
        if 2 * self.count > self.mask:
            self.enlarge()
        slot = self.locate(key)
        if self.slots.data[2 * slot] == 0:
            self.count += 1
        self.slots.data[2 * slot] = key
        self.slots.data[2 * slot + 1] = value

    def remove(self, key: int) -> None:
        """Remove a key that is present, and close the gap in its run."""
        gap = self.locate(key)
        slot = (gap + 1) & self.mask
        while self.slots.data[2 * slot] != 0:
            displacement = (slot - self.home(self.slots.data[2 * slot])) & self.mask
            if displacement >= (slot - gap) & self.mask:
                self.slots.data[2 * gap] = self.slots.data[2 * slot]
                self.slots.data[2 * gap + 1] = self.slots.data[2 * slot + 1]
                gap = slot
            slot = (slot + 1) & self.mask
        self.slots.data[2 * gap] = 0
        self.slots.data[2 * gap + 1] = 0
        self.count -= 1

    def enlarge(self) -> None:
        old = self.slots
        self.slots = Longs(2 * old.capacity)
        self.mask = old.capacity - 1
        for index in range(0, old.capacity, 2):
            if old.data[index] != 0:
                slot = self.locate(old.data[index])
                self.slots.data[2 * slot] = old.data[index]
                self.slots.data[2 * slot + 1] = old.data[index + 1]
