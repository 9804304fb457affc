"""The typical shapes can be read."""

from itertools import combinations, pairwise

import pytest

from edgecolour.model import edge
from edgecolour.reports.drawing.layout import place_vertices
from edgecolour.reports.drawing.neighbourhood import choose_edges
from edgecolour.reports.drawing.polish import cross
from edgecolour.reports.drawing.routing import route_edges
from tests.reports.findings import corpus_case

RADIUS, UNIT = 13, 68


def graph_of(name):
    case = corpus_case(name)
    return [edge(*case.updates[0][1:]), *(edge(u, v) for u, v, _ in case.planted)]


SHAPES = {
    "one edge": [(0, 1)],
    "three steps": graph_of("chain.steps.3"),
    "four steps": graph_of("chain.steps.4"),
    "long path with a fan": [*pairwise(range(60)), *((0, leaf) for leaf in range(60, 66))],
    "cycle": [*pairwise(range(30)), (0, 29)],
    "star": [(0, leaf) for leaf in range(1, 33)],
    "matching": [(2 * each, 2 * each + 1) for each in range(12)],
    "complete": list(combinations(range(6), 2)),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_nothing_covers_a_vertex_or_a_label(shape):
    edges = SHAPES[shape]
    places = place_vertices(edges, set(edges), UNIT)
    routes = route_edges(edges, set(edges), places, RADIUS)
    labels = [route.label for route in routes.values()]
    assert min(abs(a - b) for a, b in combinations(places.values(), 2)) > 2 * RADIUS + 8
    assert all(abs(a - b) > 19 for a, b in combinations(labels, 2))
    assert min(abs(label - place) for label in labels for place in places.values()) > RADIUS + 10
    for ends, route in routes.items():
        others = [place for vertex, place in places.items() if vertex not in ends]
        assert all(abs(point - place) > RADIUS for point in route.points() for place in others)
    assert max(abs((a - b).real) for a, b in combinations(places.values(), 2)) < 1300
    if shape != "complete":
        lines = [(places[u], places[v]) for u, v in edges]
        assert not any(cross(*first, *second) for first, second in combinations(lines, 2))


def test_a_small_graph_is_drawn_whole_with_the_edges_that_come_and_go():
    assert choose_edges([(1, 2)], {(0, 1), (1, 2)}, {(0, 1), (1, 2), (5, 6)}) == [
        (1, 2),
        (0, 1),
        (5, 6),
    ]


def test_of_a_large_graph_the_chain_and_its_nearest_edges_are_drawn():
    path = list(pairwise(range(5000)))
    chosen = choose_edges(path[2000:2010], set(path), set(path))
    assert chosen[:10] == path[2000:2010]
    assert sorted(chosen) == path[path.index(min(chosen)) :][: len(chosen)]
    assert 20 < len(chosen) < 50
    assert len(choose_edges(path, set(path), set(path))) < 120


def test_of_a_tangle_only_the_edges_at_the_update_are_drawn():
    complete = set(combinations(range(14), 2))
    assert set(choose_edges([(0, 1)], complete, complete)) == {
        ends for ends in complete if {0, 1} & set(ends)
    }
