"""Which column of an edge list holds what: as the user says, as a header says, or by guess."""

from itertools import pairwise

from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.tables.ambiguities import ambiguity_of_ends, is_stream
from edgecolour.formats.tables.headers import (
    Top,
    are_a_pair,
    find_column,
    is_default_header,
    is_value,
    named_ends,
    names_one_end,
    role_of,
)
from edgecolour.formats.tables.matrices import entry
from edgecolour.formats.tables.rows import Row
from edgecolour.formats.text.decoding import is_whole
from edgecolour.formats.text.times import is_timestamp

#: The column of each role: ``u`` and ``v``, and perhaps ``time`` and ``op``.
Columns = dict[str, int]

OPERATIONS = {
    **dict.fromkeys(("+", "1", "+1", "insert", "add"), True),
    **dict.fromkeys(("-", "0", "-1", "delete", "remove"), False),
}
_ROLES = ("u", "v", "time", "op")
_SYNONYMS = {
    "source": "u",
    "target": "v",
    "t": "time",
    "weight": "_",
    "skip": "_",
    "-": "_",
    "": "_",
}
_MOST_GUESSED = 100


def parse_columns(text: str) -> dict[str, int | str]:
    """Return each role's column, as an index or as a name in the header."""
    places: dict[str, int | str] = {}
    for index, part in enumerate(text.split(",")):
        role, equals, place = (each.strip() for each in part.partition("="))
        role = _SYNONYMS.get(role.lower(), role.lower())
        if role == "_":
            continue
        if role not in _ROLES or role in places or (equals and place in ("", "0")):
            raise FormatError(
                f"--columns cannot use {quote(part)}: list u, v and perhaps time and op once each, "
                "in order with _ for any other column, or as u=NAME or u=NUMBER, counting from 1"
            )
        places[role] = index if not equals else int(place) - 1 if is_whole(place) else place
    if "u" not in places or "v" not in places:
        raise FormatError(f"--columns needs both u and v, as in time,u,v, not {quote(text)}")
    return places


def stated_columns(places: dict[str, int | str], top: Top, timed: bool) -> Columns:
    """Return the columns that the user gave."""
    columns = {}
    for role, place in places.items():
        column = place if isinstance(place, int) else top.header and find_column(top.header, place)
        assert isinstance(column, int), "the header was chosen for holding these names"
        columns[role] = column
    if len(set(columns.values())) < len(columns):
        raise FormatError("--columns gives one column two roles")
    if top.header and timed and "time" not in columns:
        named = [column for column in _named(top.header, "time") if column not in columns.values()]
        if len(named) == 1:
            columns["time"] = named[0]
    return columns


def guess_columns(top: Top, timed: bool) -> Columns:
    """Return the columns, or stop if another reading is plausible.

    Args:
        timed: The time matters, because there is a window.
    """
    width = min(_MOST_GUESSED, max((row.width for row in top.body), default=2))
    cells = {column: [row.cell(column) for row in top.body] for column in range(width)}
    cells = {column: values for column, values in cells.items() if any(values)}
    columns = _operation(top, cells)
    if top.header:
        columns |= _ends_under_header(top.header, columns)
    else:
        free = [column for column in cells if column not in columns.values()]
        if len(free) < 2:
            row = top.body[0]
            raise FormatError(f"an edge needs two vertices, and this is {row}", row.line)
        if not columns and (ambiguity := ambiguity_of_ends([cells[column] for column in free])):
            values = {entry(cell) for column in cells.values() for cell in column[:_MOST_GUESSED]}
            if None not in values and (width > 3 or values <= {0, 1}):
                ambiguity += ", or --format matrix if it is a matrix"
            raise FormatError(ambiguity, top.body[0].line)
        columns |= {"u": free[0], "v": free[1]}
    spare = {column: cells[column] for column in cells if column not in columns.values()}
    times = [each for each in _times(top.header, spare, timed) if each not in columns.values()]
    if len(times) == 1:
        columns["time"] = times[0]
    elif times and timed:
        raise FormatError(
            f"column {times[0] + 1} or column {times[1] + 1} could hold the time; say which, as in "
            f"--columns {','.join(spell_columns(columns | {'time': times[1]}, 0))}"
        )
    return columns


def spell_columns(columns: Columns, width: int) -> tuple[str, ...]:
    """Return each column's role, as ``--columns`` would give it."""
    roles = {column: role for role, column in columns.items()}
    return tuple(roles.get(column, "_") for column in range(max(width, max(roles) + 1)))


def _named(header: Row, role: str) -> list[int]:
    return [column for column, cell in enumerate(header.cells) if role_of(cell) == role]


def _operation(top: Top, cells: dict[int, list[str]]) -> Columns:
    named = _named(top.header, "op") if top.header else []
    for column, values in cells.items():
        words = {value.lower() for value in values}
        # Signs and ones elsewhere are more often weights, as in a signed network.
        plain = words <= {"insert", "add", "delete", "remove"} and len(cells) > 2
        signs = words <= {"+", "-"} and (
            column == 0 or ({0, 1} < cells.keys() and is_stream(cells[0], cells[1], values, ["-"]))
        )
        if plain or signs or (column in named and words & OPERATIONS.keys()):
            return {"op": column}
    return {}


def _ends_under_header(header: Row, taken: Columns) -> Columns:
    ends: tuple[int, ...] | None = named_ends(header)
    if is_default_header(header):
        ends = header.cells.index("0"), header.cells.index("1")
    if ends is None:
        free = [column for column in range(header.width) if column not in taken.values()]
        ends = tuple(each for each in free if len(free) == 2 or not role_of(header.cell(each)))
        pairs = [pair for pair in pairwise(ends) if are_a_pair(*map(header.cell, pair))]
        ends = pairs[0] if len(pairs) == 1 else ends
    if len(ends) == 1 and names_one_end(header.cell(ends[0])):
        raise FormatError(
            f"the header {header} names only one end of an edge, so a source or target column "
            "is missing",
            header.line,
        )
    if len(ends) != 2 or set(ends) & set(taken.values()):
        raise FormatError(
            f"the header {header} does not say which two columns are the ends of an edge; "
            "pass --columns u=NAME,v=NAME, or --format matrix if its words label a matrix",
            header.line,
        )
    for column, other in (ends, ends[::-1]):
        cell, partner = header.cell(column), header.cell(other)
        role = role_of(cell) if len(cell) > 1 and not named_ends(header) else None
        if role == "_" or (role and names_one_end(partner)):
            raise FormatError(
                f"the header {header} names only one end of an edge, so a source or target "
                f"column is missing; if {quote(cell)} holds vertices, pass --columns u,v",
                header.line,
            )
    return {"u": ends[0], "v": ends[1]}


def _times(header: Row | None, spare: dict[int, list[str]], timed: bool) -> list[int]:
    """Return the columns that are the likeliest to hold the time."""
    if header:
        if named := [column for column in _named(header, "time") if column in spare or not spare]:
            return named
        spare = {
            column: spare[column]
            for column in spare
            if not header.cell(column) or not role_of(header.cell(column))
        }
    stamps = [column for column, values in spare.items() if all(map(is_timestamp, values[:100]))]
    if stamps or not timed:
        return stamps
    # Failing that, any column with a digit: reading it will say what is wrong with its times.
    return [column for column, values in spare.items() if is_value(values[0])] or [
        column for column, values in spare.items() if any(map(str.isdigit, values[0]))
    ]
