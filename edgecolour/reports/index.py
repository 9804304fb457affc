"""The index page of a campaign."""

import math
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from edgecolour.harness.campaign.one_case import Recipe
from edgecolour.harness.campaign.record import Milestone, Record
from edgecolour.paper.statements import STATEMENTS
from edgecolour.reports.templating import link, render
from edgecolour.reports.unreached_code import share_reached, unreached

#: The plotting area of a chart, in pixels.
_WIDTH, _HEIGHT = 480, 160

_FILES = {"page": "page", "report": "Markdown", "case": "case", "test": "test"}


def campaign_index(record: Record, recipe: Recipe, flags: Sequence[str]) -> str:
    """Return the page. Its links are relative to the campaign's folder."""
    totals, declared = record.totals, recipe.subject.probes
    probes = dict.fromkeys(declared, 0) | totals.probes
    seconds = max([record.seconds, *(point.seconds for point in record.history[-1:])])
    charts = [_chart("Features reached", record.history, "features", seconds)]
    if probes:
        charts.insert(0, _chart("Probes fired", record.history, "probes", seconds, len(probes)))
    coverage = recipe.subject.coverage(totals.branches)
    return render(
        "index.html",
        "index.css",
        title=f"Campaign with seed {recipe.seed}",
        record=record,
        recipe=recipe,
        flags=flags,
        unit="edge" if recipe.subject.whole_graphs else "update",
        totals=totals,
        findings=[(entry, _links(entry)) for entry in record.findings],
        fixed=[(entry, _links(entry)) for entry in record.fixed],
        lost=[(entry, link(entry["case"])) for entry in record.lost],
        probes=probes,
        groups=[(name, list(names)) for name, names in groupby(probes, lambda p: p.split(".")[0])],
        meanings=declared,
        statements=STATEMENTS,
        charts=charts,
        code_reached=share_reached(coverage) if coverage else "",
        unreached=unreached(coverage),
    )


def _links(entry: Mapping[str, Any]) -> dict[str, str]:
    return {label: link(entry[key]) for key, label in _FILES.items() if key in entry}


def _chart(
    title: str, history: Sequence[Milestone], measure: str, seconds: float, goal: int = 0
) -> dict[str, Any]:
    reached = getattr(history[-1], measure) if history else 0
    right, top = max(seconds, 1.0), max(goal, reached, 1)
    # One point for each pixel bounds the page's size, however long the campaign.
    heights = {
        round(_WIDTH * point.seconds / right): _HEIGHT * (1 - getattr(point, measure) / top)
        for point in history
    }
    steps = "".join(f"H{x}V{y:.1f}" for x, y in heights.items())
    scale = 3600 if right > 7200 else 60 if right > 300 else 1
    return {
        "title": title,
        "reached": reached,
        "goal": goal,
        "line": f"M0 {_HEIGHT}{steps}H{_WIDTH}",
        "unit": {1: "seconds", 60: "minutes", 3600: "hours"}[scale],
        "across": [(_WIDTH * tick * scale / right, tick) for tick in _ticks(right / scale)],
        "up": [(_HEIGHT * (1 - tick / top), tick) for tick in _ticks(top)],
    }


def _ticks(most: float) -> range:
    power = 10 ** max(0, math.floor(math.log10(most / 5)))
    step = next(power * each for each in (1, 2, 5, 10) if most / (power * each) <= 6)
    return range(0, math.floor(most) + 1, step)
