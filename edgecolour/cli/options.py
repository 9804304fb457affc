"""Options that several commands share."""

import argparse
import math
from contextlib import suppress
from fractions import Fraction
from typing import Any

from edgecolour.model import LAYERS, PROFILES, SettingsError
from edgecolour.model.settings import parse_setting


def add_json_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--json``."""
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def add_verbose_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--verbose``."""
    parser.add_argument(
        "--verbose",
        action="store_true",
        help="also print tables of the generators, the probes (branches of the algorithm) and "
        "the paper's statements",
    )


def add_shrink_time_option(parser: argparse.ArgumentParser, default: str) -> None:
    """Add ``--shrink-time``."""
    parser.add_argument(
        "--shrink-time",
        type=positive_seconds,
        metavar="SECONDS",
        help=f"the most time to spend minimising one failure (default: {default})",
    )


def add_layer_option(parser: argparse.ArgumentParser, meaning: str) -> None:
    """Add ``--layer``, which :func:`chosen_settings` reads."""
    parser.add_argument(
        "--layer", choices=LAYERS, type=lambda word: word.replace("color", "colour"), help=meaning
    )


def add_settings_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that :func:`chosen_settings` reads."""
    group = parser.add_argument_group("settings")
    group.add_argument(
        "--profile",
        choices=PROFILES,
        help="which constants to use: the paper's, ones scaled down so that small graphs reach "
        "every branch, or the library's practical ones",
    )
    group.add_argument(
        "--eps", metavar="E", help="allow (1+E) times as many colours as the maximum degree"
    )
    group.add_argument(
        "--max-degree",
        metavar="N|auto",
        help="an upper bound on every degree; auto takes the largest degree in the input file",
    )
    group.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="override one setting, such as ell=6 (repeatable); docs/tie-breaks.md lists them",
    )


def chosen_settings(arguments: argparse.Namespace) -> dict[str, Any]:
    """Return the settings that the user gave, checked. ``max_degree`` may be ``"auto"``."""
    given = {
        name: value
        for name in ("layer", "profile", "eps", "max_degree")
        if (value := getattr(arguments, name, None)) is not None
    }
    for assignment in arguments.set:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise SettingsError(f"--set needs NAME=VALUE, not {assignment!r}")
        given[name.strip().replace("-", "_")] = value.strip()
    return {
        name: value if (name, value) == ("max_degree", "auto") else parse_setting(name, value)
        for name, value in given.items()
    }


def positive_integer(text: str) -> int:
    """Read the value of an option that counts something."""
    if not (text.isascii() and text.isdigit() and len(text) < 19 and int(text) > 0):
        raise argparse.ArgumentTypeError(f"needs a whole number above 0, not {text!r}")
    return int(text)


def positive_seconds(text: str) -> float:
    """Read the value of an option that limits time."""
    with suppress(ValueError):
        if 0 < float(text) < 1e9:
            return float(text)
    raise argparse.ArgumentTypeError(f"needs a number of seconds above 0, not {text!r}")


def eps_palette(degree: int, eps: Fraction) -> int:
    """Return ⌈(1+ε)Δ⌉, the number of colours that ``--eps`` promises."""
    return math.ceil((1 + eps) * degree)
