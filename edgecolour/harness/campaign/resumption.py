"""Decide what a saved record still says about the code as it is now.

A folder from an earlier release has no record of the code. It goes on if its findings all still
fail. Otherwise, or if it has none, it starts from case 0.
"""

from typing import NamedTuple

from edgecolour.harness.campaign.findings import Findings, unshrunk_case
from edgecolour.harness.campaign.output import Entry
from edgecolour.harness.campaign.record import UNSHRUNK, Record
from edgecolour.harness.code_version import CodeVersion
from edgecolour.harness.finding import Finding
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.subject import Subject


class Resumed(NamedTuple):
    """The record to go on with, its drafts that wait to be shrunk, and what has been fixed."""

    record: Record
    drafts: list[tuple[Entry, Finding]]
    fixed: list[Entry]


class _Replay(NamedTuple):
    entry: Entry
    finding: Finding | None

    @property
    def as_before(self) -> bool:
        """Whether the same code could have given both this result and the saved one."""
        if not self.entry.get("recurs", True):
            return True
        if not self.finding:
            return False
        violation = self.finding.failure.blames[0].violation
        same_rule = UNSHRUNK in self.entry or violation.rule == self.entry["rule"]
        return bool(same_rule and violation.check == self.entry["check"])


def resume(saved: Record, subject: Subject, code: CodeVersion, findings: Findings) -> Resumed:
    """Replay the saved findings. Keep the counts only if nothing says that the code changed."""
    output = findings.output
    if not (saved.totals.cases or saved.findings or saved.fixed):
        return Resumed(Record(code=code.stamps, earlier=saved.earlier), [], [])
    changes = [] if saved.code is None else code.changes_since(saved.code)
    replays = _replay(saved.findings, subject, findings)
    same = len(replays) == len(saved.findings) and all(each.as_before for each in replays)
    # An earlier release did not record the code. Its counts can stay only beside a finding
    # that still fails, since then no pass will rest on them.
    known = saved.code is not None or any(each.finding for each in replays)
    if same and known and not changes:
        output.announce_resumption(saved)
        for entry, finding in replays:
            if finding:
                output.announce_replay(entry, fails=True)
        drafts = [(entry, finding) for entry, finding in replays if finding and UNSHRUNK in entry]
        return Resumed(saved, drafts, [])
    output.announce_restart(saved, changes)
    record, drafts = saved.successor(code.stamps), []
    fixed = [_without_draft(entry) for entry, finding in replays if not finding]
    for entry, finding in replays:
        output.announce_replay(entry, fails=bool(finding))
    regressions = _replay(saved.fixed, subject, findings)
    record.fixed = fixed + [entry for entry, finding in regressions if not finding]
    # Even a case that fails as it did gets a new report, since the old one is of other code.
    for _, finding in (*replays, *regressions):
        if finding and (draft := findings.add(record, finding)):
            drafts.append((draft, finding))
    return Resumed(record, drafts, fixed)


def _replay(entries: list[Entry], subject: Subject, findings: Findings) -> list[_Replay]:
    replays = []
    for entry in entries:
        if not (case := findings.output.load_case(entry)):
            continue
        origin = "by replaying a finding of an earlier run"
        if unshrunk := unshrunk_case(entry):
            case, origin = unshrunk, entry[UNSHRUNK]["origin"]
        failure = run_isolated(findings.worker, subject, case).failure
        finding = Finding.unshrunk(case, failure, subject, origin) if failure else None
        replays.append(_Replay(entry, finding))
    return replays


def _without_draft(entry: Entry) -> Entry:
    return {key: value for key, value in entry.items() if key != UNSHRUNK}
