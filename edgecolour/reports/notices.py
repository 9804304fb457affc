"""The single lines that a run prints as things happen."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from edgecolour.harness.campaign.record import Record
from edgecolour.model.wording import counted, first_few
from edgecolour.reports.markdown import printable

_MOST_FILES_NAMED = 3


def draft(entry: Mapping[str, Any]) -> str:
    """Return the line for a failure that is about to be shrunk."""
    when = f"after {counted(entry['updates'], 'update')}"
    if "given" in entry:
        when = f"on a graph of {counted(entry['updates'], 'edge')}"
    return printable(
        f"Found a failure of {entry['check']} {when}, "
        f"and saved {entry['case']}. Shrinking it; Ctrl-C keeps the smallest so far."
    )


def finding(entry: Mapping[str, Any]) -> str:
    """Return the line that says where a finding was saved."""
    return printable(f"Saved a failure of {entry['check']}; report: {entry['report']}")


def replay(entry: Mapping[str, Any], fails: bool) -> str:
    """Return the line that says what became of a saved finding."""
    if fails:
        return printable(f"Still fails: {entry['case']}")
    if not entry.get("recurs", True):
        return printable(f"Perhaps fixed: {entry['case']} passes, but it did not always fail.")
    return printable(f"Fixed: {entry['case']} ({entry['check']}) now passes.")


def resumption(folder: Path, record: Record) -> str:
    """Return the line for a record that goes on."""
    doubt = "" if record.code is not None else " Its counts may be of other code than this."
    return printable(f"Resuming {folder} after case {record.totals.cases:,}.{doubt}")


def restart(folder: Path, record: Record, changes: Sequence[str]) -> str:
    """Return the line for a record whose counts are set aside."""
    names = [min(name, os.path.relpath(name), key=len) for name in changes]
    if names:
        cause = f"the code has changed ({first_few(names, _MOST_FILES_NAMED)})"
    elif record.code is None:
        cause = "an earlier release did not record which code it tested"
    else:
        cause = "its findings are not as they were"
    earlier = counted(record.totals.cases, "earlier case")
    return printable(f"Resuming {folder} afresh, with {earlier} set aside: {cause}.")
