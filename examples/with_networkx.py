"""networkx's greedy colouring of the line graph, as a static function.

It promises 2Δ−1 colours, and the harness finds a graph on which it needs more than Δ+1:

    edgecolour fuzz --impl examples/with_networkx.py:greedy --promise 2D-1
    edgecolour fuzz --impl examples/with_networkx.py:greedy --first
"""

import networkx


def greedy(edges: list[tuple[int, int]]) -> dict[tuple[int, int], int]:
    """Colour the edges with the most neighbours first."""
    return networkx.greedy_color(networkx.line_graph(networkx.Graph(edges)))
