"""Ordinary edge lists, with weights, attributes, headers and a line of sizes."""

import random
from itertools import combinations
from typing import NamedTuple

NAMES = "Ann Bob Cy Dee Eve Fay Gus Hal Ida Joe Kit Lou Max Nan Otto Pia".split()  # noqa: SIM905
NAMINGS = {
    "from 0": str,
    "from 1": lambda vertex: str(vertex + 1),
    "from 100": lambda vertex: str(100 + 3 * vertex),
    "coded": lambda vertex: f"n{vertex}",
    "letters": lambda vertex: chr(ord("A") + vertex % 26) * (1 + vertex // 26),
    "people": lambda vertex: NAMES[vertex % 16] + "a" * (vertex // 16),
}
#: Each attribute's name in a header, and its value in a row.
ATTRIBUTES = {
    "weight": lambda chance, row: chance.randint(1, 9),
    "cost": lambda chance, row: chance.randint(1, 20),
    "capacity": lambda chance, row: chance.randint(1, 100),
    "lanes": lambda chance, row: chance.randint(1, 4),
    "score": lambda chance, row: round(chance.uniform(0.1, 5), 2),
    "timestamp": lambda chance, row: 1_700_000_000 + 60 * row,
    "day": lambda chance, row: chance.choice(["Monday", "Friday", "Sunday"]),
    "venue": lambda chance, row: chance.choice(["Park", "Field", "Hall", "Arena"]),
}
HEADERS = (
    *(("source", "target"), ("From", "To"), ("u", "v"), ("node1", "node2"), ("V1", "V2")),
    *(("city1", "city2"), ("team_a", "team_b"), ("home", "away"), ("Player1", "Player2")),
)


class Listed(NamedTuple):
    text: str
    edges: list[tuple[str, str]]


def _edges(chance):
    n = chance.choice([4, 5, 6, 8, 12, 20, 40, 100])
    shape = chance.choice(["random"] * 5 + ["tree", "cycle", "star", "two sides"])
    if shape == "tree":
        edges = [(chance.randrange(v), v) for v in range(1, n)]
    elif shape == "cycle":
        edges = [(v, (v + 1) % n) for v in range(n)]
    elif shape == "star":
        edges = [(0, v) for v in range(1, n)]
    else:
        pairs = [p for p in combinations(range(n), 2) if shape == "random" or p[0] < n / 2 <= p[1]]
        edges = sorted(chance.sample(pairs, chance.randint(3, min(len(pairs), 4 * n))))
    if chance.random() < 0.5:
        chance.shuffle(edges)
        edges = [pair[:: chance.choice([1, -1])] for pair in edges]
    return n, edges


def ordinary_list(chance: random.Random) -> Listed:
    n, edges = _edges(chance)
    naming, top = chance.choice(list(NAMINGS)), chance.choice(["bare", "bare", "header", "sizes"])
    if top == "sizes":
        naming = chance.choice(["from 0", "from 1"])
    edges = [tuple(map(NAMINGS[naming], pair)) for pair in edges]
    attributes = chance.sample(list(ATTRIBUTES), chance.choice([0, 0, 1, 1, 1, 2, 3, 3, 4]))
    rows = [
        [*pair, *(ATTRIBUTES[name](chance, row) for name in attributes)]
        for row, pair in enumerate(edges)
    ]
    if top == "header":
        rows.insert(0, [*chance.choice(HEADERS), *attributes])
    elif top == "sizes":
        rows.insert(0, [n, len(edges)])
    separator = chance.choice(" \t" if top == "sizes" else "  \t,,;")
    text = "".join(separator.join(map(str, row)) + "\n" for row in rows)
    return Listed(text, edges)
