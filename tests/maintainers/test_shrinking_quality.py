"""The shrinker leaves local minima, and its measurement can be trusted."""

import json
from dataclasses import replace
from functools import partial

import pytest

from edgecolour.cli import main
from edgecolour.harness.finding import size
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.shrink import shrink
from edgecolour.harness.subject import run_case
from edgecolour.maintainers.sensitivity.shrinking.measure import shrink_once
from edgecolour.maintainers.sensitivity.shrinking.targets import BROKEN, TARGETS, best_known
from edgecolour.subjects.blackbox.drivers.driver import Location
from edgecolour.subjects.blackbox.subject import BlackBox
from tests.harness.subjects import case_of

LEAKY = """
class Mine:
    built = 0

    def __init__(self, n, max_degree):
        self.colours = {}
        Mine.built += 1

    def insert(self, u, v):
        taken = {colour for ends, colour in self.colours.items() if u in ends or v in ends}
        wrong = Mine.built > 1 or len(taken) == 3
        self.colours[min(u, v), max(u, v)] = 0 if wrong else min({0, 1, 2} - taken)

    def delete(self, u, v):
        del self.colours[min(u, v), max(u, v)]

    def colouring(self):
        return self.colours
"""


def kind_of(target, case, line):
    failure = run_case(case, target.in_process()).failure
    return failure and failure.kind


def black_box(path, name):
    return BlackBox(Location((str(path), name), False, str(path.parent)))


def test_every_best_known_case_fails_as_it_says(worker):
    known = best_known()
    assert {name for name, _ in known} >= {"FanBuffer", "PathBuffer", "whole_fan"}
    for (name, kind), case in known.items():
        assert worker.call(partial(kind_of, TARGETS[name], case)) == kind, name


@pytest.mark.parametrize(("name", "best"), [("PrefixBeforeSwap", 4), ("path_to_centre", 7)])
def test_it_gets_further_than_removals_do(worker, name, best):
    runs = [worker.call(partial(shrink_once, TARGETS[name], seed, True)) for seed in range(3)]
    assert sorted(run["size"] for run in runs)[:2] == [best, best]
    assert any(run["removals_alone"] > best for run in runs)


def test_the_same_failure_shrinks_to_the_same_case(worker):
    job = partial(shrink_once, TARGETS["SpareColour"], 0, False)
    first = worker.call(job)
    worker.restart()
    assert worker.call(job) == first


def test_what_one_trial_leaves_behind_cannot_reach_the_finding(worker, tmp_path, monkeypatch):
    monkeypatch.setattr("edgecolour.harness.shrink.random_search._PATIENCE", 15)
    (tmp_path / "mine.py").write_text(LEAKY)
    subject, case = black_box(tmp_path / "mine.py", "Mine"), case_of("+5 6, +0 1, +0 2, +0 3, +0 4")
    case = replace(case, settings=subject.suited(case.settings))
    finding = shrink(worker, subject, case, run_isolated(worker, subject, case).failure, "here")
    assert (size(finding.case), finding.minimal, finding.failure.recurs) == (4, True, True)


def test_it_stays_within_the_degree_that_the_user_chose(worker, monkeypatch):
    monkeypatch.setattr("edgecolour.harness.shrink.random_search._PATIENCE", 15)
    subject, case = black_box(BROKEN, "NoSwap"), best_known()["NoSwap", "properness"]
    failure, asked = run_isolated(worker, subject, case).failure, []

    def spy(worker, subject, case, *rest):
        asked.append(case.settings.max_degree)
        return run_isolated(worker, subject, case, *rest)

    monkeypatch.setattr("edgecolour.harness.shrink.search.run_isolated", spy)
    most = case.settings.max_degree
    for chosen, within in (({"max_degree": most}, True), ({}, False)):
        shrink(worker, subject, case, failure, "here", chosen=chosen)
        assert (max(asked) <= most) == within


def test_the_command_reports_held_out_faults_apart(capsys):
    words = "mutants --shrinking --seeds 1 --jobs 1 --json no_vertices isolated_vertex"
    assert main(words.split()) == 0
    summary = json.loads(capsys.readouterr().out)
    assert list(summary["totals"]) == ["tuned shallow", "held-out shallow"]
    for row in summary["faults"]:
        assert row["command"] is None or row["command"]["size"] == row["best"]
