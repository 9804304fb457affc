"""Release 0.1.0 ran these streams, and saved a pickle partway through each."""

import pickle
from array import array
from pathlib import Path

import pytest

from edgecolour import DynamicEdgeColouring, InputError
from tests.library.histories import digest, waves

SAMPLES = pickle.loads((Path(__file__).parent / "version1-histories.pickle").read_bytes())


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: str(sample[0]))
def test_the_first_releases_colours_stay_and_its_pickles_carry_on(sample):
    options, stream, cut, before, saved, after = sample
    updates = list(waves(*stream))
    g = DynamicEdgeColouring(**options)
    assert digest(g, updates[:cut]) == before
    assert digest(pickle.loads(pickle.dumps(g)), updates[cut:]) == after
    assert digest(pickle.loads(saved), updates[cut:]) == after


@pytest.mark.parametrize("log", [[1, 2, 0], [1, 3, 1]])
def test_a_damaged_history_is_refused(log):
    g = DynamicEdgeColouring()
    state = {"version": 1, "vertices": ["a", "b"], "colourings": [array("i"), array("i", log)]}
    with pytest.raises(InputError, match="history is damaged"):
        g.__setstate__(g.__getstate__() | state)
