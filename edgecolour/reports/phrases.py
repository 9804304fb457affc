"""Sentences in pieces, so that a page can mark up vertices and colours and nothing else."""

import re
from collections.abc import Callable, Iterable

#: Plain text, ``{"vertex": 7}`` or ``{"colour": "3"}``.
Piece = str | dict[str, int] | dict[str, str]
Phrase = list[Piece]

_MOST_LISTED = 24
_MARKED = re.compile(r"<(\d{1,9})>|(?<=\bcolour )(\d+)(?!\w|[./]\d)")


def from_marked(text: str) -> Phrase:
    """Return the pieces of a text that writes vertex 7 as ``<7>``."""
    kinds: tuple[Callable[[str], Piece], ...] = (str, lambda number: vertex(int(number)), colour)
    parts = _MARKED.split(text)
    return [kinds[place % 3](part) for place, part in enumerate(parts) if part]


def vertex(number: int) -> Piece:
    """Return the piece for a vertex."""
    return {"vertex": number}


def colour(value: object) -> Piece:
    """Return the piece for a colour."""
    return {"colour": str(value)}


def pair(ends: tuple[int, int]) -> Phrase:
    """Return the pieces for an edge."""
    return [vertex(ends[0]), "-", vertex(ends[1])]


def listed(items: Iterable[Phrase], separator: str = ", ") -> Phrase:
    """Join phrases. Of a long list, only the start and the end are kept."""
    shown = list(items)
    if len(shown) > _MOST_LISTED:
        shown[_MOST_LISTED - 6 : -4] = [[f"({len(shown) - _MOST_LISTED + 2:,} more)"]]
    return [piece for item in shown for piece in (separator, *item)][1:]
