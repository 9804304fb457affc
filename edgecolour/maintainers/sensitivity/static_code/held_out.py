"""Four more styles, whose faults were written after the generators and never tuned for."""

from collections import Counter, defaultdict
from itertools import count
from typing import Any

from edgecolour.maintainers.sensitivity.static_code.styles import Edges, Table, max_degree


def matrix(edges: Edges, *, fault: str = "") -> dict[tuple[int, int], int]:
    """Misra and Gries on rows of colours, with 0 for none, and a test of each prefix of the fan."""
    row: defaultdict[int, dict[int, int]] = defaultdict(dict)
    degrees = Counter(end for pair in edges for end in pair)
    if fault == "first_ends_only":
        degrees = Counter(u for u, _ in edges) | Counter(v for _, v in edges)
    palette = range(1, max(degrees.values()) + 2)

    def put(u: int, v: int, colour: int) -> None:
        row[u][v] = row[v][u] = colour

    def free(vertex: int) -> int:
        return min(set(palette).difference(row[vertex].values()))

    for x, first in edges:
        fan, rest = [first], sorted(row[x])
        while True:
            taken = set(row[fan[0 if fault == "first_leaf" else -1]].values())
            if (leaf := next((w for w in rest if row[x][w] not in taken), None)) is None:
                break
            fan.append(leaf)
            rest = [w for w in rest if (w > leaf if fault == "one_pass" else w != leaf)]
        c, d = free(x), free(fan[-1])
        path: list[tuple[int, int, int]] = []
        at, wanted = x, d
        while found := [w for w, colour in row[at].items() if colour == wanted]:
            if len(path) > len(row) or (fault == "stops_at_fan" and path[1:] and found[0] in fan):
                break
            path.append((at, found[0], c + d - wanted))
            at, wanted = found[0], c + d - wanted
        for step in path:
            put(*step)
        ends = [place for place, leaf in enumerate(fan) if d not in row[leaf].values()]
        end = ends[-1 if fault == "last_free_leaf" else 0]
        for place in range(end):
            put(x, fan[place], row[x][fan[place + 1]])
        put(x, fan[end], d)
    return {(u, v): row[u][v] for u, v in edges}


def matchings(graph: Any, *, fault: str = "") -> list[list[tuple[Any, Any]]]:
    """For networkx: take maximal matchings away, and return them. That needs 2Δ−1 at most."""
    rest = graph.copy()
    classes: list[list[tuple[Any, Any]]] = []
    while rest.number_of_edges():
        covered: set[Any] = set()
        matching = []
        for u in sorted(rest, key=rest.degree, reverse=True):
            v = next((other for other in rest[u] if other not in covered), None)
            if u not in covered and (v if fault == "vertex_zero" else v is not None):
                covered.update((u, v))
                matching.append((u, v))
        if not matching or (fault == "degree_rounds" and len(classes) > max_degree(graph.edges)):
            break
        rest.remove_edges_from(matching)
        classes.append(matching)
    return classes


def line_graph(adjacency: dict[Any, list[Any]], *, fault: str = "") -> dict[Any, dict[Any, int]]:
    """For an adjacency dict: colour the line graph greedily, with a text key for each edge."""
    colours: dict[str, int] = {}
    if fault == "isolated_vertex":
        adjacency = dict(sorted(adjacency.items(), key=lambda item: 1 / len(item[1])))

    def key(u: Any, v: Any) -> str:
        return ("" if fault == "joined_names" else " ").join(map(str, sorted((u, v))))

    for u, others in adjacency.items():
        for v in others:
            if key(u, v) not in colours:
                near = {colours.get(key(end, w)) for end in (u, v) for w in adjacency[end]}
                colours[key(u, v)] = next(colour for colour in count() if colour not in near)
    return {u: {v: colours[key(u, v)] for v in others} for u, others in adjacency.items()}


def lowest_pair(edges: Edges, *, fault: str = "") -> dict[int, int]:
    """Δ colours for a bipartite graph: always the lowest free colours, and a walk between them."""
    table = Table(max_degree(edges))
    seen: set[int] = set()
    for u, v in edges:
        a, b = next(table.free(u)), next(table.free(v))
        if fault == "smaller_end" and v < u:
            u, v = v, u
        if a in table.along[v]:
            path = table.path(v, a, b)
            if fault == "stale_marks":
                path = path[: next((k for k in range(3, len(path)) if path[k] in seen), None)]
                seen.update(path)
            table.swap(path[:100] if fault == "array_of_100" else path, a, b)
        table.paint(u, v, a)
    return {index: table.colours[frozenset(pair)] for index, pair in enumerate(edges)}
