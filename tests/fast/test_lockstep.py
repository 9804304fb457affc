"""fast against the reference. ``test_builds.py`` runs these again on the other two builds."""

import dataclasses
from collections import Counter
from fractions import Fraction
from importlib.resources import files
from pathlib import Path

import pytest

from edgecolour import fast
from edgecolour.formats import read_case
from edgecolour.maintainers.bench.workloads import lopsided
from edgecolour.model import Case, Settings, Update
from tests.fast.streams import attempt, draw, lockstep, replay

WITNESSES = sorted(Path(str(files("edgecolour.corpus")), "probes").glob("*.case"))


@pytest.mark.parametrize(
    ("layer", "cases", "expected"),
    [
        ("colourer", 16, {"two steps", "three steps", "fallback"}),
        ("splitter", 16, {"recolouring", "budget"}),
        ("hierarchy", 12, {"recolouring"}),
        ("full", 6, {"recolouring"}),
    ],
)
def test_random_cases_agree_and_reach_the_rare_work(layer, cases, expected):
    seen = Counter()
    for seed in range(cases):
        for outcome in lockstep(*draw(layer, seed), seed, 200):
            if isinstance(outcome, str):
                seen[outcome] += 1
                continue
            for _, insert, _, _, writes, chain in outcome.operations:
                seen["recolouring"] += chain is None and len(writes) > insert
                if chain:
                    seen["fallback"] += chain.fallback
                    seen["two steps"] += len(chain.steps) == 2
                    seen["three steps"] += len(chain.steps) == 3
    assert expected <= set(+seen)


def test_the_two_splitter_agrees_on_a_stream_that_makes_it_flip():
    case = lopsided(Settings.of("two-splitter", "scaled", n=60, max_degree=24, eta=1), 24, 3000)
    assert replay(case).graph.recourse >= 5


@pytest.mark.parametrize("path", WITNESSES, ids=lambda path: path.stem)
def test_each_probe_witness_agrees(path):
    case = read_case(path)
    engine = replay(case)
    if case.settings.layer == "colourer":
        # Untraced, with no trees and then with the sets looked up.
        for marking in False, True:
            settings = dataclasses.replace(case.settings, marking=marking)
            colours = fast.final_colours(settings, case.planted, case.updates)
            assert colours == engine.snapshot().colours


@pytest.mark.parametrize(
    ("layer", "profile", "given"),
    [
        ("colourer", "paper", {"max_degree": 5}),
        ("colourer", "paper", {"max_degree": 3, "ell": 4}),
        ("splitter", "paper", {"max_degree": 9}),
        ("hierarchy", "paper", {"max_degree": 9}),
        ("hierarchy", "paper", {"max_degree": 2**20, "threshold": 500, "n": 4}),
        ("hierarchy", "paper", {"max_degree": 2**30, "n": 2}),
        ("full", "paper", {}),
        ("full", "practical", {}),
        ("full", "practical", {"eps": Fraction(1, 10)}),
        ("full", "practical", {"eps": 1, "n": 40}),
    ],
)
def test_the_other_profiles_agree(layer, profile, given):
    settings = Settings.of(layer, profile, **{"n": 12, **given})
    assert lockstep(settings, [], 1, 190)


@pytest.mark.parametrize("layer", ["colourer", "splitter", "hierarchy", "full"])
def test_the_untraced_core_ends_with_the_engines_colours(layer):
    settings = Settings.of(layer, "scaled", n=14, max_degree=None if layer == "full" else 13)
    updates = [Update(True, u, v) for u in range(14) for v in range(u)]
    updates += [Update(False, u, v) for _, u, v in updates[::2]]
    engine = replay(Case(settings, updates=tuple(updates)))
    assert fast.final_colours(settings, (), iter(updates)) == engine.snapshot().colours


@pytest.mark.parametrize("admission", ["edge", "vertex"])
@pytest.mark.parametrize("marking", [False, True])
def test_copies_that_are_added_late_end_as_if_they_had_seen_everything(admission, marking):
    given = {"mu": Fraction(1, 5), "ell": 2, "a": "paper", "threshold": 1000, "marking": marking}
    n = 5 if marking else 14
    settings = Settings.of("full", "scaled", n=n, admission=admission, **given)
    updates = [Update(True, u, v) for u in range(n) for v in range(u)]
    updates += [Update(False, u, v) for _, u, v in updates[::2]]
    engine = fast.build(settings)
    for count, update in enumerate(updates, 1):
        attempt(engine, *update)
        if count % 5 == 0:
            assert fast.final_colours(settings, (), updates[:count]) == engine.snapshot().colours
