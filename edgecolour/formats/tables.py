"""A table as people save it: delimiter, comments, titles and header found, records streamed."""

from collections.abc import Collection, Iterator
from itertools import chain, islice

from edgecolour.formats.errors import FormatError
from edgecolour.formats.headers import find_column, named_ends, split_top
from edgecolour.formats.reading import counted
from edgecolour.formats.rows import SPACES, Row, split_rows
from edgecolour.formats.times import is_number

#: Guesses look at this many rows, so that the rest need not be held in memory.
_SAMPLE = 50_000


class Table:
    """The rows of a text. :meth:`records` can be run once.

    Args:
        wanted: Names that the header must hold.
        settled: The user gave the columns, so rows may differ in length.
    """

    def __init__(
        self, text: str, delimiter: str, wanted: Collection[str] = (), settled: bool = False
    ) -> None:
        self.delimiter = delimiter
        self._settled = settled
        rows = split_rows(text, delimiter)
        sample = list(islice(rows, _SAMPLE))
        plain = [row for row in sample if not row.mark]
        # Hashtags in the second column show that they can be in the first.
        self._name_marks = {row.cell(1)[:1] for row in sample if row.cell(1)[1:2].isalnum()}
        self._numeric = bool(plain) and all(map(is_number, plain[-1].cells[:2]))
        self._width = plain[-1].width if plain else 0
        kept = [row for row in sample if not row.mark or row.mark in self._name_marks]
        if sample and sample[0].mark and _is_marked_header(sample[0], wanted):
            kept = [sample[0], *(row for row in kept if row is not sample[0])]
        self.top = split_top(kept, wanted, settled, delimiter != SPACES)
        if not self.top.header and not self.top.body:
            raise FormatError("the file holds no rows")
        self.notes = self.top.notes()
        self._rows = chain(sample, rows)

    def records(self) -> Iterator[Row]:
        """Yield the rows that hold data."""
        header, titles = self.top.header, self.top.titles
        model = header or self.top.body[0]
        start = header.line if header else titles[-1].line if titles else 0
        width, headers, comments = model.width, 0, 0
        for row in self._rows:
            if row.line <= start:
                continue
            if header and row.cells == header.cells:
                headers += 1
            elif row.mark and self._is_comment(row):
                comments += row.line > model.line
            else:
                if len(row.cells) != len(model.cells) and row.width != width:
                    self._check_ragged(row, model)
                yield row
        if headers:
            self.notes.append(f"skipped {counted(headers, 'copy', 'copies')} of the header")
        if comments:
            self.notes.append(f"skipped {counted(comments, 'comment')} among the rows")

    def _is_comment(self, row: Row) -> bool:
        if row.mark in self._name_marks:
            return False
        if (
            self._numeric
            or row.width < 2
            or (self.delimiter == SPACES and row.width != self._width)
        ):
            return True
        raise FormatError(
            f"{row} could be a comment or a row; put a space after the {row.mark} of a comment, "
            "or quotes round a name",
            row.line,
        )

    def _check_ragged(self, row: Row, model: Row) -> None:
        # Under a header, empty cells at the end of a row are often left out.
        short = self.top.header and row.width < model.width and self.delimiter != SPACES
        if not self._settled and not short:
            raise FormatError(
                f"this row has {counted(row.width, 'column')} and line {model.line} has "
                f"{model.width}; quote any name that holds a separator, or name the file's "
                "--format, or pass --columns to ignore the other columns",
                row.line,
            )


def _is_marked_header(row: Row, wanted: Collection[str]) -> bool:
    """Return whether a row such as ``#source,target`` names the columns."""
    if wanted:
        return all(find_column(row, name) is not None for name in wanted)
    return named_ends(row) == (0, 1)
