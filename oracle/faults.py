"""The way that a check on a chain gives up."""

from collections.abc import Iterable

from edgecolour.model import Edge


class ChainFault(Exception):
    """The first rule that a chain breaks. Later rules assume the earlier ones."""

    def __init__(
        self, rule: str, statement: str, message: str, *argument: str, edges: Iterable[Edge]
    ) -> None:
        self.rule = rule
        self.statement = statement
        self.message = message
        self.argument = argument
        self.edges = tuple(edges)
