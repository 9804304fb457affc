"""Every declared probe has a witness in the corpus, and every witness does its job."""

import pytest

from edgecolour.formats import format_case, parse_case
from edgecolour.model import PROBES
from tests.reference.replaying import WITNESSES, replay, single_removals, starts_at_rest

LADDERS = sorted(name for name in WITNESSES if name.endswith(".ladder"))


def test_each_probe_has_a_witness_and_each_witness_a_probe():
    assert set(WITNESSES) - set(LADDERS) == set(PROBES)


@pytest.mark.parametrize("name", sorted(WITNESSES))
def test_a_witness_says_what_it_is_for_and_fires_its_probe(name):
    case, probe = WITNESSES[name], name.removesuffix(".ladder")
    assert case.comments[0] == f"probe: {probe}"
    assert case.comments[-1].endswith(".")
    assert starts_at_rest(case)
    fired = replay(case)
    assert fired[probe] > 0
    assert set(fired) <= set(PROBES)
    assert {name for name in fired if name.startswith("outside.")} <= {probe}


@pytest.mark.parametrize("probe", PROBES)
def test_a_witness_is_minimal(probe):
    case = WITNESSES[probe]
    assert not [shorter for shorter in single_removals(case) if replay(shorter)[probe]]
    used = {end for u, v, _ in case.planted for end in (u, v)}
    used |= {end for _, u, v in case.updates for end in (u, v)}
    assert used == set(range(case.settings.n))


def test_a_spare_line_is_noticed():
    padded = parse_case(format_case(WITNESSES["chain.steps.2"]) + "- 0 1\n")
    assert any(replay(shorter)["chain.steps.2"] for shorter in single_removals(padded))


def test_each_splitter_has_a_ladder():
    assert {f"{probe}.ladder" for probe in PROBES if "eta16" in probe} <= set(LADDERS)


@pytest.mark.parametrize("name", LADDERS)
def test_a_ladder_starts_empty_and_uses_the_papers_own_constants(name):
    case = WITNESSES[name]
    assert not case.planted
    assert (case.settings.eta, case.settings.round_robin) == (None, None)
