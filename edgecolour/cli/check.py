"""``edgecolour check``: lockstep and the oracle on files."""

import argparse
import time
from itertools import count
from pathlib import Path
from typing import Any

from edgecolour.cli.inputs import add_input_options, load_cases
from edgecolour.cli.options import (
    add_json_option,
    add_layer_option,
    add_settings_options,
    add_verbose_option,
)
from edgecolour.cli.output import conclude, require_folder
from edgecolour.cli.progress import Progress
from edgecolour.cli.subjects import (
    add_subject_options,
    chosen_subject,
    require_runnable,
    subject_flags,
    subject_summary,
)
from edgecolour.formats.reading import counted
from edgecolour.harness.finding import Finding, signature, size
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.shrink import shrink
from edgecolour.harness.subject import Failure, Result, Subject
from edgecolour.harness.totals import Totals
from edgecolour.harness.worker import Worker
from edgecolour.model import Case, InputError, Verdict
from edgecolour.model.wording import with_names
from edgecolour.reports.folder import DEFAULT_FOLDER, save_finding
from edgecolour.reports.summary import summary_text


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument("files", nargs="+", metavar="FILE", help="a case, graph or stream, or -")
    parser.add_argument("--no-shrink", action="store_true", help="report a failure as it is")
    add_verbose_option(parser)
    add_replay_options(parser)


def add_replay_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that ``check`` and ``shrink`` share."""
    add_layer_option(parser, "the layer to run the file on")
    parser.add_argument(
        "--out",
        type=Path,
        default=DEFAULT_FOLDER,
        metavar="DIR",
        help=f"where findings go (default: {DEFAULT_FOLDER})",
    )
    add_json_option(parser)
    add_subject_options(parser)
    add_input_options(parser)
    add_settings_options(parser)


def run(arguments: argparse.Namespace) -> int:
    """Check every file."""
    summary, _ = check_files(arguments.files, arguments, not arguments.no_shrink)
    verdict = Verdict(
        bool(summary["findings"]), any(each["checked"] for each in summary["checks"].values())
    )
    text = summary_text(summary, verdict, False, arguments.verbose)
    return conclude(verdict, summary, text, arguments.json)


def check_files(
    paths: list[str], arguments: argparse.Namespace, shrinking: bool
) -> tuple[dict[str, Any], list[Finding]]:
    """Run every case in the files. Return the summary, and the findings that it lists."""
    subject, started = chosen_subject(arguments), time.monotonic()
    require_folder(arguments.out)
    # Every file is read first, so that a bad one is refused before hours go into the others.
    cases = [(path, case) for path in paths for case in load_cases(path, arguments)]
    totals, stopped = Totals(), []
    findings: list[Finding] = []
    entries: list[dict[str, Any]] = []
    known: dict[str, dict[str, Any]] = {}
    updates = sum(len(case.updates) for _, case in cases)
    with Worker() as worker, Progress("check", updates, "updates") as progress:
        for path, case in cases:
            result = _run(worker, subject, path, case, progress, totals.updates)
            totals.add(result)
            if result.outside:
                stopped.append(
                    {"file": path, "update": result.updates, "updates": len(case.updates)}
                )
            if result.failure is None:
                continue
            # Each file gets its own finding, but a file of many graphs gets one of each kind.
            key = f"{signature(case, result.failure)} {path}"
            if key not in known:
                finding = _finding(worker, subject, path, case, result.failure, shrinking)
                findings.append(finding)
                entry = save_finding(finding, arguments.out, subject_flags(subject))
                entries.append(entry | {"file": path, "seen": 0})
                known[key] = entries[-1]
            known[key]["seen"] += 1
    seconds = round(time.monotonic() - started, 2)
    extras = {"findings": entries, "stopped": stopped, "seconds": seconds}
    return totals.to_json(subject.probes) | extras | subject_summary(subject), findings


def _run(
    worker: Worker, subject: Subject, path: str, case: Case, progress: Progress, done: int
) -> Result:
    try:
        require_runnable(subject, case)
        return run_isolated(worker, subject, case, lambda more: progress.show(done + more))
    except InputError as error:
        raise InputError(f"{path}: {with_names(str(error), case.name)}") from None


def _finding(
    worker: Worker, subject: Subject, path: str, case: Case, failure: Failure, shrinking: bool
) -> Finding:
    origin = f"at update {failure.position:,} of {Path(path).name}"
    if not shrinking:
        return Finding.unshrunk(case, failure, subject, origin)
    with Progress("shrink", None, "steps") as progress:
        steps = count(1)

        def show(smaller: Case) -> None:
            progress.show(next(steps), f"{counted(size(smaller), 'line')} left")

        return shrink(worker, subject, case, failure, origin, on_smaller=show, interruptible=True)
