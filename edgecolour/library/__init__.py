"""The edge colouring that programs use. Import its names from ``edgecolour``."""

from edgecolour.library.dynamic import DynamicEdgeColouring
from edgecolour.library.static import colour_edges, colour_numbered, edge_colouring

DynamicEdgeColoring = DynamicEdgeColouring
color_edges = colour_edges
edge_coloring = edge_colouring

__all__ = [
    "DynamicEdgeColoring",
    "DynamicEdgeColouring",
    "color_edges",
    "colour_edges",
    "colour_numbered",
    "edge_coloring",
    "edge_colouring",
]
