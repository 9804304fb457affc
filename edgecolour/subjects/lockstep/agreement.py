"""The agreement check: find the first place where the two implementations differ."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import starmap, zip_longest
from textwrap import shorten
from typing import Any, TypeVar

from edgecolour.model import Address, Edge, Outcome, OutsideHypothesis, Snapshot, Violation, edge
from edgecolour.model.structures import (
    Marking,
    Pair,
    SkeletonPath,
    SplitterStructures,
    StoredStep,
    Structures,
)
from edgecolour.model.wording import (
    describe_address,
    describe_edge,
    describe_entrance,
    describe_operation,
)

_Key = TypeVar("_Key", bound=tuple[Any, ...])
_Value = TypeVar("_Value")


def compare_outcomes(
    reference: Outcome | OutsideHypothesis, fast: Outcome | OutsideHypothesis
) -> Violation:
    """Explain the first difference between two answers that are known to differ."""
    if isinstance(reference, OutsideHypothesis) or isinstance(fast, OutsideHypothesis):
        ours, theirs = (
            f"stops, {answer}" if isinstance(answer, OutsideHypothesis) else "goes on"
            for answer in (reference, fast)
        )
        return _difference("stop", "whether the case goes on", ours, theirs)
    if reference.copy != fast.copy:
        return _difference("index", "the visible copy", reference.copy, fast.copy)
    for number, pair in enumerate(zip_longest(reference.operations, fast.operations), 1):
        if pair[0] != pair[1]:
            ours, theirs = (describe_operation(each) if each else "nothing" for each in pair)
            writes = [set(each.writes) if each else set() for each in pair]
            return _difference(
                "operation",
                f"operation {number} of the update",
                ours,
                theirs,
                tuple(sorted({written for written, _ in writes[0] ^ writes[1]})),
                (pair[0] or pair[1]).address,
            )
    return _compare_edges("changes", "the new colour of", reference.changes, fast.changes)


def compare_snapshots(reference: Snapshot, fast: Snapshot) -> Violation:
    """Explain the first difference between two snapshots that are known to differ."""
    if reference.copy != fast.copy:
        return _difference("index", "the visible copy", reference.copy, fast.copy)
    if reference.colours != fast.colours:
        return _compare_edges("colours", "the colour of", reference.colours, fast.colours)
    if reference.profiles != fast.profiles:
        return _compare_edges("profiles", "the profile of", reference.profiles, fast.profiles)
    address = min(
        address
        for address in reference.parts.keys() | fast.parts.keys()
        if reference.parts.get(address) != fast.parts.get(address)
    )
    ours, theirs = reference.parts.get(address), fast.parts.get(address)
    if not ours and not theirs:
        return _difference("parts", f"whether {describe_address(address)} exists", ours, theirs)
    subject = f"the colour in {describe_address(address)} of"
    return _compare_edges("parts", subject, ours or {}, theirs or {}, address)


def compare_markings(reference: Sequence[Marking], fast: Sequence[Marking]) -> Violation:
    """Explain the first difference between two updates' runs of the marking scheme."""
    number, (ours, theirs) = next(
        (number, pair)
        for number, pair in enumerate(zip_longest(reference, fast), 1)
        if pair[0] != pair[1]
    )
    if not ours or not theirs or ours[:3] != theirs[:3] or len(ours.marks) != len(theirs.marks):
        subject = f"run {number} of the marking scheme"
        return _difference("calls", subject, _describe_call(ours), _describe_call(theirs))
    levels = [
        {entrance: level for level, marked in enumerate(each.marks, 1) for entrance in marked}
        for each in (ours, theirs)
    ]
    if (first := _first_difference(*levels)) is None:
        return _difference("marks", "whether an edge of the skeleton has two marks", ours, theirs)
    subject = f"the mark that {_describe_call(ours)} gives to {describe_entrance(first)}"
    marks = (each.get(first, "none") for each in levels)
    return _difference("marks", subject, next(marks), next(marks), (ours.edge,), ours.address)


def compare_structures(
    reference: Mapping[Address, Structures], fast: Mapping[Address, Structures]
) -> Violation:
    """Explain the first difference between two sides' skeletons and stored sets."""
    address = _first_difference(reference, fast)
    assert address is not None
    ours, theirs = reference.get(address), fast.get(address)
    if ours is None or theirs is None:
        subject = f"whether {describe_address(address)} has a skeleton"
        return _difference("skeleton", subject, ours is not None, theirs is not None)
    if edges := sorted(ours.coloured ^ theirs.coloured):
        subject = f"whether the skeleton's Y₂ has {describe_edge(edges[0])}"
        has = edges[0] in ours.coloured
        return _difference("skeleton", subject, has, not has, tuple(edges), address)
    if paths := ours.paths ^ theirs.paths:
        colours, end = min(path[:2] for path in paths)
        kept = [_describe_paths(each.paths, end, colours) for each in (ours, theirs)]
        subject = f"the skeleton's node for {describe_entrance((end, colours))}"
        return _difference("skeleton", subject, kept[0], kept[1], (), address)
    key = _first_difference(ours.sets, theirs.sets)
    assert key is not None
    level, entrance, centre = key
    subject = f"the set of level {level} stored for <{centre}> and {describe_entrance(entrance)}"
    sets = [_describe_set(each.sets.get(key, ())) for each in (ours, theirs)]
    return _difference("stored_sets", subject, sets[0], sets[1], (), address)


def compare_splitters(
    reference: Mapping[Address, SplitterStructures], fast: Mapping[Address, SplitterStructures]
) -> Violation:
    """Explain the first difference between the structures of two sides' t-splitters."""
    address = _first_difference(reference, fast)
    assert address is not None
    ours, theirs = reference.get(address), fast.get(address)
    if ours is None or theirs is None:
        subject = f"whether {describe_address(address)} has a splitter's structures"
        return _difference("splitter_structures", subject, ours is not None, theirs is not None)
    field = next(name for name in ours._fields if getattr(ours, name) != getattr(theirs, name))
    entries = getattr(ours, field), getattr(theirs, field)
    key = _first_difference(*entries)
    assert key is not None
    subject, edges = _describe_entry(field, key)
    values = [_describe_value(field, each[key]) if key in each else "none" for each in entries]
    return _difference("splitter_structures", subject, values[0], values[1], edges, address)


def _describe_entry(field: str, key: tuple[Any, ...]) -> tuple[str, tuple[Edge, ...]]:
    """Return what an entry of ``SplitterStructures`` stands for, and its edge if it has one."""
    if field == "least":
        return f"the colour of least estimate for {describe_edge(key)}", (key,)
    owner, colour, *other = key
    if field == "estimates":
        return f"t times the estimate of {describe_edge(owner)} in colour {colour}", (owner,)
    if field == "differences":
        ends = edge(owner, *other)
        tree = f"MSD for colour {colour} at <{owner}>"
        return f"t times the entry of {describe_edge(ends)} in {tree}", (ends,)
    what = {
        "surpluses": "t times the surplus of",
        "lists": "the list, from its cursor, of",
        "greatest": "the maximum of MSD for",
    }[field]
    return f"{what} colour {colour} at <{owner}>", ()


def _describe_value(field: str, value: Any) -> str:
    if field == "greatest":
        return f"{value[1]}/t, on the edge to <{value[0]}>"
    return _vertices(value) if field == "lists" else str(value)


def _first_difference(reference: Mapping[_Key, object], fast: Mapping[_Key, object]) -> _Key | None:
    keys = reference.keys() | fast.keys()
    return min((key for key in keys if reference.get(key) != fast.get(key)), default=None)


def _describe_call(marking: Marking | None) -> str:
    return f"{marking.call}({describe_edge(marking.edge)})" if marking else "nothing"


def _describe_paths(paths: Iterable[SkeletonPath], end: int, colours: Pair) -> str:
    described = sorted(
        f"a path from <{path.smaller_end}> to <{path.larger_end}>, with edges of Y₃ to "
        + _vertices(sorted(path.reach))
        for path in paths
        if path.colours == colours and end in (path.smaller_end, path.larger_end)
    )
    return "; ".join(described) or "none"


def _describe_set(processes: Iterable[Iterable[StoredStep]]) -> str:
    def step(centre: int, path: tuple[int, ...], beyond: int | None) -> str:
        return f"<{centre}> + ({_vertices(path)})" + (
            "" if beyond is None else f" before <{beyond}>"
        )

    return "; ".join(" + ".join(starmap(step, process)) for process in processes) or "no process"


def _vertices(vertices: Iterable[int]) -> str:
    return ", ".join(f"<{vertex}>" for vertex in vertices)


def _compare_edges(
    rule: str,
    subject: str,
    reference: Mapping[Edge, _Value],
    fast: Mapping[Edge, _Value],
    address: Address | None = None,
) -> Violation:
    edges = sorted(
        ends
        for ends in reference.keys() | fast.keys()
        if reference.get(ends, "none") != fast.get(ends, "none")
    )
    if not edges:
        return _difference("shape", "the form of the answer", "one type", "another")
    first = edges[0]
    return _difference(
        rule,
        f"{subject} {describe_edge(first)}",
        reference.get(first, "none"),
        fast.get(first, "none"),
        tuple(edges),
        address,
    )


def malformed(reference: object, fast: object, error: Exception) -> Violation:
    """Show two answers that differ as they are, since explaining them raised this error."""
    ours, theirs = (shorten(repr(answer), 400, placeholder=" …") for answer in (reference, fast))
    subject = f"an answer that is malformed ({type(error).__name__}: {error})"
    return _difference("malformed", subject, ours, theirs)


def _difference(
    rule: str,
    subject: str,
    reference: object,
    fast: object,
    edges: tuple[Edge, ...] = (),
    address: Address | None = None,
) -> Violation:
    return Violation(
        "agreement",
        rule,
        f"The reference and fast differ on {subject}.",
        argument=(
            "Both were given the same updates, and the tie-breaks leave no choice open.",
            f"For {subject}, the reference has: {reference}.",
            f"Fast has: {fast}.",
            "These differ, so at least one of the two breaks a rule.",
        ),
        edges=edges,
        address=address,
        witness={"reference": str(reference), "fast": str(fast)},
    )
