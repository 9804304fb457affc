"""Whether a table's cells support reading two of its columns as the ends of edges.

A reading must account for what it leaves out. Rows that it turns into loops, and cells that it
drops although they look just like the ends, are signs of a matrix, of lists or of a hypergraph.
"""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from statistics import fmean

from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.tables.adjacency import could_be_lists
from edgecolour.formats.tables.headers import (
    are_related,
    kind_of,
    named_ends,
    role_of,
    stem_of,
    word,
)
from edgecolour.formats.tables.matrices import entry
from edgecolour.formats.tables.rows import Row
from edgecolour.formats.text.decoding import is_whole
from edgecolour.formats.text.times import is_number, is_timestamp

_SAMPLE = 2000
_MOST_COLUMNS = 100
#: With this many coincidences expected by chance, to see none is evidence.
_TELLING = 7
#: Fewer will do to keep the usual reading, and fewer still if every row has its lower end first.
_UNLIKELY, _ORDERED = 5, 1.5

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
        if numbered[-1:] == "2" and f"{numbered[:-1]}3" in map(word, header.cells):
            raise FormatError(
                f"the header {header} names a third end, and an edge has only two; "
                f"pass --columns {roles} to leave it out",
                header.line,
            )
        if two_sides or len(rows) < 2 or 2 * _loops(first, second) <= len(rows):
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
    return ",".join({ends[0]: "u", ends[1]: "v"}.get(at, "_") for at in range(max(ends) + 1))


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
    if spare and could_be_lists(rows) and not _loops(first, second):
        others.append("--format adjlist if the rows are adjacency lists")
    if not two_sides and not spare and _loops(first, second):
        others.append("--two-sides if the two columns number different things")
    return others


def _loops(first: _Column, second: _Column) -> int:
    return sum(u == v for u, v in zip(first, second, strict=True))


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
    loops = 0 if two_sides else _loops(first, second)
    kept = len(set(listed) if two_sides else {frozenset(p) for p in listed if p[0] != p[1]})
    cause = f"as edges, {rows - kept:,} of {'the first ' * (rows == _SAMPLE)}{rows:,} rows "
    cause += "would be loops or repeats"
    if contacts and kept:
        return None
    if 2 * loops > rows or (rows == 2 and loops and spare):
        return cause
    if not all(entry(cell) is not None for column in (first, second, *spare) for cell in column):
        return None
    if 2 * kept < rows and 4 * loops >= rows:
        return cause
    sparse = spare and min(_zeros([first, second]), _zeros(spare)) >= 1 / 4
    # A list with each edge both ways round, and a weight, repeats half of its rows.
    mirrored = not loops and len(set(listed)) == rows and set(listed) == {p[::-1] for p in listed}
    if two_sides and spare and min(_zeros([first, second]), _zeros(spare)) >= 1 / 8:
        return "the zeros are spread over all the columns, as in a matrix"
    return cause if sparse and kept < rows and not mirrored else None


def _lost_cells(
    first: _Column, second: _Column, spare: list[_Column], two_sides: bool
) -> str | None:
    ends = first + second
    if not spare:
        lone = len(set(ends)) > 0.9 * len(ends) and len(first) > 3
        return "the cells look like measurements" if lone and _fractional(ends) else None
    if _fractional(ends) and all(map(is_number, spare[0])):
        return "the cells look like the entries of a matrix, not like vertices"
    if len(spare) > 1 and all(map(_is_flags, (second, *spare[:2]))):
        return "the cells look like the zeros and ones of a matrix, not like vertices"
    # Four columns are usually a weight and a time, unless two sides or two rows hint at more.
    if len(spare) < 3 and not (len(spare) == 2 and (len(first) == 2 or two_sides)):
        return None
    if all(map(is_whole, ends)) and any(map(_is_attribute, spare)):
        return None
    if not two_sides and _only_ends_are_simple(first, second, spare):
        return None
    alike = sum(_resembles(column, first, second) for column in spare)
    if 2 * alike <= len(spare):
        return None
    if (
        len(spare) == 2
        and not two_sides
        and not (all(map(is_whole, ends)) and _linked(first, second, spare))
    ):
        return None
    return "as edges, most of the cells would be dropped, and they look no different from the ends"


def _only_ends_are_simple(first: _Column, second: _Column, spare: list[_Column]) -> bool:
    """Return whether two columns avoid loops and repeats as chance would not, and no others do."""
    rows, listed = len(first), list(zip(first, second, strict=True))
    if not all(map(is_whole, first + second)) or _loops(first, second) or len(set(listed)) < rows:
        return False
    # No list of neighbours and no hyperedge names a vertex twice.
    if all(len(set(row)) == len(row) for row in zip(first, second, *spare, strict=True)):
        return False
    repeats = _by_chance(first, first) * _by_chance(second, second) / 2
    avoided = _by_chance(first, second) + repeats + _inversions_avoided(first, second)
    # The columns of a matrix all have about the same range.
    top = max(map(int, first + second))
    unlike = any(all(3 * (entry(cell) or 0) <= top for cell in column) for column in spare)
    enough = avoided >= (1 if unlike else _UNLIKELY)
    return enough and bool(set(first) & set(second)) and len(spare) < rows / 2


def _is_flags(column: _Column) -> bool:
    values = Counter(map(entry, column))
    return min(values[0], values[1]) > 0 and 4 * (values[0] + values[1]) >= 3 * len(column)


def _is_attribute(column: _Column) -> bool:
    """Return whether a column is, all the way down, of a kind that whole numbers are not."""
    values = map(entry, column)
    return all(value is None or value % 1 for value in values) or _is_clock(column)


def _linked(first: _Column, second: _Column, spare: list[_Column]) -> bool:
    """Return whether every column of two rows could be an edge of one connected graph."""
    columns = [first, second, *spare]
    return all(u != v for u, v in columns) and _parts(columns) == 1


def _fractional(cells: _Column) -> bool:
    values = [entry(cell) for cell in cells]
    return None not in values and 3 * sum(bool(x and x % 1) for x in values) >= len(values)


def _shape(cell: str) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "0", cell[:100]))


def _resembles(column: _Column, first: _Column, second: _Column) -> bool:
    """Return whether a column could have been drawn from the same values as the ends."""
    ends = first + second
    values, pool = ([entry(cell) for cell in cells] for cells in (column, ends))
    if None in values or None in pool:
        if 2 * len(set(column) & set(ends)) >= len(set(column)):
            return True
        # Where no name recurs, nothing shows that the first two are vertices and the rest are not.
        return len(set(ends)) == len(ends) and {*map(_shape, column)} <= {*map(_shape, ends)}
    if _fractional(column) and not _fractional(ends) and _zeros([ends]) < 1 / 4:
        return False
    if len(set(ends)) >= 10 and 4 * len(set(column)) < min(len(set(first)), len(set(second))):
        return False
    mine, theirs = (fmean(min(abs(x or 0), 1e300) for x in each) + 1 for each in (values, pool))
    # A few rows say little about the range of the ends.
    factor = 3 if len(first) > 3 else 20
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
    if _loops(first, third) or _loops(second, third):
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
    loops = _loops(first, second)
    if not all(map(is_whole, first + second)) or 3 * loops < _by_chance(first, second):
        return False
    columns = [set(map(int, column)) for column in (first, second)]
    smaller, larger = sorted(map(max, columns))
    if not loops or (10 * loops <= len(first) and 4 * smaller >= 3 * larger):
        return False
    # Each side would count its own things, and leave few numbers out.
    span = smaller + larger + 2 - 2 * min(map(min, columns))
    gaps = span - sum(map(len, columns))
    shared = loops == 1 and gaps > 1 and 5 * gaps >= span
    return not shared and _inversions_avoided(first, second) < _ORDERED


def _inversions_avoided(first: _Column, second: _Column) -> float:
    """If one column is never above the other, return in how many rows it would be by chance."""
    ends = list(map(int, first)), list(map(int, second))
    for lower, upper in (ends, ends[::-1]):
        if all(u <= v for u, v in zip(lower, upper, strict=True)):
            ranked = sorted(upper)
            return sum(bisect_left(ranked, u) for u in lower) / len(lower)
    return 0


def check_sides(header: Row, body: Sequence[Row], ends: tuple[int, int], by_numbers: bool) -> None:
    """Refuse two columns that may number different things from the same start.

    Args:
        by_numbers: Go by the loops too, and not only by the header's words.
    """
    first, second = ([row.cell(column) for row in body[:_SAMPLE]] for column in ends)
    if not (both := set(first) & set(second)):
        return
    names = [header.cell(column) for column in ends]
    words = list(map(stem_of, names))
    kinds = set(map(kind_of, names)) - {None}
    # "caller" and "callee" are one kind of thing, and a few loops are normal among them.
    one_kind = words[0][:4] == words[1][:4] or words[0][-4:] == words[1][-4:]
    one_kind |= max(map(len, words)) < 2 or are_related(*names)
    if len(kinds) == 2 or (by_numbers and not one_kind and _numbered_apart(first, second)):
        shared = next(cell for cell in first if cell in both)
        raise FormatError(
            f"{quote(shared)} is both a {quote(names[0])} and a {quote(names[1])}, so these could "
            "be two sides that share numbers; pass --two-sides if they are different things, "
            f"or --columns {_roles(ends)} if they are the same vertices",
            header.line,
        )
