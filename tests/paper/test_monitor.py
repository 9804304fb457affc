"""The monitor is silent on the reference, and each of its checks fires on a broken one."""

import contextlib
import copy
import subprocess
import sys
from functools import cache
from random import Random

import pytest

from edgecolour.harness.generators.colourer.saturated import saturated_colouring
from edgecolour.ledger.instances.streams import crowded_stream, lopsided_run
from edgecolour.model import Case, OutsideHypothesis, Settings, perform
from edgecolour.paper.monitor import WATCHED, Monitor
from edgecolour.reference import build, splitter
from edgecolour.reference.colourer import Colourer
from edgecolour.reference.hierarchy import Hierarchy
from edgecolour.reference.marking import MarkedSets
from edgecolour.reference.sets import DefinedSets
from edgecolour.reference.skeleton import Skeleton
from edgecolour.reference.splitter import Splitter

SPLITS = {
    "splitter": ("splitter", {"t": 3, "eta": 6, "round_robin": 50}),
    "narrow": ("splitter", {"t": 2, "eta": 4, "round_robin": 1}),
    "unsettled": ("splitter", {"t": 3, "eta": 2, "round_robin": 1}),
    "hierarchy": ("hierarchy", {"t": 2, "threshold": 20, "slack": "3/4", "eta": 4}),
    "two-splitter": ("two-splitter", {"eta": 1}),
}
CHAINS = {
    "chains": (200, 4, 600, {"ell": 4, "a": 3}),
    "marking": (60, 3, 8, {"ell": 5, "marking": True}),
    "wide": (300, 2, 3, {"ell": 2, "marking": True}),
}


@cache
def case(name):
    random = Random(1)
    if name in CHAINS:
        n, degree, insertions, given = CHAINS[name]
        settings = Settings.of("colourer", "scaled", n=n, max_degree=degree, **given)
        planted = saturated_colouring(random, n, degree)
        return Case(settings, planted, list(crowded_stream(random, n, degree, planted, insertions)))
    layer, given = SPLITS[name]
    settings = Settings.of(layer, "scaled", n=40, max_degree=24, **given)
    updates = []
    with contextlib.suppress(OutsideHypothesis):
        for update, _ in lopsided_run(build(settings), random, 40, 24, 900):
            updates.append(update)
    return Case(settings, (), updates)


def watch(chosen, until=None):
    monitor = Monitor(chosen.settings)
    engine = build(chosen.settings, chosen.planted, monitor)
    # A broken reference may crash after the monitor has spoken.
    try:
        for update in chosen.updates:
            perform(engine, update)
            if until and monitor.tally[until].violated:
                break
    except (OutsideHypothesis, AssertionError, KeyError):
        if not monitor.violations:
            raise
    return monitor


def test_the_reference_passes_and_every_statement_is_evaluated():
    monitors = [watch(case(name)) for name in (*SPLITS, *CHAINS)]
    assert [each for monitor in monitors for each in monitor.violations] == []
    idle = [label for label in WATCHED if not any(m.tally[label].checked for m in monitors)]
    assert idle == []


def test_a_bound_that_the_constants_make_empty_is_vacuous():
    tally = watch(case("narrow")).tally["lma:goodflip"]
    assert tally.vacuous > 0
    assert tally.checked == 0


def after(change):
    """Wrap a method so that its result goes through ``change(self, result)``."""
    return lambda real: lambda self, *given: change(self, real(self, *given))


def skip_refresh(real):
    return lambda self, u, v: real(self, u, v) if (u + v) % 3 else None


def keep_colour(real):
    def attach(self, u, v, colour):
        real(self, u, v, self.former.get((min(u, v), max(u, v)), colour))

    return attach


def repeat_moves(real):
    def move(self, part, operation, log, moving):
        real(self, part, operation, log, moving)
        if operation.insert and part.colours().keys() - {operation.writes[0][0]}:
            x, y = min(part.colours().keys() - {operation.writes[0][0]})
            child = (*part.address[1], part.colour_of(x, y))
            self.delete_hierarchy(x, y, child, log)
            self.insert_hierarchy(x, y, child, log)

    return move


def hand_over_another(real):
    def find(self, u, v):
        chains, fallback = real(self, u, v)
        return chains[:1], fallback

    return find


def crowd(_, arcs):
    return arcs | {(-tail, 0) for tail in range(1, 40)}


def flood(index, size):
    def change(_, result):
        result[1][index].update(range(1000, 1000 + size))
        return result

    return after(change)


FAULTS = {
    "lma:rrbounds": ("splitter", Splitter, "update_ds", skip_refresh),
    "lma:goodflip": ("splitter", splitter, "is_violation", lambda _: lambda gain, _: gain > 2),
    "lma:tsplitterRecourse": ("splitter", Splitter, "attach", keep_colour),
    "lma:hierarchyRecourse": ("hierarchy", Hierarchy, "_move_recoloured", repeat_moves),
    "lma:fuse": ("chains", DefinedSets, "look_up", after(lambda _, found: found[:1])),
    "lma:processToChain": ("chains", Colourer, "_augmenting_chain", hand_over_another),
    "clm:standard": ("marking", Skeleton, "arcs", after(crowd)),
    "lma:skeletonCorrect": ("marking", Skeleton, "_within_reach", lambda _: lambda s, v: {v[0]}),
    "lma:markCorrectly": (
        "marking",
        MarkedSets,
        "_mark",
        after(lambda _, r: ({at: mark for at, mark in r[0].items() if mark == 1}, r[1])),
    ),
    "thm:colourStructures": (
        "marking",
        MarkedSets,
        "_recompute",
        lambda real: lambda s, marks: real(s, marks if not s.stored[1] else {}),
    ),
    "lma:RCount": ("marking", MarkedSets, "_mark", flood(0, 200)),
    "lma:markedCount": ("wide", MarkedSets, "_mark", flood(1, 200_000)),
}


@pytest.mark.parametrize("label", WATCHED)
def test_each_check_fires_on_a_broken_reference(label, monkeypatch):
    name, owner, method, wrap = FAULTS[label]
    chosen = case(name)
    monkeypatch.setattr(owner, method, wrap(getattr(owner, method)))
    monitor = watch(chosen, until=label)
    violation = next(each for each in monitor.violations if each.statement == label)
    assert (violation.check, violation.rule) == ("statement", label)
    assert len(violation.argument) >= 2
    assert monitor.tally[label].violated > 0


def test_a_copy_keeps_its_own_tally():
    chosen = case("splitter")
    monitor = Monitor(chosen.settings)
    twin, twin_monitor = copy.deepcopy((build(chosen.settings, (), monitor), monitor))
    perform(twin, chosen.updates[0])
    assert twin_monitor.tally["lma:rrbounds"].vacuous == 1
    assert monitor.tally["lma:rrbounds"].vacuous == 0


def test_the_monitor_loads_no_heavy_library():
    code = "import sys, edgecolour.paper.monitor; print({'z3', 'networkx'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
