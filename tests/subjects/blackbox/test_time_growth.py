"""The verdicts of ``--growth``. The clock is replaced, so that no test depends on the machine."""

import math
import random
from fractions import Fraction

import pytest

from edgecolour.harness.families import belongs
from edgecolour.harness.generators import steady_loads
from edgecolour.harness.subject import Result
from edgecolour.model import Case, Settings, Update
from edgecolour.subjects.blackbox.drivers.in_process import InProcessDriver
from edgecolour.subjects.blackbox.judging.promise import Promise
from edgecolour.subjects.blackbox.judging.terms import Terms
from edgecolour.subjects.blackbox.local import local_class, local_function
from edgecolour.subjects.blackbox.runs import timing

PATH = Case(
    Settings.of("colourer", "paper", n=2**17 + 1, max_degree=2),
    (),
    tuple(Update(True, k, k + 1) for k in range(2**17)),
)


def verdict(monkeypatch, seconds, power):
    def measure(setup, case, sizes):
        for size in sizes:
            yield size, seconds(size)

    monkeypatch.setattr(timing, "_measure", measure)
    result = timing.timed(local_class(dict, Terms(growth=power)), PATH, Result())
    return "finding" if result.failure else "inconclusive" if result.unfair else "pass"


@pytest.mark.parametrize(
    ("seconds", "power", "word"),
    [
        (lambda m: 1e-5 * m, 1, "pass"),
        (lambda m: 1e-6 * m * math.log(m), 1.2, "pass"),
        (lambda m: 1e-5 * m + 1e-8 * m * m, 1.4, "finding"),
        (lambda m: 1e-5 * m + 1e-8 * m * m, 2, "pass"),
        (lambda m: 0.1 + 1e-9 * m * m, 1.4, "finding"),
        (lambda m: 1e-8 * m**3, 2, "finding"),
        (lambda m: 1e-7 * m**1.6, 1.4, "inconclusive"),
        # One jump is a change of method, and the sizes after it show that.
        (lambda m: 1e-6 * m * (40 if m > 5000 else 1), 1.2, "pass"),
    ],
)
def test_the_verdict_on_exact_times(monkeypatch, seconds, power, word):
    assert verdict(monkeypatch, seconds, power) == word


def test_noise_that_doubles_times_raises_no_alarm_and_hides_no_square(monkeypatch):
    rng = random.Random(0)
    for _ in range(200):
        assert verdict(monkeypatch, lambda m: 1e-5 * m * rng.uniform(1, 2), 1) != "finding"
        assert verdict(monkeypatch, lambda m: 1e-8 * m * m * rng.uniform(1, 2), 1.4) != "pass"


def test_times_that_a_new_process_does_not_repeat_are_no_finding(monkeypatch):
    calls = iter(range(100))
    assert (
        verdict(monkeypatch, lambda m: 1e-7 * m ** (2 if next(calls) < 4 else 1), 1.4) != "finding"
    )


class Tombstones:
    """It marks deleted edges, and counts a step for each entry that it scans."""

    steps = 0

    def __init__(self, n, max_degree):
        self.colours, self.entries = {}, [0] * n
        self.at = [set() for _ in range(n)]

    def insert(self, u, v):
        for end in (u, v):
            self.entries[end] += 1
            Tombstones.steps += self.entries[end]
        colour = min(set(range(12)) - self.at[u] - self.at[v])
        self.colours[frozenset((u, v))] = colour
        self.at[u].add(colour)
        self.at[v].add(colour)

    def delete(self, u, v):
        colour = self.colours.pop(frozenset((u, v)))
        self.at[u].remove(colour)
        self.at[v].remove(colour)

    def colouring(self):
        return self.colours


def test_only_churn_exposes_deleted_edges_that_are_never_cleared(monkeypatch):
    monkeypatch.setattr(steady_loads, "_UPDATES", 4096)
    monkeypatch.setattr(InProcessDriver, "seconds", lambda self: 1e-6 * Tombstones.steps)
    subject = local_class(Tombstones, Terms(promise=Promise(Fraction(2), -1), growth=1.4))
    loads = steady_loads.steady_loads(subject, {}, 0)
    assert [bool(timing.timed(subject, case, Result()).failure) for _, case in loads] == [
        False,
        True,
        True,
    ]


def test_a_quick_wrong_answer_is_no_pass():
    subject = local_function(lambda edges: [0] * len(edges), Terms(growth=1.4))
    assert "properness" in timing.with_growth(subject, PATH, Result()).unfair


@pytest.mark.parametrize("family", ["bipartite", "connected", "complete"])
def test_each_prefix_of_a_load_is_of_the_family(monkeypatch, family):
    monkeypatch.setattr(steady_loads, "_UPDATES", 990)
    ((_, case),) = steady_loads.steady_loads(local_function(list, Terms(graphs=family)), {}, 0)
    for size in (45, 190, 990):
        prefix = timing._prefix(case, size)
        assert belongs(family, prefix.settings.n, [update[1:] for update in prefix.updates])
