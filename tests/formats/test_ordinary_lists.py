"""Ordinary files are read with no option. ORDINARY_ROUNDS runs more of the generated ones."""

import os
import random
from pathlib import Path

import pytest

from tests.formats.ordinary_lists import ordinary_list
from tests.formats.reading import read, refusal, spelled, stream

ROUNDS = int(os.environ.get("ORDINARY_ROUNDS", "400"))
SAMPLES = Path(__file__).with_name("samples")


def is_also_an_edge_list(text):
    """Return whether a short file's sizes could as well be one more edge among unsorted ones."""
    first, *rows = (line.split() for line in text.splitlines())
    if {len(row) for row in (first, *rows)} != {2} or not first[0].isdigit():
        return False
    n, m = map(int, first)
    return m == len(rows) < min(20, n + 2) and (m > n or any(int(u) > int(v) for u, v in rows))


def test_every_generated_list_is_read_unless_it_spells_two_graphs():
    chance = random.Random(0)
    for _ in range(ROUNDS):
        text, edges = ordinary_list(chance)
        try:
            (case,) = read(text).cases
        except ValueError as error:
            assert is_also_an_edge_list(text), f"{error}\n{text}"  # noqa: PT017
            (case,) = read(text, format="sized").cases
        assert [(u, v) for _, u, v in spelled(case)] == edges, text


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("three-attributes.txt", "+1/2 +2/3 +3/4 +4/1"),
        ("fixtures-with-details.csv", "+Lions/Tigers +Bears/Wolves +Hawks/Owls"),
        ("r-default-header.csv", "+1/2 +2/3 +3/1"),
        ("tree-root-its-own-parent.csv", "+1/0 +2/0 +3/1 +4/1 +5/2"),
        ("advice-keeps-sizes.txt", "+0/3 +1/2 +1/3"),
        ("numbered-header.csv", "+Ana/Ben +Ben/Cleo +Cleo/Dev +Dev/Ana"),
        ("weighted-single-digits.txt", "+0/1 +0/2 +0/4 +1/2 +1/3 +1/4 +2/3"),
        ("dashes.txt", "+A/B +B/C +C/A"),
        ("coupling-map.json", "+0/1 +1/2"),
        ("pajek-partition-first.paj", "+a/b +b/c"),
        ("dimacs-min-cost.min", "+1/2 +2/3"),
        ("a-vs-b.txt", "+Lions/Bears +Owls/Hawks +Foxes/Wolves"),
        ("headed-list-as-matrix.csv", "+Ana/1 +Ben/0 +Cleo/1"),
        ("sign-last-stream.txt", "+1/2 +2/3 +3/1 -1/2"),
        ("dimacs-no-word.txt", "+1/2 +2/3"),
    ],
)
def test_a_sample_is_read_with_no_option(name, expected):
    assert stream((SAMPLES / name).read_bytes(), name) == expected


@pytest.mark.parametrize(
    ("name", "advice", "options", "counts"),
    [
        (
            "equal-sides.txt",
            "--format sized --two-sides",
            {"format": "sized", "two_sides": True},
            (6, 5),
        ),
        ("letter-header.csv", "--columns 'u=a,v=b'", {"columns": "u=a,v=b"}, (4, 4)),
        ("sizes-and-root.txt", "--format sized", {"format": "sized"}, (5, 6)),
        ("sizes-one-edge.txt", "--format sized", {"format": "sized"}, (2, 1)),
    ],
)
def test_an_ambiguous_sample_is_rejected_with_advice_that_works(name, advice, options, counts):
    data = (SAMPLES / name).read_bytes()
    assert advice in refusal(data, name)
    reading = read(data, name, **options).reading
    assert (reading.vertices, reading.edges) == counts


def test_a_stated_layout_does_not_turn_sizes_or_marks_into_vertices():
    assert (
        stream((SAMPLES / "advice-keeps-sizes.txt").read_bytes(), columns="u,v") == "+0/3 +1/2 +1/3"
    )
    assert stream("4 6\n1 2 3 4\n2 3 4\n3 4\n", format="adjlist").count("+") == 6
    marked = (SAMPLES / "advice-negative-heads.txt").read_bytes()
    assert "minus signs" in refusal(marked, format="adjlist")
