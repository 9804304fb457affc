"""``edge_colouring``: colour a networkx graph in one call."""

from typing import TYPE_CHECKING

from edgecolour.fast.graph import Graph
from edgecolour.library.dynamic import EdgeColours, Vertex, bounded_settings
from edgecolour.model import DuplicateEdgeError, InputError

if TYPE_CHECKING:
    import networkx


def edge_colouring(graph: "networkx.Graph[Vertex]") -> dict[tuple[Vertex, Vertex], int]:
    """Colour the edges of a simple undirected graph with at most Δ + 1 colours.

    Args:
        graph: A networkx graph. A ``MultiGraph`` is accepted if it has no parallel edges.

    Returns:
        A dict from each edge, as ``graph.edges()`` gives it, to a colour from 1 to Δ + 1.
        Indexing works in either orientation.

    Raises:
        InputError: If the graph is directed, or is not a networkx graph.
        LoopError: If it has a loop.
        DuplicateEdgeError: If it has parallel edges. Δ + 1 colours may then be too few.

    Examples:
        >>> import networkx
        >>> edge_colouring(networkx.cycle_graph(3))
        {(0, 1): 1, (0, 2): 2, (1, 2): 3}
    """
    if not all(hasattr(graph, name) for name in ("is_directed", "edges", "degree")):
        raise InputError(
            f"edge_colouring needs a networkx graph, not {type(graph).__name__}; "
            "for a list of edges, use DynamicEdgeColouring.extend"
        )
    if graph.is_directed():
        raise InputError("the graph is directed; pass graph.to_undirected() to ignore directions")
    edges = list(graph.edges())
    max_degree = max((degree for _, degree in graph.degree()), default=0)
    core = Graph(bounded_settings(max_degree), False, None)
    try:
        core.extend(edges, len(edges))
    except DuplicateEdgeError:
        raise DuplicateEdgeError(
            f"the graph has parallel edges {edges[core.size]!r}; only simple graphs are supported"
        ) from None
    return EdgeColours({(u, v): core.colour(u, v) for u, v in edges})
