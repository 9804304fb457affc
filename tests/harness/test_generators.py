"""Each generator makes legal, repeatable cases, and the adversaries reach what they aim at."""

import random
from collections import Counter

import pytest

from edgecolour.harness.campaign.one_case import VARIATION, CaseRun, Plan, Recipe, run_plan
from edgecolour.harness.campaign.planner import Memory, Planner
from edgecolour.harness.generators import GENERATORS, LARGE
from edgecolour.harness.generators.colourer.chain_planter import ChainPlanter
from edgecolour.harness.generators.constants import draw_constants
from edgecolour.harness.generators.growing import STRETCHES
from edgecolour.harness.graph import legalised
from edgecolour.harness.subject import Result, run_case
from edgecolour.model import LAYERS, Settings
from edgecolour.subjects.lockstep.pair import Pair
from tests.harness.subjects import case_of

ARMS = [
    (name, layer)
    for name, generator in GENERATORS.items()
    for layer in generator.layers
    # One case of the large tier takes a minute. test_shipped.py plays a small one.
    if not generator.whole_graphs and name != LARGE and name not in STRETCHES
]


def generate(name, layer, number=0, **chosen):
    recipe = Recipe(Pair(), LAYERS, chosen=chosen)
    return run_plan(recipe, Plan(number, name, layer), "", lambda step: None)


@pytest.mark.parametrize(("name", "layer"), ARMS)
def test_a_generated_case_is_legal_and_replays_alike(name, layer):
    ran = generate(name, layer, ARMS.index((name, layer)))
    assert ran.result.failure is None
    assert ran.case.updates
    assert legalised(ran.case) == ran.case
    assert run_case(ran.case, Pair(enlarged=False)).probes == ran.result.probes


@pytest.mark.parametrize(("name", "layer"), [arm for arm in ARMS if arm[1] != "hierarchy"])
def test_the_users_settings_win(name, layer):
    settings = generate(name, layer, n=3, max_degree=2, profile="paper").case.settings
    assert (settings.n, settings.profile) == (3, "paper")
    assert settings.max_degree == (None if layer == "full" else 2)


@pytest.mark.parametrize(
    ("name", "layer", "probe"),
    [
        ("long-paths", "colourer", "chain.steps.2"),
        ("planted-large", "colourer", "chain.steps.3"),
        ("planted-split", "splitter", "splitter.recolour"),
        ("surplus", "two-splitter", "two_splitter.recolour.after_insert"),
        ("surplus", "hierarchy", "hierarchy.cascade"),
        ("woven", "colourer", "sets.blocked.level.3"),
        ("woven", "colourer", "sets.offends.same_path"),
        ("woven", "colourer", "sets.offends.path_near_first_span"),
        ("woven", "colourer", "chain.wide.steps.3"),
        ("woven", "colourer", "chain.wide.steps.4"),
        ("woven-marking", "colourer", "marking.level.3"),
        ("pyramid", "two-splitter", "two_splitter.cascade.after_insert"),
        ("tense", "hierarchy", "hierarchy.cascade"),
        ("level-boundaries", "hierarchy", "hierarchy.depth.3"),
        ("swinging", "full", "scheduler.readmit"),
    ],
)
def test_an_adversary_reaches_its_branch(name, layer, probe):
    assert any(generate(name, layer, number).result.probes[probe] for number in range(60))


@pytest.mark.parametrize(
    ("profile", "drawn"),
    [("scaled", {"wide", "narrow"}), ("paper", {"wide", "narrow"}), ("practical", {"narrow"})],
)
def test_a_campaign_draws_each_spacing_that_its_profile_has(profile, drawn):
    runs = (generate("woven", "colourer", number, n=4, profile=profile) for number in range(12))
    assert {ran.case.settings.spacing for ran in runs} == drawn


@pytest.mark.parametrize("profile", ["paper", "scaled", "practical"])
def test_a_campaign_draws_each_admission_that_its_profile_has(profile):
    rng = random.Random(0)
    drawn = [draw_constants(rng, "full", profile, 4) for _ in range(20)]
    found = {Settings.of("full", profile, n=5, **constants).admission for constants in drawn}
    assert found == ({"edge"} if profile == "practical" else {"edge", "vertex"})


def test_effort_moves_to_what_pays_and_new_cases_are_varied():
    planner = Planner(Recipe(Pair(), ("colourer",), corpus=False), Memory())
    sources = Counter()
    for number in range(6000):
        plan = planner.memory.ahead[0]
        sources[plan.source] += 1
        probes = Counter([f"rare {number % 400}" if plan.source == "long-fans" else "common"])
        planner.take(CaseRun(case_of("+0 1"), Result(probes=probes)))
    assert GENERATORS["long-fans"].weight == GENERATORS["long-paths"].weight
    assert sources["long-fans"] > 3 * sources["long-paths"] > 0
    assert sources[VARIATION] > 100


def test_each_woven_vertex_misses_a_real_colour():
    """One that missed only the placeholder 0 could be given an edge in every colour."""
    settings = Settings.of(layer="colourer", profile="scaled", n=3000, max_degree=4, ell=3, steps=2)
    for seed in range(40):
        planter = ChainPlanter(random.Random(seed), settings)
        for _ in range(20):
            planter.plant_insertion()
        planter.finish()
        for missing, across in zip(planter.missing, planter.across, strict=True):
            assert set() < missing <= {1, 2, 3, 4, 5} - set(across)
