"""Times and windows, as exact numbers."""

import re
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from fractions import Fraction

from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.text.decoding import is_whole

#: Exact, so that a contact at precisely the window's edge falls on the documented side.
Time = int | Fraction

_NUMBER = re.compile(
    r"[+-]?(?:[0-9]{1,40}(?:[.,][0-9]{0,40})?|\.[0-9]{1,40})(?:[eE][+-]?[0-9]{1,3})?"
)
_DATE = re.compile(r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d\d){1,2})(?:[T ].*)?")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ](\d\d?)(.*))?")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)((?:,?[T ].*)?)")
_HALF_DAY = re.compile(r"(.*[T ])(0?[1-9]|1[0-2])((?::[\d:.]+)?) ?([AP])M")
DATE_ORDERS = ("day-first", "month-first")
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


def decimal(time: Time) -> str:
    """Return a time as people write it."""
    return f"{Decimal(time.numerator) / time.denominator:f}"[:40]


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

    def __init__(self, decimal_comma_likely: bool, order: str | None) -> None:
        self._order = order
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
        moment = _date(cell, line, self._order)
        since = moment.replace(tzinfo=moment.tzinfo or UTC) - _EPOCH
        kind = "a date with a time zone" if moment.tzinfo else "a date without a time zone"
        return kind, Fraction(since // timedelta(microseconds=1), 10**6)


def _date(cell: str, line: int, order: str | None) -> datetime:
    text = cell.upper().replace(" UTC", "Z")
    if parts := _YEAR_LAST.fullmatch(text):
        if order is None:
            raise FormatError(
                f"the time {quote(cell)} is neither a number nor a date with the year first; "
                "pass --dates day-first or --dates month-first",
                line,
            )
        day, month = (parts[1], parts[2]) if order == "day-first" else (parts[2], parts[1])
        # As in POSIX, a year of two digits is from 1969 to 2068.
        century = "" if len(parts[3]) == 4 else "19" if parts[3] >= "69" else "20"
        text = f"{century}{parts[3]}-{month}-{day}{parts[4].lstrip(',')}"
    if parts := _HALF_DAY.fullmatch(text):
        text = f"{parts[1]}{int(parts[2]) % 12 + 12 * (parts[4] == 'P')}{parts[3]}"
    if parts := _YEAR_FIRST.fullmatch(text):
        year, month, day, hour, rest = parts.groups()
        text = f"{year}-{month:0>2}-{day:0>2}" + (f"T{hour:0>2}{rest}" if hour else "")
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        if _YEAR_LAST.fullmatch(cell.upper()):
            raise FormatError(f"the time {quote(cell)} is no {order} date", line) from None
        raise FormatError(
            f"the time {quote(cell)} is neither a plain number nor an ISO date such as "
            "2024-01-31 or 2024-01-31T09:30:00Z",
            line,
        ) from None
