"""The library in the shapes of outside code. It is loaded by path and driven as the user's is."""

from edgecolour import DynamicEdgeColouring, colour_edges


class Bounded(DynamicEdgeColouring[int]):
    """Δmax + 1 colours, in the default mode."""

    def __init__(self, n: int, max_degree: int) -> None:
        super().__init__(max_degree=max_degree)


class WorstCase(DynamicEdgeColouring[int]):
    """Δmax + 1 colours, with the structures that bound the work of each update."""

    def __init__(self, n: int, max_degree: int) -> None:
        super().__init__(max_degree=max_degree, worst_case=True, n=n)


class Unbounded(DynamicEdgeColouring[int]):
    """⌈(1+ε)Δ⌉ colours for the present Δ."""

    def __init__(self, n: int, max_degree: int, eps: float) -> None:
        super().__init__(eps=eps)


def whole_graph(edges: list[tuple[int, int]]) -> list[int]:
    """Δ + 1 colours, in one call."""
    return colour_edges(edges)
