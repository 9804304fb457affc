"""Code that crashes, hangs, prints or answers nonsense."""

import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

ON_A_TRIANGLE = """
def insert(self, u, v):
    if set(self.along[u].values()) & set(self.along[v].values()):
        {deed}
    super().insert(u, v)
"""
LIMITS = "--time-limit", 0.2, "--memory-limit", 40


@pytest.mark.parametrize(
    ("deed", "check", "words"),
    [
        ("raise ValueError('<1> is odd')", "crash", "ValueError: ‹1› is odd"),
        ("sys.exit(0)", "crash", "raised SystemExit"),
        ("os._exit(0)", "crash", "exited with status 0"),
        ("input()", "crash", "EOFError"),
        ("import ctypes; ctypes.string_at(0)", "crash", "Segmentation fault"),
        ("time.sleep(1000)", "budget", "in insert"),
        ("sum(range(10**15))", "budget", "did not answer within 0.2 s"),
        ("while True: print('again')", "budget", "again"),
    ],
)
def test_each_way_to_die_is_a_failure(bench, deed, check, words):
    impl = bench.mine(ON_A_TRIANGLE.format(deed=deed))
    failure = bench.result(*impl, *LIMITS).failure
    assert (failure.check, failure.position) == (check, 6)
    assert words in repr(failure)


@pytest.mark.parametrize("deed", ["import ctypes; ctypes.string_at(0)", "time.sleep(1000)"])
def test_a_death_or_a_hang_is_shrunk_and_placed_with_page(bench, deed):
    impl = bench.mine(ON_A_TRIANGLE.format(deed=deed))
    finding = bench.finding("check", bench.stream(), *impl, *LIMITS)
    assert finding["updates"] == 3
    assert 'mine.py", line 8 in insert' in finding["text"]
    assert finding["message"] in Path(finding["page"]).read_text()


def test_runaway_allocation_is_stopped(bench):
    deed = "[b'x' * 10**6 + bytes([i % 9]) for i in range(2000)]; time.sleep(1000)"
    impl = bench.mine(ON_A_TRIANGLE.format(deed=deed))
    assert bench.violation(*impl, "--memory-limit", 40).rule == "memory"


def test_the_campaign_goes_on_after_deaths_and_hangs(bench, monkeypatch):
    monkeypatch.setattr("edgecolour.harness.campaign.loop.SHRINKING_EFFORT", 0)
    impl = bench.mine("def delete(self, u, v): os.abort() if u < v else time.sleep(1000)")
    summary = bench.fuzz(*impl, *LIMITS, "--generator", "saturated", cases=10)
    assert summary["cases"] == 10
    assert sorted(each["check"] for each in summary["findings"]) == ["budget", "crash"]


def test_printing_disturbs_nothing(bench):
    noise = "print('{'); print('x' * 100_000, file=sys.stderr); os.write(1, b'\\xff')"
    impl = bench.mine(f"def colouring(self): {noise}; return self.colours", top=noise)
    assert not bench.fuzz(*impl, cases=2)["findings"]


@pytest.mark.parametrize(
    ("answer", "rule", "words"),
    [
        ("None", "malformed", "it is None, not a mapping"),
        ("list(self.colours)", "malformed", "it is a list"),
        ("{e: [c] for e, c in self.colours.items()}", "malformed", "is not hashable"),
        ("{str(e): c for e, c in self.colours.items()}", "malformed", "is not a pair"),
        ("dict.fromkeys(self.colours)", "uncoloured", "has no colour"),
        ("self.colours | {(-1, 99): 1}", "stray", "not an edge"),
        ("self.colours | {(1, 0): 7 for e in self.colours}", "two_colours", "has two colours"),
        ("dict.fromkeys(self.colours, 'teal')", "clash", "have colour 'teal'"),
    ],
)
def test_a_wrong_answer_is_named(bench, answer, rule, words):
    impl = bench.mine(f"def colouring(self): return {answer}")
    violation = bench.violation(*impl)
    assert (violation.check, violation.rule) == ("properness", rule)
    assert words in violation.message


@pytest.mark.parametrize(
    "answer",
    [
        "{frozenset(e): ('shade', c) for e, c in self.colours.items()}",
        "{e[::k]: c - 2 for e, c in self.colours.items() for k in (1, -1)}",
        "{e: PAINTS[c] for e, c in self.colours.items()}",
    ],
)
def test_any_orientation_and_any_hashable_colours_pass(bench, answer):
    top = "PAINTS = [0, object(), 1, frozenset('abc'), 2.5]"
    impl = bench.mine(f"def colouring(self): return {answer}", top)
    assert not bench.result(*impl).failure


def users_of(folder):
    return [
        process
        for process in psutil.process_iter(["cwd", "status"])
        if process.info["cwd"] == str(folder) and process.pid != psutil.Process().pid
    ]


def wait_for(condition):
    for _ in range(1200):
        if condition():
            return True
        time.sleep(0.05)
    return False


def test_nothing_outlives_a_harness_that_is_killed(bench, tmp_path):
    deed = "__import__('subprocess').Popen(['sleep', '200']); open('stuck', 'w'); time.sleep(200)"
    impl = bench.mine(ON_A_TRIANGLE.format(deed=deed))
    words = ["check", bench.stream(), *impl, "--time-limit", "200"]
    program = f"import sys; sys.path[:0] = {sys.path!r}; from edgecolour.cli import main; main()"
    with subprocess.Popen([sys.executable, "-c", program, *words]) as harness:
        assert wait_for(Path("stuck").exists)
        harness.kill()
    assert wait_for(lambda: not users_of(tmp_path))


def test_nothing_outlives_a_campaign(bench, tmp_path):
    impl = bench.mine("pass", top="__import__('subprocess').Popen(['sleep', '200'])")
    assert not bench.fuzz(*impl, cases=2)["findings"]
    assert wait_for(lambda: not users_of(tmp_path))
