"""State that outlives a call or an object, and findings that need earlier cases."""

import subprocess
import sys
from dataclasses import replace

import pytest

from edgecolour.formats import format_case, parse_case, read_case
from tests.subjects.blackbox.test_static import PATH, TRIANGLE, case_of

CACHED_BY_SIZE = """
from misra_gries import colour
known = {}

def mine(edges):
    if len(edges) not in known:
        colours = colour(edges)
        known[len(edges)] = [colours[min(pair), max(pair)] for pair in edges]
    return known[len(edges)]
"""
FIRST_PALETTE = """
first = []

def __init__(self, n, max_degree):
    super().__init__(n, max_degree)
    self.first.append(self.palette)
    self.palette = self.first[0]
"""


def test_a_cache_is_found_with_both_calls_on_any_number_of_workers_with_page(bench):
    bench.write(CACHED_BY_SIZE)
    words = "fuzz", "--impl", "mine.py:mine", "--first", "--cases", 200, "--set", "n=5"
    one, two = (bench.run(*words, "--jobs", jobs, "--out", f"out{jobs}") for jobs in (1, 2))
    assert (one["cases"], one["checks"]) == (two["cases"], two["checks"])
    (finding,) = one["findings"]
    case = read_case(finding["case"])
    assert case == read_case(two["findings"][0]["case"])
    assert [len(each.updates) for each in case.earlier] == [len(case.updates)]
    assert len(case.updates) <= 4
    assert [line[0] for line in finding["given"]] == ["#", "e", "#", "e"]
    assert "state that outlives a call" in finding["message"]

    saved = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", finding["test"]]
    assert "outlives a call" in subprocess.run(saved, capture_output=True, text=True).stdout
    bench.write(CACHED_BY_SIZE.replace("len(edges)", "tuple(edges)"))
    assert not bench.run("check", finding["case"], "--impl", "mine.py:mine")["findings"]


def test_a_class_that_keeps_its_first_palette_is_found_with_one_earlier_case(bench):
    impl = bench.mine(FIRST_PALETTE)
    (finding,) = bench.fuzz(*impl, "--first", "--randomised", cases=40)["findings"]
    case = read_case(finding["case"])
    (earlier,) = case.earlier
    assert earlier.updates == ()
    assert earlier.settings.max_degree != case.settings.max_degree
    assert finding["recurs"]


def test_an_earlier_case_that_fails_is_no_pass(bench):
    bench.write("def mine(edges): return [0] * len(edges)")
    case = replace(case_of([(0, 1)]), earlier=(case_of(TRIANGLE),))
    bench.write(format_case(case), "both.case")
    assert "earlier cases does not pass" in bench.refusal(
        "check", "both.case", "--impl", "mine.py:mine"
    )


@pytest.mark.parametrize("earlier", [1, 3])
def test_a_case_file_keeps_its_earlier_cases(earlier):
    case = replace(case_of(PATH), earlier=(case_of(TRIANGLE),) * earlier, comments=("why",))
    assert parse_case(format_case(case)) == case
