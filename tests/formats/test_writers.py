"""What other libraries write gives the right graph or a refusal. WRITER_ROUNDS runs it longer."""

import os
import random

import pytest

from edgecolour.formats import FormatError
from tests.formats import writers
from tests.formats.reading import read

ROUNDS = int(os.environ.get("WRITER_ROUNDS", "8"))
#: These have two plausible readings, at least when small, or are formats that are refused by name.
MAY_BE_REFUSED = (
    *("weighted edgelist", "network text", "latex"),
    *("savetxt laplacian", "savetxt incidence", "savetxt index", "printed matrix"),
    *("printed sparse", "edge frame, no header", "edge frame, printed", "edge frame, as JSON"),
    "pairs frame",
)
#: With three edges or fewer, these are the very bytes of another graph's weighted edge list.
LEAST_EDGES = {"savetxt index": 4, "edge frame, no header": 4}


@pytest.mark.parametrize("name", writers.GRAPH_WRITERS)
def test_a_graph_is_read_back_or_refused(name):
    chance = random.Random(name)
    for _ in range(ROUNDS):
        graph = writers.random_graph(chance, LEAST_EDGES.get(name, 2))
        data = writers.GRAPH_WRITERS[name](graph)
        try:
            (case,) = read(data).cases
        except FormatError:
            if name not in MAY_BE_REFUSED:
                raise
        else:
            assert writers.is_graph(graph, case), data


@pytest.mark.parametrize("name", writers.TIMETABLE_WRITERS)
def test_a_timetable_is_read_back_or_refused_until_its_layout_is_stated(name):
    chance = random.Random(name)
    for _ in range(2 * ROUNDS):
        graph = writers.random_timetable(chance)
        data = writers.TIMETABLE_WRITERS[name](graph)
        layout = None if name == "lessons" else "matrix"
        assert writers.is_graph(graph, read(data, format=layout, two_sides=True).cases[0]), data
        # One labelled column, or a few bare columns of weights, are the bytes of an edge list.
        weighted = any(weight != 1 for *_, weight in graph.edges(data="weight", default=1))
        if name == "biadjacency" and weighted and len(data.split(b"\n")[0].split()) <= 4:
            continue
        if name == "crosstab" and data.split("\n")[0].count(",") == 1:
            continue
        for two_sides in (False, True):
            try:
                (case,) = read(data, two_sides=two_sides).cases
            except FormatError:
                continue
            assert writers.is_graph(graph, case), data
