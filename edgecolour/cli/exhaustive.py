"""``edgecolour fuzz --exhaustive``."""

import time
from pathlib import Path
from typing import Any

from edgecolour.cli.progress import Progress
from edgecolour.formats.reading import counted
from edgecolour.harness.campaign.crews import Crew
from edgecolour.harness.campaign.playing import Recipe
from edgecolour.harness.campaign.running import Limit
from edgecolour.harness.exhaustive import Bound, explore, ladder
from edgecolour.harness.finding import Finding
from edgecolour.harness.totals import Totals
from edgecolour.reports.folder import save_finding
from edgecolour.reports.summary import finding_text


def run_exhaustive(
    recipe: Recipe, limit: Limit, crew: Crew, folder: Path, progress: Progress
) -> dict[str, Any]:
    """Search until the limit, and return the summary. Each transition counts as a case."""
    totals, started = Totals(), time.monotonic()
    ladders = [ladder(layer, recipe.chosen) for layer in recipe.layers]
    bounds: list[Bound] = []
    findings: dict[str, dict[str, Any]] = {}
    interrupted = False
    try:
        for bounds in explore(recipe.rig, ladders, crew, totals):
            for bound in bounds:
                if bound.failing and bound.settings.layer not in findings:
                    origin = "by exhaustive search: no shorter stream fails with these settings"
                    if not recipe.rig.planting:
                        # A black box may hold more state than its colours show.
                        origin = "by exhaustive search over the colourings that it reaches"
                    finding = Finding(*bound.failing, recipe.rig, origin, bound.depth + 1, True)
                    entry = findings[bound.settings.layer] = save_finding(finding, folder)
                    progress.say(finding_text(entry))
            seconds = time.monotonic() - started
            done = totals.cases if limit.cases else int(seconds)
            progress.show(done, counted(sum(len(bound.seen) for bound in bounds), "state"))
            if (limit.first and findings) or done >= (limit.cases or limit.seconds or 0):
                break
    except KeyboardInterrupt:
        interrupted = True
    return totals.to_json(recipe.rig.probes) | {
        "findings": list(findings.values()),
        "bounds": [
            {
                "settings": bound.settings.spelled(),
                "complete": bound.complete,
                "failed": bound.failing is not None,
                "depth": bound.depth,
                "states": len(bound.seen),
                "transitions": bound.transitions,
            }
            for bound in bounds
        ],
        "seconds": round(time.monotonic() - started, 2),
        "interrupted": interrupted,
    }
