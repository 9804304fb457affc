"""Where the parts of one engine record what they did."""

from typing import Any

from edgecolour.fast.counts import Counts


class Trace(list[Any]):
    """A record of each operation on each part, with the counts that the parts share."""

    def __init__(self, work: Counts | None = None) -> None:
        self.work = work or Counts()
