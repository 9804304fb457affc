"""The quick way through a large table whose rows need no care.

It decides nothing and raises nothing. It gives up on any text that ``rows.split_rows`` might
split another way, and the careful reader then starts afresh.
"""

import re
from array import array
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from edgecolour.formats import limits
from edgecolour.formats.arrays import Vector, flat
from edgecolour.formats.tables.rows import SPACES
from edgecolour.formats.text.decoding import is_decoded, report_progress
from edgecolour.model.settings import MAX_VERTICES

_BLOCK = 2**17
_MOST_BLOCKS = 200
_NAMES_AT_ONCE = 2**12
_MOST_DIGITS, _MOST_WORDS = 18, 32
_MASKS = np.array([256**count - 1 for count in range(9)], np.uint64)
_MIXER = np.uint64(0x9E3779B97F4A7C15)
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
    kinds: list[type[_Numbers | _Words]] = [_Numbers] * len(groups)
    try:
        while True:
            readers = [kind() for kind in kinds]
            for block in _blocks(text, start):
                data = _cleaned(block, delimiter, spaced, width)
                spans = _spans(data, delimiter, width, groups)
                taken = [each.take(data, *span) for each, span in zip(readers, spans, strict=True)]
                if not all(taken):
                    kinds[taken.index(False)] = _Words
                    break
            else:
                pools = [reader.pool() for reader in readers]
                break
    except _NeedsCareError:
        return None
    for pool, columns in zip(pools, groups, strict=True):
        if len(pool.places) > len(columns) * limits.MAX_UPDATES or len(pool.texts) > MAX_VERTICES:
            return None
    return pools


def _blocks(text: str, start: int) -> Iterator[str]:
    """Yield whole lines, each with its line end, and none of the blank ones at the very end."""
    stop = len(text)
    while stop > start and text[stop - 1] in "\r\n":
        stop -= 1
    # Each block costs a pass over the names so far, so a long text has longer blocks.
    size = max(_BLOCK, (stop - start) // _MOST_BLOCKS)
    while start < stop:
        report_progress(start, len(text))
        end = text.find("\n", start + size, stop) + 1 or stop
        block = text[start:end] + "\n" * (end == stop)
        # A row past the limit would cover one of these stretches.
        half = limits.MAX_ROW_LENGTH // 2 - 2
        if any(block.find("\n", at, at + half) < 0 for at in range(0, len(block), half)):
            raise _NeedsCareError
        yield block
        start = end


def _cleaned(block: str, delimiter: str, spaced: bool, width: int) -> bytes:
    """Return a block as bare cells between single delimiters, in UTF-8."""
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
    return data


def _spans(
    data: bytes, delimiter: str, width: int, groups: Sequence[Sequence[int]]
) -> Iterator[tuple[Vector, Vector]]:
    """Yield, for each group of columns, where its cells start and how long they are."""
    codes = np.frombuffer(data, np.uint8)
    stops = np.flatnonzero((codes == ord(delimiter)) | (codes == ord("\n")))
    starts = np.concatenate(([0], stops[:-1] + 1)).reshape(-1, width)
    for columns in groups:
        first = starts[:, columns].ravel()
        yield first, stops.reshape(-1, width)[:, columns].ravel() - first


class _Numbers:
    """Cells that are whole numbers, spelled as ``str`` would spell them."""

    def __init__(self) -> None:
        self._parts: list[Vector] = []

    def take(self, data: bytes, starts: Vector, lengths: Vector) -> bool:
        digits = np.frombuffer(data, np.uint8) - np.uint8(ord("0"))
        longest, stops = int(lengths.max()), starts + lengths
        if longest > _MOST_DIGITS or ((digits[starts] == 0) & (lengths > 1)).any():
            return False
        values: Vector = np.zeros(len(stops), np.int32 if longest < 10 else np.int64)
        for back in range(longest, 0, -1):
            digit = digits.take(stops - back, mode="clip") * (lengths >= back)
            if digit.max() > 9:
                return False
            values *= 10
            values += digit
        self._parts.append(values)
        return True

    def pool(self) -> Pool:
        parts, places = self._parts, array("i")
        largest = max(int(part.max()) for part in parts)
        if largest < 2 * sum(map(len, parts)):
            seen = np.zeros(largest + 1, bool)
            for part in parts:
                seen[part] = True
            distinct, rank = np.flatnonzero(seen), np.cumsum(seen, dtype=np.intc) - 1
            while parts:
                places += flat(rank[parts.pop(0)])
        else:
            every = np.concatenate(parts)
            every.sort()
            distinct = every[np.concatenate(([True], every[1:] != every[:-1]))]
            del every
            while parts:
                values, inverse = np.unique(parts.pop(0), return_inverse=True)
                places += flat(np.searchsorted(distinct, values)[inverse])
        texts: list[str] = []
        for start in range(0, len(distinct), _NAMES_AT_ONCE):
            texts += map(str, distinct[start : start + _NAMES_AT_ONCE].tolist())
        return Pool(texts, places, True)


class _Words:
    """Any cells, numbered by first appearance.

    A cell is packed into 64-bit words and looked up by a hash of those. It is then compared
    with what was found, so two names can never be taken for one.
    """

    def __init__(self) -> None:
        self._hashes: Vector = np.zeros(0, np.uint64)
        self._numbers: Vector = np.zeros(0, np.intc)
        self._packed: Vector = np.zeros((0, 1), "<u8")
        self._places = array("i")

    def take(self, data: bytes, starts: Vector, lengths: Vector) -> bool:
        packed = self._pack(data, starts, lengths)
        hashes, inverse = np.unique(_hashed(packed), return_inverse=True)
        slots = np.searchsorted(self._hashes, hashes)
        known = slots < len(self._hashes)
        known[known] = self._hashes[slots[known]] == hashes[known]
        first = np.full(len(hashes), len(packed))
        np.minimum.at(first, inverse, np.arange(len(packed)))
        arrivals = np.sort(first[~known])
        numbers = np.empty(len(hashes), np.intc)
        numbers[known] = self._numbers[slots[known]]
        numbers[inverse[arrivals]] = np.arange(len(arrivals)) + len(self._packed)
        if len(arrivals):
            self._hashes = np.insert(self._hashes, slots[~known], hashes[~known])
            self._numbers = np.insert(self._numbers, slots[~known], numbers[~known])
            self._packed = np.concatenate((self._packed, packed[arrivals]))
        if (self._packed.take(numbers[inverse], axis=0) != packed).any():
            raise _NeedsCareError
        self._places += flat(numbers[inverse])
        return True

    def _pack(self, data: bytes, starts: Vector, lengths: Vector) -> Vector:
        count = max(self._packed.shape[1], -(-int(lengths.max()) // 8))
        if count > _MOST_WORDS:
            raise _NeedsCareError
        if more := count - self._packed.shape[1]:
            self._packed = np.pad(self._packed, ((0, 0), (0, more)))
        padded = data + bytes(8 * count + 8)
        words: Vector = np.ndarray((len(padded) - 8,), "<u8", padded, strides=(1,))
        packed = np.empty((len(starts), count), "<u8")
        for index in range(count):
            packed[:, index] = (
                words[starts + 8 * index] & _MASKS[np.clip(lengths - 8 * index, 0, 8)]
            )
        return packed

    def pool(self) -> Pool:
        del self._hashes, self._numbers
        texts: list[str] = []
        for start in range(0, len(self._packed), _NAMES_AT_ONCE):
            lines = np.pad(self._packed[start : start + _NAMES_AT_ONCE], ((0, 0), (1, 0)))
            lines[1:, 0] = ord("\n")
            texts += lines.tobytes().translate(None, b"\0").decode().split("\n")
        return Pool(texts, self._places, False)


def _hashed(packed: Vector) -> Vector:
    """Return a hash of each row, to which words of padding at its end make no difference."""
    hashes: Vector = np.zeros(len(packed), np.uint64)
    for index in reversed(range(packed.shape[1])):
        hashes ^= packed[:, index]
        hashes *= _MIXER
        hashes ^= hashes >> np.uint64(29)
    return hashes
