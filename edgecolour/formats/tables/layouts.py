"""Which layout a file with no signature has: a matrix, adjacency lists, sizes first, or edges.

Each layout is read when the whole file bears it out. Where two fit, the user is asked.

- An adjacency matrix has the same words as labels of its rows and columns, or is symmetric or
  triangular with zeros on its diagonal.
- A biadjacency matrix holds only 0 and 1, is labelled or at least four wide, and cannot be an
  adjacency or incidence matrix.
- Adjacency lists are written ``1: 2 3``, or every vertex has one row and the edges are listed all
  once or all twice. If twice, a row may start with the degree, end in 0 or -1, or omit the vertex.
- A line of sizes must fit, and be unlikely as an edge: it has another width, names a vertex far
  above the others, breaks their order, or counts 20 or more rows exactly.

A matrix is rejected if it has a line of totals, if it is full and -1 or 999 could mean no edge, or
if it is symmetric under two different sets of labels.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from edgecolour.formats.errors import FormatError
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.tables import adjacency, sizes
from edgecolour.formats.tables.adjacency import Listing, adjacency_graph
from edgecolour.formats.tables.columns import parse_columns
from edgecolour.formats.tables.edge_lists import delimiter_of, read_edge_list
from edgecolour.formats.tables.evidence import check_evidence
from edgecolour.formats.tables.headers import are_a_pair, named_ends, role_of
from edgecolour.formats.tables.literals import parse_literals
from edgecolour.formats.tables.matrices import Matrix, incidence_graph, matrix_graph, parse_matrix
from edgecolour.formats.tables.rows import SPACES, Row, split_rows, with_tabs
from edgecolour.formats.text.times import is_number
from edgecolour.model.wording import counted

_SAMPLE, _LONG_SAMPLE = 200, 5000
_Rows = Callable[[], Iterator[Row]]


def read_table(text: str, request: Request) -> Parsed:
    """Read rows of cells in the layout that the user names, or else the one that they bear out."""
    open_to_sizes = request.guessing or request.format == "adjlist"
    open_to_sizes = (open_to_sizes and not request.header) or request.format == "sized"
    sized = sizes.read_sized(text, request, _read_body) if open_to_sizes else None
    return sized or _read_body(text, request)


def _read_body(text: str, request: Request) -> Parsed:
    stated = request.states_columns
    if request.format == "edges":
        return read_edge_list(text, request)
    if request.format in (None, "adjlist") and (lists := adjacency.marked_lists(text)):
        if stated:
            raise FormatError("these are adjacency lists; leave out --columns and --window")
        adjacency.check_marked(lists, request)
        return adjacency_graph(lists, request)
    if stated:
        return read_edge_list(text, request)
    text = with_tabs(text) if request.format is None else text
    delimiter = delimiter_of(text, request.format, sparse=True)
    parsed = _other_layout(lambda: split_rows(text, delimiter), request, delimiter == SPACES)
    return parsed or read_edge_list(text, request)


def read_python(text: str, request: Request) -> Parsed:
    """Read tuples, a list of lists or a dictionary, as Python prints them."""
    found = parse_literals(text)
    rows = [each for each in found if isinstance(each, Row)]
    if lists := [each for each in found if isinstance(each, Listing)]:
        if request.columns is not None or request.format not in (None, "python", "adjlist"):
            raise FormatError("this is a dictionary of adjacency lists; it needs no such option")
        adjacency.check_marked(lists, request)
        return adjacency_graph(lists, request)
    if request.columns is None and not request.two_sides and (placed := adjacency.by_place(rows)):
        return adjacency_graph(placed, request)
    nested = any(cell.startswith("(") for row in rows[:_SAMPLE] for cell in row.cells)
    if (
        request.columns is None
        and not nested
        and (other := _other_layout(lambda: iter(rows), request, True))
    ):
        return other
    places = parse_columns(request.columns or "u,v")
    u, v = places["u"], places["v"]
    if not isinstance(u, int) or not isinstance(v, int) or "op" in places or u == v:
        raise FormatError("for tuples, --columns gives the places of u and v, as in _,u,v")
    graph = request.graph()
    for row in rows:
        if not row.cell(u) or not row.cell(v):
            raise FormatError(f"an edge needs two vertices, and this is {row}", row.line)
        if request.columns is None and row.width != rows[0].width:
            raise FormatError(
                "the tuples differ in length, as adjacency lists and hyperedges do", row.line
            )
        graph.add(row.cell(u), row.cell(v), row.line)
    if request.columns is None:
        check_evidence(None, rows, (u, v), request.two_sides, timed=False)
    return Parsed([graph], dialect="python")


def _other_layout(rows: _Rows, request: Request, spaced: bool) -> Parsed | None:
    """Return the reading in a layout that is not one edge in each row, if there is one."""
    match request.format:
        case "matrix":
            return matrix_graph(parse_matrix(rows(), request.header), request)
        case "incidence":
            return incidence_graph(parse_matrix(rows(), request.header))
        case "edge-index":
            return _edge_index(list(islice((row for row in rows() if not row.mark), 3)), request)
        case "adjlist":
            lists = adjacency.plain_lists(islice(rows(), request.header, None))
            return adjacency_graph(_borne_out(lists, request) or lists, request)
    sample = [row for row in islice(rows(), _SAMPLE) if not row.mark and row.cells]
    if not sample:
        return None
    return _as_matrix(rows, request) or _as_lists(rows, sample, request, spaced)


def _edge_index(rows: list[Row], request: Request) -> Parsed:
    if len(rows) != 2 or rows[0].width != rows[1].width or not all(rows[0].cells + rows[1].cells):
        raise FormatError("an edge index is two rows of equal length: first ends, then second ends")
    graph = request.graph()
    for u, v in zip(rows[0].cells, rows[1].cells, strict=True):
        graph.add(u, v, rows[0].line)
    return Parsed([graph], dialect="edge-index")


def _as_matrix(rows: _Rows, request: Request) -> Parsed | None:
    try:
        matrix = parse_matrix(rows(), request.header, _SAMPLE)
    except FormatError:
        return None
    if not _is_matrix(matrix, request):
        return None
    if len(matrix.entries) == matrix.width + _SAMPLE:
        matrix = parse_matrix(rows(), request.header)
    return matrix_graph(matrix, request)


def _is_matrix(matrix: Matrix, request: Request) -> bool:
    """Return whether a rectangle of numbers is surely a matrix. Raise if it may well be one."""
    height, width, header = len(matrix.entries), matrix.width, matrix.header
    # Two columns of numbers are edges, unless labels frame them as a crosstab's do.
    framed = matrix.cornered or matrix.same_labels
    framed |= bool(matrix.rows and header) and matrix.binary and not matrix.strays
    if height < 2 or width < 2 or (width == 2 and not framed):
        return False
    if matrix.same_labels and not any(map(is_number, matrix.rows)):
        return True
    undirected = matrix.hollow and (matrix.symmetric or matrix.triangular)
    if undirected and (width > 2 or matrix.same_labels):
        return True
    shared = {name for name in matrix.rows if not is_number(name)} & set(matrix.columns)
    if width > 3 and 2 * len(shared) > max(height, width):
        return True
    # A long matrix may have any word among its labels.
    roles = sum(len(cell) > 1 and bool(role_of(cell)) for cell in matrix.columns)
    if header and width < 10 and (named_ends(header) or roles or are_a_pair(*header.cells[:2])):
        return False
    worded = bool(matrix.columns) and not any(map(is_number, matrix.columns))
    whole_table = not matrix.rows and not matrix.columns
    if matrix.binary:
        plausible = width > 3 or bool(matrix.rows and header) or (whole_table and matrix.square)
        # Three words above a name and two small numbers may head a weighted edge list.
        headed = width == 2 and not matrix.cornered and "".join(matrix.columns).isalpha()
        sure = (plausible and not headed) or (request.two_sides and whole_table)
    else:
        indexed = worded and width == 2 and all(map(is_number, matrix.rows))
        plausible = (matrix.cornered and not indexed) or matrix.hollow
        plausible |= worded and bool(matrix.rows) and width > 2
        plausible |= matrix.symmetric and not matrix.rows and (width > 4 or not matrix.positive)
        sure = False
    if request.two_sides and (sure or (plausible and (width > 2 or worded))):
        return True
    if not plausible:
        return False
    matrix.check_entries()
    one_set = matrix.square and (matrix.same_labels or not (matrix.rows and matrix.columns))
    incidence = height > 2 and all(len(ends) == 2 for ends in matrix.members())
    # Two neighbours for each column is no surprise in a small timetable.
    incidence &= width > 4 or height > 3 or matrix.square
    if sure and not one_set and not incidence:
        return True
    options = ["--format matrix if it is an adjacency matrix"] if one_set else []
    options.append("--format matrix --two-sides if its rows and columns are different things")
    if incidence:
        options.append("--format incidence if each column is an edge")
    if not matrix.binary or width <= 3:
        columns = "_,u,v" if matrix.cornered else "u,v"
        options.append(f"{'--header ' * bool(header)}--columns {columns} if each row is one edge")
    raise FormatError(
        f"this looks like a matrix of {height:,} × {width:,}; pass {', or '.join(options)}",
        (header.line if header else matrix.entries[0][0]),
    )


def _borne_out(lists: list[Listing], request: Request) -> list[Listing] | None:
    return None if request.two_sides else adjacency.borne_out(lists)


def _as_lists(rows: _Rows, sample: list[Row], request: Request, spaced: bool) -> Parsed | None:
    headed = adjacency.has_heading(sample[0])
    body = sample[headed:]
    if not body or (named_ends(sample[0]) and sample[0].width == 2 == len(body[0].cells)):
        headed, body = bool(body), sample[1:]
        if not adjacency.in_one_cell(body):
            return None
    packed = adjacency.in_one_cell(body) or adjacency.in_one_cell(body[1:])
    if not packed and not _may_be_lists(rows, body, spaced):
        return None
    with suppress(FormatError):
        # Any first row may be a header, if the lists are complete without it.
        for skip in (0, 1) if packed else (0,):
            lists = adjacency.plain_lists(islice(rows(), skip, None))
            if found := _borne_out(lists, request):
                return adjacency_graph(found, request)
    if packed or (headed and len({row.width for row in body}) > 1):
        header = "--header " * (not headed and not adjacency.in_one_cell(body))
        raise FormatError(
            f"these look like adjacency lists, with {counted(len(body), 'vertex', 'vertices')} "
            f"or more; pass {header}--format adjlist if they are"
            + ", or --columns u,v if each second cell is one name"
            * bool(packed),
            body[0].line,
        )
    return None


def _may_be_lists(rows: _Rows, sample: list[Row], spaced: bool) -> bool:
    """Return whether it is worth reading the whole file as lists, to see if they are complete."""
    widths = [row.width for row in sample]
    if any(row.cell(1).startswith("{") for row in sample):
        return True
    if max(widths) <= 2:
        # A lone name on top is a title, and an empty cell is a missing end.
        top = 0 if is_number(sample[0].cells[0]) else widths.index(max(widths))
        lone = [row for row in sample[top:] if row.width == 1]
        return bool(lone) and (spaced or all(len(row.cells) == 1 for row in lone))
    if len(set(widths)) > 1:
        return len({row.cells[0] for row in sample}) == len(sample) or len(sample) < _SAMPLE
    # Rows of one length are the lists of a regular graph, if anything.
    cells = [row.cells[: row.width] for row in sample]
    if all(row[1] == str(len(row) - 2) for row in cells):
        return True
    if any(len(set(row)) < len(row) for row in cells):
        return False
    more = [row.cells for row in islice(rows(), _LONG_SAMPLE) if not row.mark]
    uses = Counter(cell for row in more for cell in row if cell)
    kinds = set(map(is_number, uses))
    if len(kinds) > 1 or max(uses.values()) > widths[0]:
        return False
    lists = {row[0]: row[1:] for row in more}
    answered = all(row[0] in lists.get(cell, row) for row in more for cell in row[1:])
    return len(more) < _LONG_SAMPLE - _SAMPLE or (len(lists) == len(more) and answered)
