"""A search that fails where ``lma:fuse`` says that it succeeds is a finding, at any level."""

from random import Random

import pytest

from edgecolour.harness.generators.colourer.blocking_thresholds import Offences, plant_offences
from edgecolour.model import Settings
from edgecolour.paper.monitor import Monitor
from edgecolour.reference import build
from edgecolour.reference.colourer import Colourer
from edgecolour.reference.sets import DefinedSets


def search(a, offences, spacing="wide", seed=0):
    """Return whether the planted insertion falls back, and the monitor."""
    planted = plant_offences(Random(seed), a, spacing == "wide", offences)
    constants = {"a": a, "ell": 2 + -(-a // 2), "steps": 4, "spacing": spacing}
    settings = Settings.of("colourer", "scaled", n=2000, max_degree=5, **constants)
    monitor = Monitor(settings)
    return build(settings, planted, monitor).insert(0, 1).operations[0].chain.fallback, monitor


@pytest.mark.parametrize("spacing", ["wide", "narrow"])
@pytest.mark.parametrize("a", [9, 16, 17, 23, 32, 40])
def test_the_search_fails_at_each_threshold_and_not_below(a, spacing):
    centres, processes = -(-a // 8), -(-a * a // 32)
    for seed, (offences, falls_back) in enumerate(
        [
            (Offences(centres - 1, centres - 1, processes - 1), False),
            (Offences(centres, 0, processes - 1), True),
            (Offences(centres - 1, 0, processes), True),
        ]
    ):
        fell_back, monitor = search(a, offences, spacing, seed)
        assert (fell_back, monitor.violations) == (falls_back, [])
        assert monitor.tally["lma:fuse"].checked == 1


@pytest.mark.parametrize("level", [2, 3, 4])
def test_a_level_that_gives_up_is_named(level, monkeypatch):
    real = DefinedSets.look_up
    monkeypatch.setattr(
        DefinedSets,
        "look_up",
        lambda sets, at, *start: () if at == level else real(sets, at, *start),
    )
    _, monitor = search(16, Offences(0, 0, 7))
    (violation,) = monitor.violations
    assert f"The set of level {level} " in violation.argument[1]
    assert violation.argument[-1].startswith("So 8 are left")


def test_a_fallback_needs_a_search(monkeypatch):
    real = Colourer._augmenting_chain

    def without_looking(colourer, u, v):
        with monkeypatch.context() as patch:
            patch.setattr(colourer.recorder, "after_look_up", lambda *event: None)
            return real(colourer, u, v)

    monkeypatch.setattr(Colourer, "_augmenting_chain", without_looking)
    (violation,) = search(16, Offences(2, 0, 0))[1].violations
    assert "no set was looked up" in violation.argument[-1]
