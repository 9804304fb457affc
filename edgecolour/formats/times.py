"""Times and windows, as exact numbers."""

import re
from datetime import UTC, datetime, timedelta
from fractions import Fraction

from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.text import is_whole

#: Exact, so that a contact at precisely the window's edge falls on the documented side.
Time = int | Fraction

_NUMBER = re.compile(
    r"[+-]?(?:[0-9]{1,40}(?:[.,][0-9]{0,40})?|\.[0-9]{1,40})(?:[eE][+-]?[0-9]{1,3})?"
)
_DATE = re.compile(r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d\d){1,2})(?:[T ].*)?")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ](\d\d?)(.*))?")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
#: How a spreadsheet shows, and then saves, a number that is too wide for its cell.
ROUNDED = re.compile(r"\d[.,]\d{1,5}E\+(?:0[6-9]|[1-9]\d)")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
#: Unix time has been above this since 1973.
_LEAST_TIMESTAMP = 10**8


def is_number(cell: str) -> bool:
    """Return whether a cell is a number, with a decimal point or a decimal comma."""
    return _NUMBER.fullmatch(cell) is not None


def is_date(cell: str) -> bool:
    """Return whether a cell looks like a date, in any order of day and month."""
    return _DATE.fullmatch(cell) is not None


def is_timestamp(cell: str) -> bool:
    """Return whether a cell looks like a date or a Unix time."""
    return float(cell.replace(",", ".")) >= _LEAST_TIMESTAMP if is_number(cell) else is_date(cell)


def number(cell: str) -> Time:
    """Return the value of a cell for which :func:`is_number` holds."""
    return int(cell) if is_whole(cell) else Fraction(cell.replace(",", "."))


def parse_window(text: str) -> Time:
    """Return the length that ``--window`` gives."""
    if not is_number(text) or "," in text or number(text) <= 0:
        raise FormatError(
            "--window must be a number above 0, in the time column's unit or in seconds for "
            f"dates, not {quote(text)}"
        )
    return number(text)


class Clock:
    """Reads the times of one column, which must all be of one kind. Dates become seconds."""

    def __init__(self, decimal_comma_likely: bool) -> None:
        self.kind = ""
        self._unclear_marks = ",." if decimal_comma_likely else ","

    def read(self, cell: str, line: int) -> Time:
        """Return the time in a cell."""
        kind, time = ("a number", int(cell)) if is_whole(cell) else self._parse(cell, line)
        self.kind = self.kind or kind
        if kind != self.kind:
            raise FormatError(
                f"the time {quote(cell)} is {kind}, but the first time is {self.kind}", line
            )
        return time

    def _parse(self, cell: str, line: int) -> tuple[str, Time]:
        grouped = _GROUPED.fullmatch(cell)
        if grouped and grouped[1] in self._unclear_marks:
            raise FormatError(
                f"in the time {quote(cell)}, {grouped[1]!r} could mark thousands or decimals; "
                "save times as whole numbers, or with commas between cells and decimal points",
                line,
            )
        if ROUNDED.fullmatch(cell):
            raise FormatError(
                f"a spreadsheet has rounded the time {quote(cell)}; save it with all its digits",
                line,
            )
        if is_number(cell):
            return "a number", number(cell)
        moment = _date(cell, line)
        since = moment.replace(tzinfo=moment.tzinfo or UTC) - _EPOCH
        kind = "a date with a time zone" if moment.tzinfo else "a date without a time zone"
        return kind, Fraction(since // timedelta(microseconds=1), 10**6)


def _date(cell: str, line: int) -> datetime:
    text = cell.upper().replace(" UTC", "Z")
    if parts := _YEAR_FIRST.fullmatch(text):
        year, month, day, hour, rest = parts.groups()
        text = f"{year}-{month:0>2}-{day:0>2}" + (f"T{hour:0>2}{rest}" if hour else "")
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        raise FormatError(
            f"the time {quote(cell)} is neither a plain number nor an ISO date such as "
            "2024-01-31 or 2024-01-31T09:30:00Z",
            line,
        ) from None
