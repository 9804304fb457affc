"""The quick paths through large files give what the careful ones give, errors included."""

import csv
import io
import json
import random
import subprocess
import sys
from collections import Counter
from itertools import combinations
from pathlib import Path

import pytest

import edgecolour
from edgecolour.cli import inputs
from edgecolour.formats import FormatError, limits
from edgecolour.formats.tables import bulk
from edgecolour.formats.text import decoding
from tests.cli.test_colour import HOSTILE
from tests.formats.reading import read

NAMINGS = [
    "{}",
    "{}",
    "{}",
    "v{}",
    "{}000000000{}",
    "0{}",
    "Zoë {}",
    "a-longer-name-{}",
    "é{}",
    "a:{}",
    "-{}",
    "{}.0",
]
DEBRIS = [
    *"\n\r\t ,;|\"'#%{}:-0\x0b\x1c\x85\xa0\u2028\ufeff\udcff(=",
    *("\n\n", "\n# a b\n", "\n#a,b\n", " # x", '""', "NA", "Total", "#REF!", "1.2E+15", ".0"),
    *(" {}", " {'w': 1, 'x': \"y\"}", " 2024-01-01 10:00", "\nsource,target\n", "\n---|---\n"),
    *("9" * 19, "x" * 10_001),
]


@pytest.fixture
def both(monkeypatch):
    """Return a function that gives an action's outcome by the quick path, and checks the other."""
    taken = Counter()
    read_pools = bulk.read_pools

    def counted(*arguments):
        pools = read_pools(*arguments)
        taken[pools is not None] += 1
        return pools

    def both(action):
        outcomes = []
        for least in (1, 10**9):
            monkeypatch.setattr(limits, "BULK_ROWS", least)
            try:
                outcomes.append(action())
            except FormatError as error:
                outcomes.append(str(error))
        return outcomes

    monkeypatch.setattr(bulk, "read_pools", counted)
    monkeypatch.setattr(bulk, "_BLOCK", 40)
    both.taken = taken
    return both


def table(chance, rows, header):
    """Return rows as some program might save them, and perhaps damaged."""
    separator, end = chance.choice("  \t,,;|"), chance.choice(["\n", "\n", "\r\n", "\r"])
    mark = chance.choice(["", "", "", '"'])
    lines = [separator.join(f"{mark}{cell}{mark}" for cell in row) for row in rows]
    top = chance.choice([[], [], ["# about"], ["#about"], ["Title"]])
    if chance.random() < 0.5:
        top += [separator.join(header[: len(rows[0])]), *["#x y"] * (chance.random() < 0.1)]
    data = end.join(top + lines) + end * chance.choice([0, 1, 1, 2])
    for _ in range(chance.choice([0, 0, 1, 1, 2])):
        at = chance.randrange(len(data) + 1)
        data = data[:at] + chance.choice(DEBRIS) + data[at + chance.choice([0, 0, 1]) :]
    return data.encode(errors="surrogateescape")


def test_a_table_reads_the_same_in_bulk(both):
    chance = random.Random(0)
    for _ in range(700):
        naming = chance.choice(NAMINGS)
        extra = chance.choice([[], [], ["0.5"], ["{}"], ["{'w': 2}"], ["7", "1600000000"]])
        rows = [
            [*(naming.format(*[chance.randrange(12)] * 2) for _ in "uv"), *extra]
            for _ in range(chance.randrange(2, 25))
        ]
        data = table(chance, rows, ["source", "target", "weight", "time"])
        options = chance.choice([{}, {}, {"columns": "v,u"}, {"multigraph": True}])
        quick, careful = both(lambda: read(data, **options))  # noqa: B023
        assert quick == careful, data
    assert min(both.taken[True], both.taken[False]) > 100


def test_a_colouring_gets_the_same_verdict_in_bulk(both, run):
    chance, seen = random.Random(1), Counter()
    for _ in range(120):
        naming = chance.choice(["{}", "{}", "v{}", "0{}"])
        edges = chance.sample(list(combinations(range(7), 2)), 12)
        graph = "".join(f"{naming.format(u)} {naming.format(v)}\n" for u, v in edges + edges[:1])
        rows = [[naming.format(u), naming.format(v), (u + v) % 7] for u, v in edges]
        for _ in range(chance.choice([0, 1, 1, 3])):
            u, v, colour = row = chance.choice(rows)
            other = chance.choice([chance.randrange(9), "NA", -1, f"{colour}.0"])
            rows.remove(row)
            rows += chance.choice(
                [[], [[v, u, other]], [row, [v, u, other]], [row, [u, chance.randrange(9), other]]]
            )
        options = chance.choice([[], ["--colours", 6], ["--colours", 8, "--first-colour", 0]])
        files = {"g": graph, "c": table(chance, rows, ["u", "v", "colour"])}
        quick, careful = both(lambda: run("verify", "g", "c", "--json", *options, **files))  # noqa: B023
        assert quick == careful, files
        seen[quick.status] += 1
        seen.update(each["rule"] for each in json.loads(quick.out or "{}").get("findings", []))
    assert set(seen) == {0, 1, 2, "clash", "uncoloured", "stray", "two_colours", "count", "range"}
    assert both.taken[True] > 120


def test_rows_are_written_the_same_in_bulk(both, run):
    names = [*HOSTILE, "0", "a" * 30, "é"]
    pairs = random.Random(2).sample(list(combinations(names, 2)), 70)
    csv.writer(graph := io.StringIO(), quoting=csv.QUOTE_ALL).writerows(pairs)
    quick, careful = both(lambda: run("colour", "g", g="source,target,w\n" + graph.getvalue()))
    assert (quick, quick.out.count("\n")) == (careful, 71)


def test_names_with_one_hash_stay_apart(both, monkeypatch):
    monkeypatch.setattr(bulk, "_hashed", lambda packed: packed[:, 0])
    quick, careful = both(lambda: read("the_same_a the_same_b\nthe_same_b the_same_c\n"))
    assert (quick, quick.reading.vertices) == (careful, 3)


def test_a_long_reading_shows_its_progress(run, monkeypatch):
    shown = []
    monkeypatch.setattr(decoding, "_LINES_BETWEEN_REPORTS", 10)
    monkeypatch.setattr(inputs.Progress, "show", lambda self, done: shown.append(done))
    run("colour", "g", g="".join(f"+ {u} {u + 1}\n" for u in range(200)))
    assert {done // 25 for done in shown} >= {0, 1, 2, 3}


def test_verify_loads_nothing_of_fast(tmp_path):
    path = "".join(f"{u} {u + 1} {u % 2}\n" for u in range(limits.BULK_ROWS))
    (tmp_path / "both").write_text("u v colour\n" + path)
    script = (
        "import sys; from edgecolour.cli import main; status = main(sys.argv[1:]); "
        "print(status, [name for name in sys.modules if 'fast' in name.split('.')], "
        "'edgecolour.verification.suspects' in sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, "verify", tmp_path / "both", tmp_path / "both"],
        capture_output=True,
        text=True,
        cwd=Path(edgecolour.__file__).parents[1],
    )
    assert done.stdout.endswith("0 [] True\n")
