"""The ways to test a colourer from pytest: pytest examples/test_with_pytest.py"""

import sys
from pathlib import Path

from hypothesis import given, settings

from edgecolour.testing import (
    EdgeColouringMachine,
    assert_edge_colouring,
    check_colourer,
    graphs,
    streams,
)

sys.path.insert(0, str(Path(__file__).parent))

from misra_gries import MisraGries, colour


def test_a_whole_campaign():
    check_colourer(colour, first_colour=1, cases=24)


@settings(derandomize=True, max_examples=30)
@given(graphs())
def test_any_graph(edges):
    assert_edge_colouring(edges, colour(edges))


def test_a_triangle():
    edges = [(0, 1), (1, 2), (2, 0)]
    colourer = MisraGries(n=3, max_degree=2)
    for u, v in edges:
        colourer.insert(u, v)
    assert_edge_colouring(edges, colourer.colouring(), palette="D+1")


@settings(derandomize=True)
@given(streams(deletions=False))
def test_any_stream(stream):
    colourer = MisraGries(n=stream.n, max_degree=stream.max_degree)
    for _, u, v in stream.updates:
        colourer.insert(u, v)
    edges = [(u, v) for _, u, v in stream.updates]
    assert_edge_colouring(edges, colourer.colouring(), palette=stream.max_degree + 1)


class Machine(EdgeColouringMachine):
    implementation = MisraGries


TestMachine = Machine.TestCase
TestMachine.settings = settings(TestMachine.settings, derandomize=True, max_examples=30)
