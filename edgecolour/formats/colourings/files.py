"""Colourings as CSV: what ``colour`` writes and ``verify`` reads."""

import os
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple
from unicodedata import normalize

from edgecolour.formats import limits
from edgecolour.formats.colourings.shapes import colour_in, coloured_rows
from edgecolour.formats.colourings.spellings import Spellings
from edgecolour.formats.colourings.spreadsheets import text_cell, unsafe
from edgecolour.formats.declared.foreign import refuse_binary
from edgecolour.formats.detection import is_python
from edgecolour.formats.errors import FormatError, naming, quote
from edgecolour.formats.networks.network import Network, pairs, renumbered
from edgecolour.formats.tables.headers import MISSING, named_ends, role_of, word
from edgecolour.formats.tables.rows import ERROR_CELL, Row, find_delimiter
from edgecolour.formats.tables.table import Table
from edgecolour.formats.text.compression import unpack
from edgecolour.formats.text.decoding import (
    check_name,
    decode,
    is_decoded,
    is_whole,
    read_bytes,
    source_name,
    whole,
)
from edgecolour.formats.text.times import is_number, number

NO_COLOUR = -1
#: Rows are written in bulk by padding each name to the longest, if that is no longer than this.
_SHORT = 64


class Coloured(NamedTuple):
    """A graph's names, the ends of its edges two by two, and each edge's colour."""

    names: list[str]
    ends: "array[int]"
    colours: Sequence[int]


@dataclass(frozen=True, slots=True)
class Colouring:
    """The rows of a colouring file that belong to one graph.

    Attributes:
        ends: Each row's two vertices, by the graph's numbers.
        colours: Each row's place in ``spellings``, or ``NO_COLOUR``.
        lines: Each row's line.
        strangers: The names that the graph lacks. They are numbered after its own.
    """

    ends: "array[int]"
    colours: "array[int]"
    lines: Sequence[int]
    spellings: list[str]
    strangers: list[str]


class _Cells(NamedTuple):
    """Rows as they are written: each distinct cell, and every cell's place among those."""

    names: list[str]
    ends: "array[int]"
    shades: list[str]
    colours: "array[int]"
    lines: Sequence[int]


def format_colourings(graphs: Sequence[Coloured]) -> Iterator[bytes]:
    """Yield ``u,v,colour`` rows in UTF-8. A last column counts several graphs from 1."""
    several = len(graphs) > 1
    yield b"u,v,colour,graph\n" if several else b"u,v,colour\n"
    for index, (names, ends, colours) in enumerate(graphs, 1):
        cells = names
        if risky := set(unsafe(names)):
            used = set(ends)
            cells = [
                name if name not in risky else text_cell(name) if vertex in used else ""
                for vertex, name in enumerate(names)
            ]
        tail = f",{index}\n" if several else "\n"
        if len(colours) >= limits.BULK_ROWS and not several and max(map(len, cells)) <= _SHORT:
            from edgecolour.formats.arrays import joined_rows

            yield from joined_rows(cells, ends, colours)
        else:
            rows = zip(pairs(ends), colours, strict=True)
            yield from (f"{cells[u]},{cells[v]},{colour}{tail}".encode() for (u, v), colour in rows)


def read_colourings(
    path: str | os.PathLike[str], networks: Sequence[Network], encoding: str | None = None
) -> tuple[list[Colouring], list[str]]:
    """Return each graph's colouring, on the graph's own vertex numbers, and notes on the reading.

    ``encoding`` is tried only if the file is not Unicode, which is what ``colour`` writes.
    """
    with naming(source_name(path)):
        text = _text(path, encoding)
        if len(networks) == 1 and is_python(text) and text.rstrip().endswith(tuple(")]}")):
            cells, notes = _by_rows(coloured_rows(text), {"u": 0, "v": 1, "colour": 2}, 1), []
        else:
            table = Table(text, find_delimiter(text), guessing=False)
            columns = _columns(table, len(networks), networks[0].headings)
            cells = _in_bulk(table, columns) or _by_rows(table.records(), columns, len(networks))
            notes = table.notes
        colourings = [_colouring(*pair, notes) for pair in zip(networks, cells, strict=True)]
        return colourings, notes + _odd_colours(colourings)


def _text(path: str | os.PathLike[str], encoding: str | None) -> str:
    data, _ = unpack(read_bytes(path))
    refuse_binary(data)
    text = decode(data)
    return decode(data, encoding) if encoding and not is_decoded(text) else text


def _in_bulk(table: Table, columns: dict[str, int]) -> list[_Cells] | None:
    if "graph" in columns:
        return None
    if not (pools := table.pools((columns["u"], columns["v"]), (columns["colour"],))):
        return None
    (names, ends, _), (shades, colours, _) = pools
    first = table.top.body[0].line
    return [_Cells(names, ends, shades, colours, range(first, first + len(colours)))]


def _by_rows(rows: Iterable[Row], columns: dict[str, int], graphs: int) -> list[_Cells]:
    numbers = [[defaultdict[str, int](count().__next__) for _ in "vc"] for _ in range(graphs)]
    arrays = [[array("i") for _ in "vcl"] for _ in range(graphs)]
    for row in rows:
        index = _graph(row, columns, graphs)
        (names, shades), (ends, colours, lines) = numbers[index], arrays[index]
        ends.extend((names[row.cell(columns["u"])], names[row.cell(columns["v"])]))
        colours.append(shades[row.cell(columns["colour"])])
        lines.append(row.line)
    return [
        _Cells(list(names), ends, list(shades), colours, lines)
        for (names, shades), (ends, colours, lines) in zip(numbers, arrays, strict=True)
    ]


def _odd_colours(colourings: list[Colouring]) -> list[str]:
    """A mistyped colour, or -1 for none, clashes with nothing, so it could hide a fault."""
    every = {colour for each in colourings for colour in each.spellings}
    odd = {colour for colour in every if not is_whole(colour)}
    if not odd or 2 * len(odd) > len(every):
        return []
    line, colour = min(
        (each.lines[each.colours.index(each.spellings.index(colour))], colour)
        for each in colourings
        for colour in [colour for colour in each.spellings if colour in odd][:1]
    )
    return [f"line {line}: {quote(colour)} counts as a colour of its own"]


def _columns(table: Table, graphs: int, headings: tuple[str, ...]) -> dict[str, int]:
    header = table.top.header
    model = header or table.top.body[0]
    roles = [role_of(cell) for cell in header.cells[: header.width]] if header else []
    columns = {role: roles.index(role) for role in ("colour", "graph") if roles.count(role) == 1}
    ends = named_ends(header) if header else None
    words, wanted_words = list(map(word, model.cells)), set(map(word, headings)) - {""}
    if header and len(wanted_words) == 2 and all(words.count(each) == 1 for each in wanted_words):
        # The graph's own names for its ends say which column is which side.
        ends = words.index(word(headings[0])), words.index(word(headings[1]))
        columns = {role: column for role, column in columns.items() if column not in ends}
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


def _colouring(network: Network, cells: _Cells, notes: list[str]) -> Colouring:
    ends, strangers = _vertices(network, cells, notes)
    spellings: dict[str, int] = {}
    places = []
    for place, shade in enumerate(cells.shades):
        try:
            check_name(shade, None)
            colour = _spelling(colour_in(shade))
        except FormatError as error:
            raise FormatError(error.cause, cells.lines[cells.colours.index(place)]) from None
        places.append(spellings.setdefault(colour, len(spellings)) if colour else NO_COLOUR)
    colours = renumbered(cells.colours, places)
    return Colouring(ends, colours, cells.lines, list(spellings), strangers)


def _vertices(network: Network, cells: _Cells, notes: list[str]) -> "tuple[array[int], list[str]]":
    marked = any(network.sides)
    if cells.names == network.names and not marked and "'" not in "".join(cells.names):
        return cells.ends, []
    spellings = Spellings(network, cells.names)
    plain = [spellings.numbers.get(name, -1) for name in cells.names]
    if -1 not in plain and not marked and not spellings.protected:
        return renumbered(cells.ends, plain), []
    # In the order of the rows, so that the first error and the first stranger are the file's.
    known: list[dict[int, int]] = [{}, {}]
    ends = array("i")
    for at, place in enumerate(cells.ends):
        side = at % 2 * marked
        if place not in known[side]:
            known[side][place] = spellings.vertex(cells.names[place], side, cells.lines[at // 2])
        ends.append(known[side][place])
    notes += spellings.notes
    return ends, list(spellings.strangers)


def _spelling(cell: str) -> str:
    """Return one text for 1, 01 and 1.0, so that they clash, and none for a missing colour."""
    colour = normalize("NFKC", cell).strip()
    if colour.casefold() in MISSING or ERROR_CELL.fullmatch(colour):
        return ""
    return str(number(colour)) if is_number(colour) else colour
