"""Lines of a terminal's width."""

import textwrap

_WIDTH = 100


def wrap(text: str, first: str = "") -> str:
    """Return the text in lines, with a label before the first and the rest indented to match."""
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=first,
        subsequent_indent=" " * len(first),
        break_on_hyphens=False,
    )
