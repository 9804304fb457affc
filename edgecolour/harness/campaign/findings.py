"""A failure's way into the record: saved and announced at once, and shrunk after that."""

import signal
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from edgecolour.formats import format_case, parse_case
from edgecolour.harness.campaign.output import Entry, Output
from edgecolour.harness.campaign.record import UNSHRUNK, Record
from edgecolour.harness.finding import CTRL_C, Finding, signature
from edgecolour.harness.shrink import shrink
from edgecolour.harness.worker import Worker
from edgecolour.model import Case


@dataclass
class Findings:
    """Adds findings to records. ``effort`` and ``seconds`` limit the shrinking of each.

    With 0 ``seconds``, a failure is reported as it is.

    Attributes:
        shrunk: The findings that it has shrunk.
        chosen: The settings that the user fixed.
    """

    output: Output
    worker: Worker
    effort: int | None = None
    seconds: float | None = None
    shrunk: list[Finding] = field(default_factory=list)
    chosen: Mapping[str, Any] = field(default_factory=dict)

    def add(self, record: Record, finding: Finding, key: str = "") -> Entry | None:
        """Count a failure. If it is the first of its kind, write it and return its entry.

        Failures under different values of ``key`` are never taken for the same.
        """
        name, entry = signature(finding.case, finding.failure) + key, None
        if name not in record.known:
            unshrunk = {"case": format_case(finding.case), "origin": finding.origin}
            entry = self.output.save_draft(finding) | {"seen": 0, UNSHRUNK: unshrunk}
            record.known[name] = len(record.findings)
            record.findings.append(entry)
        record.findings[record.known[name]]["seen"] += 1
        return entry

    def shrink(self, record: Record, draft: Entry, finding: Finding, key: str = "") -> None:
        """Replace a draft by its small form. Ctrl-C saves the smallest so far, and goes on."""
        # Growth shows only in the whole length of a case.
        if self.seconds == 0 or finding.failure.check == "growth":
            self.settle(record, draft, finding, key)
            return
        self.output.announce_draft(draft)
        smallest = finding.case

        def note(case: Case) -> None:
            nonlocal smallest
            smallest = case

        small = shrink(
            self.worker,
            finding.subject,
            finding.case,
            finding.failure,
            finding.origin,
            self.effort,
            on_smaller=note,
            interruptible=True,
            seconds=self.seconds,
            on_wait=lambda: self.output.tick_shrinking(smallest),
            chosen=self.chosen,
        )
        try:
            self.settle(record, draft, small, key)
        except KeyboardInterrupt:
            # It came while the page was drawn, and the small case must not be lost for that.
            if any(entry is draft for entry in record.findings):
                self.settle(record, draft, replace(small, stopped_by=CTRL_C), key)
            raise
        if small.stopped_by == CTRL_C:
            raise KeyboardInterrupt

    def settle(self, record: Record, draft: Entry, small: Finding, key: str = "") -> None:
        """Put a finding in a draft's place, or count it under another that it has shrunk into."""
        place = next(place for place, entry in enumerate(record.findings) if entry is draft)
        name = signature(small.case, small.failure) + key
        twin = record.known.get(name, place)
        if twin == place:
            entry = draft | self.output.save_finding(small)
            if small.stopped_by != CTRL_C:
                del entry[UNSHRUNK]
        with uninterrupted():
            if twin == place:
                record.findings[place], record.known[name] = entry, place
                self.shrunk.append(small)
            else:
                record.findings[twin]["seen"] += draft["seen"]
                del record.findings[place]
                for each, old in record.known.items():
                    new = twin if old == place else old
                    record.known[each] = new - (new > place)
            self.output.save(record)
            self.output.discard_draft(draft)
            if twin == place:
                self.output.announce(entry)


def unshrunk_case(entry: Entry) -> Case | None:
    """Return the case as it first failed, if a finding's shrinking did not come to its end."""
    return parse_case(entry[UNSHRUNK]["case"]) if UNSHRUNK in entry else None


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C back, so that a record is never saved with half a change in it."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught = []
    handler = signal.signal(signal.SIGINT, lambda number, frame: caught.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
    if caught:
        signal.raise_signal(signal.SIGINT)
