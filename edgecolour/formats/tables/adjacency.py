"""Adjacency lists: each row is a vertex and its neighbours."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.tables.rows import Row, split_words
from edgecolour.formats.text.decoding import content_lines, is_whole

_HEADING = re.compile(r"(?i)neighbou?rs|adjacen(?:t|cy|cies)|adj\b")
_MARKED = re.compile(r'("[^"]*+"|[^\s:,;|][^:,;|\t{]*?)\s*(?::|->|=>|→|(?=\s+\[.*\]$))(?:\s+(.*))?')
_NUMBERS = re.compile(r"(\d+):(\d+(?:[ ,]+\d+)*)?")
_SAMPLE = 200


class Listing(NamedTuple):
    """One vertex and its neighbours."""

    vertex: str
    neighbours: list[str]
    line: int


def marked_lists(text: str) -> list[Listing] | None:
    """Return lines such as ``1: 2 3`` or ``a -> b, c``, if every line is one."""
    lines = [line for _, line in islice(content_lines(text), _SAMPLE)]
    # Without a space, "1:2" may be a name or a time, but no edge list has "1:2 3" on every line.
    tight = not all(_MARKED.fullmatch(line) for line in lines)
    pattern = _NUMBERS if tight else _MARKED
    found = [pattern.fullmatch(line) for line in lines]
    rests = [match[2] or "" for match in found if match]
    if not lines or len(rests) < len(lines) or any(": " in rest for rest in rests):
        return None
    counts = {len(_names(rest, 0, False)) for rest in rests}
    if tight and counts == {2}:
        return None
    if counts == {1} and not all(re.match(r"[^:]*:\s", line) for line in lines):
        return None  # "a -> b" is a row of a table.
    commas = any("," in rest or ";" in rest for rest in rests)
    lists = []
    for number, line in content_lines(text):
        if not (match := pattern.fullmatch(line)):
            raise FormatError(f"expected 'VERTEX: NEIGHBOURS', not {quote(line)}", number)
        lists.append(Listing(match[1].strip("\"'"), _names(match[2] or "", number, commas), number))
    heads = {each.vertex for each in lists}
    if any(" " in head for head in heads) and not is_symmetric(lists):
        return None  # "a b note: x" is a row of a table.
    return lists


def _names(cell: str, line: int, commas: bool) -> list[str]:
    cell = cell.strip().rstrip(";")
    if cell[:1] + cell[-1:] in ("[]", "{}", "()"):
        cell = cell[1:-1]
    if commas or re.search("[,;|]", cell):
        names = [name.strip() for name in re.split("[,;|]", cell)]
    else:
        names = split_words(cell, line) if cell.count('"') % 2 == 0 else cell.split()
    return [name.strip("\"'") for name in names if name not in ("", "->")]


def plain_lists(rows: Iterable[Row]) -> list[Listing]:
    """Return rows as lists, under any header and with any cell of several names split."""
    rows = list(rows)
    marks = {cell[0] for row in rows if not row.mark for cell in row.cells[1:] if cell}
    rows = [row for row in rows if not row.mark or row.mark in marks]
    if rows and has_heading(rows[0]):
        rows = rows[1:]
    if packed := in_one_cell(rows):
        return packed
    if lists := _multiline(rows):
        return lists
    for row in rows:
        if not row.cells[0]:
            raise FormatError(f"an adjacency list starts with its vertex, unlike {row}", row.line)
    return [Listing(row.cells[0], list(filter(None, row.cells[1:])), row.line) for row in rows]


def could_be_lists(rows: Sequence[Row]) -> bool:
    """Return whether no vertex starts two rows, and most rows name no neighbour twice."""
    names = [list(filter(None, row.cells[1:])) for row in rows]
    repeating = sum(len(set(each)) < len(each) for each in names)
    return len({row.cell(0) for row in rows}) == len(rows) and 2 * repeating < len(rows)


def has_heading(row: Row) -> bool:
    """Return whether a row is a header such as ``node,neighbours``."""
    return bool(_HEADING.match(row.cell(1))) and row.width == 2


def in_one_cell(rows: list[Row]) -> list[Listing] | None:
    """Return rows such as ``a,"b,c"`` as lists, if their second cells are lists and not names."""
    if not rows or max(row.width for row in rows) > 2:
        return None
    if not any(re.search(r"[ ,;|\[]", row.cell(1)) for row in rows):
        return None
    heads = {row.cells[0] for row in rows}
    commas = any(re.search("[,;|]", row.cell(1)) for row in rows)
    if any(re.search("[,;|]" if commas else " ", head) for head in heads):
        return None  # Then the names themselves hold these signs.
    lists = [Listing(row.cells[0], _names(row.cell(1), row.line, commas), row.line) for row in rows]
    split = [
        each
        for each, row in zip(lists, rows, strict=True)
        if each.neighbours and each.neighbours != [row.cell(1)] and row.cell(1) not in heads
    ]
    pieces = [name for each in split for name in each.neighbours if name != each.vertex]
    if len(heads) < len(rows) or not pieces:
        return None
    if 2 * sum(name in heads for name in pieces) > len(pieces):
        return lists
    # "Doe, J" keeps its parts in their places, and neither part stands alone.
    places = Counter(name for name, _ in {p[::-1] for e in lists for p in enumerate(e.neighbours)})
    alone = {each.neighbours[0] for each in lists if len(each.neighbours) == 1}
    moving = sum(places[name] > 1 or name in alone for name in set(pieces))
    bracketed = all(row.cell(1).startswith("[") and row.cells[0][:1] != "[" for row in rows)
    numeric = all(map(is_whole, pieces)) and any(len(e.neighbours[-1]) != 3 for e in split)
    return lists if bracketed or numeric or (commas and 3 * moving >= len(set(pieces))) else None


def _multiline(rows: list[Row]) -> list[Listing] | None:
    """Read networkx's other form: a vertex and a count, then a line for each neighbour."""
    lists, rest = [], iter(rows)
    for row in rest:
        if row.width != 2 or not is_whole(row.cell(1)):
            return None
        below = list(islice(rest, min(len(rows), int(row.cell(1)))))
        if len(below) < int(row.cell(1)) or not all(each.cell(1)[:1] == "{" for each in below):
            return None
        lists.append(Listing(row.cells[0], [each.cells[0] for each in below], row.line))
    return lists if len(lists) < len(rows) else None


def borne_out(lists: list[Listing]) -> list[Listing] | None:
    """Return the lists if they are complete: as they stand, or in one of three other styles.

    Each list may start with its length, or end in 0 or -1. Or line i holds only neighbours of i.
    """
    if _is_complete(lists):
        return lists
    styles = []
    if all(each.neighbours[:1] == [str(len(each.neighbours) - 1)] for each in lists):
        styles.append([Listing(vertex, names[1:], line) for vertex, names, line in lists])
    if any(all(each.neighbours[-1:] == [end] for each in lists) for end in ("0", "-1")):
        styles.append([Listing(vertex, names[:-1], line) for vertex, names, line in lists])
    if lists and all(is_whole(each.vertex) for each in lists):
        for start in (lists[0].line, lists[0].line - 1):
            styles.append([Listing(str(at - start), [u, *names], at) for u, names, at in lists])
    return next(filter(_is_simple_graph, styles), None)


def by_place(rows: list[Row]) -> list[Listing] | None:
    """Return a list of lists as adjacency lists, if list i holds the neighbours of i."""
    if all(row.width == 2 for row in rows):
        return None  # Pairs are edges.
    lists = [Listing(str(place), row.cells, row.line) for place, row in enumerate(rows)]
    return lists if _is_simple_graph(lists) else None


def _is_simple_graph(lists: list[Listing]) -> bool:
    return all(len({u, *names}) > len(names) for u, names, _ in lists) and is_symmetric(lists)


def _arcs(lists: list[Listing]) -> set[tuple[str, str]]:
    return {(vertex, name) for vertex, names, _ in lists for name in names}


def is_symmetric(lists: list[Listing]) -> bool:
    """Return whether each vertex has one list, and each edge is in the lists of both its ends."""
    arcs = _arcs(lists)
    once = len({each.vertex for each in lists}) == len(lists)
    return once and any(u != v for u, v in arcs) and all((v, u) in arcs for u, v in arcs)


def _is_complete(lists: list[Listing]) -> bool:
    """Return whether each vertex has one list, and the edges are all listed twice or all once."""
    heads, arcs = {each.vertex for each in lists}, _arcs(lists)
    if len(heads) < len(lists) or not all(v in heads for _, v in arcs):
        return False
    twice = {(v, u) in arcs for u, v in arcs if u != v}
    return twice == {True} or (twice == {False} and not all(each.neighbours for each in lists))


def check_marked(lists: list[Listing], request: Request) -> None:
    """Refuse lists that have the punctuation of adjacency lists, and may be something else."""
    if request.format == "adjlist" or request.two_sides:
        return
    heads = {each.vertex for each in lists}
    names = [name for each in lists for name in each.neighbours]
    if not is_symmetric(lists) and (own := [e for e in lists if e.vertex in e.neighbours]):
        raise FormatError(
            f"{quote(own[0].vertex)} is in its own adjacency list; pass --two-sides if the lists "
            "name another kind of thing, or --format adjlist if it is a loop",
            own[0].line,
        )
    if not all(map(is_whole, {*heads, *names})) and 2 * sum(map(heads.__contains__, names)) < len(
        names
    ):
        raise FormatError(
            "this could be adjacency lists, but most neighbours have no list of their own; "
            "pass --format adjlist if it is",
            lists[0].line,
        )


def adjacency_graph(lists: list[Listing], request: Request) -> Parsed:
    """Return the graph. An edge that both its ends list is one edge."""
    graph = request.graph()
    first_lines: dict[str, int] = {}
    for vertex, _, line in lists:
        if first_lines.setdefault(vertex, line) != line and request.format != "adjlist":
            raise FormatError(
                f"{quote(vertex)} has another adjacency list on line {first_lines[vertex]}; give "
                "each graph a file of its own, or pass --format adjlist to join the lists",
                line,
            )
        graph.vertex(graph.sides[0] + vertex, line)
    unanswered: Counter[tuple[str, str]] = Counter()
    for vertex, names, line in lists:
        for name in names:
            if name not in first_lines and f"-{name}" in first_lines:
                raise FormatError(
                    f"{quote(name)} is a neighbour, but its list starts with -{name}; if the minus "
                    "signs only mark where lists start, take them out, with any title and sizes",
                    line,
                )
            if name not in first_lines and re.search(r"^[(\[{]|\d[(:,]\d|[,;:]$", name):
                raise FormatError(
                    f"{quote(name)} is no plain name; adjacency lists are read without weights",
                    line,
                )
            if unanswered.get((name, vertex)) and name != vertex and not request.two_sides:
                unanswered[name, vertex] -= 1
            else:
                unanswered[vertex, name] += 1
                graph.add(vertex, name, line)
    return Parsed([graph], dialect="adjlist")
