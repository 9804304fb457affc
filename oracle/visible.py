"""The colouring that a user sees, and how it must follow from the parts."""

from collections.abc import Iterable, Mapping

from edgecolour.model import Edge, Settings
from edgecolour.oracle.colourings import Colouring, check_count, check_range, stray, uncoloured
from edgecolour.oracle.constants import Plan
from edgecolour.oracle.findings import Findings, name, place, plain
from edgecolour.oracle.graph import CurrentGraph
from edgecolour.oracle.levels import locate
from edgecolour.oracle.scheduler import Contents


class Visible:
    """The visible colours, built up from reported changes."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._colouring = Colouring(None)
        self.proper = not settings.layer.endswith("splitter")
        self._uses: dict[int, int] = {}
        self.colours: dict[Edge, int] = self._colouring.colours if self.proper else {}

    def erase(self, pair: Edge) -> None:
        """Remove an edge's colour, if it has one."""
        if pair in self.colours:
            colour = self.colours[pair]
            self._uses[colour] -= 1
            if not self._uses[colour]:
                del self._uses[colour]
            self._colouring.erase(pair)
            self.colours.pop(pair, None)

    def write(self, changes: Mapping[Edge, int], graph: CurrentGraph, findings: Findings) -> None:
        """Apply changes, and check them for stray edges and clashes."""
        writes, uses = {}, self._uses
        for pair, colour in changes.items():
            if pair in graph.edges:
                if pair in self.colours:
                    self.erase(pair)
                uses[colour] = uses.get(colour, 0) + 1
                writes[pair] = colour
            else:
                stray(findings, pair, colour)
        if self.proper:
            self._colouring.write(writes, findings)
        else:
            self.colours.update(writes)

    def check(
        self,
        pairs: Iterable[Edge],
        graph: CurrentGraph,
        plan: Plan,
        copy: int,
        parts: Contents,
        findings: Findings,
    ) -> dict[Edge, tuple[int, ...]]:
        """Check the number of colours, and some edges against the visible copy's parts.

        Return the profile of each of those edges that reaches a leaf.
        """
        profiles, colours, palette = {}, self.colours, plan.palette
        for pair in sorted(graph.edges.intersection(pairs)):
            # An edge that reaches no leaf breaks the partition or the schedule, which say so.
            if located := locate(plan, copy, pair, parts):
                profiles[pair] = located[0]
            if pair not in colours:
                uncoloured(findings, pair)
                continue
            findings.live.add("palette")
            shown = colours[pair]
            if type(shown) is not int or not 1 <= shown <= palette:
                check_range(findings, {pair: shown}, palette, None)
            elif located and shown != located[1] + located[2]:
                _wrongly_shown(pair, shown, located, plan, copy, findings)
        settings = self._settings
        if settings.layer in ("hierarchy", "full") and settings.profile != "scaled":
            degree = settings.max_degree or graph.max_degree
            above, below = settings.eps.as_integer_ratio()
            palette = degree - (-above * degree // below)
            if len(graph.edges) > palette:
                findings.live.add("palette")
            reason = f"With ε = {settings.eps} and Δ = {degree}, ⌈(1+ε)Δ⌉ = {palette}."
            check_count(findings, len(self._uses), palette, reason)
        return profiles


def _wrongly_shown(
    pair: Edge,
    shown: int,
    located: tuple[tuple[int, ...], int, int],
    plan: Plan,
    copy: int,
    findings: Findings,
) -> None:
    profile, offset, colour = located
    address = (copy, profile)
    width = plan.degrees[-1] + 1
    if profile and not offset < shown <= offset + width:
        findings.add(
            "palette",
            "leaf_palette",
            f"The edge {name(pair)} has a colour from the palette of another leaf.",
            f"The edge {name(pair)} lies in {place(address)}, whose own colours are "
            f"{offset + 1} to {offset + width}.",
            f"The leaves' palettes are disjoint, but it has colour {shown}.",
            statement="sct:combined",
            edges=(pair,),
            colour=shown,
        )
    else:
        findings.add(
            "chain" if plan.leaf else "invariant",
            "shown_colour",
            f"The edge {name(pair)} is shown with colour {shown} instead of {offset + colour}.",
            f"In {place(address)}, {name(pair)} has colour {colour}, "
            f"which is shown as {offset} + {colour}.",
            f"But its visible colour is {shown}.",
            edges=(pair,),
            colour=plain(shown),
        )
