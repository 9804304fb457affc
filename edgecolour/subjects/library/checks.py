"""The checks of the library that end a case. Those of each update are in ``programs``."""

from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

from edgecolour.subjects.library.interrupts import check_interrupts
from edgecolour.subjects.library.limits import check_arguments, check_bounds
from edgecolour.subjects.library.saves import check_saves
from edgecolour.subjects.library.whole_graphs import (
    check_arrays,
    check_names,
    check_networkx,
    check_pairs,
    check_wrong_types,
)


class Scope(Enum):
    """When a check runs."""

    ANY_GRAPH = "on the last graph of every case that ran the library"
    SMALL_GRAPH = "on the last graph, if the reference ran too"
    ONCE = "in the first case of a campaign, and in any case that is run alone"


class Check(NamedTuple):
    """One check, which raises ``WrongAnswer`` if it fails.

    Attributes:
        run: Takes the library and, unless it runs once, the edges of the last graph.
        habit: Completes the sentence "The library was called by a program that ...".
        uncompiled: Whether it needs the library on fast's source, whichever build is installed.
    """

    scope: Scope
    run: Callable[..., None]
    habit: str
    uncompiled: bool = False


CHECKS = {
    "networkx": Check(Scope.SMALL_GRAPH, check_networkx, "colours the last graph from networkx"),
    "pairs": Check(Scope.ANY_GRAPH, check_pairs, "colours the last graph"),
    "arrays": Check(Scope.SMALL_GRAPH, check_arrays, "colours the last graph from an array"),
    "names": Check(Scope.SMALL_GRAPH, check_names, "renames the vertices of the last graph"),
    "bounds": Check(Scope.SMALL_GRAPH, check_bounds, "tries the documented limits"),
    "saves": Check(Scope.SMALL_GRAPH, check_saves, "loads saved colourings"),
    "arguments": Check(Scope.ONCE, check_arguments, "tries the documented limits"),
    "wrong types": Check(Scope.ONCE, check_wrong_types, "passes something other than a graph"),
    "interrupts": Check(Scope.ONCE, check_interrupts, "is interrupted", uncompiled=True),
}
