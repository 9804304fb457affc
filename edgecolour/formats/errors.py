"""The error that every reader raises."""

from collections.abc import Iterator
from contextlib import contextmanager

from edgecolour.model import InputError

_LONGEST_QUOTE = 60


class FormatError(InputError):
    """A file cannot be read. The message names the file, the line and the cause."""

    def __init__(self, cause: str, line: int | None = None, source: str = "") -> None:
        super().__init__(cause, line, source)
        self.cause = cause
        self.line = line
        self.source = source

    def __str__(self) -> str:
        place = ", ".join(filter(None, (self.source, f"line {self.line}" if self.line else "")))
        return f"{place}: {self.cause}" if place else self.cause


@contextmanager
def naming(source: str) -> Iterator[None]:
    """Put the file's name on any :class:`FormatError` raised inside."""
    try:
        yield
    except FormatError as error:
        raise FormatError(error.cause, error.line, error.source or source) from None
    except MemoryError:
        raise FormatError("there is not enough memory to read this file", None, source) from None


def quote(text: str) -> str:
    """Return a user's text for a message: short, and with no raw control characters."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")
