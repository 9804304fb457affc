"""Classes and functions in other people's styles: names, positions, annotations and seeds."""

import textwrap
from pathlib import Path

import pytest

from edgecolour.formats import read_case
from edgecolour.subjects.blackbox.host.calls import Calls
from edgecolour.subjects.blackbox.host.loading import Refusal
from edgecolour.subjects.blackbox.host.parameters import Parameters

TOLD = {"n": 9, "max_degree": 3}

GREEDY = """
class Mine:
    def __init__(self, {parameters}):
        self.colours = {{}}

    def {insert}(self, u, v):
        used = {{colour for pair, colour in self.colours.items() if u in pair or v in pair}}
        self.colours[min(u, v), max(u, v)] = min(set(range(len(used) + 1)) - used)

    def {delete}(self, u, v):
        del self.colours[min(u, v), max(u, v)]

    def {read}(self):
        return self.colours
"""


def greedy(parameters="", insert="insert", delete="delete", read="colouring"):
    return GREEDY.format(parameters=parameters, insert=insert, delete=delete, read=read)


def defined(source, name="Mine"):
    exec(textwrap.dedent(source), names := {})
    return names[name]


@pytest.mark.parametrize(
    ("parameters", "values"),
    [
        ("num_nodes, delta", (9, 3)),
        ("Delta, numVertices", (3, 9)),
        ("a, b", (9, 3)),
        ("a, b, /", (9, 3)),
        ("N, bound", (9, 3)),
        ("d, n", (3, 9)),
        ("*, maxDeg=1, n_nodes=1", (3, 9)),
        ("max_degree", (3,)),
        ("n, delta=0.01", (9, 0.01)),
        ("n, max_degree, delta=7", (9, 3, 7)),
        ("*given", ((9, 3),)),
        ("**named", (TOLD,)),
        ("", ()),
    ],
)
def test_a_constructor_gets_its_bounds_by_name_or_position(parameters, values):
    code = defined(f"class Mine:\n def __init__(self, {parameters}):\n  self.got = dict(locals())")
    assert tuple(Parameters(code).call(TOLD).got.values())[1:] == values


@pytest.mark.parametrize(
    "parameters", ["n, num_colors", "n, k", "graph, delta", "x", "vertices, d"]
)
def test_a_parameter_that_may_want_something_else_is_not_guessed(parameters):
    with pytest.raises(Refusal, match="class MineAdapter"):
        Calls(defined(greedy(parameters)), "Mine", False).answer("examine", TOLD, False)


def test_a_constructor_without_a_signature_or_keywords_is_called_by_position():
    assert Parameters(range, static=False).call(TOLD) == range(9, 3)


def test_the_usual_method_names_need_no_adapter(bench):
    bench.write(greedy("num_nodes, delta", "add_edge", "removeEdge", "get_coloring"))
    result = bench.result("--impl", "mine.py:Mine", "--promise", "2D-1")
    assert (result.failure, result.checks["properness"].checked) == (None, 7)
    assert "n as num_nodes and max_degree as delta" in bench.capfd.readouterr().err


@pytest.mark.parametrize(
    "source",
    [
        greedy("n, num_colors", "link", "unlink", "colors"),
        greedy("graph", read="unused") + "    def color_of(self, e): return self.colours[e]\n",
    ],
)
def test_the_printed_adapter_runs(bench, source):
    bench.write(source)
    adapter = bench.refusal("fuzz", "--impl", "mine.py:Mine").partition("instead:\n")[2]
    bench.write(source + adapter)
    result = bench.result("--impl", "mine.py:MineAdapter", "--promise", "2D-1")
    assert (result.failure, result.checks["properness"].checked) == (None, 7)


def test_a_class_that_cannot_delete_is_given_insertions_only(bench):
    bench.write(greedy(delete="_unused"))
    words = "--impl", "mine.py:Mine", "--promise", "2D-1"
    assert "insertions only" in bench.refusal("check", bench.stream(), *words)
    summary = bench.run("check", bench.stream("+ 0 1, + 1 2"), *words)
    assert "under insertions only" in summary["black_box"]["held_to"]


def test_a_delete_that_does_not_fit_is_ignored_on_request(bench):
    words = bench.mine("def delete(self, edge): pass")
    assert not bench.run("check", bench.stream("+ 0 1"), *words, "--no-deletions")["findings"]


@pytest.mark.parametrize(
    ("top", "annotation", "meant"),
    [
        ("Adj = dict[int, set[int]]", "Adj", "dict[int, set[int]]"),
        ("Adj = 'Dict[V, Set[V]]'; V = NewType('V', int)", "Adj | None", "dict[int, set[int]]"),
        ("Edge = tuple[int, int]", "Optional[list[Edge]]", "list[tuple[int, int]]"),
        ("Adj = Annotated[list[List['int']], 1]", "'Adj'", "list[list[int]]"),
        ("if TYPE_CHECKING: from networkx import Graph as G", "G", "networkx.Graph"),
        ("if TYPE_CHECKING: Adj: TypeAlias = dict[int, set]", "Adj", "dict[int, set]"),
        ("", "Unknown[int]", "Unknown[int]"),
        ("Loop = 'Loop'", "Loop", "Loop"),
    ],
)
def test_aliases_are_written_out(tmp_path, top, annotation, meant):
    source = (
        f"from __future__ import annotations\nfrom typing import *\n{top}\n"
        f"def colour(given: {annotation}) -> Missing: pass"
    )
    (path := tmp_path / "mine.py").write_text(source)
    exec(source, names := {"__file__": str(path)})
    assert Parameters(names["colour"]).describe()["annotation"] == meant


def test_each_case_records_the_seed_that_the_code_was_given(bench):
    words = bench.mine("""
        def __init__(self, n, max_degree, seed=None):
            super().__init__(n, max_degree)
            assert seed != 3
    """)
    finding = bench.finding("fuzz", "--jobs", 1, "--cases", 4, "--shrink-time", 1, *words)
    assert read_case(Path(finding["case"])).settings.seed == 3
    assert bench.finding("check", finding["case"], "--no-shrink", *words)["check"] == "crash"


@pytest.mark.parametrize(("default", "given"), [("", 0), ("=None", 0), ("=42", 42)])
def test_a_case_without_a_seed_is_still_repeatable(default, given):
    code = defined(f"def Mine(edges, seed{default}): return seed")
    assert Parameters(code).call({"seed": None}, []) == given
