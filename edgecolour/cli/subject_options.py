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
    group = parser.add_argument_group("what is under test (default: the reference and fast)")
    # Only check_colourer sets this.
    parser.set_defaults(fork_server="")
    target = group.add_mutually_exclusive_group()
    target.add_argument(
        "--impl",
        metavar="FILE.py:NAME",
        help="your function from a graph to colours, or your class; MODULE:NAME works too",
    )
    target.add_argument(
        "--impl-once",
        metavar="COMMAND",
        help="your program, which reads one graph and prints its colours",
    )
    target.add_argument(
        "--impl-cmd", metavar="COMMAND", help="your program, which speaks the line protocol"
    )
    target.add_argument(
        "--variant",
        metavar="FILE.py",
        help="the reference, with the file's functions in place of those of the same names",
    )
    target.add_argument("--mutant", metavar="NAME", help="make a named mistake in the code first")
    group.add_argument(
        "--uncompiled", action="store_true", help="run fast from its source, even if it is compiled"
    )
    group = parser.add_argument_group("with your own code")
    group.add_argument(
        "--promise",
        metavar="COLOURS",
        help="the most colours it uses, as in D, 2D-1, 1.5D, D+M or 3D/2 "
        "(default: D+1, or (1+eps)D with --eps, or D+M with --multigraph)",
    )
    group.add_argument(
        "--first-colour",
        "--first-color",
        type=int,
        metavar="N",
        help="the K promised colours are the whole numbers N to N+K-1",
    )
    group.add_argument(
        "--graphs", choices=FAMILIES, help="the graphs that it must handle (default: any)"
    )
    group.add_argument(
        "--takes", choices=KINDS, help="what your function is given (default: tell by itself)"
    )
    group.add_argument(
        "--multigraph",
        action="store_true",
        help="static code takes parallel edges; M in a promise is the most between two vertices",
    )
    group.add_argument(
        "--corners",
        action=argparse.BooleanOptionalAction,
        help="give static code graphs with no edges, isolated vertices, gaps and names "
        "(default: yes, unless it takes a list of edges)",
    )
    group.add_argument(
        "--recourse",
        metavar="LIMIT",
        help="the most other edges that one update recolours: a number, or a formula such as 2D",
    )
    group.add_argument(
        "--growth",
        type=_power,
        metavar="POWER",
        help="its total time grows at most as this power of the number of edges or updates",
    )
    group.add_argument(
        "--no-deletions",
        action="store_true",
        help="only insert edges (default for a class with no delete method)",
    )
    group.add_argument(
        "--current-degree",
        action="store_true",
        help="D is the graph's maximum degree at each moment, not the max_degree it was given",
    )
    group.add_argument(
        "--randomised", "--randomized", action="store_true", help="a rerun may give other colours"
    )
    group.add_argument(
        "--lockstep",
        action="store_true",
        help="every colour must be the reference's, under --profile (default: paper)",
    )
    group.add_argument(
        "--time-limit",
        type=positive_seconds,
        metavar="SECONDS",
        help=f"for one call, per thousand edges (default: {DEFAULT_SECONDS:g})",
    )
    group.add_argument(
        "--memory-limit",
        type=positive_integer,
        metavar="MB",
        help=f"beyond what loading it takes (default: {DEFAULT_MEGABYTES})",
    )
    group.add_argument(
        "--every-update",
        action="store_true",
        help="read the colouring after every update, however large the graph",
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
