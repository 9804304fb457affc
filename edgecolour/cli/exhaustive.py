"""``edgecolour fuzz --exhaustive``."""

import time
from pathlib import Path
from typing import Any

from edgecolour.cli.progress import Progress
from edgecolour.cli.subjects import subject_flags
from edgecolour.formats.reading import counted
from edgecolour.harness.campaign.loop import Limit
from edgecolour.harness.campaign.one_case import Recipe
from edgecolour.harness.exhaustive import Bound, explore, ladder
from edgecolour.harness.finding import Finding
from edgecolour.harness.totals import Totals
from edgecolour.harness.worker_pools import WorkerPool
from edgecolour.reports.folder import save_finding
from edgecolour.reports.summary import finding_notice


def run_exhaustive(
    recipe: Recipe, limit: Limit, pool: WorkerPool, folder: Path, progress: Progress
) -> dict[str, Any]:
    """Search until the limit, and return the summary. Each transition counts as a case."""
    flags = subject_flags(recipe.subject)
    totals, started = Totals(), time.monotonic()
    ladders = [ladder(layer, recipe.chosen) for layer in recipe.layers]
    bounds: list[Bound] = []
    findings: dict[str, dict[str, Any]] = {}
    interrupted = False
    try:
        for bounds in explore(recipe.subject, ladders, pool, totals):
            for bound in bounds:
                if bound.failing and bound.settings.layer not in findings:
                    origin = "by exhaustive search: no shorter stream fails with these settings"
                    if not recipe.subject.planting:
                        # A black box may hold more state than its colours show.
                        origin = "by exhaustive search over the colourings that it reaches"
                    finding = Finding(*bound.failing, recipe.subject, origin, bound.depth + 1, True)
                    entry = findings[bound.settings.layer] = save_finding(finding, folder, flags)
                    progress.say(finding_notice(entry))
            seconds = time.monotonic() - started
            done = totals.cases if limit.cases else int(seconds)
            progress.show(done, counted(sum(len(bound.seen) for bound in bounds), "state"))
            if (limit.first and findings) or done >= (limit.cases or limit.seconds or 0):
                break
    except KeyboardInterrupt:
        interrupted = True
    return totals.to_json(recipe.subject.probes) | {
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
