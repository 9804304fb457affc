"""Counts, lists and events as text. Vertex 7 is written ``<7>`` until a report names it."""

import re
from collections.abc import Callable, Iterable, Sequence

from edgecolour.model import ROOT, Address, Chain, Edge, Operation, Outcome
from edgecolour.model.structures import Entrance

_MOST_ITEMS = 12


def counted(count: int, one: str, many: str = "") -> str:
    """Return a count with its noun."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def first_few(items: Sequence[str], most: int) -> str:
    """Join at most so many items with commas, and say how many more there are."""
    more = [f"and {len(items) - most:,} more"] if len(items) > most else []
    return ", ".join([*items[:most], *more])


def with_names(text: str, name: Callable[[int], str]) -> str:
    """Replace each ``<7>`` by that vertex's name."""
    return re.sub(r"<(\d{1,9})>", lambda match: name(int(match[1])), text)


def describe_edge(edge: Edge) -> str:
    """Return an edge as text."""
    return f"<{edge[0]}>-<{edge[1]}>"


def describe_colours(rows: Iterable[tuple[Edge, object]]) -> str:
    """Return some edges with their colours, as text."""
    items = [f"{describe_edge(pair)} → {colour!r}" for pair, colour in rows]
    return first_few(items, 3 * _MOST_ITEMS) or "none"


def describe_address(address: Address) -> str:
    """Return where a part is."""
    copy, path = address
    part = f"part {'.'.join(map(str, path))}" if path else "the top part"
    return f"{part} of copy {copy}" if copy else part


def describe_chain(chain: Chain) -> str:
    """Return a chain's fans and paths."""
    steps = [
        f"fan at <{step.centre}> over {_vertices(step.fan)}"
        + (f", path {_vertices(step.path)}" if len(step.path) > 1 else "")
        for step in chain.steps
    ]
    return ("fallback " if chain.fallback else "") + ", then ".join(steps)


def describe_operation(operation: Operation) -> str:
    """Return one operation on one part."""
    verb = "insert" if operation.insert else "delete"
    text = f"{verb} {describe_edge((operation.u, operation.v))}"
    if operation.address != ROOT:
        text += f" in {describe_address(operation.address)}"
    if operation.chain:
        text += f"; {describe_chain(operation.chain)}"
    if operation.writes:
        text += f"; colours {describe_colours(operation.writes)}"
    return text


def describe_outcome(outcome: Outcome, other: Outcome | None = None) -> tuple[str, ...]:
    """Return what an update did. If that is much, show what ``other`` did not do."""
    operations = list(outcome.operations)
    if len(operations) > _MOST_ITEMS and other is not None:
        common = set(other.operations)
        operations = [each for each in operations if each not in common] or operations
    lines = [describe_operation(operation) for operation in operations[:_MOST_ITEMS]]
    if hidden := len(outcome.operations) - len(lines):
        lines.append(f"and {hidden} more operations")
    if outcome.copy or any(operation.address != ROOT for operation in outcome.operations):
        copy = f" (copy {outcome.copy})" if outcome.copy else ""
        lines.append(f"visible changes{copy}: {describe_colours(sorted(outcome.changes.items()))}")
    return tuple(lines)


def describe_entrance(entrance: Entrance) -> str:
    """Return an edge of the skeleton's Y₁ as text."""
    end, (first, second) = entrance
    return f"the ({first}, {second})-path from <{end}>"


def _vertices(vertices: Iterable[int]) -> str:
    return " ".join(f"<{vertex}>" for vertex in vertices)
