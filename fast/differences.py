"""The estimated surplus differences MSD of §4.2, in one heap for each vertex and colour."""

from edgecolour.fast.counts import Counts
from edgecolour.fast.vectors import Ints, Longs


class Differences:
    """Finds the greatest difference at a vertex in O(1), and changes one in O(log Δ).

    The paper has search trees, but asks them only for their maximum, so binary heaps give the
    same bounds. A difference that is not positive never leads to a recolouring, and is in no heap.
    Edges, halves and slots are those of ``split.Split``. A colour is given by its offset from 1.

    Attributes:
        values: By edge and colour, the difference.
        far_ranks: By half, the rank of the other end. The smallest wins a tie.
        places: By half and colour, its place in its heap from 1, or 0.
        bases: By slot, where the heap is in ``cells``. That cell holds its size, the one before it
            its room, and those after it the halves.
    """

    def __init__(self, t: int, ends: Ints, work: Counts) -> None:
        self.t = t
        self.ends = ends
        self.work = work
        self.values = Longs()
        self.far_ranks = Ints()
        self.places = Ints()
        self.bases = Ints()
        # Base 0 is the empty heap of every slot that has had no entry.
        self.cells = Ints()
        self.cells.grow(1)

    def add(self, edge: int, first_rank: int, second_rank: int) -> None:
        """Make room for a new edge, given the ranks of its ends. Its differences are 0."""
        self.values.grow((edge + 1) * self.t)
        self.places.grow((2 * edge + 2) * self.t)
        self.bases.grow((max(self.ends.data[2 * edge], self.ends.data[2 * edge + 1]) + 1) * self.t)
        self.far_ranks.grow(2 * edge + 2)
        self.far_ranks.data[2 * edge] = second_rank
        self.far_ranks.data[2 * edge + 1] = first_rank

    def value(self, half: int, offset: int) -> int:
        """Return what the edge of a half would gain by moving to a colour, or 0 for no half."""
        return self.values.data[(half >> 1) * self.t + offset] if half else 0

    def greatest(self, slot: int) -> int:
        """Return the half with the greatest positive difference, or 0."""
        self.work.scans += 1
        base = self.bases.data[slot]
        return self.cells.data[base + 1] if self.cells.data[base] else 0

    def put(self, edge: int, offset: int, difference: int) -> None:
        """Set one difference of an edge, at both of its ends."""
        change = max(0, difference) - self.values.data[edge * self.t + offset]
        if change:
            self.values.data[edge * self.t + offset] += change
            for half in range(2 * edge, 2 * edge + 2):
                if change > 0:
                    self.promote(half, offset)
                else:
                    self.demote(half, offset)

    def promote(self, half: int, offset: int) -> None:
        """Add or move a half whose difference has risen."""
        slot = self.ends.data[half] * self.t + offset
        base = self.bases.data[slot]
        place = self.places.data[half * self.t + offset]
        if not place:
            if not base or self.cells.data[base] == self.cells.data[base - 1]:
                base = self.enlarge(slot)
            self.cells.data[base] += 1
            place = self.cells.data[base]
        self.seat(base, self.sift_up(base, place, half, offset), half, offset)

    def demote(self, half: int, offset: int) -> None:
        """Move or remove a half whose difference has fallen."""
        base = self.bases.data[self.ends.data[half] * self.t + offset]
        place = self.places.data[half * self.t + offset]
        if self.value(half, offset):
            self.seat(base, self.sift_down(base, place, half, offset), half, offset)
        else:
            last = self.cells.data[base + self.cells.data[base]]
            self.cells.data[base] -= 1
            self.places.data[half * self.t + offset] = 0
            # The last entry fills the gap, and may belong above it or below.
            if last != half:
                place = self.sift_up(base, place, last, offset)
                self.seat(base, self.sift_down(base, place, last, offset), last, offset)

    def sift_up(self, base: int, place: int, half: int, offset: int) -> int:
        """Move an empty place up its heap until the half fits there, and return it."""
        while place > 1 and self.beats(half, self.cells.data[base + place // 2], offset):
            self.seat(base, place, self.cells.data[base + place // 2], offset)
            place //= 2
        return place

    def sift_down(self, base: int, place: int, half: int, offset: int) -> int:
        """Move an empty place down its heap until the half fits there, and return it."""
        while 2 * place <= self.cells.data[base]:
            child = 2 * place
            if child < self.cells.data[base] and self.beats(
                self.cells.data[base + child + 1], self.cells.data[base + child], offset
            ):
                child += 1
            if self.beats(half, self.cells.data[base + child], offset):
                break
            self.seat(base, place, self.cells.data[base + child], offset)
            place = child
        return place

    def seat(self, base: int, place: int, half: int, offset: int) -> None:
        self.cells.data[base + place] = half
        self.places.data[half * self.t + offset] = place

    def beats(self, half: int, other: int, offset: int) -> bool:
        self.work.heap_entries += 1
        lead = self.value(half, offset) - self.value(other, offset)
        return lead > 0 if lead else self.far_ranks.data[half] < self.far_ranks.data[other]

    def enlarge(self, slot: int) -> int:
        """Move a full heap to a block with twice the room, and return its base."""
        old = self.bases.data[slot]
        size = self.cells.data[old]
        room = max(2, 2 * size)
        base = self.cells.size + 1
        self.cells.grow(base + 1 + room)
        self.cells.data[base - 1] = room
        for place in range(size + 1):
            self.cells.data[base + place] = self.cells.data[old + place]
        self.bases.data[slot] = base
        return base

    def entries(self, slot: int) -> list[int]:
        """Return the halves in one heap."""
        base = self.bases.data[slot]
        return [self.cells.data[base + 1 + index] for index in range(self.cells.data[base])]
