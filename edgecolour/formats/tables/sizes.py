"""Tables whose first line gives their sizes: ``n``, ``m``, ``n m``, ``n m root`` or ``a b m``."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.text.decoding import content_lines, is_whole, line_start
from edgecolour.model.wording import counted

_SAMPLE = 200
#: An edge that gives both sizes of a graph with this many edges is too rare a coincidence.
_UNMISTAKABLE = 20


def read_sized(
    text: str, request: Request, read_rest: Callable[[str, Request], Parsed]
) -> Parsed | None:
    """Return the graph under a line of sizes, or ``None`` if the first line is no such thing."""
    stated = request.format == "sized"
    lines = [
        (number, re.findall(r"[^\s,;|]+", line[: limits.ROW_START]))
        for number, line in islice(content_lines(text), _SAMPLE)
    ]
    # Some books put n on one line and m on the next.
    used = 2 if [len(words) for _, words in lines[:2]] == [1, 1] and len(lines) > 2 else 1
    words = [word for _, each in lines[:used] for word in each]
    if not 1 <= len(words) <= 3 or not all(map(is_whole, words)):
        if stated:
            raise FormatError("expected a first line of sizes, such as 'VERTICES EDGES'", 1)
        return None
    sizes, line, below = list(map(int, words)), lines[used - 1][0], lines[used:]
    ends = [word for _, each in below for word in each[:2]]
    apart = bool(below) and all(len(each) != len(lines[0][1]) for _, each in below)
    if not stated and not (below and (apart or (all(sizes) and _bounds(sizes, ends)))):
        return None
    rest, fault = "\n" * line + text[line_start(text, line + 1) :], None
    try:
        parsed = read_rest(rest, replace(request, format=None) if stated else request)
    except FormatError as error:
        if stated or (apart and len(sizes) == 1 and sizes[0] > 0 and _bounds(sizes, ends)):
            raise
        # The fault is the file's own only if the first line does turn out to be sizes.
        try:
            parsed, fault = read_rest(rest, replace(request, columns="u,v")), error
        except FormatError:
            return None
    if parsed.dialect == "matrix":
        return None  # Its reader checks the sizes against its own.
    graph = parsed.graphs[0]
    names = [name.partition(":")[2] if request.two_sides else name for name in graph.names]
    numeric = all(map(is_whole, names))
    top = max(map(int, names), default=0) if numeric else len(names)
    counts = {graph.listed, graph.edges}
    n, fits = _fit(sizes, top, len(names), counts, request.two_sides)
    shown = quote(" ".join(words))
    as_edge = "--columns u,v if it is an edge"
    # As an edge, it would be a loop, or bring a vertex far above all the others.
    outlier = sizes[:1] == sizes[1:2] or n is None or (len(sizes) > 1 and sizes[1] > n + 1)
    sure = stated or apart or not numeric or outlier
    if not request.guessing or request.states_columns:
        # The user's word stands, unless the line fits as sizes and is like no other row.
        if not (stated or (fits and sure and (request.states_columns or len(sizes) == 2))):
            return None
    elif not sure and not fault and len(sizes) == 2:
        sure = _is_out_of_line(sizes, [each for _, each in below])
    # One row is too few to tell sizes from a weighted edge.
    fits &= sure or len(sizes) < 3 or len(below) > 1
    if not fits:
        tight = len(sizes) == 2 and sizes[0] in (top, top + 1) and sizes[1] > top + 2
        tight &= len(below) >= 5
        if not (stated or (tight and numeric) or (apart and n is not None)):
            return None
        raise FormatError(
            f"{shown} looks like a line of sizes, but {counted(graph.listed, 'edge')} "
            f"on {counted(len(names), 'vertex', 'vertices')} follow; is the file cut short? "
            f"Pass --header to skip the line{f', or {as_edge}' * (not apart)}",
            line,
        )
    sided = sizes[2:] == [graph.listed] and not (sizes[0] == sizes[1] and _is_undirected(ends))
    if sided and not request.two_sides:
        same = "--header if both ends are the same vertices" if apart else as_edge
        raise FormatError(
            f"{shown} could be the numbers of vertices on two sides, and of edges; "
            f"pass --format sized --two-sides if it is, or {same}",
            line,
        )
    if not sure:
        raise FormatError(
            f"{shown} could be the numbers of vertices and edges; pass --format sized if it is "
            f"a line of sizes, or {as_edge}",
            line,
        )
    if fault:
        raise fault
    graph.declare(n or 0, line)
    parsed.notes.insert(0, f"line {line} gives the sizes: {shown}")
    parsed.dialect = "sized"
    return parsed


def _is_out_of_line(sizes: list[int], rows: list[list[str]]) -> bool:
    """Return whether a first line that fits as sizes is an unlikely edge above these rows."""
    if not all(len(row) > 1 and all(map(is_whole, row[:2])) for row in rows):
        return False
    edges = [(int(row[0]), int(row[1])) for row in rows]
    if sizes[0] > sizes[1] > 2 and all(u < v for u, v in edges):
        return True
    return sizes[1] >= _UNMISTAKABLE and edges != sorted(edges, reverse=True)


def _is_undirected(ends: list[str]) -> bool:
    """Return whether entries fill one triangle of a matrix, or both alike."""
    entries = set(zip(ends[::2], ends[1::2], strict=False))
    off = {(u, v) for u, v in entries if u != v}
    triangle = len({(len(u), u) < (len(v), v) for u, v in off}) == 1
    # A small table of two sides may be either by chance, but then seldom without loops.
    return (triangle or off == {(v, u) for u, v in off}) and (off == entries or len(off) > 5)


def _bounds(sizes: list[int], ends: list[str]) -> bool:
    """Return whether the first rows have no more vertices than some size allows."""
    if all(map(is_whole, ends)):
        return max(map(int, ends), default=0) <= max(sizes)
    return not any(map(is_whole, ends))


def _fit(
    sizes: list[int], top: int, named: int, counts: set[int], two_sides: bool
) -> tuple[int | None, bool]:
    """Return the number of vertices, if a size can be that, and whether all the sizes fit."""
    match sizes:
        case [size] if size >= max(top, named):
            return size, True
        case [size]:
            return None, size in counts
        case [n, m] if n >= max(top, named):
            return n, m in counts
        case [m, n]:
            return None, m in counts and n in (top, top + 1) and n >= named and m > n + 1
        case [n, m, root] if n >= max(top, named, root) and m in counts and root != max(counts):
            return n, True
        case [rows, columns, m] if max(rows, columns) >= top and rows + columns >= named:
            return rows + columns if two_sides else max(rows, columns), m == max(counts)
    return None, False
