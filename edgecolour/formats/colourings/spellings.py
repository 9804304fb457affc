"""Which vertex a cell of a colouring names, after another program or a spreadsheet wrote it."""

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property
from unicodedata import normalize

from edgecolour.formats.colourings.spreadsheets import needs_apostrophe, unsafe
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.network import Network
from edgecolour.formats.text.decoding import check_name
from edgecolour.formats.text.times import ROUNDED, Time, is_number, number


class Spellings:
    """Looks up cells. A name that the graph lacks is a stranger, and gets the next number.

    Args:
        cells: Every cell that will be looked up.
    """

    def __init__(self, network: Network, cells: Collection[str]) -> None:
        self.strangers: dict[str, int] = {}
        self.notes: list[str] = []
        self.numbers = dict(zip(network.names, range(len(network.names)), strict=True))
        self._sides, self._cells = network.sides, cells
        risky = set(filter(needs_apostrophe, unsafe(cells)))
        self.protected = {cell for cell in risky if cell[0] == "'" and self._has(cell[1:])}
        # Where =a and '=a are both vertices, a bare =a shows that the writer added no apostrophes.
        if any(self._has(f"'{cell}") for cell in risky - self.protected):
            self.protected = set()

    def _has(self, name: str) -> bool:
        return any(mark + name in self.numbers for mark in ("", *self._sides))

    def vertex(self, cell: str, side: int, line: int) -> int:
        """Return the vertex in a row's first cell, which is side 0, or in its second."""
        name = cell[1:] if cell in self.protected else cell
        marks = (self._sides[side], "")
        # Some systems save an accent as a separate character, and others do not.
        for form in (name, normalize("NFC", name), normalize("NFD", name)):
            for mark in marks:
                if mark + form in self.numbers:
                    return self.numbers[mark + form]
        if not name:
            raise FormatError("an edge needs two vertices, and one cell is empty", line)
        check_name(name, line)
        if (rewritten := self._rewritten(name, marks, line)) is not None:
            return self.numbers[rewritten]
        return self.strangers.setdefault(name, len(self.numbers) + len(self.strangers))

    def _rewritten(self, name: str, marks: tuple[str, str], line: int) -> str | None:
        """Return the vertex that a spreadsheet would save under this name, if there is one."""
        value = number(name) if is_number(name) and not ROUNDED.fullmatch(name) else None
        equal = next(filter(None, (self._by_value.get((mark, value)) for mark in marks)), [])
        if len(equal) == 1:
            self.notes = self.notes or [
                f"line {line}: {quote(name)} is taken for the vertex {quote(equal[0])}, "
                "and likewise other numbers"
            ]
            return equal[0]
        if not equal and needs_apostrophe(name) and value is None:
            equal = self._unmentioned
        if equal:
            raise FormatError(
                f"{quote(name)} is no vertex, but a spreadsheet may have made it from "
                f"{' or '.join(map(quote, equal[:2]))}; save the names as text",
                line,
            )
        return None

    @cached_property
    def _by_value(self) -> dict[tuple[str, Time | None], list[str]]:
        found = defaultdict(list)
        for name in self.numbers:
            mark = next((mark for mark in self._sides if name.startswith(mark)), "")
            if is_number(bare := name.removeprefix(mark)):
                found[mark, number(bare)].append(name)
        return dict(found.items())

    @cached_property
    def _unmentioned(self) -> list[str]:
        """The vertices that a spreadsheet would rewrite and that no cell names."""
        cells = {cell.lstrip("'") for cell in self._cells}
        risky = filter(needs_apostrophe, unsafe(self.numbers))
        return [name for name in risky if name.lstrip("'") not in cells]
