"""Pajek networks. networkx's reader skips some sections in silence and refuses comments."""

import re
from collections.abc import Iterator

from edgecolour.formats import limits
from edgecolour.formats.declared.labelled import labelled_graph
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.builders import GraphBuilder
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.text.decoding import content_lines, is_whole, one_to, whole
from edgecolour.formats.text.times import is_number, number

_VERTEX = re.compile(r'(\S++)\s*+(?:"([^"]*+)"|(?!")(\S*+))')
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def read_pajek(text: str, request: Request) -> Parsed:
    """Read each network of a file or a project: ``*Vertices n``, then edges, lists or a matrix."""
    networks: list[list[tuple[int, str]]] = [[]]
    notes: list[str] = []
    skipping = False
    for line, content in content_lines(text, "%#"):
        section = content.split()[0].lower() if content[0] == "*" else ""
        if section in _OTHER_OBJECTS:
            skipping = True
            notes.append(f"skipped the project's {section[1:]}s")
        elif section == "*network":
            skipping = False
            networks += [[]] if networks[-1] else []
            limits.check_graphs(len(networks), line)
        elif not skipping:
            networks[-1].append((line, content))
    graphs = [_network(lines, notes, request) for lines in networks]
    return Parsed(graphs, notes=list(dict.fromkeys(notes)))


def _network(lines: list[tuple[int, str]], notes: list[str], request: Request) -> GraphBuilder:
    labels: dict[str, tuple[str, int]] = {}
    edges: list[tuple[str, str, int]] = []
    # In a two-mode network, the first mode's vertices come first.
    section, n, first_mode, header, row = "", 0, 0, 0, 0
    for line, content in lines:
        words = content.split()
        if content.startswith("*"):
            _check_matrix_complete(section, row, first_mode or n, line)
            section, row = words[0].lower(), 0
            if section == "*vertices" and not header and len(words) > 1:
                n, header = whole(words[1], "the number of vertices", line), line
                first_mode = min(n, int(words[2])) if words[2:] and is_whole(words[2]) else 0
                limits.check_vertices(n, line)
            elif section not in _EDGE_SECTIONS or not header:
                raise FormatError(
                    f"expected one '*Vertices N' and then edges or arcs, not {quote(content)}", line
                )
        elif section == "*vertices":
            match = _VERTEX.match(content)
            if not match:
                raise FormatError(f"the quotes do not pair up in {quote(content)}", line)
            key = str(one_to(n, match[1], line))
            if key in labels:
                raise FormatError(f"vertex {key} is listed twice", line)
            labels[key] = (match[2] or match[3] or "", line)
        elif section in _EDGE_SECTIONS:
            row += 1
            if section == "*matrix" and request.multigraph:
                raise FormatError("--multigraph needs Pajek's edges or arcs, not a matrix", line)
            for u, v in _edges(section, words, n, first_mode, row, line):
                edges.append((str(u), str(v), line))
                labels.setdefault(str(u), ("", line))
                labels.setdefault(str(v), ("", line))
        else:
            raise FormatError(f"expected '*Vertices N', not {quote(content)}", line)
    if section not in _EDGE_SECTIONS:
        raise FormatError("there is no section of edges or arcs; is the file cut short?")
    if request.two_sides and not first_mode:
        raise FormatError("for --two-sides, Pajek needs two modes, as in '*Vertices 5 2'", header)
    _check_matrix_complete(section, row, first_mode or n, None)
    graph = labelled_graph(labels, edges, notes)
    graph.declare(n, header)
    return graph


def _check_matrix_complete(section: str, rows: int, n: int, line: int | None) -> None:
    if section == "*matrix" and rows != n:
        raise FormatError(f"the matrix has {rows:,} rows for {n:,} vertices", line)


def _edges(
    section: str, words: list[str], n: int, first_mode: int, row: int, line: int
) -> Iterator[tuple[int, int]]:
    if section == "*matrix":
        if len(words) != n - first_mode or not all(map(is_number, words)):
            raise FormatError(f"a row of the matrix needs {n - first_mode:,} numbers", line)
        columns = enumerate(words, first_mode + 1)
        yield from ((row, column) for column, word in columns if number(word))
    elif section.endswith("list"):
        # A minus sign gives the line a negative weight.
        u, *others = (one_to(n, word.removeprefix("-"), line) for word in words)
        yield from ((u, v) for v in others)
    elif len(words) < 2:
        raise FormatError(f"an edge needs two vertices, and this is {quote(words[0])}", line)
    else:
        yield one_to(n, words[0], line), one_to(n, words[1], line)
