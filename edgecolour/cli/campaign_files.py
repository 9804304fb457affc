"""Where ``fuzz`` puts what a campaign produces: on disk, and on the terminal."""

import os
from pathlib import Path
from typing import Any

from edgecolour.cli.progress import Progress
from edgecolour.cli.subjects import subject_flags
from edgecolour.formats import write_atomically, write_case
from edgecolour.formats.reading import counted
from edgecolour.harness.campaign.folder import Folder
from edgecolour.harness.campaign.one_case import Plan, Recipe
from edgecolour.harness.campaign.record import Record
from edgecolour.harness.finding import Finding
from edgecolour.model import Case
from edgecolour.reports.folder import DEFAULT_FOLDER, PATH_KEYS, save_finding
from edgecolour.reports.index import campaign_index
from edgecolour.reports.summary import finding_notice


class CampaignFiles:
    """Keeps a campaign in its folder. Without one, only findings and lost cases are kept."""

    def __init__(self, folder: Folder | None, recipe: Recipe, progress: Progress) -> None:
        self._folder, self._recipe, self._progress = folder, recipe, progress
        self._root = folder.path if folder else DEFAULT_FOLDER
        self._flags = subject_flags(recipe.subject)

    def save(self, record: Record) -> None:
        """Make the record durable, and bring the index page up to date."""
        if self._folder:
            self._folder.save(record)
            write_atomically(
                self._root / "index.html", campaign_index(record, self._recipe, self._flags)
            )

    def save_finding(self, finding: Finding) -> dict[str, Any]:
        """Write a finding. Its entry has paths from the folder, which may be moved."""
        parent = self._root / "findings" if self._folder else self._root
        entry = save_finding(finding, parent, self._flags)
        return entry | {key: os.path.relpath(entry[key], self._root) for key in PATH_KEYS}

    def save_lost(self, plan: Plan, case: Case) -> str:
        """Write a case on which a worker was lost."""
        path = Path("lost", f"{plan.layer}.{plan.number}.case")
        (self._root / "lost").mkdir(parents=True, exist_ok=True)
        write_case(self._root / path, case)
        return str(path)

    def located(self, entry: dict[str, Any]) -> dict[str, Any]:
        """Return an entry of the record with paths from the working directory."""
        return entry | {key: str(self._root / entry[key]) for key in PATH_KEYS if key in entry}

    def announce(self, entry: dict[str, Any]) -> None:
        """Tell the user of a finding."""
        self._progress.say(finding_notice(self.located(entry)))

    def tick(self, record: Record, doing: str = "") -> None:
        """Show progress."""
        totals = record.totals
        notes = [counted(totals.updates, "update"), counted(len(totals.probes), "probe")]
        notes += [counted(len(record.findings), "finding"), *filter(None, [doing])]
        if record.allowance is None:
            self._progress.show(totals.cases, ", ".join(notes))
        else:
            allowed, end = record.allowance
            spent = int(min(allowed, max(0, record.seconds - (end - allowed))))
            self._progress.show(spent, ", ".join([counted(totals.cases, "case"), *notes]))
