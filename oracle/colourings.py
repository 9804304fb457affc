"""Properness, completeness and the range of colours."""

from collections.abc import Mapping
from typing import Any

from edgecolour.model import Address, Edge, edge
from edgecolour.oracle.findings import Findings, name, place, plain

_NOTHING: dict[int, int] = {}


class Colouring:
    """A colouring that should be proper, indexed by vertex and colour."""

    def __init__(self, address: Address | None) -> None:
        self.address = address
        self.colours: dict[Edge, int] = {}
        self._at: dict[int, dict[int, int]] = {}

    def at(self, vertex: int) -> dict[int, int]:
        """Return the neighbour along each colour at a vertex. The caller must not change it."""
        return self._at.get(vertex, _NOTHING)

    def degree(self, vertex: int) -> int:
        """Return the number of coloured edges at a vertex."""
        return len(self._at.get(vertex, _NOTHING))

    def erase(self, pair: Edge) -> None:
        """Remove an edge's colour, if it has one."""
        if pair in self.colours:
            colour = self.colours.pop(pair)
            for vertex in pair:
                self._at[vertex].pop(colour, None)

    def write(self, writes: Mapping[Edge, int], findings: Findings) -> None:
        """Give some edges new colours, all at once, and check them against their neighbours."""
        for pair in writes:
            if pair in self.colours:
                self.erase(pair)
        at = self._at
        for pair, colour in writes.items():
            self.colours[pair] = colour
            u, v = pair
            for vertex, other in ((u, v), (v, u)):
                if not (around := at.get(vertex)):
                    at[vertex] = {colour: other}
                    continue
                findings.live.add("properness")
                if colour in around:
                    rival = edge(vertex, around[colour])
                    clash(findings, vertex, rival, pair, colour, self.address)
                around[colour] = other


def clash(
    findings: Findings, vertex: int, first: Edge, second: Edge, colour: Any, address: Address | None
) -> None:
    """Report two edges of one colour at a vertex."""
    findings.add(
        "properness",
        "clash",
        f"Two edges at <{vertex}> have colour {colour!r}.",
        f"In {place(address)}, {name(first)} has colour {colour!r}, and so has {name(second)}.",
        f"They meet at <{vertex}>, but edges that meet must have different colours.",
        edges=(first, second),
        address=address,
        vertex=vertex,
        colour=plain(colour),
    )


def uncoloured(findings: Findings, pair: Edge, address: Address | None = None) -> None:
    """Report an edge that has no colour."""
    findings.add(
        "properness",
        "uncoloured",
        f"The edge {name(pair)} has no colour.",
        f"The edge {name(pair)} is present, so it must have a colour.",
        f"But it has none in {place(address)}.",
        edges=(pair,),
        address=address,
    )


def stray(findings: Findings, key: Any, colour: Any, address: Address | None = None) -> None:
    """Report a colour on something that is not an edge."""
    is_pair = isinstance(key, tuple) and [type(end) for end in key] == [int, int]
    text = name(key) if is_pair else repr(key)
    findings.add(
        "properness",
        "stray",
        f"A colour is given to {text}, which is not an edge.",
        f"In {place(address)}, {text} has colour {colour!r}.",
        f"Only the edges present may have a colour, and {text} is not one of them.",
        edges=(edge(*key),) if is_pair else (),
        address=address,
        colour=plain(colour),
    )


def check_range(
    findings: Findings, colours: Mapping[Edge, Any], palette: int, address: Address | None
) -> bool:
    """Return whether every colour is a whole number from 1 to ``palette``."""
    if colours:
        findings.live.add("palette")
    for pair, colour in colours.items():
        if type(colour) is not int or not 1 <= colour <= palette:
            findings.add(
                "palette",
                "range",
                f"The edge {name(pair)} has colour {colour!r}, outside 1 to {palette}.",
                f"The palette of {place(address)} is 1 to {palette}.",
                f"But {name(pair)} has colour {colour!r}, which is not in it.",
                edges=(pair,),
                address=address,
                colour=plain(colour),
                palette=palette,
            )
            return False
    return True


def check_count(findings: Findings, used: int, palette: int, reason: str) -> None:
    """Check the number of distinct colours."""
    if used > palette:
        findings.add(
            "palette",
            "count",
            f"The colouring uses {used} colours, and at most {palette} are allowed.",
            reason,
            f"But the edges have {used} different colours, and {used} > {palette}.",
            used=used,
            palette=palette,
        )


def malformed(findings: Findings, what: str, fault: object) -> None:
    """Report an answer that cannot be read."""
    findings.add(
        "properness",
        "malformed",
        f"The {what} is malformed.",
        f"The {what} must have its documented shape, or it shows no colouring.",
        f"But reading it fails: {fault}.",
    )
