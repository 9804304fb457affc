"""Limits on the size of a file. ``docs/formats.md`` lists them."""

from edgecolour.formats.errors import FormatError
from edgecolour.model.settings import MAX_VERTICES

MAX_BYTES = 2**30
MAX_UPDATES = 100_000_000
MAX_GRAPHS = 1_000_000
MAX_ROW_LENGTH = 1_000_000
MAX_NAME_LENGTH = 10_000
MAX_MULTIPLICITY = 1000

#: Guesses look at this much of a row, which holds both ends of an edge.
ROW_START = 3 * MAX_NAME_LENGTH

#: From this many rows, whole arrays are worth the time that numpy takes to load.
BULK_ROWS = 20_000

#: Real edge lists shrink 3 to 10 times under compression, and XML up to about 50 times.
MAX_EXPANSION = 200
#: Up to this size, a compressed file may expand by any factor.
FREE_EXPANSION_BYTES = 2**22


def check_bytes(count: int) -> None:
    """Refuse a size of file that is past the limit."""
    if count > MAX_BYTES:
        raise FormatError(f"the file is past the limit of {MAX_BYTES:,} bytes")


def check_vertices(count: int, line: int | None) -> None:
    """Refuse a number of vertices that is past the limit."""
    if count > MAX_VERTICES:
        raise FormatError(f"{count:,} vertices are past the limit of {MAX_VERTICES:,}", line)


def check_updates(count: int, line: int | None) -> None:
    """Refuse a number of edges or updates that is past the limit."""
    if count > MAX_UPDATES:
        raise FormatError(f"{count:,} updates are past the limit of {MAX_UPDATES:,}", line)


def check_graphs(count: int, line: int | None) -> None:
    """Refuse a number of graphs that is past the limit."""
    if count > MAX_GRAPHS:
        raise FormatError(f"the file is past the limit of {MAX_GRAPHS:,} graphs", line)
