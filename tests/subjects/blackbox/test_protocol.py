"""Programs behind the line protocol."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from edgecolour.formats import read_case

ROOT = Path(__file__).parents[3]

SERVER = """
import os, sys, time
from misra_gries import MisraGries

starts = 0
for line in sys.stdin:
    verb, *words = line.split()
    answer = "edgecolour 1" if verb == "edgecolour" else "ok"
    if verb == "start":
        starts += 1
        settings = dict(word.split("=") for word in words)
        graph = MisraGries(int(settings["n"]), int(settings["max_degree"]))
    elif verb == "colouring":
        answer += "".join(f" {u} {v} c{c}" for (u, v), c in graph.colours.items())
    elif verb != "edgecolour":
        getattr(graph, verb)(*map(int, words))
    TWIST
    print(answer, end="\\r\\n", flush=True)
"""


def server(bench, twist="pass"):
    bench.write(SERVER.replace("TWIST", twist), "my server.py")
    return "--impl-cmd", shlex.join([sys.executable, "my server.py"])


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    def build(name, *flags):
        program = tmp_path_factory.getbasetemp() / name
        source = ROOT / "examples" / "misra_gries.cpp"
        command = [
            "c++",
            "-std=c++17",
            "-Wall",
            "-Wextra",
            "-Werror",
            *flags,
            "-o",
            program,
            source,
        ]
        subprocess.run(command, check=True)
        return program

    return build("right"), build("wrong", "-DWHOLE_FAN")


def test_the_cpp_example_passes_and_its_mistake_is_shrunk(bench, built):
    summary = bench.fuzz("--impl-cmd", built[0])
    assert not summary["findings"]
    assert summary["probes"]["path.on_fan"]
    (finding,) = bench.fuzz("--impl-cmd", built[1], "--first")["findings"]
    assert finding["check"] == "properness"
    assert finding["updates"] <= 10


def test_the_documented_exchange_is_the_examples(built):
    section = (ROOT / "docs" / "protocol.md").read_text().partition("## The line protocol")[2]
    lines = re.findall("^([<>]) (.*)$", section, re.M)
    asked, answered = ([text for mark, text in lines if mark == side] for side in "><")
    run = subprocess.run(built[0], input="\n".join(asked) + "\n", capture_output=True, text=True)
    assert run.stdout.splitlines() == answered != []


@pytest.mark.parametrize(
    ("deed", "check", "words"),
    [
        ("print('debug: here')", "properness", "'debug: here' does not start with ok"),
        ("print()", "properness", "'' does not start with ok"),
        ("answer = 'ok 1'", "properness", "needs a bare ok"),
        ("answer = 'error no room'", "crash", "no room"),
        ("sys.exit('gave up')", "crash", "gave up"),
        ("time.sleep(1000)", "budget", "did not answer"),
        ("[os.write(1, b'x' * 9999) for _ in iter(int, 1)]", "properness", "a line runs past"),
    ],
)
def test_a_wrong_line_is_a_finding(bench, monkeypatch, deed, check, words):
    # The first deletion may take as long as starting the program.
    monkeypatch.setattr("edgecolour.subjects.blackbox.setup.DEFAULT_SECONDS", 0.5)
    monkeypatch.setattr("edgecolour.subjects.blackbox.setup._LOADING_FACTOR", 1)
    twist = f"if verb == 'delete': {deed}"
    failure = bench.result(*server(bench, twist), "--time-limit", 0.3).failure
    assert (failure.check, failure.position) == (check, 4)
    assert words in repr(failure)


@pytest.mark.parametrize(
    ("extra", "words"),
    [(" 0 1", "not a list of triples"), (" a b c", "no number"), (" 0 1 z", "with the colours")],
)
def test_a_wrong_colouring_line_is_a_finding(bench, extra, words):
    impl = server(bench, f"if verb == 'colouring' and graph.colours: answer += {extra!r}")
    assert words in bench.violation(*impl).message


def test_another_version_is_refused(bench):
    impl = server(bench, "answer = answer.replace('edgecolour 1', 'edgecolour 2')")
    assert "it said 'edgecolour 2'" in bench.refusal("fuzz", *impl)


def test_a_program_that_remembers_a_case_is_found(bench):
    impl = server(bench, "if starts > 1 and verb == 'delete': answer = 'error stale'")
    assert bench.violation(*impl).rule == "second_start"
    # Without a rerun, only the second file shows it, so the finding includes the first.
    twice = "check", bench.stream(), bench.stream(), *impl, "--no-shrink", "--randomised"
    finding = bench.finding(*twice)
    assert (finding["rule"], len(read_case(finding["case"]).earlier)) == ("error", 1)
    assert bench.finding("check", finding["case"], *twice[3:])["message"] == finding["message"]
