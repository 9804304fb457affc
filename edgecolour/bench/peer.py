"""fast against rustworkx's Misra-Gries edge colouring, with Δ known."""

import importlib.util
from collections.abc import Iterator, Sequence

from edgecolour.bench import workloads
from edgecolour.bench.measure import Contestant, Row, Run, each, race, verify
from edgecolour.formats.outcome import max_degree
from edgecolour.model import Edge, Update

NO_DATA = "not measured: name a folder of real graphs with --data"


def _peer(edges: list[Edge]) -> Contestant:
    import rustworkx

    graph = rustworkx.PyGraph()
    graph.extend_from_edge_list(edges)
    return lambda: lambda: rustworkx.graph_misra_gries_edge_color(graph)


def _compare(
    run: Run, work: str, target: float, edges: list[Edge], updates: Sequence[Update] = ()
) -> Row:
    if importlib.util.find_spec("rustworkx") is None:
        return Row(work, None, detail='not measured: install "edgecolour[bench]"', least=target)
    degree = max_degree(edges)
    ours = workloads.extending(edges, max_degree=degree)
    if updates:
        ours = workloads.calling(edges, updates, max_degree=degree)
    # A small graph takes a millisecond, which one interruption can double.
    repeats = run.repeats * (1 if run.quick else max(1, 100_000 // len(edges)))
    (seconds, colouring), (peer_seconds, by_index) = race(repeats, ours, _peer(edges))
    verify(workloads.remaining(updates, edges), colouring.colouring(), degree + 1)
    verify(edges, {edges[index]: colour for index, colour in by_index.items()}, degree + 1)
    count = len(updates or edges)
    return Row(
        work,
        (peer_seconds / len(edges)) / (seconds / count),
        "× the peer",
        f"{each(seconds, count)} against {each(peer_seconds, len(edges))} per edge; "
        f"{colouring.fallbacks} fallbacks",
        least=target,
        values={"seconds": seconds, "peer_seconds": peer_seconds, "fallbacks": colouring.fallbacks},
    )


def regular(run: Run) -> Iterator[Row]:
    """``extend`` on shuffled random regular graphs, against rustworkx."""
    sizes = (1000, 200, 130) if run.quick else (100_000, 20_000, 2000)
    for degree, n, target in zip(
        (3, 16, 32 if run.quick else 128), sizes, (3, 15, 50), strict=True
    ):
        edges = workloads.regular_graph(n, degree)
        yield _compare(run, f"{degree}-regular, n = {n:,}", target, edges)


def real(run: Run) -> Iterator[Row]:
    """``extend`` on each real graph with over 5,000 edges, against rustworkx."""
    graphs = workloads.real_graphs(run)
    for name, edges in graphs.items():
        yield _compare(run, f"{name}, {len(edges):,} edges, Δ = {max_degree(edges)}", 3, edges)
    if not graphs:
        yield Row("real graphs", None, detail=NO_DATA, least=3)


def churn(run: Run) -> Iterator[Row]:
    """One ``insert`` or ``delete`` call at a time, against rustworkx's rate per edge."""
    n = 200 if run.quick else 20_000
    edges = workloads.regular_graph(n, 16)
    updates = workloads.swaps(edges, 8 * n)
    yield _compare(run, f"churn, one call at a time, 16-regular, n = {n:,}", 5, edges, updates)
