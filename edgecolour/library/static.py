"""Colour a whole graph in one call: a list of pairs, an array, or a graph of another library."""

from array import array
from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Any, Protocol, overload

from edgecolour.fast.bulk import Bulk
from edgecolour.library.dynamic import EdgeColours, Vertex, bounded_settings
from edgecolour.library.inputs import is_networkx, is_rustworkx, refuse_whole_graph
from edgecolour.model import (
    DegreeBoundError,
    DuplicateEdgeError,
    InputError,
    LoopError,
    UpdateError,
)

if TYPE_CHECKING:
    import networkx

_EDGES_BETWEEN_REPORTS = 65_536


class _RustworkxGraph(Protocol):
    def edge_indices(self) -> Iterable[int]: ...

    def edge_list(self) -> Iterable[tuple[int, int]]: ...


class KeyedColours(dict[Any, int]):
    """Colours under a graph's own keys for its edges. The two ends also find an edge."""

    def __init__(self, keys: Iterable[Any], by_ends: EdgeColours[Any]) -> None:
        super().__init__(zip(keys, by_ends.values(), strict=True))
        self._keys: dict[Any, Any] = dict(zip(by_ends, self, strict=True))

    def __missing__(self, edge: Any) -> int:
        if isinstance(edge, tuple):
            for other in edge, (*edge[1::-1], *edge[2:]):
                if other in self:
                    return super().__getitem__(self._keys.get(other, other))
        raise KeyError(edge)

    def __contains__(self, edge: object) -> bool:
        return super().__contains__(self._keys.get(edge, edge))

    def get(self, edge: Any, default: Any = None) -> Any:
        """Return an edge's colour, or the default."""
        return super().get(self._keys.get(edge, edge), default)


def colour_edges(pairs: Iterable[Iterable[Hashable]]) -> list[int]:
    """Colour the edges of a simple graph with at most Δ + 1 colours.

    Args:
        pairs: The edges, as pairs of any hashable vertices, or as an integer array with one row
            for each edge and two columns.

    Returns:
        Each edge's colour, from 1 to Δ + 1, in the order of ``pairs``.

    Raises:
        LoopError: If an edge has equal ends.
        DuplicateEdgeError: If an edge is repeated, in either orientation.
        UpdateError: If an item is not a pair. This and the two above give its place in ``index``.
        InputError: If ``pairs`` is not iterable, is a graph, or is an array of another shape or
            of floats.

    Examples:
        >>> colour_edges([(0, 1), (1, 2), (2, 0)])
        [1, 2, 3]
    """
    refuse_whole_graph("colour_edges", pairs)
    if hasattr(pairs, "__array__"):
        # Whatever has this method has brought numpy with it.
        import numpy

        rows = _checked_array(numpy.asarray(pairs))
        if rows.size and rows.dtype.kind in "iu" and -(2**31) <= rows.min() <= rows.max() < 2**31:
            return colour_numbered(numpy.require(rows, numpy.intc, ["C", "ALIGNED"])).tolist()
        pairs = rows.tolist()
    elif isinstance(pairs, memoryview):
        return colour_edges(list[Any](pairs.tolist()))
    elif isinstance(pairs, str | bytes) or not isinstance(pairs, Iterable):
        raise InputError(f"colour_edges needs pairs of vertices, not {type(pairs).__name__}")
    edges = pairs if type(pairs) is list else list(pairs)
    bulk = Bulk()
    bulk.take_pairs(edges)
    if bulk.size < len(edges):
        raise _at(bulk.size, UpdateError, edges[bulk.size], "is not a pair of vertices")
    return _colours(bulk, lambda index: tuple(edges[index])).tolist()


def colour_numbered(
    ends: Any, max_degree: int | None = None, progress: Callable[[int], object] | None = None
) -> "array[int]":
    """Do what :func:`colour_edges` does, with no Python object for each edge.

    Args:
        ends: A contiguous buffer of C ``int``, with the two ends of each edge in turn.
        max_degree: Use up to ``max_degree + 1`` colours. It is Δ if not given.
        progress: Called now and then with the number of edges done.
    """
    view = memoryview(ends)
    if view.format not in ("i", "l") or view.itemsize != 4 or view.nbytes % 8:
        raise InputError("the ends must be an even number of 32-bit integers")
    if not view.nbytes:
        return array("i")
    flat, cells = view.cast("B"), array("i")
    cells.frombytes(flat)
    bulk = Bulk()
    bulk.take_numbers(cells)
    return _colours(bulk, lambda at: tuple(flat.cast("i")[2 * at :][:2]), max_degree, progress)


@overload
def edge_colouring(graph: _RustworkxGraph) -> dict[Any, int]: ...
@overload
def edge_colouring(graph: "networkx.MultiGraph[Any]") -> dict[Any, int]: ...
@overload
def edge_colouring(graph: "networkx.Graph[Vertex]") -> dict[tuple[Vertex, Vertex], int]: ...
def edge_colouring(graph: Any) -> dict[Any, int]:
    """Colour the edges of a simple undirected graph with at most Δ + 1 colours.

    Args:
        graph: A networkx ``Graph`` or ``MultiGraph``, or a rustworkx ``PyGraph``.

    Returns:
        A dict from each edge to a colour from 1 to Δ + 1. The keys are the graph's own:
        ``(u, v)`` for a ``Graph``, ``(u, v, key)`` for a ``MultiGraph``, and edge indices for
        rustworkx. Indexing by ``[u, v]`` works for each of them, in either orientation.

    Raises:
        InputError: If the graph is directed, or is not one of those.
        LoopError: If it has a loop.
        DuplicateEdgeError: If it has parallel edges. Δ + 1 colours may then be too few.

    Examples:
        >>> import networkx
        >>> edge_colouring(networkx.cycle_graph(3))
        {(0, 1): 1, (0, 2): 2, (1, 2): 3}
    """
    if not (is_networkx(graph) or is_rustworkx(graph)):
        raise InputError(
            f"edge_colouring needs a networkx graph, not {type(graph).__name__}; "
            "it also takes a rustworkx graph, and for a list of edges there is colour_edges"
        )
    if hasattr(graph, "in_degree") if is_rustworkx(graph) else graph.is_directed():
        raise InputError("the graph is directed; pass graph.to_undirected() to ignore directions")
    if is_rustworkx(graph):
        return KeyedColours(graph.edge_indices(), _by_ends(list(graph.edge_list())))
    # Without iter, list would first ask the view for its length, which walks the graph.
    colours = _by_ends(list(iter(graph.edges())))
    return KeyedColours(graph.edges(keys=True), colours) if graph.is_multigraph() else colours


def _by_ends(edges: list[tuple[Vertex, Vertex]]) -> EdgeColours[Vertex]:
    try:
        return EdgeColours(zip(edges, colour_edges(edges), strict=True))
    except DuplicateEdgeError as error:
        raise DuplicateEdgeError(
            f"the graph has parallel edges {edges[error.index]!r}; only simple graphs are supported"
        ) from None
    except LoopError as error:
        raise LoopError(f"the edge {edges[error.index]!r} is a loop") from None


def _checked_array(rows: Any) -> Any:
    if rows.shape == (0,):
        return rows
    if rows.ndim != 2 or rows.shape[1] != 2:
        hint = "; if each column is an edge, transpose it" if rows.shape[:-1] == (2,) else ""
        raise InputError(f"an array of edges must have the shape (m, 2), not {rows.shape}{hint}")
    if rows.size and rows.dtype.kind in "fcb":
        raise InputError(
            f"an array of edges must hold integers, not {rows.dtype}; convert it with astype(int)"
        )
    return rows


def _colours(
    bulk: Bulk,
    name: Callable[[int], object],
    max_degree: int | None = None,
    progress: Callable[[int], object] | None = None,
) -> "array[int]":
    degree = bulk.largest_degree()
    if max_degree is not None and degree > max_degree:
        raise DegreeBoundError(f"a vertex has {degree} edges, past max_degree {max_degree}")
    bulk.start(bounded_settings(max_degree or degree))
    for start in range(0, bulk.size, _EDGES_BETWEEN_REPORTS):
        if progress is not None:
            progress(start)
        stop = min(bulk.size, start + _EDGES_BETWEEN_REPORTS)
        if (index := bulk.insert(start, stop)) < stop:
            if bulk.is_loop(index):
                raise _at(index, LoopError, name(index), "is a loop")
            raise _at(index, DuplicateEdgeError, name(index), "repeats an earlier edge")
    return bulk.finish()


def _at(index: int, kind: type[UpdateError], item: object, fault: str) -> UpdateError:
    error = kind(f"{item!r}, at index {index}, {fault}")
    error.index = index
    return error
