"""Where a campaign's results go."""

from typing import Any

from edgecolour.harness.campaign.one_case import CaseRun, Plan
from edgecolour.harness.campaign.record import Record
from edgecolour.harness.finding import Finding
from edgecolour.model import Case

#: A finding as the record and the JSON summary hold it.
Entry = dict[str, Any]


class Output:
    """Keeps nothing and says nothing. A subclass overrides what it needs."""

    def save(self, record: Record) -> None:
        """Make the record durable."""

    def save_draft(self, finding: Finding) -> Entry:
        """Write a failure that is not yet shrunk, quickly, and return its entry."""
        return {}

    def save_finding(self, finding: Finding) -> Entry:
        """Write a finding's files, and return its entry."""
        return {}

    def discard_draft(self, entry: Entry) -> None:
        """Remove an entry's files, if they are a draft's."""

    def load_case(self, entry: Entry) -> Case | None:
        """Return the case of a saved finding, unless the user has deleted it."""
        return None

    def save_lost(self, plan: Plan, case: Case) -> str:
        """Write a case on which a worker was lost, and return its path."""
        return f"case {plan.number}"

    def announce_draft(self, entry: Entry) -> None:
        """Tell the user of a failure that is now in the saved record, and will be shrunk."""

    def announce(self, entry: Entry) -> None:
        """Tell the user of a finding that is now in the saved record."""

    def announce_replay(self, entry: Entry, fails: bool) -> None:
        """Tell the user what became of a saved finding."""

    def announce_resumption(self, record: Record) -> None:
        """Tell the user that a saved record goes on."""

    def announce_restart(self, record: Record, changes: list[str]) -> None:
        """Tell the user that a saved record's counts are set aside, and which files changed."""

    def say(self, line: str) -> None:
        """Tell the user something else."""

    def note_case(self, plan: Plan, ran: CaseRun) -> None:
        """See each case as it is counted."""

    def tick(self, record: Record) -> None:
        """Show progress."""

    def tick_shrinking(self, case: Case) -> None:
        """Show the smallest failing case so far."""
