"""The agreement check: find the first place where the two implementations differ."""

from collections.abc import Mapping
from itertools import zip_longest
from typing import TypeVar

from edgecolour.model import Address, Edge, Outcome, OutsideHypothesis, Snapshot, Violation
from edgecolour.model.wording import describe_address, describe_edge, describe_operation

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


def _compare_edges(
    rule: str,
    subject: str,
    reference: Mapping[Edge, _Value],
    fast: Mapping[Edge, _Value],
    address: Address | None = None,
) -> Violation:
    edges = sorted(
        edge
        for edge in reference.keys() | fast.keys()
        if reference.get(edge, "none") != fast.get(edge, "none")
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
