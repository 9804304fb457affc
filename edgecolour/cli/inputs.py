"""Reading the files that a command is given."""

import argparse
import sys
from collections.abc import Mapping
from typing import Any

from edgecolour.cli.options import chosen_settings
from edgecolour.formats import FORMATS, Loaded, load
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
        "--window", metavar="T", help="delete each edge of a timed list T after it was last seen"
    )
    group.add_argument(
        "--encoding", metavar="NAME", help="such as cp1252, for a file that is not in Unicode"
    )


def load_input(
    path: str, arguments: argparse.Namespace, settings: Mapping[str, Any] | None = None
) -> Loaded:
    """Return a file's cases and how it was read, and say the latter on standard error.

    The parser needs ``add_input_options`` and, unless ``settings`` are given,
    ``add_settings_options``.
    """
    loaded = load(
        path,
        chosen_settings(arguments) if settings is None else settings,
        format=arguments.format,
        columns=arguments.columns,
        window=arguments.window,
        encoding=getattr(arguments, "encoding", None),
    )
    print(loaded.reading, file=sys.stderr)
    return loaded


def load_cases(path: str, arguments: argparse.Namespace) -> list[Case]:
    """Return one case for each graph in a file, and say how it was read on standard error."""
    return load_input(path, arguments).cases
