"""``edgecolour colour``: fast alone, on a graph or a stream."""

import argparse
import codecs
import gzip
import json
import os
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from edgecolour.cli.inputs import add_input_options, load_input
from edgecolour.cli.options import (
    add_json_option,
    add_settings_options,
    chosen_settings,
    eps_palette,
)
from edgecolour.cli.progress import Progress
from edgecolour.fast import final_colours
from edgecolour.fast.constants import Ladder, threshold
from edgecolour.formats import Network, Reading, format_colourings, write_atomically
from edgecolour.formats.cases.legality import peak_degree
from edgecolour.formats.colourings.files import Coloured
from edgecolour.formats.colourings.spreadsheets import needs_apostrophe, unsafe
from edgecolour.formats.errors import naming
from edgecolour.formats.networks.network import pairs
from edgecolour.library import colour_numbered
from edgecolour.model import (
    Case,
    InputError,
    OutsideHypothesis,
    Settings,
    Update,
    edge,
    edges_left,
    largest_degree,
)
from edgecolour.model.profiles import SPLITTERS
from edgecolour.model.wording import counted

_UPDATES_BETWEEN_REPORTS = 1024
_ONLY_SIMPLE = (
    "colour is for simple graphs: the paper's algorithm and its bounds do not cover parallel "
    "edges; verify --multigraph checks another program's colouring of a multigraph"
)


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument(
        "file", metavar="FILE", help="a case file, graph or stream of updates; - is standard input"
    )
    parser.add_argument(
        "-o", "--output", metavar="OUT.csv", help="write here instead of to standard output"
    )
    parser.add_argument(
        "--bom", action="store_true", help="add the byte-order mark that Excel needs for accents"
    )
    parser.add_argument("--multigraph", action="store_true", help=argparse.SUPPRESS)
    add_json_option(parser)
    add_input_options(parser)
    add_settings_options(parser)
    parser.epilog = (
        "A graph of maximum degree D gets at most D+1 colours. A stream with deletions gets at "
        "most 1.5D, rounded up, where D is its final maximum degree. With --max-degree auto it "
        "gets at most D+1, where D is the largest degree at any time."
    )


def run(arguments: argparse.Namespace) -> int:
    """Colour every graph in the file."""
    chosen = chosen_settings(arguments)
    if arguments.multigraph or chosen.get("multigraph"):
        raise InputError(_ONLY_SIMPLE)
    output = None if arguments.output == "-" else arguments.output
    if output is not None:
        _check_output(output, arguments.file)
    networks, reading = load_input(arguments.file, arguments, chosen)
    with naming(reading.source):
        settings = [network.settings(chosen) for network in networks]
    _check_layer(settings[0])
    if not chosen and not any(network.saved or network.inserts for network in networks):
        settings = [network.settings({"max_degree": "auto"}) for network in networks]
    colourings, graphs, done = [], [], 0
    with Progress("colouring", reading.updates, "updates") as progress:
        for network, own in zip(networks, settings, strict=True):
            ends, degree = network.final()
            colours = _colours(network, ends, chosen, partial(_show, progress, done))
            colourings.append(Coloured(network.names, ends, colours))
            graphs.append(_facts(own, colours, degree))
            done += len(network.ends) // 2
    notes = _summary(settings[0], graphs, reading)
    if output is not None or not arguments.json:
        _write(output, colourings, arguments.bom)
        notes += _about_names(colourings)
    else:
        for facts, (names, each, colours) in zip(graphs, colourings, strict=True):
            rows = zip(pairs(each), colours, strict=True)
            facts["colouring"] = [(names[u], names[v], colour) for (u, v), colour in rows]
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


def _check_layer(settings: Settings) -> None:
    if settings.multigraph:
        raise InputError(_ONLY_SIMPLE)
    if settings.layer in SPLITTERS:
        raise InputError(
            f"the {settings.layer} layer splits edges and gives no proper colouring; "
            "run it with edgecolour check"
        )


def _show(progress: Progress, before: int, done: int) -> None:
    progress.show(before + done)


def _colours(
    network: Network, ends: Sequence[int], chosen: Mapping[str, Any], show: Callable[[int], None]
) -> Sequence[int]:
    """Return the colour of each edge that is left, in the order of its ``ends``."""
    if not network.saved and not network.inserts and set(chosen) <= {"eps", "max_degree"}:
        # Δ+1 colours keep every promise that these two settings can make.
        return colour_numbered(ends, progress=show)
    case = network.case(chosen)
    try:
        colours = final_colours(_cheapest(case), case.planted, _shown(case.updates, show))
    except OutsideHypothesis as error:
        raise InputError(
            f"these settings cannot colour this graph, which is {error}; use --profile practical"
        ) from None
    own = network.in_case or range(len(network.names))
    return [colours[edge(own[u], own[v])] for u, v in pairs(ends)]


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
        degree = largest_degree(edges_left(case.updates, case.planted))
    ladder = Ladder(settings)
    last, admission, bound = ladder.run_from(1)
    while admission < degree:
        last, admission, bound = ladder.run_from(last + 1)
    return settings if peak > admission else replace(settings, layer="colourer", max_degree=bound)


def _shown(updates: Sequence[Update], show: Callable[[int], None]) -> Iterator[Update]:
    for start in range(0, len(updates), _UPDATES_BETWEEN_REPORTS):
        show(start)
        yield from updates[start : start + _UPDATES_BETWEEN_REPORTS]


def _facts(settings: Settings, colours: Sequence[int], degree: int) -> dict[str, Any]:
    palette = None
    if settings.layer == "colourer" and settings.max_degree is not None:
        palette = settings.max_degree + 1
    elif settings.layer == "full" and settings.profile != "scaled":
        palette = eps_palette(degree, settings.eps)
    return {
        "edges": len(colours),
        "max_degree": degree,
        "colours": len(set(colours)),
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
    if reading.repeats_skipped:
        lines.append(
            f"skipped {counted(reading.repeats_skipped, 'repeat')}; repeats get no colour of their "
            "own, since each pair of vertices is one edge"
        )
    return lines


def _about_names(colourings: Sequence[Coloured]) -> list[str]:
    written: set[str] = set()
    for names, ends, _ in colourings:
        if risky := set(filter(needs_apostrophe, unsafe(names))):
            written |= risky.intersection(map(names.__getitem__, ends))
    if not (count := len(written)):
        return []
    return [
        f"put an apostrophe before {counted(count, 'name')} that a spreadsheet would run or "
        "rewrite; --json without -o gives exact names"
    ]


def _write(output: str | None, colourings: Sequence[Coloured], bom: bool) -> None:
    data = bytearray(codecs.BOM_UTF8 * bom)
    for rows in format_colourings(colourings):
        data += rows
    if output is None:
        # As bytes, so that names do not depend on the locale.
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    else:
        write_atomically(
            output, gzip.compress(data, 6, mtime=0) if output.endswith(".gz") else data
        )
