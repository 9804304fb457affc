"""Pajek networks. networkx's reader skips some sections in silence and refuses comments."""

import re
from collections.abc import Iterator

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.labelled import labelled_graph
from edgecolour.formats.reading import Parsed, Request
from edgecolour.formats.text import content_lines, one_to, whole
from edgecolour.formats.times import is_number, number

_VERTEX = re.compile(r'(\S++)\s*+(?:"([^"]*+)"|(?!")(\S*+))')
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")


def read_pajek(text: str, request: Request) -> Parsed:
    """Read ``*Vertices n`` and then any sections of edges, arcs, lists or a matrix."""
    labels: dict[str, tuple[str, int]] = {}
    edges: list[tuple[str, str, int]] = []
    section, n, header, row = "", 0, 0, 0
    for line, content in content_lines(text, "%#"):
        words = content.split()
        if content.startswith("*"):
            _check_matrix_complete(section, row, n, line)
            section, row = words[0].lower(), 0
            if section == "*vertices" and not header and len(words) > 1:
                n, header = whole(words[1], "the number of vertices", line), line
                limits.check_vertices(n, line)
            elif section not in (_EDGE_SECTIONS if header else ("*network",)):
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
            for u, v in _edges(section, words, n, row, line):
                edges.append((str(u), str(v), line))
                labels.setdefault(str(u), ("", line))
                labels.setdefault(str(v), ("", line))
        else:
            raise FormatError(f"expected '*Vertices N', not {quote(content)}", line)
    if section not in _EDGE_SECTIONS:
        raise FormatError("there is no section of edges or arcs; is the file cut short?")
    _check_matrix_complete(section, row, n, None)
    notes: list[str] = []
    graph = labelled_graph(labels, edges, notes)
    graph.declare(n, header)
    return Parsed([graph], notes=notes)


def _check_matrix_complete(section: str, rows: int, n: int, line: int | None) -> None:
    if section == "*matrix" and rows != n:
        raise FormatError(f"the matrix has {rows:,} rows for {n:,} vertices", line)


def _edges(
    section: str, words: list[str], n: int, row: int, line: int
) -> Iterator[tuple[int, int]]:
    if section == "*matrix":
        if len(words) != n or not all(map(is_number, words)):
            raise FormatError(f"a row of the matrix needs {n:,} numbers", line)
        yield from ((row, column) for column, word in enumerate(words, 1) if number(word))
    elif section.endswith("list"):
        u = one_to(n, words[0], line)
        yield from ((u, one_to(n, word, line)) for word in words[1:])
    elif len(words) < 2:
        raise FormatError(f"an edge needs two vertices, and this is {quote(words[0])}", line)
    else:
        yield one_to(n, words[0], line), one_to(n, words[1], line)
