"""Signs that a table is not the plain edge list that it would be read as."""

import re
import unicodedata
from collections.abc import Collection
from itertools import pairwise

from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.headers import MISSING, is_value
from edgecolour.formats.rows import ERROR_CELL, Row
from edgecolour.formats.text import is_whole
from edgecolour.formats.times import ROUNDED, is_date, is_number, is_timestamp, number

_AS_IS = "--columns u,v if the first two columns are the edge"
_ARROWS = frozenset({"-", "--", "->", "<->", "=>", "→"})
_LINE_KINDS = frozenset({"e", "a", "i", "d", "r", "ins", "del", "edge"})
_TOTAL = re.compile(r"(?:grand |sub)?(?:total|sum|count)\b", re.IGNORECASE)
_PADDED_NUMBER = re.compile(r"\+?0*+([0-9]*+)(?:[.,]0*)?")
_GROUPED_NUMBER = re.compile(r"[1-9][0-9]{0,2}(?:[ ,.'][0-9]{3})++")
_INVISIBLE = re.compile(r"[\xad\u200b-\u200f\u2060\ufeff]")
#: Two columns of vertices share at least this much of their values, in all but tiny samples.
_SHARED = 0.2


def ambiguity_of_ends(columns: list[list[str]]) -> str | None:
    """Return why the first two columns of a table without a header may not be its edges."""
    if all(map(is_timestamp, columns[1])) and not any(map(is_timestamp, columns[0])):
        return f"the second column could be a time; pass --columns u,time,v, or {_AS_IS}"
    first, second = columns[:2]
    if first[0][:1] == "+" and _starts(first) <= {"+", "-"} and not _starts(second) & {"+", "-"}:
        return f"the signs could insert and delete; put a space after each, or pass {_AS_IS}"
    if len(columns) == 2:
        return _size_line(first, second, second[0], first[0])
    third = columns[2]
    if _is_matrix(columns):
        return f"this looks like an adjacency matrix, not a list of edges; {_AS_IS}"
    if _is_adjacency_list(columns):
        return f"each row seems to list a vertex and its neighbours, not one edge; {_AS_IS}"
    if first[0] == "1" and set(first) <= {"0", "1"} and _could_be_updates(first, second, third):
        return f"the first column could be 1 to insert, 0 to delete; pass --format seq, or {_AS_IS}"
    if {cell.lower() for cell in set(first)} <= _LINE_KINDS and _could_be_updates(*columns[:3]):
        return (
            "the first column could say what each line does; write + to insert and - to delete, "
            f"or pass --columns _,u,v if all are edges, or {_AS_IS}"
        )
    if ambiguity := _size_line(first, second, third[0], first[0], second[0]):
        return ambiguity
    if _first_is_no_vertex(first, second, third):
        return f"the first column could be a time or an index; pass --columns time,u,v, or {_AS_IS}"
    relation = not is_value(second[0]) and not _overlap(first, second) and len(set(second)) <= 10
    if set(second) <= _ARROWS or (relation and _could_be_ends(first, third)):
        return f"the second column could name a relation; pass --columns u,_,v, or {_AS_IS}"
    return None


def _starts(column: list[str]) -> set[str]:
    return {cell[:1] for cell in column}


def _is_matrix(columns: list[list[str]]) -> bool:
    if len(columns) != len(columns[0]):
        return False
    no_diagonal = all(column[index] in ("0", "0.0") for index, column in enumerate(columns))
    return no_diagonal or all(set(column) <= {"0", "1"} for column in columns)


def _is_adjacency_list(columns: list[list[str]]) -> bool:
    first = columns[0]
    if len(set(first)) < len(first) or not set(columns[1]) <= set(first):
        return False
    arcs = {arc for column in columns[1:] for arc in zip(first, column, strict=True) if arc[1]}
    return len(arcs) >= 2 * len(first) and all(u != v and (v, u) in arcs for u, v in arcs)


def _could_be_updates(first: list[str], second: list[str], third: list[str]) -> bool:
    """The alternative is a weighted star or two, which names no edge twice."""
    repeats = len(set(zip(first, second, strict=True))) < len(first)
    return _could_be_ends(second, third) or (repeats and _overlap(second, third) > 0)


def _overlap(first: list[str], second: list[str]) -> float:
    return len(set(first) & set(second)) / len({*first, *second})


def _loops(first: list[str], second: list[str]) -> int:
    return sum(u == v for u, v in zip(first, second, strict=True))


def _could_be_ends(first: list[str], second: list[str]) -> bool:
    return _overlap(first, second) >= _SHARED and _loops(first, second) <= len(first) // 100


def _first_is_no_vertex(first: list[str], second: list[str], third: list[str]) -> bool:
    if not all(map(is_value, first)):
        return False
    if is_date(first[0]):
        return True
    if all(map(is_timestamp, first)) and not any(map(is_timestamp, second + third)):
        return True
    if all(map(is_whole, second + third)) and not all(is_whole(cell.lstrip("-")) for cell in first):
        return True
    if not is_value(second[0]) and not is_value(third[0]):
        return True
    if not _could_be_ends(second, third):
        return False
    rising = all(map(is_number, first)) and all(a <= b for a, b in pairwise(map(number, first)))
    as_read, shifted = _overlap(first, second), _overlap(second, third)
    if rising:
        return shifted > as_read or _loops(first, second) > _loops(second, third)
    # Unrelated columns agree now and then by chance, and the ends of an edge seldom do.
    by_chance = _loops(first, second) >= 5 and not _loops(second, third)
    return shifted > (1 if by_chance else 2) * as_read


def _size_line(first: list[str], second: list[str], count: str, *sizes: str) -> str | None:
    rest = {*first[1:], *second[1:]}
    if len(first) < 3 or count != str(len(first) - 1) or not all(map(is_whole, {*sizes, *rest})):
        return None
    if len(rest) > sum(map(int, sizes)) or max(map(int, rest)) > max(map(int, sizes)):
        return None
    return (
        f"'{' '.join(sizes)} {count}' could be the numbers of vertices and edges; "
        "put '# ' before it, or pass --columns u,v if it is an edge"
    )


def check_ends(row: Row, u: str, v: str, numeric: bool, spaced: bool) -> None:
    """Refuse names that are more likely debris than vertices.

    Args:
        numeric: Nearly all the table's vertices are numbers.
        spaced: Its cells are separated by white space.
    """
    for name in (u, v):
        if (numeric and name.casefold() in MISSING) or ERROR_CELL.fullmatch(name):
            cause = "looks like a missing value"
        elif _TOTAL.match(name) and numeric:
            cause = "looks like a row of totals"
        elif ROUNDED.fullmatch(name):
            cause = "looks like a number that a spreadsheet has rounded"
        elif name[0] in "([{" and not set(name) & set(")]}"):
            cause = "looks like part of a bracketed list"
        elif spaced and name[-1] in ",;:":
            cause = "ends in a separator"
        else:
            continue
        raise FormatError(
            f"{quote(name)} {cause}; mend the row, or state --columns to take every name as it is",
            row.line,
        )


def check_decimals(names: Collection[str]) -> None:
    """Refuse 7 beside 7.0, which is how a column of numbers with a gap in it is often saved."""
    for name in names:
        if name.endswith(".0") and is_whole(name[:-2]) and name[:-2] in names:
            raise FormatError(
                f"{name[:-2]} and {name} could be one vertex; save the numbers without decimals, "
                "or state --columns to take every name as it is"
            )


def lookalikes(names: Collection[str]) -> list[str]:
    """Return a note on the first two names that differ only in how they are written."""
    seen: dict[str, str] = {}
    for name in names:
        if is_whole(name) and name[0] != "0":
            continue
        plain = _INVISIBLE.sub("", unicodedata.normalize("NFKC", name)).strip().casefold()
        if _GROUPED_NUMBER.fullmatch(plain):
            plain = re.sub(r"\D", "", plain)
        digits = _PADDED_NUMBER.fullmatch(plain) if any(map(str.isdigit, plain)) else None
        key = (digits[1] or "0") if digits else plain
        other = key if key != name and key in names else seen.setdefault(key, name)
        if other != name:
            return [f"{ascii(other)[:60]} and {ascii(name)[:60]} are different vertices"]
    return []
