"""Graphs as Python prints them: tuples, lists of lists and dictionaries. Nothing is evaluated.

``ast.literal_eval`` needs gigabytes for a million edges, forgets how a number was spelled, and
refuses numpy's arrays, which have no commas.
"""

import ast
import re
import warnings
from itertools import groupby
from typing import NamedTuple

from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.tables.adjacency import Listing
from edgecolour.formats.tables.matrices import entry
from edgecolour.formats.tables.rows import Row

_STRING = r""""(?:[^"\\\r\n]|\\.)*+"|'(?:[^'\\\r\n]|\\.)*+'"""
_WORD = r"""[^\s()\[\]{},:'"]++"""
#: A bracket that holds a second bracket, a second item, or the end of the line.
START = re.compile(
    rf"(?:\w+ *= *)?(?:[\w.]+\((?=[\[{{]))?[(\[{{] *"
    rf"(?:$|[(\[{{]|(?:{_STRING}|{_WORD}(?:\(\d+\))?)(?: *[,:]| +[\d.]))"
)
_TOKEN = re.compile(
    rf"(?P<line>\r\n|\r|\n)|(?<!\S)#[^\r\n]*+|\w++ *+=|(?P<open>(?:[A-Za-z][\w.]*+)?\(|[\[{{])"
    rf"|(?P<close>[)\]}}])|(?P<colon>:)|(?P<text>{_STRING})|(?P<word>{_WORD})|(?P<quote>['\"])"
)
_FLAT = re.compile(r"\s*+(?:\w++ *+= *+)?\[([-+\d.eE,;\s]++)\];?\s*+")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_MOST_DEPTH = 20


class Group(NamedTuple):
    """What a pair of brackets holds. A dictionary's keys and values alternate."""

    items: list["Group | str"]
    line: int
    keyed: bool


def parse_literals(text: str) -> list[Row] | list[Listing]:
    """Return the rows of a list of tuples or lists, or the adjacency lists of a dictionary."""
    if (flat := _FLAT.fullmatch(text)) and re.search(r"\d[ ,]*+[;\r\n]\s*+[-\d]", flat[1]):
        # MATLAB and Julia end each row of a matrix with a semicolon or a new line.
        first = text.count("\n", 0, flat.start(1)) + 1
        return [
            Row(line, cells)
            for line, each in enumerate(flat[1].split("\n"), first)
            for part in each.split(";")
            if (cells := part.replace(",", " ").split())
        ]
    found = parse(text)
    whole = found[0][1] if len(found) == 1 else None
    if isinstance(whole, Group) and whole.keyed:
        return _dictionary(whole)
    if isinstance(whole, Group) and all(isinstance(item, Group) for item in whole.items):
        return [_row(item, whole.line) for item in whole.items]
    lines = [(line, [item for _, item in items]) for line, items in groupby(found, lambda e: e[0])]
    if all(len(items) in (2, 3) for _, items in lines):
        # networkx writes the edges of a grid as (0, 0) (0, 1) {}.
        rows = [_row(Group(items, line, False), line) for line, items in lines]
        names = [name for row in rows for name in row.cells[:2]]
        with_data = all(len(items) == 3 and not is_sequence(items[2]) for _, items in lines)
        paired = all(len(items) == 2 for _, items in lines)
        if with_data or (paired and len(set(names)) < len(names)):
            return rows
        if paired and len(lines) > 1:
            raise FormatError(
                "each line could be two edges, or one edge between two tuples; "
                "give each edge a line, and put a tab between ends that are tuples",
                lines[0][0],
            )
    return [_row(item, line) for line, item in found]


def is_sequence(item: "Group | str") -> bool:
    """Return whether an item is a list, tuple or set that is not empty."""
    return isinstance(item, Group) and not item.keyed and bool(item.items)


def _row(item: "Group | str", line: int) -> Row:
    if isinstance(item, str):
        raise FormatError(f"expected a tuple such as (1, 2), not {quote(item)}", line)
    if item.keyed:
        raise FormatError("these JSON records name no source and target", item.line)
    return Row(item.line, list(map(name_of, item.items)))


def name_of(item: "Group | str") -> str:
    """Return an item as the name of a vertex."""
    if isinstance(item, str):
        return item
    return f"({', '.join(map(name_of, item.items))})" if is_sequence(item) else "{}"


def _dictionary(whole: Group) -> list[Row] | list[Listing]:
    keys, values = whole.items[0::2], whole.items[1::2]
    if len(keys) != len(values):
        raise FormatError("a key of the dictionary has no value", whole.line)
    if all(map(is_sequence, keys)) and all(isinstance(value, str) for value in values):
        return [_row(key, whole.line) for key in keys]
    lists, known = [], set(map(name_of, keys))
    # pandas writes a matrix as dictionaries that all have the same keys, and zeros for no edge.
    inner = [each.items[0::2] for each in values if isinstance(each, Group) and each.keyed]
    full = len(inner) == len(values) > 1 and all(each == inner[0] for each in inner)
    for key, value in zip(keys, values, strict=True):
        if isinstance(value, str):
            raise FormatError("this JSON or dictionary lists no edges or neighbours", whole.line)
        names = list(map(name_of, value.items[0::2] if value.keyed else value.items))
        if value.keyed and full:
            cells = zip(names, map(name_of, value.items[1::2]), strict=False)
            names = [name for name, cell in cells if entry(cell) != 0 and cell != "null"]
        if not value.keyed and "{}" in set(names) - known:
            raise FormatError("these JSON records name no source and target", value.line)
        lists.append(Listing(name_of(key), names, value.line))
    return lists


def parse(text: str) -> list[tuple[int, "Group | str"]]:
    """Return the outermost items, each with the line on which it starts."""
    found: list[tuple[int, Group | str]] = []
    opened: list[tuple[str, Group]] = []
    line = 1
    for token in _TOKEN.finditer(text):
        item: Group | str
        kind, spelled, start = token.lastgroup, token[0], line
        if kind == "open":
            opened.append((spelled, Group([], line, False)))
            if len(opened) > _MOST_DEPTH:
                raise FormatError(f"brackets are nested past the limit of {_MOST_DEPTH}", line)
            continue
        if kind == "colon" and opened and opened[-1][0] == "{":
            opened[-1] = ("{", opened[-1][1]._replace(keyed=True))
            continue
        if kind == "close" and opened and _CLOSERS[opened[-1][0][-1]] == spelled:
            bracket, item = opened.pop()
            start = item.line
            # A call such as np.int64(3) or array([...]) stands for its first argument.
            item = item.items[0] if len(bracket) > 1 and item.items else item
        elif kind == "text":
            item = _unquoted(spelled, line)
        elif kind == "word" and spelled != "...":
            item = spelled
        elif kind in (None, "line"):
            line += kind == "line"
            continue
        elif spelled == "...":
            raise FormatError("'...' stands for values that were left out in printing", line)
        else:
            raise FormatError(f"{quote(spelled)} is out of place in Python's tuples or lists", line)
        if opened:
            opened[-1][1].items.append(item)
        else:
            found.append((start, item))
    if opened:
        raise FormatError("a bracket opens here and never closes", opened[-1][1].line)
    return found


def _unquoted(spelled: str, line: int) -> str:
    if "\\" not in spelled:
        return spelled[1:-1]
    try:
        with warnings.catch_warnings(action="ignore"):
            text = str(ast.literal_eval(spelled))
        # JSON spells a rare character as two halves.
        return text.encode("utf-16", "surrogatepass").decode("utf-16")
    except (SyntaxError, ValueError):
        raise FormatError(f"{quote(spelled)} is not a valid string", line) from None
