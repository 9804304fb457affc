"""Formats whose header gives the sizes and whose vertices are 1 to n: DIMACS, Matrix Market, METIS.

The sizes are checked against the body, because they are the only sign of a file cut short.
"""

from collections import Counter
from collections.abc import Iterator

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.builders import ROW_COLUMN, GraphBuilder
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.tables.matrices import add_entry
from edgecolour.formats.text.decoding import content_lines, is_whole, numbered_lines, one_to, whole
from edgecolour.formats.text.times import is_number
from edgecolour.model.wording import counted

_VALUES_IN_ENTRY = {"pattern": 0, "complex": 2} | dict.fromkeys(
    ("integer", "unsigned-integer", "real", "double"), 1
)
_NOT_GRAPHS = ("cnf", "wcnf", "hs", "htd")
#: Weights, geometry, fixed colours, terminals and solutions: every letter but those for edges.
_OTHER_LINES = "bdfghijklmnoqrstuvwxyz"

_Lines = Iterator[tuple[int, str]]
#: A row, a column, a value and a line.
_Entries = Iterator[tuple[int, int, float, int]]


def _sizes(graph: GraphBuilder, vertices: str, edges: str, line: int) -> tuple[int, int]:
    n, m = (
        whole(vertices, "the number of vertices", line),
        whole(edges, "the number of edges", line),
    )
    graph.declare(n, line)
    limits.check_updates(m, line)
    return n, m


def read_dimacs(text: str, request: Request) -> Parsed:
    """Read ``p edge n m`` and then ``e u v`` lines, ``a u v w`` arcs, or PACE's bare ``u v``."""
    graph = request.graph()
    n = m = header = found = 0
    others: Counter[str] = Counter()
    for line, content in content_lines(text, "c#%"):
        kind, *words = content.split()
        if kind == "p" and not header and len(words) >= 2 and words[0] not in _NOT_GRAPHS:
            vertices, edges = words[:2] if len(words) == 2 else words[1:3]
            n, m = _sizes(graph, vertices, edges, line)
            header = line
        elif not header:
            raise FormatError(f"expected 'p edge VERTICES EDGES', not {quote(content)}", line)
        elif (kind in ("e", "a") and len(words) >= 2) or (kind.isdigit() and len(words) == 1):
            u, v = (kind, words[0]) if kind.isdigit() else words[:2]
            graph.add(str(one_to(n, u, line)), str(one_to(n, v, line)), line)
            found += 1
        elif len(kind) == 1 and kind in _OTHER_LINES:
            others[kind] += 1
        else:
            raise FormatError(f"expected 'e u v', not {quote(content)}", line)
    if not header:
        raise FormatError("there is no line 'p edge VERTICES EDGES'")
    mismatch = f"the header promises {counted(m, 'edge')} and the file lists {found:,}"
    # Some published instances count each edge twice and list it once.
    if found < m and (2 * found != m or graph.repeats):
        raise FormatError(f"{mismatch}; is it cut short?", header)
    notes = [] if m in (found, graph.edges) else [mismatch]
    if others:
        kinds = ", ".join(sorted(others))
        notes.append(f"skipped {counted(others.total(), 'line')} about other things: {kinds}")
    return Parsed([graph], notes=notes)


def read_matrix_market(text: str, request: Request) -> Parsed:
    """Read a matrix. Each stored entry is an edge, or in an array each that is not zero."""
    banner = next(content_lines(text, ""), (1, ""))
    words = banner[1].lower().split()
    if len(words) != 5 or words[0].lstrip("%") != "matrixmarket":
        raise FormatError("expected '%%MatrixMarket matrix coordinate FIELD SYMMETRY'", banner[0])
    if words[2] not in ("coordinate", "array") or words[3] not in _VALUES_IN_ENTRY:
        raise FormatError(f"{quote(' '.join(words[2:4]))} is no kind of matrix", banner[0])
    dense, values, symmetry = words[2] == "array", _VALUES_IN_ENTRY[words[3]], words[4]
    lines = content_lines(text, "%")
    header, content = next(lines, (banner[0], ""))
    if len(sizes := content.split()) != 3 - dense or not all(map(is_whole, sizes)):
        wanted = "ROWS COLUMNS" if dense else "ROWS COLUMNS ENTRIES"
        raise FormatError(
            f"the line of sizes is missing: expected '{wanted}', not {quote(content)}", header
        )
    rows, columns = int(sizes[0]), int(sizes[1])
    apart = request.two_sides or rows != columns
    graph = GraphBuilder(ROW_COLUMN) if apart else GraphBuilder()
    graph.declare(rows + columns * apart, header)
    notes = ["bipartite: vertices are named row:N and column:N"] * apart
    if dense:
        promised = rows * columns
        if symmetry != "general":
            promised = rows * (rows + (-1 if symmetry == "skew-symmetric" else 1)) // 2
        entries = _array_entries(lines, _places(rows, columns, symmetry), max(1, values))
    else:
        limits.check_updates(promised := int(sizes[2]), header)
        entries = _stored_entries(lines, rows, columns, values)
    found = zeros = 0
    # A general array has each edge on both sides of its diagonal.
    mirrors: set[tuple[int, int, float]] = set()
    for u, v, value, line in entries:
        found += 1
        zeros += not value and not dense
        if dense and (not value or (v, u, value) in mirrors):
            continue
        if dense and not apart:
            mirrors.add((u, v, value))
        copies = value if dense else 1.0
        add_entry(graph, str(u), str(v), copies, line, request)
        if apart and symmetry != "general" and u != v:
            add_entry(graph, str(v), str(u), copies, line, request)
    if found != promised:
        raise FormatError(
            f"the header promises {counted(promised, 'entry', 'entries')} "
            f"and the file lists {found:,}",
            header,
        )
    if zeros:
        notes.append(f"{counted(zeros, 'stored zero')} taken like any other entry")
    if graph.loops and symmetry == "general":
        notes.append("if rows and columns are different things, pass --two-sides")
    return Parsed([graph], notes=notes)


def _stored_entries(lines: _Lines, rows: int, columns: int, values: int) -> _Entries:
    for line, content in lines:
        # Published pattern matrices sometimes carry values all the same.
        if not 2 + values <= len(words := content.split()) <= 4:
            raise FormatError(
                f"expected an entry of {2 + values} numbers, not {quote(content)}", line
            )
        zero = values == 1 and is_number(words[2]) and not float(words[2].replace(",", "."))
        yield one_to(rows, words[0], line), one_to(columns, words[1], line), float(not zero), line


def _places(rows: int, columns: int, symmetry: str) -> Iterator[tuple[int, int]]:
    """An array runs down each column. If it has a symmetry, it starts at or below the diagonal."""
    for column in range(1, columns + 1 if rows else 0):
        first = 1 if symmetry == "general" else column + (symmetry == "skew-symmetric")
        yield from ((row, column) for row in range(first, rows + 1))


def _array_entries(lines: _Lines, places: Iterator[tuple[int, int]], values: int) -> _Entries:
    for line, content in lines:
        words = content.split()
        if len(words) != values or not all(map(is_number, words)):
            raise FormatError(f"expected {counted(values, 'number')}, not {quote(content)}", line)
        if not (place := next(places, None)):
            raise FormatError("the array has more entries than its sizes allow", line)
        yield *place, max((float(word.replace(",", ".")) for word in words), key=abs), line


def read_metis(text: str, request: Request) -> Parsed:
    """Read ``n m [format [weights]]``, and then one line of neighbours for each vertex."""
    header, content = next(content_lines(text, "%"), (1, ""))
    words = content.split()
    code = (words[2] if len(words) > 2 else "").zfill(3)
    if not 2 <= len(words) <= 4 or len(code) > 3 or code.strip("01"):
        raise FormatError(
            f"expected METIS's 'VERTICES EDGES [FORMAT]', not {quote(content)}", header
        )
    graph = GraphBuilder()
    n, m = _sizes(graph, words[0], words[1], header)
    weights = whole(words[3], "the number of weights", header) if len(words) == 4 else 1
    skip = (code[0] == "1") + (code[1] == "1") * weights
    step = 1 + (code[2] == "1")
    unanswered: Counter[tuple[int, int]] = Counter()
    vertex = 0
    for line, content in numbered_lines(text):
        if line <= header or content.startswith("%") or (vertex == n and not content):
            continue
        vertex += 1
        if vertex > n:
            raise FormatError(
                f"METIS has one line for each vertex, and the header says {n:,}", line
            )
        words = content.split()
        if len(words) < skip or (len(words) - skip) % step:
            raise FormatError(f"a weight is missing in {quote(content)}", line)
        for word in words[skip::step]:
            other = one_to(n, word, line)
            if vertex <= other:
                graph.add(str(vertex), str(other), line)
            if vertex != other:
                unanswered[min(vertex, other), max(vertex, other)] += 1 if vertex < other else -1
    for (u, v), excess in unanswered.items():
        if excess:
            u, v = (u, v) if excess > 0 else (v, u)
            raise FormatError(f"vertex {u} lists {v}, but {v} does not list {u}, as METIS requires")
    if m not in (
        graph.edges,
        graph.edges + graph.repeats,
        graph.edges + graph.repeats + graph.loops,
    ):
        raise FormatError(
            f"the header promises {counted(m, 'edge')} and the file lists {graph.edges:,}", header
        )
    return Parsed([graph])
