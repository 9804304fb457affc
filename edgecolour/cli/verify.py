"""``edgecolour verify``: the oracle on a colouring that another program wrote."""

import argparse
import gzip
import re
import sys
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

from edgecolour.cli.inputs import add_input_options, load_input, reading_progress
from edgecolour.cli.options import add_json_option, eps_palette
from edgecolour.cli.output import conclude, output_file
from edgecolour.formats import Colouring, FormatError, Network, read_colourings, write_atomically
from edgecolour.formats.colourings.files import Coloured, format_colourings
from edgecolour.formats.errors import quote
from edgecolour.formats.networks.network import pairs
from edgecolour.formats.text.decoding import is_whole, source_name
from edgecolour.model import InputError, Verdict, Violation
from edgecolour.model.settings import parse_setting
from edgecolour.model.wording import counted, with_names
from edgecolour.verification.colouring_file import judge, repeated_in_both, shown
from edgecolour.verification.fewer_colours import (
    best_colouring,
    numbered_from,
    optimality,
    own_colours,
)

_MOST_SHOWN = 20
#: From this many edges, the search of --optimal takes long enough to be announced.
_LONG_SEARCH = 20_000


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("graph", metavar="GRAPH", help="a graph, stream of updates or case file")
    parser.add_argument("colouring", metavar="COLOURING", help="a file with rows of u,v,colour")
    parser.add_argument(
        "--multigraph",
        action="store_true",
        help="treat repeated rows in either file as parallel edges",
    )
    parser.add_argument("--optimal", action="store_true", help="say whether fewer colours would do")
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="with --optimal, write a better colouring as CSV"
    )
    add_json_option(parser)
    group = parser.add_argument_group(
        "promised palette",
        "Without --colours, --eps or --max-degree, any number of colours passes.",
    )
    promise = group.add_mutually_exclusive_group()
    promise.add_argument("--colours", "--colors", metavar="K", help="at most K colours")
    promise.add_argument(
        "--eps", metavar="E", help="at most (1+E) times the final maximum degree, rounded up"
    )
    promise.add_argument(
        "--max-degree",
        metavar="N|auto",
        help="at most N+1 colours; auto is the largest degree at any time",
    )
    group.add_argument(
        "--first-colour",
        "--first-color",
        metavar="N",
        help="colours are whole numbers from N, and K promised colours end at N+K-1",
    )
    add_input_options(parser)
    parser.epilog = "Either file may be -, for standard input."


def run(arguments: argparse.Namespace) -> int:
    """Check the colouring of every graph in the file."""
    if arguments.graph == arguments.colouring == "-":
        raise InputError("only one of GRAPH and COLOURING can be standard input")
    promise, first_colour = _promise(arguments), _first_colour(arguments.first_colour)
    output = _output(arguments)
    networks, reading = load_input(arguments.graph, arguments, {}, arguments.multigraph)
    multigraph = arguments.multigraph or any(
        each.saved and each.saved.settings.multigraph for each in networks
    )
    with reading_progress(arguments.colouring):
        colourings, notes = read_colourings(arguments.colouring, networks, arguments.encoding)
    rows = counted(sum(len(colouring.colours) for colouring in colourings), "row")
    print("\n  ".join([f"{source_name(arguments.colouring)}: {rows}", *notes]), file=sys.stderr)

    graphs: list[dict[str, Any]] = []
    findings: list[dict[str, Any]] = []
    to_write: list[Coloured] = []
    for index, (network, colouring) in enumerate(zip(networks, colourings, strict=True), 1):
        if not multigraph and arguments.window is None:
            _refuse_repeats(network, colouring, arguments.colouring)
        ends, degree = network.final()
        palette = _palette(promise, network.peak_degree, degree)
        judged = judge(ends, colouring, palette, first_colour, multigraph)
        findings += (
            {"graph": index, **_finding(*fault, network, colouring)} for fault in judged.faults
        )
        facts: dict[str, Any] = {"edges": len(ends) // 2, "max_degree": degree}
        facts |= {"colours": judged.used, "palette": palette}
        if arguments.optimal and all(fault.check != "properness" for fault, _ in judged.faults):
            edges = list(pairs(ends))
            announce = partial(_announce, len(edges))
            facts["optimal"], facts["reason"], found = optimality(
                edges, degree, judged.used, announce
            )
            if output:
                best = facts["optimal"] is False and best_colouring(edges, degree, found, announce)
                if best:
                    facts["better"] = {"colours": len(set(best[0])), "optimal": best[1]}
                colours = best[0] if best else own_colours(edges, colouring)
                first = 1 if first_colour is None else first_colour
                to_write.append(Coloured(network.names, ends, numbered_from(first, colours)))
        graphs.append(facts)

    lines = list(_failure(findings, len(graphs))) if findings else _success(graphs)
    if not findings and reading.repeats_skipped and arguments.window is None:
        lines.append(
            f"  {counted(reading.repeats_skipped, 'repeated row')} of the graph needed no colour; "
            "if each is an edge of its own, pass --multigraph"
        )
    lines += _about_optimality(graphs)
    unknown = any(facts.get("optimal", True) is None for facts in graphs)
    verdict = Verdict(bool(findings), True, "could not tell if fewer colours would do" * unknown)
    result: dict[str, Any] = {"valid": not findings, "graphs": graphs, "findings": findings}
    if output:
        written, line = _write_better(output, graphs, to_write)
        result["output"] = str(output) if written else None
        lines.append(line)
    return conclude(
        verdict, {"reading": reading.as_json(), **result}, "\n".join(lines), arguments.json
    )


def _promise(arguments: argparse.Namespace) -> tuple[str, Any]:
    if arguments.colours is not None:
        if not is_whole(arguments.colours):
            raise InputError(f"--colours must be a whole number, not {quote(arguments.colours)}")
        return "colours", int(arguments.colours)
    if arguments.eps is not None:
        return "eps", parse_setting("eps", arguments.eps)
    if arguments.max_degree not in (None, "auto"):
        return "max_degree", parse_setting("max_degree", arguments.max_degree)
    return "max_degree" if arguments.max_degree else "none", None


def _first_colour(text: str | None) -> int | None:
    if text is not None and not re.fullmatch(r"-?[0-9]{1,40}", text):
        raise InputError(f"--first-colour must be a whole number, not {quote(text)}")
    return None if text is None else int(text)


def _palette(promise: tuple[str, Any], peak: int, degree: int) -> int | None:
    match promise:
        case "colours", int(count):
            return count
        case "eps", Fraction() as eps:
            return eps_palette(degree, eps)
        case "max_degree", bound:
            if bound and bound < peak:
                raise InputError(
                    f"a degree reaches {peak:,}, past --max-degree {bound:,}; "
                    "raise it, or state the palette with --colours"
                )
            return int(bound or peak) + 1
    return None


def _refuse_repeats(network: Network, colouring: Colouring, path: str) -> None:
    if repeated := repeated_in_both(network, colouring):
        pair, line = repeated
        raise FormatError(
            f"both files list {'-'.join(shown(network.names[end]) for end in pair)} more than "
            "once; pass --multigraph if each row is an edge of its own, or else give each edge "
            "one row in the colouring",
            line,
            source_name(path),
        )


def _announce(edges: int, colours: int) -> None:
    if edges >= _LONG_SEARCH:
        print(f"searching for a colouring with {colours:,} colours", file=sys.stderr)


def _output(arguments: argparse.Namespace) -> Path | None:
    if arguments.output is None:
        return None
    if not arguments.optimal:
        raise InputError("-o writes the better colouring that --optimal finds: add --optimal")
    if arguments.output == "-":
        raise InputError("-o needs a file, because the verdict goes to standard output")
    output = output_file(arguments.output)
    for source in map(Path, (arguments.graph, arguments.colouring)):
        if output.exists() and source.exists() and output.samefile(source):
            raise InputError(f"{output} is an input, and the better colouring would replace it")
    return output


def _write_better(
    output: Path, graphs: list[dict[str, Any]], colourings: list[Coloured]
) -> tuple[bool, str]:
    """Write every graph's colouring if any is better. Return whether, and a line that says so."""
    better = [facts["better"] for facts in graphs if "better" in facts]
    if len(colourings) < len(graphs):
        return False, f"did not write {output}, because a colouring is not proper"
    if not better:
        return False, f"did not write {output}, because no better colouring was found"
    data = b"".join(format_colourings(colourings))
    write_atomically(output, gzip.compress(data, 6, mtime=0) if output.suffix == ".gz" else data)
    if len(graphs) > 1:
        return True, f"wrote {output}, with fewer colours for {counted(len(better), 'graph')}"
    quality = "which is optimal" if better[0]["optimal"] else "and could not tell if fewer would do"
    return True, f"wrote {output} with {counted(better[0]['colours'], 'colour')}, {quality}"


def _about_optimality(graphs: list[dict[str, Any]]) -> Iterator[str]:
    words = {
        True: "optimal",
        False: "not optimal, as fewer colours would do",
        None: "could not tell whether fewer colours would do",
    }
    judged = [(index, facts) for index, facts in enumerate(graphs, 1) if "optimal" in facts]
    if len(graphs) > 1 and judged:
        optimal = sum(facts["optimal"] is True for _, facts in judged)
        yield f"optimal for {optimal:,} of {len(graphs):,} graphs"
        judged = [each for each in judged if not each[1]["optimal"]][:_MOST_SHOWN]
    for index, facts in judged:
        place = f"  graph {index}: " * (len(graphs) > 1)
        yield f"{place}{words[facts['optimal']]}; {facts['reason']}"


def _finding(
    violation: Violation, lines: list[int], network: Network, colouring: Colouring
) -> dict[str, Any]:
    def name(vertex: int) -> str:
        known = len(network.names)
        return network.names[vertex] if vertex < known else colouring.strangers[vertex - known]

    def named(text: str) -> str:
        return with_names(text, lambda vertex: shown(name(vertex)))

    argument = list(map(named, violation.argument))
    if violation.rule == "stray" and colouring.strangers:
        argument.append(
            f"The graph has no edge at {shown(colouring.strangers[0])}. "
            "Do both files number or spell the vertices alike?"
        )
    if violation.rule == "two_colours" and network.repeats:
        argument.append("If each row is an edge of its own, pass --multigraph.")
    return {
        "check": violation.check,
        "rule": violation.rule,
        "message": named(violation.message),
        "argument": argument,
        "edges": [[name(u), name(v)] for u, v in violation.edges],
        "lines": lines,
    }


def _success(graphs: list[dict[str, Any]]) -> list[str]:
    edges = counted(sum(graph["edges"] for graph in graphs), "edge")
    used, degree = (max(graph[key] for graph in graphs) for key in ("colours", "max_degree"))
    colours = counted(used, "colour")
    if len(graphs) > 1:
        edges, colours = f"{edges} in {len(graphs):,} graphs", f"at most {colours} each"
    palettes = {graph["palette"] for graph in graphs}
    if palettes == {None}:
        promise = "no palette was promised; state one with --colours, --eps or --max-degree"
    elif len(palettes) == 1:
        promise = f"within the promise of {counted(palettes.pop(), 'colour')}"
    else:
        promise = "each graph is within its promise"
    return [
        f"valid: {edges} properly coloured with {colours}; the maximum degree is {degree:,}",
        f"  {promise}",
    ]


def _failure(findings: list[dict[str, Any]], graphs: int) -> Iterator[str]:
    failed = len({finding["graph"] for finding in findings})
    share = f" for {failed:,} of {graphs:,} graphs" if graphs > 1 else ""
    yield f"not valid{share}; this is the first fault of each kind"
    for finding in findings[:_MOST_SHOWN]:
        place = [f"graph {finding['graph']}"] if graphs > 1 else []
        if lines := finding["lines"]:
            place.append(f"line{'s' * (len(lines) > 1)} {' and '.join(map(str, lines))}")
        yield f"{', '.join([finding['check'], *place])}: {finding['message']}"
        yield from (f"  {sentence}" for sentence in finding["argument"])
    if len(findings) > _MOST_SHOWN:
        yield f"and {len(findings) - _MOST_SHOWN:,} more, which --json lists"
