"""The structures that bound an update's cost, under the benchmark's adversaries."""

import dataclasses
import pickle
from functools import partial

import pytest

from edgecolour import fast
from edgecolour.harness.adversaries import long_paths as adversary
from edgecolour.maintainers.bench.worst_case import METHODS, SMALL, begin, worst
from edgecolour.model import Case, Settings, Update, edge
from tests.fast.streams import replay

GAMES = {
    "fresh": adversary.fresh,
    "rejoined": adversary.rejoined,
    "deep": partial(adversary.deep, ell=8, steps=3),
}


def played(game, graph):
    updates = []
    for update in game.play(graph.colour):
        graph.apply([update])
        updates.append(update)
    return tuple(updates)


@pytest.mark.parametrize("name", GAMES)
def test_every_method_answers_an_adversary_as_the_reference_does(name):
    game = GAMES[name](240, 4)
    graphs = [begin(way, game.n, game.planted, max_degree=4, **SMALL) for way in METHODS[1:]]
    (updates,) = {played(game, graph) for graph in graphs}
    settings = Settings.of("colourer", n=game.n, max_degree=4, **SMALL)
    colours = replay(Case(settings, tuple(game.planted), updates)).snapshot().colours
    assert all(graph.colouring({}) == colours for graph in graphs)


def test_the_skeleton_follows_paths_that_are_cut_and_joined_again():
    game = adversary.rejoined(200, 3)
    settings = Settings.of("colourer", n=game.n, max_degree=3, ell=4, steps=2)
    updates = played(game, fast.engine.start(settings, game.planted))
    replay(Case(dataclasses.replace(settings, marking=True), tuple(game.planted), updates[:15]))


@pytest.mark.parametrize("name", ["fresh", "rejoined"])
def test_only_the_trees_keep_the_worst_work_from_following_the_path(name):
    small, large = (
        {way: worst(GAMES[name](n, 3), way, 1, max_degree=3, **SMALL) for way in METHODS[:3]}
        for n in (400, 2000)
    )
    assert large["one-step Vizing"].recourse > 400
    assert large["on demand"].work > small["on demand"].work + 350
    assert large["trees"].work < 1.25 * small["trees"].work
    assert (large["trees"].recourse, large["trees"].fallbacks) == (6, 0)


def test_the_deep_adversary_makes_the_search_try_every_dead_end():
    game = adversary.deep(0, 3, 6, 4)
    engine = fast.build(Settings.of("colourer", n=game.n, max_degree=3, ell=6), game.planted)
    (update,) = game.play(None)
    (operation,) = engine.insert(update.u, update.v).operations
    assert [len(step.path) for step in operation.chain.steps] == [7, 1]
    # Three dead ends on the first path, and four on each later one.
    assert engine.work().sets == 1 + 3 + 3 * 4 + 3 * 4 * 4


@pytest.mark.parametrize("name", ["fresh", "rejoined"])
def test_updates_alone_reach_the_planted_state(name):
    game = GAMES[name](240, 3)
    unplanted = adversary.from_empty(game._replace(play=lambda colours: iter(())))
    graph = begin("on demand", unplanted.n, [], max_degree=3)
    played(unplanted, graph)
    colours = {pair: colour for pair, colour in graph.colouring({}).items() if pair[0] < game.n}
    assert colours == {edge(u, v): colour for u, v, colour in game.planted}


@pytest.mark.parametrize("max_degree", [2, 40])
def test_only_a_colourer_with_room_keeps_its_size(max_degree):
    growth = []
    for method in "trees", "on demand":
        graph = begin(method, 400, [], max_degree=max_degree)
        # A pickle holds each array at its full capacity.
        before = len(pickle.dumps(graph.layer))
        graph.apply(Update(True, v, v + 1) for v in range(399))
        growth.append(len(pickle.dumps(graph.layer)) - before)
    # A few scratch vectors grow with Δmax, and not with the graph.
    assert growth[0] < 1500 < 5000 < growth[1]


def test_room_is_made_only_in_an_empty_colourer():
    graph = begin("on demand", 2, [(0, 1, 1)], max_degree=1)
    with pytest.raises(AssertionError, match="already has vertices"):
        graph.layer.make_room(2)
