"""From a path to lines of text: the one place that opens, unpacks and decodes input."""

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from collections.abc import Iterator
from typing import IO

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote

_CHUNK = 2**20
# UTF-32's little-endian mark starts with UTF-16's, so it goes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE = re.compile(r"([^\r\n]*)(?:\r\n|\r|\n)|([^\r\n]+)")


def source_name(path: str | os.PathLike[str]) -> str:
    """Return what messages call a path."""
    return "standard input" if path == "-" else os.fspath(path)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """Return a file's bytes. The path ``-`` is standard input."""
    too_large = f"the file is past the limit of {limits.MAX_BYTES:,} bytes"
    try:
        if path == "-":
            return _read_at_most(sys.stdin.buffer, limits.MAX_BYTES, too_large)
        with open(path, "rb") as stream:
            if os.fstat(stream.fileno()).st_size > limits.MAX_BYTES:
                raise FormatError(too_large)
            return _read_at_most(stream, limits.MAX_BYTES, too_large)
    except OSError as error:
        raise FormatError(f"cannot be read: {error.strerror}") from None


def _read_at_most(stream: IO[bytes], most: int, refusal: str) -> bytes:
    content = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        content.write(chunk)
        if content.tell() > most:
            raise FormatError(refusal)
    return content.getvalue()


def unpack(data: bytes) -> tuple[bytes, str]:
    """Return the content of a file that may be compressed, and the name of the compression."""
    if not data.startswith(b"\x1f\x8b"):
        return data, ""
    most = min(limits.MAX_BYTES, max(limits.FREE_EXPANSION_BYTES, limits.MAX_EXPANSION * len(data)))
    try:
        with gzip.open(io.BytesIO(data)) as stream:
            return _read_at_most(stream, most, f"it unpacks past {most:,} bytes"), "gzip"  # type: ignore[arg-type]
    except (OSError, EOFError, zlib.error) as error:
        raise FormatError(f"the gzip data is damaged or cut short ({error})") from None


def decode(data: bytes) -> str:
    """Return a file's text."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise FormatError("this is not UTF-8 text", line) from None


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield each line, stripped, with its number. Only CR and LF end a line."""
    for number, match in enumerate(_LINE.finditer(text), 1):
        yield number, match[0].strip()


def is_whole(word: str) -> bool:
    """Return whether a word is a whole number, short enough to convert quickly."""
    return word.isascii() and word.isdigit() and len(word) <= 40


def whole(word: str, what: str, line: int) -> int:
    """Return the whole number that a word spells."""
    if not is_whole(word):
        raise FormatError(f"{what} must be a whole number, not {quote(word)}", line)
    return int(word)
