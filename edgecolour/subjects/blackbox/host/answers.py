"""Turn each colouring that the code under test returns into what changed since the last."""

import operator
import re
import reprlib
from collections.abc import Hashable, Mapping
from numbers import Number
from typing import Any

#: An edge as the code named it, the number of its colour, and the colour as text if that
#: is not the number. The number is ``None`` if the edge has left the colouring.
Change = tuple[int, int, int | None, str | None]

_LARGEST_OWN_NUMBER = 10**9
_LONGEST_LABEL = 60


class Malformed(Exception):
    """An answer is not a colouring. The message completes "Reading it fails: ..."."""


def as_text(text: str) -> str:
    """Return the user's text with nothing that a report would take for a vertex."""
    return re.sub(r"<(\d+)>", r"‹\1›", text)


def is_colour(value: object) -> bool:
    """Return false for ``None`` and NaN, which stand for no colour. NaN would never clash."""
    return value is not None and not (isinstance(value, Number) and value != value)


class Numbering:
    """A number for each colour of one run, which is the colour itself if it can be."""

    def __init__(self) -> None:
        self._known: dict[Hashable, tuple[int, str | None]] = {}
        self._taken: set[int] = set()

    def of(self, colour: Any) -> tuple[int | None, str | None]:
        """Return a colour's number, and its text if that is not the number."""
        if colour not in self._known:
            if not is_colour(colour):
                return None, None
            own = _whole(colour)
            number = own if own is not None and 0 <= own < _LARGEST_OWN_NUMBER else None
            if number is None or number in self._taken:
                number = len(self._taken) + 1
                while number in self._taken:
                    number += 1
            self._taken.add(number)
            # A numpy integer would print with its type.
            plain = colour if own is None or isinstance(colour, int) else own
            self._known[colour] = number, None if number == own else _label(plain, number)
        return self._known[colour]


class Differences:
    """The answers of one run."""

    def __init__(self) -> None:
        self._last: dict[Any, Any] = {}
        self._numbering = Numbering()

    def read(self, answer: object) -> list[Change]:
        """Return the changes, removals first and then by edge. Raises ``Malformed``."""
        if type(answer) is not dict and not isinstance(answer, Mapping):
            found = "None" if answer is None else f"a {type(answer).__name__}"
            raise Malformed(f"it is {found}, not a mapping from edges to colours")
        colouring = dict(answer)
        try:
            keys = {key for key, _ in colouring.items() ^ self._last.items()}
        except (TypeError, ValueError):
            raise Malformed(_unhashable(colouring)) from None
        self._last = colouring
        changed = [(_ends(key), colouring.get(key)) for key in keys]
        if len(changed) > 1:
            changed.sort(key=_order)
        number = self._numbering.of
        return [ends + number(colour) for ends, colour in changed]


def _order(item: tuple[tuple[int, int], object]) -> tuple[bool, int, int, bool]:
    (u, v), colour = item
    return (colour is not None, u, v, False) if u < v else (colour is not None, v, u, True)


def _whole(value: Any) -> int | None:
    try:
        return operator.index(value)
    except TypeError:
        return None


def _ends(key: Any) -> tuple[int, int]:
    if type(key) is tuple and len(key) == 2 and type(key[0]) is type(key[1]) is int:
        return key
    if isinstance(key, tuple | frozenset) and len(key) == 2:
        u, v = map(_whole, key)
        if u is not None and v is not None:
            return (u, v) if isinstance(key, tuple) else (min(u, v), max(u, v))
    raise Malformed(f"the key {as_text(reprlib.repr(key))} is not a pair of the vertices given")


def _label(colour: object, number: int) -> str:
    # Addresses, and the order within a set, differ between runs that are otherwise the same.
    if isinstance(colour, frozenset):
        text = "{" + ", ".join(sorted(map(repr, colour))) + "}"
    else:
        text = re.sub(r" at 0x[0-9a-f]+", f" number {number}", repr(colour))
    return as_text(text if len(text) <= _LONGEST_LABEL else f"{text[:_LONGEST_LABEL]}… ({number})")


def _unhashable(colouring: Mapping[Any, Any]) -> str:
    for key, colour in colouring.items():
        try:
            hash(colour)
        except TypeError:
            return as_text(f"the colour {reprlib.repr(colour)} of {key!r} is not hashable")
    return "its colours cannot be compared"
