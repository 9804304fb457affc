"""Each check in the library's table runs when its scope says, and can fail."""

from collections import Counter
from types import SimpleNamespace

import pytest

from edgecolour import DynamicEdgeColouring, library
from edgecolour.formats import format_case, parse_case
from edgecolour.harness.campaign.one_case import Plan, Recipe, run_plan
from edgecolour.harness.subject import run_case
from edgecolour.model import LAYERS, Case, Settings, Update
from edgecolour.subjects.library.answers import WrongAnswer
from edgecolour.subjects.library.checks import CHECKS, Scope
from edgecolour.subjects.library.interrupts import check_interrupts
from edgecolour.subjects.library.subject import Library
from edgecolour.subjects.lockstep.pair import Pair

TRIANGLE = Case(
    Settings.of("colourer", n=3, max_degree=2),
    (),
    (Update(True, 0, 1), Update(True, 1, 2), Update(True, 0, 2)),
)


def names(*scopes):
    return [name for name, check in CHECKS.items() if check.scope in scopes]


@pytest.fixture
def runs(monkeypatch):
    counts = Counter()
    for name, check in CHECKS.items():
        counting = check._replace(run=lambda *_, name=name: counts.update([name]))
        monkeypatch.setitem(CHECKS, name, counting)
    return counts


def test_checks_that_do_not_depend_on_the_case_run_once_in_a_campaign(runs):
    for number in range(3):
        assert run_case(TRIANGLE, Pair().for_case(number)).failure is None
    assert runs == dict.fromkeys(CHECKS, 3) | dict.fromkeys(names(Scope.ONCE), 1)


def test_the_library_alone_skips_the_checks_of_small_graphs(runs):
    for number in range(3):
        assert run_case(TRIANGLE, Library().for_case(number)).failure is None
    assert runs == dict.fromkeys(names(Scope.ANY_GRAPH), 3) | dict.fromkeys(names(Scope.ONCE), 1)


def test_a_finding_of_a_check_that_runs_once_replays_from_its_file(monkeypatch):
    class TakesBothModes(DynamicEdgeColouring):
        def __init__(self, **options):
            super().__init__(**options | ({"eps": None} if "max_degree" in options else {}))

    faulty = SimpleNamespace(**{**vars(library), "DynamicEdgeColouring": TakesBothModes})
    monkeypatch.setattr("edgecolour.subjects.library.subject.load_library", lambda *_: faulty)
    ran = run_plan(Recipe(Pair(), LAYERS), Plan(0, "uniform", "splitter"), "", lambda step: None)
    failure = ran.result.failure
    assert (failure.blames[0].side, failure.check) == ("library", "library")
    saved = parse_case(format_case(ran.case))
    for case in (saved, Case(saved.settings)):
        for subject in (Pair(), Pair().for_shrinking(case, failure)):
            assert run_case(case, subject).failure.blames == failure.blames


def test_an_interrupt_that_is_lost_is_blamed(monkeypatch):
    source = Library().package(uncompiled=True)
    check_interrupts(source)
    monkeypatch.setattr(source.interrupts.Shielded, "_deliver", lambda shield: None)
    with pytest.raises(WrongAnswer, match="each Ctrl-C"):
        check_interrupts(source)
    assert run_case(TRIANGLE, Pair()).failure.blames[0].violation.rule == "interrupts"
