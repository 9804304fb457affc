"""§3.1: colourings, Shift and shiftable chains."""

from itertools import combinations, product

import pytest

from edgecolour.model import Step
from edgecolour.reference import PreconditionError, chains
from edgecolour.reference.colouring import BLANK
from tests.reference.planting import colouring_of, is_proper

PATH = [(0, 1, BLANK), (1, 2, 1), (2, 3, 2), (3, 4, 1)]


def test_shift_moves_one_colour_and_leaves_the_rest():
    colouring = colouring_of(PATH, 2)
    chains.shift(colouring, (0, 1), (1, 2))
    assert colouring.colours() == {(0, 1): 1, (1, 2): BLANK, (2, 3): 2, (3, 4): 1}


def test_shifting_a_chain_leaves_its_last_edge_uncoloured():
    colouring = colouring_of(PATH, 2)
    chains.shift_chain(colouring, [(0, 1), (1, 2), (2, 3), (3, 4)])
    assert colouring.colours() == {(0, 1): 1, (1, 2): 2, (2, 3): 1, (3, 4): BLANK}


def shiftable_by_definition(colours, chain):
    colours = dict(colours)
    for position, second in enumerate(chain[1:]):
        first = chain[position]
        if len({*first, *second}) != 3 or colours[first] != BLANK or colours[second] == BLANK:
            return False
        colours[first], colours[second] = colours[second], BLANK
        if not is_proper(colours):
            return False
    return True


def test_shiftable_is_as_defined_for_every_three_edges_of_k4():
    edges = list(combinations(range(4), 2))
    verdicts = set()
    for rest in product(range(4), repeat=5):
        colours = dict(zip(edges, (BLANK, *rest), strict=True))
        if is_proper(colours):
            colouring = colouring_of([(*key, colour) for key, colour in colours.items()], 3)
            for chain in product(edges[:2], edges, edges):
                verdict = chains.is_shiftable(colouring, chain)
                assert verdict == shiftable_by_definition(colours, chain)
                verdicts.add(verdict)
            assert colouring.colours() == colours
    assert verdicts == {True, False}


def test_a_chain_augments_if_a_colour_is_left_for_its_last_edge():
    colouring = colouring_of([(0, 1, BLANK), (1, 2, 1), (2, 3, 2), (0, 4, 2)], 1)
    assert not chains.is_augmenting(colouring, [(0, 1)])
    assert not chains.is_augmenting(colouring, [(0, 1), (1, 2)])
    assert chains.is_augmenting(colouring, [(0, 1), (1, 2), (2, 3)])


def test_steps_are_joined_on_one_shared_edge():
    first, second = Step(0, (1, 2), (2, 3, 4)), Step(3, (4, 5), (5, 6))
    assert chains.edges_of_steps([first, second]) == [
        *[(0, 1), (0, 2), (2, 3), (3, 4)],
        *[(3, 5), (5, 6)],
    ]
    assert chains.is_non_overlapping([first, second])
    assert not chains.is_non_overlapping([first, Step(3, (4, 5), (5, 2, 0))])


@pytest.mark.parametrize(("u", "v", "colour"), [(0, 1, 1), (1, 0, 1), (1, 2, 3)])
def test_a_colouring_refuses_to_become_improper(u, v, colour):
    colouring = colouring_of(PATH, 2)
    with pytest.raises(PreconditionError, match=r"not available|needs an uncoloured"):
        colouring.colour(u, v, colour)
    assert colouring.colours() == colouring_of(PATH, 2).colours()


def test_a_draft_leaves_its_base_alone():
    base = colouring_of(PATH, 2)
    draft = base.draft()
    draft.uncolour(3, 4)
    draft.remove(3, 4)
    assert (draft.vertices(), base.vertices()) == ([0, 1, 2, 3], [0, 1, 2, 3, 4])
    assert (list(draft.available(3)), list(base.available(3))) == ([1, 3], [3])


def test_two_hops_counts_uncoloured_edges():
    assert colouring_of(PATH, 2).two_hops([0]) == {0, 1, 2}


def test_a_maximal_path_has_one_name_from_both_ends():
    colouring = colouring_of(PATH, 2)
    forwards, backwards = (colouring.maximal_path(end, (1, 2)) for end in (1, 4))
    assert (forwards.vertices, backwards.vertices) == ((1, 2, 3, 4), (4, 3, 2, 1))
    assert (forwards.name, forwards.length) == (backwards.name, 3)
