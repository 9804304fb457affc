"""The table of one update's decisions, with the sides next to each other."""

from collections.abc import Collection, Mapping, Sequence
from difflib import SequenceMatcher
from itertools import groupby, zip_longest

from edgecolour.model.wording import counted
from edgecolour.reports.drawing.decisions import Decision, Effect

MOST_ROWS = 30
_ROWS_BEFORE_DIFFERENCE = 4
_ROWS_AFTER_DIFFERENCE = 12

#: Matching is quadratic, so only this many decisions after the first difference take part.
_MOST_MATCHED = 400

Row = tuple[Decision | None, ...]


def tabulate(
    decisions: Mapping[str, Sequence[Decision]], copies: Collection[int]
) -> tuple[list[Row], int | None]:
    """Return the rows, and the place of the first in which the sides differ.

    In a long list, the middle and the decisions outside the scheduler's ``copies`` are folded
    into one row each. That never hides the first difference, and loses no effect.
    """
    rows = _aligned(list(decisions.values()))
    first = next((place for place, row in enumerate(rows) if differs(row)), None)
    near = range(0)
    if first is not None:
        near = range(first - _ROWS_BEFORE_DIFFERENCE, first + _ROWS_AFTER_DIFFERENCE)
        copies = {*copies, *(each.view[0] for each in rows[first] if each and each.view)}
    wanted = [
        place
        for place, row in enumerate(rows)
        if len(rows) <= MOST_ROWS
        or any(each and (each.view is None or each.view[0] in copies) for each in row)
    ]
    kept = {0, *wanted[:MOST_ROWS], *wanted[-2:], *(place for place in wanted if place in near)}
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


def differs(row: Row) -> bool:
    """Return whether the sides chose differently in a row."""
    return _choice(row[0]) != _choice(row[-1])


def _choice(decision: Decision | None) -> str:
    return repr(decision and (decision.words, decision.view, decision.shape))


def _aligned(sides: Sequence[Sequence[Decision]]) -> list[Row]:
    """Pair the decisions up. After a difference, equal ones come level again."""
    rows: list[Row] = list(zip_longest(*map(_spoken, sides)))
    start = next((place for place, row in enumerate(rows) if differs(row)), None)
    if start is None:
        return rows
    window = slice(start, start + _MOST_MATCHED)
    ours, theirs = (list(filter(None, column)) for column in zip(*rows[window], strict=True))
    matcher = SequenceMatcher(None, [*map(_choice, ours)], [*map(_choice, theirs)], False)
    rows[window] = (
        row
        for _, low, high, other_low, other_high in matcher.get_opcodes()
        for row in zip_longest(ours[low:high], theirs[other_low:other_high])
    )
    return rows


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
