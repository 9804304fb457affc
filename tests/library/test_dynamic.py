import copy
import doctest
import itertools
import math
import os
import pickle
import random
import signal
import subprocess
import sys
import threading
from array import array
from fractions import Fraction
from pathlib import Path

import networkx
import pytest

import edgecolour
from edgecolour import (
    DegreeBoundError,
    DuplicateEdgeError,
    DynamicEdgeColouring,
    InputError,
    LoopError,
    MissingEdgeError,
    SettingsError,
    UpdateError,
    reference,
)
from edgecolour.library import dynamic, static
from edgecolour.model import Settings
from edgecolour.oracle import check_colouring
from tests.library.histories import perform

MODES = [{"max_degree": 11}, {"eps": 0.5}]


def tides(seed, count, n=12):
    """A stream whose density rises and falls. Its vertices arrive in the order 0, 1, 2, …"""
    rng, present = random.Random(seed), set()
    for u in range(0, n, 2):
        present.add((u, u + 1))
        yield True, u, u + 1
    for step in range(count):
        pair = tuple(sorted(rng.sample(range(n), 2)))
        if step // 90 % 2 and present and rng.random() < 0.8:
            pair = rng.choice(sorted(present))
        elif pair in present:
            continue
        present ^= {pair}
        yield pair in present, *rng.sample(pair, 2)


@pytest.mark.parametrize("options", [*MODES, {"eps": 0.1}, {"eps": 1}])
@pytest.mark.parametrize("seed", range(3))
def test_the_library_shows_the_references_colours_and_changes(options, seed):
    g = DynamicEdgeColouring(**options)
    layer = "full" if "eps" in options else "colourer"
    engine = reference.build(Settings.of(layer, n=12, **options))
    recourse = 0
    for update in tides(seed, 260):
        changed, expected = perform(g, *update), perform(engine, *update).changes
        assert {pair: g.colour(*pair) for pair in changed} == expected
        assert len(changed) == len(expected)
        recourse += len(changed) - update[0]
    assert g.colouring() == engine.snapshot().colours
    assert g.recourse == recourse


@pytest.mark.parametrize("options", MODES)
def test_without_changes_the_colours_are_the_same_and_nothing_is_listed(options):
    g, silent = DynamicEdgeColouring(**options), DynamicEdgeColouring(**options, changes=False)
    for index, update in enumerate(tides(2, 200)):
        perform(g, *update)
        assert perform(silent, *update) == []
        assert silent.colouring() == g.colouring()
        if index == 60:
            silent = pickle.loads(pickle.dumps(silent))
    assert "changes=False" in repr(silent)
    with pytest.raises(SettingsError, match="recourse is not counted"):
        silent.recourse  # noqa: B018


def test_the_palette_follows_the_current_degree_down():
    g = DynamicEdgeColouring(eps=0.25)
    g.extend(("hub", leaf) for leaf in range(100))
    for leaf in range(99):
        g.delete(leaf, "hub")
        assert max(g.matchings()) <= math.ceil(1.25 * g.degree("hub"))


@pytest.mark.parametrize("options", MODES)
@pytest.mark.parametrize("container", [list, tuple, iter, lambda edges: list(map(list, edges))])
def test_extend_equals_one_by_one(options, container):
    edges = list(itertools.combinations(range(12), 2))
    random.Random(0).shuffle(edges)
    bulk, single = DynamicEdgeColouring(**options), DynamicEdgeColouring(**options)
    bulk.extend(container(edges))
    for pair in edges:
        single.insert(*pair)
    assert (bulk.colouring(), bulk.recourse) == (single.colouring(), single.recourse)


def test_the_queries():
    g = DynamicEdgeColouring(max_degree=2)
    g.extend([("b", "a"), ("c", "a"), (None, (1, 2))])
    assert len(g) == 3
    assert list(g) == [("b", "a"), ("a", "c"), (None, (1, 2))]
    assert [("a", "b") in g, ("b", "c") in g, ("a", "z") in g, "ab" in g] == [1, 0, 0, 0]
    assert g.matchings() == {1: [("b", "a"), (None, (1, 2))], 2: [("a", "c")]}
    assert (g.degree("a"), g.degree("z"), g.fallbacks) == (2, 0, 0)
    assert g.colouring()["c", "a"] == g.colour("c", "a") == 2
    with pytest.raises(KeyError):
        g.colouring()["b", "c"]
    with pytest.raises(MissingEdgeError, match=r"\('b', 'c'\) is not present"):
        g.colour("b", "c")
    assert repr(g) == "<DynamicEdgeColouring max_degree=2, 3 edges>"
    assert repr(DynamicEdgeColouring()) == "<DynamicEdgeColouring eps=0.5, 0 edges>"


def test_labels_are_equal_exactly_when_dict_keys_are():
    nan = float("nan")
    labels = [0, 1, -1, -2, 5000, 2**31 - 1, 2**31, 2**61 - 1, 2**61, "1", 1.5, nan, (1,), None]
    aliases = {False: 0, 1.0: 1, Fraction(5000): 5000, float(2**31): 2**31, nan: nan}
    g = DynamicEdgeColouring(max_degree=20)
    g.extend([("hub", label) for label in labels])
    # Enough new vertices that 5000 moves from the dict to the vector.
    g.extend([(vertex, vertex + 1) for vertex in (*range(10, 700), 5001)])
    for alias, label in aliases.items():
        assert g.colour("hub", alias) == g.colour(label, "hub") == 1 + labels.index(label)
    assert g.degree("hub") == len(labels)
    with pytest.raises(LoopError):
        g.insert(7, 7.0)


@pytest.mark.parametrize(
    ("update", "error", "message"),
    [
        ((True, "new", "new"), LoopError, "is a loop"),
        ((True, 1, 1), LoopError, "is a loop"),
        ((True, 1, 0), DuplicateEdgeError, "already present"),
        ((True, "new", 0), DegreeBoundError, "take 0 past max_degree 2"),
        ((True, 0, "new"), DegreeBoundError, "take 0 past max_degree 2"),
        ((True, "new", []), TypeError, "unhashable"),
        ((False, 1, 2), MissingEdgeError, "not present"),
        ((False, 1, "new"), MissingEdgeError, "not present"),
    ],
)
def test_a_refused_call_changes_nothing(update, error, message):
    g = DynamicEdgeColouring(max_degree=2)
    g.extend([(0, 1), (0, 2)])
    before = pickle.dumps(g)
    with pytest.raises(error, match=message):
        perform(g, *update)
    assert pickle.dumps(g) == before
    assert g.insert(1, 2) == [(1, 2)]


@pytest.mark.parametrize(
    ("bad", "error"),
    [
        ((0, 1), DuplicateEdgeError),
        ((3, 4, 5), UpdateError),
        (7, UpdateError),
        ((3, {}), TypeError),
    ],
)
def test_extend_says_what_it_applied(bad, error):
    g = DynamicEdgeColouring(max_degree=3)
    good = [(0, 1), (0, 2), (1, 2)]
    with pytest.raises(error, match="extend stopped after inserting 3 edges") as caught:
        g.extend([*good, bad, (8, 9)])
    assert caught.value.applied == 3
    assert not check_colouring(good, g.colouring(), 3)


@pytest.mark.parametrize(
    "options",
    [{"max_degree": bad} for bad in (-1, 2.5, "3", True, 2**40)]
    + [{"eps": bad} for bad in (0, -1, 2, math.nan, math.inf, "much")]
    + [{"eps": 0.5, "max_degree": 3}, {"changes": "no"}],
)
def test_bad_options_are_refused(options):
    with pytest.raises(SettingsError, match=next(iter(options))):
        DynamicEdgeColouring(**options)


def test_a_degree_bound_of_zero_allows_only_the_empty_graph():
    g = DynamicEdgeColouring(max_degree=0)
    assert (g.colouring(), g.matchings(), len(g)) == ({}, {}, 0)
    with pytest.raises(DegreeBoundError):
        g.copy().insert(0, 1)


@pytest.mark.parametrize("options", MODES)
@pytest.mark.parametrize(
    "duplicate",
    [DynamicEdgeColouring.copy, copy.copy, copy.deepcopy, lambda g: pickle.loads(pickle.dumps(g))],
)
def test_a_copy_is_independent_and_carries_on_alike(options, duplicate):
    g = DynamicEdgeColouring(**options)
    for index, update in enumerate(tides(5, 300)):
        if index % 25 == 0:
            twin = duplicate(g)
        assert perform(twin, *update) == perform(g, *update)
    assert (twin.colouring(), twin.recourse, len(twin)) == (g.colouring(), g.recourse, len(g))


def test_pickles_of_the_first_format_keep_opening():
    saved = pickle.loads((Path(__file__).parent / "version1.pickle").read_bytes())
    assert len(saved) == 3
    for g, colours in saved:
        assert g.colouring() == colours
        for pair in colours:
            g.delete(*pair)
        assert len(g) == 0


@pytest.mark.parametrize(
    ("name", "damage", "message"),
    [
        ("version", lambda _: 99, "upgrade"),
        ("vertices", lambda labels: labels[:1], "unknown vertex"),
        ("colourings", lambda colourings: [colourings[0] * 2], "not proper"),
        ("colourings", lambda _: [array("i", [1, 2, 1, 1, 2, 2])], "an edge twice"),
    ],
)
def test_a_damaged_state_is_refused(name, damage, message):
    g = DynamicEdgeColouring(max_degree=2)
    g.insert(0, 1)
    state = g.__getstate__()
    with pytest.raises(InputError, match=message):
        g.__setstate__(state | {name: damage(state[name])})


def test_a_label_cannot_reenter_an_update():
    g = DynamicEdgeColouring(max_degree=3)

    class Meddler:
        def __hash__(self):
            g.delete(0, 1)
            return 1

    g.insert(0, 1)
    with pytest.raises(RuntimeError, match="during another"):
        g.insert(0, Meddler())
    assert g.colouring() == {(0, 1): 1}


def test_a_list_may_shrink_while_it_is_being_inserted():
    edges = [(vertex, vertex + 1) for vertex in range(20_000)]

    class Shrinker:
        def __hash__(self):
            edges.clear()
            return -5

    edges[10] = (10, Shrinker())
    g = DynamicEdgeColouring(max_degree=2)
    g.extend(edges)
    assert len(g) == 11


@pytest.mark.parametrize("options", MODES)
def test_ctrl_c_stops_an_endless_extend_between_two_edges(options):
    # The timer's handler sends a real SIGINT from wherever the interpreter happens to be.
    old_interrupt = signal.signal(signal.SIGINT, signal.default_int_handler)
    old_timer = signal.signal(signal.SIGVTALRM, lambda *_: signal.raise_signal(signal.SIGINT))
    try:
        for _ in range(5):
            g = DynamicEdgeColouring(**options)
            endless = itertools.pairwise(range(10**7))
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.01)
            with pytest.raises(KeyboardInterrupt) as caught:
                g.extend(endless)
            applied = caught.value.applied
            assert applied == len(g) < 10**7 - 1
            assert g.colouring() == {(v, v + 1): 1 + v % 2 for v in range(applied)}
            assert g.insert(applied, "next") == [(applied, "next")]
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, old_timer)
        signal.signal(signal.SIGINT, old_interrupt)


def test_it_works_outside_the_main_thread():
    g = DynamicEdgeColouring()
    thread = threading.Thread(target=g.extend, args=([(0, 1), (1, 2)],))
    thread.start()
    thread.join()
    assert g.colouring() == {(0, 1): 1, (1, 2): 2}


def test_string_labels_get_the_same_colours_under_every_hash_seed():
    program = (
        "import itertools, edgecolour; g = edgecolour.DynamicEdgeColouring(max_degree=8);"
        "g.extend(itertools.combinations('abcdefghi', 2)); print(g.colouring())"
    )
    g = DynamicEdgeColouring(max_degree=8)
    g.extend(itertools.combinations("abcdefghi", 2))
    numbered = {(ord(u), ord(v)): colour for (u, v), colour in g.colouring().items()}
    assert not check_colouring(networkx.complete_graph(range(97, 106)).edges, numbered, 9)
    for seed in "123":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        printed = subprocess.check_output([sys.executable, "-c", program], env=environment)
        assert printed.decode().strip() == str(g.colouring())


def test_importing_the_package_loads_nothing_else():
    program = "import sys, edgecolour; print([m for m in sys.modules if 'edgecolour.' in m])"
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b"[]"
    assert all(hasattr(edgecolour, name) and name in dir(edgecolour) for name in edgecolour.__all__)
    assert not hasattr(edgecolour, "colouring")


@pytest.mark.parametrize("module", [dynamic, static])
def test_the_docstring_examples_run(module):
    failed, attempted = doctest.testmod(module)
    assert (failed, attempted > 0) == (0, True)


def test_the_manuals_examples_run():
    page = Path(__file__).parents[2] / "docs" / "library.md"
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)
