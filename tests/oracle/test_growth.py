"""The growth rule tells linear work from logarithmic work, noise and doubling."""

import random
from math import isqrt, log2

import pytest

from edgecolour.model import Outcome
from edgecolour.oracle.growth import Enlargement, Measurement, check_growth
from tests.oracle.support import plus

SAME = Outcome({}, ())


def verdict(count, logarithmic=(), outcome=lambda size: SAME):
    sizes = []

    def measure(size, updates):
        sizes.append(size)
        return {0: Measurement(outcome(size), {"reads": int(count(size))})}

    enlargement = Enlargement("larger_graph", "with {} more edges", 16, measure, logarithmic)
    return *check_growth(enlargement, [plus(0, 1)]), sizes


def test_constant_work_is_run_at_two_sizes():
    assert verdict(lambda size: 100) == (1, None, [16, 64])


def test_linear_work_is_a_finding(broken):
    _, violation, sizes = verdict(lambda size: 100 + size)
    broken([violation], "cost/larger_graph")
    assert sizes == [16, 64, 256, 272]


@pytest.mark.parametrize(
    "count",
    [lambda size: 1000 + size, lambda size: size * size, lambda size: 40 * size * log2(size)],
)
def test_linear_work_is_followed_until_it_shows(count):
    assert verdict(count)[1]


def test_work_that_grows_as_the_square_root_is_a_finding():
    assert verdict(lambda size: 20 * isqrt(size))[1]


def test_logarithmic_work_passes_however_its_trees_are_shaped():
    rng = random.Random(0)
    for _ in range(2000):
        scale = rng.choice((1, 10, 1000))
        assert not verdict(lambda n, k=scale: k * log2(n) * rng.uniform(1, 2), ["reads"])[1]


def test_an_array_that_doubles_at_every_size_tried_passes():
    assert not verdict(lambda size: 100 + (size.bit_count() == 1) * 10 * size)[1]


def test_an_update_whose_outcome_depends_on_the_size_is_not_compared():
    assert verdict(lambda size: size, outcome=lambda size: Outcome({}, (), size))[:2] == (0, None)
