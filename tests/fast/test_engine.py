import copy
import dataclasses
import pickle
import tracemalloc
from fractions import Fraction

import pytest

from edgecolour import fast
from edgecolour.fast.constants import Ladder
from edgecolour.model import (
    LAYERS,
    InputError,
    OutsideHypothesis,
    Planted,
    Settings,
    UpdateError,
)
from tests.fast.streams import attempt, draw, updates


@pytest.mark.parametrize("layer", LAYERS)
@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_copied_engine_carries_on_as_the_original(layer, duplicate):
    settings, planted = draw(layer, 3)
    engine = fast.build(settings, planted)
    colours, twin = dict(engine.snapshot().colours), None
    for index, update in enumerate(updates(settings, planted, 3, 4 if planted else 60, colours)):
        if index % (5 if planted else 20) == 0:
            twin = duplicate(engine)
        outcome = attempt(engine, *update)
        assert attempt(twin, *update) == outcome
        colours.update(outcome.changes)
    assert twin.snapshot() == engine.snapshot()


@pytest.mark.parametrize(
    ("layer", "planted", "message"),
    [
        ("colourer", [(0, 1, 1), (1, 2, 1)], "cannot have colour 1"),
        ("colourer", [(0, 1, 10)], "cannot have colour 10"),
        ("colourer", [(0, 1, 2**70)], "cannot have colour"),
        ("colourer", [(0, 1, 1), (1, 0, 2)], "already present"),
        ("colourer", [(0, 20, 1)], "outside 0 to 19"),
        ("splitter", [(0, 1, 4)], "cannot have colour 4"),
        ("splitter", [(0, v, 1) for v in range(1, 9)], "not at rest"),
        ("two-splitter", [(0, v, 1) for v in range(1, 9)], "not at rest"),
        ("hierarchy", [(0, 1, 1)], "no planted edges"),
    ],
)
def test_a_bad_start_state_is_refused(layer, planted, message):
    settings = Settings.of(layer, "scaled", n=20, max_degree=8, eta=2, threshold=8)
    with pytest.raises(InputError, match=message):
        fast.build(settings, [Planted(*each) for each in planted])


@pytest.mark.parametrize("layer", LAYERS)
def test_an_illegal_update_is_refused_in_every_layer(layer):
    engine = fast.build(
        Settings.of(layer, "scaled", n=20, max_degree=None if layer == "full" else 19)
    )
    engine.insert(0, 1)
    before = engine.snapshot()
    for update in (True, 1, 0), (True, 2, 2), (True, 0, -1), (True, 2**80, 0), (False, 0, 2):
        with pytest.raises(UpdateError):
            attempt(engine, *update)
    assert engine.snapshot() == before


def test_an_engine_outside_its_hypothesis_stays_stopped():
    engine = fast.build(Settings.of("hierarchy", "scaled", n=9, max_degree=8, threshold=2, slack=0))
    assert "degree" in [attempt(engine, True, 0, v) for v in range(1, 9)]
    assert attempt(engine, False, 0, 1) == "degree"
    with pytest.raises(OutsideHypothesis):
        engine.snapshot()


def test_memory_follows_the_vertices_used_and_not_their_numbers():
    tracemalloc.start()
    engine = fast.build(Settings.of("colourer", n=50_000_000, max_degree=2**30))
    outcome = engine.insert(49_999_999, 0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert outcome.changes == {(0, 49_999_999): 1}
    assert peak < 100_000


@pytest.mark.parametrize("mu", [Fraction(1), Fraction(1, 5), Fraction(1, 14), Fraction(1, 300)])
def test_the_schedulers_thresholds_are_exact(mu):
    ladder = Ladder(Settings.of("full", "scaled", n=100, mu=mu))
    exact, exponent = Fraction(1), 0
    while exact < 10**8:
        assert ladder.power(exponent) == exact // 1
        step = 1 if mu > Fraction(1, 100) else 37
        exact, exponent = exact * (1 + mu) ** step, exponent + step


@pytest.mark.parametrize("layer", LAYERS)
def test_without_its_list_of_changes_an_engine_does_the_same(layer):
    settings, planted = draw(layer, 1)
    listing, silent = (fast.build(settings, planted, changes) for changes in (True, False))
    colours = dict(listing.snapshot().colours)
    for update in updates(settings, planted, 1, 60, colours):
        outcome = attempt(listing, *update)
        assert attempt(silent, *update) == outcome._replace(changes={})
        colours.update(outcome.changes)
    assert silent.snapshot() == listing.snapshot()
    assert (listing.work().listed > 0, silent.work().listed) == (layer == "full", 0)


def test_a_hierarchy_with_no_levels_is_planted_and_coloured_as_a_colourer():
    settings, planted = draw("colourer", 1)
    one_leaf = dataclasses.replace(settings, layer="hierarchy")
    lone, leaf = fast.build(settings, planted), fast.build(one_leaf, planted)
    for update in updates(settings, planted, 1, 40, {}):
        assert attempt(leaf, *update) == attempt(lone, *update)
    assert leaf.work().tree_nodes == lone.work().tree_nodes > 0
