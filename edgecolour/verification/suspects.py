"""The few edges of a large colouring that the oracle needs to see, found on whole arrays."""

from array import array

import numpy as np

from edgecolour.formats.arrays import Vector, edge_keys, view
from edgecolour.formats.colourings.files import NO_COLOUR, Colouring


def suspects(ends: "array[int]", colouring: Colouring) -> tuple[list[int], list[int]]:
    """Return the places of some edges, and of their rows, which show all that the whole would.

    They are every edge that has a part in a fault, and the first edge of each colour.
    """
    edges = edge_keys(view(ends))
    colours = view(colouring.colours)
    chosen: list[Vector] = []
    if colouring.ends == ends and colours.min(initial=0) != NO_COLOUR:
        keys, colour_of = edges, colours
    else:
        keys = edge_keys(view(colouring.ends))
        colour_of, chosen = _match(edges, keys, colours)
    coloured = np.flatnonzero(colour_of != NO_COLOUR)
    first = np.full(len(colouring.spellings), len(edges))
    np.minimum.at(first, colour_of[coloured], coloured)
    chosen += [edges[first[first < len(edges)]], edges[colour_of == NO_COLOUR]]
    chosen.append(edges[coloured[_clashing(view(ends).reshape(-1, 2), colour_of, coloured)]])
    wanted = np.unique(np.concatenate(chosen))
    return _places(edges, wanted), _places(keys, wanted)


def _match(edges: Vector, keys: Vector, colours: Vector) -> tuple[Vector, list[Vector]]:
    """Return a colour for each edge, and the keys of rows that are stray or disagree."""
    colour_of = np.full(len(edges), NO_COLOUR, np.intc)
    rows = np.flatnonzero(colours != NO_COLOUR)
    if not len(edges):
        return colour_of, [keys[rows]]
    rows = rows[np.argsort(keys[rows])]
    order = np.argsort(edges)
    places = order.take(np.searchsorted(edges[order], keys[rows]), mode="clip")
    known = edges[places] == keys[rows]
    stray, rows, places = rows[~known], rows[known], places[known]
    # Of several rows for one edge, the first gives its colour.
    first_row = np.full(len(edges), len(keys))
    np.minimum.at(first_row, places, rows)
    colour_of[places] = colours[first_row[places]]
    return colour_of, [keys[stray], keys[rows[colour_of[places] != colours[rows]]]]


def _clashing(ends: Vector, colour_of: Vector, coloured: Vector) -> Vector:
    """Return, for each coloured edge, whether another has its colour at one of its ends."""
    slots = ends[coloured].astype(np.int64)
    slots <<= 32
    slots |= colour_of[coloured, None]
    ordered = np.sort(slots, axis=None)
    shared = ordered[1:][ordered[1:] == ordered[:-1]]
    return np.asarray(np.isin(slots, shared).any(axis=1))


def _places(keys: Vector, wanted: Vector) -> list[int]:
    if not len(wanted):
        return []
    found = wanted.take(np.searchsorted(wanted, keys), mode="clip") == keys
    places: list[int] = np.flatnonzero(found).tolist()
    return places
