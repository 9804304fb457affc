"""The definitions and the monitor tell the two readings of ``def:sc`` apart."""

from dataclasses import replace
from pathlib import Path

import pytest

from edgecolour.formats.cases.case_file import parse_case
from edgecolour.ledger.errata.erratum import opening
from edgecolour.model import perform
from edgecolour.paper.definitions.chains import is_consistent
from edgecolour.paper.definitions.processes import is_semi_consistent, processes_from
from edgecolour.paper.monitor import Monitor
from edgecolour.reference import build

FILE = Path(__file__).with_name("third-path-near-first.case")
CASE = parse_case(FILE.read_text(encoding="utf-8"), FILE.name)


def insert(runs_as, judged_as):
    monitor = Monitor(replace(CASE.settings, spacing=judged_as))
    engine = build(replace(CASE.settings, spacing=runs_as), CASE.planted, monitor)
    return perform(engine, CASE.updates[0]).operations[0].chain, monitor.violations


def test_a_third_path_near_the_first_is_consistent_only_if_the_spacing_is_narrow():
    (graph, _, ell, start), _ = opening(CASE)
    chain, _ = insert("narrow", "narrow")
    assert len(chain.steps) == 3
    assert is_consistent(graph, chain.steps, wide=False)
    assert not is_consistent(graph, chain.steps, wide=True)
    narrow, wide = ({*processes_from(graph, start, ell, 3, wide=each)} for each in (False, True))
    assert wide < narrow
    assert wide == {each for each in narrow if is_semi_consistent(graph, start, each, wide=True)}
    assert {len(each) for each in narrow - wide} == {3}


@pytest.mark.parametrize("spacing", ["wide", "narrow"])
def test_the_monitor_accepts_each_reading(spacing):
    assert insert(spacing, spacing)[1] == []


def test_the_monitor_catches_a_reference_that_reads_wide_as_narrow():
    (violation,) = insert("narrow", "wide")[1]
    assert violation.rule == "lma:fuse"
    assert "wide spacing, step 3" in violation.argument[-1]
