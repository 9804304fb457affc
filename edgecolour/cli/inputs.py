"""Reading the files that a command is given."""

import argparse
import sys
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

from edgecolour.cli.options import chosen_settings
from edgecolour.cli.progress import Progress
from edgecolour.formats import FORMATS, Network, Reading, load_networks
from edgecolour.formats.errors import naming
from edgecolour.formats.text.decoding import source_name, watcher
from edgecolour.formats.text.times import DATE_ORDERS
from edgecolour.model import Case

_OPTIONS = ("format", "columns", "header", "two_sides", "window", "dates", "encoding")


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
        help="the two ends of a row, or a matrix's rows and columns, number different things",
    )
    group.add_argument(
        "--window", metavar="T", help="delete each edge of a timed list T after it was last seen"
    )
    group.add_argument("--dates", choices=DATE_ORDERS, help="how to read a date such as 01/02/2024")
    group.add_argument(
        "--encoding", metavar="NAME", help="such as cp1252, for a file that is not in Unicode"
    )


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
    options = {name: getattr(arguments, name) for name in _OPTIONS}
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
    with naming(reading.source):
        return [network.case(chosen) for network in networks]
