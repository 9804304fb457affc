"""The HTML page of a finding, or of a case that passes.

The drawings usually come from running the case again in a child process. A note on the page
says when one of these limits applies:

- Of a graph with over 64 vertices or 130 edges, or one too dense to read, it draws the offending
  edges, the chain and their nearest neighbours, up to 110 vertices.
- It has the 600 updates around the one on which it opens, or fewer if outside code holds over
  500 edges. It has the 400 parts nearest to that update.
- If the update hangs or kills the process, it has the colours from before the update.
- If outside code or the library gave a wrong colouring after over 5,000 updates, or Ctrl-C ended
  the shrinking, it has only the colours that the failing run ended with. ``explain`` shows more.
- Any other finding is drawn without the run's colours if it has over 20,000 lines, if its
  shrinking was interrupted, or if it cannot be run again.
- Outside code is read after every update that is drawn, so it may fail earlier than it first
  did. The page then ends at that earlier update.
- If the code behaves differently the second time, the page has the second run's colours.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from edgecolour.formats import format_case
from edgecolour.harness.finding import CTRL_C, Finding, size
from edgecolour.harness.subject import Result, Subject
from edgecolour.model import Case
from edgecolour.model.wording import describe_address
from edgecolour.paper.statements import PAPER, STATEMENTS
from edgecolour.reports import hint
from edgecolour.reports.drawing.isolated import Drawn, draw, draw_recorded, draw_uncoloured
from edgecolour.reports.drawing.labels import vertex_name
from edgecolour.reports.insertions import Insertion
from edgecolour.reports.markdown import culprit, headline, witness_lines
from edgecolour.reports.phrases import from_marked
from edgecolour.reports.templating import render
from edgecolour.reports.vertex_key import vertex_key
from edgecolour.reports.whole_graph_page import failing_graph_page, passing_graph_page

#: Saving a finding must be quick. A long case is run again only if it left no colours to draw.
_LONG_CASE, MOST_LINES_REPLAYED = 5000, 20_000

_MOST_CASE_LINES = 1000
_MOST_OTHER_BLAMES = 6
_SCRIPTS = (
    "markup.js",
    "enlarge.js",
    "picture.js",
    "marks.js",
    "panels.js",
    "hint.js",
    "stepper.js",
)


def finding_page(
    finding: Finding,
    replay: str,
    links: Mapping[str, str] | None = None,
    however_long: bool = False,
) -> str:
    """Return the page of a finding.

    Args:
        replay: The command that shows the failure again.
        links: The address of each file that belongs with the page, by its label.
    """
    case, subject, failure = finding.case, finding.subject, finding.failure
    if subject.whole_graphs:
        return failing_graph_page(finding, replay, links)
    ways = hint.correct_insertions(finding)
    drawn = _drawn(finding, ways, however_long)
    violation = failure.blames[0].violation
    return _render(
        case,
        subject,
        drawn,
        title=headline(finding),
        replay=replay,
        finding=finding,
        violation=violation,
        links=links,
        key=vertex_key(finding),
        hint=hint,
        ways=ways,
        statement=STATEMENTS.get(violation.statement),
        part=violation.address and any(violation.address) and describe_address(violation.address),
        others=[(each, culprit(each)) for each in failure.blames[1 : 1 + _MOST_OTHER_BLAMES]],
        witness=witness_lines(violation),
    )


def _drawn(finding: Finding, ways: Sequence[Insertion], however_long: bool) -> Drawn:
    case, subject, failure = finding.case, finding.subject, finding.failure
    interrupted, lines = finding.stopped_by == CTRL_C, 0 if however_long else size(case)
    if (interrupted or lines > _LONG_CASE) and (
        drawn := draw_recorded(case, subject, failure, ways)
    ):
        return drawn
    if interrupted:
        cause = "the run was interrupted. edgecolour explain draws them"
    elif lines > MOST_LINES_REPLAYED:
        cause = f"the case has {lines:,} lines. Shrink it, or give it to edgecolour explain"
    else:
        return draw(case, subject, failure.position, failure, ways=ways)
    return draw_uncoloured(case, subject, failure.position, failure, cause, ways)


def passing_page(
    case: Case,
    subject: Subject,
    result: Result,
    focus: int,
    title: str,
    replay: str,
    on_update: Callable[[int], None] | None = None,
) -> str:
    """Return the page of a case on which nothing failed. It opens on update ``focus``."""
    if subject.whole_graphs:
        return passing_graph_page(case, subject, title, replay)
    return _render(
        case,
        subject,
        draw(
            replace(case, updates=case.updates[: result.updates]), subject, focus, None, on_update
        ),
        title=title,
        replay=replay,
        finding=None,
        links=None,
        result=result,
        probes={name: subject.probes.get(name, "") for name in sorted(result.probes)},
    )


def _render(case: Case, subject: Subject, drawn: Drawn, **values: Any) -> str:
    start = replace(
        case,
        planted=case.planted[:_MOST_CASE_LINES],
        updates=case.updates[:_MOST_CASE_LINES],
        names=case.names[:_MOST_CASE_LINES],
    )
    lines = format_case(start).splitlines()
    if len(lines) > _MOST_CASE_LINES:
        lines[_MOST_CASE_LINES:] = ["# The rest is left out here."]
    description = subject.describe(case.settings)
    return render(
        "page.html",
        "page.css",
        _SCRIPTS,
        case=case,
        settings=description.settings,
        held_to=description.held_to,
        case_lines=lines,
        scene=drawn.scene,
        notes=drawn.notes,
        paper=PAPER,
        pieces=from_marked,
        name=partial(vertex_name, case),
        **values,
    )
