"""Where a table's records start: its title rows, its header, and what the header's words mean."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

from edgecolour.formats.errors import FormatError
from edgecolour.formats.tables.rows import Row
from edgecolour.formats.text.times import is_date, is_number

_MOST_TITLE_ROWS = 20
_FILLER = re.compile(r"node|vertex|id$|name$")
_ENDS = (
    *(("source", "target"), ("src", "dst"), ("from", "to"), ("origin", "destination")),
    *(("source", "destination"), ("source", "dest"), ("src", "dest"), ("src", "tgt")),
    *(("sender", "receiver"), ("sender", "recipient"), ("tail", "head")),
    *(("u", "v"), ("i", "j"), ("start", "end")),
)
_NUMBERED_END = re.compile(r"(node|vertex|v|id|user|person|name|endpoint|end)(?:id)?([1a])")
_ROLES = {
    "time": ("time", "timestamp", "ts", "t", "date", "datetime", "when", "unixtime", "createdat"),
    "op": ("op", "operation", "action", "update", "change", "event"),
    "colour": ("colour", "color", "edgecolour", "edgecolor"),
    "graph": ("graph",),
    "_": ("", "unnamed0", "weight", "w", "rating", "value", "count", "length", "distance", "cost"),
}
_ROLE_OF_WORD = {word: role for role, words in _ROLES.items() for word in words}
_KINDS = (
    "teacher lecturer tutor student pupil user customer author actor worker employee job",
    "class course lesson subject group room exam item product movie film book paper "
    "machine task project shift",
)
#: Pairs of words for two parts that things of one kind play.
_PAIRS = (
    "parent/child citing/cited home/away winner/loser white/black player/opponent host/guest "
    "follower/followee follower/followed follower/following user/follower user/friend "
    "person/friend ego/alter employee/manager employee/supervisor employee/boss "
    "speaker/listener caller/callee caller/receiver rater/ratee trustor/trustee payer/payee "
    "lender/borrower exporter/importer predecessor/successor upstream/downstream before/after "
    "pre/post departure/arrival regulator/target bait/prey predator/prey package/dependency "
    "von/nach quelle/ziel origen/destino source/cible"
)
_RELATED = {frozenset(pair.split("/")) for pair in _PAIRS.split()}
#: What programs write for a missing value.
MISSING = frozenset({"na", "n/a", "#n/a", "nan", "null", "none", "\\n", "-", "?"})


@dataclass(frozen=True, slots=True)
class Top:
    """The first rows of a table, sorted by what they are."""

    titles: list[Row]
    header: Row | None
    body: list[Row]

    def notes(self) -> list[str]:
        """Say which rows were not taken as records."""
        notes = [f"line {row.line} is skipped as a title: {row}" for row in self.titles]
        if self.header:
            notes.append(f"line {self.header.line} is the header: {self.header}")
        return notes


def word(cell: str) -> str:
    """Return a header cell without case, punctuation or a unit in brackets."""
    return re.sub(r"\([^()]*\)|[\W_]", "", cell[:200].casefold())


def role_of(cell: str) -> str | None:
    """Return the role that a header cell names, other than an end of the edge."""
    return _ROLE_OF_WORD.get(word(cell))


def _stem(cell: str) -> str:
    return re.sub(r"(?:id|no|nr|number)$", "", word(cell))


def _are_related(first: str, second: str) -> bool:
    numbered = re.fullmatch(r"(\D{3,})(?:1 \1[2]|a \1b)", f"{word(first)} {word(second)}")
    return bool(numbered) or any({form(first), form(second)} in _RELATED for form in (word, _stem))


def one_kind(first: str, second: str) -> bool:
    """Return whether two header cells may name one kind of thing, as "caller" and "callee" do."""
    a, b = _stem(first), _stem(second)
    return a[:4] == b[:4] or a[-4:] == b[-4:] or len(a + b) < 3 or _are_related(first, second)


def are_a_pair(first: str, second: str) -> bool:
    """Return whether two header cells name the ends of an edge, in less usual words."""
    return _are_related(first, second) or kinds_of(first, second) == 2


def kinds_of(*cells: str) -> int:
    """Count which of two kinds some cells name: those who do something, and what they do it to."""
    stems = {_stem(cell).removesuffix(plural) for cell in cells for plural in ("", "s", "es")}
    return sum(not stems.isdisjoint(words.split()) for words in _KINDS)


def names_one_end(cell: str) -> bool:
    """Return whether a header cell is one of a usual pair of words for the ends."""
    return any(word(cell) in pair for pair in _ENDS)


def named_ends(row: Row) -> tuple[int, int] | None:
    """Return the columns of an edge's two ends, if the row has the usual names for them."""
    words = [word(cell) for cell in row.cells]
    for spelling in (words, [_FILLER.sub("", each) for each in words]):
        pairs = list(_ENDS)
        for each in spelling:
            if numbered := _NUMBERED_END.fullmatch(each):
                pairs.append((each, each[:-1] + {"1": "2", "a": "b"}[numbered[2]]))
        for first, second in pairs[: len(_ENDS) + 1]:
            if spelling.count(first) == spelling.count(second) == 1:
                return spelling.index(first), spelling.index(second)
    return None


def is_default_header(row: Row) -> bool:
    """Return whether a row is 0, 1, ..., which is what pandas calls columns that have no names."""
    cells = row.cells[not row.cells[0] :]
    return len(cells) > 1 and cells == list(map(str, range(len(cells))))


def is_value(cell: str) -> bool:
    """Return whether a cell is a number or a date, as a column's name is not."""
    return is_number(cell) or is_date(cell)


def split_top(rows: list[Row], wanted: Collection[str], settled: bool, delimited: bool) -> Top:
    """Sort a table's first rows into titles, a header and records.

    Args:
        wanted: Column names that the user gave. The first row that holds them is the header.
        settled: The user gave the columns by position, so a doubtful first row is a record.
        delimited: The table is CSV or the like, where a header is usual.
    """
    if wanted:
        for index, row in enumerate(rows[: _MOST_TITLE_ROWS + 1]):
            if all(find_column(row, name) is not None for name in wanted):
                return Top(rows[:index], row, rows[index + 1 :])
        raise FormatError(f"no header row has the columns {', '.join(map(repr, wanted))}")
    uses = Counter(cell for row in rows for cell in row.cells)
    start = 0
    while start < min(_MOST_TITLE_ROWS, len(rows) - 1) and _is_title(rows[start:], uses):
        start += 1
    titles, rest = rows[:start], rows[start:]
    if rest and _is_header(rest[0], rest[1:], settled, delimited):
        return Top(titles, rest[0], rest[1:])
    return Top(titles, None, rest)


def find_column(header: Row, name: str) -> int | None:
    """Return the column with a name, spelled exactly or else loosely."""
    found = [index for index, cell in enumerate(header.cells) if cell == name] or [
        index
        for index, cell in enumerate(header.cells)
        if word(name)
        and word(cell).replace("color", "colour") == word(name).replace("color", "colour")
    ]
    if len(found) > 1:
        raise FormatError(f"two columns are called {name!r}; give its number instead", header.line)
    return found[0] if found else None


def _is_title(rows: list[Row], uses: Counter[str]) -> bool:
    row, last = rows[0], rows[-1]
    filled = [cell for cell in row.cells if cell]
    if is_value(filled[0]):
        return False
    if len(filled) == 1:
        return uses[filled[0]] == 1
    if named_ends(row) or uses[filled[0]] > row.cells.count(filled[0]):
        return False
    for index, later in enumerate(rows[1 : _MOST_TITLE_ROWS + 1], 1):
        if is_value(later.cells[0]):
            break
        if any(map(is_value, later.cells)):
            continue
        ends = named_ends(later)
        if not ends:
            continue
        below = {each.cell(end) for each in rows[index + 1 : index + 1000] for end in ends}
        names = [later.cell(end) for end in ends]
        # A row of the header's width could be an edge, unless the header plainly is none.
        plain = all(uses[name] == 1 for name in names + filled) and not _alike(names, below)
        if plain or row.width != later.width or is_value(last.cell(ends[0])):
            return True
    numbers_below = all(is_value(cell) for cell in last.cells[:2])
    return numbers_below and row.width != last.width


def _shape(cell: str) -> str:
    if len(cell) == 1 and cell.isalpha():
        return "A" if cell.isupper() else "a"
    return re.sub(r"\d+", "0", cell)


def _alike(names: Collection[str], others: Collection[str]) -> bool:
    return set(map(_shape, names)) <= set(map(_shape, others))


def _is_header(row: Row, below: list[Row], settled: bool, delimited: bool) -> bool:
    if is_default_header(row) and below:
        return not row.cells[0] or not any(is_value(other.cells[0]) for other in below)
    if any(map(is_value, row.cells)):
        return False
    ends = named_ends(row)
    below = [other for other in below if other.cells != row.cells]
    columns = ends or (0, 1)
    names = [row.cell(column) for column in columns]
    uses = Counter(other.cell(column) for other in below for column in columns)
    recurs = any(uses[name] for name in names)
    if _heads_values(row, below):
        return bool(ends) or not recurs
    roles = {cell for cell in row.cells[2 * (not ends) : 100] if cell and role_of(cell)}
    unused = {cell for cell in roles if len(cell) > 1}.difference(*(each.cells for each in below))
    if (ends and roles) or (unused and below and not recurs):
        return True
    # "u v" above "v w", or "node1 node2" above "node3 node4", is an edge like the others.
    alike = _alike(names, uses)
    usual = ends is not None and not names[0][-1].isdigit()
    paired = ends or are_a_pair(*names)
    if paired and not recurs and (not alike or (usual and delimited and not settled)):
        return True
    if settled or (alike and not (usual and (delimited or not recurs))):
        return False
    apart = sum(uses[other.cell(0)] == uses[other.cell(1)] == 1 for other in below)
    labelled = row.cell(2) and any(other.cell(2) == row.cell(2) for other in below)
    alone = not recurs and not labelled and 5 * apart < len(below)
    if ends or (alone and delimited) or (not recurs and _stands_out(row, below)):
        first, second = names
        raise FormatError(
            f"{row} could be a header or an edge; for a header pass "
            f"--columns {f'u={first[:60]},v={second[:60]}'!r}, and for an edge --columns u,v",
            row.line,
        )
    return False


def _stands_out(row: Row, below: list[Row]) -> bool:
    """Return whether two words are unlike the names beneath them, or are usual in a header."""
    words = [word(cell) for cell in row.cells[:2]]
    if not below or len(words) < 2 or not all(cell.isalpha() for cell in words):
        return False
    if all(kinds_of(each) or role_of(each) or _FILLER.search(each) for each in words):
        return True
    for column, cell in enumerate(row.cells[:2]):
        styles = {_style(other.cell(column)) for other in below[:1000]}
        if len(below) > 2 and len(styles) == 1 and _style(cell) not in styles:
            return True
    return False


def _style(cell: str) -> tuple[bool, ...]:
    return len(cell) == 1, any(map(str.isdigit, cell)), cell.islower(), cell.isupper()


def _heads_values(row: Row, below: list[Row]) -> bool:
    """Return whether some cell is text above a column of numbers or dates."""
    for column, cell in enumerate(row.cells[:100]):
        if cell and cell.casefold() not in MISSING:
            cells = [other.cell(column) for other in below[:1000] if other.cell(column)]
            # One stray cell, such as a total, is reported later with its own line.
            strays = sum(not is_value(each) for each in cells)
            if cells and strays <= (len(cells) > 3):
                return True
    return False
