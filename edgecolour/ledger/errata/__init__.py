"""The confirmed errata, by section. Each witness is run afresh whenever it is shown."""

from edgecolour.ledger.errata import (
    chains,
    counting,
    hierarchy,
    level_two,
    scheduler,
    sets,
    splitters,
)
from edgecolour.ledger.errata.erratum import Erratum

_PARTS = (chains, splitters, hierarchy, level_two, sets, counting, scheduler)
_ALL = [each for part in _PARTS for each in part.ERRATA]

ERRATA: dict[str, Erratum] = {each.name: each for each in sorted(_ALL, key=lambda e: e.section)}
