"""The probes of a black box, on recolourings made by hand."""

import pytest

from edgecolour.model import Update
from edgecolour.subjects.blackbox.judging.probes import Step
from edgecolour.subjects.blackbox.judging.tracker import Tracker

#: The new edge is 0-1. Vertex 1 lacks colour 1, which leads from 0 to 2, and 2 lacks 2.
FAN = {(0, 2): 1, (0, 3): 2, (1, 8): 3}


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ({}, {(0, 1): 4}, ""),
        ({}, {(0, 1): 1, (0, 2): 4}, "recourse.1 fan.2"),
        (
            {(3, 4): 3, (4, 5): 2},
            {(0, 1): 1, (0, 2): 2, (0, 3): 3, (3, 4): 2, (4, 5): 3},
            "recourse.1 recourse.4 fan.2 path.2 path.at_centre path.elsewhere",
        ),
        (
            {(3, 4): 3, (4, 5): 2, (2, 5): 3},
            {(0, 1): 2, (0, 3): 3, (3, 4): 2, (4, 5): 3, (2, 5): 2},
            "recourse.1 recourse.4 fan.2 path.2 path.at_centre path.on_fan",
        ),
        (
            {(2, 4): 3, (4, 5): 2},
            {(0, 1): 1, (0, 2): 3, (2, 4): 2, (4, 5): 3},
            "recourse.1 fan.2 path.2 path.elsewhere",
        ),
    ],
)
@pytest.mark.parametrize("update", [Update(True, 0, 1), Update(True, 1, 0)])
def test_a_recolouring_fires_its_own_probes(before, after, expected, update):
    before = FAN | before
    stream = Tracker()
    stream.recolour(before, ())
    was = {pair: before[pair] for pair in after if pair in before}
    assert set(Step(stream.along, update, after, was).probes(used=4)) == set(expected.split())
