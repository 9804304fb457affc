"""Test an edge colourer from pytest, in the same process. See ``docs/your-implementation.md``."""

from edgecolour.testing.assertion import assert_edge_colouring
from edgecolour.testing.machine import EdgeColouringMachine
from edgecolour.testing.strategies import Stream, streams

__all__ = ["EdgeColouringMachine", "Stream", "assert_edge_colouring", "streams"]
