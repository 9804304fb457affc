"""The quick way through a large table whose rows need no care.

It decides nothing and raises nothing. It gives up on any text that ``rows.split_rows`` might
split another way, and the careful reader then starts afresh.
"""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from edgecolour.formats import arrays, limits
from edgecolour.formats.rows import SPACES
from edgecolour.formats.text import is_decoded, report_progress
from edgecolour.model.settings import MAX_VERTICES

_BLOCK = 2**18
_MOST_DIGITS = 18
_SPACE = b" \t\n\r\x0b\x0c\x1c\x1d\x1e\x1f"
_WIDE_SPACE = re.compile("[\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff]")
_ATTRIBUTES = re.compile(r" \{(?:['\"].*)?\}$", re.MULTILINE)
_TIME_OF_DAY = re.compile(r" \d\d?:\d\d")


class Pool(NamedTuple):
    """The cells of some columns.

    Attributes:
        texts: Each distinct cell, by value if ``numeric`` and else by first appearance.
        places: Each cell's place in ``texts``, row after row.
        numeric: Every cell is a whole number, with no zero in front.
    """

    texts: list[str]
    places: "array[int]"
    numeric: bool


class _NeedsCareError(Exception):
    pass


def read_pools(
    text: str, start: int, delimiter: str, width: int, groups: Sequence[Sequence[int]]
) -> list[Pool] | None:
    """Return the cells of each group of columns, or ``None`` if some row needs care.

    Every line from the position ``start`` must be a row of ``width`` cells.
    """
    if delimiter == SPACES and " " not in text[start : start + _BLOCK]:
        delimiter, spaced = "\t", True
    else:
        spaced = delimiter == SPACES
    numbers: list[list[arrays.Vector] | None] = [[] for _ in groups]
    words = [_Words() for _ in groups]
    try:
        for block in _blocks(text, start):
            block, data = _cleaned(block, delimiter, spaced, width)
            cells = None
            for index, columns in enumerate(groups):
                if (earlier := numbers[index]) is not None:
                    if (values := _numbers(data, delimiter, width, columns)) is not None:
                        earlier.append(values)
                        continue
                    for values in earlier:
                        words[index].take(list(map(str, values.tolist())))
                    numbers[index] = None
                cells = cells or block.replace("\n", delimiter).split(delimiter)
                chosen = [""] * (len(cells) // width * len(columns))
                for place, column in enumerate(columns):
                    chosen[place :: len(columns)] = cells[column:-1:width]
                words[index].take(chosen)
    except _NeedsCareError:
        return None
    pools = [
        _ranked(each) if each else other.pool() for each, other in zip(numbers, words, strict=True)
    ]
    for pool, columns in zip(pools, groups, strict=True):
        longest = 0 if pool.numeric else max(map(len, pool.texts), default=0)
        if (
            not 0 < len(pool.places) <= len(columns) * limits.MAX_UPDATES
            or len(pool.texts) > MAX_VERTICES
            or longest > limits.MAX_NAME_LENGTH
        ):
            return None
    return pools


def _blocks(text: str, start: int) -> Iterator[str]:
    """Yield whole lines, each with its line end, and none of the blank ones at the very end."""
    stop = len(text)
    while stop > start and text[stop - 1] in "\r\n":
        stop -= 1
    while start < stop:
        report_progress(start, len(text))
        end = text.find("\n", start + _BLOCK, stop) + 1 or stop
        if end - start >= limits.MAX_ROW_LENGTH - 2:
            raise _NeedsCareError
        yield text[start:end] + "\n" * (end == stop)
        start = end


def _cleaned(block: str, delimiter: str, spaced: bool, width: int) -> tuple[str, bytes]:
    """Return a block as bare cells between single delimiters, as text and in UTF-8."""
    if "\r" in block:
        block = block.replace("\r\n", "\n").replace("\r", "\n")
    if not block.isascii() and (_WIDE_SPACE.search(block) or not is_decoded(block)):
        raise _NeedsCareError
    if spaced and "{" in block:
        block = (
            block.replace(" {}\n", " _\n") if "{'" not in block else _ATTRIBUTES.sub(" _", block)
        )
    if '"' in block:
        mark = re.escape(delimiter)
        block = re.sub(rf'"(?<![^\n{mark}]")([^"\n{mark}]++)"(?=[\n{mark}])', r"\1", block)
    data, mark_byte = block.encode(), delimiter.encode()
    # Within a delimited cell, spaces belong to the name unless they stand at either end.
    telling = _SPACE + b'"{' if spaced else _SPACE.replace(b" ", b"") + b'"' + mark_byte
    skeleton = data.translate(None, bytes(set(range(256)) - set(telling)))
    row = mark_byte * (width - 1) + b"\n"
    if skeleton != row * (len(skeleton) // width):
        raise _NeedsCareError
    bounded = b"\n" + data.replace(mark_byte, b"\n")
    if b"\n\n" in bounded or (b" " in bounded and (b"\n " in bounded or b" \n" in bounded)):
        raise _NeedsCareError
    for comment in (b"#", b"%"):
        if comment in data and b"\n" + comment in (bounded if spaced else b"\n" + data):
            raise _NeedsCareError
    if delimiter == "|" and "---" in block:
        raise _NeedsCareError
    if spaced and ":" in block and _TIME_OF_DAY.search(block):
        raise _NeedsCareError
    return block, data


def _numbers(
    data: bytes, delimiter: str, width: int, columns: Sequence[int]
) -> arrays.Vector | None:
    """Return the values in some columns, if each is spelled as ``str`` would spell it."""
    codes = np.frombuffer(data, np.uint8)
    bounds = np.flatnonzero((codes == ord(delimiter)) | (codes == ord("\n")))
    stops = bounds.reshape(-1, width)[:, columns].ravel()
    starts = np.concatenate(([0], bounds[:-1] + 1)).reshape(-1, width)[:, columns].ravel()
    lengths = stops - starts
    longest = int(lengths.max())
    if longest > _MOST_DIGITS or ((codes[starts] == ord("0")) & (lengths > 1)).any():
        return None
    digits = codes - np.uint8(ord("0"))
    values: arrays.Vector = np.zeros(len(stops), np.int32 if longest < 10 else np.int64)
    for back in range(longest, 0, -1):
        digit = digits.take(stops - back, mode="clip") * (lengths >= back)
        if digit.max() > 9:
            return None
        values *= 10
        values += digit
    return values


def _ranked(parts: list[arrays.Vector]) -> Pool:
    largest = max(int(part.max()) for part in parts)
    places = array("i")
    if largest < 2 * sum(map(len, parts)):
        seen = np.zeros(largest + 1, bool)
        for part in parts:
            seen[part] = True
        distinct, rank = np.flatnonzero(seen), np.cumsum(seen, dtype=np.intc) - 1
        for part in parts:
            places += arrays.flat(rank[part])
    else:
        distinct, inverse = np.unique(np.concatenate(parts), return_inverse=True)
        places = arrays.flat(inverse)
    texts: list[str] = []
    for start in range(0, len(distinct), _BLOCK // 8):
        texts += map(str, distinct[start : start + _BLOCK // 8].tolist())
    return Pool(texts, places, True)


class _Words:
    """Numbers each distinct text by its first appearance."""

    def __init__(self) -> None:
        self._numbers: defaultdict[str, int] = defaultdict(count().__next__)
        self._places = array("i")

    def take(self, cells: list[str]) -> None:
        self._places.fromlist(list(map(self._numbers.__getitem__, cells)))

    def pool(self) -> Pool:
        return Pool(list(self._numbers), self._places, False)
