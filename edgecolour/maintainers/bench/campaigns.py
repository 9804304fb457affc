"""How fast campaigns run, beside a bare loop and beside another installation."""

import json
import random
import runpy
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import combinations
from typing import Any, NamedTuple

from edgecolour.maintainers.bench.measure import Row, Run, WrongResult, verify
from edgecolour.maintainers.sensitivity.shrinking.targets import BROKEN

_CORRECT = BROKEN.with_name("misra_gries.py")
_VERTICES, _DEGREE = 12, 6
_PAIRS = list(combinations(range(_VERTICES), 2))

#: About the default 30 seconds on one worker. It ends long before the large tier, whose cases run
#: without the reference, so each update counts.
_LOCKSTEP_CASES = 400

#: A campaign kills its processes without waiting for all of them. On Linux this program adopts
#: them, so that their time is counted. Elsewhere it gives the time by the clock.
_MEASURED = """
import contextlib, ctypes, os, subprocess, sys, time
adopts = sys.platform == "linux" and ctypes.CDLL(None).prctl(36, 1, 0, 0, 0) == 0
began = time.monotonic()
subprocess.run(sys.argv[1:])
elapsed = time.monotonic() - began
with contextlib.suppress(ChildProcessError):
    while os.wait():
        pass
print(sum(os.times()[2:4]) if adopts else elapsed)
"""


class _Campaign(NamedTuple):
    summary: dict[str, Any]
    seconds: float


def campaigns(run: Run) -> Iterator[Row]:
    """``fuzz`` on a function and a class, and ``fuzz --first`` on two shallow faults."""
    scale = 0.002 if run.quick else 1.0
    for name, unit, cases, loop in (
        ("colour", "edges", 5000, _loop_on_graphs),
        ("MisraGries", "updates", 400, _loop_on_updates),
    ):
        words = "--impl", f"{_CORRECT}:{name}", "--set", f"n={_VERTICES}"
        ours = _rate(sys.executable, *words, "--cases", str(1 + int(cases * scale)))
        bare = loop(runpy.run_path(str(_CORRECT))[name], int(100_000 * scale))
        detail = f"{ours:,.0f} and {bare:,.0f} {unit} a second"
        values = {"campaign": ours, "loop": bare}
        yield Row(f"{name}, against a bare loop", ours / bare, "×", detail, values=values)
        if run.against:
            # It gets about as much time as ours, so that starting up weighs the same.
            theirs = _rate(run.against, *words, "--cases", str(1 + int(cases * scale / 4)))
            detail = f"{ours:,.0f} and {theirs:,.0f} {unit} a second"
            work, values = f"{name}, against the other", {"campaign": ours, "other": theirs}
            yield Row(work, ours / theirs, "×", detail, least=8, values=values)
    for name in () if run.quick else ("whole_fan", "NoSwap"):
        ours, work = _seconds_to_report(sys.executable, name), f"{name}, to the shrunk report"
        yield Row(work, ours, "s")
        if run.against:
            theirs = _seconds_to_report(run.against, name)
            detail = f"{ours:.1f} s and {theirs:.1f} s"
            yield Row(f"{work}, against the other", theirs / ours, "×", detail, least=4)


def lockstep(run: Run) -> Iterator[Row]:
    """The default ``fuzz``: updates a second under the reference and the oracle."""
    words = "--cases", str(1 if run.quick else _LOCKSTEP_CASES)
    ours = _rate(sys.executable, *words)
    yield Row("the default campaign", ours, "updates/s")
    if run.against:
        theirs = _rate(run.against, *words)
        detail = f"{ours:,.0f} and {theirs:,.0f} updates a second"
        work = "the default campaign, against the other"
        values = {"campaign": ours, "other": theirs}
        yield Row(work, ours / theirs, "×", detail, least=3, values=values)


def _fuzz(python: str, *words: str) -> _Campaign:
    command = [python, "-m", "edgecolour", "fuzz", "--jobs", "1", "--json", *words]
    with tempfile.TemporaryDirectory() as folder:
        measured = [sys.executable, "-S", "-c", _MEASURED, *command]
        done = subprocess.run(measured, capture_output=True, text=True, cwd=folder)
    summary, _, seconds = done.stdout.rstrip().rpartition("\n")
    if not summary:
        raise WrongResult(f"a campaign failed: {done.stderr.strip()[-300:]}")
    return _Campaign(json.loads(summary), float(seconds))


def _rate(python: str, *words: str) -> float:
    summary, seconds = _fuzz(python, *words)
    if summary["verdict"] != "pass":
        raise WrongResult("a campaign did not pass correct code")
    return float(summary["updates"] / seconds)


def _seconds_to_report(python: str, name: str) -> float:
    summary, seconds = _fuzz(python, "--impl", f"{BROKEN}:{name}", "--first")
    if not summary["findings"]:
        raise WrongResult(f"a campaign missed {name}")
    return seconds


def _loop_on_graphs(colour: Any, edges: int) -> float:
    """Return the edges a second of a tester that calls the function and the oracle itself."""
    rng, done, began = random.Random(0), 0, time.process_time()
    while done < edges:
        graph = rng.sample(_PAIRS, rng.randint(1, 45))
        degree = max(sum(end in pair for pair in graph) for end in range(_VERTICES))
        verify(graph, colour(graph), degree + 1)
        done += len(graph)
    return done / (time.process_time() - began)


def _loop_on_updates(build: Any, updates: int) -> float:
    """Return the same for random updates, with the colouring checked after each."""
    rng, colourer, began = random.Random(0), build(_VERTICES, _DEGREE), time.process_time()
    edges, degrees, done = set[tuple[int, int]](), [0] * _VERTICES, 0
    while done < updates:
        u, v = pair = rng.choice(_PAIRS)
        insert = pair not in edges
        if insert and _DEGREE in (degrees[u], degrees[v]):
            continue
        (colourer.insert if insert else colourer.delete)(u, v)
        edges ^= {pair}
        for end in pair:
            degrees[end] += 1 if insert else -1
        verify(edges, colourer.colouring(), _DEGREE + 1)
        done += 1
    return done / (time.process_time() - began)
