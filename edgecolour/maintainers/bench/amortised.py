"""The mean cost of an update in every layer, as Δ or m grows a hundredfold."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from edgecolour import DynamicEdgeColouring, fast
from edgecolour.fast.graph import Graph
from edgecolour.harness.adversaries import streams
from edgecolour.harness.adversaries.counting import BY_VERTEX, TREES, UNLISTED, begin, total_work
from edgecolour.harness.adversaries.streams import SYSTEM, Stream
from edgecolour.maintainers.bench import workloads
from edgecolour.maintainers.bench.measure import Row, Run, accept, each, update_times, verify
from edgecolour.model import Settings, Update, edges_left
from edgecolour.oracle import check_split


def _churn(full: Settings, size: int) -> Stream:
    """Edges of a random graph of degree 8 are crossed over."""
    edges = workloads.paired_graph(max(12, size // 4), 8)
    updates = workloads.swaps(edges, 80)
    return Stream(full, [], [Update(True, u, v) for u, v in edges], lambda colours: updates)


def _churn_as_n_grows(full: Settings, size: int) -> Stream:
    """The same, with n no larger than the graph needs. The number of copies then grows too."""
    return _churn(replace(full, n=max(12, size // 4)), size)


class Adversary(NamedTuple):
    """A stream, what its size is, and the part of the algorithm that it was made to need."""

    make: Callable[[Settings, int], Stream]
    grows: str
    needs: str = ""


ADVERSARIES = {
    "threshold": Adversary(streams.threshold, "Δ"),
    "waiting edge": Adversary(streams.waiting_edge, "Δ", BY_VERTEX),
    "swing": Adversary(streams.swing, "Δ"),
    "two hubs": Adversary(streams.two_hubs, "Δ"),
    "moving index": Adversary(streams.moving_index, "m", UNLISTED),
    "churn": Adversary(_churn, "m"),
    "churn as n grows": Adversary(_churn_as_n_grows, "m"),
    "hub churn": Adversary(streams.hub_churn, "Δ"),
    "long path in a leaf": Adversary(streams.long_path_in_leaf, "m", TREES),
    "long path": Adversary(streams.long_path, "m", TREES),
    "recoloured hub": Adversary(streams.recoloured_hub, "Δ"),
    "flipped hub": Adversary(streams.flipped_hub, "Δ"),
}


def _seconds(
    graph: Graph | DynamicEdgeColouring[int], stream: Stream, updates: list[Update]
) -> float:
    """Return the time per update, and have the oracle check what is left."""
    seconds = sum(update_times(graph, updates)) / len(updates) / 1e9
    edges = list(edges_left([*stream.setup, *updates], stream.planted))
    colouring = graph.colouring({}) if isinstance(graph, Graph) else graph.colouring()
    settings = stream.settings
    if "splitter" in settings.layer:
        given = {name: getattr(settings, name) for name in ("n", "t", "max_degree", "eta")}
        given["form"] = "sum" if settings.layer == "splitter" else "max"
        accept(check_split(edges, colouring, **given))
    else:
        verify(edges, colouring, None)
    return seconds


def _line(played: list[Stream], without: str) -> dict[str, list[float]]:
    work, seconds = [], []
    for stream in played:
        total, updates = total_work(fast, stream, without)
        work.append(sum(total) / len(updates))
        seconds.append(_seconds(begin(fast, stream, without), stream, updates))
    return {"work": work, "seconds": seconds}


def _library_seconds(stream: Stream, changes: bool) -> float:
    colouring: DynamicEdgeColouring[int] = DynamicEdgeColouring(eps=0.5, changes=changes)
    update_times(colouring, stream.setup)
    # This makes the hidden copies catch up, as an attack that went on for long enough would.
    colouring.copy()
    return _seconds(colouring, stream, list(stream.play(colouring.colour)))


def _span(seconds: list[float]) -> str:
    return f"{each(seconds[0], 1)} to {each(seconds[-1], 1)}"


def amortised(run: Run) -> Iterator[Row]:
    """The mean update under an adversary for each layer, as Δ or m grows from 100 to 10,000."""
    sizes = (10, 12) if run.quick else (100, 1000, 10_000)
    system = replace(SYSTEM, n=250, mu=Fraction(1), threshold=128) if run.quick else SYSTEM
    for name, (make, grows, needs) in ADVERSARIES.items():
        played = [make(system, size) for size in sizes]
        layer = played[0].settings.layer
        own = _line(played, "")
        values: dict[str, Any] = {"name": name, "sizes": sizes, "theorem": own}
        work = own["work"]
        detail = f"work {work[0]:,.0f} to {work[-1]:,.0f}; {_span(own['seconds'])}."
        if needs:
            rival = values["without"] = _line(played, needs)
            growth = rival["work"][-1] / rival["work"][0]
            detail += f" Without {needs}: {growth:.1f}× the work; {_span(rival['seconds'])}."
        if layer == "full":
            values["library"] = {"seconds": [_library_seconds(one, True) for one in played]}
            detail += f" The library: {_span(values['library']['seconds'])}"
            if needs == UNLISTED:
                silent = [_library_seconds(one, False) for one in played]
                detail += f", and with changes=False {_span(silent)}"
            detail += "."
        title = f"{name}, {layer} layer, {grows} = {sizes[0]:,} to {sizes[-1]:,}"
        yield Row(title, work[-1] / work[0], "× the work", detail, values=values)
