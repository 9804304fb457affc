"""The library with Δ known: whole graphs against rustworkx's Misra-Gries, and single calls."""

import importlib.util
from collections.abc import Iterator

from edgecolour import colour_edges
from edgecolour.maintainers.bench import workloads
from edgecolour.maintainers.bench.measure import Row, Run, WrongResult, each, race, verify
from edgecolour.model import Edge, edges_left, largest_degree

NO_DATA = "not measured: name a folder of real graphs with --data"


def _compare(run: Run, work: str, target: float, edges: list[Edge]) -> Row:
    """Give both sides a list of pairs, and take from both a list of colours in the same order."""
    if importlib.util.find_spec("rustworkx") is None:
        return Row(work, None, detail='not measured: install "edgecolour[bench]"', least=target)
    import rustworkx

    def build() -> "rustworkx.PyGraph[None, None]":
        graph: rustworkx.PyGraph[None, None] = rustworkx.PyGraph()
        graph.extend_from_edge_list(edges)
        return graph

    built = build()
    # A small graph takes a millisecond, which one interruption can double.
    repeats = run.repeats * (1 if run.quick else max(1, 100_000 // len(edges)))
    ours, theirs, call = race(
        repeats,
        lambda: lambda: colour_edges(edges),
        lambda: lambda: list(rustworkx.graph_misra_gries_edge_color(build()).values()),
        lambda: lambda: rustworkx.graph_misra_gries_edge_color(built),
    )
    for _, colours in ours, theirs:
        if len(colours) != len(edges):
            raise WrongResult(f"{len(colours):,} colours came back for {len(edges):,} edges")
        verify(edges, dict(zip(edges, colours, strict=True)), largest_degree(edges) + 1)
    return Row(
        work,
        theirs.seconds / ours.seconds,
        "× rustworkx",
        f"{each(ours.seconds, len(edges))} against {each(theirs.seconds, len(edges))} per edge; "
        f"{call.seconds / ours.seconds:.1f}× its call alone; "
        f"{len(set(ours.result))} colours against {len(set(theirs.result))}",
        least=target,
        values={
            "seconds": ours.seconds,
            "peer_seconds": theirs.seconds,
            "peer_call_seconds": call.seconds,
            "fallbacks": workloads.extending(edges, max_degree=largest_degree(edges))()().fallbacks,
        },
    )


def regular(run: Run) -> Iterator[Row]:
    """``colour_edges`` on shuffled random regular graphs, against rustworkx."""
    sizes = (1000, 200, 130) if run.quick else (100_000, 20_000, 2000)
    for degree, n, target in zip(
        (3, 16, 32 if run.quick else 128), sizes, (4, 15, 50), strict=True
    ):
        edges = workloads.regular_graph(n, degree)
        yield _compare(run, f"{degree}-regular, n = {n:,}", target, edges)


def real(run: Run) -> Iterator[Row]:
    """``colour_edges`` on each real graph with over 5,000 edges, against rustworkx."""
    graphs = workloads.real_graphs(run)
    for name, edges in graphs.items():
        yield _compare(run, f"{name}, {len(edges):,} edges, Δ = {largest_degree(edges)}", 3, edges)
    if not graphs:
        yield Row("real graphs", None, detail=NO_DATA, least=3)


def churn(run: Run) -> Iterator[Row]:
    """One ``insert`` or ``delete`` call at a time. rustworkx has no such call to compare."""
    n = 200 if run.quick else 20_000
    edges = workloads.regular_graph(n, 16)
    updates = workloads.swaps(edges, 8 * n)
    before = workloads.extending(edges, max_degree=16)()().recourse
    [(seconds, colouring)] = race(run.repeats, workloads.calling(edges, updates, max_degree=16))
    verify(list(edges_left(updates, edges)), colouring.colouring(), 17)
    yield Row(
        f"churn, 16-regular, n = {n:,}, known Δ",
        seconds / len(updates) * 1e9,
        " ns per call",
        f"{2 * (colouring.recourse - before) / len(updates):.1f} recolourings per insertion; "
        f"{colouring.fallbacks} fallbacks",
        values={"seconds": seconds, "fallbacks": colouring.fallbacks},
    )
