"""Colourings and splits that come with no events."""

from collections import defaultdict

import pytest

from edgecolour.model import InputError
from edgecolour.oracle import check_colouring, check_split
from edgecolour.oracle.black_box import check_rows

PATH = [(0, 1), (2, 1), (2, 3)]


@pytest.mark.parametrize(
    "colouring",
    [
        {(0, 1): 0, (1, 2): "", (2, 3): 0},
        {(1, 0): "red", (2, 1): ("blue",), (3, 2): "red"},
        {(0, 1): 1, (1, 0): 1, (1, 2): 2, (2, 3): 1, (3, 2): None, (7, 8): None},
    ],
)
def test_any_orientation_and_any_hashable_colour(colouring):
    assert check_colouring(PATH, colouring, 2) == check_colouring(iter(PATH), colouring, None) == []


def test_the_empty_graph():
    assert check_colouring([], {}, 0) == []
    assert check_split([], {}, n=0, t=1, max_degree=0, eta=0) == []


def test_a_repeated_edge_counts_once_and_hides_no_stray():
    assert check_colouring([(0, 1), (1, 0)], {(0, 1): 1}, 1) == []
    verdict = check_colouring(iter([(0, 1), (1, 0)]), {(0, 1): 1, (4, 5): 1}, 1)
    assert [each.edges for each in verdict] == [((4, 5),)]


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({(1, 2): "a"}, "clash"),
        ({(2, 3): 2}, "clash"),
        ({(1, 2): None}, "uncoloured"),
        ({(0, 1): None, (2, 3): None}, "uncoloured"),
        ({(5, 4): "a"}, "stray"),
        ({(1, 0): "a", (5, 4): "a"}, "stray"),
        ({("0", "1"): 1}, "stray"),
        ({7: 1}, "stray"),
        ({(2, 1): "b"}, "two_colours"),
        ({(1, 2): []}, "malformed"),
    ],
    ids=str,
)
def test_each_fault(broken, change, rule):
    colouring = {(0, 1): "a", (1, 2): 2, (2, 3): 3} | change
    broken(check_colouring(PATH, colouring, None), f"properness/{rule}")


def test_faults_do_not_hide_each_other():
    edges = [(8, 9), (6, 7), *PATH]
    colouring = {(6, 7): [], (0, 1): 1, (1, 2): 1, (2, 3): 2, (4, 5): 1}
    rules = [each.rule for each in check_colouring(edges, colouring, 1)]
    assert rules == ["uncoloured", "malformed", "stray", "clash", "count"]


def test_the_palette_counts_distinct_colours(broken):
    colouring = {(0, 1): 10, (1, 2): 20, (2, 3): 30}
    assert check_colouring(PATH, colouring, 3) == []
    broken(check_colouring(PATH, colouring, 2), "palette/count")


def test_a_colouring_is_a_mapping(broken):
    broken(check_colouring(PATH, [1, 2, 1], 2), "properness/malformed")


def test_a_default_is_no_colour():
    colouring = defaultdict(int)
    assert check_colouring([(0, 1)], colouring, None)[0].rule == "uncoloured"
    assert not colouring


def test_a_loop_is_bad_input():
    with pytest.raises(InputError, match=r"^edge 3 3 is a loop$"):
        check_colouring([(3, 3)], {}, None)


FITS = {"n": 4, "t": 2, "max_degree": 2, "eta": 1}


def test_a_split_is_complete_and_in_range(broken):
    assert check_split(iter(PATH), {(1, 0): 1, (1, 2): 2, (2, 3): 1}, **FITS) == []
    broken(check_split(PATH, {(0, 1): 1, (1, 2): 1}, **FITS | {"eta": 0}), "properness/uncoloured")
    broken(check_split(PATH, dict.fromkeys(PATH, 3), **FITS), "palette/range")
    broken(check_split(PATH, dict.fromkeys(PATH, "1"), **FITS), "palette/range")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"form": "mean"}, "the form must be 'sum', or 'max' with t = 2, not 'mean' with t = 2"),
        (
            {"form": "max", "t": 3},
            "the form must be 'sum', or 'max' with t = 2, not 'max' with t = 3",
        ),
        ({"t": 0}, "t must be at least 1 and eta at least 0, not 0 and 1"),
        ({"eta": -1}, "t must be at least 1 and eta at least 0, not 2 and -1"),
        ({"n": 3}, "the graph has 4 vertices and maximum degree 2, but n is 3 and max_degree is 2"),
        (
            {"max_degree": 1},
            "the graph has 4 vertices and maximum degree 2, but n is 4 and max_degree is 1",
        ),
    ],
)
def test_parameters_that_do_not_fit(change, message):
    with pytest.raises(InputError) as refusal:
        check_split(PATH, dict.fromkeys(PATH, 1), **FITS | change)
    assert str(refusal.value) == message


@pytest.mark.parametrize("keys", [[(0, 1)], [(0, 1), (1, 0)]], ids=str)
@pytest.mark.parametrize("strays", [1, 2])
def test_counting_keys_hides_no_stray(keys, strays):
    colouring = dict.fromkeys([*keys, *[(4, 5), (6, 7)][:strays]], 1)
    assert [each.rule for each in check_colouring([(0, 1)], colouring, 1)] == ["stray"]


@pytest.mark.parametrize(
    ("colours", "rules"),
    [
        ({(0, 1): "ab", (1, 2): "c", (2, 1): "c"}, []),
        ({(0, 1): "aa", (1, 2): "c"}, ["parallel"]),
        ({(0, 1): "a", (1, 2): "c"}, ["parallel"]),
        ({(0, 1): "ab", (1, 2): "b"}, ["clash"]),
        ({(0, 1): "ab", (0, 2): "c"}, ["stray", "uncoloured"]),
        ({(0, 1): "ab", (1, 2): "cd"}, ["two_colours", "count"]),
    ],
)
def test_the_rows_of_a_multigraph(colours, rules):
    rows = [(pair, colour) for pair, each in colours.items() for colour in each]
    assert [each.rule for each in check_rows([(0, 1), (1, 0), (1, 2)], rows, 3)] == rules
