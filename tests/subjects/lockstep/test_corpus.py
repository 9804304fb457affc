"""Every saved case passes in lockstep, on the installed fast and on its source."""

import pytest

from edgecolour.formats import parse_case
from edgecolour.harness.campaign.planner import corpus_texts
from edgecolour.harness.subject import run_case
from edgecolour.model import PROBES
from edgecolour.subjects.lockstep.pair import Pair


@pytest.mark.parametrize("uncompiled", [False, True], ids=["installed", "source"])
@pytest.mark.parametrize("name", corpus_texts())
def test_a_saved_case_passes_to_its_end(name, uncompiled):
    case = parse_case(corpus_texts()[name], name)
    result = run_case(case, Pair(uncompiled=uncompiled, enlarged="slow-" in name))
    assert result.failure is None
    assert result.updates == len(case.updates)
    assert case.comments, "each case says what it is for"


def test_the_installed_corpus_has_a_witness_for_each_probe():
    assert [probe for probe in PROBES if f"probes/{probe}.case" not in corpus_texts()] == []
