"""A table as people save it: delimiter, comments, titles and header found, records streamed."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain, islice, pairwise, takewhile
from typing import TYPE_CHECKING

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError
from edgecolour.formats.tables.adjacency import could_be_lists
from edgecolour.formats.tables.headers import (
    Top,
    find_column,
    is_default_header,
    named_ends,
    split_top,
)
from edgecolour.formats.tables.rows import RULE, SPACES, Row, split_rows
from edgecolour.formats.text.decoding import line_start, numbered_lines
from edgecolour.formats.text.times import is_number
from edgecolour.model.wording import counted

if TYPE_CHECKING:
    from edgecolour.formats.tables.bulk import Pool

#: Guesses look at this many rows, so that the rest need not be held in memory.
_SAMPLE = 50_000
#: Fewer will do where no row has a third column to mistake for an end.
_NARROW_SAMPLE = 2000


class Table:
    """The rows of a text. :meth:`records` can be run once.

    Args:
        wanted: Names that the header must hold.
        settled: The user gave the columns, so rows may differ in length.
        header: The user says that the first row is a header.
        guessing: The columns may have to be told from their cells.
    """

    def __init__(
        self,
        text: str,
        delimiter: str,
        wanted: Collection[str] = (),
        settled: bool = False,
        header: bool = False,
        guessing: bool = True,
    ) -> None:
        self.delimiter = delimiter
        self._text = text
        self._settled = settled
        rows = split_rows(text, delimiter)
        sample = list(islice(rows, _NARROW_SAMPLE))
        wide = guessing and sample and sample[-1].width > 2 and sample[-1].cell(2)[:1] != "{"
        if wide and not any(map(named_ends, sample[:3])):
            sample += islice(rows, _SAMPLE - _NARROW_SAMPLE)
        plain = [row for row in sample if not row.mark]
        # Hashtags in the second column show that they can be in the first.
        self._name_marks = {row.cell(1)[:1] for row in sample if row.cell(1)[1:2].isalnum()}
        self._numeric = bool(plain) and all(map(is_number, plain[-1].cells[:2]))
        self._width = plain[-1].width if plain else 0
        kept = [row for row in sample if not row.mark or row.mark in self._name_marks]
        if sample and sample[0].mark and _is_marked_header(sample[0], wanted):
            kept = [sample[0], *(row for row in kept if row is not sample[0])]
        if header and kept[1:] and not wanted and _is_sizes(kept[0]):
            self.top = Top(kept[:1], None, kept[1:])
        elif kept and not wanted and (header or (delimiter == "|" and _is_markdown(text, kept[0]))):
            self.top = Top([], kept[0], kept[1:])
        else:
            self.top = split_top(kept, wanted, settled, delimiter != SPACES)
        if not self.top.header and not self.top.body:
            raise FormatError("the file holds no rows")
        self.notes = self.top.notes()
        self._rows = chain(sample, rows)

    def pools(self, *groups: Sequence[int]) -> "list[Pool] | None":
        """Return the cells of groups of columns, if the table is large and no row needs care.

        The rows are then the lines from that of the first record on, with none left out.
        """
        header, body = self.top.header, self.top.body
        if not body or self._text.count("\n") < limits.BULK_ROWS:
            return None
        first, width = body[0], len(body[0].cells)
        if max(map(max, groups)) >= width or (header and len(header.cells) != width):
            return None
        # Marked rows above the first record may be records, or comments that are counted.
        above = takewhile(lambda row: row.line < first.line, split_rows(self._text, self.delimiter))
        start = header.line if header else self.top.titles[-1].line if self.top.titles else 0
        if any(row.line > start and (header or not self._is_comment(row)) for row in above):
            return None
        from edgecolour.formats.tables.bulk import read_pools

        position = line_start(self._text, first.line)
        pools = read_pools(self._text, position, self.delimiter, width, groups)
        if pools and header and header.cell(groups[0][0]) in pools[0].texts:
            return None  # There may be copies of the header.
        return pools

    def check_widths(self) -> None:
        """Refuse first rows of unequal length, before any guess is made from their columns."""
        rows = [row for row in self.top.body[:_NARROW_SAMPLE] if not row.mark]
        if not self.top.header and len({row.width for row in rows}) > 2:
            self._check_ragged(next(row for row in rows if row.width != rows[0].width), rows[0])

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
                f"{model.width}; quote any name that holds a separator, or {self._advice(model)}",
                row.line,
            )

    def _advice(self, model: Row) -> str:
        """Return the readings that rows of unequal length leave open."""
        rows = [row for row in self.top.body if not row.mark]
        widths = [row.width for row in rows]
        if self.top.header and set(widths) == {model.width + 1}:
            return "pass --header with --columns, as in _,u,v if each row starts with an index"
        if could_be_lists(rows):
            return "pass --format adjlist if the rows are adjacency lists"
        if len(rows) > 2 and {a - b for a, b in pairwise(widths)} in ({1}, {-1}):
            return "fill the rows out with zeros if they are one triangle of a matrix"
        if not self.top.header and len(set(widths[1:])) == 1 and all(map(is_number, model.cells)):
            return f"pass --header if line {model.line} holds sizes or the like, and is no edge"
        lists = len({row.cells[0] for row in rows}) == len(rows) or len(set(widths)) > 2
        return (
            "pass "
            + "--format adjlist if the rows are adjacency lists, or " * lists
            + "--columns if each is one edge and the other cells do not matter"
        )


def _is_sizes(row: Row) -> bool:
    return all(map(is_number, row.cells)) and not is_default_header(row)


def _is_markdown(text: str, first: Row) -> bool:
    below = next(islice(numbered_lines(text), first.line, None), (0, ""))[1]
    return bool(RULE.fullmatch(below))


def _is_marked_header(row: Row, wanted: Collection[str]) -> bool:
    """Return whether a row such as ``#source,target`` names the columns."""
    if wanted:
        return all(find_column(row, name) is not None for name in wanted)
    return named_ends(row) == (0, 1)
