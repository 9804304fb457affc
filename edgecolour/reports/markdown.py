"""A finding as Markdown, fit to paste into an issue."""

import json
import re
from collections.abc import Iterable, Sequence

from edgecolour.formats import format_case
from edgecolour.harness.finding import Finding, size
from edgecolour.harness.subject import Blame
from edgecolour.model import Case, Violation
from edgecolour.model.wording import (
    counted,
    describe_address,
    describe_colours,
    describe_edge,
    with_names,
)
from edgecolour.paper.statements import PAPER, STATEMENTS
from edgecolour.reports import hint
from edgecolour.reports.vertex_key import vertex_key

_MOST_CASE_LINES = 80
_MOST_LINES, _LONGEST_LINE = 210, 4000
_MOST_COLUMNS = 12
_MOST_EDGES = 12
_MOST_OTHER_BLAMES = 6

#: Everything that can start markup, a link, a mention or a formula within a line.
_MARKUP = re.compile(r"[\\`*\[\]<>&|~$@#]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|(?<=:)/|(?<=www)\.")

UNSTEADY = "It does not always recur: the same case has also passed, so a replay may pass."

ONE_MINIMAL = "It is 1-minimal: no single removal keeps this failure, but a smaller case may exist."

_EVENTS = {"crash": "crash", "budget": "budget exceeded"}

_SIDES = {
    "reference": "the reference",
    "fast": "fast",
    "library": "the library",
    "variant": "the variant",
    "both": "both implementations",
    "process": "the worker process",
}


def markdown_report(finding: Finding, replay: str) -> str:
    """Return the report. ``replay`` is the command that shows the failure again."""
    case, failure = finding.case, finding.failure
    first = failure.blames[0]
    violation = first.violation
    lines = [f"# {headline(finding)}", "", _text(violation.message, case), ""]
    lines += (
        f"{number}. {_text(sentence, case)}"
        for number, sentence in enumerate(violation.argument, 1)
    )
    lines += ["", *_surplus_table(violation, case), *_facts(finding), ""]
    lines += _hint(finding)
    if failure.values:
        lines += ["## What each side did", ""]
        for side, values in failure.values.items():
            named = [printable(with_names(value, case.name)) for value in _excerpt(values)]
            lines += [f"{escape(side)}:", "", *_fenced(named or ["nothing"]), ""]
    if (key := vertex_key(finding)).names:
        names = (f"{number} is {printable(name)}" for number, name in key.names.items())
        lines += [key.sentence, "", *_fenced(names), ""]
    if violation.witness:
        lines += ["## Witness", "", *_fenced(witness_lines(violation)), ""]
    if others := failure.blames[1 : 1 + _MOST_OTHER_BLAMES]:
        lines += ["## Also failed on this update", ""]
        lines += (
            f"- {each.violation.check}{culprit(each)}: {_text(each.violation.message, case)}"
            for each in others
        )
        lines.append("")
    text = format_case(case).splitlines()
    if len(text) > _MOST_CASE_LINES:
        text[_MOST_CASE_LINES:] = [f"# and {len(text) - _MOST_CASE_LINES:,} more lines"]
    lines += ["## Case", "", *_fenced(text), "", "## Replay", "", *_fenced([replay], "sh")]
    return "\n".join(lines) + "\n"


def headline(finding: Finding) -> str:
    """Return which check failed, for whom, when and why. It holds none of the user's text."""
    failure = finding.failure
    when = f"at update {failure.position:,}" if failure.position else "in the start state"
    if finding.subject.whole_graphs:
        edges = sum(1 if update.insert else -1 for update in finding.case.updates)
        when = f"on a graph of {counted(edges, 'edge')}"
    what = _EVENTS.get(failure.check, f"{failure.check} failed")
    cause = f", with {' and '.join(finding.causes)}" if finding.causes else ""
    return f"{what}{culprit(failure.blames[0])} {when}{cause}"


def escape(text: str) -> str:
    """Return Markdown that shows a line of text as it is."""
    escaped = _MARKUP.sub(r"\\\g<0>", printable(text))
    # At the start of a line, these would open a list or a heading.
    return re.sub(r"^(\d*)([-+=]|(?<=\d)[.)])", r"\1\\\2", escaped.lstrip())


def printable(text: str) -> str:
    """Return text with its line breaks and control characters spelled out."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def witness_lines(violation: Violation) -> list[str]:
    """Return the values that a violation involves, one to a line, and a traceback's calls."""
    lines = []
    for key, value in violation.witness.items():
        if key == "traceback":
            lines += ["Traceback (most recent call last):", *(f"  {call}" for call in value)]
        else:
            lines.append(f"{key}: {_value(value)}")
    return list(map(printable, map(_clipped, lines)))


def culprit(blame: Blame) -> str:
    """Return the words that say whose fault a violation is, if that is known."""
    if (blame.violation.check, blame.side) == ("agreement", "both"):
        return ""
    return f" in {_SIDES.get(blame.side, 'the code under test')}"


def _excerpt(lines: Sequence[str]) -> list[str]:
    """Return the start of a long text."""
    hidden = len(lines) - _MOST_LINES
    return [*map(_clipped, lines[:_MOST_LINES]), *[f"… and {hidden:,} more lines"] * (hidden > 0)]


def _clipped(line: str) -> str:
    hidden = len(line) - _LONGEST_LINE
    return f"{line[:_LONGEST_LINE]}… and {hidden:,} more characters" if hidden > 0 else line


def _facts(finding: Finding) -> list[str]:
    case, violation = finding.case, finding.failure.blames[0].violation
    facts = {"Check": f"{violation.check} ({violation.rule}), {case.settings.layer} layer"}
    if violation.statement:
        known = STATEMENTS.get(violation.statement)
        detail = f", §{known.section}. {known.gist}" if known else ""
        facts["Statement"] = f"{violation.statement} in {PAPER}{detail}"
    if case.updates and not finding.subject.whole_graphs:
        insert, u, v = case.updates[-1]
        facts["Update"] = f"{'insert' if insert else 'delete'} {describe_edge((u, v))}"
    if violation.edges:
        edges = ", ".join(map(describe_edge, violation.edges[:_MOST_EDGES]))
        hidden = len(violation.edges) - _MOST_EDGES
        facts["Edges"] = edges + (f" and {hidden} more" if hidden > 0 else "")
    if violation.address and any(violation.address):
        facts["Part"] = describe_address(violation.address)
    shrunk = f"{size(case):,} lines, from {finding.original_size:,}"
    facts["Size"] = (
        f"{shrunk}. {ONE_MINIMAL if finding.minimal else 'edgecolour shrink may cut it further.'}"
    )
    if violation.check == "growth":
        facts["Size"] = f"{size(case):,} lines. It is not shrunk, since growth needs the length."
    if not finding.failure.recurs:
        facts["Replay"] = UNSTEADY
    lines = ["- " + _text(f"{name}: {fact}", case) for name, fact in facts.items()]
    return [*lines, f"- Found {escape(finding.origin)}"]


def _hint(finding: Finding) -> list[str]:
    case, ways = finding.case, hint.correct_insertions(finding)
    if not ways:
        return []
    before = describe_colours(sorted((finding.failure.before or {}).items()))
    lines = [f"## {hint.TITLE}", "", hint.PREFACE, "", _text(f"Before: {before}.", case), ""]
    for way in ways:
        lines += [f"### {way.method}: {way.case}", ""]
        lines += (f"{number}. {_text(step, case)}" for number, step in enumerate(way.steps, 1))
        lines.append("")
    return lines


def _surplus_table(violation: Violation, case: Case) -> list[str]:
    surplus, degrees = (violation.witness.get(key) for key in ("surplus", "degrees"))
    if not (isinstance(surplus, dict) and isinstance(degrees, dict) and surplus):
        return []
    width = len(next(iter(surplus.values())))
    if width > _MOST_COLUMNS:
        return []
    rows = [["surplus (degree)", *(f"colour {each}" for each in range(1, width + 1))]]
    rows.append(["---", *["--:"] * width])
    for vertex, values in surplus.items():
        cells = map("{} ({})".format, values, degrees[vertex])
        rows.append([f"at {_text(f'<{vertex}>', case)}", *cells])
    return [*(f"| {' | '.join(row)} |" for row in rows), ""]


def _text(sentence: str, case: Case) -> str:
    return escape(with_names(sentence, case.name))


def _value(value: object) -> str:
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str)
    # Witnesses number the vertices as the case does.
    return with_names(text, str)


def _fenced(lines: Iterable[str], language: str = "text") -> list[str]:
    body = list(lines)
    longest = max(map(len, re.findall("`+", "\n".join(body))), default=0)
    fence = "`" * max(3, longest + 1)
    return [fence + language, *body, fence]
