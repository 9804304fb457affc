"""``bench --impl``: what it measures on code whose behaviour is known, and what it refuses."""

import json
import shlex
import sys
from pathlib import Path

import pytest

from edgecolour.cli import main

EXAMPLES = Path(__file__).parents[2] / "examples"
TINY = ("bench", "--quick", "--sizes", "32", "--degrees", "3", "--updates", "24")

CODE = """
import sys, time

class Greedy:
    def __init__(self, n, max_degree):
        self.colours, self.at = {}, [set() for _ in range(n)]

    def insert(self, u, v):
        colour = min(set(range(99)) - self.at[u] - self.at[v])
        self.colours[min(u, v), max(u, v)] = colour
        self.at[u].add(colour)
        self.at[v].add(colour)

    def delete(self, u, v):
        colour = self.colours.pop((min(u, v), max(u, v)))
        self.at[u].remove(colour)
        self.at[v].remove(colour)

    def colouring(self):
        return self.colours

class Restless(Greedy):
    "A deletion takes a millisecond, and renames every colour."
    shift = 0

    def delete(self, u, v):
        super().delete(u, v)
        self.shift += 1
        end = time.process_time() + 0.001
        while time.process_time() < end:
            pass

    def colouring(self):
        return {pair: colour + self.shift for pair, colour in self.colours.items()}

class Flicker(Greedy):
    "It is wrong only between a deletion and the next insertion."
    hidden = False

    def insert(self, u, v):
        super().insert(u, v)
        self.hidden = False

    def delete(self, u, v):
        super().delete(u, v)
        self.hidden = True

    def colouring(self):
        return dict(list(self.colours.items())[self.hidden :])

if __name__ == "__main__":
    n, _, *ends = map(int, sys.stdin.read().split())
    greedy = Greedy(n, 0)
    for u, v in zip(ends[::2], ends[1::2]):
        greedy.insert(u, v)
    print(*greedy.colours.values(), sep="\\n")
"""


@pytest.fixture
def bench(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(CODE)

    def run(*options, status=0):
        assert main([*TINY, "--json", *options]) == status
        printed = capsys.readouterr()
        return json.loads(printed.out) if printed.out else printed.err

    return run


def test_recourse_and_time_are_those_of_the_code(bench):
    report = bench("--impl", "mine.py:Restless", "--promise", "2D-1", "--plot", "plot.svg")
    points = [each for each in report["points"] if each["code"] == "Restless"]
    assert points.pop()["workload"] == "long path"
    assert len(points) == 4
    for point in points:
        # The two deletions of a round leave m - 1 and m - 2 edges, and insertions change none.
        assert point["largest_recourse"] == point["edges"] - 1
        assert point["mean_recourse"] == (2 * point["edges"] - 3) / 4
        assert point["seconds"] >= 0.0005
        assert point["max_degree"] < point["colours"] < 2 * point["max_degree"]
    assert all(word in Path("plot.svg").read_text() for word in ("Restless", "mean recourse"))


def test_the_adversaries_force_more_recourse_than_churn(bench):
    code = f"{EXAMPLES}/misra_gries.py:MisraGries"
    report = bench("--impl", code, "--sizes", "256", "--updates", "200")
    points = {(p["code"], p["workload"]): p for p in report["points"] if p["varied"] == "n"}
    assert points["MisraGries", "long path"]["largest_recourse"] > 256 - 12
    assert points["edgecolour", "traps"]["largest_recourse"] >= 20
    assert ("MisraGries", "traps") not in points
    assert "did not take the colours" in report["notes"][0]
    hard, easy = (points["edgecolour", name] for name in ("no free colour", "random churn"))
    assert hard["mean_recourse"] > easy["mean_recourse"]
    assert Path("edgecolour-bench.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("options", "check"),
    [(("mine.py:Flicker", "--promise", "2D-1"), "properness"), (("mine.py:Greedy",), "palette")],
)
def test_a_wrong_result_is_saved_and_not_plotted(bench, options, check):
    (finding,) = bench("--impl", *options, status=1)["findings"]
    assert finding["check"] == check
    assert not Path("edgecolour-bench.pdf").exists()
    assert main(["check", finding["case"], "--no-shrink", "--impl", *options]) == 1


def test_a_function_is_timed_from_a_warm_start_in_each_process(bench):
    report = bench("--impl", f"{EXAMPLES}/misra_gries.py:colour", "--repeats", "2")
    assert min(seconds for each in report["points"] for seconds in each["repeats"]) > 0


def test_a_static_program_has_no_recourse_and_a_note_on_its_time(bench):
    command = shlex.join([sys.executable, "-S", "mine.py"])
    report = bench("--impl-once", command, "--promise", "2D-1", "--graphs", "bipartite")
    assert {each["workload"] for each in report["points"]} == {"random graph", "cliques"}
    assert all(each["mean_recourse"] is None and each["seconds"] for each in report["points"])
    assert "includes starting it" in report["notes"][0]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("", "--sizes needs --impl"),
        ("churn --impl mine.py:Greedy", "do not go with your code"),
        ("--impl mine.py:Greedy --plot plot.gif", ".pdf, .svg or .png"),
        ("--impl mine.py:Greedy --promise D", "add --graphs bipartite"),
    ],
)
def test_what_cannot_be_compared_is_refused(bench, options, cause):
    assert cause in bench(*options.split(), status=2)
