"""``edgecolour verify``: the oracle on a colouring that another program wrote."""

import argparse
import json
import re
import sys
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import Any

from edgecolour.cli.inputs import add_input_options, load_input
from edgecolour.cli.options import add_json_option
from edgecolour.formats import Colouring, read_colourings
from edgecolour.formats.errors import quote
from edgecolour.formats.legality import peak_degree
from edgecolour.formats.outcome import final_edges, max_degree, stretched
from edgecolour.formats.reading import counted
from edgecolour.formats.text import is_whole, source_name
from edgecolour.model import Case, InputError, Violation
from edgecolour.model.settings import parse_setting
from edgecolour.model.wording import with_names
from edgecolour.oracle import check_colouring

_MOST_SHOWN = 20


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("graph", metavar="GRAPH", help="a graph, stream or case")
    parser.add_argument("colouring", metavar="COLOURING", help="rows of u,v,colour")
    add_json_option(parser)
    promise = parser.add_argument_group(
        "promised palette", "Without one of these, colours are counted and not limited."
    ).add_mutually_exclusive_group()
    promise.add_argument("--colours", "--colors", metavar="K", help="at most K colours")
    promise.add_argument(
        "--eps", metavar="E", help="at most (1+E) times the final maximum degree, rounded up"
    )
    promise.add_argument(
        "--max-degree", metavar="N|auto", help="at most N+1; auto is the largest degree at any time"
    )
    add_input_options(parser)
    parser.epilog = "Either file may be -, for standard input."


def run(arguments: argparse.Namespace) -> int:
    """Check the colouring of every graph in the file."""
    if arguments.graph == arguments.colouring == "-":
        raise InputError("only one of GRAPH and COLOURING can be standard input")
    promise = _promise(arguments)
    cases, reading = load_input(arguments.graph, arguments, settings={})
    colourings, notes = read_colourings(arguments.colouring, cases, arguments.encoding)
    rows = counted(sum(len(colouring.colours) for colouring in colourings), "coloured edge")
    told = [f"{source_name(arguments.colouring)}: {rows}", *notes]
    print("\n  ".join(told), file=sys.stderr)

    colour_of = cache(_Colour)
    graphs: list[dict[str, Any]] = []
    findings: list[dict[str, Any]] = []
    for index, (case, colouring) in enumerate(zip(cases, colourings, strict=True), 1):
        edges = final_edges(case)
        degree = max_degree(edges)
        palette = _palette(promise, case, degree)
        colours = {pair: colour_of(given.colour) for pair, given in colouring.colours.items()}
        found = [*_conflicts(colouring), *check_colouring(edges, colours, palette)]
        findings += ({"graph": index, **_finding(each, case, colouring)} for each in found)
        used = len(set(colours.values()))
        graphs.append(
            {"edges": len(edges), "max_degree": degree, "colours": used, "palette": palette}
        )
    if arguments.json:
        result = {"valid": not findings, "graphs": graphs, "findings": findings}
        print(json.dumps({"reading": reading.as_json(), **result}))
    else:
        print("\n".join(_failure(findings, len(graphs)) if findings else _success(graphs)))
    return 1 if findings else 0


class _Colour(str):
    """A colour that prints as the file spells it, and never like a vertex in angle brackets."""

    __slots__ = ()

    def __repr__(self) -> str:
        return _shown(str(self)).replace("<", r"\x3c")


def _shown(name: str) -> str:
    return name if re.fullmatch(r"[\w.:]{1,60}", name) else quote(name)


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


def _palette(promise: tuple[str, Any], case: Case, degree: int) -> int | None:
    match promise:
        case "colours", int(count):
            return count
        case "eps", Fraction() as eps:
            return stretched(degree, eps)
        case "max_degree", bound:
            peak = peak_degree(case.planted, case.updates)
            if bound and bound < peak:
                raise InputError(
                    f"a degree reaches {peak:,}, past --max-degree {bound:,}; "
                    "raise it, or state the palette with --colours"
                )
            return int(bound or peak) + 1
    return None


def _conflicts(colouring: Colouring) -> Iterator[Violation]:
    """A mapping holds one colour for each edge, so the oracle cannot see a second row."""
    for (u, v), later in colouring.conflicts[:1]:
        first, second = _Colour(colouring.colours[u, v].colour), _Colour(later.colour)
        yield Violation(
            "properness",
            "two_colours",
            f"The edge <{u}>-<{v}> has two colours, {first!r} and {second!r}.",
            edges=((u, v),),
            witness={"line": later.line},
        )


def _finding(violation: Violation, case: Case, colouring: Colouring) -> dict[str, Any]:
    strangers = {vertex: name for name, vertex in colouring.strangers.items()}

    def name(vertex: int) -> str:
        return strangers[vertex] if vertex in strangers else case.name(vertex)

    def named(text: str) -> str:
        return with_names(text, lambda vertex: _shown(name(vertex)))

    lines = [colouring.colours[pair].line for pair in violation.edges if pair in colouring.colours]
    lines += [violation.witness["line"]] if "line" in violation.witness else []
    argument = list(map(named, violation.argument))
    if violation.rule == "stray" and strangers:
        argument.append(
            f"The graph has no edge at {_shown(next(iter(colouring.strangers)))}. "
            "Do both files number or spell the vertices alike?"
        )
    return {
        "check": violation.check,
        "rule": violation.rule,
        "message": named(violation.message),
        "argument": argument,
        "edges": [[name(u), name(v)] for u, v in violation.edges],
        "lines": sorted(lines),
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
