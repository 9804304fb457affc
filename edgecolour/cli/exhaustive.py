"""``edgecolour fuzz --exhaustive``."""

import time
from concurrent.futures import Future
from pathlib import Path
from typing import Any

from edgecolour.cli.progress import Progress
from edgecolour.cli.subjects import subject_flags
from edgecolour.harness.campaign.loop import SECONDS_OF_GRACE, Limit, out_of_time
from edgecolour.harness.campaign.one_case import Recipe
from edgecolour.harness.exhaustive import Bound, explore, ladder
from edgecolour.harness.finding import Finding
from edgecolour.harness.totals import Totals
from edgecolour.harness.worker_pools import PoolLost, WorkerPool
from edgecolour.model import Verdict
from edgecolour.model.wording import counted
from edgecolour.reports import notices
from edgecolour.reports.folder import DEFAULT_FOLDER, save_finding


class _Overdue(Exception):
    """The time ran out within a round. The message says why that settles nothing, if so."""


def run_exhaustive(
    recipe: Recipe, limit: Limit, pool: WorkerPool, out: Path | None, progress: Progress
) -> tuple[Verdict, dict[str, Any]]:
    """Search until the limit, and return the summary. Each transition counts as a case."""
    flags, folder = subject_flags(recipe.subject), out or DEFAULT_FOLDER
    totals, started = Totals(), time.monotonic()
    ladders = [ladder(layer, recipe.chosen) for layer in recipe.layers]
    bounds: list[Bound] = []
    findings: dict[str, dict[str, Any]] = {}
    cause, interrupted = "", False

    def show() -> int:
        done = totals.cases if limit.cases else int(time.monotonic() - started)
        progress.show(done, counted(sum(len(bound.seen) for bound in bounds), "state"))
        return done

    def wait(job: Future[Any]) -> None:
        began = time.monotonic()
        while not pool.finished(job, patient=limit.seconds is not None):
            show()
            now, grace = time.monotonic(), SECONDS_OF_GRACE if totals.cases else 0
            if limit.seconds and now > started + limit.seconds + grace:
                raise _Overdue(out_of_time(pool, limit, totals.cases, now - began))

    try:
        for bounds in explore(recipe.subject, ladders, pool, totals, wait):
            for bound in bounds:
                if bound.failing and bound.settings.layer not in findings:
                    origin = "by exhaustive search: no shorter stream fails with these settings"
                    if not recipe.subject.planting:
                        # A black box may hold more state than its colours show.
                        origin = "by exhaustive search over the colourings that it reaches"
                    finding = Finding(*bound.failing, recipe.subject, origin, bound.depth + 1, True)
                    entry = findings[bound.settings.layer] = save_finding(finding, folder, flags)
                    progress.say(notices.finding(entry))
            if (limit.first and findings) or show() >= (limit.cases or limit.seconds or 0):
                break
    except KeyboardInterrupt:
        interrupted = True
    except (_Overdue, PoolLost) as stop:
        cause = str(stop)
    verdict = Verdict(bool(findings), bool(totals.evidence), cause, interrupted)
    return verdict, totals.to_json(recipe.subject.probes) | {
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
    }
