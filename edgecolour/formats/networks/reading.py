"""What a reader is asked, what it finds, and the account of it that the user sees."""

from dataclasses import asdict, dataclass, field
from typing import Any

from edgecolour.formats.networks.builders import LEFT_RIGHT, GraphBuilder, Stream
from edgecolour.model.wording import counted


@dataclass(frozen=True, slots=True)
class Request:
    """What the user settled that a file cannot say."""

    format: str | None = None
    columns: str | None = None
    window: str | None = None
    dates: str | None = None
    header: bool = False
    two_sides: bool = False
    multigraph: bool = False

    @property
    def guessing(self) -> bool:
        """Whether the user has left a table's layout open."""
        return self.format in (None, "csv", "tsv")

    @property
    def states_columns(self) -> bool:
        """Whether the user has said, one way or another, that each row is an edge."""
        return self.columns is not None or self.window is not None

    def graph(self) -> GraphBuilder:
        """Return an empty graph, whose two ends are numbered apart if the user said so."""
        return GraphBuilder(LEFT_RIGHT, bare=True) if self.two_sides else GraphBuilder()

    def stream(self) -> Stream:
        """Do as :meth:`graph` does, for updates."""
        return Stream(LEFT_RIGHT, bare=True) if self.two_sides else Stream()


@dataclass(slots=True)
class Parsed:
    """The graphs in a file, and anything about the reading that the user should know.

    Attributes:
        dialect: A more exact name for the format, where one reader serves several.
    """

    graphs: list[GraphBuilder]
    columns: tuple[str, ...] = ()
    notes: list[str] = field(default_factory=list)
    dialect: str = ""


@dataclass(frozen=True, slots=True)
class Reading:
    """How a file was read. Counts are summed over its graphs.

    Attributes:
        columns: The role of each column, if the file is a table.
        edges: Distinct edges over all time.
        max_degree: The largest degree at any time, in any of the graphs.
    """

    source: str
    format: str
    columns: tuple[str, ...]
    graphs: int
    vertices: int
    edges: int
    updates: int
    deletions: int
    max_degree: int
    loops_skipped: int
    repeats_skipped: int
    notes: tuple[str, ...]

    def as_json(self) -> dict[str, Any]:
        """Return the same facts, fit for JSON."""
        return asdict(self) | {"columns": list(self.columns), "notes": list(self.notes)}

    def __str__(self) -> str:
        how = f"{self.source}: read as {self.format}"
        if self.columns:
            roles = ",".join(self.columns)
            how += f", columns {roles if len(roles) < 60 else roles.rstrip(',_') + ',...'}"
        counts = [
            counted(self.vertices, "vertex", "vertices"),
            counted(self.edges, "edge"),
            f"maximum degree {self.max_degree:,}",
            counted(self.updates, "update"),
        ]
        if self.graphs > 1:
            counts[0] = f"{self.graphs:,} graphs with, in all, {counts[0]}"
        if self.deletions:
            counts[-1] += f" ({counted(self.deletions, 'deletion')})"
        skipped = f"{counted(self.loops_skipped, 'loop')} and "
        skipped += counted(self.repeats_skipped, "repeat")
        return "\n  ".join([how, f"{', '.join(counts)}; skipped {skipped}", *self.notes])
