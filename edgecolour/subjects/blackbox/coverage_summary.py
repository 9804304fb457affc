"""What a campaign ran of the user's source, and what it never did."""

from collections.abc import Set
from functools import lru_cache
from typing import Any

from edgecolour.subjects.blackbox.host.source import Source

_KEYS = ("ran", "never_ran", "branches_taken", "branches_never_taken")


def coverage_summary(source: Source, ran: Set[str]) -> dict[str, dict[str, list[Any]]]:
    """Return the lines and branches of each file. A branch to a negative line is a return."""
    files: dict[str, dict[str, list[Any]]] = {}
    for name in _names(source):
        file, _, place = name.rpartition(":")
        lists = files.setdefault(file, {key: [] for key in _KEYS})
        if ">" in place:
            key = "branches_taken" if name in ran else "branches_never_taken"
            lists[key].append([int(line) for line in place.split(">")])
        else:
            lists["ran" if name in ran else "never_ran"].append(int(place))
    return {file: {key: sorted(files[file][key]) for key in _KEYS} for file in sorted(files)}


@lru_cache(maxsize=1)
def _names(source: Source) -> Set[str]:
    # coverage.py is slow to load, and most commands measure nothing.
    from edgecolour.subjects.blackbox.host.branches import Branches

    return Branches(source).names
