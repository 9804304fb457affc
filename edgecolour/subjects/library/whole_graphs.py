"""The functions that colour a whole graph, with each kind of input and of bad edge."""

from array import array
from functools import partial
from types import ModuleType

from edgecolour.model import DuplicateEdgeError, Edge, InputError, LoopError, largest_degree
from edgecolour.oracle import check_colouring
from edgecolour.subjects.library.answers import expect, refused
from edgecolour.subjects.library.vertex_names import mixed, scattered

_MOST_EDGES_REFUSED = 60


def check_pairs(library: ModuleType, edges: list[Edge]) -> None:
    """``colour_edges`` must pass the oracle, and give the colours of ``extend``."""
    listed: list[int] = library.colour_edges(edges)
    expect("whole_graph", "the length of colour_edges()", len(listed), len(edges))
    degree = _check_colours("colour_edges", edges, dict(zip(edges, listed, strict=True)))
    dynamic = library.DynamicEdgeColouring(max_degree=degree)
    dynamic.extend(edges)
    expect("whole_graph", "colour_edges()", listed, [dynamic.colour(*each) for each in edges])


def check_networkx(library: ModuleType, edges: list[Edge]) -> None:
    """``edge_colouring`` must colour a simple graph, and refuse any other."""
    import networkx

    graph = networkx.Graph(edges)
    keyed = library.edge_colouring(graph)
    expect("whole_graph", "the edges of edge_colouring()", list(keyed), list(graph.edges()))
    _check_colours("edge_colouring", edges, dict(keyed))
    action = partial(library.colour_edges, graph)
    refused("colour_edges() on a Graph", action, InputError, "needs pairs")
    for few in (edges[:1], edges[:_MOST_EDGES_REFUSED]) if edges else ():
        for what, given, kind in (
            ("a directed graph", networkx.DiGraph(few), InputError),
            ("a loop", networkx.Graph([*few, (few[0][0], few[0][0])]), LoopError),
            ("parallel edges", networkx.MultiGraph([*few, few[0]]), DuplicateEdgeError),
        ):
            refused(f"edge_colouring() on {what}", partial(library.edge_colouring, given), kind)


def check_names(library: ModuleType, edges: list[Edge]) -> None:
    """Other names for the vertices must give the same colours, and a bad edge must be named."""
    listed = library.colour_edges(edges)
    for name in (scattered, mixed):
        renamed = [(name(u), name(v, False)) for u, v in edges]
        call = f"colour_edges() on {name.__name__} names"
        for given in (iter(renamed), list(map(list, renamed))):
            expect("whole_graph", call, library.colour_edges(given), listed)
        for u, v in renamed[-1:]:
            for bad, kind in (
                ((v, u), DuplicateEdgeError),
                ((u, u), LoopError),
                ((u,), InputError),
            ):
                action = partial(library.colour_edges, [*renamed, bad])
                error = refused(f"{call} with {bad!r} last", action, kind, repr(bad))
                expect("whole_graph", f"the index of {bad!r} in {call}", error.index, len(edges))


def check_arrays(library: ModuleType, edges: list[Edge]) -> None:
    """An array of the same edges must get the same colours, whatever its numbers are."""
    listed = library.colour_edges(edges)
    for first, stride in ((0, 1), (-3, 1), (5, 7)):
        ends = array("i", [first + stride * end for pair in edges for end in pair])
        colours = list(library.colour_numbered(ends))
        expect("whole_graph", f"colour_numbered() from {first} by {stride}", colours, listed)
    try:
        import numpy
    except ImportError:
        return
    rows = numpy.array(edges, numpy.int64).reshape(-1, 2)
    highest = int(rows.max(initial=0))
    for shift in (0, 2**31 - 1 - highest, 2**31 - highest, -(2**31) - 1, 2**40):
        call = f"colour_edges() on an array from {shift}"
        expect("whole_graph", call, library.colour_edges(rows + shift), listed)
    for bad in (rows.ravel(), rows + 0.5, rows[:, :1]) if edges else ():
        call = f"colour_edges() on an array of {bad.dtype} of shape {bad.shape}"
        refused(call, partial(library.colour_edges, bad), InputError, "array")


def check_wrong_types(library: ModuleType) -> None:
    """Each function must refuse an argument that is not its kind of graph."""
    refused("edge_colouring() on a list", partial(library.edge_colouring, [(0, 1)]), InputError)
    for given in ("ab", 7):
        call = f"colour_edges() on a {type(given).__name__}"
        refused(call, partial(library.colour_edges, given), InputError, "needs pairs")
    for function in (library.colour_edges, library.DynamicEdgeColouring().extend):
        for items in (["NY"], [{"u": 0, "v": 1}], {(0, 0): [(0, 1)], (0, 1): [(0, 0)]}):
            refused(f"{function.__name__}({items})", partial(function, items), InputError, "pair")
    for other in (array("f", [0, 1]), array("q", [0, 1]), array("i", [0, 1, 2])):
        action = partial(library.colour_numbered, other)
        refused(f"colour_numbered() on {other}", action, InputError, "32-bit")


def _check_colours(function: str, edges: list[Edge], colours: dict[Edge, int]) -> int:
    """Hold a colouring to the colours 1 to Δ + 1, and return Δ."""
    degree = largest_degree(edges)
    faults = [each.message for each in check_colouring(edges, colours)]
    faults += [f"colour {each!r}" for each in set(colours.values()) - set(range(1, degree + 2))]
    expect("whole_graph", f"the faults of {function}()", faults, [])
    return degree
