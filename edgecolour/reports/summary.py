"""The tables that ``fuzz`` and ``check`` print."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from tabulate import tabulate

from edgecolour.harness.finding import CTRL_C, EFFORT, TIME
from edgecolour.harness.reach import CONSTANTS, DIMENSIONS
from edgecolour.model import Verdict
from edgecolour.model.wording import counted
from edgecolour.reports import notices
from edgecolour.reports.markdown import UNSTEADY, printable
from edgecolour.reports.measures import measure_lines
from edgecolour.reports.unreached_code import share_reached, unreached

#: More names than this of what never ran would push the verdict off the screen.
_MOST_NAMES = 12
_MOST_EDGES = 20

_STOPS = {
    EFFORT: "Shrinking reached its work limit. To go further, run `edgecolour shrink` on the case.",
    TIME: "Shrinking ran out of time. Raise --shrink-time to go further.",
    CTRL_C: "Shrinking was interrupted.",
}

#: The reasons in ``outside_hypothesis`` whose names do not explain them.
_EARLY_ENDS = {"budget": "cap on recolourings reached", "degree": "a part's degree bound exceeded"}


def summary_text(
    summary: Mapping[str, Any], verdict: Verdict, every_probe: bool, verbose: bool
) -> str:
    """Return a JSON summary as text. Without ``every_probe``, those at 0 are only counted."""
    black_box = summary.get("black_box")
    checks = summary["checks"]
    if black_box:
        checks = {name: checks[name] for name in black_box["checks"] if name in checks}
    details = (
        _sources(summary.get("generated", {})),
        _probes(summary["probes"], every_probe),
        _tallies("statement", summary["statements"]),
    )
    findings = summary["findings"]
    blocks = [
        *(details if verbose else ()),
        *(_variant(summary, verbose) if "variant" in summary else [_tallies("check", checks)]),
        _bounds(summary.get("bounds", ()), bool(black_box)),
        "\n".join([*_what_ran(summary), *(_what_never_ran(summary) if every_probe else ())]),
        "\n".join(notices.replay(entry, fails=False) for entry in summary.get("fixed", ())),
        *map(finding_text, findings),
        f"{counted(len(findings), 'finding')}." if findings else _without_findings(verdict),
    ]
    return "\n\n".join(block for block in blocks if block)


def _variant(summary: Mapping[str, Any], verbose: bool) -> list[str]:
    """A variant is held to statements, and not to the usual checks."""
    statements = "" if verbose else _tallies("statement", summary["statements"])
    return [statements, variant_text(summary["variant"])]


def variant_text(variant: Mapping[str, Any]) -> str:
    """Return how often a variant's procedures ran, and its figures beside the paper's rule."""
    rows = (
        [name.replace("_", " "), *(f"{sides[side]:,.10g}" for side in ("variant", "paper"))]
        for name, sides in variant["comparison"].items()
    )
    table = _table(rows, ("on the same updates", "variant", "paper's rule"), [0])
    calls = (
        f"{name} ran {counted(count, 'time')}." if count else f"{name} never ran."
        for name, count in variant["calls"].items()
    )
    return "\n\n".join(filter(None, (table, " ".join(calls))))


def _without_findings(verdict: Verdict) -> str:
    return printable(f"Inconclusive: {verdict.doubt}.") if verdict.doubt else "No findings."


def finding_text(entry: Mapping[str, Any]) -> str:
    """Return the few lines that describe a finding."""
    start = f" from {counted(entry['planted'], 'planted edge')}" if entry["planted"] else ""
    seen = f", seen {entry['seen']:,} times" if entry.get("seen", 1) > 1 else ""
    what = f"({entry['layer']} layer, {entry['side']}): {counted(entry['updates'], 'update')}"
    if "given" in entry:
        what = f"({entry['side']}): a graph of {counted(entry['updates'], 'edge')}"
    cause = f", with {' and '.join(entry['causes'])}" if entry.get("causes") else ""
    lines = (
        f"FINDING {entry['check']} {what}{start}{cause}{seen}",
        f"  {entry['message']}",
        *(f"  {line}" for line in _given(entry)),
        *([f"  {UNSTEADY}"] if entry.get("recurs") is False else []),
        *([f"  {stop}"] if (stop := _STOPS.get(entry.get("stopped_by", ""))) else []),
        *(f"  {key}: {entry[key]}" for key in ("report", "page") if key in entry),
    )
    return "\n".join(map(printable, lines))


def _given(entry: Mapping[str, Any]) -> Iterable[str]:
    """Yield a small graph as static code got it, with a key to the names that the message uses."""
    if entry["updates"] <= _MOST_EDGES:
        yield from entry.get("given", ())
        if names := entry.get("vertex_names"):
            yield "# " + ", ".join(f"{number} is {name}" for number, name in names.items())


def _table(rows: Iterable[Sequence[object]], headers: Sequence[str], labels: Sequence[int]) -> str:
    cells = [[f"{cell:,}" if isinstance(cell, int) else cell for cell in row] for row in rows]
    align = ["left" if column in labels else "right" for column in range(len(headers))]
    return tabulate(cells, headers, disable_numparse=True, colalign=align) if cells else ""


def _tallies(title: str, tallies: Mapping[str, Mapping[str, int]]) -> str:
    columns = ("checked", "vacuous", "violated")
    rows = ([name, *(tally[column] for column in columns)] for name, tally in tallies.items())
    return _table(rows, (title, *columns), [0])


def _probes(probes: Mapping[str, int], every_probe: bool) -> str:
    items = [(name, count) for name, count in probes.items() if count or every_probe]
    half = (len(items) + 1) // 2
    pairs = zip_longest(items[:half], items[half:], fillvalue=("", ""))
    return _table(([*left, *right] for left, right in pairs), ("probe", "hits") * 2, [0, 2])


def _sources(sources: Mapping[str, Mapping[str, int]]) -> str:
    rows = (
        [
            name,
            *(made[key] for key in ("cases", "updates")),
            f"{made['deletions'] / max(1, made['updates']):.0%}",
            *(made[key] for key in ("most_vertices", "most_edges", "most_degree", "new")),
        ]
        for name, made in sources.items()
    )
    headers = ("generator", "cases", "updates", "deletions", "max n", "max m", "max Δ", "new")
    return _table(rows, headers, [0])


def _bounds(bounds: Iterable[Mapping[str, Any]], black_box: bool) -> str:
    def verdict(bound: Mapping[str, Any]) -> str:
        # States of a black box are told apart by their colours, and it may hide more.
        if bound["complete"]:
            return f"complete: {'each colouring reached' if black_box else 'streams of any length'}"
        reach = "colourings within" if black_box else "streams of up to"
        covered = f"{reach} {counted(bound['depth'], 'update')}"
        return f"{covered}; one more fails" if bound["failed"] else f"stopped: {covered}"

    rows = (
        [
            *(bound["settings"].get(name, "-") for name in ("layer", "n", "max_degree")),
            bound["states"],
            bound["transitions"],
            verdict(bound),
        ]
        for bound in bounds
    )
    return _table(rows, ("layer", "n", "Δmax", "states", "transitions", "passed"), [0, 5])


def _what_ran(summary: Mapping[str, Any]) -> Iterable[str]:
    seed = f", seed {summary['seed']}" if "seed" in summary else ""
    black_box = summary.get("black_box", {})
    case, update = ("graph", "edge") if black_box.get("static") else ("case", "update")
    yield (
        f"{counted(summary['cases'], case)}, {counted(summary['updates'], update)} "
        f"in {summary['seconds']:,.0f} s{seed}."
    )
    if "generated" in summary:
        yield from _reached(summary["reached"], bool(black_box.get("static")))
    if black_box:
        yield f"Your code was held to {black_box['held_to']}."
        yield from measure_lines(black_box, summary["updates"])
        yield from (textwrap.fill(f"Note: {note}", 100) for note in black_box["notes"])
    if (coverage := black_box.get("coverage")) and not summary["findings"]:
        yield share_reached(coverage)
        for file, missed in unreached(coverage)[:_MOST_NAMES]:
            shown = textwrap.shorten(missed, 400, placeholder=" ... (see --json)")
            yield textwrap.fill(
                f"  {printable(file)}: {shown}",
                100,
                subsequent_indent="    ",
                break_on_hyphens=False,
                break_long_words=False,
            )
    if probes := summary["probes"]:
        fired = sum(map(bool, probes.values()))
        yield f"{fired} of {len(probes)} probes fired. Each marks a branch of the algorithm."
    if outside := summary["outside_hypothesis"]:
        reasons = ", ".join(
            f"{_EARLY_ENDS.get(reason, reason)}: {count:,}" for reason, count in outside.items()
        )
        fate = "stopped early, outside the paper's hypotheses"
        if black_box and "agreement" not in black_box["checks"]:
            fate = "could not be judged"
        sentence = f"{counted(sum(outside.values()), case)} {fate} ({reasons})."
        yield textwrap.fill(sentence, 100, subsequent_indent="  ")
    if unconfirmed := summary["unconfirmed"]:
        yield f"{counted(unconfirmed, case)} crashed or hung, but passed in a new process."
    for stop in summary.get("stopped", ())[:5]:
        yield printable(
            f"{stop['file']} left the paper's hypotheses at update {stop['update']:,} of "
            f"{stop['updates']:,}. The rest was not run."
        )
    for lost in summary.get("lost", ()):
        yield printable(f"A worker {lost['cause']} on {lost['case']}.")


def _reached(reached: Mapping[str, int], static: bool) -> Iterable[str]:
    sizes = [
        words.format(reached[name])
        for name, words in DIMENSIONS.items()
        if reached[name] and not (static and name == "updates")
    ]
    constants = [f"{name} {reached[name]:,}" for name in CONSTANTS if name in reached]
    for title, items in (
        ("The largest cases had", sizes),
        ("Under the scaled profile, constants went up to", constants),
    ):
        if items:
            yield textwrap.fill(f"{title} {', '.join(items)}.", 100, subsequent_indent="  ")


def _what_never_ran(summary: Mapping[str, Any]) -> Iterable[str]:
    statements = summary["statements"].items()
    untested = [name for name, each in statements if not each["checked"] + each["violated"]]
    unfired = [name for name, hits in summary["probes"].items() if not hits]
    for title, names in (
        ("Probes that never fired", unfired),
        ("Never tested", untested),
    ):
        if len(names) > _MOST_NAMES:
            names[_MOST_NAMES:] = [f"and {len(names) - _MOST_NAMES} more (see --verbose)"]
        if names:
            yield textwrap.fill(
                f"{title}: {', '.join(names)}.", 100, subsequent_indent="  ", break_on_hyphens=False
            )
