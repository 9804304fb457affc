import gzip
import io
import sys
import tracemalloc
from functools import partial

import pytest

from edgecolour.formats import FormatError, limits, load
from edgecolour.formats.text import compression, decoding
from tests.formats.reading import read, refusal

HUGE = 10**12
LAUGHS = '<?xml version="1.0"?><!DOCTYPE graphml [<!ENTITY a "aaaa">]><graphml>&a;</graphml>'


def peak_bytes(action):
    tracemalloc.start()
    try:
        return action(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def claims(n):
    bits = f"{min(n, 2**36 - 1):036b}"
    size = "".join(chr(63 + int(bits[start : start + 6], 2)) for start in range(0, 36, 6))
    return {
        "a.col": f"p edge {n} 1\ne 1 {n}\n",
        "a.mtx": f"%%MatrixMarket matrix coordinate pattern general\n{n} {n} 1\n1 {n}\n",
        "a.graph": f"{n} 1\n2\n1\n",
        "a.net": f"*Vertices {n}\n*Edges\n1 {n}\n",
        "a.s6": f":~~{size}\n",
    }


@pytest.mark.parametrize("name", claims(1))
def test_a_header_is_never_trusted_with_memory(name):
    said, peak = peak_bytes(lambda: refusal(claims(HUGE)[name], name))
    assert "past the limit of 50,000,000" in said
    assert peak < 2**20
    loaded, peak = peak_bytes(lambda: read(claims(40_000_000)[name], name))
    assert loaded.reading.vertices == 40_000_000
    assert loaded.cases[0].settings.n <= 2
    assert peak < 2**20


def test_a_gzip_bomb_is_refused_in_little_memory():
    bomb = gzip.compress(b"1 2\n" * 2**20, mtime=0) * 2000
    said, peak = peak_bytes(lambda: refusal(bomb))
    assert "expands past the limit" in said
    assert peak < 2**26


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (gzip.compress(b"1 2\n2 3\n", mtime=0)[:-5], "cut short"),
        (LAUGHS, "entity declarations"),
        ("graph [ " + "a [ " * 1000, "nested past the limit"),
        ("a" * 10_001 + " b\na b\n", "past the limit of 10,000 characters"),
        ("1," * 600_000, "past the limit of 1,000,000 characters"),
        (f"p edge 5 {HUGE}\n", "past the limit of 100,000,000"),
        ("edgecolour case 1\neps 1e999\n", "eps must be from 1/1000 to 1"),
        ("p edge " + "9" * 5000 + " 1\n", "must be a whole number"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_file_past_a_limit_is_refused_briefly(data, message):
    said = refusal(data)
    assert message in said
    assert len(said) < 300


def test_a_pipe_or_a_mild_bomb_past_the_limit_is_not_held_in_memory(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**23)
    monkeypatch.setattr(limits, "MAX_EXPANSION", 10_000)
    monkeypatch.setattr(decoding, "_MOST_HELD", 2**20)
    monkeypatch.setattr(decoding, "_CHUNK", 2**16)
    monkeypatch.setattr(compression, "_CHUNK", 2**16)
    data = b"1 2\n" * 2**22
    packed = gzip.compress(data, 1, mtime=0)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    for action in (lambda: load("-"), lambda: read(packed)):
        caught, peak = peak_bytes(partial(pytest.raises, FormatError, action))
        assert "past the limit of 8,388,608 bytes" in str(caught.value)
        assert peak < 2**22


def test_a_dense_graph6_line_is_counted_before_it_is_built(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UPDATES", 100_000)
    complete = "~?O?" + "~" * (1024 * 1023 // 12)
    said, peak = peak_bytes(lambda: refusal(complete))
    assert "523,776 updates are past the limit" in said
    assert peak < 2**21


def test_a_long_row_of_open_braces_is_read():
    assert read("a b " + "{' " * 100_000 + "x\n").reading.edges == 1


def test_a_huge_file_is_refused_unread(tmp_path):
    with open(tmp_path / "huge", "wb") as sparse:
        sparse.truncate(limits.MAX_BYTES + 1)
    with pytest.raises(FormatError, match="huge: the file is past the limit"):
        load(tmp_path / "huge")


@pytest.mark.parametrize(
    ("limit", "data"),
    [
        ("MAX_UPDATES", "+ a b\n- a b\n+ a b\n"),
        ("MAX_UPDATES", "edgecolour case 1\n+ 0 1\n- 0 1\n+ 0 1\n"),
        ("MAX_UPDATES", "A_\nA_\nA_\n"),
        ("MAX_VERTICES", "a b\nb c\n"),
        ("MAX_GRAPHS", "A_\nA_\nA_\n"),
    ],
)
def test_counts_are_held_to_their_limits(monkeypatch, limit, data):
    monkeypatch.setattr(limits, limit, 3)
    assert read(data).cases
    monkeypatch.setattr(limits, limit, 2)
    assert "past the limit of 2" in refusal(data)
