"""The default campaign on the shipped examples."""

import pytest

from edgecolour.formats import read_case
from edgecolour.model import CHECKS

#: The check that each mistake fails, and the most updates that its finding may have.
BROKEN = {
    "NoSwap": ("properness", 4),
    "WholeFan": ("properness", 10),
    "PrefixBeforeSwap": ("properness", 10),
    "PathFromLeaf": ("properness", 10),
    "LastEdgeUnswapped": ("properness", 10),
    "SwapInPlace": (None, 10),
    "EndlessFan": ("budget", 10),
    "SpareColour": ("palette", 10),
    "DeleteOneWay": ("properness", 2),
    "DeleteOneEnd": (None, 10),
    "PathBuffer": ("properness", None),
    "FanBuffer": (None, None),
}


def test_the_correct_class_passes_and_every_probe_fires(bench):
    summary = bench.fuzz("--impl", "misra_gries.py:MisraGries", cases=70)
    assert not summary["findings"]
    assert all(summary["probes"].values()), summary["probes"]
    assert summary["checks"].keys() >= set(CHECKS)
    counted = {name for name, tally in summary["checks"].items() if tally["checked"]}
    assert counted == {"properness", "palette", "determinism", "crash", "budget"}


@pytest.mark.parametrize("name", BROKEN)
def test_each_mistake_is_found(bench, name, monkeypatch):
    check, most = BROKEN[name]
    if most is None:
        # These two need about a hundred updates, and shrinking to that takes a while.
        monkeypatch.setattr("edgecolour.harness.campaign.loop.SHRINKING_EFFORT", 0)
    limit = "--time-limit", 0.3
    summary = bench.fuzz("--impl", f"broken.py:{name}", "--first", *limit, cases=100)
    (finding,) = summary["findings"]
    assert finding["check"] in ([check] if check else ["properness", "crash", "budget"])
    assert most is None or finding["updates"] <= most


@pytest.mark.parametrize("library", ["networkx", "rustworkx"])
def test_a_greedy_colouring_keeps_its_own_promise_but_not_vizings(bench, library):
    words = "--impl", f"with_{library}.py:greedy"
    (finding,) = bench.fuzz(*words, "--first", cases=100)["findings"]
    assert (finding["check"], finding["minimal"]) == ("palette", True)
    assert all(update.insert for update in read_case(finding["case"]).updates)
    assert finding["updates"] <= 25
    passed = bench.run("check", finding["case"], *words, "--promise", "2D-1")
    assert not passed["findings"]
    assert passed["checks"]["palette"]["checked"]


def test_the_misra_gries_of_rustworkx_passes(bench):
    summary = bench.fuzz("--impl", "with_rustworkx.py:misra_gries", cases=8)
    assert not summary["findings"]
    assert summary["probes"].keys() == {"palette.above_degree", "palette.full"}


def test_the_splitter_passes_while_it_recolours(bench):
    summary = bench.fuzz("--impl", "splitter.py:Splitter", "--generator", "tower", cases=3)
    assert not summary["findings"]
    assert summary["checks"]["invariant"]["checked"]
    assert summary["probes"]["split.recolour.after_insert"]


def test_a_splitter_that_skips_a_repair_is_found(bench, monkeypatch):
    monkeypatch.setattr("edgecolour.harness.campaign.loop.SHRINKING_EFFORT", 0)
    words = "--impl", "splitter.py:NoRepairAfterDelete"
    (finding,) = bench.fuzz(*words, "--first", cases=100)["findings"]
    assert (finding["check"], finding["layer"]) == ("invariant", "splitter")
    assert not bench.run("check", finding["case"], "--impl", "splitter.py:Splitter")["findings"]
