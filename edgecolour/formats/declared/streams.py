"""Streams of updates: ``+ u v`` and ``- u v``, and DynGraphLab's ``.seq``."""

from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.builders import Stream
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.tables.rows import split_words
from edgecolour.formats.text.decoding import content_lines


def read_stream(text: str, request: Request) -> Parsed:
    """Read lines of ``+ u v`` and ``- u v``."""
    return _read(text, "+", "-", request.stream())


def read_seq(text: str, request: Request) -> Parsed:
    """Read lines of ``1 u v`` and ``0 u v``. Published headers miscount, so they are ignored."""
    return _read(text, "1", "0", request.stream())


def _read(text: str, insert: str, delete: str, graph: Stream) -> Parsed:
    for number, line in content_lines(text):
        words = split_words(line, number)
        if len(words) != 3 or words[0] not in (insert, delete):
            raise FormatError(
                f"expected '{insert} u v' or '{delete} u v', not {quote(line)}", number
            )
        graph.update(words[0] == insert, words[1], words[2], number)
    return Parsed([graph])
