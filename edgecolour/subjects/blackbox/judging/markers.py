"""Values that pass for colours, but may mark an edge that was never coloured."""

import re
from collections.abc import Iterable, Iterator, Mapping

from edgecolour.model import Violation
from edgecolour.model.wording import describe_edge

_SUSPECTS = {"-1": "-1", str(2**32 - 1): "2^32−1", str(2**64 - 1): "2^64−1"}
_MARKERS = "markers"
_WHOLE = re.compile(r"-?[0-9]+")

#: Values are compared between graphs only for palettes up to this size.
_LARGEST_PALETTE = 12

_ADVICE = "--first-colour N would hold the colours to whole numbers from N."


def out_of_range(
    rows: Iterable[tuple[tuple[int, int], int]], first: int, palette: int
) -> list[Violation]:
    """Return the first edge whose colour is not one of the ``palette`` numbers from ``first``."""
    allowed = range(first, first + palette)
    for pair, colour in rows:
        if not (_WHOLE.fullmatch(text := repr(colour)) and int(text) in allowed):
            span, name = f"{first} to {allowed.stop - 1}", describe_edge(pair)
            argument = (
                f"The promised colours are the whole numbers {span}.",
                f"But {name} has {text}, which is none of them. It may never have been coloured.",
            )
            message = f"The edge {name} has colour {text}, outside {span}."
            return [Violation("palette", "range", message, "", argument, (pair,))]
    return []


def values_seen(colours: Iterable[int], degree: int, palette: int) -> dict[str, set[str]]:
    """Return what to remember of a colouring that passed."""
    values = set(filter(_WHOLE.fullmatch, map(repr, set(colours))))
    seen = {_MARKERS: values & _SUSPECTS.keys()}
    if palette <= _LARGEST_PALETTE:
        seen[f"{degree} {palette}"] = values
    return {key: each for key, each in seen.items() if each}


def suspicions(seen: Mapping[str, Iterable[str]]) -> Iterator[str]:
    """Yield what the values seen in many colourings suggest."""
    for value in sorted(seen.get(_MARKERS, ())):
        yield f"It used {_SUSPECTS[value]} as a colour, which often means none. {_ADVICE}"
    palettes = sorted(tuple(map(int, key.split())) for key in seen if key != _MARKERS)
    for degree, palette in () if _MARKERS in seen else palettes:
        values = sorted(map(int, seen[f"{degree} {palette}"]))
        if len(values) > palette:
            listed = ", ".join(map(str, values[: palette + 1])) + ", …" * (
                len(values) > palette + 1
            )
            yield (
                f"On graphs of degree {degree} it used the values {listed}, though it promises "
                f"{palette} at a time. One may mark an edge that has no colour. {_ADVICE}"
            )
            return
