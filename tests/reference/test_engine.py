"""What the harness relies on: copies, states, and what a recorder is told."""

from copy import deepcopy

import pytest

from edgecolour.model import ROOT, Settings, Update, Work
from edgecolour.model.structures import Marking
from edgecolour.reference import build
from edgecolour.reference.recorder import WORK, Recorder
from tests.reference.planting import churn
from tests.reference.replaying import WITNESSES, apply

SETTINGS = {
    "colourer": {"max_degree": 3},
    "colourer marking": {"max_degree": 3, "marking": True, "steps": 2},
    "two-splitter": {"max_degree": 3, "eta": 1},
    "splitter": {"max_degree": 3, "t": 2, "round_robin": 1},
    "hierarchy": {"max_degree": 4, "threshold": 4, "slack": "3/4", "round_robin": 1},
    "full": {},
}


@pytest.fixture(params=SETTINGS)
def settings(request):
    return Settings.of(request.param.split()[0], "scaled", n=4, **SETTINGS[request.param])


def test_a_deep_copy_goes_on_alone(settings):
    engine, updates = build(settings), churn(1, 4, 3, 60)
    for update in updates[:30]:
        apply(engine, update)
    copy, state = deepcopy(engine), engine.state()
    outcomes = [apply(copy, update) for update in updates[30:]]
    assert engine.state() == state != copy.state()
    assert [apply(engine, update) for update in updates[30:]] == outcomes
    assert engine.state() == copy.state()


def test_a_deep_copy_can_keep_the_recorder():
    recorder = Recorder()
    engine = build(Settings.of("colourer", n=2, max_degree=1), recorder=recorder)
    deepcopy(engine, {id(recorder): recorder}).insert(0, 1)
    deepcopy(engine).insert(0, 1)
    assert recorder.probes["chain.steps.1"] == 1


def test_a_state_and_an_update_decide_the_outcome_and_the_next_state(settings):
    engine, seen = build(settings), {}
    updates = churn(2, 4, 3, 200 if settings.marking else 2000, deleting=0.3)
    for update in updates:
        key = (engine.state(), update)
        result = (apply(engine, update), repr(engine.state()))
        assert seen.setdefault(key, result) == result
    assert len(seen) < len(updates)


def test_an_emptied_engine_is_in_its_first_state(settings):
    engine = build(settings)
    first = engine.state()
    for insert in (True, False):
        for leaf in (1, 2, 3):
            apply(engine, Update(insert, 0, leaf))
    assert repr(engine.state()) == repr(first)


def test_the_state_holds_the_cursors_and_the_estimates():
    settings = Settings.of("splitter", "scaled", n=3, max_degree=4, round_robin=1)
    planted = [(0, 1, 1), (0, 2, 1)]
    engine, turned, stale = (build(settings, order) for order in (planted, planted[::-1], planted))
    stale.part.tables[0, 1] = {}
    assert engine.snapshot() == turned.snapshot() == stale.snapshot()
    assert len({engine.state(), turned.state(), stale.state()}) == 3


def test_the_listed_events_and_kinds_of_work_are_those_that_occur():
    events = {name for name in vars(Recorder) if name.startswith(("before_", "after_"))}
    recorder, heard = Recorder(), set()
    for event in events:
        setattr(recorder, event, lambda *facts, event=event: heard.add(event))
    for name, case in WITNESSES.items():
        if not name.startswith("outside."):
            engine = build(case.settings, case.planted, recorder)
            for update in case.updates:
                apply(engine, update)
    assert heard == events != set()
    assert {kind if kind in WORK else f"{kind[:-1]}N" for kind in recorder.work} == set(WORK)


def test_work_is_counted_where_it_is_done():
    case = WITNESSES["chain.steps.2"]
    engine = build(case.settings, case.planted)
    (operation,) = apply(engine, case.updates[0]).operations
    # Each edge of the chain but the new one is un-coloured, and each is coloured.
    assert engine.work().writes == 2 * len(operation.writes) - 1
    # The first two points lie near the centre, and the third ends the chain with its fan.
    assert engine.work()._replace(writes=0) == Work(sets=1, points=3, processes=1)


def test_an_update_shows_its_calls_and_what_is_stored():
    engine = build(Settings.of("colourer", n=3, max_degree=2, ell=1, steps=2, marking=True))
    engine.insert(1, 0)
    ends = frozenset((end, (1, other)) for end in (0, 1) for other in (2, 3))
    assert engine.markings() == (
        Marking(ROOT, "add", (0, 1), (frozenset(), frozenset())),
        Marking(ROOT, "colour", (0, 1), (ends, frozenset())),
    )
    paths, coloured, sets = engine.structures()[ROOT]
    assert paths == {((1, other), 0, 1, frozenset({0, 1})) for other in (2, 3)}
    assert coloured == {(0, 1)}
    assert sets == {
        (level, (end, colours), 1 - end): (((1 - end, (end, 1 - end), None),),)
        for level in (1, 2)
        for end, colours in ends
    }
    engine.delete(0, 1)
    assert [run.call for run in engine.markings()] == ["uncolour", "remove"]
    assert engine.structures() == {}
