"""The bound under which no insertion falls back, against the reference and against wrong code."""

from collections import Counter
from itertools import count, cycle
from random import Random

import pytest

from edgecolour.harness.generators.colourer.saturated import saturated_colouring
from edgecolour.model import Settings, edge
from edgecolour.oracle import Oracle
from edgecolour.oracle.fallbacks import points_with_long_paths
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.paper.definitions.processes import extension, steps_from
from edgecolour.reference.proofs.heavy import Start
from edgecolour.subjects.mutants.loader import load_pair
from tests.oracle.support import planted, plus


def comb(ell, teeth):
    """Return a cubic colouring for inserting 0-1, whose first path has ℓ + 1 edges.

    Its first points, from the third, lead to other paths of ℓ + 1 edges, one to each end. That
    needs an odd ℓ.
    """
    colours = {(1, 2): 1, (1, 3): 4, (0, 4): 2, (4, 5): 1, (4, 6): 4, (0, 7): 3, (7, 8): 4}
    fresh = count(9)

    def path(start, length):
        vertices = [start, *(next(fresh) for _ in range(length))]
        for u, v, colour in zip(vertices, vertices[1:], cycle((1, 2))):
            colours[edge(u, v)] = colour
        return vertices

    first = path(7, ell + 1)
    for place in range(2, 2 + teeth, 2):
        other = path(next(fresh), ell + 1)
        # A point's second path leaves by the colour that led to the point.
        for point, end, colour in ((first[place], other[-1], 3), (first[place + 1], other[0], 4)):
            colours[edge(point, end)], colours[edge(end, next(fresh))] = colour, 7 - colour
    return colours


def verdict(package, colours, **given):
    settings = Settings.of("colourer", "scaled", n=10**5, max_degree=3, **given)
    outcome = package.build(settings, planted(colours)).insert(0, 1)
    violations = Oracle(settings, planted(colours)).observe(plus(0, 1), outcome)
    return outcome.operations[0].chain.fallback, violations


@pytest.mark.parametrize("side", [0, 1], ids=["reference", "fast"])
def test_code_that_never_finds_a_chain_is_caught_by_the_oracle_alone(broken, side):
    right, wrong = (load_pair(name, False)[side] for name in (None, "both-never-a-chain"))
    assert verdict(right, comb(67, 0), ell=67) == (False, [])
    broken(verdict(wrong, comb(67, 0), ell=67)[1], "chain/impossible_fallback")
    assert verdict(wrong, comb(66, 0), ell=66) == (True, [])
    assert verdict(wrong, comb(67, 0), ell=67, a=3) == (True, [])
    assert verdict(wrong, comb(67, 0), ell=67, steps=1) == (True, [])


def test_correct_code_falls_back_on_about_twice_the_edges_that_the_bound_needs():
    ell = 201
    colours = comb(ell, ell - 1)
    assert verdict(load_pair(None, False)[1], colours, ell=ell, steps=2) == (True, [])
    assert ell - 2 <= points_with_long_paths(3, ell, len(colours)) < 2.1 * ell


@pytest.mark.parametrize("degree", [3, 4, 5, 6])
def test_few_points_lead_to_one_end_of_a_path(degree):
    colours = {edge(u, v): colour for u, v, colour in saturated_colouring(Random(0), 300, degree)}
    graph, own, pairs = ColouredGraph(colours, degree + 1), (1, 2), set()
    for end in range(300):
        if len(graph.free(end) & {*own}) == 1:
            centre = min(graph.around[end])
            near, served = graph.near([centre]), Counter()
            for step in steps_from(graph, Start(centre, end, own), 300)[:-1]:
                point, leaf, pair = extension(graph, step)
                if pair and point not in near:
                    assert pair == own or min(pair) > 2
                    assert len(graph.free(leaf) & {*pair}) == 1
                    served[leaf, pair] += 1
                    assert served[leaf, pair] <= degree - (1 if pair == own else 3)
                    pairs.add(pair == own)
    assert pairs == ({True, False} if degree > 3 else {True})
