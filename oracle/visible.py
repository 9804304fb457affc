"""The colouring that a user sees, and how it must follow from the parts."""

from collections import Counter
from collections.abc import Iterable, Mapping
from math import ceil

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
        self._proper = not settings.layer.endswith("splitter")
        self._uses: Counter[int] = Counter()
        self.colours: dict[Edge, int] = self._colouring.colours if self._proper else {}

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
        writes = {}
        for pair, colour in changes.items():
            if pair in graph.edges:
                self.erase(pair)
                self._uses[colour] += 1
                writes[pair] = colour
            else:
                stray(findings, pair, colour)
        if self._proper:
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
    ) -> None:
        """Check the number of colours, and some edges against the visible copy's parts."""
        for pair in sorted(graph.edges.intersection(pairs)):
            if pair not in self.colours:
                uncoloured(findings, pair)
            elif check_range(findings, {pair: self.colours[pair]}, plan.palette, None):
                _check_shown(pair, self.colours[pair], plan, copy, parts, findings)
        settings = self._settings
        if settings.layer in ("hierarchy", "full") and settings.profile != "scaled":
            degree = settings.max_degree or graph.max_degree
            palette = ceil((1 + settings.eps) * degree)
            if len(graph.edges) > palette:
                findings.live.add("palette")
            reason = f"With ε = {settings.eps} and Δ = {degree}, ⌈(1+ε)Δ⌉ = {palette}."
            check_count(findings, len(self._uses), palette, reason)


def _check_shown(
    pair: Edge, shown: int, plan: Plan, copy: int, parts: Contents, findings: Findings
) -> None:
    located = locate(plan, copy, pair, parts)
    # An edge that reaches no leaf breaks the partition or the schedule, which say so.
    if located is None:
        return
    profile, offset, colour = located
    if shown == offset + colour:
        return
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
