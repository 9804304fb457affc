"""What ``fuzz`` and ``check`` do about the recourse and the time of outside code."""

import hashlib
from dataclasses import replace
from pathlib import Path
from typing import Any

from edgecolour.formats import write_atomically
from edgecolour.harness.campaign.findings import Findings
from edgecolour.harness.campaign.loop import SHRINKING_EFFORT, Campaign, Limit
from edgecolour.harness.finding import Finding
from edgecolour.harness.generators.steady_loads import steady_loads
from edgecolour.harness.subject import Subject
from edgecolour.harness.worker import Worker
from edgecolour.model import Tally, Verdict
from edgecolour.subjects.blackbox.runs.timing import LEAST_TIMED


def with_subject(summary: dict[str, Any], subject: Subject, folder: Path) -> dict[str, Any]:
    """Return a summary with the subject's part. The stream with the most recourse is saved."""
    summary = summary | subject.summary(summary)
    # The subject has put these into words of its own.
    for name in ("branches", "timings", "measures"):
        summary.pop(name, None)
    if stream := summary.pop("recourse", {}).get("stream"):
        recourse = summary["black_box"]["recourse"]
        # It is named after its text, so that it replaces nothing else.
        digest = hashlib.sha256(stream.encode("utf-8", "backslashreplace")).hexdigest()[:8]
        path = folder / f"recourse-{recourse['largest']}-{digest}.case"
        folder.mkdir(parents=True, exist_ok=True)
        write_atomically(path, stream)
        recourse["case"] = str(path)
    return summary


def with_time_growth(campaign: Campaign, limit: Limit, verdict: Verdict) -> Verdict:
    """Time the code after its campaign, when no worker is in the way. Return the new verdict."""
    subject = campaign.recipe.subject
    if not subject.promises_time_growth or verdict.word != "pass":
        return verdict
    try:
        cause = _time_each_load(campaign, subject.for_case(0), limit)
    except KeyboardInterrupt:
        verdict, cause = replace(verdict, interrupted=True), ""
    campaign.output.save(campaign.record)
    return replace(verdict, found=bool(campaign.record.findings), cause=cause)


def _time_each_load(campaign: Campaign, subject: Subject, limit: Limit) -> str:
    """Record the times, and the first finding. Return why they settle nothing, if so."""
    recipe, record, cause = campaign.recipe, campaign.record, ""
    tally = record.totals.checks["growth"] = Tally()
    record.totals.timings = []
    with Worker() as worker:
        for name, load in steady_loads(subject, recipe.chosen, recipe.seed):
            campaign.output.say(f"Timing it on {name}.")
            case, result = subject.timed(load, worker)
            tally.add(result.checks.get("growth", Tally()))
            record.totals.timings += [{"input": name} | result.timing] if result.timing else []
            if result.failure:
                finding = Finding.unshrunk(case, result.failure, recipe.subject, f"on {name}")
                findings = Findings(campaign.output, worker, SHRINKING_EFFORT, limit.shrinking)
                if draft := findings.add(record, finding):
                    findings.shrink(record, draft, finding)
                return ""
            cause = cause or (result.unfair and f"on {name}, {result.unfair}")
    if not (cause or tally.checked):
        return f"--growth needs an input of {LEAST_TIMED} updates, and n is too small for one"
    return cause
