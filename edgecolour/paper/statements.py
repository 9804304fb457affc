"""The one list of the paper's statements. The ledger tests them, and reports cite them."""

from typing import NamedTuple

PAPER = "A. B. G. Christiansen, Deterministic Dynamic Edge Colouring"


class Statement(NamedTuple):
    """One labelled place in the paper.

    Attributes:
        gist: What it says, in our words. Each statement that a finding can cite has one.
    """

    label: str
    section: str
    gist: str = ""


#: The theorems, lemmas, claims and invariants, in the order of the paper's source.
RESULTS = (
    Statement("thm:FullColour", "1.3", "The colouring is proper and has at most ⌈(1+ε)Δ⌉ colours."),
    Statement(
        "thm:tsplit", "1.3", "Each edge has one of t colours, and each colour has low degree."
    ),
    Statement("thm:splitHier", "1.3", "The leaves of the hierarchy partition the edges."),
    Statement("thm:colAlg", "1.3", "The colouring is proper and has at most Δmax+1 colours."),
    Statement("inv:maxForm", "2.2"),
    Statement("lma:fan1", "3.2", "An uncoloured edge has one consistent maximal fan at each end."),
    Statement(
        "lma:fan2", "3.2", "A later fan avoids the last path's colours, and ends in three ways."
    ),
    Statement("lma:mapping", "3.3"),
    Statement(
        "lma:processToChain",
        "3.3",
        "An augmenting semi-consistent process gives an augmenting Vizing chain.",
    ),
    Statement(
        "inv:local",
        "4",
        "Invariant 1: summed over an edge's ends, the surplus of its own colour is at most η "
        "above that of any other colour.",
    ),
    Statement(
        "thm:invGaran",
        "4.1",
        "Under the invariant, no vertex has many more than Δmax/t edges of one colour.",
    ),
    Statement("lma:bigN", "4.1"),
    Statement("lma:largeSurplus", "4.1"),
    Statement("lma:rrbounds", "4.3", "Round-Robin keeps each estimate near the true surplus."),
    Statement("lma:invHolds", "4.3", "When the queue is empty, the invariant holds on every edge."),
    Statement(
        "lma:goodflip", "4.3", "A recolouring moves an edge to a colour of clearly less surplus."
    ),
    Statement(
        "lma:tsplitterRecourse",
        "4.3",
        "A t-splitter settles, with a bounded number of recolourings per update on average.",
    ),
    Statement("lma:primitiveUpdateTimes", "4.3", "Each primitive of a splitter has bounded cost."),
    Statement("lma:insdel", "4.3", "A splitter's updates take bounded amortised time."),
    Statement("lma:correctnessHierarchy", "5.3"),
    Statement("lma:est", "5.3"),
    Statement("lma:hbound", "5.3"),
    Statement("lma:guaranteesHierarchy", "5.3"),
    Statement(
        "lma:hierarchyRecourse",
        "5.4",
        "Each level multiplies the number of updates by a bounded factor.",
    ),
    Statement("lma:hierarchyTime", "5.4"),
    Statement(
        "clm:standard",
        "6.2",
        "The bichromatic skeleton has no parallel edges, and its degrees are bounded.",
    ),
    Statement("lma:skeletonCorrect", "6.4", "The maintained skeleton is that of the definition."),
    Statement("thm:colourStructures", "6.4", "The maintained sets are valid after each update."),
    Statement(
        "lma:markCorrectly", "6.4", "Every structure that an update makes invalid is marked."
    ),
    Statement("lma:markedCount", "6.4", "The marking scheme gives each mark to few edges."),
    Statement("lma:RCount", "6.4", "The marking scheme starts from few edges of the skeleton."),
    Statement("lma:markingTime", "6.4"),
    Statement("lma:checkExtension", "6.4"),
    Statement("lma:checkblock", "6.4", "Checking whether a point is blocked takes bounded time."),
    Statement("lma:finalUpdTime", "6.4", "Rebuilding one stored set takes bounded time."),
    Statement("thm:main", "6.1"),
    Statement("lma:hereditary", "6.1"),
    Statement("lma:reversheriditary", "6.1"),
    Statement("lma:suppression", "6.1"),
    Statement("lma:heavyIsSpread", "6.1"),
    Statement("lma:prefixcount", "6.1"),
    Statement("lma:fuse", "6.1", "The sets of enough extension points fuse into a spread set."),
    Statement(
        "cor:setfuse", "6.1", "With ℓ large enough, the set of the top level is never empty."
    ),
    Statement("prop:main", "6.1"),
    Statement("lma:extension good", "6.1"),
    Statement("lma:Aban", "6.1"),
    Statement("lma:game", "6.1"),
)

#: The definitions and sections that a finding can cite.
_DEFINITIONS = (
    Statement(
        "sct:discussTsplits",
        "2.2",
        "Each edge has one of two colours, and the larger surplus of its colour at its ends is at"
        " most η above that of the other colour.",
    ),
    Statement(
        "sct:prelim",
        "3",
        "A colouring must be proper: edges that meet have different colours, also after each "
        "shift of a chain.",
    ),
    Statement(
        "def:truncVC",
        "3.1",
        "A Vizing chain is a fan, followed by a two-coloured path from its last leaf.",
    ),
    Statement("def:nonO", "3.1", "A chain repeats no edge, but for the one that joins two steps."),
    Statement(
        "def:cVc",
        "3.2",
        "Each step of a chain is built by the consistent rules, and keeps its distance from the "
        "earlier centres and paths.",
    ),
    Statement(
        "sct:tsplits",
        "4",
        "A t-splitter gives an edge a colour of least surplus, and recolours only to restore the "
        "invariant.",
    ),
    Statement(
        "def:hierarchy",
        "5.1",
        "Each level's parts partition those of the level above, within its degree bound.",
    ),
    Statement(
        "sct:combined",
        "7.1",
        "Each leaf is coloured properly from a palette of its own, so the whole graph is.",
    ),
    Statement(
        "sec:dynDelta",
        "7.2",
        "Each copy holds the edges whose ends are small enough for it, and the copy that fits the"
        " current Δ is shown.",
    ),
)

STATEMENTS = {each.label: each for each in (*RESULTS, *_DEFINITIONS)}
