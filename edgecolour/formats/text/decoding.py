"""From a path to lines of text: the one place that opens and decodes input."""

import codecs
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from itertools import chain, islice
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
_DECLARED = re.compile(rb"""<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]{1,40})["']""")
_UNDECODED = re.compile("[\ud800-\udfff]")
_LINE = re.compile(r"[^\r\n]*+(?:\r\n|\r|\n)|[^\r\n]+")
_LINES_BETWEEN_REPORTS = 2**14

#: Is told, now and then, how many characters of how many have been read.
watcher: ContextVar[Callable[[int, int], None] | None] = ContextVar("watcher", default=None)


def report_progress(done: int, total: int) -> None:
    """Tell the watcher, if there is one, how far the reading has come."""
    if tell := watcher.get():
        tell(done, total)


def source_name(path: str | os.PathLike[str]) -> str:
    """Return what messages call a path."""
    return "standard input" if path == "-" else os.fspath(path)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """Return a file's bytes. The path ``-`` is standard input."""
    try:
        if path == "-":
            return _read_all(sys.stdin.buffer)
        with open(path, "rb") as stream:
            limits.check_bytes(size := os.fstat(stream.fileno()).st_size)
            return stream.read() if size and stream.seekable() else _read_all(stream)
    except OSError as error:
        raise FormatError(f"cannot be read: {error.strerror or error}") from None


def _read_all(stream: IO[bytes]) -> bytes:
    """Read a pipe, whose size is unknown until it ends, without holding an excess in memory."""
    with tempfile.SpooledTemporaryFile(_MOST_HELD) as content:
        while chunk := stream.read(_CHUNK):
            limits.check_bytes(content.tell() + content.write(chunk))
        content.seek(0)
        return content.read()


def decode(data: bytes, encoding: str | None = None) -> str:
    """Return a file's text.

    A byte-order mark decides, then ``encoding``, then an XML declaration. In UTF-8, stray
    bytes are kept as surrogates: they do no harm in a comment, and :func:`check_name` refuses them.
    """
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
    return enumerate(map(re.Match.group, chain.from_iterable(_batches(text))), 1)


def _batches(text: str) -> Iterator[Iterator[re.Match[str]]]:
    lines = _LINE.finditer(text)
    for first in lines:
        if first.start():
            report_progress(first.start(), len(text))
        yield chain([first], islice(lines, _LINES_BETWEEN_REPORTS))


def line_start(text: str, number: int) -> int:
    """Return the position at which a line starts, or the end of the text."""
    found = next(islice(_LINE.finditer(text), number - 1, None), None)
    return found.start() if found else len(text)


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
