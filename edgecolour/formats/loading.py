"""Any supported file as cases."""

import os
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from edgecolour.formats.cases import parse_case
from edgecolour.formats.choices import settle
from edgecolour.formats.edge_lists import read_edge_list
from edgecolour.formats.errors import FormatError, naming
from edgecolour.formats.graph import Graph
from edgecolour.formats.legality import peak_degree
from edgecolour.formats.reading import Parsed, Reading, Request
from edgecolour.formats.streams import read_seq, read_stream
from edgecolour.formats.text import decode, numbered_lines, read_bytes, source_name, unpack
from edgecolour.model import Case, edge

_READERS: dict[str, Callable[[str, Request], Parsed]] = {
    "stream": read_stream,
    "seq": read_seq,
    "edges": read_edge_list,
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
) -> Loaded:
    """Read a file, or standard input for ``-``. Nothing is printed.

    ``settings`` override the defaults and a case file's own; ``max_degree`` may be ``"auto"``.
    The other arguments are the command line's options of the same names.
    """
    source = source_name(path)
    with naming(source):
        data = read_bytes(path)
    return load_bytes(data, source, settings, format=format, columns=columns, window=window)


def load_bytes(
    data: bytes,
    source: str = "input",
    settings: Mapping[str, Any] | None = None,
    *,
    format: str | None = None,
    columns: str | None = None,
    window: str | float | None = None,
) -> Loaded:
    """Do as :func:`load` does, for the content of a file called ``source``."""
    request = Request(columns, None if window is None else str(window))
    with naming(source):
        text = decode(unpack(data)[0])
        format = format or _detect(text, source)
        if format != "edges" and request != Request():
            raise FormatError(f"--window and --columns are for edge lists, and this is {format}")
        if format == "case":
            case = parse_case(text, source, settings)
            return Loaded([case], _reading_of_case(case, source))
        parsed = _READERS[format](text, request)
        cases = [_case(graph, settings or {}) for graph in parsed.graphs]
    reading = Reading(
        source=source,
        format=format,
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


def _detect(text: str, source: str) -> str:
    first = next((line for _, line in numbered_lines(text) if line and line[0] not in "#%"), "")
    if first.startswith("edgecolour case") or source.endswith(".case"):
        return "case"
    if first[:2] in ("+ ", "- "):
        return "stream"
    return "seq" if source.endswith(".seq") else "edges"


def _case(graph: Graph, chosen: Mapping[str, Any]) -> Case:
    updates, names = graph.finish()
    settings = settle({}, chosen, graph.vertices, graph.peak_degree)
    if settings.n < graph.vertices:
        raise FormatError(f"n = {settings.n:,} is too few for {graph.vertices:,} vertices")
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
