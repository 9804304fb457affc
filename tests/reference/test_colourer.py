"""§6.5 and §2.1: thm:colAlg, and the static warm-up."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import ceil

import networkx
import pytest

from edgecolour.model import PROFILES, Settings, edge
from edgecolour.reference import build, warm_up
from tests.reference.planting import churn, degrees_of, is_proper, planted_colouring
from tests.reference.replaying import WITNESSES, apply


@pytest.mark.parametrize(("n", "max_degree"), [(5, 4), (30, 3), (100, 4), (60, 8)])
def test_each_update_leaves_a_proper_colouring_by_a_short_chain(n, max_degree):
    planted = planted_colouring(n, n, max_degree)
    settings = Settings.of("colourer", "scaled", n=n, max_degree=max_degree, ell=4, steps=3)
    engine = build(settings, planted)
    before = engine.snapshot().colours
    for update in churn(n, n, max_degree, 1000, planted):
        outcome = apply(engine, update)
        after = engine.snapshot().colours
        assert set(after) == set(before) ^ {edge(update.u, update.v)}
        assert is_proper(after)
        assert set(after.values()) <= set(range(1, max_degree + 2))
        (operation,) = outcome.operations
        changed = {key: colour for key, colour in after.items() if before.get(key) != colour}
        assert outcome.changes == dict(operation.writes) == changed
        if not update.insert:
            assert not changed
        elif not operation.chain.fallback:
            steps = operation.chain.steps
            assert (steps[0].centre, steps[0].fan[0]) == (update.u, update.v)
            assert len(steps) <= 3
            assert all(len(step.path) - 1 <= 4 for step in steps)
        before = after


def chain_of(case, profile="scaled", **changes):
    spelled = case.settings.spelled()
    given = {name: spelled[name] for name in ("n", "max_degree")} | changes
    engine = build(Settings.of("colourer", profile, **given), case.planted)
    return apply(engine, case.updates[0]).operations[0].chain


def test_one_long_path_under_three_sets_of_constants():
    case = WITNESSES["chain.steps.2"]
    whole = chain_of(case, "paper")
    length = len(whole.steps[0].path) - 1
    assert (len(whole.steps), whole.fallback) == (1, False)
    assert chain_of(case, ell=length, steps=1) == whole
    assert chain_of(case, ell=length - 1, steps=1) == whole._replace(fallback=True)
    assert len(chain_of(case, ell=length - 1, steps=2).steps) == 2


GRAPHS = {
    "empty": networkx.empty_graph(3),
    "triangle": networkx.cycle_graph(3),
    "complete": networkx.complete_graph(41),
    "star": networkx.star_graph(70),
    "dense": networkx.gnp_random_graph(64, 0.8, seed=1),
    "triangles": networkx.windmill_graph(20, 3),
}


@pytest.fixture(params=GRAPHS)
def edges(request):
    return [edge(u, v) for u, v in GRAPHS[request.param].edges]


def test_the_euler_partition_is_a_partition_into_trails(edges):
    trails = list(warm_up.euler_partition(edges))
    assert sorted(both for trail in trails for both in trail) == sorted(edges)
    assert all(set(first) & set(second) for trail in trails for first, second in pairwise(trail))


def test_a_degree_split_has_discrepancy_below_two(edges):
    halves = warm_up.degree_split(edges)
    assert sorted(halves[0] + halves[1]) == sorted(edges)
    whole = degrees_of(edges)
    for half in halves:
        assert all(2 * degree <= whole[vertex] + 3 for vertex, degree in degrees_of(half).items())


@pytest.mark.parametrize("eps", [Fraction(1, 10), Fraction(1, 2), Fraction(1)])
def test_the_static_colouring_keeps_to_its_palette(edges, eps):
    colours = warm_up.static_colouring(71, edges, eps)
    assert sorted(colours) == sorted(edges)
    assert is_proper(colours)
    assert set(colours.values()) <= set(
        range(1, ceil((1 + eps) * warm_up.max_degree_of(edges)) + 1)
    )


def test_the_warm_up_splits_only_a_degree_that_can_pay_for_it():
    depths = [warm_up.split_depth(256, degree, Fraction(1, 2)) for degree in (31, 32, 63, 64, 128)]
    assert depths == [0, 1, 1, 2, 3]


def test_a_third_path_near_the_first_is_shifted_only_under_the_narrow_spacing():
    case = WITNESSES["sets.offends.path_near_first_span"]
    shifted = {}
    for spacing in ("narrow", "wide"):
        engine = build(replace(case.settings, spacing=spacing), case.planted)
        chain = apply(engine, case.updates[0]).operations[0].chain
        shifted[spacing] = (len(chain.steps), chain.fallback)
    assert shifted == {"narrow": (3, False), "wide": (1, True)}


def test_the_profiles_that_follow_the_proofs_are_wide():
    spacings = {profile: Settings.of("full", profile, n=2).spacing for profile in PROFILES}
    assert spacings == {"paper": "wide", "scaled": "wide", "practical": "narrow"}
