"""Edge colouring on arrays: try one Kempe swap, and use a fan only on an odd cycle."""

from array import array

Edge = tuple[int, int]
NONE = -1


class _Work:
    def __init__(self, ends: list[Edge], n: int, delta: int) -> None:
        self.other = [u ^ v for u, v in ends]
        self.rows = [array("i", [NONE]) * (delta + 2) for _ in range(n)]
        self.shade = array("i", [0]) * len(ends)
        self.seen = array("q", [0]) * n

    def free(self, x: int) -> int:
        return self.rows[x].index(NONE, 1)

    def put(self, e: int, x: int, c: int) -> None:
        self.shade[e] = c
        self.rows[x][c] = self.rows[x ^ self.other[e]][c] = e

    def swap(self, x: int, a: int, b: int) -> int:
        while True:
            row = self.rows[x]
            e = row[a]
            row[a], row[b] = row[b], e
            if e == NONE:
                return x
            self.shade[e] = b
            x, a, b = x ^ self.other[e], b, a

    def add(self, e: int, u: int, v: int) -> None:
        a, b = self.free(u), self.free(v)
        if self.rows[u][b] == NONE:
            self.put(e, u, b)
        elif self.rows[v][a] == NONE or self.swap(v, a, b) != u:
            self.put(e, u, a)
        else:
            self.fan(e, u, v)

    def fan(self, e: int, u: int, v: int) -> None:
        stamp = e + 1
        spokes = [e]
        while True:
            self.seen[v] = stamp
            d = self.free(v)
            f = self.rows[u][d]
            if f == NONE:
                break
            v = u ^ self.other[f]
            if self.seen[v] == stamp:
                self.swap(u, d, self.free(u))
                break
            spokes.append(f)
        for i, f in enumerate(spokes):
            if self.rows[u ^ self.other[f]][d] == NONE:
                self.put(f, u, d)
                return
            after = spokes[i + 1]
            c = self.shade[after]
            self.rows[u ^ self.other[after]][c] = NONE
            self.put(f, u, c)


def colour(edges: list[Edge]) -> dict[Edge, int]:
    index: dict[int, int] = {}
    ends = [(index.setdefault(u, len(index)), index.setdefault(v, len(index))) for u, v in edges]
    degree = [0] * len(index)
    for u, v in ends:
        degree[u] += 1
        degree[v] += 1
    work = _Work(ends, len(index), max(degree, default=0))
    for e, (u, v) in enumerate(ends):
        work.add(e, u, v)
    return dict(zip(edges, work.shade))
