"""Put a graph to static code again, and compare the answers."""

from dataclasses import replace

from edgecolour.model import Edge, Violation, edge
from edgecolour.model.wording import describe_edge
from edgecolour.subjects.blackbox.answers import Change
from edgecolour.subjects.blackbox.callers import Caller
from edgecolour.subjects.blackbox.child import Allowance
from edgecolour.subjects.blackbox.faults import Fault
from edgecolour.subjects.blackbox.graph_inputs import Question

#: The rule of a failure that randomised code shows only after a call on another graph.
LATER_CALL = "later_call"


def mirrored(question: Question) -> Question:
    """Return another graph of the same kind, on the same vertices."""
    other = dict(zip(question.vertices, reversed(question.vertices), strict=True))
    return question._replace(edges=[(other[u], other[v]) for u, v in question.edges[::-1]])


def on_a_later_call(violation: Violation) -> Violation:
    """Return a violation that says when it shows."""
    when = "A first call on this graph passed. This one came after a call on another graph."
    return replace(
        violation,
        rule=LATER_CALL,
        message=f"{violation.message} Look for state that outlives a call.",
        argument=(when, *violation.argument),
    )


def rerun(
    caller: Caller, question: Question, first: list[Change], allowance: Allowance, keeps: bool
) -> Violation | None:
    """Ask another process. If it ``keeps`` state between calls, ask again after another graph."""
    mirror = mirrored(question)
    for later, asked in enumerate([question, mirror, question] if keeps else [question]):
        try:
            again = caller.call(asked, allowance)
        except Fault as fault:
            # A fault on another graph says nothing of this one.
            if asked is mirror:
                return None
            difference = f"the first answered, and the second {fault.deed}"
            violation = _unrepeatable(bool(later), (), difference)
            return replace(violation, witness={"fault": fault.violation.check})
        edges, difference = _difference(first, again)
        if difference and asked is question:
            return _unrepeatable(bool(later), edges, difference)
    return None


def _difference(first: list[Change], second: list[Change]) -> tuple[tuple[Edge, ...], str]:
    one, other = (
        {(edge(u, v), label or str(number)) for u, v, number, label in each}
        for each in (first, second)
    )
    edges = sorted({pair for pair, _ in one ^ other})
    if not edges:
        return (), ""
    was, now = (
        " and ".join(f"colour {each}" for pair, each in sorted(run) if pair == edges[0])
        or "no colour"
        for run in (one, other)
    )
    return tuple(edges), f"{describe_edge(edges[0])} has {was} in one and {now} in the other"


def _unrepeatable(later: bool, edges: tuple[Edge, ...], difference: str) -> Violation:
    how = (
        "The second came after a call on another graph, so look for state that outlives a call."
        if later
        else "The second was in another process, with other seeds for hash() and random."
    )
    return Violation(
        "determinism",
        "second_start" if later else "rerun",
        f"Two calls on the same graph differ: {difference}. Give --randomised if that is meant.",
        argument=("The same graph must get the same colours.", how, f"But {difference}."),
        edges=edges,
    )
