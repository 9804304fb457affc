"""Misra-Gries edge colouring with dictionaries and maximal fans."""

Edge = tuple[int, int]
Table = dict[int, dict[int, int]]


def _free(at: Table, v: int) -> int:
    c = 1
    while c in at[v]:
        c += 1
    return c


def _fan(at: Table, u: int, v: int) -> tuple[list[int], list[int]]:
    fan: list[int] = [v]
    spokes: list[int] = []
    rest = dict(at[u])
    while rest:
        c = next((c for c in rest if c not in at[fan[-1]]), 0)
        if not c:
            break
        fan.append(rest.pop(c))
        spokes.append(c)
    return fan, spokes


def _invert(at: Table, x: int, first: int, second: int) -> None:
    path = [x]
    a, b = first, second
    while a in at[x]:
        x = at[x][a]
        path.append(x)
        a, b = b, a
    for x in path:
        p, q = at[x].pop(a, None), at[x].pop(b, None)
        if p is not None:
            at[x][b] = p
        if q is not None:
            at[x][a] = q


def colour(edges: list[Edge]) -> dict[Edge, int]:
    degree: dict[int, int] = {}
    for edge in edges:
        for x in edge:
            degree[x] = degree.get(x, 0) + 1
    palette = range(1, max(degree.values(), default=0) + 2)
    at: Table = {x: {} for x in degree}
    for u, v in edges:
        d = next((c for c in palette if c not in at[u] and c not in at[v]), 0)
        if d:
            at[u][d], at[v][d] = v, u
            continue
        fan, spokes = _fan(at, u, v)
        c, d = _free(at, u), _free(at, fan[-1])
        _invert(at, u, d, c)
        spokes = [c if s == d else s for s in spokes]
        end = next(i for i, w in enumerate(fan) if d not in at[w])
        for w, s in zip(fan[1:], spokes[:end]):
            del at[w][s]
        for w, s in zip(fan, spokes[:end] + [d]):
            at[u][s], at[w][s] = w, u
    found = {(x, y): c for x, row in at.items() for c, y in row.items()}
    return {edge: found[edge] for edge in edges}
