"""The library as users of networkx, rustworkx and numpy meet it."""

import pickle

import networkx
import numpy
import pytest
import rustworkx

import edgecolour
from edgecolour import (
    DuplicateEdgeError,
    DynamicEdgeColouring,
    InputError,
    LoopError,
    colour_edges,
    edge_colouring,
)

GRID = networkx.grid_2d_graph(2, 2)


def rusty(edges, kind=rustworkx.PyGraph):
    graph = kind()
    graph.extend_from_edge_list(edges)
    return graph


def test_the_american_spellings_are_the_same_objects():
    from edgecolour import testing

    assert edgecolour.color_edges is colour_edges
    assert edgecolour.edge_coloring is edge_colouring
    assert edgecolour.DynamicEdgeColoring is DynamicEdgeColouring
    assert DynamicEdgeColouring.color is DynamicEdgeColouring.colour
    assert DynamicEdgeColouring.coloring is DynamicEdgeColouring.colouring
    assert testing.check_colorer is testing.check_colourer


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"NY": ["LA"], "LA": ["NY"]}, "dict from each vertex to its neighbours"),
        ({"NY": ["LA"]}, "'NY'.* is not a pair"),
        (["NY", "LA"], "'NY'.* is not a pair"),
        ([b"NY"], "is not a pair"),
        ([{"source": 0, "target": 1}], "is not a pair"),
        (GRID, r"networkx graph.*graph\.edges\(\)"),
        (GRID.adj, "dict from each vertex"),
        ({(9, 9): [], **networkx.to_dict_of_lists(GRID)}, "dict from each vertex"),
        (rusty([(0, 1)]), r"rustworkx graph.*graph\.edge_list\(\)"),
    ],
)
def test_what_only_looks_like_pairs_is_refused(given, message):
    g = DynamicEdgeColouring()
    for call in (colour_edges, g.extend):
        with pytest.raises(InputError, match=message):
            call(given)
    assert len(g) == 0


@pytest.mark.parametrize(
    "given",
    [
        {(0, 1): 2.5, (1, 2): 1},
        {(0, 1): {"weight": 2}, (1, 2): {}},
        {(0, 1): [[3]], (1, 2): []},
        {(0, 1): {}, (1, 2): {}},
        networkx.Graph([(0, 1, {"weight": 2}), (1, 2)]).edges,
        [frozenset((0, 1)), [1, 2]],
    ],
)
def test_edges_may_be_the_keys_of_a_dict_or_a_view(given):
    g = DynamicEdgeColouring()
    g.extend(given)
    assert list(g.colouring().values()) == colour_edges(given) == [1, 2]


def test_a_multigraph_gets_keys_that_networkx_accepts():
    graph = networkx.MultiGraph()
    graph.add_edges_from([(0, 1, "rail", {}), (1, 2, 0, {})])
    colours = pickle.loads(pickle.dumps(edge_colouring(graph)))
    assert colours == {(0, 1, "rail"): 1, (1, 2, 0): 2}
    networkx.set_edge_attributes(graph, colours, "colour")
    assert list(graph.edges(data="colour")) == [(0, 1, 1), (1, 2, 2)]
    assert colours[1, 2] == colours[2, 1] == colours[2, 1, 0] == colours.get((1, 2)) == 2
    assert (1, 2) in colours
    assert colours.get((0, 2)) is None
    for absent in ((0, 2), (1, 2, "rail"), 0):
        with pytest.raises(KeyError):
            colours[absent]


def test_a_rustworkx_graph_gets_a_colour_for_each_edge_index():
    graph = rusty([(0, 1), (3, 4), (2, 1), (2, 0)])
    graph.remove_edge(3, 4)
    colours = edge_colouring(graph)
    assert colours == {0: 1, 2: 2, 3: 3}
    assert colours.keys() == set(rustworkx.graph_misra_gries_edge_color(graph))
    assert colours[1, 2] == colours[2, 1] == 2


@pytest.mark.parametrize(
    ("graph", "error", "message"),
    [
        (rusty([(0, 1)], rustworkx.PyDiGraph), InputError, "directed"),
        (rusty([(0, 1), (1, 0)]), DuplicateEdgeError, "parallel"),
        (rusty([(0, 1), (1, 1)]), LoopError, "loop"),
    ],
)
def test_a_rustworkx_graph_that_is_not_simple_is_refused(graph, error, message):
    with pytest.raises(error, match=message):
        edge_colouring(graph)


def test_an_unaligned_array_is_coloured():
    rows = numpy.array([[0, 1], [1, 2], [2, 0]], numpy.int32)
    unaligned = numpy.frombuffer(b"x" + rows.tobytes(), numpy.int32, offset=1).reshape(3, 2)
    assert not unaligned.flags.aligned
    assert colour_edges(unaligned) == [1, 2, 3]
