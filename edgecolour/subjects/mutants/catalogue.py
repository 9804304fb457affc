"""Every mutant, by name."""

from difflib import get_close_matches

from edgecolour.model import InputError
from edgecolour.subjects.mutants.machine_made import is_machine_made, machine_made
from edgecolour.subjects.mutants.mistakes import (
    alike,
    chains,
    hierarchy,
    marking,
    printed,
    scheduler,
    sets,
    slow,
    splitters,
)
from edgecolour.subjects.mutants.mutant import Mutant

_MODULES = (chains, sets, marking, splitters, hierarchy, scheduler, printed, alike, slow)

MUTANTS: dict[str, Mutant] = {each.name: each for module in _MODULES for each in module.MUTANTS}


def find_mutant(name: str) -> Mutant:
    """Return a mutant, or raise an error that suggests the likely ones."""
    if is_machine_made(name):
        return machine_made(name).mutant()
    if name not in MUTANTS:
        likely = get_close_matches(name, MUTANTS) or [each for each in MUTANTS if name in each][:3]
        guess = f"did you mean {' or '.join(likely)}? " if name and likely else ""
        raise InputError(
            f"unknown mutant {name!r}; {guess}`edgecolour mutants --list` has them all"
        )
    return MUTANTS[name]
