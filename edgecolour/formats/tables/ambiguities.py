"""Signs that the first two columns are not the ends, or that a name is no vertex."""

import re
import unicodedata
from collections.abc import Collection, Set
from itertools import pairwise

from edgecolour.formats.errors import FormatError
from edgecolour.formats.tables.headers import MISSING, is_value
from edgecolour.formats.tables.rows import ERROR_CELL
from edgecolour.formats.text.decoding import is_whole
from edgecolour.formats.text.times import ROUNDED, is_date, is_number, is_timestamp, number

_AS_IS = "--columns u,v if the first two columns are the edge"
_ARROWS = frozenset({"-", "--", "->", "<->", "=>", "→"})
_LINE_KINDS = frozenset({"e", "a", "i", "d", "r", "ins", "del", "edge"})
_TOTAL = re.compile(r"(?:grand |sub)?(?:total|sum|count)\b", re.IGNORECASE)
_PADDED_NUMBER = re.compile(r"\+?0*+([0-9]*+)(?:[.,]0*)?")
_GROUPED_NUMBER = re.compile(r"[1-9][0-9]{0,2}(?:[ ,.'][0-9]{3})++")
_INVISIBLE = re.compile(r"[\xad\u200b-\u200f\u2060\ufeff]")
_UNUSUAL = re.compile(r"^(?![A-Za-z][A-Za-z0-9_.@/-]*+$).*", re.MULTILINE)
#: What Cytoscape's files call their relations.
_RELATIONS = frozenset({"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"})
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
        return None
    third = columns[2]
    if first[0] == "1" and set(first) <= {"0", "1"} and _could_be_updates(first, second, third):
        return f"the first column could be 1 to insert, 0 to delete; pass --format seq, or {_AS_IS}"
    if {cell.lower() for cell in set(first)} <= _LINE_KINDS and _could_be_updates(*columns[:3]):
        return (
            "the first column could say what each line does; write + to insert and - to delete, "
            f"or pass --columns _,u,v if all are edges, or {_AS_IS}"
        )
    if _first_is_no_vertex(first, second, third):
        return f"the first column could be a time or an index; pass --columns time,u,v, or {_AS_IS}"
    relation = not is_value(second[0]) and not _overlap(first, second) and len(set(second)) <= 10
    # One word all down the middle, between columns that vary, would make a star of the table.
    constant = len(set(second)) == 1 and min(len(set(first)), len(set(third))) > 1
    constant &= not is_value(third[0]) and len(set(first)) < len(first)
    between = relation and (constant or set(second) <= _RELATIONS or _could_be_ends(first, third))
    if set(second) <= _ARROWS or between:
        return (
            f"the second column could name a relation, as in SIF; pass --columns u,_,v, or {_AS_IS}"
        )
    return None


def _starts(column: list[str]) -> set[str]:
    return {cell[:1] for cell in column}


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


def _is_index(first: list[str], second: list[str], third: list[str]) -> bool:
    """Return whether the rows count from 0, beside edges in order that have the lower end first."""
    if len(first) < 3 or first != list(map(str, range(len(first)))):
        return False
    if not all(map(is_whole, second + third)) or second[:-1] == first[1:]:
        return False
    edges = list(zip(map(int, second), map(int, third), strict=True))
    return all(u < v <= 2 * len(edges) + 1 for u, v in edges) and len(set(edges)) == len(edges)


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
    if _is_index(first, second, third):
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


def debris(name: str, numeric: bool, spaced: bool) -> str | None:
    """Return why a name is more likely debris than a vertex.

    Args:
        numeric: Nearly all the table's vertices are numbers.
        spaced: Its cells are separated by white space.
    """
    if (numeric and name.casefold() in MISSING) or ERROR_CELL.fullmatch(name):
        return "looks like a missing value"
    if numeric and _TOTAL.match(name):
        return "looks like a row of totals"
    if ROUNDED.fullmatch(name):
        return "looks like a number that a spreadsheet has rounded"
    if name[0] in "([{" and not set(name) & set(")]}"):
        return "looks like part of a bracketed list"
    return "ends in a separator" if spaced and name[-1] in ",;:" else None


def unusual(names: Collection[str]) -> list[str]:
    """Return the names that are more than an ASCII letter and then letters, digits and the like."""
    joined = "\n".join(names)
    if joined.count("\n") >= len(names):
        return list(names)
    return _UNUSUAL.findall(joined) if names else []


def check_decimals(names: Collection[str]) -> None:
    """Refuse 7 beside 7.0, which is how a column of numbers with a gap in it is often saved."""
    if ".0\n" not in "\n".join(names) + "\n":
        return
    decimals = [name for name in names if name.endswith(".0") and is_whole(name[:-2])]
    known = set(names)
    for name in decimals:
        if name[:-2] in known:
            raise FormatError(
                f"{name[:-2]} and {name} could be one vertex; save the numbers without decimals, "
                "or state --columns to take every name as it is"
            )


def _differ_in_case(names: Collection[str]) -> bool:
    return not "".join(names).islower() and len(set(map(str.lower, names))) < len(names)


def lookalikes(names: Collection[str]) -> list[str]:
    """Return a note on the first two names that differ only in how they are written."""
    if not unusual(names) and not _differ_in_case(names):
        return []
    seen: dict[str, str] = {}
    known = names if isinstance(names, Set) else set(names)
    for name in names:
        if is_whole(name) and name[0] != "0":
            continue
        plain = _INVISIBLE.sub("", unicodedata.normalize("NFKC", name)).strip().casefold()
        if _GROUPED_NUMBER.fullmatch(plain):
            plain = re.sub(r"\D", "", plain)
        digits = _PADDED_NUMBER.fullmatch(plain) if any(map(str.isdigit, plain)) else None
        key = (digits[1] or "0") if digits else plain
        other = key if key != name and key in known else seen.setdefault(key, name)
        if other != name:
            return [f"{ascii(other)[:60]} and {ascii(name)[:60]} are different vertices"]
    return []
