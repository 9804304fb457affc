"""The units of work that both implementations count. ``docs/cost.md`` gives their bounds."""

from operator import sub
from typing import NamedTuple


class Work(NamedTuple):
    """Counts of elementary steps, summed over all parts. None depends on the clock.

    A unit is counted inside the accessor or loop that performs it, each time that it does,
    whatever the caller and whether or not the result is used. It is never worked out from
    what should have been needed. The two sides' counts may differ, and no outcome holds them.

    Attributes:
        reads: Questions to a colourer's graph: the edge of one colour at a vertex, the colour
            of an edge, a free colour, or one neighbour from a list. Following a path takes at
            least one for each edge.
        writes: Edges that a colourer coloured or un-coloured.
        tree_nodes: Nodes visited in the trees that hold the two-coloured paths.
        skeleton_edges: Edges of the skeleton added, removed or followed.
        marks: Edges of the skeleton that a round of marking marked, each once in a round.
        sets: Sets S^i computed, on demand or to be stored. Looking one up is not counted.
        points: Extension points tried while computing a set.
        processes: Processes tested for being blocked.
        recolourings: Edges that a splitter recoloured. A new edge's first colour is not one.
        refreshes: Calls to Update-DS, each of which computes one edge's estimates.
        pops: Pairs taken from a t-splitter's queue.
        scans: Edges or heap entries that a splitter examined to find an edge to recolour, or to
            learn that there is none.
        offers: Edges that the scheduler examined for one copy, to admit or to evict.
        heap_entries: Entries compared to keep a t-splitter's heaps of differences in order.
        lookups: Nodes visited in the maps from a vertex or an edge to its number.
        listed: Edges read to list the changes when the scheduler's index moves. The paper does
            not list them, so what that reads is counted in no other unit.
    """

    reads: int = 0
    writes: int = 0
    tree_nodes: int = 0
    skeleton_edges: int = 0
    marks: int = 0
    sets: int = 0
    points: int = 0
    processes: int = 0
    recolourings: int = 0
    refreshes: int = 0
    pops: int = 0
    scans: int = 0
    offers: int = 0
    heap_entries: int = 0
    lookups: int = 0
    listed: int = 0

    def since(self, earlier: "Work") -> "Work":
        """Return what was done after an earlier reading."""
        return Work._make(map(sub, self, earlier))
