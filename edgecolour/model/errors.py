"""The errors that the package raises."""


class EdgeColourError(Exception):
    """Base of every error that the package raises on purpose."""


class InputError(EdgeColourError, ValueError):
    """A file, an option or a start state cannot be used. The message names the cause."""


class SettingsError(InputError):
    """A setting is unknown or out of range."""


class PreconditionError(InputError):
    """A procedure of the reference was called outside the hypotheses of its lemma."""


class UpdateError(InputError):
    """An update is illegal on the current graph."""

    #: Set by ``colour_edges``: the place of the offending item in its input.
    index: int


class LoopError(UpdateError):
    """An edge joins a vertex to itself."""


class DuplicateEdgeError(UpdateError):
    """An inserted edge is already present."""


class MissingEdgeError(UpdateError, KeyError):
    """An edge is not present."""

    def __str__(self) -> str:
        # KeyError would print the message in quotes.
        return Exception.__str__(self)


class DegreeBoundError(UpdateError):
    """An insertion would take a vertex past the promised maximum degree."""


class BrokenColouringError(EdgeColourError, RuntimeError):
    """An exception stopped an earlier update midway, so the colouring cannot be used."""


class OutsideHypothesis(EdgeColourError):
    """A splitter left the range in which the paper promises anything.

    The engine that raised this cannot be used again.

    Attributes:
        reason: ``"degree"`` if a split passed the bound of the level below, or
            ``"budget"`` if a splitter did not settle within its work budget.
    """

    def __init__(self, reason: str, detail: str = "") -> None:
        super().__init__(reason, detail)
        self.reason = reason
        self.detail = detail

    def __str__(self) -> str:
        return f"outside hypothesis ({self.reason}): {self.detail}"
