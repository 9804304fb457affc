"""Colourings as Python prints them, in the shapes that a function may return."""

from collections.abc import Iterator

from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.tables.headers import role_of, word
from edgecolour.formats.tables.literals import Group, is_sequence, name_of, parse
from edgecolour.formats.tables.rows import Row

_SHAPES = "a dict from edges to colours, a list of (u, v, colour), or a list of layers of edges"


def coloured_rows(text: str) -> list[Row]:
    """Return a row of two ends and a colour for each edge. Layers are numbered from 0."""
    found = parse(text)
    whole = found[0][1] if len(found) == 1 else None
    if not isinstance(whole, Group) or not (whole.keyed or all(map(_is_group, whole.items))):
        whole = Group([item for _, item in found], found[0][0] if found else 1, False)
    return list(_from_dict(whole) if whole.keyed else _from_list(whole))


def colour_in(cell: str) -> str:
    """Return the colour in a cell, which networkx fills with all of an edge's attributes."""
    try:
        whole = parse(cell)[0][1] if cell[:1] + cell[-1:] == "{}" else cell
    except FormatError:
        return cell
    is_dict = isinstance(whole, Group) and (whole.keyed or not whole.items)
    return _colour(whole) if is_dict else cell


def _is_group(item: Group | str) -> bool:
    return isinstance(item, Group)


def _entries(group: Group) -> list[tuple[Group | str, Group | str]]:
    if len(group.items) % 2:
        raise FormatError("a key of the dictionary has no value", group.line)
    return list(zip(group.items[0::2], group.items[1::2], strict=True))


def _colour(item: Group | str) -> str:
    if isinstance(item, str) or is_sequence(item):
        return name_of(item)
    found = [(name_of(key), name_of(value)) for key, value in _entries(item)]
    named = [value for key, value in found if role_of(key) == "colour"]
    # An edge that has only a weight was left uncoloured.
    values = named or [value for key, value in found if word(key) != "weight"]
    if len(values) > 1:
        keys = quote(", ".join(key for key, _ in found))
        raise FormatError(f"{keys} does not say which attribute is the colour; call it color")
    return values[0] if values else ""


def _row(edge: Group | str, colour: str, line: int, most: int = 2) -> Row:
    """``most`` is 3 where a multigraph's key may follow the ends."""
    if isinstance(edge, str) and (inner := parse(edge if edge[:1] in "([" else f"({edge})")):
        edge = inner[0][1]  # JSON's keys are text, such as "(0, 1)" or "0,1".
    if isinstance(edge, str) or edge.keyed or not 2 <= len(edge.items) <= most:
        raise FormatError(f"a colouring is {_SHAPES}, and {quote(name_of(edge))} is no edge", line)
    return Row(max(line, edge.line), [*map(name_of, edge.items[:2]), colour])


def _from_dict(whole: Group) -> Iterator[Row]:
    for key, value in _entries(whole):
        if isinstance(value, Group) and not value.keyed and _is_layer(value) and not _is_group(key):
            yield from (_row(edge, name_of(key), value.line) for edge in value.items)
        else:
            yield _row(key, _colour(value), whole.line, most=3)


def _is_layer(group: Group) -> bool:
    return all(isinstance(e, Group) and not e.keyed and len(e.items) == 2 for e in group.items)


def _from_list(whole: Group) -> Iterator[Row]:
    for place, item in enumerate(whole.items):
        if isinstance(item, str) or item.keyed:
            raise FormatError(
                f"a colouring is {_SHAPES}, unlike {quote(name_of(item))}", whole.line
            )
        if _is_layer(item):
            yield from (_row(edge, str(place), item.line) for edge in item.items)
        else:
            ends = item.items[0] if len(item.items) == 2 else item._replace(items=item.items[:-1])
            yield _row(ends, _colour(item.items[-1]), item.line)
