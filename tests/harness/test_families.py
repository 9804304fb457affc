"""Families of graphs, against networkx."""

import random

import networkx as nx
import pytest

from edgecolour.formats import FormatError, format_case, parse_case
from edgecolour.harness.families import belongs
from edgecolour.harness.graph import LegalGraph, legalised
from edgecolour.model import Settings, Update

TESTS = {"bipartite": nx.is_bipartite, "connected": nx.is_connected}


def test_every_small_graph_is_placed_rightly():
    tests = TESTS | {"complete": lambda graph: not nx.complement(graph).edges}
    for graph in nx.graph_atlas_g()[1:209]:
        for family, test in tests.items():
            assert belongs(family, len(graph), list(graph.edges)) == test(graph)


@pytest.mark.parametrize("family", TESTS)
def test_an_update_is_allowed_just_if_the_edges_stay_in_the_family(family):
    rng = random.Random(0)
    graph = LegalGraph(Settings.of("colourer", n=8, max_degree=7), family=family)
    for _ in range(1500):
        u, v = sorted(rng.sample(range(8), 2))
        after = set(graph.edges) ^ {(u, v)}
        stays = not after or TESTS[family](nx.Graph(list(after)))
        assert graph.apply(Update((u, v) in after, u, v)) == stays


def test_a_multigraph_is_a_case_of_insertions_only():
    text = "edgecolour case 1\nmax_degree 3\nmultigraph yes\n+ 0 1\n+ 1 0\n+ 0 1\n"
    case = parse_case(text)
    assert legalised(case) == case == parse_case(format_case(case))
    with pytest.raises(FormatError, match="only insertions"):
        parse_case(text + "- 0 1\n")
    with pytest.raises(FormatError, match="past max_degree"):
        parse_case(text + "+ 0 1\n")
