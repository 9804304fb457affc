"""Edge lists: plain, timed, CSV, TSV, KONECT and SIF."""

import re
from collections.abc import Iterator
from operator import itemgetter

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.builders import LEFT_RIGHT, GraphBuilder, Stream
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.networks.window import Contact, slide
from edgecolour.formats.tables.ambiguities import check_decimals, debris, lookalikes, unusual
from edgecolour.formats.tables.columns import (
    OPERATIONS,
    Columns,
    guess_columns,
    parse_columns,
    spell_columns,
    stated_columns,
)
from edgecolour.formats.tables.evidence import check_evidence, check_sides
from edgecolour.formats.tables.headers import named_ends, role_of
from edgecolour.formats.tables.rows import DELIMITERS, SPACES, Row, find_delimiter, split_rows
from edgecolour.formats.tables.table import Table
from edgecolour.formats.text.decoding import is_whole
from edgecolour.formats.text.times import Clock, Time, decimal, parse_window
from edgecolour.model.wording import counted

KONECT_HEADER = re.compile(r"\s*+%[ \t]*(sym|asym|bip)[ \t]+(\w+)")
_KONECT_SIZES = re.compile(r"\s*+%[^\r\n]*+\s++%[ \t]*+(\d{1,18})(?:[ \t]++\d++){1,2}[ \t]*+[\r\n]")
_SNAP_SIZES = re.compile(r"^# Nodes: \d+ Edges: (\d{1,18})\b", re.MULTILINE)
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
    delimiter = delimiter_of(text, request.format)
    if is_konect and delimiter == "\t":
        delimiter = SPACES
    settled = bool(places) or is_konect
    table = Table(text, delimiter, wanted, settled, request.header, guessing=not settled)
    header, body = table.top.header, table.top.body
    width = (header or body[0]).width
    if places:
        columns = stated_columns(places, table.top, window is not None)
    elif is_konect:
        columns = {"u": 0, "v": 1} | ({"time": 3} if width > 3 else {})
        columns |= {"op": 2} if weights == "dynamic" else {}
    else:
        table.check_widths()
        columns = guess_columns(table.top, window is not None)
    if max(columns.values()) >= max(row.width for row in [header, *body[:1000]] if row):
        raise FormatError(f"there is no column {max(columns.values()) + 1}")

    wary, numeric = not places, False
    records = _records(table, columns, wary)
    make = request.graph if window is None and "op" not in columns else request.stream
    graph = make()
    if kind == "bip":
        table.notes.append("bipartite: each side has its own numbers, named left:N and right:N")
        graph = type(graph)(LEFT_RIGHT)
    if not isinstance(graph, Stream):
        graph, numeric = _in_bulk(table, columns, wary, graph) or _by_rows(records, graph)
    elif window is not None:
        _windowed(table, records, columns, window, graph, request)
    elif weights == "dynamic":
        _konect_dynamic(
            table, _in_time_order(table, records, columns, request), columns, graph, kind
        )
    else:
        for row, u, v in _in_time_order(table, records, columns, request):
            graph.update(_inserts(row, columns), u, v, row.line)

    ends = columns["u"], columns["v"]
    graph.headings = tuple(map(header.cell, ends)) if header else ()
    if not settled and request.format != "edges" and "op" not in columns:
        check_evidence(header, body, ends, request.two_sides, window is not None)
    elif header and wanted and not request.two_sides:
        check_sides(header, body, ends, by_numbers=False)
    if "op" not in columns:
        _check_promise(text, graph, is_konect, table.notes)
    if wary and not numeric:
        check_decimals(graph.names)
    if graph.loops and wary and not is_konect and not (header and named_ends(header)):
        table.notes.append("if the two columns number different things, pass --two-sides")
    if header and "graph" in map(role_of, header.cells):
        table.notes.append("all rows are one graph, whatever the column called graph says")
    dialect = "konect" if is_konect else _DIALECTS.get(delimiter, "csv")
    notes = table.notes + ([] if numeric else lookalikes(graph.names))
    return Parsed([graph], spell_columns(columns, width), notes, dialect)


def read_sif(text: str, request: Request) -> Parsed:
    """Read Cytoscape's lines of a vertex, a relation and its partners."""
    graph = request.graph()
    for row in split_rows(text, "\t" if "\t" in text else SPACES):
        if row.width == 2 or not row.cells[0]:
            raise FormatError(f"expected SIF's 'SOURCE RELATION TARGET', not {row}", row.line)
        graph.vertex(graph.sides[0] + row.cells[0], row.line)
        for partner in filter(None, row.cells[2:]):
            graph.add(row.cells[0], partner, row.line)
    return Parsed([graph])


def delimiter_of(text: str, format: str | None, sparse: bool = False) -> str:
    """Return the character between a table's cells, as far as the format leaves it open."""
    if format == "tsv":
        return "\t"
    choices = DELIMITERS.replace("\t", "") if format == "csv" else DELIMITERS
    found = find_delimiter(text, choices, sparse)
    if format == "csv" and found == SPACES:
        return ";" if ";" in text[:1000] else ","
    return found


def _by_rows(records: _Records, graph: GraphBuilder) -> tuple[GraphBuilder, bool]:
    for row, u, v in records:
        graph.add(u, v, row.line)
    return graph, False


def _in_bulk(
    table: Table, columns: Columns, wary: bool, empty: GraphBuilder
) -> tuple[GraphBuilder, bool] | None:
    """Return the graph and whether its names are plain numbers, unless some row needs care."""
    if any(empty.sides) or not (pools := table.pools((columns["u"], columns["v"]))):
        return None
    from edgecolour.formats import arrays

    names, ends, numeric = pools[0]
    if not numeric:
        if all(map(is_whole, names)):
            return None  # Numbers with zeros in front have still to be put in order.
        among_numbers = _mostly_numbers(table, columns)
        doubtful = names if among_numbers else unusual(names)
        if wary and any(
            debris(name, among_numbers, table.delimiter == SPACES) for name in doubtful
        ):
            return None
    kept = arrays.without_loops(ends)
    return GraphBuilder.of(names, kept, (len(ends) - len(kept)) // 2), numeric


def _check_promise(text: str, graph: GraphBuilder, is_konect: bool, notes: list[str]) -> None:
    """Hold a file to the number of edges in its comments."""
    promise = (_KONECT_SIZES.match if is_konect else _SNAP_SIZES.search)(text[:2000])
    if not promise or (edges := int(promise[1])) in (graph.listed, graph.edges):
        return
    mismatch = f"the header promises {counted(edges, 'edge')} and the file lists {graph.listed:,}"
    line = text.count("\n", 0, promise.start(1)) + 1
    if is_konect:
        advice = "is it cut short?" if graph.listed < edges else "mend that line, or take it out"
        raise FormatError(f"{mismatch}; {advice}", line)
    # SNAP counts the edges of an undirected graph sometimes once and sometimes twice.
    notes += [mismatch] * (edges != 2 * graph.edges)


def _mostly_numbers(table: Table, columns: Columns) -> bool:
    sample = [row.cell(columns[end]) for row in table.top.body[:1000] for end in "uv"]
    return 2 * sum(map(is_whole, sample)) > len(sample)


def _records(table: Table, columns: Columns, wary: bool) -> _Records:
    first, second = columns["u"], columns["v"]
    numeric = _mostly_numbers(table, columns)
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
            for name in (u, v):
                if cause := debris(name, numeric, table.delimiter == SPACES):
                    raise FormatError(
                        f"{quote(name)} {cause}; mend the row, or state --columns to take every "
                        "name as it is",
                        row.line,
                    )
        yield row, u, v


def _windowed(
    table: Table, records: _Records, columns: Columns, window: Time, graph: Stream, request: Request
) -> None:
    if "op" in columns:
        raise FormatError("--window is for timed contacts, and this file has its own deletions")
    if "time" not in columns:
        raise FormatError("--window needs a time column; name one, as in --columns u,v,time")
    clock, column = Clock(table.delimiter == ";", request.dates), columns["time"]
    contacts = [
        Contact(clock.read(row.cell(column), row.line), u, v, row.line) for row, u, v in records
    ]
    if "date" in clock.kind:
        table.notes.append("the times are dates, so the window is in seconds")
    elif contacts and all(_DATE_AS_NUMBER.fullmatch(row.cell(column)) for row in table.top.body):
        table.notes.append("the times are read as plain numbers; write dates as YYYY-MM-DD")
    slide(contacts, window, graph)
    times = [contact.time for contact in contacts]
    if times and (span := max(times) - min(times)) < window:
        table.notes.append(
            f"the times span only {decimal(span)}, so nothing leaves the window; "
            "is it in the times' unit?"
        )


def _in_time_order(table: Table, records: _Records, columns: Columns, request: Request) -> _Records:
    if "time" not in columns:
        return records
    clock, column = Clock(table.delimiter == ";", request.dates), columns["time"]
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


def _konect_dynamic(
    table: Table, records: _Records, columns: Columns, graph: Stream, kind: str
) -> None:
    """Fill a stream in which an edge is present while an arc is, in either direction."""
    absent, apart = 0, any(graph.sides)
    arcs: set[tuple[str, str]] = set()
    for row, u, v in records:
        arc = (u, v) if kind == "asym" or apart or u < v else (v, u)
        if _inserts(row, columns) or (u == v and not apart):
            arcs.add(arc)
            graph.add(u, v, row.line)
        elif arc not in arcs:
            absent += 1
        else:
            arcs.remove(arc)
            if apart or arc[::-1] not in arcs:
                graph.update(False, u, v, row.line)
    if absent:
        table.notes.append(f"skipped {counted(absent, 'deletion')} of an absent edge")
