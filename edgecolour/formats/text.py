"""From a path to lines of text: the one place that opens, unpacks and decodes input."""

import codecs
import gzip
import io
import os
import re
import sys
import tempfile
import zlib
from collections.abc import Iterator
from typing import IO

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote

_CHUNK = 2**20
_MOST_HELD = 2**25
# UTF-32's little-endian mark starts with UTF-16's, so it goes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = (
    (rb"PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"),
    (rb"\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"),
    (rb"BZh[1-9]1AY&SY", "bzip2 data; unpack it first"),
    (rb"\xfd7zXZ\x00", "xz data; unpack it first"),
    (rb"\x28\xb5\x2f\xfd", "Zstandard data; unpack it first"),
    (rb"\x1f\x8b", "gzip data inside gzip data; unpack it first"),
    (rb"(?s).{257}ustar[\x00 ]", "a tar archive; unpack it first"),
)
_DECLARED = re.compile(rb"""<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]{1,40})["']""")
_UNDECODED = re.compile("[\ud800-\udfff]")
_LINE = re.compile(r"[^\r\n]*+(?:\r\n|\r|\n)|[^\r\n]+")


def source_name(path: str | os.PathLike[str]) -> str:
    """Return what messages call a path."""
    return "standard input" if path == "-" else os.fspath(path)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """Return a file's bytes. The path ``-`` is standard input."""
    try:
        if path == "-":
            return _read_all(sys.stdin.buffer)
        with open(path, "rb") as stream:
            _check_size(size := os.fstat(stream.fileno()).st_size)
            return stream.read() if size and stream.seekable() else _read_all(stream)
    except OSError as error:
        raise FormatError(f"cannot be read: {error.strerror or error}") from None


def _check_size(size: int) -> None:
    if size > limits.MAX_BYTES:
        raise FormatError(f"the file is past the limit of {limits.MAX_BYTES:,} bytes")


def _read_all(stream: IO[bytes]) -> bytes:
    """Read a pipe, whose size is unknown until it ends, without holding an excess in memory."""
    with tempfile.SpooledTemporaryFile(_MOST_HELD) as content:
        while chunk := stream.read(_CHUNK):
            _check_size(content.tell() + content.write(chunk))
        content.seek(0)
        return content.read()


def unpack(data: bytes) -> bytes:
    """Return the content of a file that may be compressed with gzip."""
    if not data.startswith(b"\x1f\x8b"):
        return data
    packed, size = io.BytesIO(data), 0
    try:
        with gzip.GzipFile(fileobj=packed) as stream:
            # The first pass only measures, so that a refusal costs no memory.
            while chunk := stream.read(_CHUNK):
                size += len(chunk)
                _check_size(size)
                # Against what has been consumed so far, so that a bomb is refused at its start.
                if size > max(limits.FREE_EXPANSION_BYTES, limits.MAX_EXPANSION * packed.tell()):
                    raise FormatError(
                        f"the gzip data expands past the limit of {limits.MAX_EXPANSION} times "
                        "its size; if you trust it, unpack it first"
                    )
            stream.seek(0)
            return stream.read(size)
    except (OSError, EOFError, zlib.error) as error:
        raise FormatError(f"the gzip data is damaged or cut short ({error})") from None


def decode(data: bytes, encoding: str | None = None) -> str:
    """Return a file's text.

    A byte-order mark decides, then ``encoding``, then an XML declaration. In UTF-8, stray
    bytes are kept as surrogates: they do no harm in a comment, and :func:`check_name` refuses them.
    """
    for signature, kind in _NOT_TEXT:
        if re.match(signature, data):
            raise FormatError(f"this is {kind}")
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = marked or encoding or _unmarked_encoding(data)
    try:
        lenient = codecs.lookup(encoding).name == "utf-8"
        text = data.decode(encoding, "surrogateescape" if lenient else "strict")
    except LookupError:
        raise FormatError(f"unknown text encoding {quote(encoding)}") from None
    except ValueError as error:
        raise FormatError(f"this is not {encoding} text ({error})") from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise FormatError("this is not text: it holds a zero byte", line)
    # DOS ends a file with Ctrl-Z.
    return text.lstrip("\ufeff").removesuffix("\x1a")


def _unmarked_encoding(data: bytes) -> str:
    even, odd = data[0:4096:2], data[1:4096:2]
    if odd.count(0) > max(1, len(odd) / 4) > even.count(0):
        return "utf-16-le"
    if even.count(0) > max(1, len(even) / 4) > odd.count(0):
        return "utf-16-be"
    declared = _DECLARED.match(data)
    # The declaration was just read as ASCII, so one that says UTF-16 is out of date.
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return "utf-8"


def is_decoded(text: str) -> bool:
    """Return whether :func:`decode` understood every byte of a text."""
    return text.isascii() or not _UNDECODED.search(text)


def check_decoded(text: str, line: int | None) -> None:
    """Refuse text that holds bytes of an unknown code page."""
    if not is_decoded(text):
        shown = quote(_UNDECODED.sub("\ufffd", text))
        raise FormatError(
            f"{shown} is not UTF-8; save the file as UTF-8, or name its encoding, "
            "as in --encoding cp1252",
            line,
        )


def check_name(name: str, line: int | None) -> None:
    """Refuse a vertex name that is too long or was not decoded."""
    if len(name) > limits.MAX_NAME_LENGTH:
        raise FormatError(
            f"the name {quote(name)} is past the limit of {limits.MAX_NAME_LENGTH:,} characters",
            line,
        )
    check_decoded(name, line)


def raw_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield each line, with its number and its line end. Only CR and LF end a line."""
    return enumerate(map(re.Match.group, _LINE.finditer(text)), 1)


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield each line, stripped, with its number."""
    # Files joined with cat keep their byte-order marks.
    return ((number, line.lstrip("\ufeff").strip()) for number, line in raw_lines(text))


def content_lines(text: str, comment_marks: str = "#%") -> Iterator[tuple[int, str]]:
    """Yield the numbered lines that are neither blank nor comments."""
    return (pair for pair in numbered_lines(text) if pair[1] and pair[1][0] not in comment_marks)


def is_whole(word: str) -> bool:
    """Return whether a word is a whole number, short enough to convert quickly."""
    return word.isascii() and word.isdigit() and len(word) <= 40


def whole(word: str, what: str, line: int) -> int:
    """Return the whole number that a word spells."""
    if not is_whole(word):
        raise FormatError(f"{what} must be a whole number, not {quote(word)}", line)
    return int(word)


def one_to(most: int, word: str, line: int) -> int:
    """Return a vertex of a format that numbers its vertices from 1 to ``most``."""
    vertex = whole(word, "a vertex", line)
    if not 1 <= vertex <= most:
        raise FormatError(f"vertex {vertex} is out of range: the header allows 1 to {most}", line)
    return vertex
