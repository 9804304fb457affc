"""A save with one wrong number is refused, or else carries on as a sound colouring."""

from array import array
from collections import Counter
from itertools import chain, combinations
from math import ceil

import pytest

from edgecolour import DynamicEdgeColouring, InputError
from edgecolour.oracle import check_colouring

ENDLESS = 2**31 - 1
EDGES = [(0, 1), (2, 3), (1, 2), (4, 0), (4, 2), (5, 4), (5, 3), (4, 6), (6, 1), (4, 1), (7, 8)]
PAIRS = list(combinations(range(7), 2))


def load(state):
    g = object.__new__(DynamicEdgeColouring)
    g.__setstate__(state)
    return g


def damages(state):
    for part, cells in enumerate(state["colourings"]):
        for place, cell in enumerate(cells):
            for value in {0, 1, cell - 2, cell - 1, cell + 1, cell + 2, 9, ENDLESS} - {cell}:
                if value <= ENDLESS:
                    colourings = [array("i", each) for each in state["colourings"]]
                    colourings[part][place] = value
                    yield state | {"colourings": colourings}


def assert_sound(g, edges, options):
    colours = g.colouring()
    degree = max(Counter(chain.from_iterable(edges)).values(), default=0)
    bound = options.get("max_degree")
    palette = bound + 1 if bound else ceil((1 + options["eps"]) * degree)
    assert sorted(map(sorted, colours)) == sorted(map(sorted, edges))
    assert not check_colouring(list(colours), colours)
    assert set(colours.values()) <= set(range(1, palette + 1))
    assert degree <= (bound or degree)


@pytest.mark.parametrize("options", [{"eps": 1}, {"eps": 0.25}, {"max_degree": 5}], ids=str)
def test_every_small_damage(options):
    g = DynamicEdgeColouring(**options)
    g.extend(EDGES)
    g.delete(4, 6)
    g.insert(4, 3)
    outcomes = Counter()
    for state in damages(g.__getstate__()):
        try:
            shrinking, growing = load(state), load(state)
        except InputError:
            outcomes["refused"] += 1
            continue
        outcomes["loaded"] += 1
        edges = list(shrinking)
        while edges:
            assert_sound(shrinking, edges, options)
            shrinking.delete(*edges.pop(0))
        edges, bound = list(growing), options.get("max_degree", 9)
        for pair in PAIRS:
            if pair not in growing and max(map(growing.degree, pair)) < bound:
                growing.insert(*pair)
                edges.append(pair)
                assert_sound(growing, edges, options)
    assert outcomes["refused"] > outcomes["loaded"] > 0


@pytest.mark.parametrize(
    "spans",
    [
        pytest.param([(1, 0, 2), (2, 1, ENDLESS)], id="twice in a hidden copy"),
        pytest.param([(1, 0, 1), (2, 2, ENDLESS)], id="missing from a hidden copy"),
        pytest.param([(1, 0, 3)], id="missing from the last copy"),
        pytest.param([(1, 0, 3), (40, 3, ENDLESS)], id="past the palette of a later copy"),
    ],
)
def test_hidden_copies_are_checked(spans):
    g = DynamicEdgeColouring(eps=1)
    g.insert("a", "b")

    def saved(spans):
        triples = array("i", chain.from_iterable((1, 2, colour) for colour, _, _ in spans))
        limits = array("i", chain.from_iterable(span[1:] for span in spans))
        return g.__getstate__() | {"colourings": [triples, limits]}

    assert load(saved([(1, 0, 1), (2, 1, ENDLESS)])).colouring() == {("a", "b"): 1}
    with pytest.raises(InputError, match="do not match their thresholds"):
        load(saved(spans))


def test_a_vertex_past_the_bound_is_refused():
    g = DynamicEdgeColouring(max_degree=2)
    g.extend([(0, 1), (2, 3)])
    star = array("i", [1, 2, 1, 1, 3, 2, 1, 4, 3])
    with pytest.raises(InputError, match="past max_degree"):
        load(g.__getstate__() | {"colourings": [star]})


FORGETTING = {"forget_isolated": True}
ROOMY = {"max_degree": 5, "worst_case": True, "n": 9}


@pytest.mark.parametrize(
    ("options", "changed", "message"),
    [
        ({}, FORGETTING, "do not match forget_isolated"),
        (FORGETTING, {"forget_isolated": False}, "do not match forget_isolated"),
        (FORGETTING, {"ranks": [1] * 9}, "vertices are damaged"),
        (FORGETTING, {"ranks": [-1, *range(8)]}, "'ranks'"),
        ({"max_degree": 5}, {"max_degree": 7}, "not the library's for max_degree=7"),
        ({"max_degree": 5}, {"max_degree": None}, "wrong lengths"),
        ({}, {"max_degree": 5}, "wrong lengths"),
        ({}, {"n": 9}, "needs max_degree"),
        (ROOMY, {"n": -9}, "'n'"),
        (ROOMY, {"n": 8}, "vertices are damaged"),
        ({}, {"version": 0}, "no format"),
        ({}, {"recourse": -1}, "'recourse'"),
        ({}, {"settings": {"layer": "full"}}, "n, is missing"),
        ({}, {"settings": {}}, "damaged"),
        ({}, {"colourings": [array("h"), array("h")]}, "'colourings'"),
        ({}, {"vertices": [0, *range(8)]}, "the vertex 0 twice"),
        ({}, {"vertices": [[], *range(8)]}, "cannot be hashed"),
    ],
    ids=str,
)
def test_options_that_do_not_match_the_state_are_refused(options, changed, message):
    g = DynamicEdgeColouring(**options)
    g.extend(EDGES)
    with pytest.raises(InputError, match=message):
        load(g.__getstate__() | changed)


def one_bit_off(value):
    """Yield a value with one bit changed, at any depth, or with one key left out."""
    if isinstance(value, bool):
        yield not value
    elif isinstance(value, int):
        yield from (value ^ 1 << bit for bit in (0, 1, 3))
        yield value - 2**31
    elif isinstance(value, str):
        yield from (
            value[:at] + chr(ord(value[at]) ^ 2) + value[at + 1 :] for at in {0, len(value) - 1}
        )
    elif isinstance(value, dict):
        for key, part in value.items():
            yield {name: each for name, each in value.items() if name != key}
            yield from (value | {key: other} for other in one_bit_off(part))
    elif isinstance(value, list):
        for at, part in enumerate(value):
            yield from ([*value[:at], other, *value[at + 1 :]] for other in one_bit_off(part))


@pytest.mark.parametrize("options", [{}, FORGETTING, {"max_degree": 5}, ROOMY], ids=str)
def test_one_bit_off_outside_the_edges(options):
    g = DynamicEdgeColouring(**options)
    g.extend(EDGES)
    g.delete(7, 8)
    outcomes = Counter()
    for state in one_bit_off(g.__getstate__()):
        try:
            loaded = load(state)
        except InputError:
            outcomes["refused"] += 1
            continue
        outcomes["loaded"] += 1
        edges = list(loaded)
        loaded.delete(*edges[0])
        loaded.insert(*edges[0])
        assert_sound(loaded, edges, {"eps": 0.5} | options)
    assert outcomes["refused"] > 0 < outcomes["loaded"]
