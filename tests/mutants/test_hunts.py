"""Fresh fuzzing kills mutants, and what it finds shrinks to the bone."""

import pytest

from edgecolour.harness.campaign.crews import local_crew
from edgecolour.harness.campaign.planner import Memory, Planner
from edgecolour.harness.campaign.playing import Recipe, play
from edgecolour.harness.finding import size
from edgecolour.harness.lockstep import Pair
from edgecolour.harness.shrink import shrink
from edgecolour.harness.totals import Totals
from edgecolour.model import CHECKS
from edgecolour.mutants.catalogue import MUTANTS
from edgecolour.mutants.hunt import hunt
from edgecolour.mutants.minima import shortest_failure

EFFORT = 300_000


def campaign(name, layer, generators=(), cases=400):
    planner = Planner(Recipe(Pair(name), (layer,), generators=generators, corpus=False), Memory())
    for _ in range(cases):
        plan = planner.memory.ahead[0]
        played = play(planner.recipe, plan, planner.parent_text(plan), lambda step: None)
        planner.take(played)
        yield played


@pytest.mark.parametrize(
    "name",
    [
        "extension-never-reversed",
        "level-two-block-ignored",
        "printed-same-component",
        "remove-does-not-mark",
        "full-word-remembered",
        "repair-second-end-first",
        "no-repair-after-delete",
        "estimate-never-stale",
        "printed-alternating-moves",
        "printed-mu-floor",
        "order-by-arrival",
    ],
)
def test_fresh_fuzzing_reaches_a_rare_branch(name):
    assert any(played.result.failure for played in campaign(name, MUTANTS[name].layer))


@pytest.mark.parametrize("name", [name for name in MUTANTS if MUTANTS[name].side == "both"])
def test_only_the_oracle_sees_a_mistake_made_alike(name):
    totals, caught = Totals(), False
    for played in campaign(name, MUTANTS[name].layer):
        totals.add(played.result)
        failure = played.result.failure
        caught = caught or (failure is not None and failure.check in CHECKS)
        if caught and totals.cases >= 8:
            break
    assert caught
    assert totals.checks["agreement"].checked > 0
    assert totals.checks["agreement"].violated == 0


@pytest.mark.parametrize(
    ("name", "updates"),
    [
        ("colours-from-zero", 1),
        ("tie-to-second-colour", 1),
        ("evict-at-admission", 2),
        ("index-one-too-high", 1),
    ],
)
def test_shrinking_reaches_the_minimum_of_exhaustive_search(worker, name, updates):
    with local_crew(1) as crew:
        assert shortest_failure(name, crew, 3000).updates == updates
    finding = hunt(name, 0, (), EFFORT, worker).finding
    assert (size(finding.case), finding.minimal) == (updates, True)


def test_shrinking_leaves_a_case_from_which_every_removal_passes(worker):
    # Removals alone stop at 7 lines. The shortest stream from the empty graph has 6.
    assert size(hunt("both-one-end-repaired", 0, (), EFFORT, worker).finding.case) <= 6


def test_a_planted_split_shrinks_along_with_its_eta(worker):
    played = next(
        played
        for played in campaign("both-one-end-repaired", "two-splitter", ("planted-split",))
        if played.result.failure and played.case.settings.eta >= 8
    )
    case = shrink(
        worker, Pair("both-one-end-repaired"), played.case, played.result.failure, ""
    ).case
    assert case.settings.eta == 1
    assert size(case) <= 12


@pytest.mark.parametrize("layer", ["hierarchy", "full"])
@pytest.mark.parametrize(
    ("name", "simpler", "most"),
    [("colours-from-zero", "colourer", 1), ("both-ties-to-last-colour", "splitter", 1)],
)
def test_a_finding_is_projected_to_the_layer_at_fault(worker, layer, name, simpler, most):
    played = next(played for played in campaign(name, layer) if played.result.failure)
    case = shrink(worker, Pair(name), played.case, played.result.failure, "").case
    assert (case.settings.layer, size(case)) == (simpler, most)
