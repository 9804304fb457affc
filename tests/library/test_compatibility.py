"""Earlier releases ran these streams, and saved a pickle partway through each."""

import pickle
from array import array
from pathlib import Path

import pytest

from edgecolour import DynamicEdgeColouring, InputError
from tests.library.histories import digest, stairs, waves

SAMPLES = pickle.loads((Path(__file__).parent / "version1-histories.pickle").read_bytes())
SECOND_SAMPLES = pickle.loads((Path(__file__).parent / "version2-histories.pickle").read_bytes())


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: str(sample[0]))
def test_the_first_releases_colours_stay_and_its_pickles_carry_on(sample):
    options, stream, cut, before, saved, after = sample
    updates = list(waves(*stream))
    g = DynamicEdgeColouring(**options)
    assert digest(g, updates[:cut]) == before
    assert digest(pickle.loads(pickle.dumps(g)), updates[cut:]) == after
    assert digest(pickle.loads(saved), updates[cut:]) == after


@pytest.mark.parametrize("sample", SECOND_SAMPLES, ids=lambda sample: str(sample[:2]))
def test_the_second_formats_colours_stay_and_its_pickles_carry_on(sample):
    options, kind, stream, cut, before, saved, after = sample
    updates = list({"waves": waves, "stairs": stairs}[kind](*stream))
    g = DynamicEdgeColouring(**options)
    assert digest(g, updates[:cut]) == before
    assert digest(g, updates[cut:]) == after
    loaded = pickle.loads(saved)
    assert digest(loaded, updates[cut:]) == after
    assert loaded.__getstate__() == g.__getstate__()


@pytest.mark.parametrize("log", [[1, 2, 0], [1, 3, 1]])
def test_a_damaged_history_is_refused(log):
    g = DynamicEdgeColouring()
    state = {"version": 1, "vertices": ["a", "b"], "colourings": [array("i"), array("i", log)]}
    with pytest.raises(InputError, match="history is damaged"):
        g.__setstate__(g.__getstate__() | state)
