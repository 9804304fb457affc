"""Dense numbers for hashable vertices."""

from typing import Any

import cython

from edgecolour.fast.vectors import Ints, Longs

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST, exact_integer, prefetch

#: Set in the key of every label that is not a small integer.
HASHED = 2**62


class Labels:
    """Behaves as a dict from label to number, from 1. Numbers that were freed are used first.

    Small integers index a vector. Other labels are chained by number from a table of buckets.
    Unlike a dict, that can be sized beforehand, and is never rebuilt to clear out removed keys.

    Only :meth:`key` and :meth:`find` run a label's own code, and neither changes any number.

    Attributes:
        labels: The label of each number below ``end``.
        spare: The freed numbers.
        keys: The key of each number that is chained, or else 0. The key 0 is never chained.
        expected: How many labels a bulk insertion may bring. With the number seen so far, it
            limits the vector's length, so that one huge integer costs no memory.
        fixed: Whether the vector has been sized once and for all.
    """

    def __init__(self) -> None:
        self.labels: list[Any] = [None]
        self.end = 1
        self.spare = Ints()
        self.direct = Ints()
        self.buckets = Ints()
        self.buckets.grow(16)
        self.following = Ints()
        self.keys = Longs()
        self.chained = self.expected = 0
        self.fixed = False

    def make_room(self, count: int) -> None:
        """Size an empty table, so that nothing grows while it has up to this many labels."""
        self.labels = [None] * (count + 1)
        self.spare.reserve(count)
        self.direct.grow(count + 1)
        while self.buckets.size < count:
            self.buckets.grow(2 * self.buckets.size)
        self.following.grow(count + 1)
        self.keys.grow(count + 1)
        self.fixed = True

    def count(self) -> int:
        """Return the number of labels."""
        return self.end - 1 - self.spare.size

    def key(self, label: Any) -> int:
        """Return the small integer that a label equals, as 1.0 equals 1, or else a large hash."""
        value = exact_integer(label)
        if value < LARGEST:
            return value
        value = hash(label)
        if 0 <= value < LARGEST and label == value:
            return value
        return value & (HASHED - 1) | HASHED

    def bucket(self, key: int) -> int:
        mixed = (key & LARGEST) * 1540483477 + (key >> 31) * 1103515245
        return (mixed ^ mixed >> 23) & (self.buckets.size - 1)

    def find(self, label: Any, key: int) -> int:
        """Return the number of a label with this key, or 0. Expected O(1)."""
        if key < self.direct.size and self.direct.data[key]:
            return self.direct.data[key]
        number = self.buckets.data[self.bucket(key)] if self.chained else 0
        while number:
            if self.keys.data[number] == key:
                if key < self.direct.size:
                    self.direct.data[key] = number
                if key < LARGEST or self.labels[number] is label or self.labels[number] == label:
                    return number
            number = self.following.data[number]
        return 0

    def look_up(self, label: Any) -> int:
        """Return a label's number, or 0."""
        return self.find(label, self.key(label))

    def number(self, label: Any) -> int:
        """Return a label's number, giving it one if it is new."""
        key = self.key(label)
        return self.find(label, key) or self.add(label, key)

    def expect(self, value: int) -> None:
        """Start loading the number of a small integer."""
        if value < self.direct.size:
            prefetch(self.direct.data[value])

    def guess(self, value: int) -> int:
        """Return the number of a small integer if it is in the vector, or else 0."""
        return self.direct.data[value] if value < self.direct.size else 0

    def add(self, label: Any, key: int) -> int:
        """Number a label that is new."""
        if self.spare.size:
            self.spare.size -= 1
            number = self.spare.data[self.spare.size]
        else:
            number = self.skip()
        self.labels[number] = label
        if not self.fixed and key < min(LARGEST, 1024 + 8 * self.end + self.expected):
            self.direct.grow(key + 1)
        if key < self.direct.size:
            self.direct.data[key] = number
        else:
            if self.chained == self.buckets.size:
                self.rehash()
            self.keys.grow(number + 1)
            self.following.grow(number + 1)
            self.keys.data[number] = key
            self.chain(number)
            self.chained += 1
        return number

    def skip(self) -> int:
        """Take the next number that has never been used, and give it no label."""
        if self.end == len(self.labels):
            self.labels.append(None)
        self.end += 1
        return self.end - 1

    def chain(self, number: int) -> None:
        bucket = self.bucket(self.keys.data[number])
        self.following.data[number] = self.buckets.data[bucket]
        self.buckets.data[bucket] = number

    def rehash(self) -> None:
        buckets = Ints()
        buckets.grow(2 * self.buckets.size)
        self.buckets = buckets
        for number in range(self.following.size):
            if self.keys.data[number]:
                self.chain(number)

    def remove(self, number: int, key: int) -> None:
        """Forget the label that has this number and key."""
        if key < self.direct.size:
            self.direct.data[key] = 0
        bucket = self.bucket(key)
        before = 0
        current = self.buckets.data[bucket]
        while current and current != number:
            before = current
            current = self.following.data[current]
        if current:
            self.chained -= 1
            self.keys.data[number] = 0
            if before:
                self.following.data[before] = self.following.data[number]
            else:
                self.buckets.data[bucket] = self.following.data[number]
        self.spare.push(number)
        self.labels[number] = None
