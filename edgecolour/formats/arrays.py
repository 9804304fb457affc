"""Whole-graph steps on flat arrays. numpy is slow to load, so only large files come here."""

from array import array
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[Any]
_ROWS_AT_ONCE = 2**14


def view(values: "array[int]") -> Vector:
    """Return the same memory as a numpy array."""
    return np.frombuffer(values, np.intc)


def flat(values: Vector) -> "array[int]":
    """Return a numpy array's values, row after row."""
    result = array("i")
    result.frombytes(np.ascontiguousarray(values, np.intc).reshape(-1).view(np.uint8).data)
    return result


def edge_keys(ends: Vector) -> Vector:
    """Return one number for each pair of ends, the same either way round."""
    u, v = ends[0::2], ends[1::2]
    keys: Vector = np.minimum(u, v).astype(np.int64)
    keys <<= 32
    keys |= np.maximum(u, v)
    return keys


def sift(ends: "array[int]") -> "tuple[array[int], array[int]]":
    """Return the ends of each edge's first row, and the ends of the other rows."""
    keys = edge_keys(view(ends))
    order = np.sort(keys)
    starts = np.flatnonzero(np.concatenate(([True], order[1:] != order[:-1])))
    if len(starts) == len(keys):
        return ends, array("i")
    first = np.zeros(len(keys), bool)
    first[np.minimum.reduceat(np.argsort(keys), starts)] = True
    rows = view(ends).reshape(-1, 2)
    return flat(rows[first]), flat(rows[~first])


def renumbered(values: "array[int]", numbers: list[int]) -> "array[int]":
    """Return the number at each value's place."""
    return flat(np.array(numbers, np.intc)[view(values)])


def joined_rows(cells: list[str], ends: "array[int]", colours: Sequence[int]) -> Iterator[bytes]:
    """Yield rows of two cells and a colour as CSV, many at once. No cell holds a zero byte."""
    shades = np.asarray(colours)
    names = np.concatenate(
        [
            np.array([cell.encode() for cell in cells[start : start + _ROWS_AT_ONCE]])
            for start in range(0, len(cells), _ROWS_AT_ONCE)
        ]
    )
    tails = np.array([b",%d\n" % colour for colour in range(int(shades.max()) + 1)])
    layout = [("u", names.dtype), ("comma", "S1"), ("v", names.dtype), ("tail", tails.dtype)]
    for start in range(0, len(shades), _ROWS_AT_ONCE):
        pairs = view(ends)[2 * start : 2 * (start + _ROWS_AT_ONCE)]
        rows = np.empty(len(pairs) // 2, layout)
        rows["u"], rows["comma"], rows["v"] = names.take(pairs[0::2]), b",", names.take(pairs[1::2])
        rows["tail"] = tails.take(shades[start : start + _ROWS_AT_ONCE])
        yield rows.tobytes().translate(None, b"\0")


def max_degree(ends: "array[int]") -> int:
    """Return the most ends at one vertex."""
    degrees = np.zeros(int(view(ends).max()) + 1, np.intc)
    np.add.at(degrees, view(ends), np.intc(1))
    return int(degrees.max())


def without_loops(ends: "array[int]") -> "array[int]":
    """Return the pairs whose two ends differ."""
    rows = view(ends).reshape(-1, 2)
    differ = rows[:, 0] != rows[:, 1]
    return ends if differ.all() else flat(rows[differ])
