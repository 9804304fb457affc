"""Text as rows of cells.

The ``csv`` module does not say whether a cell was quoted. That decides whether its spaces
belong to a name, and whether a leading ``#`` starts a comment, so cells are split here.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.text.decoding import content_lines, raw_lines

SPACES = " "
DELIMITERS = "\t;,|"
_SAMPLE = 200

#: What a spreadsheet saves for a formula that failed.
ERROR_CELL = re.compile(r"#(?:N/A|NAME\?|(?:DIV/0|REF|VALUE|NUM|NULL)!)")
_QUOTED = r'"((?:[^"]++|"")*+)"'
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r|\n|$)', re.IGNORECASE)
_WORD = re.compile(rf"\s*+(?:{_QUOTED}(?!\S)|([^\s\"]\S*+))")
# Between spaces, a date and its time of day are one cell, as are networkx's edge attributes.
_MOMENT = re.compile(
    r"\s*+((?:\d{4}-\d\d-\d\d|\d\d?[-/.]\d\d?[-/.]\d{2,4}) \d\d?:\d\d\S*+(?: [AP]M(?!\S))?)"
)
_BRACES = re.compile(r"\s*+(\{(?:['\"].*)?\})$")
_NEEDS_CARE = re.compile(r'["{#:]')
_ATTRIBUTES = re.compile(r" \{(?:['\"].*|\}$)")
#: The line under the header of a Markdown table.
RULE = re.compile(r"(?=.*---)[-:| ]++\s*+")
_LINKS = (re.compile(r" (?:<?-+>?|[=–—→]>?|(?i:vs\.?|versus)) "), re.compile(r"<?-+>?|[–—→]"))
_LINKED_NAME = re.compile(r"[^\s,;|\"]++(?: [^\s\d,;|\"]++)*+")
_NUMBERS = re.compile(r"\d++ +[\d .+-]++")


class Row(NamedTuple):
    """The cells of one record.

    Attributes:
        mark: ``#`` or ``%`` if the line starts with one that touches the first cell. Such a
            line may be a comment or a record.
    """

    line: int
    cells: list[str]
    mark: str = ""

    @property
    def width(self) -> int:
        """The number of cells, up to the last that is not empty."""
        width = len(self.cells)
        while width and not self.cells[width - 1]:
            width -= 1
        return width

    def cell(self, column: int) -> str:
        """Return a cell, which is empty if the row ends before it."""
        return self.cells[column] if column < len(self.cells) else ""

    def __str__(self) -> str:
        return quote(" ".join(filter(None, self.cells)))


def find_delimiter(text: str, choices: str = DELIMITERS, sparse: bool = False) -> str:
    """Return the character between cells, or ``SPACES`` for any run of white space.

    Args:
        sparse: Lines of one word have no say, since an adjacency list may have many.
    """
    if declared := _DECLARATION.match(text):
        if declared[1] not in DELIMITERS + SPACES:
            raise FormatError(f"cells cannot be separated by {quote(declared[1])}", 1)
        return declared[1]
    unquoted = re.sub(rf"(?<![^\s,;|]){_QUOTED}", "q", text[: 2 * limits.MAX_ROW_LENGTH])
    sample = [
        _ATTRIBUTES.sub("", line[: limits.ROW_START]).partition(" # ")[0]
        for _, line in islice(content_lines(unquoted or text), _SAMPLE)
    ] or [line for _, line in islice(content_lines(unquoted, ""), _SAMPLE)]
    if sparse:
        sample = [line for line in sample if re.search(r"[\s,;|]", line)]

    def mostly(votes: Iterator[object]) -> bool:
        return 2 * sum(map(bool, votes)) > len(sample)

    def names(delimiter: str) -> Iterator[list[str]]:
        return ([cell.strip() for cell in line.split(delimiter, 2)[:2]] for line in sample)

    found = [mark for mark in choices if mostly(mark in line for line in sample)]
    # "1 2<tab>3" and "1 2 0,5" have numbers between spaces, not a vertex called "1 2".
    found = [
        mark for mark in found if not mostly(_NUMBERS.fullmatch(row[0]) for row in names(mark))
    ]
    if found[:1] == ["\t"] and mostly(_NUMBERS.fullmatch(row[-1]) for row in names("\t")):
        return SPACES
    if len(found) <= 1 or found[0] == "\t":
        return found[0] if found else SPACES
    # The true delimiter leaves none of its rivals inside the first two cells of some row.
    clean = [
        mark
        for mark in found
        if any(len(row) == 2 and not set("".join(row)) & set(found) for row in names(mark))
    ]
    if len(clean) > 1:
        clean = [mark for mark in clean if all(mark in line for line in sample)]
    if len(clean) != 1:
        raise FormatError(
            f"cells could be separated by {found[0]!r} or by {found[1]!r}; add a header, "
            f"or a first line that says sep={found[0]} or sep={found[1]}"
        )
    return clean[0]


def with_tabs(text: str) -> str:
    """Return lines such as ``A-B``, ``a -> b`` or ``Lions vs Bears`` as two cells each."""
    lines = [line for _, line in islice(content_lines(text), _SAMPLE)]
    for link in _LINKS:
        rows = [link.split(line[: limits.ROW_START]) for line in lines]
        if not all(len(row) == 2 and all(map(_LINKED_NAME.fullmatch, row)) for row in rows):
            continue
        # A space on one side only may stand before an attribute, and not inside a name.
        first, second = (any(" " in row[end] for row in rows) for end in (0, 1))
        if rows and (first == second if link is _LINKS[0] else not first and not second):
            return link.sub("\t", text)
    return text


def split_rows(text: str, delimiter: str) -> Iterator[Row]:
    """Yield the rows that are not blank and not plainly comments."""
    lines = raw_lines(text)
    if _DECLARATION.match(text):
        next(lines)
    for number, line in lines:
        line = line.lstrip("\ufeff")
        start = line.lstrip()[:2]
        if not start or (start[0] in "#%" and start[1:].strip() in ("", start[0])):
            continue
        _check_length(len(line), number)
        mark = start[0] if start[0] in "#%" and not ERROR_CELL.match(line.lstrip()) else ""
        if delimiter == SPACES:
            cells = line.split() if mark else split_words(line, number)
        elif '"' in line and not (mark and line.count('"') % 2):
            cells = _split_quoted(line, delimiter, number, lines)
        else:
            cells = [cell.strip() for cell in line.split(delimiter)]
        if any(cells) and not (delimiter == "|" and RULE.fullmatch(line)):
            yield Row(number, cells, mark)


def _check_length(length: int, number: int) -> None:
    if length > limits.MAX_ROW_LENGTH:
        raise FormatError(
            f"the row is past the limit of {limits.MAX_ROW_LENGTH:,} characters", number
        )


def split_words(line: str, number: int) -> list[str]:
    """Split a line at white space. Quotes hold a name together, and a lone # ends the line."""
    if not _NEEDS_CARE.search(line):
        return line.split()
    line, position = line.rstrip(), 0
    words = []
    while position < len(line):
        # Without the test of the line's end, each open brace would scan the whole line.
        if match := _MOMENT.match(line, position) or (
            _BRACES.match(line, position) if line[-1] == "}" else None
        ):
            words.append(match[1])
        elif not (match := _WORD.match(line, position)):
            raise FormatError(f"the quotes do not pair up in {quote(line)}", number)
        elif match[2] == "#":
            break
        else:
            words.append(match[2] or match[1].replace('""', '"'))
        position = match.end()
    return words


@cache
def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    mark = re.escape(delimiter)
    return re.compile(rf'[^\S{mark}]*+(?:{_QUOTED}[^\S{mark}]*+|(?!")([^{mark}]*+))({mark}|\Z)')


def _split_quoted(
    line: str, delimiter: str, number: int, more: Iterator[tuple[int, str]]
) -> list[str]:
    pattern, position = _cell_pattern(delimiter), 0
    cells = []
    while True:
        match = pattern.match(line, position)
        if not match and line.count('"', position) % 2:
            line, position = _close_quote(line[position:], number, more), 0
            match = pattern.match(line)
        if not match:
            raise FormatError(f"text follows a closing quote in {quote(line.strip())}", number)
        cells.append(match[2].strip() if match[1] is None else match[1].replace('""', '"'))
        if not match[3]:
            return cells
        position = match.end()


def _close_quote(start: str, number: int, more: Iterator[tuple[int, str]]) -> str:
    """Return ``start`` and the following lines, as far as the one that closes its quote."""
    parts, length = [start], len(start)
    for _, line in more:
        parts.append(line)
        length += len(line)
        _check_length(length, number)
        if line.replace('""', "").count('"'):
            return "".join(parts)
    raise FormatError("a quote opens here and never closes", number)
