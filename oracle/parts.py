"""Every part of every copy, as the reported operations leave them."""

from collections.abc import Iterable, Mapping

from edgecolour.model import ROOT, Address, Edge, Operation, edge
from edgecolour.oracle.chains import replay_colourer
from edgecolour.oracle.colourings import Colouring, check_range
from edgecolour.oracle.constants import ChainRules, SplitRules
from edgecolour.oracle.findings import Findings, name, place
from edgecolour.oracle.levels import check_degree, check_partition, rules_at
from edgecolour.oracle.recolourings import replay_split
from edgecolour.oracle.scheduler import Schedule
from edgecolour.oracle.splits import Split


class Parts:
    """The parts, built up from events.

    Attributes:
        contents: The colours in each part that has an edge.
        size: The number of edges over all parts.
    """

    def __init__(self, schedule: Schedule) -> None:
        self.contents: dict[Address, dict[Edge, int]] = {}
        self.size = 0
        self._schedule = schedule
        self._parts: dict[Address, tuple[Split | Colouring, SplitRules | ChainRules]] = {}

    def plant(self, colours: Mapping[Edge, int], findings: Findings) -> None:
        """Give the only part its start state, and check it."""
        plan = self._schedule.plan(0)
        if not check_range(findings, colours, plan.palette, None):
            return
        part: Split | Colouring
        if plan.leaf:
            part = Colouring(ROOT)
            part.write(colours, findings)
            self._parts[ROOT] = part, plan.leaf
        else:
            rules = plan.splits[0]
            # Planted estimates are true, so they have no lag to allow for.
            resting = rules.eta / 2 if rules.form == "sum" else rules.eta
            Split(rules._replace(resting=resting), ROOT, colours).check(findings)
            part = Split(rules, ROOT, colours)
            self._parts[ROOT] = part, rules
        self.contents[ROOT] = part.colours
        self.size = len(colours)

    def apply(self, operations: Iterable[Operation], visible: int, findings: Findings) -> set[Edge]:
        """Apply and check one update's operations. Return the edges touched in one copy."""
        shown: set[Edge] = set()
        handed_down: dict[tuple[Address, Edge], None] = {}
        for operation in operations:
            address, insert, u, v, _, _ = operation
            subject = edge(u, v)
            entry = self._parts.get(address) or self._create(address, findings)
            if entry is None:
                continue
            part, rules = entry
            _require_flags(operation, part)
            if u == v or (subject in part.colours) == insert:
                _impossible(operation, findings)
                continue
            copy, profile = address
            before = len(part.colours)
            touched: Iterable[Edge]
            if isinstance(part, Colouring):
                assert isinstance(rules, ChainRules)
                touched = replay_colourer(part, operation, rules, findings)
            else:
                touched = self._apply_split(part, operation, handed_down, findings)
            self.size += len(part.colours) - before
            if part.colours:
                self.contents[address] = part.colours
            else:
                self.contents.pop(address, None)
            for end in (u, v):
                check_degree(
                    address, end, part.degree(end), rules.max_degree, self.contents, findings
                )
            if profile:
                handed_down[address, subject] = None
            if copy == visible:
                shown.update(touched, (subject,))
        for address, pair in handed_down:
            check_partition(address, pair, self.contents, findings)
        return shown

    def _apply_split(
        self,
        split: Split,
        operation: Operation,
        handed_down: dict[tuple[Address, Edge], None],
        findings: Findings,
    ) -> list[Edge]:
        copy, profile = operation.address
        touched = replay_split(split, operation, findings)
        vertices = sorted({vertex for pair, _ in touched for vertex in pair})
        split.check(findings, vertices)
        plan = self._schedule.plan(copy)
        if plan.leaf:
            level = len(profile) + 1
            below = plan.splits[level] if level < plan.depth else plan.leaf
            if max(map(split.degree, vertices), default=0) > below.max_degree:
                findings.live.add("splitter_degree")
            for pair, colour in touched:
                handed_down[(copy, (*profile, colour)), pair] = None
        return [pair for pair, _ in touched]

    def _create(
        self, address: Address, findings: Findings
    ) -> tuple[Split | Colouring, SplitRules | ChainRules] | None:
        rules = rules_at(self._schedule, address, findings)
        if rules is None:
            return None
        part = Split(rules, address) if isinstance(rules, SplitRules) else Colouring(address)
        self._parts[address] = part, rules
        return part, rules


def _require_flags(operation: Operation, part: Split | Colouring) -> None:
    """Raise for the fields that would otherwise be read without complaint, whatever they hold."""
    chain = operation.chain
    if chain is not None and isinstance(part, Split):
        raise TypeError("a splitter has no chains")
    if not {operation.insert, getattr(chain, "fallback", False)} <= {True, False}:
        raise TypeError("insert and fallback are true or false")


def _impossible(operation: Operation, findings: Findings) -> None:
    address, insert, u, v, _, _ = operation
    pair = edge(u, v)
    action = "inserted into" if insert else "deleted from"
    state = "is a loop" if u == v else "is already there" if insert else "is not there"
    findings.add(
        "splitter_degree",
        "impossible_operation",
        f"The edge {name(pair)} cannot be {action} {place(address)}.",
        f"An operation says that {name(pair)} is {action} {place(address)}.",
        f"But it {state}.",
        edges=(pair,),
        address=address,
    )
