"""Test an edge colourer from pytest. See ``docs/your-implementation.md``."""

from edgecolour.testing.assertion import assert_edge_colouring
from edgecolour.testing.campaign import check_colourer
from edgecolour.testing.machine import EdgeColouringMachine
from edgecolour.testing.strategies import Stream, graphs, streams

check_colorer = check_colourer

__all__ = [
    "EdgeColouringMachine",
    "Stream",
    "assert_edge_colouring",
    "check_colorer",
    "check_colourer",
    "graphs",
    "streams",
]
