"""The reference's colourings to and from networkx."""

from typing import Any

import networkx as nx

from edgecolour.reference import Colouring, PreconditionError

__all__ = ["from_networkx", "to_networkx"]


def from_networkx(
    graph: "nx.Graph[Any]", palette: int | None = None, attribute: str = "colour"
) -> Colouring:
    """Return a simple graph as a colouring. An edge that lacks the attribute is uncoloured.

    The palette is by default Δ + 1, or the largest colour if that is more. The vertices keep
    their names, which must be sortable. A colouring has no isolated vertices.

    >>> graph = nx.path_graph("abc")
    >>> graph.edges["a", "b"]["colour"] = 2
    >>> from_networkx(graph)
    Colouring(3, {('a', 'b'): 2, ('b', 'c'): 0})
    """
    if graph.is_directed() or graph.is_multigraph():
        raise PreconditionError("the paper colours simple graphs: convert it with networkx.Graph")
    try:
        sorted(graph)
    except TypeError:
        raise PreconditionError(
            "the vertices cannot be sorted: use networkx.convert_node_labels_to_integers"
        ) from None
    if any(data.get(attribute) == 0 for *_, data in graph.edges(data=True)):
        raise PreconditionError("0 is not a colour here: the paper's colours start at 1")
    edges = {(u, v): data.get(attribute) or 0 for u, v, data in graph.edges(data=True)}
    if palette is None:
        needed = [degree + 1 for _, degree in graph.degree]
        needed += [colour for colour in edges.values() if isinstance(colour, int)]
        palette = max(needed, default=1)
    return Colouring(palette, edges)


def to_networkx(colouring: Colouring, attribute: str = "colour") -> "nx.Graph[Any]":
    """Return a colouring as a graph. An uncoloured edge lacks the attribute.

    >>> list(to_networkx(Colouring(3, {(0, 1): 2, (1, 2): 0})).edges(data=True))
    [(0, 1, {'colour': 2}), (1, 2, {})]
    """
    graph: nx.Graph[Any] = nx.Graph()
    graph.add_edges_from(
        (u, v, {attribute: colour} if colour else {})
        for (u, v), colour in colouring.colours().items()
    )
    return graph
