"""The statements that depend on a variant's procedures, tested with those procedures."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from edgecolour.formats import parse_case
from edgecolour.harness.campaign.one_case import Plan, Recipe, run_plan
from edgecolour.harness.campaign.planner import corpus_texts
from edgecolour.harness.subject import Result, run_case
from edgecolour.harness.totals import Totals
from edgecolour.ledger.instances.graphs import colouring_of
from edgecolour.ledger.statement import Effort
from edgecolour.ledger.statements.fans import stars
from edgecolour.model import Settings
from edgecolour.model.wording import with_names
from edgecolour.subjects.variants.loading import varied_reference
from edgecolour.subjects.variants.subject import Variant

#: The generators that work each layer's procedures hardest, and the cases drawn from each.
_GENERATORS = {
    "colourer": ("woven", "woven-marking", "planted-small", "blocking-thresholds"),
    "splitter": ("pyramid", "tense", "planted-split", "surplus"),
}
_CASES = 12


def try_variant(variant: Variant, labels: Sequence[str], effort: Effort) -> dict[str, Any]:
    """Return the verdict on each statement, and the findings. The first failure ends the run."""
    totals, findings = Totals(), []
    for source, result in _results(variant, effort):
        totals.add(result)
        if result.failure:
            violation = result.failure.blames[0].violation
            text = " ".join((violation.message, *violation.argument))
            findings.append(
                f"{violation.statement or violation.check}, {source}: {with_names(text, str)}"
            )
            break
    counts, rows = totals.to_json(), []
    for label in dict.fromkeys([*labels, *(k for k, v in totals.statements.items() if v.violated)]):
        tally = counts["statements"].get(label, {"checked": 0, "vacuous": 0, "violated": 0})
        verdict = "refuted" if tally["violated"] else "held" if tally["checked"] else "untested"
        rows.append({"source": label, "verdict": verdict, **tally})
    return {
        "statements": rows,
        **variant.summary(counts),
        "findings": findings,
        "doubt": variant.doubt(counts),
    }


def _results(variant: Variant, effort: Effort) -> Iterator[tuple[str, Result]]:
    if {"first_fan", "second_fan"}.intersection(variant.replaces):
        yield "on a star", _fans_on_stars(variant, effort)
    for name, text in corpus_texts().items():
        if (case := parse_case(text, name)).settings.layer in variant.own_layers:
            yield f"on corpus/{name}", run_case(case, variant)
    recipe = Recipe(variant, variant.own_layers, effort.seed)
    for layer in variant.own_layers:
        for source in _GENERATORS[layer]:
            for number in effort.times(_CASES):
                plan = Plan(number, source, layer, turn=number)
                yield f"on a case from {source}", run_plan(recipe, plan, "", lambda _: None).result


def _fans_on_stars(variant: Variant, effort: Effort) -> Result:
    """Build the variant's fans on every star with Δmax = 3, and on crowded ones up to 8."""
    run = variant.start(Settings.of("colourer", n=2, max_degree=1), ())
    fans = varied_reference(variant.file).package.fans
    for star in stars(effort):
        colouring = colouring_of(star)
        calls = [partial(fans.first_fan, colouring, 0, 1)]
        calls += [partial(fans.second_fan, colouring, 0, 1, each) for each in sorted(star.free(1))]
        for call in calls:
            if not run.over:
                run.call(call)
    return run.finish()
