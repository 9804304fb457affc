import random
import subprocess
import sys
from array import array

import networkx
import numpy
import pytest

from edgecolour import (
    DegreeBoundError,
    DuplicateEdgeError,
    DynamicEdgeColouring,
    InputError,
    LoopError,
    UpdateError,
    colour_edges,
    edge_colouring,
)
from edgecolour.library import colour_numbered, static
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
    assert list(colours) == list(graph.edges)
    colours = {pair: colours[pair] for pair in graph.edges()}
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


def shuffled_regular(degree, n):
    edges = list(networkx.random_regular_graph(degree, n, seed=degree).edges)
    random.Random(0).shuffle(edges)
    return edges


def one_by_one(edges, max_degree):
    g = DynamicEdgeColouring(max_degree=max_degree)
    for pair in edges:
        g.insert(*pair)
    assert g.recourse or max_degree > max(map(g.degree, edges[0]))
    return [g.colour(*pair) for pair in edges]


SPELLINGS = {
    "tuples": list,
    "lists": lambda edges: [list(pair) for pair in edges],
    "a generator": iter,
    "names": lambda edges: [(f"v{u}", f"v{v}") for u, v in edges],
    "numpy rows": lambda edges: list(numpy.array(edges)),
    "int64": numpy.array,
    "uint8": lambda edges: numpy.array(edges, "uint8"),
    "big-endian": lambda edges: numpy.array(edges, ">i4"),
    "by columns": lambda edges: numpy.asfortranarray(edges, "int32"),
    "negative": lambda edges: numpy.array(edges) - 20,
    "sparse": lambda edges: 2**31 - 1 - numpy.array(edges) * 10**6,
    "equal in 32 bits": lambda edges: numpy.array(edges, "uint64") << 56,
    "an array of names": lambda edges: numpy.array(edges).astype(str),
    "a memoryview": lambda edges: memoryview(numpy.array(edges)),
}


@pytest.mark.parametrize(
    ("degree", "n", "names"), [(3, 200, SPELLINGS), (40, 44, ["tuples", "int64"])]
)
def test_colour_edges_gives_the_colours_of_single_insertions(degree, n, names):
    edges = shuffled_regular(degree, n)
    expected = one_by_one(edges, degree)
    assert not check_colouring(edges, dict(zip(edges, expected, strict=True)), degree + 1)
    for name in names:
        assert colour_edges(SPELLINGS[name](edges)) == expected, name


@pytest.mark.parametrize("empty", [[], (), numpy.array([]), numpy.zeros((0, 2), int)])
def test_no_edges_get_no_colours(empty):
    assert colour_edges(empty) == []


@pytest.mark.parametrize("spell", [list, numpy.array])
@pytest.mark.parametrize(
    ("bad", "error", "message"),
    [
        ((7, 7), LoopError, r"\(7, 7\), at index 2, is a loop"),
        ((1, 0), DuplicateEdgeError, r"\(1, 0\), at index 2, repeats an earlier edge"),
    ],
)
def test_the_first_bad_edge_is_named_with_its_place(spell, bad, error, message):
    with pytest.raises(error, match=message) as caught:
        colour_edges(spell([(0, 1), (1, 2), bad, (3, 3), (2, 1)]))
    assert caught.value.index == 2


@pytest.mark.parametrize(
    ("pairs", "error", "message"),
    [
        ([(0, 1), (1, 2, 3)], UpdateError, r"\(1, 2, 3\), at index 1, is not a pair"),
        ([0, 1], UpdateError, "0, at index 0, is not a pair"),
        (["ab"], UpdateError, "'ab', at index 0, is not a pair"),
        ([{"from": 0, "to": 1}], UpdateError, "is not a pair"),
        ([(0, [])], TypeError, "unhashable"),
        (None, InputError, "not NoneType"),
        ("edges.csv", InputError, "not str"),
        (networkx.grid_2d_graph(2, 2), InputError, "use edge_colouring"),
        (numpy.arange(4), InputError, r"not \(4,\)$"),
        (numpy.arange(6).reshape(2, 3), InputError, "transpose"),
        (numpy.array([[0.5, 1]]), InputError, "not float64"),
    ],
)
def test_other_shapes_are_refused(pairs, error, message):
    with pytest.raises(error, match=message):
        colour_edges(pairs)


def test_numbered_ends_take_a_bound_report_progress_and_stay_as_they_are(monkeypatch):
    monkeypatch.setattr(static, "_EDGES_BETWEEN_REPORTS", 100)
    edges = shuffled_regular(8, 60)
    ends, done = array("i", [end for pair in edges for end in pair]), []
    assert list(colour_numbered(ends, 9, done.append)) == one_by_one(edges, 9)
    assert colour_numbered(array("i")) == array("i")
    assert done == [0, 100, 200]
    assert list(zip(ends[::2], ends[1::2], strict=True)) == edges
    with pytest.raises(DegreeBoundError, match="8 edges"):
        colour_numbered(ends, 7)
    for bad in ends[1:], array("q", ends):
        with pytest.raises(InputError, match="even number of 32-bit"):
            colour_numbered(bad)


def test_lists_need_no_numpy():
    program = "import sys; sys.modules['numpy'] = None; import edgecolour as e; "
    program += "print(e.colour_edges([(0, 1), (1, 2)]))"
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b"[1, 2]"
