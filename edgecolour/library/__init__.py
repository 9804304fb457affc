"""The edge colouring that programs use. Import its names from ``edgecolour``."""

from edgecolour.library.dynamic import DynamicEdgeColouring
from edgecolour.library.static import edge_colouring

__all__ = ["DynamicEdgeColouring", "edge_colouring"]
