"""Signs that the first two columns are not the ends, or that a name is no vertex.

Without ``--columns``, this module and its neighbours reject an edge list in which:

- most rows would be loops, or would be loops and repeats as the columns of a matrix are;
- most cells would be dropped although they look like ends, and there are loops or the table is
  wider than it is long;
- a third column looks like a third end, or its ones and zeros insert and delete in turn;
- the first column looks like a time, an index or an operation, or the second like a relation;
- the first row could be a header, a line of sizes or an edge, or a header names only one end;
- the two columns may number different things: they have unknown headings, and loops at about the
  rate of chance;
- a row has too many cells, or too few;
- a name looks damaged: ``NA`` or ``Total`` among numbers, ``#REF!``, ``1.23457E+15``, or ``7.0``
  beside ``7``.

The guesses rest on the first 2,000 rows, or 50,000 where a third column might be an end.
"""

import re
import unicodedata
from collections.abc import Collection, Container, Set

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
    signed = [cell.startswith(("+", "-")) for cell in first + second]
    if first[0][:1] == "+" and all(signed[: len(first)]) and not any(signed[len(first) :]):
        return f"the signs could insert and delete; put a space after each, or pass {_AS_IS}"
    if len(columns) == 2:
        return None
    third = columns[2]
    if set(third) <= {"1", "+1", "-1", "0"} and is_stream(first, second, third, ("-1", "0")):
        return f"the third column could insert and delete; pass --columns u,v,op, or {_AS_IS}"
    flags = len(columns) == 3 and first[0] == "1" and set(first) <= {"0", "1"}
    star = second == list(map(str, range(2, len(second) + 2)))
    if flags and not star and _could_be_updates(first, second, third):
        return f"the first column could be 1 to insert, 0 to delete; pass --format seq, or {_AS_IS}"
    if {cell.lower() for cell in set(first)} <= _LINE_KINDS and _could_be_updates(*columns[:3]):
        return (
            "the first column could say what each line does; write + to insert and - to delete, "
            f"or pass --columns _,u,v if all are edges, or {_AS_IS}"
        )
    if _first_is_no_vertex(first, second, third):
        return f"the first column could be a time or an index; pass --columns time,u,v, or {_AS_IS}"
    relation = not is_value(second[0]) and not _overlap(first, second) and len(set(second)) <= 10
    # One word all down the middle, between columns that vary, is a relation or a star's centre.
    constant = len(set(second)) == 1 and min(len(set(first)), len(set(third))) > 1
    unlike = second[0].islower() and not (first[0].islower() and len(first[0]) > 1)
    constant &= third[0][:1].isalpha() and (unlike or len(set(first)) < len(first))
    between = relation and (constant or set(second) <= _RELATIONS or _could_be_ends(first, third))
    if set(second) <= _ARROWS or between:
        return (
            f"the second column could name a relation, as in SIF; pass --columns u,_,v, or {_AS_IS}"
        )
    return None


def is_stream(first: list[str], second: list[str], signs: list[str], minus: Container[str]) -> bool:
    """Return whether signs insert and delete edges in turn, as a signed graph's do not."""
    present: set[frozenset[str]] = set()
    for *ends, sign in zip(first, second, signs, strict=True):
        if (frozenset(ends) in present) != (sign in minus):
            return False
        present ^= {frozenset(ends)}
    return len(present) < len(signs)


def _could_be_updates(first: list[str], second: list[str], third: list[str]) -> bool:
    """The alternative is a weighted star or two, which names no edge twice."""
    repeats = len(set(zip(first, second, strict=True))) < len(first)
    return _could_be_ends(second, third) or (repeats and _overlap(second, third) > 0)


def _overlap(first: list[str], second: list[str]) -> float:
    return len(set(first) & set(second)) / len({*first, *second})


def count_loops(first: list[str], second: list[str]) -> int:
    """Return the number of rows in which two columns agree."""
    return sum(u == v for u, v in zip(first, second, strict=True))


def _could_be_ends(first: list[str], second: list[str]) -> bool:
    return _overlap(first, second) >= _SHARED and count_loops(first, second) <= len(first) // 100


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
    stamped = all(map(is_timestamp, first)) and not any(map(is_timestamp, second + third))
    whole = all(is_whole(cell.lstrip("-")) for cell in first)
    fractional = not whole and all(map(is_whole, second + third))
    named = not is_value(second[0]) and not is_value(third[0])
    if is_date(first[0]) or stamped or fractional or named or _is_index(first, second, third):
        return True
    if not _could_be_ends(second, third) or not all(map(is_number, first + second + third)):
        return False
    times, loops = list(map(number, first)), count_loops(first, second)
    if min(times) > max(map(number, second + third)) and not _overlap(first, second):
        return True
    # Unrelated columns agree now and then by chance, and the ends of an edge seldom do.
    return loops > count_loops(second, third) + (0 if times == sorted(times) else 4)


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


def lookalikes(names: Collection[str]) -> list[str]:
    """Return a note on the first two names that differ only in how they are written."""
    one_case = "".join(names).islower() or len(set(map(str.lower, names))) == len(names)
    if one_case and not unusual(names):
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
