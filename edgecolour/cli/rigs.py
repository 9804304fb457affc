"""The options that choose what is under test."""

import argparse

from edgecolour.harness.lockstep import Pair
from edgecolour.harness.session import Rig
from edgecolour.mutants.catalogue import find_mutant


def add_rig_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that :func:`chosen_rig` reads."""
    group = parser.add_argument_group("what is under test (default: the reference and fast)")
    group.add_argument("--mutant", metavar="NAME", help="make a named mistake in the code first")
    group.add_argument(
        "--uncompiled", action="store_true", help="run fast from its source, even if it is compiled"
    )


def chosen_rig(arguments: argparse.Namespace) -> Rig:
    """Return what the user put under test."""
    if arguments.mutant is not None:
        find_mutant(arguments.mutant)
    return Pair(arguments.mutant, arguments.uncompiled)
