"""Dynamic edge colouring with Kempe chains, lazy deletion and periodic rebuilds."""

from collections import defaultdict

Edge = tuple[int, int]


def _edge(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)


class Colourer:
    def __init__(self, n: int, max_degree: int) -> None:
        self.palette = range(1, max_degree + 2)
        self.at: defaultdict[int, dict[int, int]] = defaultdict(dict)
        self.shade: dict[Edge, int] = {}
        self.dead: defaultdict[int, set[int]] = defaultdict(set)
        self.deletions = 0

    def _row(self, x: int) -> dict[int, int]:
        row = self.at[x]
        for c in self.dead.pop(x, ()):
            del row[c]
        return row

    def _free(self, x: int) -> int:
        row = self._row(x)
        return next(c for c in self.palette if c not in row)

    def _paint(self, u: int, v: int, c: int) -> None:
        self.shade[_edge(u, v)] = c
        self.at[u][c], self.at[v][c] = v, u

    def _chain(self, x: int, a: int, b: int) -> list[int]:
        chain = [x]
        while a in (row := self._row(chain[-1])):
            chain.append(row[a])
            a, b = b, a
        return chain

    def _swap(self, chain: list[int], a: int, b: int) -> None:
        for x in chain:
            self.at[x].pop(a, None)
            self.at[x].pop(b, None)
        for x, y in zip(chain, chain[1:]):
            self._paint(x, y, b)
            a, b = b, a

    def insert(self, u: int, v: int) -> None:
        a, b = self._free(u), self._free(v)
        if b not in self.at[u]:
            self._paint(u, v, b)
            return
        chain = self._chain(v, a, b)
        if chain[-1] != u:
            self._swap(chain, a, b)
            self._paint(u, v, a)
            return
        fan = [v]
        while b in self.at[u] and self.at[u][b] not in fan:
            fan.append(self.at[u][b])
            b = self._free(fan[-1])
        if b in self.at[u]:
            self._swap(self._chain(u, b, a), b, a)
        i = 0
        while b in self.at[fan[i]]:
            c = self.shade[_edge(u, fan[i + 1])]
            del self.at[fan[i + 1]][c]
            self._paint(u, fan[i], c)
            i += 1
        self._paint(u, fan[i], b)

    def delete(self, u: int, v: int) -> None:
        c = self.shade.pop(_edge(u, v))
        self.dead[u].add(c)
        self.dead[v].add(c)
        self.deletions += 1
        if self.deletions > 12_000 + 4 * len(self.shade):
            self._rebuild()

    def _rebuild(self) -> None:
        old, self.shade = self.shade, {}
        self.at.clear()
        self.dead.clear()
        self.deletions = 0
        for (u, v), c in old.items():
            self._paint(u, v, c)

    def colouring(self) -> dict[Edge, int]:
        return dict(self.shade)
