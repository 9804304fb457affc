"""Names as CSV cells that a spreadsheet neither runs nor rewrites.

Quotes do not protect a cell: Excel still runs "=1+1" and shows "007" as 7. An apostrophe in
front does. A name that already looks protected gets one more, so one can always be taken off.
"""

import re
from collections.abc import Collection
from itertools import filterfalse

from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.text.decoding import is_decoded

_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)"
)
_FORMULA = re.compile(r"[\t\r\n]|\s*+[=+\-@＝＋－＠]")
_FIGURES = r"[\d\s.,:/+\-%$€£¥()]"
_VALUE = re.compile(
    rf"(?=\D*+\d)(?:{_FIGURES}++(?:[et]{_FIGURES}++)?+(?:z|[ap]m)?+"
    rf"|{_FIGURES}*+{_MONTH}{_FIGURES}*+)|true|false|#n/a|#name\?|#[a-z/0]++!",
    re.IGNORECASE,
)
#: From 12 digits, Excel shows and saves a number rounded.
_SAFE_NUMBER = re.compile(r"0|[1-9][0-9]{0,10}")
_BARE = re.compile(r"""[^\s,;|"#%\ufeff]++""")
_SAFE = re.compile(
    rf"{_SAFE_NUMBER.pattern}|(?!{_MONTH}|true|false)[a-z][a-z0-9_.:@/-]*+", re.IGNORECASE
)
_ALL_SAFE_NUMBERS = re.compile(r"\n(?:[1-9][0-9]{0,10}+\n|0\n)*+")


def unsafe(names: Collection[str]) -> list[str]:
    """Return the names that may need an apostrophe or quotes. Most are quickly seen not to."""
    joined = "\n" + "\n".join(names) + "\n"
    if joined.count("\n") == len(names) + 1 and _ALL_SAFE_NUMBERS.fullmatch(joined):
        return []
    return list(filterfalse(_SAFE.fullmatch, names))


def needs_apostrophe(name: str) -> bool:
    """Return whether a spreadsheet would run a name, or turn it into another number or a date."""
    core = name.lstrip("'")
    if _SAFE_NUMBER.fullmatch(core):
        return False
    return bool(_FORMULA.match(core) or _VALUE.fullmatch(core))


def text_cell(name: str) -> str:
    """Return the CSV cell for a name."""
    if "\0" in name or not is_decoded(name):
        raise FormatError(f"the name {quote(name)} cannot be written as text")
    text = f"'{name}" if needs_apostrophe(name) else name
    return text if _BARE.fullmatch(text) else '"' + text.replace('"', '""') + '"'
