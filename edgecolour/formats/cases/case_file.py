"""Case files. Version 1 is a stored format: every later release reads it."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import chain
from textwrap import shorten
from typing import Any

from edgecolour.formats import limits
from edgecolour.formats.atomic import write_atomically
from edgecolour.formats.cases.chosen_settings import settle
from edgecolour.formats.cases.legality import check_legal, peak_degree
from edgecolour.formats.errors import FormatError, naming, quote
from edgecolour.formats.text.compression import unpack
from edgecolour.formats.text.decoding import (
    check_decoded,
    decode,
    numbered_lines,
    read_bytes,
    source_name,
    whole,
)
from edgecolour.model import Case, Planted, SettingsError, Update
from edgecolour.model.profiles import WHEN_UNSAID
from edgecolour.model.settings import parse_setting

VERSION = 1
_FIRST_LINE = f"edgecolour case {VERSION}"

#: The line between an earlier case and the next one.
_THEN = "then"

#: Unnamed vertices below a named one are stored by number, so a huge gap would fill memory.
_MOST_UNNAMED = 1_000_000
_LONGEST_SETTING = 200


@dataclass(slots=True)
class _Contents:
    settings: dict[str, Any] = field(default_factory=dict)
    names: dict[int, tuple[str, int]] = field(default_factory=dict)
    comments: list[str] = field(default_factory=list)
    planted: list[Planted] = field(default_factory=list)
    updates: list[Update] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    vertices: int = 0


def parse_case(text: str, source: str = "case", chosen: Mapping[str, Any] | None = None) -> Case:
    """Return the case that a text spells. ``chosen`` settings override its own."""
    with naming(source):
        *earlier, last = (_case(contents, chosen) for contents in _contents(text))
    return replace(last, earlier=tuple(earlier))


def _case(contents: _Contents, chosen: Mapping[str, Any] | None) -> Case:
    peak = peak_degree(contents.planted, contents.updates)
    try:
        saved = WHEN_UNSAID | contents.settings
        settings = settle(saved, chosen or {}, contents.vertices, peak)
    except SettingsError as error:
        raise FormatError(str(error)) from None
    case = Case(
        settings,
        tuple(contents.planted),
        tuple(contents.updates),
        _names(contents, settings.n),
        tuple(contents.comments),
    )
    check_legal(case, contents.lines)
    return case


def format_case(case: Case) -> str:
    """Return a case as text, with every setting spelled out."""
    lines = [_FIRST_LINE, *map(_comment_line, case.comments)]
    for earlier in case.earlier:
        lines += (*_lines(earlier), _THEN)
    return "\n".join(lines + _lines(case)) + "\n"


def _lines(case: Case) -> list[str]:
    lines = [f"{name} {value}" for name, value in case.settings.spelled().items()]
    names = case.names[: case.settings.n]
    lines += (f"name {vertex} {_as_json(name)}" for vertex, name in enumerate(names))
    lines += (f"plant {u} {v} {colour}" for u, v, colour in case.planted)
    lines += map(str, case.updates)
    return lines


def read_case(path: str | os.PathLike[str]) -> Case:
    """Return the case in a file."""
    with naming(source_name(path)):
        return parse_case(decode(unpack(read_bytes(path))[0]), source_name(path))


def write_case(path: str | os.PathLike[str], case: Case) -> None:
    """Save a case, completely or not at all."""
    write_atomically(path, format_case(case))


def _as_json(text: str) -> str:
    return json.dumps(text, ensure_ascii=not text.isprintable())


def _comment_line(comment: str) -> str:
    if comment.isprintable() and comment == comment.rstrip():
        return f"# {comment}".rstrip()
    return f"comment {_as_json(comment)}"


def _from_json(text: str, line: int) -> str:
    check_decoded(text, line)
    try:
        if text.startswith('"'):
            return str(json.loads(text))
    except ValueError:
        pass
    raise FormatError(f"expected text in double quotes, as in JSON, not {quote(text)}", line)


def _contents(text: str) -> list[_Contents]:
    contents, earlier = _Contents(), []
    started = False
    for number, line in numbered_lines(text.removeprefix("\ufeff")):
        if line.startswith("#"):
            contents.comments.append(line[1:].removeprefix(" "))
        elif started and line.partition("#")[0].rstrip() == _THEN:
            earlier.append(replace(contents, comments=[]))
            contents = _Contents(comments=contents.comments)
        elif line and started:
            _take(contents, line, number)
        elif line:
            _check_version(line, number)
            started = True
    if not started:
        raise FormatError(f"a case file starts with {_FIRST_LINE!r}, and this one is empty")
    return [*earlier, contents]


def _check_version(line: str, number: int) -> None:
    words = line.partition("#")[0].split()
    if len(words) != 3 or words[0] not in ("edgecolour", "edgecolor") or words[1] != "case":
        raise FormatError(f"a case file starts with {_FIRST_LINE!r}, not {quote(line)}", number)
    version = whole(words[2], "the version", number)
    if version != VERSION:
        advice = "; upgrade edgecolour" if version > VERSION else ""
        raise FormatError(
            f"this is a version {version} case, and this release reads version {VERSION}{advice}",
            number,
        )


def _take(contents: _Contents, line: str, number: int) -> None:
    keyword, *words = line.partition("#")[0].split()
    if keyword in ("+", "-", "plant"):
        _take_edge(contents, keyword, words, number)
    elif keyword == "comment":
        contents.comments.append(_from_json(line.removeprefix(keyword).lstrip(), number))
    elif contents.lines:
        raise FormatError(
            f"expected '+ u v' or '- u v', not {quote(line)}; settings and names come first", number
        )
    elif keyword == "name" and len(words) >= 2:
        _, word, name = line.split(None, 2)
        vertex = _vertex(contents, word, number)
        if vertex in contents.names:
            raise FormatError(f"vertex {vertex} is named twice", number)
        contents.names[vertex] = (_from_json(name, number), number)
    elif len(words) != 1 or len(keyword + words[0]) > _LONGEST_SETTING:
        raise FormatError(f"expected 'setting value' or an update, not {quote(line)}", number)
    elif keyword in contents.settings:
        raise FormatError(f"{keyword} is set twice", number)
    else:
        try:
            contents.settings[keyword] = parse_setting(keyword, words[0])
        except SettingsError as error:
            # 1e999 would be spelled out in full.
            raise FormatError(shorten(str(error), 300, placeholder=" that"), number) from None


def _vertex(contents: _Contents, word: str, number: int) -> int:
    vertex = whole(word, "a vertex", number)
    if "n" not in contents.settings and vertex >= contents.vertices:
        limits.check_vertices(vertex + 1, number)
        contents.vertices = vertex + 1
    return vertex


def _take_edge(contents: _Contents, keyword: str, words: list[str], number: int) -> None:
    form = "plant u v colour" if keyword == "plant" else f"{keyword} u v"
    if len(words) != form.count(" "):
        raise FormatError(f"expected {form!r}, not {quote(' '.join([keyword, *words]))}", number)
    u, v = _vertex(contents, words[0], number), _vertex(contents, words[1], number)
    if keyword != "plant":
        limits.check_updates(len(contents.updates) + 1, number)
        contents.updates.append(Update(keyword == "+", u, v))
    elif contents.updates:
        raise FormatError("plant lines come before the first update", number)
    else:
        contents.planted.append(Planted(u, v, whole(words[2], "a colour", number)))
    contents.lines.append(number)


def _names(contents: _Contents, n: int) -> tuple[str, ...]:
    if not contents.names:
        return ()
    last = max(contents.names)
    if last >= n:
        raise FormatError(
            f"vertex {last} is out of range: vertices are 0 to {n - 1}", contents.names[last][1]
        )
    if last - len(contents.names) > _MOST_UNNAMED:
        raise FormatError(
            f"more than {_MOST_UNNAMED:,} vertices below this one have no name",
            contents.names[last][1],
        )
    used = {end for _, u, v in contents.updates for end in (u, v)}
    used.update(chain.from_iterable((u, v) for u, v, _ in contents.planted))
    owners = {str(vertex): vertex for vertex in used - contents.names.keys()}
    for vertex, (name, line) in contents.names.items():
        if vertex in used and owners.setdefault(name, vertex) != vertex:
            raise FormatError(
                f"vertices {owners[name]} and {vertex} are both called {quote(name)}", line
            )
    return tuple(
        contents.names[vertex][0] if vertex in contents.names else str(vertex)
        for vertex in range(last + 1)
    )
