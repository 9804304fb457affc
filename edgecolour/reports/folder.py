"""The folder of one finding."""

import hashlib
import shlex
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from edgecolour.formats import format_case, write_atomically, write_case
from edgecolour.harness.finding import Finding
from edgecolour.model.wording import with_names
from edgecolour.reports.markdown import headline, markdown_report
from edgecolour.reports.page import finding_page
from edgecolour.reports.regression import regression_test

#: Where findings go when no folder is named.
DEFAULT_FOLDER = Path("edgecolour-findings")

#: The keys of a finding's entry that hold paths.
PATH_KEYS = ("case", "report", "page", "test")


def save_finding(finding: Finding, parent: Path, flags: Sequence[str]) -> dict[str, Any]:
    """Write a finding's files in a new folder, and return its entry for the JSON summary.

    The folder is named after the case, so finding the same case again replaces nothing else.
    ``flags`` are the options that choose its subject.
    """
    case, blame = finding.case, finding.failure.blames[0]
    identity = repr((format_case(case), tuple(flags))).encode("utf-8", "backslashreplace")
    folder = parent / f"{blame.violation.check}-{hashlib.sha256(identity).hexdigest()[:8]}"
    folder.mkdir(parents=True, exist_ok=True)
    case_path, report_path = folder / "minimal.case", folder / "report.md"
    write_case(case_path, replace(case, comments=(headline(finding),)))
    # A path that starts with a hyphen would be read as an option.
    word = f"./{case_path}" if str(case_path).startswith("-") else str(case_path)
    replay = shlex.join(("edgecolour", "check", word, *flags))
    write_atomically(report_path, markdown_report(finding, replay))
    # pytest refuses two files of one name, so each test is named after its folder.
    test_path, page_path = (
        folder / f"test_{folder.name.replace('-', '_')}.py",
        folder / "report.html",
    )
    write_atomically(test_path, regression_test(finding, flags))
    write_atomically(page_path, finding_page(finding, replay))
    return {
        "check": blame.violation.check,
        "rule": blame.violation.rule,
        "side": blame.side,
        "layer": case.settings.layer,
        "message": with_names(blame.violation.message, case.name),
        "updates": len(case.updates),
        "planted": len(case.planted),
        "minimal": finding.minimal,
        "case": str(case_path),
        "report": str(report_path),
        "page": str(page_path),
        "test": str(test_path),
    }
