"""A variant passes whatever its tie-breaks, and fails by the name of the lemma that it breaks."""

from functools import cache

import pytest

from edgecolour import reference
from edgecolour.formats import parse_case
from edgecolour.harness.campaign.one_case import Plan, Recipe, run_plan
from edgecolour.harness.campaign.planner import corpus_texts
from edgecolour.harness.subject import run_case
from edgecolour.harness.totals import Totals
from edgecolour.model import Case, Planted, Settings, Update
from edgecolour.paper.monitor.variants import REPLACEABLE
from edgecolour.subjects.variants.subject import Variant
from tests.subjects.variants.files import INVALID, VALID, write

ONE_EDGE = Case(Settings.of("colourer", n=2, max_degree=1), updates=(Update(True, 0, 1),))

#: The new edge takes colour 1 on a tie, and then gains 2η by a recolouring.
JOINED_EDGES = Case(
    Settings.of("splitter", "scaled", n=4, max_degree=2, t=2, eta=1, round_robin="paper"),
    (Planted(0, 1, 1), Planted(2, 3, 1)),
    (Update(True, 1, 3),),
)


@cache
def saved(name):
    return parse_case(corpus_texts()[name], name)


def results(variant):
    for name in corpus_texts():
        case = saved(name)
        if case.settings.layer in variant.own_layers and len(case.updates) < 100:
            yield run_case(case, variant)
    if "splitter" in variant.own_layers:
        yield run_case(JOINED_EDGES, variant)
    for layer in variant.own_layers:
        source = {"colourer": "woven", "splitter": "pyramid"}[layer]
        for number in range(6):
            yield run_plan(Recipe(variant, (layer,)), Plan(number, source, layer), "", id).result


def summary_of(variant):
    totals = Totals()
    for result in results(variant):
        assert result.failure is None
        totals.add(result)
    counts = totals.to_json()
    assert not variant.doubt(counts)
    return counts, variant.summary(counts)["variant"]["comparison"]


@pytest.mark.parametrize("name", VALID)
def test_a_valid_variant_passes_and_differs_from_the_papers_rule(name, tmp_path):
    variant = Variant.of(write(tmp_path, VALID[name]), in_campaign=True)
    counts, comparison = summary_of(variant)
    assert counts["checks"]["statement"]["checked"] > 0
    assert any(sides["variant"] != sides["paper"] for sides in comparison.values())


def test_the_papers_own_rules_pass_and_measure_alike(tmp_path):
    text = "\n".join(f"def {name}(*x): return reference.{name}(*x)" for name in REPLACEABLE)
    counts, comparison = summary_of(Variant.of(write(tmp_path, text), in_campaign=True))
    assert all(tally["checked"] for tally in counts["statements"].values())
    assert all(sides["variant"] == sides["paper"] > 0 for sides in comparison.values())
    assert {"mean_recourse", "largest_chain_length", "fallbacks", "largest_surplus"} < {*comparison}


@pytest.mark.parametrize("name", INVALID)
def test_an_invalid_variant_fails_by_the_name_of_its_lemma(name, tmp_path):
    text, label, words = INVALID[name]
    failures = (result.failure for result in results(Variant.of(write(tmp_path, text))))
    side, violation = next(filter(None, failures)).blames[0]
    assert (side, violation.check, violation.statement) == ("variant", "statement", label)
    assert words in " ".join(violation.argument)


def test_the_printed_blocking_rule_shows_as_a_fallback(tmp_path):
    text = """
def is_blocked(processes, levels, a):
    return 8 * levels.count(2) >= a or reference.is_blocked(processes, levels, a)
"""
    variant, totals = Variant.of(write(tmp_path, text)), Totals()
    totals.add(run_case(saved("errata/level-two.case"), variant))
    comparison = variant.summary(totals.to_json())["variant"]["comparison"]
    assert comparison["fallbacks"] == {"variant": 1, "paper": 0}


@pytest.mark.parametrize(
    ("body", "check"),
    [("raise KeyError(3)", "crash"), ("raise SystemExit", "crash"), ("while True: pass", "budget")],
)
def test_a_crash_or_a_hang_is_a_finding(body, check, tmp_path):
    file = Variant.of(write(tmp_path, f"def first_fan(c, u, v):\n    {body}")).file
    assert run_case(ONE_EDGE, Variant(file, ("first_fan",), patience=0.05)).failure.check == check


def test_a_variant_can_change_neither_the_colouring_nor_the_real_reference(tmp_path):
    text = """
def first_fan(c, u, v):
    fan = reference.first_fan(c, u, v)
    c.colour(u, v, 2)
    return fan
"""
    original = reference.colourer.first_fan
    result = run_case(ONE_EDGE, Variant.of(write(tmp_path, text)))
    assert (result.failure, result.colours) == (None, {(0, 1): 1})
    assert reference.colourer.first_fan is original is reference.first_fan
