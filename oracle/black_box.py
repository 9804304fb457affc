"""Checks on a colouring that comes with no events."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping
from fractions import Fraction
from itertools import chain, product
from typing import Any, Literal

from edgecolour.model import Edge, InputError, Violation, edge
from edgecolour.oracle.colourings import (
    check_count,
    check_range,
    clash,
    malformed,
    stray,
    uncoloured,
)
from edgecolour.oracle.constants import exact_rules
from edgecolour.oracle.findings import Findings, name, plain
from edgecolour.oracle.splits import STATEMENTS, Split

Pairs = Iterable[tuple[int, int]]


def check_colouring(
    edges: Pairs, colouring: Mapping[Any, Any], palette: int | None = None
) -> list[Violation]:
    """Check that a colouring is complete and proper, with at most ``palette`` distinct colours.

    Args:
        edges: Pairs of integers. A repeated edge counts once.
        colouring: From edges, in either orientation or both, to hashable colours.
            ``None`` is no colour.

    Returns:
        The first violation of each broken rule, properness first.

    Raises:
        InputError: If an edge is a loop.

    >>> [each.rule for each in check_colouring([(0, 1), (1, 2)], {(0, 1): "a", (2, 1): "a"})]
    ['clash']
    """
    findings = Findings("sct:prelim")
    classes = _read(edges, colouring, findings)
    for colour, ends in classes.items():
        if len(set(ends)) < len(ends):
            _find_clash(colour, ends, findings)
    if palette is not None:
        check_count(findings, len(classes), palette, f"The promise is {palette} colours.")
    return findings.violations()


def check_rows(
    edges: Pairs, rows: Iterable[tuple[tuple[int, int], Hashable]], palette: int
) -> list[Violation]:
    """Check a colouring of a multigraph, given as an edge and a colour for each of its edges.

    Parallel edges are alike, so only the colours between each two vertices matter. A single
    edge may be listed again, either way round, with the same colour.
    """
    findings = Findings("sct:prelim")
    copies = Counter(edge(u, v) for u, v in edges)
    between: dict[Edge, list[Hashable]] = {pair: [] for pair in copies}
    for (u, v), colour in rows:
        if (given := between.get(edge(u, v))) is None:
            stray(findings, (u, v), colour)
        elif copies[edge(u, v)] > 1 or colour not in given:
            given.append(colour)
    first_at: dict[tuple[int, Hashable], Edge] = {}
    for pair, given in between.items():
        if not given:
            uncoloured(findings, pair)
        elif copies[pair] == 1 < len(given):
            _two_colours(*pair, given[0], given[1], findings)
        elif not len(set(given)) == len(given) == copies[pair]:
            findings.add(
                "properness",
                "parallel",
                f"The {copies[pair]} edges {name(pair)} do not have one colour each.",
                f"The {copies[pair]} edges {name(pair)} meet, so they need as many colours.",
                f"But they are given {', '.join(map(repr, given))}.",
                edges=(pair,),
            )
        for vertex, colour in product(pair, given):
            if first_at.setdefault((vertex, colour), pair) != pair:
                clash(findings, vertex, first_at[vertex, colour], pair, colour, None)
    used = len({colour for _, colour in first_at})
    check_count(findings, used, palette, f"The promise is {palette} colours.")
    return findings.violations()


def check_split(
    edges: Pairs,
    colouring: Mapping[Any, Any],
    *,
    n: int,
    t: int,
    max_degree: int,
    eta: Fraction | int,
    form: Literal["sum", "max"] = "sum",
) -> list[Violation]:
    """Check a split into the colours 1 to t: completeness, the invariant and the degree bound.

    ``edges`` and ``colouring`` are as for :func:`check_colouring`.

    Raises:
        InputError: If the parameters do not fit each other or the graph.
    """
    if form not in STATEMENTS or (form == "max" and t != 2):
        raise InputError(f"the form must be 'sum', or 'max' with t = 2, not {form!r} with t = {t}")
    if t < 1 or eta < 0:
        raise InputError(f"t must be at least 1 and eta at least 0, not {t} and {eta}")
    pairs = sorted({edge(u, v) for u, v in edges})
    degrees = Counter(chain.from_iterable(pairs))
    largest = max(degrees.values(), default=0)
    if len(degrees) > n or largest > max_degree:
        raise InputError(
            f"the graph has {len(degrees)} vertices and maximum degree {largest}, "
            f"but n is {n} and max_degree is {max_degree}"
        )
    findings = Findings("thm:tsplit")
    colours = {
        pair: colour
        for colour, ends in _read(pairs, colouring, findings).items()
        for pair in _pairs(ends)
    }
    # The surpluses of an incomplete split mean nothing.
    if check_range(findings, colours, t, None) and not findings.violations():
        Split(exact_rules(form, n, t, max_degree, Fraction(eta)), None, colours).check(findings)
    return findings.violations()


def _read(edges: Pairs, colouring: Mapping[Any, Any], findings: Findings) -> dict[Any, list[int]]:
    """Return the ends of each colour's edges, two by two, and check that the keys are the edges."""
    if not isinstance(colouring, Mapping):
        malformed(findings, "colouring", f"it is a {type(colouring).__name__}, not a mapping")
        return {}
    pairs = edges if isinstance(edges, Collection) else list(edges)
    classes: dict[Hashable, list[int]] = {}
    keys_read = 0
    complete = True
    for u, v in pairs:
        if u == v:
            raise InputError(f"edge {u} {v} is a loop")
        forward, backward = colouring.get((u, v)), colouring.get((v, u))
        colour = backward if forward is None else forward
        if colour is None:
            if complete:
                uncoloured(findings, edge(u, v))
            complete = False
            continue
        try:
            classes.setdefault(colour, []).extend((u, v))
        except TypeError:
            malformed(findings, "colouring", f"the colour of {name((u, v))} is not hashable")
            continue
        keys_read += 1
        if forward is not None and backward is not None:
            keys_read += 1
            if forward != backward:
                _two_colours(u, v, forward, backward, findings)
    # Counting the keys spares a set of all edges, unless an edge may have been read twice.
    if keys_read != len(colouring) or any(len(set(ends)) < len(ends) for ends in classes.values()):
        _find_stray(pairs, colouring, findings)
    return classes


def _pairs(ends: list[int]) -> list[Edge]:
    return list(map(edge, ends[::2], ends[1::2]))


def _find_stray(pairs: Pairs, colouring: Mapping[Any, Any], findings: Findings) -> None:
    unread = set(colouring)
    for u, v in pairs:
        unread.difference_update(((u, v), (v, u)))
    for key, colour in colouring.items():
        if key in unread and colour is not None:
            stray(findings, key, colour)
            return


def _find_clash(colour: Hashable, ends: list[int], findings: Findings) -> None:
    first_at: dict[int, Edge] = {}
    for pair in _pairs(ends):
        for vertex in pair:
            if first_at.setdefault(vertex, pair) != pair:
                clash(findings, vertex, first_at[vertex], pair, colour, None)
                return


def _two_colours(u: int, v: int, forward: object, backward: object, findings: Findings) -> None:
    findings.add(
        "properness",
        "two_colours",
        f"The edge {name(edge(u, v))} has two colours.",
        f"As {name((u, v))} it has colour {forward!r}, and as {name((v, u))} it has {backward!r}.",
        "But both are one edge, which has one colour.",
        edges=(edge(u, v),),
        colours=[plain(forward), plain(backward)],
    )
