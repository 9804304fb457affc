"""Any supported file as cases."""

import os
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from edgecolour.formats.cases import parse_case
from edgecolour.formats.choices import settle
from edgecolour.formats.detection import detect
from edgecolour.formats.edge_lists import read_edge_list
from edgecolour.formats.errors import FormatError, naming
from edgecolour.formats.gml import read_gml
from edgecolour.formats.graph import Graph
from edgecolour.formats.graph6 import read_graph6
from edgecolour.formats.graphml import read_graphml
from edgecolour.formats.legality import peak_degree
from edgecolour.formats.numbered import read_dimacs, read_matrix_market, read_metis
from edgecolour.formats.pajek import read_pajek
from edgecolour.formats.reading import Parsed, Reading, Request
from edgecolour.formats.streams import read_seq, read_stream
from edgecolour.formats.text import decode, read_bytes, source_name, unpack
from edgecolour.model import Case, edge

_TABLES = ("edges", "csv", "tsv", "konect")
#: These are only guessed, so ``--columns`` outranks them.
_WITHOUT_SIGNATURE = ("stream", "seq", "metis")
_READERS: dict[str, Callable[[str, Request], Parsed]] = {
    "stream": read_stream,
    "seq": read_seq,
    **dict.fromkeys(_TABLES, read_edge_list),
    "dimacs": read_dimacs,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "mtx": read_matrix_market,
    "metis": read_metis,
    "gml": read_gml,
    "graphml": read_graphml,
    "pajek": read_pajek,
}
FORMATS = ("case", *_READERS)


class Loaded(NamedTuple):
    """One case for each graph in a file, and how the file was read."""

    cases: list[Case]
    reading: Reading


def load(
    path: str | os.PathLike[str],
    settings: Mapping[str, Any] | None = None,
    *,
    format: str | None = None,
    columns: str | None = None,
    window: str | float | None = None,
    encoding: str | None = None,
) -> Loaded:
    """Read a file, or standard input for ``-``. Nothing is printed.

    ``settings`` override the defaults and a case file's own; ``max_degree`` may be ``"auto"``.
    The other arguments are the command line's options of the same names.
    """
    source = source_name(path)
    with naming(source):
        data = read_bytes(path)
    return load_bytes(
        data, source, settings, format=format, columns=columns, window=window, encoding=encoding
    )


def load_bytes(
    data: bytes,
    source: str = "input",
    settings: Mapping[str, Any] | None = None,
    *,
    format: str | None = None,
    columns: str | None = None,
    window: str | float | None = None,
    encoding: str | None = None,
) -> Loaded:
    """Do as :func:`load` does, for the content of a file called ``source``."""
    if format is not None and format not in FORMATS:
        raise FormatError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    with naming(source):
        text = decode(unpack(data), encoding)
        found = format or detect(text, source)
        if not format and columns is not None and found in _WITHOUT_SIGNATURE:
            found = "edges"
        if found not in _TABLES and (window is not None or columns is not None):
            option = "--window" if columns is None else "--columns"
            raise FormatError(f"{option} is for edge lists, and this file is read as {found}")
        request = Request(found, columns, None if window is None else str(window))
        if found == "case":
            case = parse_case(text, source, settings)
            return Loaded([case], _reading_of_case(case, source))
        parsed = _READERS[found](text, request)
        if not parsed.graphs:
            raise FormatError("the file holds no graph")
        cases = [_case(graph, settings or {}) for graph in parsed.graphs]
    reading = Reading(
        source=source,
        format=parsed.dialect or found,
        columns=parsed.columns,
        graphs=len(cases),
        vertices=sum(graph.vertices for graph in parsed.graphs),
        edges=sum(graph.edges for graph in parsed.graphs),
        updates=sum(len(case.updates) for case in cases),
        deletions=sum(not update.insert for case in cases for update in case.updates),
        max_degree=max(graph.peak_degree for graph in parsed.graphs),
        loops_skipped=sum(graph.loops for graph in parsed.graphs),
        repeats_skipped=sum(graph.repeats for graph in parsed.graphs),
        notes=tuple(parsed.notes),
    )
    return Loaded(cases, reading)


def _case(graph: Graph, chosen: Mapping[str, Any]) -> Case:
    updates, names = graph.finish()
    # Vertices that only a header claims get no number, or a short file could fill memory.
    settings = settle({}, chosen, len(graph.names), graph.peak_degree)
    if settings.n < len(graph.names):
        raise FormatError(f"n = {settings.n:,} is too few for {len(graph.names):,} vertices")
    if settings.max_degree is not None and settings.max_degree < graph.peak_degree:
        raise FormatError(
            f"a degree reaches {graph.peak_degree:,}, past --max-degree {settings.max_degree:,}; "
            "raise it or use --max-degree auto"
        )
    return Case(settings, updates=updates, names=names)


def _reading_of_case(case: Case, source: str) -> Reading:
    edges = {edge(u, v) for u, v, _ in case.planted} | {edge(u, v) for _, u, v in case.updates}
    return Reading(
        source=source,
        format="case",
        columns=(),
        graphs=1,
        vertices=case.settings.n,
        edges=len(edges),
        updates=len(case.updates),
        deletions=sum(not update.insert for update in case.updates),
        max_degree=peak_degree(case.planted, case.updates),
        loops_skipped=0,
        repeats_skipped=0,
        notes=(f"layer {case.settings.layer}, profile {case.settings.profile}",),
    )
