"""§3.3: stepping processes, and the maps between them and chains."""

from itertools import pairwise

import pytest

from edgecolour.reference import chains, processes
from edgecolour.reference.colouring import BLANK, PathName
from edgecolour.reference.constants import ChainConstants, chain_constants
from edgecolour.reference.fans import first_fan
from edgecolour.reference.processes import ProcessStep, gamma, process_to_chain
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.sets import DefinedSets
from edgecolour.reference.vizing import first_path_colours
from tests.reference.planting import before_the_insertion, colouring_of, uncoloured_edges
from tests.reference.replaying import WITNESSES

LINE = colouring_of([(vertex, vertex + 1, 1 + vertex % 2) for vertex in range(30)], 2)


def top_set(colouring, u, v, constants):
    fan = first_fan(colouring, u, v)
    if (colours := first_path_colours(colouring, fan)) is None:
        return ()
    sets = DefinedSets(colouring, constants, Recorder())
    return sets.look_up(constants.steps, u, fan.leaves[-1], colours)


def set_of_witness(probe):
    settings = WITNESSES[probe].settings
    colouring, u, v = before_the_insertion(WITNESSES[probe])
    constants = chain_constants(
        settings.n, settings.max_degree, settings.ell, settings.a, settings.steps
    )
    return colouring, v, top_set(colouring, u, v, constants)


def assert_round_trip(colouring, v, process):
    """lma:processToChain and lma:mapping."""
    assert processes.is_augmenting(process)
    assert processes.is_semi_consistent(colouring, process)
    chain = process_to_chain(colouring, v, process)
    steps = [link.step for link in chain]
    assert chains.is_shiftable(colouring, chains.edges_of_steps(steps))
    assert chains.is_augmenting(colouring, chains.edges_of_steps(steps))
    assert chains.is_non_overlapping(steps)
    assert gamma(colouring, chain) == process


def test_each_stored_process_gives_a_chain_that_maps_back_to_it():
    lengths = set()
    for colouring, u, v in uncoloured_edges(4000, sizes=((60, 3), (120, 4))):
        for ell, a in ((3, 2), (5, 4)):
            constants = ChainConstants(colouring.palette - 1, ell, a, 4)
            for process in top_set(colouring, u, v, constants):
                assert_round_trip(colouring, v, process)
                lengths.add(len(process))
    assert lengths >= {1, 2, 3}


@pytest.mark.parametrize(
    "probe", [name for name in sorted(WITNESSES) if name.startswith(("extension", "chain.steps.4"))]
)
def test_the_round_trip_in_each_sub_case_of_an_extension(probe):
    colouring, v, (process,) = set_of_witness(probe)
    assert_round_trip(colouring, v, process)


def test_a_third_path_near_the_first_is_semi_consistent_only_when_read_narrowly():
    colouring, v, (process,) = set_of_witness("sets.offends.path_near_first_span")
    assert_round_trip(colouring, v, process)
    assert not processes.is_semi_consistent(colouring, process, wide=True)


def test_the_swap_reaches_the_extension_point():
    swapped = processes.swapped_prefix(LINE, LINE.maximal_path(0, (1, 2)), 4)
    assert [swapped.colour_of(*both) for both in pairwise(range(7))] == [2, 1, 2, BLANK, 1, 2]


def test_a_truncated_process_does_not_augment():
    path = LINE.maximal_path(0, (1, 2))
    step = processes.truncated_step(40, path, 3)
    assert step.span == (40, 0, 1, 2, 3)
    assert not processes.is_augmenting((step,))
    assert processes.is_augmenting((processes.whole_step(40, path),))


def step(centre, *path, name=None):
    """Return a step along some vertices of LINE, on a maximal path of its own."""
    return ProcessStep(centre, path, None, PathName((1, 2), centre if name is None else name, 99))


@pytest.mark.parametrize(
    ("verdict", "steps"),
    [
        (True, [step(0, 1, 2, 3, 4), step(4, 5, 6, 7), step(7, 8, 9)]),
        (True, [step(0, 1, 2, 3, 4), step(10, 4, 5)]),
        (False, [step(0, 1, 2, 3, 4), step(10, 3, 4)]),
        (False, [step(0, 1, 2, 3, 4), step(10, 2)]),
        (False, [step(0, 1, 2, 3, 4), step(10, 11), step(20, 4)]),
        (False, [step(0, 1, 2, 3, 4), step(10, 11, name=0)]),
    ],
    ids=["apart", "touching", "shared edge", "near a centre", "two apart", "one maximal path"],
)
def test_each_way_to_overlap(verdict, steps):
    assert processes.is_non_overlapping(LINE, tuple(steps)) == verdict


def test_a_step_that_the_second_fan_does_not_choose_is_not_semi_consistent():
    colouring, _, ((first, second),) = set_of_witness("extension.elsewhere.whole")
    other_leaf = ProcessStep(second.centre, (first.beyond,))
    assert processes.is_non_overlapping(colouring, (first, other_leaf))
    assert not processes.is_semi_consistent(colouring, (first, other_leaf))
    assert not processes.is_semi_consistent(colouring, (first._replace(beyond=None), second))


def test_a_third_centre_near_the_first_path_is_not_semi_consistent():
    colouring, _, (process,) = set_of_witness("chain.steps.3")
    first, _, third = process
    # An uncoloured edge changes no fan and no path, only the distances.
    colouring.add(first.beyond, 98)
    colouring.add(98, third.centre)
    assert processes.is_non_overlapping(colouring, process)
    assert not processes.is_semi_consistent(colouring, process)
