"""The ``slow-`` mutants change the cost and nothing else."""

import pytest

from edgecolour.formats import parse_case
from edgecolour.harness.campaign.planner import corpus_texts
from edgecolour.model import OutsideHypothesis
from edgecolour.subjects.mutants.catalogue import MUTANTS
from edgecolour.subjects.mutants.loader import load_pair

SLOW = [name for name in MUTANTS if name.startswith("slow-")]


def history(package, case):
    engine, outcomes = package.build(case.settings, case.planted), []
    try:
        for insert, u, v in case.updates:
            outcomes.append((engine.insert if insert else engine.delete)(u, v))
    except OutsideHypothesis as stop:
        return outcomes, stop.reason
    return outcomes, engine.snapshot()


def test_there_are_enough_and_cost_kills_each():
    assert len(SLOW) >= 8
    for name in SLOW:
        assert "# check: cost\n" in corpus_texts()[f"mutants/{name}.case"]


@pytest.mark.parametrize("name", SLOW)
def test_no_outcome_of_a_saved_case_changes(name):
    cases = [parse_case(text, path) for path, text in corpus_texts().items()]
    cases = [case for case in cases if case.settings.layer == MUTANTS[name].layer]
    cases = [case for case in cases if len(case.updates) + len(case.planted) <= 80]
    assert len(cases) >= 10
    for real, slow in zip(load_pair(None, False), load_pair(name, False), strict=True):
        for case in cases if slow is not real else ():
            assert history(slow, case) == history(real, case)
