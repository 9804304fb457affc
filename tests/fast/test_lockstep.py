import pytest

from edgecolour import fast
from edgecolour.model import LAYERS
from tests.fast.streams import draw, lockstep


@pytest.mark.parametrize("layer", LAYERS)
def test_fast_agrees_with_the_reference(layer):
    for seed in range(4):
        assert lockstep(fast, *draw(layer, seed), seed, 150)
