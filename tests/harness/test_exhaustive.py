"""Exhaustive search visits every state, and finds a shortest failing stream."""

from itertools import combinations, product

import pytest

from edgecolour.harness.exhaustive import explore, ladder
from edgecolour.harness.totals import Totals
from edgecolour.harness.worker_pools import local_pool
from edgecolour.subjects.lockstep.pair import Pair
from tests.cli import commands
from tests.harness.subjects import Faulty, closes_triangle, deletes_inside_a_path, never


def search(subject, layer, **chosen):
    with local_pool(1) as pool:
        *_, bounds = explore(subject, [ladder(layer, chosen)], pool, Totals())
    return bounds


def test_every_graph_on_four_vertices_is_visited():
    (bound,) = search(Faulty(never), "colourer", n=4, max_degree=3)
    assert bound.complete
    assert (len(bound.seen), bound.transitions) == (2**6, 2**6 * 12)


def test_the_colourer_reaches_each_proper_colouring_that_it_can():
    (bound,) = search(Pair(), "colourer", n=3, max_degree=2)
    # On a triangle, any two edges meet. Colour 0 is an absent edge.
    proper = [
        colours
        for colours in product(range(4), repeat=3)
        if all(first != second or not first for first, second in combinations(colours, 2))
    ]
    assert bound.complete
    assert len(bound.seen) == len(proper)


@pytest.mark.parametrize(("trigger", "length"), [(closes_triangle, 3), (deletes_inside_a_path, 4)])
def test_a_shortest_failing_stream_is_found(trigger, length):
    last = search(Faulty(trigger), "colourer")[-1]
    assert not last.complete
    assert (len(last.failing[0].updates), last.depth) == (length, length - 1)


def test_a_stream_that_kills_the_worker_is_found():
    last = search(Faulty(effect="die"), "colourer", n=3, max_degree=2)[-1]
    assert (len(last.failing[0].updates), last.failing[1].kind) == (3, "crash/process")


def test_the_command_says_which_bounds_it_completed(tmp_path):
    words = ("fuzz", "--exhaustive", "--layer", "colourer", "--cases", 400)
    bounds = commands.summary(*words, cwd=tmp_path)["bounds"]
    assert [(each["settings"]["n"], each["complete"]) for each in bounds] == [
        ("2", True),
        ("3", True),
        ("4", False),
    ]
    assert "stopped: streams of up to" in commands.run(*words, cwd=tmp_path)[1]
