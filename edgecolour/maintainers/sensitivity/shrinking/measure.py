"""Find one fault and shrink it: in this process for the size, and as a command for the time."""

import json
import os
import subprocess
import sys
from contextlib import suppress
from tempfile import TemporaryDirectory
from typing import Any

from edgecolour.formats import format_case
from edgecolour.harness.campaign.loop import SHRINKING_EFFORT, Campaign, Limit
from edgecolour.harness.campaign.one_case import Recipe
from edgecolour.harness.finding import size
from edgecolour.harness.shrink import shrink
from edgecolour.harness.shrink.removals import remove_updates
from edgecolour.harness.shrink.search import OutOfEffort, Search
from edgecolour.harness.worker import InlineWorker, Line
from edgecolour.harness.worker_pools import InlinePool
from edgecolour.maintainers.sensitivity.orphans import adopt_orphans
from edgecolour.maintainers.sensitivity.shrinking.targets import Target
from edgecolour.subjects.blackbox.drivers.programs import seconds_of_children

_MOST_CASES = 300


def shrink_once(target: Target, seed: int, rival: bool, line: Line) -> dict[str, Any] | None:
    """Shrink a campaign's first failure, if it has one. The ``rival`` only removes updates."""
    subject = target.in_process()
    campaign = Campaign(Recipe(subject, subject.layers, seed))
    campaign.run(InlinePool(line), Limit(_MOST_CASES, first=True, shrinking=0))
    if not campaign.findings:
        return None
    failed, failure = campaign.findings[0].case, campaign.findings[0].failure
    worker = InlineWorker(line)
    small = shrink(worker, subject, failed, failure, "", SHRINKING_EFFORT)
    run = {"seed": seed, "kind": failure.kind, "from": small.original_size, "trials": worker.calls}
    if rival:
        search, before = Search(worker, subject, failed, failure, SHRINKING_EFFORT, None), None
        with suppress(OutOfEffort):
            while search.case != before:
                before = search.case
                remove_updates(search, None)
        run["removals_alone"] = size(search.case)
    case = format_case(small.case)
    return run | {"size": size(small.case), "minimal": small.minimal, "case": case}


def time_the_command(target: Target, seed: int, line: Line) -> dict[str, Any] | None:
    """Return the processor time of all the processes of ``fuzz --first``. It needs Linux."""
    if not adopt_orphans():
        return None
    before = seconds_of_children()
    words = ["fuzz", "--first", "--jobs", "1", "--seed", str(seed), "--cases", str(_MOST_CASES)]
    with TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "edgecolour", *words, *target.options(), "--json"]
        done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    with suppress(ChildProcessError):
        while True:
            os.wait()
    if done.returncode not in (0, 1):
        raise OSError(f"fuzz gave no verdict on {target.name}: {done.stderr.decode()[-500:]}")
    findings = json.loads(done.stdout)["findings"]
    seconds = round(seconds_of_children() - before, 1)
    return {"seconds": seconds, "size": findings[0]["updates"]} if findings else None
