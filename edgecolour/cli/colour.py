"""``edgecolour colour``: fast alone, on a graph or a stream."""

import argparse
import gzip
import json
import os
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from edgecolour.cli.inputs import add_input_options, load_input
from edgecolour.cli.options import add_json_option, add_settings_options
from edgecolour.cli.progress import Progress
from edgecolour.fast import final_colours
from edgecolour.fast.constants import Ladder, threshold
from edgecolour.formats import Reading, format_colourings, write_atomically
from edgecolour.formats.legality import peak_degree
from edgecolour.formats.outcome import final_edges, max_degree, stretched
from edgecolour.formats.reading import counted
from edgecolour.formats.spreadsheets import needs_apostrophe
from edgecolour.model import Case, Edge, InputError, OutsideHypothesis, Settings, Update

_UPDATES_BETWEEN_REPORTS = 1024


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("file", metavar="FILE", help="a graph, stream or case; - is standard input")
    parser.add_argument(
        "-o", "--output", metavar="OUT.csv", help="write here instead of to standard output"
    )
    parser.add_argument(
        "--bom", action="store_true", help="add the byte-order mark that Excel needs for accents"
    )
    add_json_option(parser)
    add_input_options(parser)
    add_settings_options(parser)
    parser.epilog = (
        "With no options, at most 1.5 times the final maximum degree in colours, rounded up. "
        "With --max-degree auto, at most the largest degree at any time, plus one."
    )


def run(arguments: argparse.Namespace) -> int:
    """Colour every graph in the file."""
    output = None if arguments.output == "-" else arguments.output
    if output is not None:
        _check_output(output, arguments.file)
    cases, reading = load_input(arguments.file, arguments)
    colourings = _colour(cases)
    graphs = [_facts(*pair) for pair in zip(cases, colourings, strict=True)]
    notes = _summary(cases[0].settings, graphs, reading)
    if output is not None or not arguments.json:
        text = format_colourings(cases, colourings)
        _write(output, text.encode("utf-8-sig" if arguments.bom else "utf-8"))
        notes += _about_names(cases, colourings)
    else:
        for facts, case, colours in zip(graphs, cases, colourings, strict=True):
            facts["colouring"] = [
                (case.name(u), case.name(v), colours[u, v]) for u, v in sorted(colours)
            ]
    print("\n  ".join(notes), file=sys.stderr)
    if arguments.json:
        print(json.dumps({"reading": reading.as_json(), "output": output, "graphs": graphs}))
    return 0


def _check_output(output: str, source: str) -> None:
    """Fail before the work, not after it."""
    if os.path.isdir(output) or not os.path.basename(output):
        raise InputError(f"-o needs the name of a file, not {output!r}")
    if not os.path.isdir(folder := os.path.dirname(output) or "."):
        raise InputError(f"cannot write {output}: there is no folder {folder}")
    if os.path.isfile(output) and os.path.isfile(source) and os.path.samefile(output, source):
        raise InputError(f"{output} is the input, and the colouring would replace it")


def _colour(cases: Sequence[Case]) -> list[dict[Edge, int]]:
    layer = cases[0].settings.layer
    if layer in ("splitter", "two-splitter"):
        raise InputError(
            f"the {layer} layer splits edges and gives no proper colouring; "
            "run it with edgecolour check"
        )
    colourings, done = [], 0
    with Progress("colouring", sum(len(case.updates) for case in cases), "updates") as progress:
        for case in cases:
            try:
                updates = _shown(case.updates, progress, done)
                colourings.append(final_colours(_cheapest(case), case.planted, updates))
            except OutsideHypothesis as error:
                raise InputError(
                    f"these settings cannot colour this graph, which is {error}; "
                    "use --profile practical"
                ) from None
            done += len(case.updates)
    return colourings


def _cheapest(case: Case) -> Settings:
    """Return settings that end on the same colouring as the case's own, for less work.

    The scheduler keeps a copy for each scale of degree, and only the last one shown is written.
    If that copy has no levels and never turns an edge away, it is a colourer on the whole stream.
    """
    settings = case.settings
    # No copy's bound passes 4n.
    if settings.layer != "full" or threshold(settings, settings.eps / 7) <= 4 * settings.n:
        return settings
    peak = degree = peak_degree((), case.updates)
    if not all(update.insert for update in case.updates):
        degree = max_degree(final_edges(case))
    ladder = Ladder(settings)
    last, admission, bound = ladder.run_from(1)
    while admission < degree:
        last, admission, bound = ladder.run_from(last + 1)
    return settings if peak > admission else replace(settings, layer="colourer", max_degree=bound)


def _shown(updates: Sequence[Update], progress: Progress, before: int) -> Iterator[Update]:
    for start in range(0, len(updates), _UPDATES_BETWEEN_REPORTS):
        progress.show(before + start)
        yield from updates[start : start + _UPDATES_BETWEEN_REPORTS]


def _facts(case: Case, colours: dict[Edge, int]) -> dict[str, Any]:
    settings, degree = case.settings, max_degree(colours)
    palette = None
    if settings.layer == "colourer" and settings.max_degree is not None:
        palette = settings.max_degree + 1
    elif settings.layer == "full" and settings.profile != "scaled":
        palette = stretched(degree, settings.eps)
    return {
        "edges": len(colours),
        "max_degree": degree,
        "colours": len(set(colours.values())),
        "palette": palette,
    }


def _summary(settings: Settings, graphs: list[dict[str, Any]], reading: Reading) -> list[str]:
    edges = counted(sum(graph["edges"] for graph in graphs), "edge")
    used, degree = (max(graph[key] for graph in graphs) for key in ("colours", "max_degree"))
    colours = counted(used, "colour")
    if len(graphs) > 1:
        line = f"coloured {edges} in {len(graphs):,} graphs, each with at most {colours}"
    else:
        line = f"coloured {edges} with {colours}"
    lines = [f"{line}; the {'final ' if reading.deletions else ''}maximum degree is {degree:,}"]
    if palette := max(graph["palette"] or 0 for graph in graphs):
        reason = f"--eps {settings.eps}"
        if settings.layer == "colourer":
            reason = f"a degree bound of {palette - 1:,}"
        lines.append(f"{reason} promises at most {counted(palette, 'colour')}")
        if reading.max_degree + 1 < palette:
            lines[-1] += f"; --max-degree auto promises at most {reading.max_degree + 1:,}"
    return lines


def _about_names(cases: Sequence[Case], colourings: Sequence[dict[Edge, int]]) -> list[str]:
    names = {
        case.name(end)
        for case, colours in zip(cases, colourings, strict=True)
        if case.names
        for end in {end for pair in colours for end in pair}
    }
    if not (count := sum(map(needs_apostrophe, names))):
        return []
    return [
        f"put an apostrophe before {counted(count, 'name')} that a spreadsheet would run or "
        "rewrite; --json without -o gives exact names"
    ]


def _write(output: str | None, data: bytes) -> None:
    if output is None:
        # As bytes, so that names do not depend on the locale.
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    else:
        write_atomically(
            output, gzip.compress(data, 6, mtime=0) if output.endswith(".gz") else data
        )
