"""Where the paper makes each statement that a check can break, and its gist in our words."""

from typing import NamedTuple

PAPER = "A. B. G. Christiansen, Deterministic Dynamic Edge Colouring"


class Statement(NamedTuple):
    """One statement of the paper."""

    place: str
    gist: str


STATEMENTS = {
    label: Statement(place, gist)
    for label, place, gist in (
        ("thm:FullColour", "§1.3", "The colouring is proper and has at most ⌈(1+ε)Δ⌉ colours."),
        ("thm:tsplit", "§1.3", "Each edge has one of t colours, and each colour has low degree."),
        ("thm:splitHier", "§1.3", "The leaves of the hierarchy partition the edges."),
        ("thm:colAlg", "§1.3", "The colouring is proper and has at most Δmax+1 colours."),
        (
            "sct:discussTsplits",
            "§2.2",
            "Each edge has one of two colours, and the larger surplus of its colour at its ends "
            "is at most η above that of the other colour.",
        ),
        (
            "sct:prelim",
            "§3",
            "A colouring must be proper: edges that meet have different colours, also after "
            "each shift of a chain.",
        ),
        (
            "def:truncVC",
            "§3.1",
            "A Vizing chain is a fan, followed by a two-coloured path from its last leaf.",
        ),
        ("def:nonO", "§3.1", "A chain repeats no edge, but for the one that joins two steps."),
        ("lma:fan1", "§3.2", "An uncoloured edge has one consistent maximal fan at each end."),
        ("lma:fan2", "§3.2", "A later fan avoids the last path's colours, and ends in three ways."),
        (
            "def:cVc",
            "§3.2",
            "Each step of a chain is built by the consistent rules, and keeps its distance from "
            "the earlier centres and paths.",
        ),
        (
            "lma:processToChain",
            "§3.3",
            "An augmenting semi-consistent process gives an augmenting Vizing chain.",
        ),
        (
            "inv:local",
            "§4",
            "Invariant 1: summed over an edge's ends, the surplus of its own colour is at most "
            "η above that of any other colour.",
        ),
        (
            "sct:tsplits",
            "§4",
            "A t-splitter gives an edge a colour of least surplus, and recolours only to "
            "restore the invariant.",
        ),
        (
            "thm:invGaran",
            "§4.1",
            "Under the invariant, no vertex has many more than Δmax/t edges of one colour.",
        ),
        ("lma:rrbounds", "§4.3", "Round-Robin keeps each estimate near the true surplus."),
        ("lma:invHolds", "§4.3", "When the queue is empty, the invariant holds on every edge."),
        (
            "lma:goodflip",
            "§4.3",
            "A recolouring moves an edge to a colour of clearly less surplus.",
        ),
        (
            "lma:tsplitterRecourse",
            "§4.3",
            "A t-splitter settles, with a bounded number of recolourings per update on average.",
        ),
        (
            "def:hierarchy",
            "§5.1",
            "Each level's parts partition those of the level above, within its degree bound.",
        ),
        (
            "lma:hierarchyRecourse",
            "§5.4",
            "Each level multiplies the number of updates by a bounded factor.",
        ),
        (
            "clm:standard",
            "§6.2",
            "The bichromatic skeleton has no parallel edges, and its degrees are bounded.",
        ),
        ("lma:skeletonCorrect", "§6.4", "The maintained skeleton is that of the definition."),
        ("thm:colourStructures", "§6.4", "The maintained sets are valid after each update."),
        ("lma:markCorrectly", "§6.4", "Every structure that an update makes invalid is marked."),
        ("lma:markedCount", "§6.4", "The marking scheme gives each mark to few edges."),
        ("lma:RCount", "§6.4", "The marking scheme starts from few edges of the skeleton."),
        (
            "sct:combined",
            "§7.1",
            "Each leaf is coloured properly from a palette of its own, so the whole graph is.",
        ),
        (
            "sec:dynDelta",
            "§7.2",
            "Each copy holds the edges whose ends are small enough for it, and the copy that "
            "fits the current Δ is shown.",
        ),
        ("lma:fuse", "§6.1", "The sets of enough extension points fuse into a spread set."),
        ("lma:primitiveUpdateTimes", "§4.3", "Each primitive of a splitter has bounded cost."),
        ("lma:insdel", "§4.3", "A splitter's updates take bounded amortised time."),
        ("lma:checkblock", "§6.4", "Checking whether a point is blocked takes bounded time."),
        ("lma:finalUpdTime", "§6.4", "Rebuilding one stored set takes bounded time."),
    )
}
