"""``edgecolour mutants``: the kill table."""

import argparse

from tabulate import tabulate

from edgecolour.mutants.catalogue import MUTANTS


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument("--list", action="store_true", help="describe the mutants, and run none")


def run(arguments: argparse.Namespace) -> int:
    """List the mutants."""
    rows = [(each.name, each.layer, each.mistake) for each in MUTANTS.values()]
    print(tabulate(rows, ("mutant", "layer", "mistake")))
    return 0
