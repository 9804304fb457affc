"""Each mutant has a saved case that kills it. ``edgecolour mutants --out`` makes them."""

from dataclasses import replace

import pytest

from edgecolour.formats import parse_case
from edgecolour.harness.campaign.planner import corpus_texts
from edgecolour.harness.graph import legalised
from edgecolour.harness.subject import run_case
from edgecolour.model import CHECKS, InputError
from edgecolour.subjects.lockstep.costs import ways_needed
from edgecolour.subjects.lockstep.pair import SHORT_PATIENCE, Pair
from edgecolour.subjects.mutants.catalogue import MUTANTS

CASES = {
    path.removeprefix("mutants/").removesuffix(".case"): parse_case(text, path)
    for path, text in corpus_texts().items()
    if path.startswith("mutants/")
}


def saved_check(name):
    return CASES[name].comments[1].removeprefix("check: ")


def subject_of(name):
    subject = Pair(name, enlarged=saved_check(name) == "cost")
    return replace(subject, patience=SHORT_PATIENCE) if saved_check(name) == "budget" else subject


def kind_of_failure(case, subject):
    try:
        failure = run_case(legalised(case), subject).failure
    except InputError:
        # A planted split need not be at rest without one of its edges.
        return None
    return failure and failure.kind


def test_no_mutant_lacks_a_case_and_no_name_is_withdrawn():
    assert sorted(CASES) == sorted(MUTANTS)


def test_every_check_catches_some_mutant():
    assert {saved_check(name) for name in CASES} >= {*CHECKS, "crash", "budget", "statement"}


@pytest.mark.parametrize("name", MUTANTS)
def test_the_saved_case_kills_its_mutant(name):
    failure = run_case(CASES[name], subject_of(name)).failure
    assert failure is not None
    assert (failure.check, failure.position) == (saved_check(name), len(CASES[name].updates))
    assert {blame.side for blame in failure.blames} <= {*MUTANTS[name].sides, "both"}


@pytest.mark.parametrize("name", MUTANTS)
def test_no_single_removal_keeps_it_failing(name):
    case = CASES[name]
    failure = run_case(case, subject_of(name)).failure
    subject = replace(subject_of(name), ways=ways_needed(failure))
    for field in ("planted", "updates"):
        items = getattr(case, field)
        for place in range(len(items)):
            less = replace(case, **{field: items[:place] + items[place + 1 :]})
            assert kind_of_failure(less, subject) != failure.kind
