"""``edgecolour check``: lockstep and the oracle on files."""

import argparse
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

from edgecolour.cli.campaign_files import FindingFiles
from edgecolour.cli.inputs import add_input_options, load_cases
from edgecolour.cli.measures import with_subject
from edgecolour.cli.options import (
    add_json_option,
    add_layer_option,
    add_settings_options,
    add_shrink_time_option,
    add_verbose_option,
)
from edgecolour.cli.output import conclude, require_folder
from edgecolour.cli.progress import Progress
from edgecolour.cli.subject_options import add_subject_options
from edgecolour.cli.subjects import chosen_subject, require_runnable
from edgecolour.harness.campaign.findings import Findings
from edgecolour.harness.campaign.record import Record
from edgecolour.harness.finding import Finding
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.reach import reach_of
from edgecolour.harness.subject import Result, Subject
from edgecolour.harness.worker import Worker
from edgecolour.model import Case, InputError, Verdict
from edgecolour.model.wording import with_names
from edgecolour.reports.folder import DEFAULT_FOLDER
from edgecolour.reports.summary import summary_text

_SHRINKING = 120.0


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="a case file, graph or stream of updates; - is standard input",
    )
    parser.add_argument(
        "--no-shrink", action="store_true", help="report a failing case without minimising it"
    )
    add_shrink_time_option(parser, f"{_SHRINKING:g}")
    add_verbose_option(parser)
    add_replay_options(parser)


def add_replay_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that ``check`` and ``shrink`` share."""
    add_layer_option(parser, "the layer of the algorithm to run the file on")
    parser.add_argument(
        "--out",
        type=Path,
        default=DEFAULT_FOLDER,
        metavar="DIR",
        help=f"save findings in this folder (default: {DEFAULT_FOLDER})",
    )
    add_json_option(parser)
    add_subject_options(parser)
    add_input_options(parser)
    add_settings_options(parser)


def run(arguments: argparse.Namespace) -> int:
    """Check every file."""
    seconds = 0 if arguments.no_shrink else arguments.shrink_time or _SHRINKING
    verdict, summary, _ = check_files(arguments.files, arguments, seconds)
    text = summary_text(summary, verdict, False, arguments.verbose)
    return conclude(verdict, summary, text, arguments.json)


def check_files(
    paths: list[str], arguments: argparse.Namespace, seconds: float | None
) -> tuple[Verdict, dict[str, Any], list[Finding]]:
    """Run every case in the files, and shrink each failure for so many seconds.

    Return the verdict, the summary, and its findings.
    """
    subject, started = chosen_subject(arguments), time.monotonic()
    require_folder(arguments.out)
    # Every file is read first, so that a bad one is refused before hours go into the others.
    parallel = subject.graphs.multigraph
    cases = [(path, case) for path in paths for case in load_cases(path, arguments, parallel)]
    record, stopped = Record(), []
    totals, cause, tested, interrupted = record.totals, "", False, False
    updates = sum(len(case.updates) for _, case in cases)
    with Worker() as worker, Progress("check", updates, "updates") as progress:
        output = FindingFiles(arguments.out, subject, progress)
        findings = Findings(output, worker, seconds=seconds)
        try:
            for path, case in cases:
                result = _run(worker, subject, path, case, progress, totals.updates)
                played = replace(case, updates=case.updates[: result.updates])
                totals.add(result, None if result.unfair else reach_of(played), case)
                # A finding can lie in the start state, and then its case has no update.
                tested |= bool(case.planted) or Path(path).name == "minimal.case"
                if result.unfair:
                    cause = cause or f"{path}: {result.unfair.rstrip('.')}"
                elif result.outside:
                    stopped.append(
                        {"file": path, "update": result.updates, "updates": len(case.updates)}
                    )
                if failure := result.failure:
                    when = "in" if subject.whole_graphs else f"at update {failure.position:,} of"
                    origin = f"{when} {Path(path).name}"
                    finding = Finding.unshrunk(case, failure, subject, origin)
                    # Each file gets its own finding, but one of many graphs gets one of each kind.
                    if draft := findings.add(record, finding, path):
                        draft["file"] = path
                        findings.shrink(record, draft, finding, path)
        except KeyboardInterrupt:
            interrupted = True
    cause = cause or subject.doubt(totals.to_json())
    verdict = Verdict(bool(record.findings), tested or bool(totals.evidence), cause, interrupted)
    summary = totals.to_json(subject.probes) | {
        "findings": [output.located(entry) for entry in record.findings],
        "stopped": stopped,
        "seconds": round(time.monotonic() - started, 2),
    }
    return verdict, with_subject(summary, subject, arguments.out), findings.shrunk


def _run(
    worker: Worker, subject: Subject, path: str, case: Case, progress: Progress, done: int
) -> Result:
    try:
        require_runnable(subject, case)
        result = run_isolated(worker, subject, case, lambda more: progress.show(done + more))
    except InputError as error:
        raise InputError(f"{path}: {with_names(str(error), case.name)}") from None
    return subject.excused(result)
