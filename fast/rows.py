"""A pool of rows. Each is one vertex's neighbour in each colour, in some copies of a graph."""

import cython

from edgecolour.fast.vectors import Ints
from edgecolour.fast.wide_table import WideTable

if not cython.compiled:
    from edgecolour.fast.machine import LARGEST, WORD, lowest_bit, prefetch

#: The base of the block that all empty rows share.
NO_BLOCK = 1


class Rows(WideTable):
    """A wide table that is indexed by row, and whose rows can be cloned and freed.

    The third cell of a head is the number of pairs that the spill has room for. Row 0 is always
    empty. Freed rows and blocks are used again, so memory follows the most that was live at once.

    Attributes:
        spare_blocks: For each shape, the first free block. Its base cell leads to the next.
    """

    def __init__(self) -> None:
        WideTable.__init__(self, LARGEST)
        self.cells.grow(NO_BLOCK + 1)
        self.spare_rows = Ints()
        self.spare_blocks = Ints()
        self.spare_blocks.grow(32 * 32)
        self.moving = Ints()
        self.create()

    def copy(self) -> "Rows":
        """Return an independent pool with the same rows."""
        twin = Rows()
        twin.size = self.size
        twin.cells = self.cells.copy()
        twin.heads = self.heads.copy()
        twin.spare_rows = self.spare_rows.copy()
        twin.spare_blocks = self.spare_blocks.copy()
        return twin

    def create(self) -> int:
        """Return an empty row."""
        if self.spare_rows.size:
            self.spare_rows.size -= 1
            return self.spare_rows.data[self.spare_rows.size]
        row = self.size
        self.heads.grow(4 * row + 4)
        self.heads.data[4 * row] = NO_BLOCK
        self.size += 1
        return row

    def release(self, row: int) -> None:
        """Free a row."""
        self.clear(row)
        self.spare_rows.push(row)

    def shape(self, width: int, room: int) -> int:
        """Number a block's shape. Its words and its room are powers of two, or no words."""
        return 32 * (lowest_bit(width // WORD) + 1 if width else 0) + lowest_bit(room)

    def clear(self, row: int) -> None:
        """Empty a row, and free its block."""
        head = 4 * row
        base = self.heads.data[head]
        if base != NO_BLOCK:
            shape = self.shape(self.heads.data[head + 1], self.heads.data[head + 2])
            self.cells.data[base] = self.spare_blocks.data[shape]
            self.spare_blocks.data[shape] = base
            self.heads.data[head] = NO_BLOCK
            self.heads.data[head + 1] = self.heads.data[head + 2] = self.heads.data[head + 3] = 0

    def house(self, row: int, width: int, room: int) -> int:
        """Give an empty row a block, whose cells may hold anything. Return its base."""
        shape = self.shape(width, room)
        base = self.spare_blocks.data[shape]
        if base:
            self.spare_blocks.data[shape] = self.cells.data[base]
        else:
            base = self.cells.size + width // WORD + 1
            self.cells.grow(base + 1 + width + 2 * room)
        self.heads.data[4 * row] = base
        self.heads.data[4 * row + 1] = width
        self.heads.data[4 * row + 2] = room
        return base

    def clone(self, row: int) -> int:
        """Return a new row that equals this one. O(its extent)."""
        twin = self.create()
        source = self.heads.data[4 * row]
        if source != NO_BLOCK:
            width = self.heads.data[4 * row + 1]
            shift = self.house(twin, width, self.heads.data[4 * row + 2]) - source
            for cell in range(source - 1 - width // WORD, source + 1 + self.extent(row)):
                self.cells.data[cell + shift] = self.cells.data[cell]
            self.heads.data[4 * twin + 3] = self.heads.data[4 * row + 3]
        return twin

    def enlarge(self, row: int) -> None:
        """Move a row to a block that is as wide as its degree, with room to spill."""
        self.moving.size = 0
        degree = self.count(row)
        if degree:
            self.list_edges(row, 0, self.moving)
        width = WORD if degree >= 8 else 0
        while 0 < width <= degree:
            width *= 2
        room = 1 if width else 2
        for index in range(degree):
            if self.moving.data[3 * (degree - index) - 1] > width and room <= index + 1:
                room *= 2
        self.clear(row)
        base = self.house(row, width, room)
        for cell in range(base - 1 - width // WORD, base + 1 + width):
            self.cells.data[cell] = 0
        for index in range(0, self.moving.size, 3):
            self.attach(row, self.moving.data[index + 2], self.moving.data[index + 1])

    def add(self, row: int, colour: int, neighbour: int) -> None:
        """Put a neighbour in a free colour."""
        head = 4 * row
        full = self.heads.data[head + 3] == self.heads.data[head + 2]
        if full and colour > self.heads.data[head + 1]:
            self.enlarge(row)
        self.attach(row, colour, neighbour)

    def remove(self, row: int, colour: int) -> None:
        """Take the neighbour out of a colour."""
        if self.count(row) == 1:
            self.clear(row)
        else:
            self.detach(row, colour)

    def count(self, row: int) -> int:
        """Return the number of neighbours in a row."""
        return self.cells.data[self.heads.data[4 * row]]

    def extent(self, row: int) -> int:
        """Return the number of cells that a scan of the row reads."""
        return self.heads.data[4 * row + 1] + 2 * self.heads.data[4 * row + 3]

    def expect_head(self, row: int) -> None:
        """Start loading what is needed to find a row's block."""
        prefetch(self.heads.data[4 * row])

    def expect_block(self, row: int) -> None:
        """Start loading the first three cache lines of a row."""
        base = self.heads.data[4 * row]
        prefetch(self.cells.data[base - 1])
        prefetch(self.cells.data[base + min(15, self.extent(row))])
        prefetch(self.cells.data[base + min(31, self.extent(row))])

    def find(self, row: int, neighbour: int) -> int:
        """Return the colour of a neighbour, or 0. O(the row's extent)."""
        base = self.heads.data[4 * row]
        width = self.heads.data[4 * row + 1]
        sought = neighbour
        found = 0
        for colour in range(1, width + 1):
            found += colour if self.cells.data[base + colour] == sought else 0
        for pair in range(base + width + 1, base + 1 + self.extent(row), 2):
            if self.cells.data[pair + 1] == sought:
                return self.cells.data[pair]
        return found
