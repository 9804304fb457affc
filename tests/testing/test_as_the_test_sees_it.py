"""``check_colourer`` runs the very code that the test holds."""

import functools
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Lock

import psutil
import pytest

from edgecolour.testing import check_colourer

sys.path.insert(0, str(Path(__file__).parents[2] / "examples"))

import misra_gries

QUICK = {"takes": "edges", "shrink_time": 0.1}
SHUFFLED = True
POOL = ThreadPoolExecutor(1)


def test_a_patch_that_breaks_the_code_is_seen(monkeypatch):
    monkeypatch.setattr(misra_gries, "colour_with", lambda method, edges: [0] * len(edges))
    with pytest.raises(AssertionError, match="have colour 0"):
        check_colourer(misra_gries.colour, cases=2, **QUICK)


def sometimes_shuffled(edges):
    salt = os.urandom(4).hex() if SHUFFLED else ""
    return {pair: f"{salt}{colour}" for pair, colour in misra_gries.colour(edges).items()}


def test_a_patch_that_mends_the_code_is_seen_and_no_process_is_left(monkeypatch):
    monkeypatch.setattr(sys.modules[__name__], "SHUFFLED", False)
    before = set(psutil.Process().children())
    summary = check_colourer(sometimes_shuffled, cases=8, **QUICK)
    assert summary["checks"]["determinism"]["checked"]
    assert not summary["black_box"]["notes"]
    assert set(psutil.Process().children()) <= before


def test_code_that_cannot_be_copied_is_tested_and_the_gap_is_named():
    cached, lock = functools.cache(misra_gries.colour), Lock()

    def colour(edges):
        with lock:
            return cached(tuple(edges))

    (note,) = check_colourer(colour, cases=8, **QUICK)["black_box"]["notes"]
    assert "hash() always had one seed" in note


def test_colours_that_depend_on_hash_are_still_found():
    def colour(edges):
        return {pair: (hash("salt"), each) for pair, each in misra_gries.colour(edges).items()}

    with pytest.raises(AssertionError, match="Two calls on the same graph differ"):
        check_colourer(colour, cases=8, **QUICK)


def test_a_fork_that_dies_is_a_finding():
    with pytest.raises(AssertionError, match="exited with status 7"):
        check_colourer(lambda edges: os._exit(7), cases=1, **QUICK)


def through_a_thread(edges):
    return POOL.submit(misra_gries.colour, edges).result()


def test_code_that_needs_a_running_thread_is_tested_as_a_copy():
    through_a_thread([(0, 1)])
    try:
        with pytest.warns(UserWarning, match="none of its other threads"):
            check_colourer(through_a_thread, cases=1, time_limit=0.1, **QUICK)
    finally:
        POOL.shutdown()
