"""Every check on a whole state, from scratch, and its comparison with the events."""

from collections import Counter
from collections.abc import Mapping
from itertools import chain
from typing import Any

from edgecolour.model import Address, Edge, Settings, Snapshot
from edgecolour.oracle.colourings import Colouring, check_range, stray
from edgecolour.oracle.constants import ChainRules
from edgecolour.oracle.findings import Findings, name, place
from edgecolour.oracle.graph import CurrentGraph
from edgecolour.oracle.levels import check_degree, check_partition, rules_at
from edgecolour.oracle.scheduler import Contents, Schedule
from edgecolour.oracle.splits import Split
from edgecolour.oracle.visible import Visible


def audit_state(
    snapshot: Snapshot,
    settings: Settings,
    graph: CurrentGraph,
    schedule: Schedule,
    findings: Findings,
) -> None:
    """Check a snapshot against the graph alone."""
    copy = schedule.visible(graph.max_degree)
    plan = schedule.plan(copy)
    visible = Visible(settings)
    visible.write(snapshot.colours, graph, findings)
    # A lone colourer is the visible colouring, and so are many copies. That was just checked.
    proper = visible.colours if visible.proper and not findings.violations() else None
    for address in snapshot.parts:
        _audit_part(address, snapshot.parts, proper, graph, schedule, findings)
    profiles = visible.check(graph.edges, graph, plan, copy, snapshot.parts, findings)
    schedule.check_contents(graph, snapshot.parts, findings)
    schedule.check_index(snapshot.copy, graph, findings)
    if settings.layer not in ("hierarchy", "full"):
        profiles = {}
    for pair in _differences(profiles, snapshot.profiles):
        findings.add(
            "splitter_degree",
            "profile",
            f"The hierarchy profile of {name(pair)} is wrong.",
            f"The splitters of the visible copy give it the profile {profiles.get(pair)}.",
            f"But the snapshot has {snapshot.profiles.get(pair)}.",
            statement="def:hierarchy",
            edges=(pair,),
        )


def audit_history(
    snapshot: Snapshot, colours: Mapping[Edge, int], parts: Contents, findings: Findings
) -> None:
    """Check that a snapshot is the state that the events described."""
    _compare(None, colours, snapshot.colours, findings)
    for address in _differences(parts, snapshot.parts):
        _compare(address, parts.get(address, {}), snapshot.parts.get(address, {}), findings)


def _audit_part(
    address: Address,
    parts: Contents,
    known_proper: Mapping[Edge, int] | None,
    graph: CurrentGraph,
    schedule: Schedule,
    findings: Findings,
) -> None:
    rules = rules_at(schedule, address, findings)
    if rules is None:
        return
    colours = parts[address]
    if not graph.edges.issuperset(colours):
        pair = next(iter(colours.keys() - graph.edges))
        stray(findings, pair, colours[pair], address)
        return
    copy, profile = address
    # The part's edges are all in the graph, so its degrees are no larger.
    if min(graph.max_degree, len(colours)) > rules.max_degree:
        for vertex, degree in Counter(chain.from_iterable(colours)).most_common(1):
            check_degree(address, vertex, degree, rules.max_degree, parts, findings)
    if profile:
        for pair in colours:
            check_partition(address, pair, parts, findings)
    if isinstance(rules, ChainRules):
        check_range(findings, colours, rules.max_degree + 1, address)
        if colours != known_proper:
            Colouring(address).write(colours, findings)
    elif check_range(findings, colours, rules.t, address):
        Split(rules, address, colours).check(findings)
        if schedule.plan(copy).leaf:
            for pair, colour in colours.items():
                check_partition((copy, (*profile, colour)), pair, parts, findings)


def _differences(ours: Mapping[Any, Any], theirs: Mapping[Any, Any]) -> list[Any]:
    if ours == theirs:
        return []
    return [key for key in {**ours, **theirs} if ours.get(key) != theirs.get(key)]


def _compare(
    address: Address | None, told: Mapping[Edge, int], held: Mapping[Edge, int], findings: Findings
) -> None:
    for pair in _differences(told, held):
        ours, theirs = (each.get(pair, "none") for each in (told, held))
        findings.add(
            "properness",
            "unreported",
            f"The colour of {name(pair)} is not the one that the updates reported.",
            f"By the reported updates, the colour of {name(pair)} in {place(address)} is {ours}.",
            f"Every change must be reported, but in the snapshot it is {theirs}.",
            edges=(pair,),
            address=address,
        )
