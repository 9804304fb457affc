"""A campaign runs the public library, and notices each way in which it can be wrong."""

from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import pytest

from edgecolour import DynamicEdgeColouring, InputError, UpdateError, fast, library, reference
from edgecolour.formats import format_case, parse_case
from edgecolour.harness.campaign.one_case import Plan, Recipe, run_plan
from edgecolour.harness.campaign.planner import Memory, Planner
from edgecolour.harness.subject import run_case
from edgecolour.model import LAYERS, Case, Settings, Update
from edgecolour.subjects.lockstep.pair import Pair
from edgecolour.subjects.mutants.loader import load_library


class MiscountsDeletions(DynamicEdgeColouring):
    gone = 0

    def delete(self, u, v):
        changed = super().delete(u, v)
        self.gone += 1
        return changed

    def __len__(self):
        return super().__len__() + (self.gone > 20)


class HidesRecolouring(DynamicEdgeColouring):
    def insert(self, u, v):
        return super().insert(u, v)[:2]


class ExtendsBackwards(DynamicEdgeColouring):
    def extend(self, edges):
        super().extend(edges[::-1] if isinstance(edges, list) else edges)


class PickleForgetsRecourse(DynamicEdgeColouring):
    def __getstate__(self):
        return super().__getstate__() | {"recourse": 0}


class CopyIsShared(DynamicEdgeColouring):
    def copy(self):
        return self


class RefusalMeetsTheVertex(DynamicEdgeColouring):
    def insert(self, u, v):
        try:
            return super().insert(u, v)
        except UpdateError:
            if not self.degree(u):
                super().insert(u, "other")
                self.delete(u, "other")
            raise


class IgnoresAbsentEdge(DynamicEdgeColouring):
    def delete(self, u, v):
        return super().delete(u, v) if (u, v) in self else []


class LosesTheVertexNone(DynamicEdgeColouring):
    def degree(self, vertex):
        return 0 if vertex is None else super().degree(vertex)


class NeverCountsFallbacks(DynamicEdgeColouring):
    fallbacks = 0


class RepeatsAColour(DynamicEdgeColouring):
    def colour(self, u, v):
        return min(super().colour(u, v), 4)


class DropsTheFirstFormatsHistory(DynamicEdgeColouring):
    def __setstate__(self, state):
        if state["version"] == 1 and state["max_degree"] is None:
            state = state | {"colourings": [state["colourings"][0][:0]] * 2}
        super().__setstate__(state)


class TrustsDamagedSaves(DynamicEdgeColouring):
    def __setstate__(self, state):
        try:
            super().__setstate__(state)
        except InputError:
            if state["version"] > 2:
                raise


@cache
def library_cases():
    recipe = Recipe(Pair(), LAYERS)
    plans = (Plan(number, "library", ("colourer", "full")[number % 4 == 3]) for number in range(16))
    runs = [run_plan(recipe, plan, "", lambda step: None) for plan in plans]
    assert [run.result.failure for run in runs] == [None] * len(runs)
    assert all(run.result.checks["library"].checked == run.result.updates for run in runs)
    return [run.case for run in runs]


def first_failure(monkeypatch, cases, **changed):
    faulty = SimpleNamespace(**{**vars(library), **changed})
    monkeypatch.setattr(
        "edgecolour.subjects.library.subject.load_library",
        lambda mutant, uncompiled: load_library(mutant, True) if uncompiled else faulty,
    )
    return next(filter(None, (run_case(case, Pair()).failure for case in cases)), None)


@pytest.mark.xdist_group("shipped")
@pytest.mark.parametrize(
    ("faulty", "rules"),
    [
        (MiscountsDeletions, {"counters"}),
        (HidesRecolouring, {"changes"}),
        (ExtendsBackwards, {"colours", "extend", "changes"}),
        (PickleForgetsRecourse, {"counters"}),
        (CopyIsShared, {"colours"}),
        (RefusalMeetsTheVertex, {"changes"}),
        (IgnoresAbsentEdge, {"refusals"}),
        (LosesTheVertexNone, {"queries"}),
        (NeverCountsFallbacks, {"counters"}),
        (DropsTheFirstFormatsHistory, {"saves"}),
    ],
)
def test_a_faulty_library_is_blamed(monkeypatch, faulty, rules):
    (blame,) = first_failure(monkeypatch, library_cases(), DynamicEdgeColouring=faulty).blames
    assert (blame.side, blame.violation.check) == ("library", "library")
    assert blame.violation.rule in rules


@pytest.mark.xdist_group("shipped")
def test_a_library_that_loads_a_damaged_save_is_blamed(monkeypatch):
    failure = first_failure(monkeypatch, library_cases(), DynamicEdgeColouring=TrustsDamagedSaves)
    assert [blame.side for blame in failure.blames] == ["library"]
    assert "BrokenColouringError" in failure.blames[0].violation.rule


@pytest.mark.xdist_group("shipped")
def test_the_functions_on_whole_graphs_are_checked(monkeypatch):
    def from_zero(pairs):
        return [colour - 1 for colour in library.colour_edges(pairs)]

    failure = first_failure(monkeypatch, library_cases(), colour_edges=from_zero)
    assert failure.blames[0].violation.rule == "whole_graph"


@pytest.mark.xdist_group("shipped")
@pytest.mark.parametrize(
    ("faulty", "checks"),
    [
        (DynamicEdgeColouring, None),
        (RepeatsAColour, {"properness"}),
        (HidesRecolouring, {"properness", "library"}),
        (ExtendsBackwards, {"library"}),
        (PickleForgetsRecourse, {"library"}),
    ],
)
def test_without_the_reference_the_oracle_judges_the_library(monkeypatch, faulty, checks):
    cases = [
        replace(case, settings=replace(case.settings, reference=False)) for case in library_cases()
    ]
    failure = first_failure(monkeypatch, cases, DynamicEdgeColouring=faulty)
    assert failure.check in checks if checks else failure is None


def test_the_untraced_core_is_compared(monkeypatch):
    untraced = SimpleNamespace(**{**vars(fast), "final_colours": lambda *_: {(0, 1): 2}})
    monkeypatch.setattr(
        "edgecolour.subjects.lockstep.pair.load_pair", lambda *_: (reference, untraced)
    )
    case = Case(Settings.of("colourer", "scaled", n=2, max_degree=1), (), (Update(True, 0, 1),))
    (blame,) = run_case(case, Pair()).failure.blames
    assert (blame.side, blame.violation.rule) == ("fast", "untraced")


def test_a_large_case_is_saturated_and_replays_without_the_reference():
    recipe = Recipe(Pair(), LAYERS, chosen={"n": 80, "max_degree": 40})
    run = run_plan(recipe, Plan(0, "large", "colourer"), "", lambda step: None)
    assert run.result.failure is None
    assert run.reached["edges"] > 0.95 * 80 * 40 / 2
    assert "agreement" not in run.result.checks
    assert parse_case(format_case(run.case)).settings.reference is False


def test_only_a_long_plain_campaign_has_large_cases():
    def sources(taken, **options):
        planner = Planner(Recipe(Pair(), LAYERS, **options), Memory(taken))
        return [plan.source for plan in planner.memory.ahead]

    assert "large" not in sources(5000)
    assert sources(9990).count("large") == 1
    assert "large" not in sources(9990, chosen={"profile": "scaled"})


def test_constants_that_the_library_lacks_need_the_reference():
    settings = Settings.of("hierarchy", n=4, max_degree=3, reference="no")
    with pytest.raises(InputError, match="only the library runs"):
        run_case(Case(settings), Pair())
