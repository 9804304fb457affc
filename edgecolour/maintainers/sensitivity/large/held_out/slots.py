"""Dynamic Vizing colouring with pooled edge slots, free lists and timestamps."""

MIN_POOL = 1024


class Colourer:
    def __init__(self, n: int, max_degree: int) -> None:
        self.top = max_degree + 1
        self.slot: dict[tuple[int, int], int] = {}
        self.other: list[int] = []  # exclusive or of the two ends
        self.shade: list[int] = []
        self.spare: list[int] = []
        self.at: list[dict[int, int]] = [{} for _ in range(n)]
        self.fresh = [1] * n  # colours from here up have never been handed out
        self.freed: list[dict[int, None]] = [{} for _ in range(n)]
        self.seen = [0] * n
        self.clock = 0

    def _free(self, x: int) -> int:
        while not self.freed[x]:
            c = self.fresh[x]
            self.fresh[x] += 1
            if c not in self.at[x]:
                self.freed[x][c] = None
        return next(reversed(self.freed[x]))

    def _put(self, e: int, u: int, c: int) -> None:
        self.shade[e] = c
        for x in u, u ^ self.other[e]:
            self.at[x][c] = e
            self.freed[x].pop(c, None)

    def _lift(self, e: int, u: int) -> int:
        c = self.shade[e]
        for x in u, u ^ self.other[e]:
            del self.at[x][c]
            self.freed[x][c] = None
        return c

    def _flip(self, x: int, a: int, b: int) -> None:
        steps: list[tuple[int, int, int]] = []
        while (e := self.at[x].get(a)) is not None:
            self._lift(e, x)
            steps.append((e, x, b))
            x, a, b = x ^ self.other[e], b, a
        for step in steps:
            self._put(*step)

    def insert(self, u: int, v: int) -> None:
        if not self.spare:
            self.spare.append(len(self.other))
            self.other.append(0)
            self.shade.append(0)
        e = self.slot[min(u, v), max(u, v)] = self.spare.pop()
        self.other[e] = u ^ v
        self.clock += 1
        spokes = [e]
        while True:
            self.seen[v] = self.clock
            d = self._free(v)
            if (f := self.at[u].get(d)) is None:
                break
            v = u ^ self.other[f]
            if self.seen[v] == self.clock:
                self._flip(u, d, self._free(u))
                break
            spokes.append(f)
        i = 0
        while d in self.at[u ^ self.other[spokes[i]]]:
            self._put(spokes[i], u, self._lift(spokes[i + 1], u))
            i += 1
        self._put(spokes[i], u, d)

    def delete(self, u: int, v: int) -> None:
        e = self.slot.pop((min(u, v), max(u, v)))
        self._lift(e, u)
        self.spare.append(e)
        if len(self.other) > MIN_POOL and 8 * len(self.slot) < len(self.other):
            self._compact()

    def _compact(self) -> None:
        live = list(self.slot.items())
        self.other = [self.other[e] for _, e in live]
        self.shade = [self.shade[e] for _, e in live]
        self.spare = []
        for e, ((u, v), _) in enumerate(live):
            self.slot[u, v] = e
            self.at[u][self.shade[e]] = self.at[v][self.shade[e]] = e

    def colouring(self) -> dict[tuple[int, int], int]:
        return {edge: self.shade[e] for edge, e in self.slot.items()}
