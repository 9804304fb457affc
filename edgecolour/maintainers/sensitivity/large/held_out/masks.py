"""Dynamic Misra-Gries with a bit mask of used colours at each vertex."""


def _pick(mask: int) -> int:
    return mask.bit_length()


class Colourer:
    def __init__(self, n: int, max_degree: int) -> None:
        self.n = n
        self.full = (1 << max_degree + 1) - 1  # bit c - 1 stands for colour c
        self.stride = max_degree + 1
        self.used = [0] * n
        self.mate: dict[int, int] = {}
        self.shade: dict[int, int] = {}

    def _key(self, u: int, v: int) -> int:
        return min(u, v) * self.n + max(u, v)

    def _free(self, v: int) -> int:
        return self.full & ~self.used[v]

    def _paint(self, u: int, v: int, c: int) -> None:
        self.shade[self._key(u, v)] = c
        for x, y in (u, v), (v, u):
            self.mate[x * self.stride + c] = y
            self.used[x] |= 1 << c - 1

    def _strip(self, u: int, v: int) -> int:
        c = self.shade.pop(self._key(u, v))
        for x in u, v:
            del self.mate[x * self.stride + c]
            self.used[x] &= ~(1 << c - 1)
        return c

    def _flip(self, x: int, a: int, b: int) -> None:
        steps: list[tuple[int, int, int]] = []
        while self.used[x] >> a - 1 & 1:
            y = self.mate[x * self.stride + a]
            self._strip(x, y)
            steps.append((x, y, b))
            x, a, b = y, b, a
        for step in steps:
            self._paint(*step)

    def insert(self, u: int, v: int) -> None:
        if common := self._free(u) & self._free(v):
            self._paint(u, v, _pick(common))
            return
        fan, rest = [v], self.used[u]
        while options := rest & self._free(fan[-1]):
            c = _pick(options)
            rest ^= 1 << c - 1
            fan.append(self.mate[u * self.stride + c])
        d = _pick(self._free(fan[-1]))
        self._flip(u, d, _pick(self._free(u)))
        i = 0
        while self.used[fan[i]] >> d - 1 & 1:
            self._paint(u, fan[i], self._strip(u, fan[i + 1]))
            i += 1
        self._paint(u, fan[i], d)

    def delete(self, u: int, v: int) -> None:
        self._strip(u, v)

    def colouring(self) -> dict[tuple[int, int], int]:
        return {divmod(key, self.n): c for key, c in self.shade.items()}
