"""Large cases have the size that they claim, and a campaign reaches faults that need size."""

from collections import Counter
from dataclasses import dataclass, replace

import pytest

from edgecolour.formats import format_case
from edgecolour.harness.campaign.batches import in_batches
from edgecolour.harness.campaign.growth import FIRST_LARGE
from edgecolour.harness.campaign.loop import Campaign, Limit
from edgecolour.harness.campaign.one_case import CaseRun, Plan, Recipe, run_plan
from edgecolour.harness.campaign.planner import Memory, Planner
from edgecolour.harness.families import belongs
from edgecolour.harness.generators.growing import STRETCHES
from edgecolour.harness.graph import legalised
from edgecolour.harness.reach import reach_of
from edgecolour.harness.subject import Graphs, Result
from edgecolour.harness.worker_pools import InlinePool
from edgecolour.subjects.lockstep.pair import Pair
from tests.harness.subjects import Faulty, case_of, never

#: The dimension that each generator stretches.
AIMS = {
    "many-vertices": "vertices",
    "large-numbers": "vertex_number",
    "padded-numbers": "vertex_number",
    "many-edges": "edges",
    "high-degree": "degree",
    "every-degree": "degree",
    "path-with-knots": "path",
    "cut-matchings": "path",
    "laid-path": "path",
    "staircase": "degree",
    "laid-fan": "fan",
    "long-stream": "updates",
    "one-edge": "updates",
    "fill-and-drain": "drained",
    "wide-swing": "swing",
    "large-a": "a",
    "large-eta": "eta",
}
FOR_OUTSIDE_CODE = [name for name, each in STRETCHES.items() if not each.plants]


@dataclass(frozen=True)
class Idle(Faulty):
    """Accepts anything at no cost, as static or dynamic code of some family."""

    trigger: object = never
    whole_graphs: bool = False
    family: str = "any"
    graphs: Graphs = Graphs()  # noqa: RUF009
    constants: tuple = ()
    deletions: bool = True


def play(subject, name, size, number=0, turn=0, layer="colourer", **recipe):
    plan = Plan(number, name, layer, "", turn, size)
    return run_plan(Recipe(subject, (layer,), **recipe), plan, "", lambda step: None)


def test_reach_is_measured_along_the_whole_stream():
    reached = reach_of(case_of("+0 1, +0 2, +0 7, +1 2, -0 1, -0 2, -1 2, +1 2"))
    sizes = {"vertices": 4, "vertex_number": 7, "degree": 3, "edges": 4, "updates": 8}
    assert (sizes | {"swing": 2, "drained": 3}).items() <= reached.items()


@pytest.mark.parametrize("name", STRETCHES)
def test_the_reference_reaches_the_size_asked_for(name):
    ran = play(Pair(enlarged=False), name, 20, layer=STRETCHES[name].layers[0])
    assert (ran.result.failure, ran.result.outside) == (None, None)
    assert legalised(ran.case) == ran.case
    assert ran.reached[AIMS[name]] >= (14 if name == "wide-swing" else 19)


@pytest.mark.parametrize(
    ("name", "layer", "probe"),
    [
        ("large-a", "colourer", "sets.blocked.level.2"),
        ("large-eta", "splitter", "splitter.recolour"),
        ("large-eta", "two-splitter", "two_splitter.recolour.after_insert"),
    ],
)
def test_large_constants_are_put_to_work(name, layer, probe):
    runs = (play(Pair(enlarged=False), name, 18, number, layer=layer) for number in range(6))
    assert any(ran.result.probes[probe] for ran in runs)


@pytest.mark.parametrize("name", FOR_OUTSIDE_CODE)
@pytest.mark.parametrize("family", ["any", "bipartite", "connected"])
@pytest.mark.parametrize("chosen", [{}, {"n": 3}, {"n": 30, "max_degree": 1}, {"max_degree": 5}])
def test_large_cases_keep_to_the_family_and_to_the_users_limits(name, family, chosen):
    for turn, size in enumerate((8, 9, 17)):
        options = {"chosen": chosen, "degree_is_cap": "max_degree" in chosen}
        case = play(Idle(family=family), name, size, turn, turn, **options).case
        assert legalised(case, family) == case
        cases = [case]
        if STRETCHES[name].static:
            static = Idle(whole_graphs=True, graphs=Graphs(family))
            cases.append(case := play(static, name, size, turn, turn, **options).case)
            edges = [update[1:] for update in case.updates]
            assert belongs(family, case.settings.n, edges)
            assert {end for pair in edges for end in pair} == set(range(case.settings.n))
        for each in cases:
            assert all(getattr(each.settings, key) <= most for key, most in chosen.items())


def first_fit(case):
    used = {}
    for _, u, v in case.updates:
        ends = used.setdefault(u, set()), used.setdefault(v, set())
        colour = min(set(range(1, 2 * case.settings.max_degree + 1)) - ends[0] - ends[1])
        for end in ends:
            end.add(colour)
        yield colour


@pytest.mark.parametrize("degree", [8, 63, 64, 100, 130])
def test_hubs_make_first_fit_use_the_whole_palette(degree):
    case = play(Idle(whole_graphs=True), "every-degree", degree).case
    assert (case.settings.max_degree, max(first_fit(case))) == (degree, degree + 1)


def planned(subject, cases, result=lambda plan: Result(updates=400), seconds=None, took=None):
    planner, plans = Planner(Recipe(subject, ("colourer",), corpus=False), Memory(), seconds), []
    for _ in range(cases):
        plans.append(plan := planner.memory.ahead[0])
        planner.take(CaseRun(case_of("+0 1"), result(plan), seconds=took(plan) if took else 0))
    return plans


def largest(plans, name):
    return max(plan.size for plan in plans if plan.source == name)


def test_more_cases_buy_larger_ones_in_every_dimension():
    plans = planned(Idle(), 2400)
    assert not any(plan.size for plan in plans[:FIRST_LARGE])
    assert sum(bool(plan.size) for plan in plans) < len(plans) / 2
    for name in set(FOR_OUTSIDE_CODE) - {"padded-numbers"}:
        assert largest(plans, name) > largest(plans[:200], name)
    assert largest(plans, "many-vertices") > 10_000
    assert largest(plans, "long-stream") > 2**16
    assert {plan.size for plan in plans if plan.source == "every-degree"} >= set(range(8, 131))


def test_sizes_are_tried_around_the_constants_of_the_code():
    plans = planned(Idle(constants=(777,)), 1000)
    for name in ("many-vertices", "many-edges", "long-stream"):
        assert {776, 777, 778} <= {plan.size for plan in plans if plan.source == name}


def test_a_size_that_was_too_large_is_not_tried_again():
    plans = planned(Idle(), 1200, lambda plan: Result(updates=400, too_large=plan.size > 200))
    sizes = [plan.size for plan in plans if plan.source == "long-stream"]
    assert max(sizes) < 300
    assert max(sizes[-10:]) <= 150


def test_under_a_time_limit_slow_code_gets_smaller_graphs():
    def took(plan):
        return (100 + (plan.size and STRETCHES[plan.source].work(plan.size))) ** 2 / 1e6

    plans = planned(Idle(whole_graphs=True), 1000, lambda plan: Result(), seconds=30, took=took)
    large = [took(plan) for plan in plans if plan.size]
    assert max(large) <= 10
    assert sum(large) < 4 * sum(took(plan) for plan in plans if not plan.size)
    assert largest(plans, "many-vertices") > 250


def test_a_graph_that_runs_a_new_branch_is_varied():
    def result(plan):
        return Result(updates=1, branches=frozenset(["rare"] if plan.number == 5 else []))

    plans = planned(Idle(whole_graphs=True), 200, result)
    assert Counter(plan.parent for plan in plans if plan.parent).keys() == {"colourer.5.case"}


def test_max_degree_is_a_cap_that_some_cases_meet():
    recipe = Recipe(Idle(), ("colourer",), chosen={"max_degree": 62}, degree_is_cap=True)

    def bounds(recipe):
        plans = (Plan(number, "uniform", "colourer") for number in range(16))
        runs = (run_plan(recipe, plan, "", lambda step: None) for plan in plans)
        return sorted(ran.case.settings.max_degree for ran in runs)

    assert bounds(recipe)[8] <= 12
    assert bounds(recipe)[-1] == 62
    assert set(bounds(replace(recipe, degree_is_cap=False))) == {62}


def test_batches_do_not_depend_on_how_far_planning_has_come():
    plans = [Plan(number, "", "", work=5000 * (number % 37 == 36)) for number in range(500)]
    whole = list(in_batches(plans, 500))
    assert [plan for batch in whole for plan in batch] == plans
    assert all(len(batch) == 1 for batch in whole if any(plan.work for plan in batch))
    for end in (51, 52, 395, 499):
        assert all(batch in whole for batch in in_batches(plans[:end], None))


def test_code_without_deletions_is_given_none():
    recipe = Recipe(Idle(deletions=False), ("colourer",), corpus=False)
    campaign = Campaign(recipe)
    campaign.run(InlinePool(), Limit(70))
    made = campaign.record.sources
    assert any(name.startswith("graph-") for name in made)
    assert not any(each.deletions for each in made.values())


def test_a_stream_is_cut_short_at_its_deadline():
    plan = Plan(0, "long-stream", "colourer", size=500)
    recipe = Recipe(Idle(), ("colourer",))
    for longest, left, cut in ((0, 1000, True), (1000, 0, True), (1000, 1000, False)):
        ran = run_plan(recipe, plan.cut_short(longest, left), "", lambda step: None)
        assert (ran.reached["updates"] < 500) == cut


def test_a_generator_that_the_users_limits_keep_small_is_soon_dropped():
    planner = Planner(Recipe(Idle(whole_graphs=True), ("colourer",), chosen={"n": 12}), Memory())
    for _ in range(400):
        planner.take(CaseRun(case_of("+0 1"), Result(updates=50)))
    assert 0 < planner.memory.growth.planned < 20


def test_a_variation_keeps_to_the_cap_in_the_layer_that_has_no_bound():
    recipe = Recipe(Idle(), ("full",), chosen={"max_degree": 2}, degree_is_cap=True)
    parent = format_case(case_of("+0 1, +0 2, +3 4, +3 5", "full", max_degree=None))
    plans = (Plan(number, "variation", "full") for number in range(4))
    assert {
        run_plan(recipe, plan, parent, lambda step: None).reached["degree"] for plan in plans
    } == {2}
