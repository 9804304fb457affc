"""Constants and processor instructions, as plain Python.

The compiled modules take the same names from ``machine.pxd`` instead.
"""

from typing import Any

#: Colours in one word of a bit set. The sign bit stays clear, so C and Python agree.
WORD = 31
FULL_WORD = 2**31 - 1
#: The largest number that fits in a cell.
LARGEST = 2**31 - 1

#: How a fan ends: on a colour free at its centre, a repeated colour, or the reserved colour.
FREE, REPEAT, RESERVED = range(3)


def lowest_bit(word: int) -> int:
    """Return the position of the lowest set bit of a word that is not zero."""
    return (word & -word).bit_length() - 1


def edge_key(u: int, v: int) -> int:
    """Return one positive number for the edge uv, in either orientation."""
    return u << 31 | v if u < v else v << 31 | u


def exact_integer(label: object) -> int:
    """Return a plain ``int`` that fits in a cell and is not negative, or else ``LARGEST``."""
    return label if type(label) is int and 0 <= label < LARGEST else LARGEST


def peek(pairs: list[Any], index: int, side: int) -> int:
    """Return :func:`exact_integer` of one end of a pair, if there is such a pair."""
    if index < len(pairs) and type(pairs[index]) is tuple and len(pairs[index]) == 2:
        return exact_integer(pairs[index][side])
    return LARGEST


def plain_tuple(items: Any) -> Any:
    """Return the same items. Compiled, a named tuple becomes a plain one, which unpacks faster."""
    return items


def prefetch(cell: int) -> None:
    """Start loading a cell into the processor's cache."""


def prefetch_item(items: list[Any], index: int) -> None:
    """Start loading an object that is in a list."""


def prefetch_pairs(pairs: list[Any], index: int) -> None:
    """Start loading the objects of the pairs a little beyond this one."""


def check_signals() -> None:
    """Answer Ctrl-C. The interpreter does that by itself."""
