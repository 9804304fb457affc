"""The options that choose what is under test."""

import argparse
from contextlib import suppress

from edgecolour.cli.options import positive_integer, positive_seconds
from edgecolour.harness.families import FAMILIES
from edgecolour.model import InputError
from edgecolour.subjects.blackbox.host.graph_inputs import KINDS
from edgecolour.subjects.blackbox.setup import DEFAULT_MEGABYTES, DEFAULT_SECONDS

BLACK_BOX_OPTIONS = (
    "promise",
    "current_degree",
    "randomised",
    "lockstep",
    "time_limit",
    "memory_limit",
    "every_update",
    "graphs",
    "first_colour",
    "growth",
)
STATIC_OPTIONS = ("takes", "multigraph", "corners")
DYNAMIC_OPTIONS = ("no_deletions", "recourse")

_LARGEST_POWER = 10


def add_subject_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that ``chosen_subject`` reads."""
    group = parser.add_argument_group(
        "what to test (default: the reference and fast implementations)"
    )
    # Only check_colourer sets this.
    parser.set_defaults(fork_server="")
    target = group.add_mutually_exclusive_group()
    target.add_argument(
        "--impl",
        metavar="FILE.py:NAME",
        help="your Python function that colours a graph, or your class that handles updates; "
        "MODULE:NAME works too",
    )
    target.add_argument(
        "--impl-once",
        metavar="COMMAND",
        help="your program, which reads one graph and prints its colours",
    )
    target.add_argument(
        "--impl-cmd",
        metavar="COMMAND",
        help="your program, which handles updates over the line protocol in docs/protocol.md",
    )
    target.add_argument(
        "--variant",
        metavar="FILE.py",
        help="the reference, with this file's functions replacing its own of the same names",
    )
    target.add_argument(
        "--mutant",
        metavar="NAME",
        help="plant a known bug first; `edgecolour mutants --list` names them",
    )
    group.add_argument(
        "--uncompiled",
        action="store_true",
        help="run the fast implementation as plain Python, even if it is compiled",
    )
    group = parser.add_argument_group("with your own code")
    group.add_argument(
        "--promise",
        metavar="COLOURS",
        help="the most colours that your code may use, such as D, 2D-1, 1.5D, D+M or 3D/2, where "
        "D is the maximum degree (default: D+1, or (1+eps)D with --eps, or D+M with "
        "--multigraph)",
    )
    group.add_argument(
        "--first-colour",
        "--first-color",
        type=int,
        metavar="N",
        help="colours must be whole numbers from N, so K promised colours end at N+K-1",
    )
    group.add_argument(
        "--graphs", choices=FAMILIES, help="the graphs that your code must handle (default: any)"
    )
    group.add_argument(
        "--takes",
        choices=KINDS,
        help="the form in which your function takes a graph (default: detect it)",
    )
    group.add_argument(
        "--multigraph",
        action="store_true",
        help="also test static code on parallel edges; in a promise, M is the most edges between "
        "two vertices",
    )
    group.add_argument(
        "--corners",
        action=argparse.BooleanOptionalAction,
        help="also test static code on empty graphs, isolated vertices, and non-consecutive or "
        "string labels (default: yes, unless it takes a list of edges)",
    )
    group.add_argument(
        "--recourse",
        metavar="LIMIT",
        help="the most other edges that one update may recolour: a number, or a formula such as 2D",
    )
    group.add_argument(
        "--growth",
        type=_power,
        metavar="POWER",
        help="check that the total time grows at most as this power of the number of edges or "
        "updates",
    )
    group.add_argument(
        "--no-deletions",
        action="store_true",
        help="only insert edges (default for a class with no delete method)",
    )
    group.add_argument(
        "--current-degree",
        action="store_true",
        help="D is the graph's maximum degree at each moment, not the max_degree that your code "
        "is given",
    )
    group.add_argument(
        "--randomised",
        "--randomized",
        action="store_true",
        help="allow a second run on the same input to give other colours",
    )
    group.add_argument(
        "--lockstep",
        action="store_true",
        help="require exactly the reference's colours, under --profile (default: paper)",
    )
    group.add_argument(
        "--time-limit",
        type=positive_seconds,
        metavar="SECONDS",
        help="the time allowed for one call, and as much again for each thousand edges (default: "
        f"{DEFAULT_SECONDS:g})",
    )
    group.add_argument(
        "--memory-limit",
        type=positive_integer,
        metavar="MB",
        help="the memory allowed, beyond what loading your code takes (default: "
        f"{DEFAULT_MEGABYTES})",
    )
    group.add_argument(
        "--every-update",
        action="store_true",
        help="check the colouring after every update, however large the graph",
    )


def _power(text: str) -> float:
    with suppress(ValueError):
        if 1 <= float(text) <= _LARGEST_POWER:
            return float(text)
    raise argparse.ArgumentTypeError(f"needs a number from 1 to {_LARGEST_POWER}, not {text!r}")


def refuse(arguments: argparse.Namespace, names: tuple[str, ...], cause: str) -> None:
    """Raise ``InputError`` if one of these options was given."""
    for name in names:
        value = getattr(arguments, name)
        if value is not None and (value is not False or name == "corners"):
            negation = "no-" if value is False else ""
            raise InputError(f"--{negation}{name.replace('_', '-')} {cause}")
