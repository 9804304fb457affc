"""What ``def:hierarchy`` asks of the parts: their places, their degrees and their partition."""

from typing import Any

from edgecolour.model import Address, Edge
from edgecolour.oracle.constants import ChainRules, Plan, SplitRules
from edgecolour.oracle.findings import Findings, name, place
from edgecolour.oracle.scheduler import Contents, Schedule


def rules_at(
    schedule: Schedule, address: Any, findings: Findings
) -> SplitRules | ChainRules | None:
    """Return the limits of the part at an address. Report it if there is no such part."""
    copy, profile = address
    if copy in schedule.copies:
        plan = schedule.plan(copy)
        levels = zip(profile, plan.splits, strict=False)
        fits = not profile or all(c in range(1, split.t + 1) for c, split in levels)
        if fits and len(profile) <= plan.depth:
            return (*plan.splits, plan.leaf)[len(profile)]
        shape = f"Copy {copy} has {len(plan.degrees)} levels, and they split by "
        shape += f"{[split.t for split in plan.splits]}."
    else:
        shape = f"The copies are {schedule.copies[0]} to {schedule.copies[-1]}."
    findings.add(
        "splitter_degree",
        "no_such_part",
        f"There is no part at {address!r}.",
        shape,
        f"So there is no part with copy {copy!r} and profile {profile!r}, but one is reported.",
        statement="def:hierarchy",
    )
    return None


def check_degree(
    address: Address, vertex: int, degree: int, bound: int, parts: Contents, findings: Findings
) -> None:
    """Check a vertex against the degree bound of its part."""
    if degree > bound:
        findings.add(
            "splitter_degree",
            "level_degree",
            f"<{vertex}> has {degree} edges in {place(address)}, whose bound is {bound}.",
            f"The degree bound of {place(address)}, at level {len(address[1])}, is {bound}.",
            f"But <{vertex}> has {degree} edges there, and {degree} > {bound}.",
            statement="def:hierarchy" if address[1] else "sec:dynDelta",
            edges=sorted(pair for pair in parts[address] if vertex in pair),
            address=address,
            vertex=vertex,
            bound=bound,
        )


def check_partition(address: Address, pair: Edge, parts: Contents, findings: Findings) -> None:
    """Check that a part below the top holds an edge just if its parent sends it there."""
    copy, profile = address
    parent = (copy, profile[:-1])
    colour = parts.get(parent, {}).get(pair)
    held = pair in parts.get(address, ())
    if held != (colour == profile[-1]):
        fault = "wrongly in" if held else "missing from"
        findings.add(
            "splitter_degree",
            "partition",
            f"The edge {name(pair)} is {fault} {place(address)}.",
            f"The edges of colour {profile[-1]} in {place(parent)} make up {place(address)}.",
            f"There {name(pair)} " + ("is absent." if colour is None else f"has colour {colour}."),
            f"But {place(address)} {'holds' if held else 'does not hold'} it.",
            statement="def:hierarchy",
            edges=(pair,),
            address=address,
        )


def locate(
    plan: Plan, copy: int, pair: Edge, parts: Contents
) -> tuple[tuple[int, ...], int, int] | None:
    """Return an edge's profile, the colours before its leaf's, and its colour in the leaf.

    A lone splitter counts as a leaf. The result is None if the edge does not reach one.
    """
    profile: tuple[int, ...] = ()
    number = 0
    for split in plan.splits if plan.leaf else ():
        colour = parts.get((copy, profile), {}).get(pair)
        if colour is None:
            return None
        profile += (colour,)
        number = number * split.t + colour - 1
    colour = parts.get((copy, profile), {}).get(pair)
    width = plan.leaf.max_degree + 1 if plan.leaf else 0
    return None if colour is None else (profile, number * width, colour)
