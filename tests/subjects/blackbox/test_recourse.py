"""Recourse: measured on every run, and held to a limit on request."""

from pathlib import Path

import pytest

from edgecolour.formats import read_case

#: It gives every edge a new colour on each deletion, and recolours nothing else.
RESTLESS = """
class Mine:
    def __init__(self, n, max_degree):
        self.edges, self.deletions = [], 0

    def insert(self, u, v):
        self.edges.append((u, v))

    def delete(self, u, v):
        self.edges.remove((u, v))
        self.deletions += 1

    def colouring(self):
        turn = (-1) ** len(self.edges)
        return {pair[::turn]: (pair, self.deletions) for pair in self.edges}
"""
WORDS = "--impl", "mine.py:Mine", "--promise", "9D"
STREAM = "+ 0 1, + 1 2, + 2 3, + 3 4, - 0 1, + 5 6, - 1 2, - 2 3"


def test_the_largest_and_the_mean_are_exact_and_the_stream_is_saved(bench):
    bench.write(RESTLESS)
    recourse = bench.run("check", bench.stream(STREAM), *WORDS)["black_box"]["recourse"]
    assert (recourse["largest"], recourse["mean"], recourse["updates"]) == (3, 1, 8)
    assert len(read_case(Path(recourse["case"])).updates) == 5


@pytest.mark.parametrize(
    ("limit", "fails"), [("3", False), ("2", True), ("D+1", False), ("D", True)]
)
def test_a_limit_is_a_number_or_a_formula(bench, limit, fails):
    bench.write(RESTLESS)
    summary = bench.run("check", bench.stream(STREAM), *WORDS, "--recourse", limit, "--no-shrink")
    assert [(each["check"], each["updates"]) for each in summary["findings"]] == [
        ("recourse", 5)
    ] * fails


def test_a_finding_is_shrunk_and_keeps_its_limit(bench):
    bench.write(RESTLESS)
    finding = bench.finding("check", bench.stream(STREAM), *WORDS, "--recourse", 0)
    assert finding["updates"] == 3
    assert "--recourse 0" in finding["text"]


def test_a_campaign_lays_a_path_past_the_limit(bench):
    words = "--impl", "misra_gries.py:MisraGries", "--recourse", 150, "--shrink-time", 0.1
    (finding,) = bench.fuzz(*words, "--first", cases=100)["findings"]
    assert finding["check"] == "recourse"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--impl misra_gries.py:colour --recourse 1", "is for dynamic code"),
        ("--impl misra_gries.py:MisraGries --recourse logn", "takes a number, or a formula"),
        ("--recourse 0", "needs --impl"),
    ],
)
def test_a_limit_that_cannot_apply_is_refused(bench, words, message):
    assert message in bench.refusal("fuzz", *words.split())
