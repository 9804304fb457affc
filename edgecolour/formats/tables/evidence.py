"""Whether a table's cells support reading two of its columns as the ends of edges.

Two columns that list a simple graph are taken for one, whatever stands beside them. Doubt needs a
cause: rows that would be lost as loops and repeats, or a column that behaves like a third end.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from statistics import fmean

from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.tables.adjacency import could_be_lists
from edgecolour.formats.tables.ambiguities import count_loops
from edgecolour.formats.tables.columns import spell_columns
from edgecolour.formats.tables.headers import kinds_of, named_ends, one_kind, role_of, word
from edgecolour.formats.tables.matrices import entry
from edgecolour.formats.tables.rows import Row
from edgecolour.formats.text.decoding import is_whole
from edgecolour.formats.text.times import is_number, is_timestamp

_SAMPLE = 2000
_MOST_COLUMNS = 100
#: With this many coincidences expected by chance, to see none is evidence.
_TELLING = 7

_Column = list[str]


def check_evidence(
    header: Row | None, body: Sequence[Row], ends: tuple[int, int], two_sides: bool, timed: bool
) -> None:
    """Refuse a reading as edges that needs to be confirmed, and name the other readings.

    Args:
        timed: The user gave a window, which says that rows are contacts.
    """
    rows = body[:_SAMPLE]
    if not rows:
        return
    first, second = ([row.cell(column) for row in rows] for column in ends)
    roles = _roles(ends)
    if header and named_ends(header):
        # The header is evidence enough, unless it names a third end or the rows belie it.
        numbered = word(header.cell(ends[1]))
        # R calls any columns V1, V2, V3.
        if re.fullmatch(r"..+2", numbered) and f"{numbered[:-1]}3" in map(word, header.cells):
            raise FormatError(
                f"the header {header} names a third end, and an edge has only two; "
                f"pass --columns {roles} to leave it out",
                header.line,
            )
        if two_sides or len(rows) < 2 or 2 * count_loops(first, second) <= len(rows):
            return
        header = None
    if header and not two_sides:
        check_sides(header, rows, ends, by_numbers=True)
    width = max(row.width for row in rows)
    spare = [
        column
        for index in range(min(width, _MOST_COLUMNS))
        if index not in ends
        and not (header and index < header.width and role_of(header.cell(index)))
        if any(column := [row.cell(index) for row in rows])
    ]
    as_edges = f"--columns {roles} if each row is one edge"
    contacts = timed or any(map(_is_clock, spare))
    if cause := _lost_rows(first, second, spare, two_sides, contacts) or (
        None if timed else _lost_cells(first, second, spare, two_sides)
    ):
        others = _other_readings(rows, first, second, spare, two_sides)
        raise FormatError(f"{cause}; pass {', or '.join([*others, as_edges])}", rows[0].line)
    if spare and not timed and all(_is_an_end(first, second, column) for column in spare):
        lists = "--format adjlist if each row is a vertex and its neighbours, or "
        raise FormatError(
            f"{quote(spare[0][0])} could be a third end, as in a hypergraph, and an edge has only "
            f"two; pass {lists * (len(set(first)) == len(first))}--columns {roles} if it is a "
            "weight or a label",
            rows[0].line,
        )


def _roles(ends: tuple[int, int]) -> str:
    return ",".join(spell_columns({"u": ends[0], "v": ends[1]}, 0))


def _other_readings(
    rows: Sequence[Row], first: _Column, second: _Column, spare: list[_Column], two_sides: bool
) -> list[str]:
    others = []
    # A wide matrix may have labels on both sides, and words such as Y, N or inf.
    wide = len(spare) > 1 and len(rows) > 2
    columns = [each[1:] for each in (second, *spare)] if wide else [first, second, *spare]
    if len({cell for column in columns for cell in column if entry(cell) is None}) <= 2 * wide:
        others.append("--format matrix if it is a matrix")
    if len(rows) == 2 and spare:
        others.append("--format edge-index if two long rows list the first and the second ends")
    if spare and could_be_lists(rows) and not count_loops(first, second):
        others.append("--format adjlist if the rows are adjacency lists")
    if not two_sides and not spare and count_loops(first, second):
        others.append("--two-sides if the two columns number different things")
    return others


def _by_chance(first: _Column, second: _Column) -> float:
    """Return in how many rows two columns would agree if they were unrelated."""
    counts = Counter(first)
    return sum(counts[cell] for cell in second) / len(first)


def _is_clock(column: _Column) -> bool:
    if all(map(is_timestamp, column[:100])):
        return True
    if len(set(column)) < 5 or not all(map(is_number, column)):
        return False
    return all(a <= b for a, b in pairwise(entry(cell) or 0 for cell in column))


def _zeros(columns: Iterable[_Column]) -> float:
    cells = list(chain.from_iterable(columns))
    return sum(entry(cell) == 0 for cell in cells) / len(cells)


def _lost_rows(
    first: _Column, second: _Column, spare: list[_Column], two_sides: bool, contacts: bool
) -> str | None:
    """Contacts repeat, but few are loops. The columns of a matrix agree and repeat by chance."""
    rows, listed = len(first), list(zip(first, second, strict=True))
    loops = 0 if two_sides else count_loops(first, second)
    kept = len(set(listed) if two_sides else {frozenset(p) for p in listed if p[0] != p[1]})
    cause = f"as edges, {rows - kept:,} of {'the first ' * (rows == _SAMPLE)}{rows:,} rows "
    cause += "would be loops or repeats"
    if contacts and kept:
        return None
    if 2 * loops > rows or (rows == 2 and loops and spare):
        return cause
    if not all(entry(cell) is not None for column in (first, second, *spare) for cell in column):
        return None
    # A list with each edge both ways round, and a weight, repeats half of its rows.
    mirrored = not loops and set(listed) == {pair[::-1] for pair in listed}
    sparse = spare and min(_zeros([first, second]), _zeros(spare)) >= 1 / 4 and not mirrored
    return cause if (sparse and kept < rows) or (2 * kept < rows <= 4 * loops) else None


def _lost_cells(
    first: _Column, second: _Column, spare: list[_Column], two_sides: bool
) -> str | None:
    ends = first + second
    measured = is_number(spare[0][0]) if spare else len(set(ends)) > 0.9 * len(ends) > 6
    if measured and _fractional(ends):
        return "the cells look like measurements or the entries of a matrix, not like vertices"
    marks = {cell for cell, _ in Counter(chain(second, *spare)).most_common(2)}
    marked = all(marks <= set(column) for column in (second, *spare[:2]))
    marked &= not any(map(is_whole, marks - {"0", "1"}))
    if len(spare) > 1 and marked and 4 * sum(map(marks.__contains__, second)) >= 3 * len(second):
        return "the cells look like the marks of a matrix, not like vertices"
    if len(spare) < 2 or (all(map(is_whole, ends)) and any(map(_is_attribute, spare))):
        return None
    if len(first) == 2 and _is_edge_index([first, second, *spare]):
        return "each column could be an edge"
    # A matrix makes loops, or is wider than it is long.
    short = len(spare) > max(len(first), 3) or len(first) == 1
    short |= _zeros(spare) >= 1 / 4 and len(spare) >= len(first) - 2
    lossy = 3 * count_loops(first, second) > _by_chance(first, second)
    doubtful = two_sides or (len(spare) > 2 and (short or lossy))
    if doubtful and 2 * sum(_resembles(column, ends) for column in spare) > len(spare):
        return "most of the cells would be dropped, and they look no different from the ends"
    return None


def _is_attribute(column: _Column) -> bool:
    """Return whether a column is, all the way down, of a kind that whole numbers are not."""
    values = map(entry, column)
    return all(value is None or value % 1 for value in values) or _is_clock(column)


def _is_edge_index(columns: list[_Column]) -> bool:
    """Return whether two rows could be first and second ends: in order, or of a connected graph."""
    if not all(is_whole(u) and is_whole(v) and u != v for u, v in columns):
        return False
    return all(int(a[0]) <= int(b[0]) for a, b in pairwise(columns)) or _parts(columns) == 1


def _fractional(cells: _Column) -> bool:
    values = [entry(cell) for cell in cells]
    return None not in values and 3 * sum(bool(x and x % 1) for x in values) >= len(values)


def _resembles(column: _Column, ends: _Column) -> bool:
    """Return whether a column could have been drawn from the same values as the ends."""
    values, pool = ([entry(cell) for cell in cells] for cells in (column, ends))
    if None in values or None in pool:
        # Where no name recurs, nothing shows that the first two are vertices and the rest are not.
        unrelated = len(set(ends)) == len(ends) and all(map(str.isalnum, column))
        return unrelated or 2 * len({*column} & {*ends}) >= len(set(column))
    mine, theirs = (fmean(min(abs(x or 0), 1e300) for x in each) + 1 for each in (values, pool))
    # A few rows say little about the range of the ends.
    factor = 3 if len(column) > 3 else 20
    return theirs / factor <= mine <= theirs * factor


def _parts(groups: Iterable[Sequence[str]]) -> int:
    """Return the number of connected parts, where each group joins its members."""
    leader: dict[str, str] = {}

    def find(name: str) -> str:
        while leader.setdefault(name, name) != name:
            leader[name] = name = leader[leader[name]]
        return name

    for group in groups:
        for name in group:
            leader[find(name)] = find(group[0])
    return sum(name == other for name, other in leader.items())


def _is_an_end(first: _Column, second: _Column, third: _Column) -> bool:
    """A weight now and then equals an end of its own row. A third end never does."""
    rows, pool, values = len(first), {*first, *second}, set(third)
    if count_loops(first, third) or count_loops(second, third):
        return False
    if not any(map(is_number, values)):
        one_pattern = len({re.sub(r"\d+", "0", name) for name in pool | values}) == 1
        return one_pattern or 2 * len(values & pool) >= len(values) > 1
    if rows < 2 or not all(map(is_whole, pool | values)) or 2 * len(values) < len(set(second)):
        return False
    low, high = min(map(int, pool)), max(map(int, pool))
    if min(map(int, values)) < low - 1 or max(map(int, values)) > high + 2 + (high - low) // 10:
        return False
    if _by_chance(first, third) + _by_chance(second, third) >= _TELLING:
        return True
    triples = list(zip(first, second, third, strict=True))
    if rows >= _TELLING and all(int(u) < int(v) < int(w) for u, v, w in triples):
        return True
    # Few rows: as edges they fall apart, and the third column names vertices that join them up.
    apart = _parts(zip(first, second, strict=True))
    return values <= pool and len(values) == rows and apart >= 3 and _parts(triples) == 1


def _numbered_apart(first: _Column, second: _Column) -> bool:
    """Return whether two columns agree as often as chance would have it, and count differently."""
    loops = count_loops(first, second)
    if not all(map(is_whole, first + second)) or 3 * loops < _by_chance(first, second):
        return False
    smaller, larger = sorted(max(map(int, column)) for column in (first, second))
    if not loops or (10 * loops <= len(first) and 4 * smaller >= 3 * larger):
        return False
    rows = list(zip(first, second, strict=True))
    # In a table of parents, each root is its own parent.
    forest = len({*first, *second}) == len(rows) and _parts(rows) == loops
    ordered = len(rows) > 3 and len({int(u) < int(v) for u, v in rows if u != v}) == 1
    return not forest and not ordered


def check_sides(header: Row, body: Sequence[Row], ends: tuple[int, int], by_numbers: bool) -> None:
    """Refuse two columns that may number different things from the same start.

    Args:
        by_numbers: Go by the loops too, and not only by the header's words.
    """
    first, second = ([row.cell(column) for row in body[:_SAMPLE]] for column in ends)
    if not (both := set(first) & set(second)):
        return
    names = [header.cell(column) for column in ends]
    if kinds_of(*names) == 2 or (
        by_numbers and not one_kind(*names) and _numbered_apart(first, second)
    ):
        roles = _roles(ends)
        shared = next(cell for cell in first if cell in both)
        raise FormatError(
            f"{quote(shared)} is both a {quote(names[0])} and a {quote(names[1])}, so these could "
            "be two sides that share numbers; pass --two-sides if they are different things, "
            f"or --columns {roles} if they are the same vertices",
            header.line,
        )
