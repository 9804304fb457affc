"""§6.1: the sets that lma:fuse builds."""

from collections import Counter
from itertools import combinations
from math import ceil

import pytest

from edgecolour.reference import processes
from edgecolour.reference.colouring import PathName
from edgecolour.reference.constants import ChainConstants
from edgecolour.reference.processes import ProcessStep
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.sets import DefinedSets, Fuser
from tests.reference.planting import colouring_of, planted_colouring


def every_path(colouring):
    for end in colouring.vertices():
        for colours in combinations(range(1, colouring.palette + 1), 2):
            if sum(colouring.is_available(end, colour) for colour in colours) == 1:
                yield colouring.maximal_path(end, colours)


@pytest.mark.parametrize(("n", "ell", "a"), [(120, 3, 2), (200, 5, 4), (300, 7, 5), (300, 8, 9)])
@pytest.mark.parametrize("wide", [False, True], ids=["narrow", "wide"])
def test_a_set_certifies_that_its_centre_is_spread(n, ell, a, wide):
    colouring = colouring_of(planted_colouring(a, n, 4), 4)
    sets = DefinedSets(colouring, ChainConstants(4, ell, a, 4, wide), Recorder())
    deepest = 0
    for path in every_path(colouring):
        end = path.vertices[0]
        centre = min(colouring.neighbours(end))
        for level in (1, 2, 4):
            found = sets.look_up(level, centre, end, path.colours)
            if path.length <= ell:
                assert found == ((processes.whole_step(centre, path),),)
                continue
            for process in found:
                assert 1 < len(process) <= level
                assert process[0] == processes.truncated_step(centre, path, len(process[0].path))
                assert all(len(step.span) - 2 <= ell for step in process)
                assert processes.is_augmenting(process)
                assert processes.is_semi_consistent(colouring, process, wide)
                deepest = max(deepest, len(process))
            # (a/2, 1)-good, and (a/4, 2)-good where a process goes on past its second step.
            assert len({process[0] for process in found}) in (0, ceil(a / 2))
            longer = [process for process in found if len(process) > 2]
            assert len({process[:2] for process in longer}) == len(longer)
            assert set(Counter(process[0] for process in longer).values()) <= {ceil(a / 4)}
    assert deepest >= 3


#: A first step from the centre 0 along 1 ... 6, in a graph that is one long line.
LINE = colouring_of([(vertex, vertex + 1, 1 + vertex % 2) for vertex in range(12)], 2)
FIRST = ProcessStep(0, (1, 2, 3, 4, 5), 6, PathName((1, 2), 1, 12))


def away(number):
    return ProcessStep(100 + number, (200 + number,))


def pick(a, onward):
    return Fuser(LINE, ChainConstants(2, 6, a, 5), Recorder())._pick(FIRST, tuple(onward))


@pytest.mark.parametrize(
    ("step", "levels"),
    [
        (away(9), [None, None, None, None]),
        (ProcessStep(50, (2,)), [1, 2, 3, 3]),
        (ProcessStep(50, (51,), 2), [1, 2, 3, 3]),
        (ProcessStep(50, (12,), 11, FIRST.maximal), [1, 2, 3, 3]),
        (ProcessStep(50, (6,)), [None, 2, 3, 3]),
        (ProcessStep(50, (7,)), [None, None, None, None]),
        (ProcessStep(8, (51,)), [None, 2, 3, 3]),
        (ProcessStep(9, (51,)), [None, None, None, None]),
    ],
)
def test_the_level_of_blocking_is_set_by_the_first_step_that_offends(step, levels):
    fuser = Fuser(LINE, ChainConstants(2, 6, 2, 5), Recorder())
    found = [fuser.blocking_level(FIRST, (*map(away, range(late)), step)) for late in range(4)]
    assert found == levels


@pytest.mark.parametrize(("level", "limit"), [(1, 1), (2, 16 // 8), (3, 16**2 // 32)])
def test_a_point_is_blocked_at_exactly_the_lemmas_count(level, limit):
    good = [(away(0), away(number)) for number in range(10, 18)]
    # Each has a third centre of its own, and offends at the step that the level names.
    blocked = [
        (*(away(0), away(20 + k))[: level - 1], ProcessStep(50 + k, (2,)), away(9))
        for k in range(limit)
    ]
    assert pick(16, blocked[1:] + good) == good[:4]
    assert pick(16, blocked + good) == []


def test_level_two_counts_a_third_centre_once_however_many_processes_it_carries():
    good = [(away(0), away(number)) for number in range(10, 42)]
    bad = [(away(0), ProcessStep(50 + k // 16, (2,)), away(k)) for k in range(8 * 16)]
    assert pick(64, bad[: 7 * 16] + good) == good[:16]
    assert pick(64, bad[: 7 * 16 + 1] + good) == []


def test_a_bad_third_centre_counts_although_its_unblocked_process_may_be_kept():
    def through(centre):
        return [(away(0), ProcessStep(centre, path), away(9)) for path in ((60, 2), (60,))]

    assert pick(16, through(50)) == through(50)[1:]
    assert pick(16, through(50) + through(51)) == []


def test_a_point_keeps_one_process_for_each_third_centre():
    onward = [(away(0), away(third), away(fourth)) for third in (1, 2, 3) for fourth in (4, 5)]
    assert pick(5, onward) == [onward[0], onward[2]]
