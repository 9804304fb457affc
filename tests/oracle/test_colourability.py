import random
from collections import Counter

import networkx as nx
import pytest

from edgecolour.oracle import colourability
from edgecolour.oracle.colourability import colourable
from edgecolour.oracle.kempe_search import search_colouring


def is_proper(edges, colouring, colours):
    ends = [(end, colour) for edge, colour in zip(edges, colouring, strict=True) for end in edge]
    return len(set(ends)) == len(ends) and all(1 <= colour <= colours for colour in colouring)


def by_backtracking(edges, colours, used=frozenset(), highest=0):
    if not edges:
        return True
    (u, v), *rest = edges
    return any(
        by_backtracking(rest, colours, used | {(u, c), (v, c)}, max(highest, c))
        for c in range(1, min(colours, highest + 1) + 1)
        if not {(u, c), (v, c)} & used
    )


def degree(edges):
    return max(Counter(end for edge in edges for end in edge).values())


@pytest.mark.parametrize("solver_alone", [False, True])
def test_small_multigraphs_get_the_answer_of_backtracking(solver_alone, monkeypatch):
    if solver_alone:
        monkeypatch.setattr(colourability, "search_colouring", lambda *_: None)
        monkeypatch.setattr(colourability, "_overfull", lambda *_: None)
    rng, seen = random.Random(1), Counter()
    for _ in range(40 if solver_alone else 200):
        n = rng.choice((3, 3, 4, 5, 6))
        edges = [tuple(rng.sample(range(n), 2)) for _ in range(rng.randint(1, 9))]
        colours = degree(edges) + rng.choice((-1, 0, 0, 0, 1))
        answer = colourable(edges, colours)
        assert answer.possible == by_backtracking(edges, colours)
        assert not answer.possible or is_proper(edges, answer.colouring, colours)
        seen[answer.possible, colours >= degree(edges)] += 1
    assert len(seen) == 3


def test_the_search_alone_colours_a_bipartite_multigraph_with_its_degree():
    rng = random.Random(2)
    edges = [(u, 100 + v) for _ in range(9) for u, v in enumerate(rng.sample(range(60), 60))]
    rng.shuffle(edges)
    assert is_proper(edges, search_colouring(edges, 9), 9)


@pytest.mark.parametrize("graph", [nx.complete_graph(20), nx.random_regular_graph(3, 400, seed=1)])
def test_regular_graphs_of_class_one_are_coloured(graph):
    edges = list(graph.edges)
    assert is_proper(edges, colourable(edges, degree(edges)).colouring, degree(edges))


def test_an_overfull_part_is_found_inside_a_graph_that_is_not_overfull():
    edges = [*list(nx.complete_graph(11).edges)[1:], (0, 11), (11, 12), (12, 13)]
    assert colourable(edges, 10) == (
        False,
        None,
        "54 edges among 11 vertices, where one colour can take at most 5 of them",
    )


def test_the_petersen_graph_needs_the_solver_and_a_limit_gives_no_answer(monkeypatch):
    edges = list(nx.petersen_graph().edges)
    assert colourable(edges, 3) == (False, None, "z3 ruled out every colouring")
    monkeypatch.setattr(colourability, "_SOLVER_STEPS", 1)
    assert colourable(edges, 3).possible is None
    monkeypatch.setattr(colourability, "_MOST_VARIABLES", 1)
    assert colourable([*edges, (20, 21)], 3).possible is None


def test_no_edges_need_no_colours_and_a_loop_is_refused():
    assert colourable([], 0).colouring == []
    with pytest.raises(ValueError, match="loop"):
        colourable([(1, 1)], 5)
