"""The table for large palettes. Its memory is linear in the edges even on a star."""

import cython

from edgecolour.fast.table import Table
from edgecolour.fast.vectors import Ints

if not cython.compiled:
    from edgecolour.fast.machine import FULL_WORD, LARGEST, WORD, lowest_bit, prefetch


class WideTable(Table):
    """Each vertex has a block in proportion to its largest degree.

    Four cells of ``heads`` describe the block: its base in ``cells``, its width, the degree
    that it has room for, and the length of its spill. Around the base lie

    - below it, the number of leading words known to be full, then the bit set, downwards;
    - at it, the degree;
    - above it, the neighbour in each colour up to the width, then the spill: the
      (colour, neighbour) pairs of all larger colours, sorted.

    A colour within the width costs O(1). One in the spill costs O(log d) to read and O(d)
    to write, at a vertex of degree d.
    """

    def __init__(self, palette: int) -> None:
        Table.__init__(self, palette)
        self.heads = Ints()
        self.least_room = 2
        # Base 0 is the empty block of every vertex that has had no edge.
        self.cells.grow(1)

    def reserve(self, vertex: int) -> None:
        if vertex >= self.size:
            self.heads.grow(4 * vertex + 4)
            self.size = vertex + 1
        if self.degree(vertex) == self.heads.data[4 * vertex + 2]:
            self.move(vertex)

    def make_room(self, vertices: int) -> None:
        # A vertex's first block is then large enough to be its last.
        self.least_room = max(2, vertices)
        length = min(self.palette, 4 * vertices + WORD)
        self.heads.reserve(4 * vertices + 4)
        self.cells.reserve(1 + vertices * (length + length // WORD + 3))

    def expect(self, vertex: int) -> None:
        if vertex < self.size:
            prefetch(self.cells.data[self.heads.data[4 * vertex]])

    def move(self, vertex: int) -> None:
        """Give a vertex a block with twice the room."""
        head = 4 * vertex
        old_base = self.heads.data[head]
        old_width = self.heads.data[head + 1]
        old_spill = self.heads.data[head + 3]
        room = max(self.least_room, 2 * self.degree(vertex))
        width = WORD * ((room + 8) // 16)
        length = width + 2 * room
        if length >= self.palette:
            width = length = self.palette
            room = LARGEST
        base = self.cells.size + (width + WORD - 1) // WORD + 1
        self.cells.grow(base + 1 + length)
        self.heads.data[head] = base
        self.heads.data[head + 1] = width
        self.heads.data[head + 2] = room
        self.heads.data[head + 3] = 0
        for colour in range(1, old_width + 1):
            if self.cells.data[old_base + colour]:
                self.attach(vertex, colour, self.cells.data[old_base + colour])
        for index in range(old_spill):
            pair = old_base + old_width + 1 + 2 * index
            self.attach(vertex, self.cells.data[pair], self.cells.data[pair + 1])

    def spill_start(self, vertex: int) -> int:
        return self.heads.data[4 * vertex] + self.heads.data[4 * vertex + 1] + 1

    def spill_end(self, vertex: int) -> int:
        return self.spill_start(vertex) + 2 * self.heads.data[4 * vertex + 3]

    def seek(self, vertex: int, colour: int) -> int:
        """Return the place of the first spilled pair whose colour is at least this one."""
        pair = self.spill_start(vertex)
        count = self.heads.data[4 * vertex + 3]
        while count:
            half = count >> 1
            if self.cells.data[pair + 2 * half] < colour:
                pair += 2 * half + 2
                count -= half + 1
            else:
                count = half
        return pair

    def used_bits(self, vertex: int, word: int) -> int:
        """Return one word of the bit set of colours in use."""
        lowest = word * WORD + 1
        if lowest <= self.heads.data[4 * vertex + 1]:
            return self.cells.data[self.heads.data[4 * vertex] - 2 - word]
        used = 0
        pair = self.seek(vertex, lowest)
        end = self.spill_end(vertex)
        while pair < end and self.cells.data[pair] < lowest + WORD:
            used |= 1 << (self.cells.data[pair] - lowest)
            pair += 2
        return used

    def full_words(self, vertex: int) -> int:
        return self.cells.data[self.heads.data[4 * vertex] - 1]

    def degree(self, vertex: int) -> int:
        return self.cells.data[self.heads.data[4 * vertex]] if vertex < self.size else 0

    def colour_of(self, u: int, v: int) -> int:
        if u >= self.size or v >= self.size:
            return 0
        if self.heads.data[4 * u + 2] > self.heads.data[4 * v + 2]:
            u, v = v, u
        base = self.heads.data[4 * u]
        sought = v
        found = 0
        for colour in range(1, self.heads.data[4 * u + 1] + 1):
            found += colour if self.cells.data[base + colour] == sought else 0
        for pair in range(self.spill_start(u), self.spill_end(u), 2):
            if self.cells.data[pair + 1] == sought:
                return self.cells.data[pair]
        return found

    def neighbour(self, vertex: int, colour: int) -> int:
        if colour <= self.heads.data[4 * vertex + 1]:
            return self.cells.data[self.heads.data[4 * vertex] + colour]
        pair = self.seek(vertex, colour)
        if pair < self.spill_end(vertex) and self.cells.data[pair] == colour:
            return self.cells.data[pair + 1]
        return 0

    def next_free(self, vertex: int, after: int) -> int:
        word = after // WORD
        used = self.used_bits(vertex, word) | ((1 << after % WORD) - 1)
        while used == FULL_WORD:
            word = max(word + 1, self.full_words(vertex))
            used = self.used_bits(vertex, word)
        colour = word * WORD + 1 + lowest_bit(used ^ FULL_WORD)
        return colour if colour <= self.palette else 0

    def common_free(self, u: int, v: int) -> int:
        word = max(self.full_words(u), self.full_words(v))
        used = self.used_bits(u, word) | self.used_bits(v, word)
        while used == FULL_WORD:
            word += 1
            used = self.used_bits(u, word) | self.used_bits(v, word)
        colour = word * WORD + 1 + lowest_bit(used ^ FULL_WORD)
        return colour if colour <= self.palette else 0

    def attach(self, vertex: int, colour: int, neighbour: int) -> None:
        base = self.heads.data[4 * vertex]
        self.cells.data[base] += 1
        if colour <= self.heads.data[4 * vertex + 1]:
            self.cells.data[base + colour] = neighbour
            word = (colour - 1) // WORD
            self.cells.data[base - 2 - word] |= 1 << (colour - 1) % WORD
            if self.cells.data[base - 2 - word] == FULL_WORD and self.full_words(vertex) == word:
                while self.used_bits(vertex, word) == FULL_WORD:
                    word += 1
                self.cells.data[base - 1] = word
        else:
            self.spill(vertex, colour, neighbour)

    def spill(self, vertex: int, colour: int, neighbour: int) -> None:
        start = self.spill_start(vertex)
        pair = self.spill_end(vertex)
        while pair > start and self.cells.data[pair - 2] > colour:
            self.cells.data[pair] = self.cells.data[pair - 2]
            self.cells.data[pair + 1] = self.cells.data[pair - 1]
            pair -= 2
        self.cells.data[pair] = colour
        self.cells.data[pair + 1] = neighbour
        self.heads.data[4 * vertex + 3] += 1

    def detach(self, vertex: int, colour: int) -> None:
        base = self.heads.data[4 * vertex]
        word = (colour - 1) // WORD
        self.cells.data[base] -= 1
        self.cells.data[base - 1] = min(word, self.full_words(vertex))
        if colour <= self.heads.data[4 * vertex + 1]:
            self.cells.data[base + colour] = 0
            self.cells.data[base - 2 - word] ^= 1 << (colour - 1) % WORD
        else:
            for cell in range(self.seek(vertex, colour), self.spill_end(vertex) - 2):
                self.cells.data[cell] = self.cells.data[cell + 2]
            self.heads.data[4 * vertex + 3] -= 1

    def paint(self, u: int, v: int, colour: int) -> None:
        self.attach(u, colour, v)
        self.attach(v, colour, u)

    def erase(self, u: int, v: int, colour: int) -> None:
        self.detach(u, colour)
        self.detach(v, colour)

    def list_edges(self, vertex: int, above: int, edges: Ints) -> None:
        base = self.heads.data[4 * vertex]
        for word in range((self.heads.data[4 * vertex + 1] + WORD - 1) // WORD):
            used = self.cells.data[base - 2 - word]
            while used:
                colour = word * WORD + 1 + lowest_bit(used)
                used &= used - 1
                if self.cells.data[base + colour] > above:
                    edges.push_edge(vertex, self.cells.data[base + colour], colour)
        for pair in range(self.spill_start(vertex), self.spill_end(vertex), 2):
            if self.cells.data[pair + 1] > above:
                edges.push_edge(vertex, self.cells.data[pair + 1], self.cells.data[pair])
