"""Every procedure of the paper, naive and literal.

The names in ``__all__`` are public. ``docs/api.md`` lists them, and ``docs/variants.md`` shows how
to replace them. ``docs/paper-map.md`` leads from each statement to its function. The module
:mod:`edgecolour.reference.recorder` lists the events of a run. The word
"Departure" marks each place where the code does not do what is printed.
"""

from edgecolour.model.errors import PreconditionError
from edgecolour.reference.by_hand import (
    Hierarchy,
    Splitter,
    augmenting_processes,
    chain_of_process,
    shift_chain,
    vizing_chain,
)
from edgecolour.reference.colouring import Colouring
from edgecolour.reference.engine import ReferenceEngine as ReferenceEngine
from edgecolour.reference.engine import build as build
from edgecolour.reference.fans import Fan, FanEnd, first_fan, second_fan
from edgecolour.reference.sets import extension_points, is_blocked
from edgecolour.reference.splitter import choose_colour, is_violation

__all__ = [
    "Colouring",
    "Fan",
    "FanEnd",
    "Hierarchy",
    "PreconditionError",
    "Splitter",
    "augmenting_processes",
    "chain_of_process",
    "choose_colour",
    "extension_points",
    "first_fan",
    "is_blocked",
    "is_violation",
    "second_fan",
    "shift_chain",
    "vizing_chain",
]
