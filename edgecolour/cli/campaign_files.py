"""Where ``fuzz``, ``check`` and ``shrink`` put what they produce: on disk, and on the terminal."""

import os
from dataclasses import replace
from pathlib import Path

from edgecolour.cli.progress import Progress
from edgecolour.cli.subjects import subject_flags
from edgecolour.formats import read_case, write_atomically, write_case
from edgecolour.harness.campaign.folder import Folder
from edgecolour.harness.campaign.one_case import Plan, Recipe
from edgecolour.harness.campaign.output import Entry, Output
from edgecolour.harness.campaign.record import UNSHRUNK, Record
from edgecolour.harness.code_version import still_true
from edgecolour.harness.finding import Finding, size
from edgecolour.harness.subject import Subject
from edgecolour.model import Case
from edgecolour.model.wording import counted
from edgecolour.reports import notices
from edgecolour.reports.folder import PATH_KEYS, discard_draft, save_draft, save_finding
from edgecolour.reports.index import campaign_index


class FindingFiles(Output):
    """Keeps findings and lost cases. An entry's paths start at ``root``, which may be moved."""

    def __init__(self, root: Path, subject: Subject, progress: Progress) -> None:
        self._root = self._parent = root
        self._index: Path | None = None
        self._flags, self._progress = subject_flags(subject), progress
        self._unit = "edge" if subject.whole_graphs else "update"

    def save_draft(self, finding: Finding) -> Entry:
        return self._stored(save_draft(finding, self._parent, self._flags))

    def save_finding(self, finding: Finding) -> Entry:
        return self._stored(save_finding(finding, self._parent, self._flags, self._index))

    def discard_draft(self, entry: Entry) -> None:
        discard_draft(self.located(entry))

    def load_case(self, entry: Entry) -> Case | None:
        path = self._root / entry["case"]
        if not path.exists():
            self.say(f"{path} is gone, so that finding is dropped.")
            return None
        return read_case(path)

    def save_lost(self, plan: Plan, case: Case) -> str:
        path = Path("lost", f"{plan.layer}.{plan.number}.case")
        (self._root / "lost").mkdir(parents=True, exist_ok=True)
        write_case(self._root / path, case)
        return str(path)

    def located(self, entry: Entry) -> Entry:
        """Return an entry as a summary shows it, with paths from the working directory."""
        return {
            key: str(self._root / value) if key in PATH_KEYS else value
            for key, value in entry.items()
            if key != UNSHRUNK
        }

    def _stored(self, entry: Entry) -> Entry:
        paths = PATH_KEYS & entry.keys()
        return entry | {key: os.path.relpath(entry[key], self._root) for key in paths}

    def announce_draft(self, entry: Entry) -> None:
        self.say(notices.draft(self.located(entry)))

    def announce(self, entry: Entry) -> None:
        self.say(notices.finding(self.located(entry)))

    def announce_replay(self, entry: Entry, fails: bool) -> None:
        self.say(notices.replay(self.located(entry), fails))

    def announce_resumption(self, record: Record) -> None:
        self.say(notices.resumption(self._root, record))

    def announce_restart(self, record: Record, changes: list[str]) -> None:
        self.say(notices.restart(self._root, record, changes))

    def say(self, line: str) -> None:
        self._progress.say(line)

    def tick(self, record: Record) -> None:
        totals = record.totals
        notes = [counted(totals.updates, self._unit), counted(len(totals.probes), "probe")]
        notes.append(counted(len(record.findings), "finding"))
        if record.allowance is None:
            self._progress.show(totals.cases, ", ".join(notes))
        else:
            allowed, end = record.allowance
            spent = int(min(allowed, max(0, record.seconds - (end - allowed))))
            self._progress.show(spent, ", ".join([counted(totals.cases, "case"), *notes]))

    def tick_shrinking(self, case: Case) -> None:
        left = counted(size(case), "line" if case.planted else self._unit)
        self._progress.show_aside(f"shrinking: {left} left")


class CampaignFiles(FindingFiles):
    """Keeps a whole campaign in its folder."""

    def __init__(self, folder: Folder, recipe: Recipe, progress: Progress) -> None:
        super().__init__(folder.path, recipe.subject, progress)
        self._folder, self._recipe = folder, recipe
        self._parent, self._index = folder.path / "findings", folder.path / "index.html"

    def save(self, record: Record) -> None:
        """Make the record durable, and bring the index page up to date."""
        self._folder.save(replace(record, code=record.code and still_true(record.code)))
        page = campaign_index(record, self._recipe, self._flags)
        write_atomically(self._root / "index.html", page)
