"""Progress on standard error: a bar on a terminal, and an occasional line elsewhere."""

import sys
import time
from types import TracebackType
from typing import TextIO

from tqdm import tqdm

_SECONDS_BETWEEN_LINES = 10
_SECONDS_BETWEEN_NEWS = 1


class Progress:
    """A context manager that shows how much of ``total`` is done."""

    def __init__(self, label: str, total: int | None, unit: str, log: TextIO | None = None) -> None:
        self._log = log or sys.stderr
        self._label, self._total, self._unit = label, total, unit
        self._on_terminal = self._log.isatty()
        self._bar = tqdm(
            desc=label, total=total, unit=f" {unit}", leave=False, disable=not self._on_terminal
        )
        self._last_line = time.monotonic()
        self._aside = ""

    def show(self, done: int, note: str = "") -> None:
        """Move to ``done``."""
        if self._on_terminal:
            self._bar.set_postfix_str(note, refresh=False)
            self._bar.update(done - self._bar.n)
        elif time.monotonic() - self._last_line >= _SECONDS_BETWEEN_LINES:
            share = f"{done:,}" if self._total is None else f"{done:,} of {self._total:,}"
            self.say(f"{self._label}: {share} {self._unit}{', ' + note if note else ''}")

    def show_aside(self, note: str) -> None:
        """Show other work, for which the bar stands still. A new note is shown sooner."""
        news = note != self._aside
        if self._on_terminal:
            self._aside = note
            self._bar.set_postfix_str(note, refresh=news)
        elif time.monotonic() - self._last_line >= (
            _SECONDS_BETWEEN_NEWS if news else _SECONDS_BETWEEN_LINES
        ):
            self._aside = note
            self.say(note)

    def say(self, line: str) -> None:
        """Print a line without disturbing the bar."""
        self._last_line = time.monotonic()
        tqdm.write(line, file=self._log)
        self._log.flush()

    def __enter__(self) -> "Progress":
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        self._bar.close()
