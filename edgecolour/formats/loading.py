"""Any supported file as cases."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from edgecolour.formats.cases.case_file import parse_case
from edgecolour.formats.declared.dot import read_dot
from edgecolour.formats.declared.foreign import refuse_binary
from edgecolour.formats.declared.gml import read_gml
from edgecolour.formats.declared.graph6 import read_graph6
from edgecolour.formats.declared.graphml import read_graphml
from edgecolour.formats.declared.json_graphs import read_json
from edgecolour.formats.declared.numbered import read_dimacs, read_matrix_market, read_metis
from edgecolour.formats.declared.pajek import read_pajek
from edgecolour.formats.declared.streams import read_seq, read_stream
from edgecolour.formats.detection import detect, is_python
from edgecolour.formats.errors import FormatError, naming
from edgecolour.formats.networks.network import Network
from edgecolour.formats.networks.reading import Parsed, Reading, Request
from edgecolour.formats.tables.edge_lists import read_edge_list, read_sif
from edgecolour.formats.tables.layouts import read_python, read_table
from edgecolour.formats.text.compression import unpack
from edgecolour.formats.text.decoding import decode, read_bytes, source_name
from edgecolour.model import Case

_EDGE_LISTS = ("edges", "csv", "tsv", "konect", "sized")
_OTHER_LAYOUTS = ("matrix", "incidence", "adjlist", "edge-index")
#: These are only guessed, so ``--columns`` outranks them.
_WITHOUT_SIGNATURE = ("stream", "seq", "metis", "sif")
#: These name each vertex once, for both ends of its edges.
_ONE_SIDED = ("case", "graph6", "sparse6", "metis", "gml", "graphml", "gexf", "dot", "incidence")
_READERS: dict[str, Callable[[str, Request], Parsed]] = {
    "stream": read_stream,
    "seq": read_seq,
    **dict.fromkeys((*_EDGE_LISTS, *_OTHER_LAYOUTS), read_table),
    "konect": read_edge_list,
    "python": read_python,
    "sif": read_sif,
    "dimacs": read_dimacs,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "mtx": read_matrix_market,
    "metis": read_metis,
    "gml": read_gml,
    "graphml": read_graphml,
    "gexf": read_graphml,
    "json": read_json,
    "dot": read_dot,
    "pajek": read_pajek,
}
FORMATS = ("case", *_READERS)


class Loaded(NamedTuple):
    """One case for each graph in a file, and how the file was read."""

    cases: list[Case]
    reading: Reading


def load(
    path: str | os.PathLike[str], settings: Mapping[str, Any] | None = None, **options: Any
) -> Loaded:
    """Read a file, or standard input for ``-``. Nothing is printed.

    ``settings`` override the defaults and a case file's own; ``max_degree`` may be ``"auto"``.
    The options are ``encoding`` and those of :class:`Request`, as on the command line.
    """
    return _as_cases(*load_networks(path, settings, **options), settings or {})


def load_bytes(
    data: bytes, source: str = "input", settings: Mapping[str, Any] | None = None, **options: Any
) -> Loaded:
    """Do as :func:`load` does, for the content of a file called ``source``."""
    return _as_cases(*_read(lambda: data, source, settings, **options), settings or {})


def load_networks(
    path: str | os.PathLike[str], settings: Mapping[str, Any] | None = None, **options: Any
) -> tuple[list[Network], Reading]:
    """Do as :func:`load` does, but leave each graph in flat arrays."""
    return _read(lambda: read_bytes(path), source_name(path), settings, **options)


def _text_of(data: bytes, name: str, encoding: str | None) -> tuple[str, str]:
    """Return a file's text, and its name without the suffix of any compression."""
    data, name = unpack(data, name)
    refuse_binary(data)
    return decode(data, encoding), name


def _as_cases(networks: list[Network], reading: Reading, chosen: Mapping[str, Any]) -> Loaded:
    with naming(reading.source):
        return Loaded([network.case(chosen) for network in networks], reading)


def _read(
    content: Callable[[], bytes],
    source: str,
    settings: Mapping[str, Any] | None,
    encoding: str | None = None,
    window: str | float | None = None,
    **options: Any,
) -> tuple[list[Network], Reading]:
    if (settings or {}).get("multigraph"):
        options["multigraph"] = True
    request = Request(window=None if window is None else str(window), **options)
    if request.format is not None and request.format not in FORMATS:
        raise FormatError(f"unknown format {request.format!r}; choose from {', '.join(FORMATS)}")
    with naming(source):
        text, name = _text_of(content(), source, encoding)
        found = _format(text, name, request)
        if found == "case":
            case = parse_case(text, source, settings)
            note = f"layer {case.settings.layer}, profile {case.settings.profile}"
            if case.settings.profile == "scaled" and case.settings.spacing:
                note += f", spacing {case.settings.spacing}"
            parsed, networks = Parsed([], notes=[note]), [Network.of(case)]
        else:
            if found == "adjlist":
                request = replace(request, format=found)
            parsed = _READERS[found](text, request)
            del text
            networks = [graph.finish(request.multigraph) for graph in parsed.graphs]
        if not networks:
            raise FormatError("the file holds no graph")
    planted = sum(len(each.saved.planted) for each in networks if each.saved)
    return networks, Reading(
        source=source,
        format=parsed.dialect or found,
        columns=parsed.columns,
        graphs=len(networks),
        vertices=sum(each.vertices for each in networks),
        edges=sum(each.edges for each in networks),
        updates=sum(len(each.ends) // 2 for each in networks) - planted,
        deletions=sum(each.inserts.count(0) for each in networks),
        max_degree=max(each.peak_degree for each in networks),
        loops_skipped=sum(each.loops for each in networks),
        repeats_skipped=sum(len(each.repeats) // 2 for each in networks),
        notes=tuple(parsed.notes),
    )


def _format(text: str, name: str, request: Request) -> str:
    """Return whose reader to use, and refuse the options that it would ignore."""
    found = request.format or detect(text, name)
    tabular = request.columns is not None or request.header
    if not request.format and tabular and found in _WITHOUT_SIGNATURE:
        found = "edges"
    if found in _OTHER_LAYOUTS and is_python(text):
        found = "python"
    misfits = {
        "--columns": request.columns is not None and found not in (*_EDGE_LISTS, "python"),
        "--window": request.window is not None and found not in _EDGE_LISTS,
        "--header": request.header and found not in (*_EDGE_LISTS, *_OTHER_LAYOUTS),
        "--two-sides": request.two_sides and found in _ONE_SIDED,
    }
    for option, misfit in misfits.items():
        if misfit:
            raise FormatError(f"{option} is for edge lists, and this file is read as {found}")
    return found
