"""Lockstep compares the structures of §4.2, even where a difference changes no colour."""

import pytest

from edgecolour.harness.subject import run_case
from edgecolour.model import ROOT, Case, Settings, Update
from edgecolour.model.structures import SplitterStructures
from edgecolour.reference.splitter import Splitter
from edgecolour.subjects.lockstep.pair import Pair

#: Vertex 0 ends with a surplus in colour 1, so that every structure has an entry.
STAR = Case(
    Settings.of("splitter", "scaled", n=5, max_degree=4, t=2),
    updates=tuple(Update(True, 0, leaf) for leaf in (1, 2, 3)),
)
SUBJECTS = {
    "surpluses": "the surplus of colour 1 at <0>",
    "lists": "from its cursor, of colour 1 at <0>",
    "estimates": "the estimate of <0>-<1> in colour 1",
    "differences": "the entry of <0>-<1> in MSD for colour 2 at <0>",
    "least": "the colour of least estimate for <0>-<1>",
    "greatest": "the maximum of MSD for colour 2 at <0>",
}


def test_the_two_sides_show_the_same_structures():
    assert run_case(STAR, Pair(enlarged=False)).failure is None


@pytest.mark.parametrize("field", SplitterStructures._fields)
def test_a_missing_entry_is_a_finding_that_names_it(field, monkeypatch):
    real = Splitter.structures

    def without_first_entry(splitter):
        shown = real(splitter)
        entries = getattr(shown, field)
        del entries[min(entries)]
        return shown

    monkeypatch.setattr(Splitter, "structures", without_first_entry)
    ((_, violation),) = run_case(STAR, Pair(enlarged=False)).failure.blames
    assert (violation.rule, violation.address or ROOT) == ("splitter_structures", ROOT)
    assert SUBJECTS[field] in violation.message
