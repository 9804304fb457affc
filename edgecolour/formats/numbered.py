"""Formats whose header gives the sizes and whose vertices are 1 to n: DIMACS, Matrix Market, METIS.

The sizes are checked against the body, because they are the only sign of a file cut short.
"""

from collections import Counter

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.graph import Graph
from edgecolour.formats.reading import Parsed, Request, counted
from edgecolour.formats.text import content_lines, numbered_lines, one_to, whole
from edgecolour.formats.times import is_number

_VALUES_IN_ENTRY = {"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}


def _sizes(graph: Graph, vertices: str, edges: str, line: int) -> tuple[int, int]:
    n, m = (
        whole(vertices, "the number of vertices", line),
        whole(edges, "the number of edges", line),
    )
    graph.declare(n, line)
    limits.check_updates(m, line)
    return n, m


def read_dimacs(text: str, request: Request) -> Parsed:
    """Read ``p edge n m`` and then ``e u v`` lines, ``a u v w`` arcs, or PACE's bare ``u v``."""
    graph = Graph()
    n = m = header = found = 0
    for line, content in content_lines(text, "c#%"):
        kind, *words = content.split()
        if kind == "p" and not header and len(words) == 3 and words[0] not in ("cnf", "wcnf"):
            n, m = _sizes(graph, words[1], words[2], line)
            header = line
        elif not header:
            raise FormatError(f"expected 'p edge VERTICES EDGES', not {quote(content)}", line)
        elif (kind in ("e", "a") and 2 <= len(words) <= 4) or (kind.isdigit() and len(words) == 1):
            u, v = (kind, words[0]) if kind.isdigit() else words[:2]
            graph.add(str(one_to(n, u, line)), str(one_to(n, v, line)), line)
            found += 1
        elif kind not in ("n", "d", "v", "x"):
            raise FormatError(f"expected 'e u v', not {quote(content)}", line)
    if not header:
        raise FormatError("there is no line 'p edge VERTICES EDGES'")
    mismatch = f"the header promises {counted(m, 'edge')} and the file lists {found:,}"
    # Some published instances count each edge twice and list it once.
    if found < m and (2 * found != m or graph.repeats):
        raise FormatError(f"{mismatch}; is it cut short?", header)
    return Parsed([graph], notes=[] if m in (found, graph.edges) else [mismatch])


def read_matrix_market(text: str, request: Request) -> Parsed:
    """Read a sparse matrix. Each stored entry off the diagonal is an edge."""
    banner = next(content_lines(text, ""), (1, ""))
    words = banner[1].lower().split()
    if len(words) != 5 or words[0].lstrip("%") != "matrixmarket":
        raise FormatError("expected '%%MatrixMarket matrix coordinate FIELD SYMMETRY'", banner[0])
    if words[2] != "coordinate" or words[3] not in _VALUES_IN_ENTRY:
        raise FormatError(
            f"only coordinate matrices are read, not {quote(' '.join(words[2:4]))}", banner[0]
        )
    width = 2 + _VALUES_IN_ENTRY[words[3]]
    lines = content_lines(text, "%")
    header, content = next(lines, (banner[0], ""))
    if len(sizes := content.split()) != 3:
        raise FormatError(f"expected 'ROWS COLUMNS ENTRIES', not {quote(content)}", header)
    graph, notes = Graph(), []
    rows, entries = _sizes(graph, sizes[0], sizes[2], header)
    columns = whole(sizes[1], "the number of columns", header)
    left, right = ("", "") if rows == columns else ("row:", "column:")
    if left:
        graph.declare(rows + columns, header)
        notes.append("not square, so bipartite: vertices are named row:N and column:N")
    found = zeros = 0
    for line, content in lines:
        # Published pattern matrices sometimes carry values all the same.
        if not width <= len(words := content.split()) <= 4:
            raise FormatError(f"expected an entry of {width} numbers, not {quote(content)}", line)
        u, v = one_to(rows, words[0], line), one_to(columns, words[1], line)
        graph.add(f"{left}{u}", f"{right}{v}", line)
        found += 1
        zeros += width == 3 and is_number(words[2]) and not float(words[2].replace(",", "."))
    if found != entries:
        raise FormatError(
            f"the header promises {counted(entries, 'entry', 'entries')} "
            f"and the file lists {found:,}",
            header,
        )
    if zeros:
        notes.append(f"{counted(zeros, 'stored zero')} taken like any other entry")
    return Parsed([graph], notes=notes)


def read_metis(text: str, request: Request) -> Parsed:
    """Read ``n m [format [weights]]``, and then one line of neighbours for each vertex."""
    header, content = next(content_lines(text, "%"), (1, ""))
    words = content.split()
    code = (words[2] if len(words) > 2 else "").zfill(3)
    if not 2 <= len(words) <= 4 or len(code) > 3 or code.strip("01"):
        raise FormatError(
            f"expected METIS's 'VERTICES EDGES [FORMAT]', not {quote(content)}", header
        )
    graph = Graph()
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
