"""rustworkx's two edge colourings of general graphs, as static functions.

The first keeps to Δ+1 colours. The harness finds a graph on which the second does not. They show
how to wrap a library, though this one needs none: try --impl rustworkx:graph_greedy_edge_color.

    edgecolour fuzz --impl examples/with_rustworkx.py:misra_gries
    edgecolour fuzz --impl examples/with_rustworkx.py:greedy --first
"""

import rustworkx


def misra_gries(edges: list[tuple[int, int]]) -> list[int]:
    """Return the colours in the order of the edges."""
    colours = rustworkx.graph_misra_gries_edge_color(_graph(edges))
    return [colours[index] for index in range(len(edges))]


def greedy(edges: list[tuple[int, int]]) -> list[int]:
    """Return the colours in the order of the edges."""
    colours = rustworkx.graph_greedy_edge_color(_graph(edges))
    return [colours[index] for index in range(len(edges))]


def _graph(edges: list[tuple[int, int]]) -> rustworkx.PyGraph:
    graph = rustworkx.PyGraph()
    graph.extend_from_edge_list(edges)
    return graph
