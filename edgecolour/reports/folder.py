"""The folder of one finding."""

import hashlib
import shlex
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from edgecolour.formats import format_case, write_atomically, write_case
from edgecolour.harness.finding import Finding
from edgecolour.model.outside_code import GIVEN, MOST_EDGES_SHOWN
from edgecolour.model.wording import with_names
from edgecolour.reports.markdown import headline, markdown_report
from edgecolour.reports.page import finding_page
from edgecolour.reports.regression import regression_test
from edgecolour.reports.templating import link
from edgecolour.reports.vertex_key import vertex_key

#: Where findings go when no folder is named.
DEFAULT_FOLDER = Path("edgecolour-findings")

#: The keys of a finding's entry that hold paths.
PATH_KEYS = ("case", "report", "page", "test")

_DRAFT = "-unshrunk"


def save_finding(
    finding: Finding, parent: Path, flags: Sequence[str], index: Path | None = None
) -> dict[str, Any]:
    """Write a finding's files in a folder of its own, and return its entry for the JSON summary.

    The folder is named after the case, so finding the same case again replaces nothing else.
    ``flags`` are the options that choose its subject, and ``index`` is its campaign's page.
    """
    folder = parent / _name(finding, flags)
    # pytest refuses two files of one name, so each test is named after its folder.
    test_path = folder / f"test_{folder.name.replace('-', '_')}.py"
    links = {"Case": "minimal.case", "Markdown": "report.md", "Test": test_path.name}
    if index:
        links["All findings"] = link(index, folder)
    # Only this can take long, and Ctrl-C should not leave half a folder.
    page = finding_page(finding, _replay_command(folder, flags), links)
    entry = _save_text(finding, folder, flags)
    # It would be the same test again, and the user may have edited the one that is there.
    if not test_path.exists():
        write_atomically(test_path, regression_test(finding, flags, folder))
    write_atomically(folder / "report.html", page)
    return entry | {"page": str(folder / "report.html"), "test": str(test_path)}


def save_draft(finding: Finding, parent: Path, flags: Sequence[str]) -> dict[str, Any]:
    """Write the case and the report of a failure before it is shrunk. Nothing is run."""
    return _save_text(finding, parent / f"{_name(finding, flags)}{_DRAFT}", flags)


def discard_draft(entry: Mapping[str, Any]) -> None:
    """Remove what :func:`save_draft` wrote. Any other finding is left alone."""
    folder = Path(entry["case"]).parent
    if folder.name.endswith(_DRAFT):
        with suppress(OSError):
            (folder / "report.md").unlink()
            (folder / "minimal.case").unlink()
            folder.rmdir()


def _name(finding: Finding, flags: Sequence[str]) -> str:
    identity = repr((format_case(finding.case), tuple(flags)))
    digest = hashlib.sha256(identity.encode("utf-8", "backslashreplace")).hexdigest()
    return f"{finding.failure.check}-{digest[:8]}"


def _replay_command(folder: Path, flags: Sequence[str]) -> str:
    path = str(folder / "minimal.case")
    # A path that starts with a hyphen would be read as an option.
    return shlex.join(("edgecolour", "check", f"./{path}" if path[0] == "-" else path, *flags))


def _save_text(finding: Finding, folder: Path, flags: Sequence[str]) -> dict[str, Any]:
    case, blame = finding.case, finding.failure.blames[0]
    folder.mkdir(parents=True, exist_ok=True)
    write_case(folder / "minimal.case", replace(case, comments=(headline(finding),)))
    write_atomically(folder / "report.md", markdown_report(finding, _replay_command(folder, flags)))
    return {
        "check": blame.violation.check,
        "rule": blame.violation.rule,
        "side": blame.side,
        "layer": case.settings.layer,
        "message": with_names(blame.violation.message, case.name),
        "updates": len(case.updates),
        "planted": len(case.planted),
        "minimal": finding.minimal,
        "stopped_by": finding.stopped_by,
        "causes": list(finding.causes),
        "recurs": finding.failure.recurs,
        "case": str(folder / "minimal.case"),
        "report": str(folder / "report.md"),
        "argument": [with_names(each, case.name) for each in blame.violation.argument],
    } | (_static_input(finding) if finding.subject.whole_graphs else {})


def _static_input(finding: Finding) -> dict[str, Any]:
    """Return the graph as static code got it, and the user's names for its vertices, if any."""
    # A summary is printed, and a campaign stores it. The page has the input at any size.
    if len(finding.case.updates) > MOST_EDGES_SHOWN:
        return {"given": []}
    names = {str(number): name for number, name in vertex_key(finding).names.items()}
    given = list(finding.failure.values.get(GIVEN, ()))
    return {"given": given} | ({"vertex_names": names} if names else {})
