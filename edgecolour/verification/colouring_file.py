"""A colouring file against its graph: rows are matched to edges, and the oracle judges them."""

import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import chain
from typing import NamedTuple

from edgecolour.formats import limits
from edgecolour.formats.colourings.files import NO_COLOUR, Colouring
from edgecolour.formats.errors import quote
from edgecolour.formats.networks.network import Network, pairs
from edgecolour.model import Edge, Violation, edge
from edgecolour.model.wording import counted, describe_edge, with_names
from edgecolour.oracle import check_colouring


class Colour(str):
    """A colour that prints as the file spells it, and never like a vertex in angle brackets."""

    __slots__ = ()

    def __repr__(self) -> str:
        return shown(str(self)).replace("<", r"\x3c")


def shown(name: str) -> str:
    """Return a name for a message: bare if it is plain, and else in quotes."""
    return name if re.fullmatch(r"[\w.:]{1,60}", name) else quote(name)


class _Row(NamedTuple):
    pair: Edge
    colour: Colour
    line: int


@dataclass(frozen=True, slots=True)
class Judgement:
    """The first fault of each kind, each with its lines, and the number of colours used."""

    faults: list[tuple[Violation, list[int]]]
    used: int


def judge(
    ends: "array[int]",
    colouring: Colouring,
    palette: int | None,
    first_colour: int | None = None,
    multigraph: bool = False,
) -> Judgement:
    """Check the colouring of the edges whose ends are given two by two."""
    places: Sequence[int] = range(len(ends) // 2)
    row_places: Sequence[int] = range(len(colouring.colours))
    if len(places) >= limits.BULK_ROWS and not multigraph:
        from edgecolour.verification.suspects import suspects

        places, row_places = suspects(ends, colouring)
    edges = [edge(ends[2 * at], ends[2 * at + 1]) for at in places]
    colour_of = cache(lambda place: Colour(colouring.spellings[place]))
    rows = [
        _Row(edge(*colouring.ends[2 * at : 2 * at + 2]), colour_of(place), colouring.lines[at])
        for at in row_places
        if (place := colouring.colours[at]) != NO_COLOUR
    ]
    faults, counted_rows = (_parallel if multigraph else _simple)(edges, rows, palette)
    if first_colour is not None:
        present = set(edges)
        on_edges = [row for row in counted_rows if row.pair in present]
        faults += _out_of_range(on_edges, first_colour, palette)
    return Judgement(faults, len({row.colour for row in counted_rows}))


_Faults = list[tuple[Violation, list[int]]]


def _simple(edges: list[Edge], rows: list[_Row], palette: int | None) -> tuple[_Faults, list[_Row]]:
    """Return the faults, and the first row for each pair."""
    first: dict[Edge, _Row] = {}
    faults: _Faults = []
    for row in rows:
        earlier = first.setdefault(row.pair, row)
        # A mapping holds one colour for each edge, so the oracle cannot see a second row.
        if earlier.colour != row.colour and not faults:
            message = f"The edge {describe_edge(row.pair)} has two colours, "
            message += f"{earlier.colour!r} and {row.colour!r}."
            violation = Violation("properness", "two_colours", message, edges=(row.pair,))
            faults.append((violation, [earlier.line, row.line]))
    colours = {pair: row.colour for pair, row in first.items()}
    for found in check_colouring(edges, colours, palette):
        faults.append((found, sorted(first[pair].line for pair in found.edges if pair in first)))
    return faults, list(first.values())


def _parallel(
    edges: list[Edge], rows: list[_Row], palette: int | None
) -> tuple[_Faults, list[_Row]]:
    """Match rows to parallel edges by count, and have the oracle judge a simple stand-in.

    Each edge after the first between two vertices becomes two edges of its colour, one at each
    end, which lead to vertices of their own. So it still meets all that it met.
    """
    copies = Counter(edges)
    given: defaultdict[Edge, list[_Row]] = defaultdict(list)
    for row in rows:
        given[row.pair].append(row)
    fresh = 1 + max(chain.from_iterable([*copies, *given]), default=0)
    original: dict[int, int] = {}
    stand_in, stand_in_rows = list(copies), []
    miscounts: dict[str, tuple[Violation, list[int]]] = {}
    for pair, (first, *later) in given.items():
        stand_in_rows.append(first)
        if pair in copies and copies[pair] != len(given[pair]):
            miscount = _miscount(pair, copies[pair], given[pair])
            miscounts.setdefault(miscount[0].rule, miscount)
        for row in later[: max(0, copies[pair] - 1)]:
            for end, other in (pair, pair[::-1]):
                half = end, fresh + len(original)
                original[half[1]] = other
                stand_in.append(half)
                stand_in_rows.append(row._replace(pair=half))
    faults, _ = _simple(stand_in, stand_in_rows, palette)
    faults = [(_restored(violation, original), lines) for violation, lines in faults]
    rules = {violation.rule for violation, _ in faults}
    return [*(miscounts[rule] for rule in miscounts if rule not in rules), *faults], rows


def _miscount(pair: Edge, copies: int, rows: list[_Row]) -> tuple[Violation, list[int]]:
    rule = "uncoloured" if len(rows) < copies else "stray"
    message = f"The graph has {counted(copies, 'edge')} {describe_edge(pair)}, "
    message += f"and the colouring gives {counted(len(rows), 'such edge')} a colour."
    lines = [row.line for row in rows[: copies + 1][-2:]]
    return Violation("properness", rule, message, edges=(pair,)), lines


def _restored(violation: Violation, original: dict[int, int]) -> Violation:
    def restored(text: str) -> str:
        return with_names(text, lambda vertex: f"<{original.get(vertex, vertex)}>")

    return replace(
        violation,
        message=restored(violation.message),
        argument=tuple(map(restored, violation.argument)),
        edges=tuple(edge(u, original.get(v, v)) for u, v in violation.edges),
    )


def _out_of_range(
    rows: list[_Row], first: int, palette: int | None
) -> Iterator[tuple[Violation, list[int]]]:
    last = None if palette is None else first + palette - 1
    for pair, colour, line in rows:
        value = int(colour) if re.fullmatch(r"-?[0-9]{1,1100}", colour) else None
        if value is None or value < first or (last is not None and value > last):
            allowed = f"from {first}" + ("" if last is None else f" to {last}")
            message = f"The edge {describe_edge(pair)} has colour {colour!r}, "
            message += f"which is no whole number {allowed}."
            yield Violation("palette", "range", message, edges=(pair,)), [line]
            return


def repeated_in_both(network: Network, colouring: Colouring) -> tuple[Edge, int] | None:
    """Return an edge that both files list again, and the line, if it may mean parallel edges.

    An edge that is listed once in each direction is one edge. An entry of a matrix lists it
    again if it could be a count.
    """
    if not (network.repeats or network.counted) or network.inserts:
        return None
    if len(colouring.colours) <= network.edges and _distinct(colouring.ends):
        return None
    listed = Counter(chain(pairs(network.ends), pairs(network.repeats), pairs(network.counted)))
    again = {edge(*pair) for pair, count in listed.items() if count > 1}
    if not again:
        return None
    colours = dict(zip(pairs(colouring.ends), colouring.colours, strict=True))
    if len(colours) == len(colouring.colours) and all(
        colours.get(pair[::-1]) == colour for pair, colour in colours.items()
    ):
        return None
    seen = set()
    for pair, line in zip(pairs(colouring.ends), colouring.lines, strict=True):
        if edge(*pair) in seen:
            return pair, line
        seen |= {edge(*pair)} & again
    return None


def _distinct(ends: "array[int]") -> bool:
    if len(ends) < 2 * limits.BULK_ROWS:
        return len({edge(u, v) for u, v in pairs(ends)}) == len(ends) // 2
    from edgecolour.formats.arrays import sift

    return not sift(ends)[1]
