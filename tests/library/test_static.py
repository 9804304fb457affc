import networkx
import pytest

from edgecolour import DuplicateEdgeError, InputError, LoopError, edge_colouring
from edgecolour.oracle import check_colouring

GRAPHS = {
    **{f"K{n}": networkx.complete_graph(n) for n in (6, 9, 12, 56, 301)},
    "cycle and grid": networkx.disjoint_union(
        networkx.cycle_graph(5), networkx.grid_2d_graph(3, 4)
    ),
    "no vertices": networkx.Graph(),
    "no edges": networkx.empty_graph(3),
    "Petersen": networkx.petersen_graph(),
    "star": networkx.star_graph(2000),
    "skewed": networkx.barabasi_albert_graph(400, 5, seed=0),
    "multigraph with no parallel edges": networkx.MultiGraph([(0, 1), (1, 2)]),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_colours_stay_within_one_more_than_the_degree(name):
    graph = GRAPHS[name]
    colours = edge_colouring(graph)
    palette = 1 + max((degree for _, degree in graph.degree), default=0)
    assert list(colours) == list(graph.edges())
    assert not check_colouring(graph.edges(), colours, palette)
    assert set(colours.values()) <= set(range(1, palette + 1))


def test_the_result_can_be_set_as_edge_attributes():
    graph = networkx.Graph([("a", (1, 2)), ((1, 2), 3.5)])
    networkx.set_edge_attributes(graph, edge_colouring(graph), "colour")
    assert [colour for *_, colour in graph.edges(data="colour")] == [1, 2]


@pytest.mark.parametrize(
    ("graph", "error", "message"),
    [
        (networkx.DiGraph([(0, 1)]), InputError, "directed"),
        (networkx.Graph([(0, 1), (1, 1)]), LoopError, r"\(1, 1\) is a loop"),
        (
            networkx.MultiGraph([(0, 1), (0, 2), (1, 2), (0, 1)]),
            DuplicateEdgeError,
            r"parallel edges \(0, 1\)",
        ),
        ([(0, 1)], InputError, "needs a networkx graph, not list"),
    ],
)
def test_other_inputs_are_refused_by_name(graph, error, message):
    with pytest.raises(error, match=message):
        edge_colouring(graph)
