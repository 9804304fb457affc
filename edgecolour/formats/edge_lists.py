"""Edge lists: plain, timed, CSV, TSV and KONECT."""

import re
from collections.abc import Iterator
from operator import itemgetter

from edgecolour.formats import limits
from edgecolour.formats.ambiguities import check_decimals, check_ends, lookalikes
from edgecolour.formats.columns import (
    OPERATIONS,
    Columns,
    guess_columns,
    parse_columns,
    spell_columns,
    stated_columns,
)
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.graph import Graph
from edgecolour.formats.headers import role_of
from edgecolour.formats.reading import Parsed, Request, counted
from edgecolour.formats.rows import DELIMITERS, SPACES, Row, find_delimiter
from edgecolour.formats.tables import Table
from edgecolour.formats.text import is_whole
from edgecolour.formats.times import Clock, Time, parse_window
from edgecolour.formats.window import Contact, slide

KONECT_HEADER = re.compile(r"\s*+%[ \t]*(sym|asym|bip)[ \t]+(\w+)")
_DIALECTS = {SPACES: "edges", "\t": "tsv"}
_DATE_AS_NUMBER = re.compile(r"(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])")

_Records = Iterator[tuple[Row, str, str]]


def read_edge_list(text: str, request: Request) -> Parsed:
    """Read a table with one edge, contact or update in each row."""
    window = None if request.window is None else parse_window(request.window)
    places = {} if request.columns is None else parse_columns(request.columns)
    konect = KONECT_HEADER.match(text)
    kind, weights = konect.groups() if konect else ("", "")
    is_konect = bool(konect) or request.format == "konect"
    wanted = [place for place in places.values() if isinstance(place, str)]
    delimiter = SPACES if is_konect else _delimiter(text, request.format)
    table = Table(text, delimiter, wanted, settled=bool(places) or is_konect)
    width = (table.top.header or table.top.body[0]).width
    if places:
        columns = stated_columns(places, table.top, window is not None)
    elif is_konect:
        columns = {"u": 0, "v": 1} | ({"time": 3} if width > 3 else {})
        columns |= {"op": 2} if weights == "dynamic" else {}
    else:
        columns = guess_columns(table.top, window is not None)
    if max(columns.values()) >= max(
        row.width for row in [table.top.header, *table.top.body] if row
    ):
        raise FormatError(f"there is no column {max(columns.values()) + 1}")

    records = _records(table, columns, wary=not places)
    if kind == "bip":
        table.notes.append("bipartite: each side has its own numbers, named left:N and right:N")
        records = ((row, f"left:{u}", f"right:{v}") for row, u, v in records)
    if window is not None:
        graph = _windowed(table, records, columns, window)
    elif "op" in columns and weights == "dynamic":
        graph = _konect_dynamic(table, records, columns, directed=kind == "asym")
    elif "op" in columns:
        graph = Graph()
        for row, u, v in _in_time_order(table, records, columns):
            graph.update(_inserts(row, columns), u, v, row.line)
    else:
        graph = Graph()
        for row, u, v in records:
            graph.add(u, v, row.line)
        if not places and {row.cell(2) for row in table.top.body} in ({"1", "-1"}, {"+", "-"}):
            table.notes.append(
                "column 3 is ignored; if it inserts and deletes, pass --columns u,v,op"
            )
    if not places:
        check_decimals(graph.names)
    if table.top.header and "graph" in map(role_of, table.top.header.cells):
        table.notes.append("all rows are one graph, whatever the column called graph says")
    dialect = "konect" if is_konect else _DIALECTS.get(delimiter, "csv")
    notes = table.notes + lookalikes(graph.names)
    return Parsed([graph], spell_columns(columns, width), notes, dialect)


def _delimiter(text: str, format: str | None) -> str:
    if format == "tsv":
        return "\t"
    found = find_delimiter(text, DELIMITERS.replace("\t", "") if format == "csv" else DELIMITERS)
    if format == "csv" and found == SPACES:
        return ";" if ";" in text[:1000] else ","
    return found


def _records(table: Table, columns: Columns, wary: bool) -> _Records:
    first, second = columns["u"], columns["v"]
    sample = [row.cell(column) for row in table.top.body[:1000] for column in (first, second)]
    numeric = 2 * sum(map(is_whole, sample)) > len(sample)
    for count, row in enumerate(table.records(), 1):
        limits.check_updates(count, row.line)
        u, v = row.cell(first), row.cell(second)
        if not u or not v:
            raise FormatError(
                f"an edge needs two vertices, and column {(second if u else first) + 1} "
                f"is empty in {row}",
                row.line,
            )
        if wary and not (u.isdigit() and v.isdigit()):
            check_ends(row, u, v, numeric, table.delimiter == SPACES)
        yield row, u, v


def _windowed(table: Table, records: _Records, columns: Columns, window: Time) -> Graph:
    if "op" in columns:
        raise FormatError("--window is for timed contacts, and this file has its own deletions")
    if "time" not in columns:
        raise FormatError("--window needs a time column; name one, as in --columns u,v,time")
    clock, column = Clock(table.delimiter == ";"), columns["time"]
    contacts = [
        Contact(clock.read(row.cell(column), row.line), u, v, row.line) for row, u, v in records
    ]
    if "date" in clock.kind:
        table.notes.append("the times are dates, so the window is in seconds")
    elif contacts and all(_DATE_AS_NUMBER.fullmatch(row.cell(column)) for row in table.top.body):
        table.notes.append("the times are read as plain numbers; write dates as YYYY-MM-DD")
    graph = slide(contacts, window)
    times = [contact.time for contact in contacts]
    if times and (span := max(times) - min(times)) < window:
        table.notes.append(
            f"the times span only {str(span)[:40]}, so nothing leaves the window; "
            "is it in the times' unit?"
        )
    return graph


def _in_time_order(table: Table, records: _Records, columns: Columns) -> _Records:
    if "time" not in columns:
        return records
    clock, column = Clock(table.delimiter == ";"), columns["time"]
    timed = [(clock.read(record[0].cell(column), record[0].line), record) for record in records]
    return (record for _, record in sorted(timed, key=itemgetter(0)))


def _inserts(row: Row, columns: Columns) -> bool:
    cell = row.cell(columns["op"])
    if cell.lower() not in OPERATIONS:
        raise FormatError(
            f"{quote(cell)} neither inserts nor deletes; use one of {' '.join(OPERATIONS)}",
            row.line,
        )
    return OPERATIONS[cell.lower()]


def _konect_dynamic(table: Table, records: _Records, columns: Columns, directed: bool) -> Graph:
    """Return the stream in which an edge is present while an arc is, in either direction."""
    graph, absent = Graph(), 0
    arcs: set[tuple[str, str]] = set()
    for row, u, v in _in_time_order(table, records, columns):
        arc = (u, v) if directed or u < v else (v, u)
        if _inserts(row, columns) or u == v:
            arcs.add(arc)
            graph.add(u, v, row.line)
        elif arc not in arcs:
            absent += 1
        else:
            arcs.remove(arc)
            if arc[::-1] not in arcs:
                graph.update(False, u, v, row.line)
    if absent:
        table.notes.append(f"skipped {counted(absent, 'deletion')} of an absent edge")
    return graph
