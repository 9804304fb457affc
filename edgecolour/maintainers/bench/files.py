"""``colour`` and ``verify`` from file to file, against networkx's reader and rustworkx."""

import csv
import importlib.util
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from edgecolour.maintainers.bench import workloads
from edgecolour.maintainers.bench.measure import Row, Run, WrongResult, verify
from edgecolour.model import Edge, largest_degree

#: The same work in the usual way. The graph is copied by the quickest of rustworkx's calls.
_PEER = """
import sys, networkx, rustworkx
source, target, kind = sys.argv[1:]
with open(source, "rb") as lines:
    if kind == "csv":
        next(lines)
    read = networkx.read_edgelist(lines, delimiter="," if kind == "csv" else None, data=False)
names = list(read)
numbers = {name: number for number, name in enumerate(names)}
graph = rustworkx.PyGraph()
graph.extend_from_edge_list([(numbers[u], numbers[v]) for u, v in read.edges])
colours = rustworkx.graph_misra_gries_edge_color(graph)
with open(target, "w") as rows:
    rows.write("u,v,colour\\n")
    edges = enumerate(graph.edge_list())
    rows.writelines(f"{names[u]},{names[v]},{colours[index]}\\n" for index, (u, v) in edges)
"""
#: A child's peak memory starts from its parent's, so a small process starts and measures it.
_MEASURED = """
import os, subprocess, sys
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(status, usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""
_PREFIX = "user"


class _Cost(NamedTuple):
    seconds: float
    peak_bytes: int


def _cost(*words: str | Path) -> _Cost:
    """Run Python in a process of its own, start-up included."""
    command = [sys.executable, "-S", "-c", _MEASURED, sys.executable, *map(str, words)]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    status, seconds, peak = done.stdout.split()
    if status != "0":
        raise WrongResult(f"a command failed: {done.stderr.strip()[-300:]}")
    return _Cost(float(seconds), int(peak) * (1 if sys.platform == "darwin" else 1024))


def _check(path: Path, edges: list[Edge]) -> None:
    with path.open(newline="") as rows:
        cells = (
            [int(cell.removeprefix(_PREFIX)) for cell in row.values()]
            for row in csv.DictReader(rows)
        )
        colouring = {(u, v): colour for u, v, colour in cells}
    verify(edges, colouring, largest_degree(edges) + 1)


def _compare(run: Run, folder: Path, work: str, edges: list[Edge], kind: str) -> Iterator[Row]:
    graph, ours, theirs = (folder / name for name in (f"graph.{kind}", "ours.csv", "theirs.csv"))
    if kind == "csv":
        rows = (f"{_PREFIX}{u},{_PREFIX}{v},{u % 7}.5\n" for u, v in edges)
        graph.write_text("source,target,weight\n" + "".join(rows))
    else:
        graph.write_text("".join(f"{u} {v}\n" for u, v in edges))
    commands: list[tuple[str | Path, ...]] = [
        ("-c", _PEER, graph, theirs, kind),
        ("-m", "edgecolour", "colour", graph, "-o", ours, "--max-degree", "auto"),
        ("-m", "edgecolour", "verify", graph, ours, "--max-degree", "auto"),
    ]
    rounds = [[_cost(*command) for command in commands] for _ in range(run.repeats)]
    peer, colour, check = map(min, zip(*rounds, strict=True))
    _check(ours, edges)
    _check(theirs, edges)
    for name, cost, target in (("colour", colour, 5), ("verify", check, 2.5)):
        yield Row(
            f"{name}, {work}",
            peer.seconds / cost.seconds,
            "× the peer",
            f"{cost.seconds:.2f} s against {peer.seconds:.2f} s",
            least=target,
            values={"seconds": cost.seconds, "peer_seconds": peer.seconds},
        )
    yield Row(
        f"colour's peak memory, {work}",
        colour.peak_bytes / len(edges),
        " bytes per edge",
        f"the peer takes {peer.peak_bytes / len(edges):,.0f}",
        most=200,
        values={"bytes": colour.peak_bytes, "peer_bytes": peer.peak_bytes},
    )


def files(run: Run) -> Iterator[Row]:
    """``colour`` and ``verify`` on 600,000 edges, against networkx's reader and rustworkx."""
    if importlib.util.find_spec("rustworkx") is None or not hasattr(os, "wait4"):
        yield Row("files", None, detail='not measured: needs POSIX and "edgecolour[bench]"')
        return
    ends = 1200 if run.quick else 1_200_300
    inputs = [(16, "txt")] if run.quick else [(3, "txt"), (16, "txt"), (16, "csv")]
    with tempfile.TemporaryDirectory() as folder:
        for degree, kind in inputs:
            names = "names and weights" if kind == "csv" else "numbers"
            edges = workloads.paired_graph(ends // degree, degree)
            yield from _compare(run, Path(folder), f"Δ = {degree}, {names}", edges, kind)
