"""Colourings as CSV: what ``colour`` writes and ``verify`` reads."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from sys import intern
from typing import NamedTuple
from unicodedata import normalize

from edgecolour.formats.errors import FormatError, naming, quote
from edgecolour.formats.headers import MISSING, named_ends, role_of
from edgecolour.formats.rows import ERROR_CELL, Row, find_delimiter
from edgecolour.formats.spreadsheets import needs_apostrophe, text_cell
from edgecolour.formats.tables import Table
from edgecolour.formats.text import (
    check_name,
    decode,
    is_decoded,
    is_whole,
    read_bytes,
    source_name,
    unpack,
    whole,
)
from edgecolour.formats.times import is_number, number
from edgecolour.model import Case, Edge, edge

#: Two names, a colour and a line.
_Record = tuple[str, str, str, int]


class Coloured(NamedTuple):
    """An edge's colour, as the file spells it, and its line."""

    colour: str
    line: int


@dataclass(slots=True)
class Colouring:
    """The rows of a colouring file that belong to one graph.

    Attributes:
        strangers: The names, numbered from n, that the graph does not have.
        conflicts: Later rows that give an edge another colour.
    """

    colours: dict[Edge, Coloured] = field(default_factory=dict)
    strangers: dict[str, int] = field(default_factory=dict)
    conflicts: list[tuple[Edge, Coloured]] = field(default_factory=list)


def format_colourings(cases: Sequence[Case], colourings: Sequence[Mapping[Edge, int]]) -> str:
    """Return ``u,v,colour`` rows. For several graphs, a last column counts them from 1."""
    several = len(cases) > 1
    lines = ["u,v,colour,graph" if several else "u,v,colour"]
    for index, (case, colours) in enumerate(zip(cases, colourings, strict=True), 1):
        tail = f",{index}" if several else ""
        cells = {
            end: text_cell(case.name(end)) for end in {end for pair in colours for end in pair}
        }
        lines += (f"{cells[u]},{cells[v]},{colours[u, v]}{tail}" for u, v in sorted(colours))
    return "\n".join(lines) + "\n"


def read_colourings(
    path: str | os.PathLike[str], cases: Sequence[Case], encoding: str | None = None
) -> tuple[list[Colouring], list[str]]:
    """Return each case's colouring, on the case's own vertex numbers, and notes on the reading.

    ``encoding`` is tried only if the file is not Unicode, which is what ``colour`` writes.
    """
    with naming(source_name(path)):
        data = unpack(read_bytes(path))
        text = decode(data)
        if encoding and not is_decoded(text):
            text = decode(data, encoding)
        table = Table(text, find_delimiter(text))
        columns = _columns(table, len(cases))
        records: list[list[_Record]] = [[] for _ in cases]
        for row in table.records():
            # Names and colours recur, so each is held once.
            u, v, colour = (intern(row.cell(columns[role])) for role in ("u", "v", "colour"))
            records[_graph(row, columns, len(cases))].append((u, v, colour, row.line))
        colourings = [_colouring(*pair) for pair in zip(cases, records, strict=True)]
        return colourings, table.notes + _odd_colours(colourings)


def _odd_colours(colourings: list[Colouring]) -> list[str]:
    """A mistyped colour, or -1 for none, clashes with nothing, so it could hide a fault."""
    lines = {colour: line for each in colourings for colour, line in each.colours.values()}
    odd = [colour for colour in lines if not is_whole(colour)]
    if not odd or 2 * len(odd) > len(lines):
        return []
    return [f"line {lines[odd[0]]}: {quote(odd[0])} counts as a colour of its own"]


def _columns(table: Table, graphs: int) -> dict[str, int]:
    header = table.top.header
    model = header or table.top.body[0]
    roles = [role_of(cell) for cell in header.cells[: header.width]] if header else []
    columns = {role: roles.index(role) for role in ("colour", "graph") if roles.count(role) == 1}
    ends = named_ends(header) if header else None
    if ends:
        columns |= {"u": ends[0], "v": ends[1]}
    missing = [role for role in ("u", "v", "colour") if role not in columns]
    if not header and graphs > 1:
        missing.append("graph")
    free = [
        column
        for column in range(model.width)
        if column not in columns.values() and (not header or header.cell(column))
    ]
    if not header and graphs == 1 and len(free) == 2 and any(row.cell(2) for row in table.top.body):
        free.append(2)  # The first edge has no colour.
    if missing and len(free) != len(missing):
        wanted = "u,v,colour,graph" if graphs > 1 else "u,v,colour"
        raise FormatError(f"a colouring has the columns {wanted}, not {model}", model.line)
    columns |= zip(missing, free, strict=False)
    if graphs > 1 and "graph" not in columns:
        raise FormatError(
            f"the graph file holds {graphs:,} graphs, so the colouring needs a column called "
            "graph that counts them from 1",
            model.line,
        )
    return columns


def _graph(row: Row, columns: dict[str, int], graphs: int) -> int:
    if "graph" not in columns:
        return 0
    index = whole(row.cell(columns["graph"]), "the graph", row.line)
    if not 1 <= index <= graphs:
        raise FormatError(f"there is no graph {index}: they count from 1 to {graphs}", row.line)
    return index - 1


def _colouring(case: Case, records: list[_Record]) -> Colouring:
    used = {end for _, u, v in case.updates for end in (u, v)}
    used.update(end for u, v, _ in case.planted for end in (u, v))
    numbers = {case.name(vertex): vertex for vertex in used}
    cells = {cell for record in records for cell in record[:2]}
    risky = set(filter(needs_apostrophe, cells))
    protected = {cell for cell in risky if cell[0] == "'" and cell[1:] in numbers}
    # Where =a and '=a are both vertices, a bare =a shows that the writer added no apostrophes.
    if any(f"'{cell}" in numbers for cell in risky - protected):
        protected = set()
    result = Colouring()

    def vertex(cell: str, line: int) -> int:
        name = cell[1:] if cell in protected else cell
        if name in numbers:
            return numbers[name]
        # Some systems save an accent as a separate character, and others do not.
        for form in ("NFC", "NFD"):
            if (other := normalize(form, name)) in numbers:
                return numbers[other]
        if not name:
            raise FormatError("an edge needs two vertices, and one cell is empty", line)
        check_name(name, line)
        return result.strangers.setdefault(name, case.settings.n + len(result.strangers))

    spellings: dict[str, str] = {}
    for u, v, colour, line in records:
        pair = edge(vertex(u, line), vertex(v, line))
        if colour not in spellings:
            check_name(colour, line)
            spellings[colour] = _spelling(colour)
        if spellings[colour]:
            given = Coloured(spellings[colour], line)
            if result.colours.setdefault(pair, given).colour != given.colour:
                result.conflicts.append((pair, given))
    return result


def _spelling(cell: str) -> str:
    """Return one text for 1, 01 and 1.0, so that they clash, and none for a missing colour."""
    colour = normalize("NFKC", cell).strip()
    if colour.casefold() in MISSING or ERROR_CELL.fullmatch(colour):
        return ""
    return str(number(colour)) if is_number(colour) else colour
