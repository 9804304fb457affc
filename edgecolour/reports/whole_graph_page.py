"""The HTML page of one graph that static code coloured, or failed to."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, cast

from edgecolour.harness.finding import Finding
from edgecolour.harness.graph import final_graph
from edgecolour.harness.subject import Subject, WholeGraphSession
from edgecolour.model import Case
from edgecolour.model.outside_code import ANSWER, BETTER, GIVEN, MOST_EDGES_SHOWN, in_order
from edgecolour.reports.drawing.labels import shortened, vertex_name
from edgecolour.reports.markdown import headline, witness_lines
from edgecolour.reports.phrases import from_marked
from edgecolour.reports.templating import render
from edgecolour.reports.vertex_key import vertex_key

#: Paint and ink, as on the page of a stream. They repeat, so the label identifies a colour.
PAINTS = (
    *(("#0072b2", "#fff"), ("#e69f00", "#000"), ("#009e73", "#000"), ("#cc79a7", "#000")),
    *(("#56b4e9", "#000"), ("#333333", "#fff"), ("#d55e00", "#000"), ("#999933", "#000")),
    *(("#332288", "#fff"), ("#882255", "#fff"), ("#999999", "#000"), ("#117733", "#fff")),
)


class Panel(NamedTuple):
    """One colouring of the graph. ``colours`` is text, or ``None``, for each edge in order."""

    title: str
    colours: Sequence[str | None]
    blamed: bool = False


def failing_graph_page(finding: Finding, replay: str, links: Mapping[str, str] | None) -> str:
    """Return the page of a finding. It draws the answer that was judged, and runs nothing."""
    case, violation = final_graph(finding.case), finding.failure.blames[0].violation
    witness = violation.witness
    panels = [Panel("The graph", [None] * len(case.updates), True)]
    if ANSWER in witness:
        panels = [Panel("Your code", witness[ANSWER], True)]
    if BETTER in witness:
        panels.append(Panel("A colouring within the promise", list(map(str, witness[BETTER]))))
    traceback = witness_lines(violation) if "traceback" in witness else []
    values: dict[str, Any] = {"finding": finding, "violation": violation, "traceback": traceback}
    values |= {"links": links, "key": vertex_key(finding)}
    return _render(case, finding.subject, panels, title=headline(finding), replay=replay, **values)


def passing_graph_page(case: Case, subject: Subject, title: str, replay: str) -> str:
    """Return the page of the graph that a case ends with."""
    case = final_graph(case)
    session = cast(WholeGraphSession, subject.after(case.earlier).start(case.settings, ()))
    for update in case.updates:
        session.apply(update)
    unfair = session.finish().unfair
    colours = in_order([(u, v) for _, u, v in case.updates], session.answer)
    panels = [Panel(unfair or "Your code", colours)]
    return _render(
        case, subject, panels, title=title, replay=replay, finding=None, violation=None, links=None
    )


def _render(case: Case, subject: Subject, panels: list[Panel], **values: Any) -> str:
    # networkx is slow to load, and most runs of the harness draw nothing.
    from edgecolour.reports.drawing.whole_graph import drawing, edges_to_draw

    isolated = subject.graphs.corners and case.settings.vertices != "used"
    offending = values["violation"].edges if values["violation"] else ()
    shown = edges_to_draw(case, offending)
    labels = {
        colour for panel in panels for at in shown if (colour := panel.colours[at]) is not None
    }
    order = sorted(labels, key=lambda label: (len(label), label))
    return render(
        "whole_graph.html",
        "page.css",
        ("enlarge.js",),
        case=case,
        held_to=subject.describe(case.settings).held_to,
        drawing=drawing(case, shown, isolated, max(map(len, labels), default=0), offending),
        large=len(case.updates) > MOST_EDGES_SHOWN,
        given=GIVEN,
        shortened=shortened,
        panels=panels,
        paints={label: PAINTS[place % len(PAINTS)] for place, label in enumerate(order)},
        pieces=from_marked,
        name=partial(vertex_name, case),
        **values,
    )
