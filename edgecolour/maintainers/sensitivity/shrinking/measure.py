"""Find one fault and shrink it: in this process for the size, and as a command for the time."""

import ctypes
import json
import os
import resource
import subprocess
import sys
from contextlib import suppress
from tempfile import TemporaryDirectory
from typing import Any

from edgecolour.formats import format_case
from edgecolour.harness.campaign.loop import SHRINKING_EFFORT
from edgecolour.harness.campaign.one_case import CaseRun, Recipe, run_plan
from edgecolour.harness.campaign.planner import Memory, Planner
from edgecolour.harness.finding import size
from edgecolour.harness.shrink import shrink
from edgecolour.harness.shrink.removals import remove_updates
from edgecolour.harness.shrink.search import OutOfEffort, Search
from edgecolour.harness.subject import Subject
from edgecolour.harness.worker import Line
from edgecolour.maintainers.sensitivity.shrinking.in_process import Inline
from edgecolour.maintainers.sensitivity.shrinking.targets import Target

_MOST_CASES = 300
_PR_SET_CHILD_SUBREAPER = 36


def shrink_once(target: Target, seed: int, rival: bool, line: Line) -> dict[str, Any] | None:
    """Shrink a campaign's first failure, if it has one. The ``rival`` only removes updates."""
    subject = target.in_process()
    ran = _first_failure(subject, seed, line)
    if ran is None or (failure := ran.result.failure) is None:
        return None
    worker = Inline(line)
    small = shrink(worker, subject, ran.case, failure, "", SHRINKING_EFFORT)
    run = {"seed": seed, "kind": failure.kind, "from": small.original_size, "trials": worker.calls}
    if rival:
        search, before = Search(worker, subject, ran.case, failure, SHRINKING_EFFORT, None), None
        with suppress(OutOfEffort):
            while search.case != before:
                before = search.case
                remove_updates(search, None)
        run["removals_alone"] = size(search.case)
    case = format_case(small.case)
    return run | {"size": size(small.case), "minimal": small.minimal, "case": case}


def time_the_command(target: Target, seed: int, line: Line) -> dict[str, Any] | None:
    """Return the processor time of all the processes of ``fuzz --first``. It needs Linux."""
    if sys.platform != "linux":
        return None
    # The code under test outlives the worker that started it, and its time would be lost.
    ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    before = _seconds_of_children()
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
    seconds = round(_seconds_of_children() - before, 1)
    return {"seconds": seconds, "size": findings[0]["updates"]} if findings else None


def _seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _first_failure(subject: Subject, seed: int, line: Line) -> CaseRun | None:
    recipe = Recipe(subject, subject.layers, seed)
    planner = Planner(recipe, Memory())
    for _ in range(_MOST_CASES):
        plan = planner.memory.ahead[0]
        ran = run_plan(recipe, plan, planner.parent_text(plan), lambda step: line.beat())
        if ran.result.failure:
            return ran
        planner.take(ran)
    return None
