"""Whole-graph steps on flat arrays. numpy is slow to load, so only large files come here."""

from array import array
from typing import Any

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[Any]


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


def max_degree(ends: "array[int]") -> int:
    """Return the most ends at one vertex."""
    return int(np.bincount(view(ends)).max(initial=0))


def without_loops(ends: "array[int]") -> "array[int]":
    """Return the pairs whose two ends differ."""
    rows = view(ends).reshape(-1, 2)
    differ = rows[:, 0] != rows[:, 1]
    return ends if differ.all() else flat(rows[differ])
