"""Lockstep blames the right side for each kind of fault."""

import contextlib
from types import SimpleNamespace

import pytest

from edgecolour import fast, reference
from edgecolour.harness.subject import run_case
from edgecolour.model import OutsideHypothesis
from edgecolour.subjects.lockstep.pair import Pair
from tests.harness.subjects import case_of

CASE = case_of("+0 1, +1 2, +2 3")


class Tampered:
    """An engine whose answer to ``+ 1 2``, or whose snapshot after it, goes through ``change``."""

    def __init__(self, engine, method, change):
        self.engine, self.method, self.change, self.armed = engine, method, change, False

    def insert(self, u, v):
        self.armed = (u, v) == (1, 2)
        return self.through("insert", self.engine.insert(u, v))

    def snapshot(self):
        return self.through("snapshot", self.engine.snapshot())

    def work(self):
        return self.through("work", self.engine.work())

    def through(self, method, answer):
        return self.change(answer) if self.armed and method == self.method else answer


def failure_with(monkeypatch, sides, change, method="insert", patience=2.0):
    def package(side, real):
        def build(*arguments):
            engine = real.build(*arguments)
            return Tampered(engine, method, change) if side in sides else engine

        return SimpleNamespace(**vars(real) | {"build": build})

    pair = package("reference", reference), package("fast", fast)
    monkeypatch.setattr(
        "edgecolour.subjects.lockstep.pair.load_pair", lambda mutant, uncompiled: pair
    )
    result = run_case(CASE, Pair(patience=patience))
    assert result.failure.position == 2
    assert result.checks[result.failure.check].violated >= 1
    return result.failure


def painted(colour):
    def change(outcome):
        operation = outcome.operations[0]
        chain = operation.chain._replace(colour=colour)
        operation = operation._replace(writes=(((1, 2), colour),), chain=chain)
        return outcome._replace(changes={(1, 2): colour}, operations=(operation,))

    return change


def raising(error):
    def change(answer):
        raise error

    return change


@pytest.mark.parametrize("side", ["reference", "fast"])
@pytest.mark.parametrize(("method", "field"), [("insert", "changes"), ("snapshot", "colours")])
def test_an_answer_too_malformed_to_explain_is_still_a_finding(monkeypatch, side, method, field):
    def change(answer):
        return answer._replace(**{field: {(None, 1): 1, (0, None): 2}})

    failure = failure_with(monkeypatch, [side], change, method)
    ((_, violation),) = failure.blames
    assert (violation.check, violation.rule) == ("agreement", "malformed")
    assert "(None, 1)" in violation.witness[side]


def test_a_clean_run_counts_its_checks():
    result = run_case(CASE, Pair())
    assert result.failure is None
    assert result.colours == {(0, 1): 1, (1, 2): 2, (2, 3): 1}
    assert result.checks["agreement"].checked >= 3


@pytest.mark.parametrize("side", ["reference", "fast"])
def test_the_oracle_says_which_side_is_wrong(monkeypatch, side):
    failure = failure_with(monkeypatch, [side], painted(1))
    assert (failure.check, failure.blames[0].side) == ("properness", side)
    assert failure.blames[-1].violation.check == "agreement"
    assert failure.values["reference"] != failure.values["fast"]


def test_the_oracle_catches_a_mistake_that_both_make(monkeypatch):
    failure = failure_with(monkeypatch, ["reference", "fast"], painted(1))
    assert (failure.check, failure.blames[0].side) == ("properness", "both")


def test_a_valid_but_different_colour_is_a_disagreement(monkeypatch):
    failure = failure_with(monkeypatch, ["fast"], painted(3))
    assert "agreement" in [blame.violation.check for blame in failure.blames]
    assert "properness" not in [blame.violation.check for blame in failure.blames]


def test_work_past_its_limit_is_blamed_on_its_side(monkeypatch):
    def change(work):
        return work._replace(sets=1)

    failure = failure_with(monkeypatch, ["fast"], change, "work")
    assert (failure.check, failure.blames[0].side) == ("cost", "fast")


def test_a_state_that_differs_from_the_events_is_found(monkeypatch):
    def change(snapshot):
        return snapshot._replace(colours=snapshot.colours | {(1, 2): 3})

    failure = failure_with(monkeypatch, ["fast"], change, "snapshot")
    assert failure.blames[-1].violation.edges == ((1, 2),)


def test_a_crash_is_a_finding(monkeypatch):
    failure = failure_with(monkeypatch, ["fast"], raising(KeyError(7)))
    assert (failure.kind, failure.blames[0].side) == ("crash/KeyError in change", "fast")


def test_a_stop_on_one_side_is_a_finding(monkeypatch):
    failure = failure_with(monkeypatch, ["fast"], raising(OutsideHypothesis("budget")))
    assert failure.blames[-1].violation.rule == "stop"


def test_a_hang_is_a_finding_even_if_the_code_catches_every_exception(monkeypatch):
    def change(outcome):
        while True:
            with contextlib.suppress(Exception):
                sum(range(100))

    failure = failure_with(monkeypatch, ["reference"], change, patience=0.3)
    assert (failure.check, failure.blames[0].side) == ("budget", "reference")
