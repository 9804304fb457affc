"""What the code is held to, and that a finding's replay command holds it to the same."""

import re
import shlex
from fractions import Fraction
from pathlib import Path

import pytest

from edgecolour.cli import main
from edgecolour.subjects.blackbox.judging.promise import Promise

SMALL = "--generator", "long-fans"
LIBRARY = """
from edgecolour import DynamicEdgeColouring

def bounded(n, max_degree):
    return DynamicEdgeColouring(max_degree=max_degree)

def unbounded(n, max_degree, eps):
    return DynamicEdgeColouring(eps=eps)
"""


@pytest.mark.parametrize(
    ("text", "at_five"),
    [("D+1", 6), ("2Δ − 1", 9), ("1.5*D", 8), ("4/3D+2", 9), ("⌈(1+ε)Δ⌉", 7), ("1.2D", 6)],
)
def test_a_promise_is_exact_and_spells_itself(text, at_five):
    promise = Promise.parse(text)
    assert promise.colours(5, Fraction(1, 4)) == at_five
    assert Promise.parse(str(promise)) == promise


@pytest.mark.parametrize(
    ("options", "check"),
    [
        ("--promise D --first-colour 0 --time-limit 7 --randomised", "palette"),
        ("--current-degree --eps 1/10 --every-update", "palette"),
        ("--layer full --eps 1/10", "palette"),
        ("--lockstep --profile scaled --set ell=2", "agreement"),
    ],
)
def test_the_replay_command_fails_alike_from_any_folder(bench, monkeypatch, options, check):
    impl = bench.mine(
        """
        def colouring(self):
            return {e: c + (0 if 0 in e else 4 * (1 + e[0] % 2)) for e, c in self.colours.items()}
        """
        if "--eps" in options
        else "pass"
    )
    stream = bench.stream("+ 0 1, + 0 2, + 0 3, + 0 4, + 1 2, + 5 6, - 0 1, - 0 2, - 0 3, + 1 3")
    words = "--no-shrink", "--out", Path("found").absolute()
    first = bench.finding("check", stream, *impl, *options.split(), *words)
    assert first["check"] == check
    replay = shlex.split(re.search("^edgecolour (check .*)", first["text"], re.M)[1])
    monkeypatch.chdir("found")
    again = bench.finding(*replay, *words)
    assert again["case"] == first["case"]
    assert again["message"] == first["message"]


def test_the_library_keeps_both_its_promises(bench):
    bench.write(LIBRARY)
    words = "--impl", "mine.py:bounded", "--lockstep", "--profile", "practical"
    summary = bench.fuzz(*words, *SMALL, cases=2)
    assert not summary["findings"]
    assert summary["checks"]["agreement"]["checked"]
    summary = bench.fuzz(
        "--impl", "mine.py:unbounded", "--eps", 0.3, "--current-degree", *SMALL, cases=2
    )
    assert not summary["findings"]
    assert summary["black_box"]["held_to"].startswith("⌈(1+ε)Δ⌉ colours with ε = 3/10")


@pytest.mark.parametrize(
    ("top", "order", "rule"),
    [
        ("import random", "random.sample(range(9), 9)", "rerun"),
        ("", "list({f'colour {k}' for k in range(9)})", "rerun"),
        ("STARTS = iter(range(0, 9999, 9))", "range((k := next(STARTS)), k + 9)", "second_start"),
    ],
)
def test_a_rerun_must_agree_unless_the_code_is_randomised(bench, top, order, rule):
    start = f"""
    def __init__(self, n, max_degree):
        super().__init__(n, max_degree)
        self.palette = {order}
    """
    impl = bench.mine(start, top)
    finding = bench.finding("check", bench.stream(), *impl)
    assert (finding["check"], finding["rule"], finding["updates"]) == ("determinism", rule, 1)
    assert not bench.result(*impl, "--randomised").failure


def test_randomised_code_replays_alike(bench):
    start = """
    def __init__(self, n, max_degree):
        super().__init__(n, max_degree)
        self.palette = random.sample(self.palette, max_degree + 1)
    """
    # The harness forks after the import, and a fork would seed it anew.
    impl = bench.mine(start, "import random")
    first, second = (bench.result(*impl, "--randomised").colours for _ in range(2))
    assert first == second


def test_a_large_graph_is_read_at_intervals_and_at_the_end(bench):
    stream = bench.stream(", ".join(f"+ {k} {k + 1}" for k in range(402)))
    glitch = "def colouring(self): return {{}} if len(self.colours) == {} else self.colours"
    impl = bench.mine(glitch.format(301))
    summary = bench.run("check", stream, *impl)
    assert not summary["findings"]
    assert 300 < summary["checks"]["properness"]["checked"] < 402
    assert bench.finding("check", stream, *impl, "--every-update", "--no-shrink")["updates"] == 301
    finding = bench.finding("check", stream, *bench.mine(glitch.format(402)), "--no-shrink")
    assert finding["updates"] == 402


def test_the_summary_shows_only_what_applies(bench, capfd):
    assert main(["check", bench.stream(), "--impl", "misra_gries.py:MisraGries"]) == 0
    text = capfd.readouterr().out
    assert "held to Δmax+1 colours and the same answers on a rerun" in text
    assert not re.search("agreement|invariant|chain", text)


def test_exhaustive_search_finds_a_shortest_case(bench):
    summary = bench.fuzz("--impl", "broken.py:DeleteOneEnd", "--exhaustive", "--first", cases=500)
    assert summary["findings"][0]["updates"] <= 4
    assert not summary["checks"]["determinism"]["checked"]
    assert "determinism" not in summary["black_box"]["checks"]


def test_a_campaign_resumes_only_under_the_same_promise(bench):
    words = "--impl", "misra_gries.py:MisraGries", "--out", "kept", "--generator", "snake"
    assert bench.fuzz(*words, cases=1)["cases"] == 1
    assert bench.fuzz(*words, cases=2)["generated"]["snake"]["cases"] == 2
    assert "repeat its options" in bench.refusal("fuzz", *words, "--promise", "2D-1")
