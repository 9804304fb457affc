"""Tell what a static function takes, and refuse code whose answers cannot be read at all."""

import re
from collections.abc import Iterator
from dataclasses import replace
from importlib.util import find_spec
from itertools import combinations
from typing import Any

from edgecolour.model import InputError, Settings, edge
from edgecolour.model.wording import with_names
from edgecolour.subjects.blackbox.drivers.child import Allowance
from edgecolour.subjects.blackbox.drivers.faults import Fault, malformed
from edgecolour.subjects.blackbox.host.graph_inputs import KINDS, LIBRARIES, Question
from edgecolour.subjects.blackbox.host.parameters import GRAPH_NAMES
from edgecolour.subjects.blackbox.setup import BY_OPTION
from edgecolour.subjects.blackbox.static_subject import StaticColourer

DESCRIPTIONS = {
    "edges": "a list of edges",
    "adjacency": "an adjacency dict",
    "networkx": "a networkx graph",
    "rustworkx": "a rustworkx graph",
}

_ANNOTATIONS = {
    "edges": r"^(\w+\.)*(list|sequence|iterable|collection)\[(typing\.)?tuple",
    "adjacency": r"^(\w+\.)*((default)?dict|(mutable)?mapping|(list|sequence)\[set)\b",
    "networkx": r"^(networkx|nx)\.[^|]*$",
    "rustworkx": r"^(\w+\.)*pygraph\b[^|]*$",
}
_TREE = [(2, 0), (0, 1), (0, 3), (4, 3)]

#: What it may take to import a graph library in the middle of a trial call.
_SECONDS_TO_IMPORT = 3


def with_interface(
    subject: StaticColourer, chosen: str | None, parameter: str, annotation: str
) -> StaticColourer:
    """Return the subject with the form of its input settled, or raise ``InputError``.

    ``chosen`` is the user's word. The other two describe the parameter that takes the graph.
    """
    said = [kind for kind, form in _ANNOTATIONS.items() if re.search(form, annotation.lower())]
    if subject.location.program:
        _require_readable(subject, _trial(subject, "edges"), crashes=True)
        return subject
    subject = _called(subject, annotation=annotation)
    if chosen or len(said) == 1:
        takes = chosen or said[0]
        if takes in LIBRARIES and not find_spec(takes):
            raise InputError(f"the function takes a {takes} graph, but {takes} is not installed")
        subject = _called(
            subject, takes=takes, told_by=BY_OPTION if chosen else "its annotation says"
        )
        _require_readable(subject, _trial(subject, takes))
    else:
        subject = _guess(subject, parameter)
    return _called(subject, tuples_are_colours=_tuples_are_colours(subject))


def _tuples_are_colours(subject: StaticColourer) -> bool:
    """Return whether its colours are tuples or sets, given one for each edge.

    On a graph of a few edges, those can look like rows, classes or a matrix. So the shape is
    settled once, on a graph where they cannot.
    """
    *_, question = _samples(subject, subject.interface.takes)
    allowance = _allowance(subject, subject.interface.takes)
    readings = []
    for as_colours in (False, True):
        changes = subject.try_call(question._replace(tuples_are_colours=as_colours), allowance)
        if isinstance(changes, Fault):
            return False
        if not any(label and label.startswith(("(", "{")) for *_, label in changes):
            return False
        readings.append(changes)
    return readings[0] == readings[1]


def _guess(subject: StaticColourer, parameter: str) -> StaticColourer:
    # A list of edges comes first whatever the name, for it was once the only form.
    hint = GRAPH_NAMES.get(parameter)
    kinds = sorted(KINDS, key=lambda kind: (kind != "edges", kind != hint))
    trials: dict[str, list[bool | Fault]] = {}
    for kind in kinds:
        if kind not in LIBRARIES or find_spec(kind):
            trials[kind] = _trial(subject, kind)
            if all(each is True for each in trials[kind]):
                break
    best = max(trials, key=lambda kind: trials[kind].count(True))
    named = best == hint == "edges"
    if True in trials[best]:
        return _called(
            subject, takes=best, told_by="a trial call showed", takes_is_a_guess=not named
        )
    if named and not any(map(_is_misfit, trials[best])):
        _require_readable(subject, trials[best])
        return _called(subject, takes=best, told_by="the name of its parameter says")
    tried = "".join(f"\n  given {DESCRIPTIONS[k]}, it {_deed(trials[k][0])}" for k in trials)
    raise InputError(
        f"cannot tell what {subject.location.words[1]} takes, as it coloured no trial graph:{tried}"
        f"\nIf one of these is right and shows a bug, say which with --takes {'|'.join(KINDS)}"
    )


def _called(subject: StaticColourer, **changes: Any) -> StaticColourer:
    return replace(subject, interface=subject.interface._replace(**changes))


def _allowance(subject: StaticColourer, takes: str) -> Allowance:
    allowance = subject.allowance(0)
    return allowance._replace(seconds=allowance.seconds + _SECONDS_TO_IMPORT * (takes in LIBRARIES))


def _trial(subject: StaticColourer, takes: str) -> list[bool | Fault]:
    """Return for each sample whether the code coloured all its edges, or else its fault."""
    allowance = _allowance(subject, takes)
    outcomes: list[bool | Fault] = []
    for question in _samples(subject, takes):
        changes = subject.try_call(question, allowance)
        # Outside a fork, the first call may take as long as an import.
        too_slow = isinstance(changes, Fault) and changes.violation.rule == "time"
        if too_slow and subject.code.stop_forking():
            changes = subject.try_call(question, allowance)
        if isinstance(changes, Fault):
            outcomes.append(changes)
            if changes.violation.check == "budget":
                break
        elif len(rows := {(edge(u, v), n) for u, v, n, _ in changes}) > len(question.edges):
            outcomes.append(malformed("as we read it, it has more colours than there are edges"))
        else:
            outcomes.append({pair for pair, _ in rows} == {edge(u, v) for u, v in question.edges})
    return outcomes


def _samples(subject: StaticColourer, takes: str) -> Iterator[Question]:
    """Yield two graphs of the code's family that Δ colours are enough for. The first is tiny."""
    terms = subject.terms
    larger = list(combinations(range(4), 2)) if terms.graphs == "complete" else _TREE
    for edges in ([(0, 1)], larger):
        n, edges = max(map(max, edges)) + 1, edges * (1 + terms.multigraph)
        degree = None if terms.layer == "full" else 3 * (1 + terms.multigraph)
        told = subject.arguments(Settings.of(terms.layer, "paper", n=n, max_degree=degree))
        question = Question(list(range(n)), edges, takes, told, terms.multigraph)
        yield question._replace(annotation=subject.interface.annotation)


def _require_readable(
    subject: StaticColourer, outcomes: list[bool | Fault], crashes: bool = False
) -> None:
    """Refuse code if none of its answers has a shape that we know."""
    faults = [each for each in outcomes if isinstance(each, Fault)]
    unreadable = [each for each in faults if crashes or each.violation.rule == "malformed"]
    if len(unreadable) == len(outcomes):
        fault = faults[0]
        name = subject.location.words[0 if subject.location.program else 1]
        wanted = (
            "It must read 'n m' and m lines 'u v', and print m lines, 'u v colour' or the colour"
            if subject.location.program
            else "It may return colours in the order of the edges, a mapping from edges or their "
            "indices to colours, or the colour classes"
        )
        printed = "".join(f"\n  {line}" for line in fault.printed)
        raise InputError(f"on a trial graph, {name} {_deed(fault)}. {wanted}{printed}")


def _is_misfit(outcome: bool | Fault) -> bool:
    return isinstance(outcome, Fault) and outcome.misfit


def _deed(outcome: bool | Fault) -> str:
    if not isinstance(outcome, Fault):
        return "left an edge without a colour"
    detail = outcome.violation.argument[-1].removeprefix("Instead it ")
    return with_names(detail if detail.startswith("raised") else outcome.deed, str)
