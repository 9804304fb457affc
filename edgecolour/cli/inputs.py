"""Reading the files that a command is given."""

import argparse
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

from edgecolour.cli.options import add_settings_options, chosen_settings
from edgecolour.cli.progress import Progress
from edgecolour.formats import FORMATS, Network, Reading, load_networks
from edgecolour.formats.errors import naming
from edgecolour.formats.text.decoding import source_name, watcher
from edgecolour.formats.text.times import DATE_ORDERS
from edgecolour.model import Case


def add_input_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that :func:`load_input` reads."""
    group = parser.add_argument_group("input")
    group.add_argument(
        "--format",
        choices=FORMATS,
        metavar="FORMAT",
        help=f"one of {', '.join(FORMATS)} (default: detect it)",
    )
    group.add_argument(
        "--columns",
        metavar="ROLES",
        help="what an edge list's columns hold, as in time,u,v,_ or u=caller,v=callee",
    )
    group.add_argument(
        "--header", action="store_true", help="the first row of a table names its columns"
    )
    group.add_argument(
        "--two-sides",
        action="store_true",
        help="the graph is bipartite and each side has its own numbering, so the row 1,1 is an "
        "edge",
    )
    group.add_argument(
        "--window",
        metavar="T",
        help="in a list of edges with times, delete each edge once T has passed since it was "
        "last seen",
    )
    group.add_argument("--dates", choices=DATE_ORDERS, help="how to read a date such as 01/02/2024")
    group.add_argument(
        "--encoding",
        metavar="NAME",
        help="the text encoding, such as cp1252, of a file that is not in Unicode",
    )


def _given(
    arguments: argparse.Namespace, add_options: Callable[[argparse.ArgumentParser], None]
) -> dict[str, Any]:
    """Return the value of each option that a function adds, so that no list can fall behind."""
    parser = argparse.ArgumentParser()
    add_options(parser)
    return {name: getattr(arguments, name) for name in vars(parser.parse_args([]))}


def input_flags(arguments: argparse.Namespace) -> list[str]:
    """Return the options with which another command reads a file to the same cases."""
    given = {"layer": arguments.layer} | _given(arguments, add_input_options)
    flags = []
    for name, value in (given | _given(arguments, add_settings_options)).items():
        option = f"--{name.replace('_', '-')}"
        for each in value if isinstance(value, list) else [value]:
            if each not in (None, False):
                flags.append(option if each is True else f"{option}={each}")
    return flags


@contextmanager
def reading_progress(path: str) -> Iterator[None]:
    """Show how far the reading of a file has come, once it has proved to be a long one."""
    with ExitStack() as stack:
        bar = cache(lambda: stack.enter_context(Progress(f"reading {source_name(path)}", 100, "%")))
        token = watcher.set(lambda done, total: bar().show(100 * done // total))
        stack.callback(watcher.reset, token)
        yield


def load_input(
    path: str, arguments: argparse.Namespace, settings: Mapping[str, Any], multigraph: bool = False
) -> tuple[list[Network], Reading]:
    """Return a file's graphs and how it was read, and say the latter on standard error."""
    options = _given(arguments, add_input_options)
    with reading_progress(path):
        networks, reading = load_networks(path, settings, multigraph=multigraph, **options)
    print(reading, file=sys.stderr)
    return networks, reading


def load_cases(path: str, arguments: argparse.Namespace, multigraph: bool = False) -> list[Case]:
    """Return one case for each graph in a file, and say how it was read on standard error.

    The parser needs ``add_input_options`` and ``add_settings_options``.
    """
    chosen = chosen_settings(arguments) | ({"multigraph": True} if multigraph else {})
    networks, reading = load_input(path, arguments, chosen)
    if getattr(arguments, "lockstep", False) and reading.format != "case":
        # Code that was written before this setting existed must still agree.
        chosen = {"admission": "edge"} | chosen
    with naming(reading.source):
        return [network.case(chosen) for network in networks]
