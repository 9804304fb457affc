"""§3.2: the two fan lemmas, and the chains that are built on them."""

from itertools import pairwise

import pytest

from edgecolour.model import Step
from edgecolour.reference import chains
from edgecolour.reference.colouring import BLANK
from edgecolour.reference.fans import FanEnd, first_fan, second_fan
from edgecolour.reference.vizing import PathEnd, consistent_chain, consistent_extension
from tests.reference.planting import before_the_insertion, colouring_of, uncoloured_edges
from tests.reference.replaying import WITNESSES

EDGES = list(uncoloured_edges(600))


def assert_consistent(colouring, fan, first_leaf, reserved=None):
    """Check each representative colour against the definition that precedes lma:fan1."""
    at_centre = set(colouring.available(fan.centre))
    assert fan.leaves[0] == first_leaf
    assert len(set(fan.leaves)) == len(fan.leaves) == len(fan.representatives)
    assert [colouring.colour_of(fan.centre, leaf) for leaf in fan.leaves] == [
        BLANK,
        *fan.representatives[:-1],
    ]
    for position, leaf in enumerate(fan.leaves):
        free = set(colouring.available(leaf))
        earlier = [colour for colour in fan.representatives[:position] if colour in free]
        choices = [*sorted(free & at_centre), *earlier, *sorted(free - {reserved}), reserved]
        assert fan.representatives[position] == choices[0]
    last = fan.representatives[-1]
    assert (fan.end is FanEnd.FREE) == (last in at_centre)
    assert (fan.end is FanEnd.REPEAT) == (last in fan.representatives[:-1])


def test_the_first_fan_is_consistent_and_maximal():
    ends = set()
    for colouring, u, v in EDGES:
        fan = first_fan(colouring, u, v)
        assert_consistent(colouring, fan, v)
        ends.add(fan.end)
    assert ends == {FanEnd.FREE, FanEnd.REPEAT}


def test_the_second_fan_ends_in_one_of_its_three_cases():
    ends = set()
    for colouring, u, v in EDGES:
        for reserved in colouring.available(v):
            fan = second_fan(colouring, u, v, reserved)
            assert_consistent(colouring, fan, v, reserved)
            assert reserved not in fan.representatives[:-1]
            if fan.end is FanEnd.RESERVED:
                assert fan.leaves[-1] != v
                assert list(colouring.available(fan.leaves[-1])) == [reserved]
            ends.add(fan.end)
    assert ends == set(FanEnd)


def assert_vizing_chain(colouring, chain, t):
    """Check def:truncVC, and that the chain is cut at t or augments."""
    edges = chains.edges_of_step(chain.step)
    assert chains.is_shiftable(colouring, edges)
    assert chains.is_non_overlapping([chain.step])
    assert chain.step.fan == chain.fan.leaves[: len(chain.step.fan)]
    assert chain.step.path[0] == chain.step.fan[-1]
    path = [colouring.colour_of(*both) for both in pairwise(chain.step.path)]
    assert set(path) <= set(chain.colours or ())
    assert t is None or len(path) <= t
    assert chain.truncated or chains.is_augmenting(colouring, edges)


def test_a_consistent_chain_is_a_vizing_chain_wherever_it_is_cut():
    cases = set()
    for colouring, u, v in EDGES:
        for t in (None, *range(1, 8)):
            chain = consistent_chain(colouring, u, v, t)
            assert_vizing_chain(colouring, chain, t)
            if chain.colours is not None:
                smallest = next(colouring.available(u))
                assert set(chain.colours) == {smallest, chain.fan.representatives[-1]}
                cases.add((chain.path_end, chain.truncated))
    assert len(cases) == 6


def test_an_extension_has_the_same_colours_or_two_new_ones():
    cases = set()
    for colouring, u, v in uncoloured_edges(6000, sizes=((16, 4), (24, 5))):
        for cut in (2, 3):
            first = consistent_chain(colouring, u, v, cut)
            if not first.truncated or len(first.step.path) <= cut:
                continue
            shifted = colouring.draft()
            chains.shift_chain(shifted, chains.edges_of_step(first.step))
            for t in (None, 1, 2, 3):
                chain = consistent_extension(shifted, first, t)
                assert (chain.step.centre, chain.step.fan[0]) == first.step.path[-2:]
                if chain.fan.end is FanEnd.RESERVED:
                    assert (chain.colours, chain.step.fan) == (first.colours, chain.fan.leaves)
                else:
                    assert set(chain.colours or ()).isdisjoint(first.colours)
                    assert_vizing_chain(shifted, chain, t)
                if chain.colours is not None:
                    cases.add((chain.path_end, chain.truncated))
    assert len(cases) == 2 * len(PathEnd)


#: The fan at 0 is 1, 2, 3. The path from 3 is 3, 4, 5, 2, 0, so t′ = 5.
BACK_TO_THE_CENTRE = [
    *[(0, 1, BLANK), (0, 2, 3), (0, 3, 4), (3, 4, 1), (4, 5, 3), (2, 5, 1)],
    *[(1, 6, 1), (1, 7, 2), (2, 8, 2), (3, 9, 2)],
]


@pytest.mark.parametrize(
    ("t", "fan", "path"),
    [
        (2, (1, 2, 3), (3, 4, 5)),
        (3, (1, 2), (2, 5, 4)),
        (4, (1, 2), (2, 5, 4, 3)),
        (None, (1, 2), (2, 5, 4, 3)),
    ],
)
def test_case_two_and_its_exception(t, fan, path):
    chain = consistent_chain(colouring_of(BACK_TO_THE_CENTRE, 3), 0, 1, t)
    assert chain.step == Step(0, fan, path)


def test_case_one_stops_the_fan_where_the_path_ends():
    colouring, u, v = before_the_insertion(WITNESSES["path.on_fan.whole"])
    chain = consistent_chain(colouring, u, v, None)
    assert len(chain.step.fan) < len(chain.fan.leaves)
    assert chain.step.path[-1] == chain.fan.leaves[-1]


def test_an_extension_in_the_same_colours_can_run_back_over_the_last_path():
    """§3.2 says that it cannot. ``def:cVc`` rules it out, as it passes the first centre."""
    planted = [
        *[(0, 1, BLANK), (0, 2, 3), (0, 3, 4), (3, 4, 1), (4, 5, 3), (5, 6, 1), (6, 7, 3)],
        *[(1, 8, 1), (8, 9, 3), (5, 9, 2), (6, 10, 4), (9, 11, 4)],
        *[(1, 12, 2), (2, 13, 1), (2, 14, 2), (3, 15, 2)],
    ]
    colouring = colouring_of(planted, 3)
    first = consistent_chain(colouring, 0, 1, 3)
    chains.shift_chain(colouring, chains.edges_of_step(first.step))
    second = consistent_extension(colouring, first, None)
    assert (first.step.path, second.step.path) == ((3, 4, 5, 6), (9, 8, 1, 0, 3, 4, 5))
    assert not chains.is_non_overlapping([first.step, second.step])
