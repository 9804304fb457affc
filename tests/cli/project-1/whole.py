"""The same colourer as a static function."""

from mine import Greedy


def colour(edges):
    graph = Greedy(0, 0)
    for u, v in edges:
        graph.insert(u, v)
    return graph.colouring()
