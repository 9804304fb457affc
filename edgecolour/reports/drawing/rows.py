"""The table of one update's decisions, with the sides next to each other."""

from collections.abc import Collection, Mapping, Sequence
from itertools import groupby, zip_longest

from edgecolour.reports.drawing.decisions import Decision, Effect
from edgecolour.reports.summary import counted

_MOST_ROWS = 30
_ROWS_BEFORE_DIFFERENCE = 4
_ROWS_AFTER_DIFFERENCE = 12

Row = tuple[Decision | None, ...]


def tabulate(
    decisions: Mapping[str, Sequence[Decision]], copies: Collection[int]
) -> tuple[list[Row], int | None]:
    """Return the rows, and the place of the first in which the sides differ.

    Decisions outside the scheduler's ``copies``, and the middle of a long list, are folded
    into one row each. That never hides the first difference, and loses no effect.
    """
    rows: list[Row] = list(zip_longest(*map(_spoken, decisions.values())))
    first = next((place for place, row in enumerate(rows) if row[0] != row[-1]), None)
    near = range(0)
    if first is not None:
        near = range(first - _ROWS_BEFORE_DIFFERENCE, first + _ROWS_AFTER_DIFFERENCE)
        copies = {*copies, *(each.view[0] for each in rows[first] if each and each.view)}
    wanted = [
        place
        for place, row in enumerate(rows)
        if any(each and (each.view is None or each.view[0] in copies) for each in row)
    ]
    kept = {0, *wanted[:_MOST_ROWS], *wanted[-2:], *(place for place in wanted if place in near)}
    table: list[Row] = []
    marked = None
    for keep, group in groupby(range(len(rows)), kept.__contains__):
        places = list(group)
        if not keep:
            elsewhere = set(wanted).isdisjoint(places)
            columns = zip(*(rows[place] for place in places), strict=True)
            table.append(tuple(_folded(column, elsewhere) for column in columns))
            continue
        if first in places:
            marked = len(table) + places.index(first)
        table += (rows[place] for place in places)
    return table, marked


def _spoken(decisions: Sequence[Decision]) -> list[Decision]:
    """Give the effect of a decision without words to the one before it."""
    spoken: list[Decision] = []
    for decision in decisions:
        if decision.words:
            spoken.append(decision)
        else:
            spoken[-1] = spoken[-1]._replace(effect=spoken[-1].effect | decision.effect)
    return spoken


def _folded(column: Row, elsewhere: bool) -> Decision | None:
    decisions = [each for each in column if each]
    if not decisions:
        return None
    effect: Effect = {key: value for each in decisions for key, value in each.effect.items()}
    place = "in other copies" if elsewhere else "not listed"
    return Decision([f"({counted(len(decisions), 'decision')} {place})"], None, effect)
