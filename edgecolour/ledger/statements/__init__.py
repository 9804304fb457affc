"""The 47 statements, in the order of the paper's source."""

from edgecolour.ledger.statement import Statement
from edgecolour.ledger.statements import (
    chains,
    costs,
    fans,
    fusing,
    game,
    heavy,
    hierarchy,
    marking,
    splitter,
    surplus,
    theorems,
)

_IN_ORDER = (
    *theorems.STATEMENTS,
    splitter.MAX_FORM,
    *fans.STATEMENTS,
    *chains.STATEMENTS,
    splitter.SUM_FORM,
    *surplus.STATEMENTS,
    *splitter.STATEMENTS,
    *hierarchy.STATEMENTS,
    *marking.STATEMENTS,
    *costs.STATEMENTS,
    fusing.MAIN,
    *heavy.STATEMENTS,
    *fusing.STATEMENTS,
    *game.STATEMENTS,
)

STATEMENTS: dict[str, Statement] = {statement.source: statement for statement in _IN_ORDER}
