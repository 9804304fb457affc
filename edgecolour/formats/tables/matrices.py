"""Adjacency, biadjacency and incidence matrices, as numpy, pandas, R and spreadsheets save them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, islice
from math import isclose
from unicodedata import normalize

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.builders import ROW_COLUMN, GraphBuilder
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.tables.rows import Row
from edgecolour.formats.text.times import is_number

_WORDS = {"": 0.0, "-": 0.0, ".": 0.0, "false": 0.0, "true": 1.0, "x": 1.0, "✓": 1.0}
_TOTALS = ("total", "totals", "grand total", "sum", "all")
_SAMPLE = 200
_MOST_TITLE_ROWS = 20


@lru_cache(1024)
def entry(cell: str) -> float | None:
    """Return the value in a cell of a matrix, or ``None`` if it holds none."""
    return float(cell.replace(",", ".")) if is_number(cell) else _WORDS.get(cell.lower())


@dataclass(slots=True)
class Matrix:
    """A rectangle of numbers.

    Attributes:
        header: The row that names the columns.
        columns, rows: Their labels. Empty if the file has none.
        cornered: The header leaves a gap above the rows' labels.
        entries: For each row, its line and the value in each column that is not zero.
        strays: The cells that hold no number, with their lines. They count as zeros so far.
    """

    width: int
    header: Row | None
    columns: list[str]
    cornered: bool
    notes: list[str]
    rows: list[str] = field(default_factory=list)
    entries: list[tuple[int, dict[int, float]]] = field(default_factory=list)
    strays: list[tuple[str, int]] = field(default_factory=list)

    def check_entries(self) -> None:
        """Refuse a cell that holds no number."""
        for cell, line in self.strays[:1]:
            raise FormatError(
                f"{quote(cell)} is in the matrix, and is no number; write 0 for no edge, "
                "and any other number for an edge",
                line,
            )

    @property
    def square(self) -> bool:
        """Whether there are as many rows as columns."""
        return len(self.entries) == self.width

    @property
    def binary(self) -> bool:
        """Whether every entry is 0 or 1."""
        return all(value == 1 for _, row in self.entries for value in row.values())

    @property
    def positive(self) -> bool:
        """Whether every entry is above 0."""
        return sum(value > 0 for _, _, value, _ in self.cells()) == len(self.entries) * self.width

    @property
    def same_labels(self) -> bool:
        """Whether the rows and the columns have the same labels, in any order."""
        return bool(self.rows) and sorted(self.rows) == sorted(self.columns)

    @property
    def hollow(self) -> bool:
        """Whether it is square, with zeros on the diagonal."""
        return self.square and not any(i in row for i, (_, row) in enumerate(self.entries))

    @property
    def symmetric(self) -> bool:
        """Whether it is square and equals its transpose."""
        return self.square and all(self.entries[j][1].get(i) == x for i, j, x, _ in self.cells())

    @property
    def triangular(self) -> bool:
        """Whether all the entries are on one side of the diagonal."""
        return len({i < j for i, j, _, _ in self.cells()}) == 1

    @property
    def mirrored(self) -> bool:
        """Whether its entries are those of an undirected graph, and too many for chance."""
        return self.width > 3 and self.hollow and self.symmetric and any(self.cells())

    def cells(self) -> Iterator[tuple[int, int, float, int]]:
        """Yield the row, column, value and line of each entry that is not zero."""
        for i, (line, row) in enumerate(self.entries):
            yield from ((i, j, value, line) for j, value in row.items())

    def members(self) -> list[list[int]]:
        """Return, for each column, the rows in which it is not zero."""
        found: list[list[int]] = [[] for _ in range(self.width)]
        for i, j, _, _ in self.cells():
            found[j].append(i)
        return found


def parse_matrix(rows: Iterator[Row], header: bool, most_rows: int | None = None) -> Matrix:
    """Return the matrix that some rows hold, with any titles, sizes and labels taken off.

    Args:
        header: The user says that the first row names the columns.
        most_rows: Stop this many rows past where a square would end.
    """
    rows = (_spread(row) for row in rows if not row.mark)
    top = list(islice(rows, _SAMPLE))
    if not top:
        raise FormatError("the file holds no rows")
    notes: list[str] = []
    length = max(len(row.cells) for row in top[-3:])
    while len(top) > 1 and len(notes) < _MOST_TITLE_ROWS and _is_title(top[0], top[1], length):
        notes.append(f"line {top[0].line} is skipped as a title: {top.pop(0)}")
    sizes = top.pop(0) if len(top) > 1 and len(top[0].cells) <= 2 < length - 1 else None
    if len(top) > 1 and length == 3 and not sizes and top[0].cells in (["3"], ["3", "3"]):
        sizes = top.pop(0)
    if all(row.width < length for row in top) and all(all(row.cells[1:-1]) for row in top):
        length -= 1  # Every row ends in a separator.
    head = top.pop(0) if len(top) > 1 and (header or _is_header(top, length)) else None
    labels = head.cells[: head.width] if head else []
    # R leaves the corner out. Two numbers above rows of three are sizes, and no labels.
    short = len(labels) == length - 1 < top[0].width and (length > 3 or None in map(entry, labels))
    cornered = bool(head) and (not labels[0] or short)
    labelled = cornered or _has_labels(top, labels, length)
    if head and labelled and (not labels[0] or len(labels) >= length):
        labels = labels[1:]
    matrix = Matrix(len(labels) or length - labelled, head, labels, cornered, notes)
    body = chain(top, rows)
    for row in body if most_rows is None else islice(body, matrix.width + most_rows):
        _take(matrix, row, labelled, ragged=bool(head and not head.cells[0]))
    if not matrix.width:
        raise FormatError("the matrix has no columns", top[0].line)
    for names, kind in ((matrix.rows, "row"), (labels, "column")):
        if "" in names or len(set(names)) < len(names):
            raise FormatError(f"each {kind} of a matrix needs a label of its own", top[0].line)
    by_spelling = {_loosely(name): name for name in matrix.rows}
    if len(by_spelling) == len(labels) and by_spelling.keys() == set(map(_loosely, labels)):
        matrix.columns = [by_spelling[_loosely(name)] for name in labels]
    if sizes and sizes.cells not in _spellings(matrix):
        raise FormatError(
            f"{sizes} does not fit a matrix of {len(matrix.entries):,} × {matrix.width:,}",
            sizes.line,
        )
    return matrix


def _loosely(label: str) -> str:
    """R puts an X or a V before a column's number, and a dot for each sign."""
    return re.sub(r"^[xv](?=\d)|[\W_]", "", normalize("NFC", label).casefold()) or label


def _spread(row: Row) -> Row:
    """Split a row such as 0110, which has no separators."""
    packed = len(row.cells) == 1 and len(row.cells[0]) > 2 and not row.cells[0].strip("01")
    return Row(row.line, list(row.cells[0])) if packed else row


def _spellings(matrix: Matrix) -> list[list[str]]:
    height, width = str(len(matrix.entries)), str(matrix.width)
    ones = sum(len(row) for _, row in matrix.entries)
    square = [[height], [height, str(ones)], [height, str(ones // 2)]]
    return [[height, width], *(square if matrix.square else [])]


def _is_title(row: Row, below: Row, length: int) -> bool:
    filled = [cell for cell in row.cells if cell]
    if entry(filled[0]) is not None:
        return False
    if len(filled) == 1:
        return length > 2 and sum(map(bool, below.cells)) > 1
    # A row with gaps, above a row of words, groups the columns.
    groups = "" in row.cells[1:] and all(
        entry(cell) is None for cell in [*filled, *below.cells[1:]]
    )
    return groups or len(row.cells) not in (length, length - 1)


def _counts(cells: list[str]) -> bool:
    """Return whether cells count up from 0 or 1, as default labels do."""
    return any(cells == list(map(str, range(first, first + len(cells)))) for first in (0, 1))


def _is_header(top: list[Row], length: int) -> bool:
    cells = top[0].cells[: top[0].width]
    if len(set(cells)) < len(cells):
        return False
    if any(entry(cell) is None for cell in cells[1:]) or len(top[0].cells) == length - 1:
        return True
    if len(cells) < 3:
        return False
    firsts = [row.cells[0] for row in top[1:]]
    corner = entry(cells[0]) is None and (
        firsts == cells[1:_SAMPLE]
        or all(map(is_number, firsts))
        or (
            len(cells) > 3
            and all(entry(cell) in (0, 1) for row in top[1:] for cell in row.cells[1:])
        )
    )
    return _counts(cells) or corner or (not cells[0] and all(firsts))


def _has_labels(body: list[Row], header: list[str], length: int) -> bool:
    firsts = [row.cells[0] for row in body]
    if (
        2 * sum(entry(cell) is None for cell in firsts) >= len(firsts)
        or firsts == header[1 : len(firsts) + 1]
    ):
        return True
    if len(header) == length and entry(header[0]) is None and all(map(is_number, header[1:])):
        return True
    if len(firsts) < 3 or len(set(firsts)) < len(firsts):
        return False
    binary = all(entry(cell) in (0, 1) for row in body for cell in row.cells[1:])
    return binary or (_counts(firsts) and len(firsts) == length - 1)


def _take(matrix: Matrix, row: Row, labelled: bool, ragged: bool) -> None:
    cells = row.cells[labelled:]
    if row.width - labelled > matrix.width or (len(cells) < matrix.width and not ragged):
        raise FormatError(
            f"a row of the matrix needs {matrix.width:,} entries, and this has {len(cells):,}",
            row.line,
        )
    values = {}
    for column, cell in enumerate(cells):
        if cell != "0" and (value := entry(cell)) != 0:
            if value is None:
                matrix.strays.append((cell, row.line))
            else:
                values[column] = value
    # A few strays are damage to a matrix, and many show that this is none.
    if len(matrix.strays) > 1 + len(matrix.entries) // 4 + matrix.width // 10:
        matrix.check_entries()
    matrix.entries.append((row.line, values))
    matrix.rows += row.cells[:labelled]


def matrix_graph(matrix: Matrix, request: Request) -> Parsed:
    """Return the graph of a matrix. It is bipartite unless rows and columns can be the same."""
    matrix.check_entries()
    labelled = bool(matrix.rows and matrix.columns)
    if labelled and matrix.mirrored and not matrix.same_labels and not request.two_sides:
        if request.format != "matrix":
            raise FormatError(
                "the rows and the columns have different labels, yet the entries are symmetric; "
                "pass --format matrix if they are the same vertices in the same order, "
                "or --two-sides if they are different things"
            )
        matrix.columns = matrix.rows
    if request.two_sides or not (matrix.same_labels if labelled else matrix.square):
        return _biadjacency(matrix, request)
    _check_totals(matrix)
    if request.format != "matrix":
        _check_filler(matrix)
    rows = matrix.rows or matrix.columns or list(map(str, range(matrix.width)))
    columns = matrix.columns or rows
    graph = GraphBuilder()
    for name, (line, _) in zip(rows, matrix.entries, strict=True):
        graph.vertex(name, line)
    row_of = {name: row for name, (_, row) in zip(rows, matrix.entries, strict=True)}
    place = {name: index for index, name in enumerate(columns)}
    order = {name: index for index, name in enumerate(rows)}
    for i, j, value, line in matrix.cells():
        u, v = rows[i], columns[j]
        mirror = row_of[v].get(place[u])
        if request.multigraph and mirror not in (None, value):
            raise FormatError(f"the two entries for {quote(u)} and {quote(v)} differ", line)
        if mirror is None or i <= order[v]:
            add_entry(graph, u, v, value, line, request)
    named = "named by their labels" if matrix.rows or matrix.columns else "numbered from 0"
    note = f"an adjacency matrix, with vertices {named}"
    return Parsed([graph], notes=[*matrix.notes, note], dialect="matrix")


def _check_totals(matrix: Matrix) -> None:
    """Refuse a last vertex that has the name of a total, and whose entries add up the others."""
    name = (matrix.rows or matrix.columns or [""])[-1]
    if name.casefold() in _TOTALS:
        total = sum(matrix.entries[-1][1].values())
        if total and isclose(2 * total, sum(value for _, _, value, _ in matrix.cells())):
            raise FormatError(f"{quote(name)} looks like a line of totals; take it out")


def _check_filler(matrix: Matrix) -> None:
    """Refuse a complete graph in which -1, or a number far above the rest, may mean "no edge"."""
    values = [value for i, j, value, _ in matrix.cells() if i != j]
    if len(values) < matrix.width * (matrix.width - 1) or len(ranked := sorted({*values})) < 2:
        return
    negative = ranked[0] == -1 and ranked[1] > 0
    if (
        negative
        or ranked[-1] >= max(99, 10 * ranked[-2])
        or re.match(r"9{2,}\.0$", str(ranked[-1]))
    ):
        raise FormatError(
            f"every two vertices have an entry, and {ranked[0 if negative else -1]:g} could stand "
            "for no edge; write 0 for it if so, or pass --format matrix if it is a weight"
        )


def _biadjacency(matrix: Matrix, request: Request) -> Parsed:
    rows = matrix.rows or list(map(str, range(len(matrix.entries))))
    columns = matrix.columns or list(map(str, range(matrix.width)))
    if not request.two_sides and matrix.rows and matrix.columns:
        shared = sorted(name for name in set(rows) & set(columns) if not is_number(name))
        if shared:
            raise FormatError(
                f"{quote(shared[0])} labels a row and a column, but not every label does; "
                "mend the labels, or pass --two-sides if rows and columns are different things"
            )
    for name in (rows[-1], columns[-1]):
        if name.casefold() in _TOTALS:
            raise FormatError(f"{quote(name)} looks like a line of totals; take it out")
    graph = GraphBuilder(ROW_COLUMN, bare=bool(matrix.rows and matrix.columns))
    for mark, names in zip(ROW_COLUMN, (rows, columns), strict=True):
        for name in names:
            graph.vertex(mark + name, None)
    for i, j, value, line in matrix.cells():
        add_entry(graph, rows[i], columns[j], value, line, request)
    note = (
        f"a biadjacency matrix: {len(rows):,} rows on one side, {len(columns):,} columns opposite"
    )
    return Parsed([graph], notes=[*matrix.notes, note], dialect="matrix")


def add_entry(
    graph: GraphBuilder, u: str, v: str, value: float, line: int, request: Request
) -> None:
    """Add the edge that an entry stands for or, in a multigraph, that many edges."""
    if request.multigraph and not (value > 0 and value.is_integer()):
        raise FormatError(f"with --multigraph an entry counts edges, and {value:g} cannot", line)
    copies = int(value) if request.multigraph else 1
    if copies > limits.MAX_MULTIPLICITY:
        raise FormatError(
            f"an entry of {value:g} is past the limit of {limits.MAX_MULTIPLICITY:,} edges", line
        )
    if not request.multigraph and value > 1 and value.is_integer():
        graph.note_count(u, v, line)
    for _ in range(copies):
        graph.add(u, v, line)


def incidence_graph(matrix: Matrix) -> Parsed:
    """Return the graph whose vertices are the rows and whose edges are the columns."""
    matrix.check_entries()
    names = matrix.rows or list(map(str, range(len(matrix.entries))))
    graph = GraphBuilder()
    for name in names:
        graph.vertex(name, None)
    for column, ends in enumerate(matrix.members(), 1):
        if len(ends) != 2:
            raise FormatError(f"an edge has two ends, and column {column} has {len(ends):,}")
        graph.add(names[ends[0]], names[ends[1]], None)
    return Parsed([graph], notes=matrix.notes, dialect="incidence")
