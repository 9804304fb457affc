"""Fresh fuzzing kills mutants, and what it finds shrinks to the bone."""

import pytest

from edgecolour.harness.campaign.one_case import Recipe, run_plan
from edgecolour.harness.campaign.planner import Memory, Planner
from edgecolour.harness.finding import size
from edgecolour.harness.shrink import shrink
from edgecolour.harness.totals import Totals
from edgecolour.harness.worker_pools import local_pool
from edgecolour.maintainers.sensitivity.first_failure import first_failure
from edgecolour.maintainers.sensitivity.shortest_failure import shortest_failure
from edgecolour.model import CHECKS
from edgecolour.subjects.lockstep.pair import Pair
from edgecolour.subjects.mutants.catalogue import MUTANTS

EFFORT = 300_000


def campaign(name, layer, generators=(), cases=400):
    planner = Planner(Recipe(Pair(name), (layer,), generators=generators, corpus=False), Memory())
    for _ in range(cases):
        plan = planner.memory.ahead[0]
        ran = run_plan(planner.recipe, plan, planner.parent_text(plan), lambda step: None)
        planner.take(ran)
        yield ran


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
    assert any(ran.result.failure for ran in campaign(name, MUTANTS[name].layer))


@pytest.mark.parametrize("name", [name for name in MUTANTS if name.startswith("both-")])
def test_only_the_oracle_sees_a_mistake_made_alike(name):
    totals, caught = Totals(), False
    # That a search had to succeed is the count of lma:fuse, which the monitor repeats.
    checks = ("statement",) if name == "both-never-a-chain" else CHECKS
    for ran in campaign(name, MUTANTS[name].layer):
        totals.add(ran.result)
        failure = ran.result.failure
        caught = caught or (failure is not None and failure.check in checks)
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
    with local_pool(1) as pool:
        assert shortest_failure(name, pool, 3000).updates == updates
    finding = first_failure(name, 0, (), EFFORT, worker).finding
    assert (size(finding.case), finding.minimal) == (updates, True)


def test_shrinking_leaves_a_case_from_which_every_removal_passes(worker):
    # Removals alone stop at 7 lines. The shortest stream from the empty graph has 6.
    assert size(first_failure("both-one-end-repaired", 0, (), EFFORT, worker).finding.case) <= 6


def test_a_planted_split_shrinks_along_with_its_eta(worker):
    ran = next(
        ran
        for ran in campaign("both-one-end-repaired", "two-splitter", ("planted-split",))
        if ran.result.failure and ran.case.settings.eta >= 8
    )
    case = shrink(worker, Pair("both-one-end-repaired"), ran.case, ran.result.failure, "").case
    assert case.settings.eta == 1
    assert size(case) <= 12


@pytest.mark.parametrize("layer", ["hierarchy", "full"])
@pytest.mark.parametrize(
    ("name", "simpler", "most"),
    [("colours-from-zero", "colourer", 1), ("both-ties-to-last-colour", "splitter", 1)],
)
def test_a_finding_is_projected_to_the_layer_at_fault(worker, layer, name, simpler, most):
    ran = next(ran for ran in campaign(name, layer) if ran.result.failure)
    case = shrink(worker, Pair(name), ran.case, ran.result.failure, "").case
    assert (case.settings.layer, size(case)) == (simpler, most)
