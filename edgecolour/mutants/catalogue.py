"""Every mutant, by name."""

from difflib import get_close_matches

from edgecolour.model import InputError
from edgecolour.mutants.mutant import Mutant

MUTANTS: dict[str, Mutant] = {}


def find_mutant(name: str) -> Mutant:
    """Return a mutant, or raise an error that lists the likely ones."""
    if name not in MUTANTS:
        names = get_close_matches(name, MUTANTS) or list(MUTANTS)
        raise InputError(f"unknown mutant {name!r}; try {', '.join(names)}")
    return MUTANTS[name]
