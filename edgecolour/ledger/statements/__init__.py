"""The tests of each result that ``paper/statements.py`` lists, in its order."""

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
from edgecolour.paper.statements import RESULTS

_ALL = (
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

_BY_LABEL = {statement.source: statement for statement in _ALL}

STATEMENTS: dict[str, Statement] = {each.label: _BY_LABEL[each.label] for each in RESULTS}
