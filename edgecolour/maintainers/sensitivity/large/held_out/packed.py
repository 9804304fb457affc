"""Vizing's algorithm with bit masks of free colours and packed integer keys."""

from collections import Counter

Edge = tuple[int, int]


def _palette(delta: int) -> int:
    return (1 << delta + 2) - 2


def _low(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def colour(edges: list[Edge]) -> dict[Edge, int]:
    if not edges:
        return {}
    degree = Counter(x for edge in edges for x in edge)
    delta = max(degree.values())
    vbits = max(degree).bit_length()
    cbits = (delta + 1).bit_length()
    free = dict.fromkeys(degree, _palette(delta))
    mate: dict[int, int] = {}
    shade: dict[int, int] = {}

    def key(x: int, y: int) -> int:
        return x << vbits | y if x < y else y << vbits | x

    def paint(x: int, y: int, c: int) -> None:
        shade[key(x, y)] = c
        mate[x << cbits | c], mate[y << cbits | c] = y, x
        free[x] ^= 1 << c
        free[y] ^= 1 << c

    def strip(x: int, y: int) -> int:
        c = shade.pop(key(x, y))
        del mate[x << cbits | c], mate[y << cbits | c]
        free[x] |= 1 << c
        free[y] |= 1 << c
        return c

    def flip(x: int, a: int, b: int) -> None:
        steps: list[tuple[int, int, int]] = []
        while not free[x] >> a & 1:
            y = mate[x << cbits | a]
            steps.append((x, y, b))
            x, a, b = y, b, a
        for x, y, _ in steps:
            strip(x, y)
        for x, y, c in steps:
            paint(x, y, c)

    for u, v in edges:
        fan, taken = [v], 0
        while not (common := free[u] & free[fan[-1]]):
            d = _low(free[fan[-1]])
            if taken >> d & 1:
                flip(u, d, _low(free[u]))
                while len(fan) > 1 and any(free[w] >> d & 1 for w in fan[:-1]):
                    fan.pop()
                break
            taken |= 1 << d
            fan.append(mate[u << cbits | d])
        else:
            d = _low(common)
        for w, after in zip(fan, fan[1:]):
            paint(u, w, strip(u, after))
        paint(u, fan[-1], d)
    return {(u, v): shade[key(u, v)] for u, v in edges}
