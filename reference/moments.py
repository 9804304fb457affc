"""What the reference tells a ``Recorder``: moments to check statements at, and units of work.

``recorder.tell(moment, subject, **facts)`` passes the running structure itself. Read it
during the call and do not change it. An ``edge`` fact is (u, v) as the procedure names
them, not sorted. Every part has an ``address``.

Splitters. Both kinds offer ``t``, ``max_degree``, ``neighbours(v)``, ``colour_of(u, v)``,
``colours()``, the true ``surplus(v, colour)`` and ``potential()``, which is Φ. A
``Splitter`` adds ``constants`` (``eta``, ``round_robin``, ``budget``) and the stored
``estimate(u, v, colour)``. An entry of MSD is the difference of two such estimates.

``round_robin``: ``Splitter``; ``edge``
    Round-Robin has just ended. This is the time τ of ``lma:rrbounds``.
``recolour``: ``Splitter``; ``edge``, ``old``, ``new``
    A coloured edge is about to change colour. This is time τ − 1 of ``lma:goodflip``.
``recoloured``: ``Splitter``; ``edge``
    That ReColour has returned. The fall in Φ is from ``recolour`` to here.
``flip``: ``TwoSplitter``; ``edge``, ``new``, ``depth``
    An edge is about to flip. It is edge number ``depth`` of its alternating path.
``settled``: either splitter; ``operation``
    An insertion or deletion has ended. ``operation.writes`` gives its recourse.

Colourer. A ``Colourer`` and its ``MarkedSets`` offer ``colouring`` and ``constants``.

``looked_up``: ``Colourer``; ``edge``, ``processes``
    The first path is long, and this is the top-level set. The edge is still uncoloured.
``chain``: ``Colourer``; ``edge``, ``chains``, ``fallback``
    These ``VizingChain`` steps are about to be shifted. If there are several,
    ``gamma(colouring, chains)`` should be the first process looked up (``lma:mapping``).

Marking. These three come in order for each ``operation``, which is ``colour``,
``uncolour``, ``add`` or ``remove``. All have ``operation`` and ``edge``.

``skeleton``: ``Skeleton``
    It has caught up with the colouring (``lma:skeletonCorrect``). ``paths`` is X₁,
    without paths of one vertex, and ``arcs()`` is every edge (``clm:standard``).
``marked``: ``MarkedSets``; ``marks``, ``frontiers``
    Marking has ended and no set is rebuilt yet. ``marks`` gives each marked edge of Y₁
    its lowest mark. ``frontiers[i - 1]`` is Mᵢ, so ``frontiers[0]`` is R (``lma:RCount``,
    ``lma:markedCount``). ``lma:markCorrectly`` says that ``marks[e] <= i`` for every
    ``(i, e)`` in ``outdated()``.
``recomputed``: ``MarkedSets``
    Every marked set in ``stored`` is rebuilt, so ``audit()`` should be empty.

Scheduler.

``scheduled``: ``Scheduler``
    An update has ended. It offers ``graph``, ``index``, ``admissions`` and ``copies``.
    Each copy is a ``Hierarchy``, with ``parameters``, ``bounds`` and ``parts()``.

``recorder.spend(kind, amount)`` counts the kinds in ``WORK``.
"""

MOMENTS = (
    "round_robin",
    "recolour",
    "recoloured",
    "flip",
    "settled",
    "looked_up",
    "chain",
    "skeleton",
    "marked",
    "recomputed",
    "scheduled",
)

WORK = {
    "colour_calls": "calls to colour in a colourer",
    "uncolour_calls": "calls to un-colour in a colourer",
    "sets_fused": "sets Sⁱ computed, on demand or to be stored",
    "points_tried": "extension points tried while fusing sets",
    "extension_fans": "second fans built while fusing sets",
    "blocking_checks": "processes checked for blocking",
    "skeleton_paths": "nodes of X₁ removed or added",
    "skeleton_edges": "edges of the skeleton added, removed or followed",
    "marks_given": "edges of Y₁ marked, once for each round",
    "marked_edges": "edges of Y₁ marked, once for each operation",
    "sets_rebuilt": "sets Sⁱ rebuilt by the marking scheme",
    "flips": "recolourings in the t = 2 splitter",
    "recolourings": "recolourings in a t-splitter; an edge's first colour is not one",
    "update_ds_calls": "calls to Update-DS",
    "round_robin_calls": "calls to Round-Robin",
    "queue_pops": "pairs taken from the queue Q",
    "edges_scanned": "edges that a splitter looked at in search of one to recolour",
    "operations.level.N": "insertions and deletions in the graphs at level N of a hierarchy",
    "hierarchy_moves": "edges moved between the children of a splitter",
    "scheduler_moves": "evictions and readmissions",
    "scheduler_scans": "edges looked at in search of one to readmit",
    "scheduler_offers": "new edges offered to a copy, and edges evicted from one",
}

#: The kinds that make up each unit of ``model.Work``. Reads are not counted, and no tree is kept.
UNITS = {
    "writes": ("colour_calls", "uncolour_calls"),
    "skeleton_edges": ("skeleton_edges",),
    "marks": ("marks_given",),
    "sets": ("sets_fused",),
    "points": ("points_tried",),
    "processes": ("blocking_checks",),
    "recolourings": ("recolourings", "flips"),
    "refreshes": ("update_ds_calls",),
    "pops": ("queue_pops",),
    "scans": ("edges_scanned",),
    "offers": ("scheduler_offers", "scheduler_scans"),
}
