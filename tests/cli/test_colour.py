import csv
import gzip
import io
import json
import os
import random
import subprocess
import sys
from itertools import combinations
from pathlib import Path

import pytest

import edgecolour
from edgecolour.cli import colour
from edgecolour.fast import final_colours
from edgecolour.formats import load
from edgecolour.model import edge
from tests.formats.reading import PUBLISHED, published
from tests.formats.test_fuzzing import ASKED_FOR, SEEDS

TOLD = [text for format, text in SEEDS.items() if format not in ASKED_FOR]
STAR = "".join(f"hub leaf{leaf}\n" for leaf in range(10))
HOSTILE = ["=1+1", "'=1+1", "007", "7", 'say "hi"', "Doe, J", "Zoë", "#x", "u", "v", "NA", " a;b"]


def rows(text):
    return list(csv.reader(io.StringIO(text)))


def test_the_colouring_goes_to_standard_output_and_the_summary_beside_it(run):
    result = run("colour", "-", stdin=STAR)
    header, *body = rows(result.out)
    assert (result.status, header) == (0, ["u", "v", "colour"])
    assert [row[:2] for row in body] == [line.split() for line in STAR.splitlines()]
    assert len({row[2] for row in body}) == 10
    assert result.err.splitlines()[-2:] == [
        "coloured 10 edges with 10 colours; the maximum degree is 10",
        "  a degree bound of 10 promises at most 11 colours",
    ]
    assert run("color", "-", "-o", "-", stdin=STAR) == result


@pytest.mark.parametrize(
    ("promise", "palette"), [("--max-degree auto", 9), ("--max-degree 11", 12), ("--eps 0.2", 10)]
)
def test_the_promise_is_reported_and_kept(run, promise, palette):
    clique = "".join(f"{u} {v}\n" for u, v in combinations(range(9), 2))
    report = json.loads(run("colour", "g", "-o", "c", "--json", *promise.split(), g=clique).out)
    (facts,) = report["graphs"]
    assert (report["output"], facts["palette"], "colouring" in facts) == ("c", palette, False)
    verdict = json.loads(run("verify", "g", "c", "--json", *promise.split()).out)
    assert (verdict["valid"], verdict["graphs"]) == (True, [facts])


@pytest.mark.parametrize(
    "chosen", [{}, {"eps": "0.05"}, {"eps": 1, "ell": 2}, {"profile": "scaled"}]
)
def test_a_stream_gets_the_colouring_that_the_whole_scheduler_ends_on(run, monkeypatch, chosen):
    layers = set()
    options = [f"--set={name}={value}" for name, value in chosen.items()]

    def watched(settings, planted, updates):
        layers.add(settings.layer)
        return final_colours(settings, planted, updates)

    monkeypatch.setattr(colour, "final_colours", watched)
    for seed in range(12):
        chance = random.Random(seed)
        pairs = chance.sample(list(combinations(range(9), 2)), chance.randrange(20, 37))
        lines = [f"+ {u} {v}" for u, v in pairs] + [
            f"- {u} {v}" for u, v in pairs[: 1 + seed // 4 * 7]
        ]
        result = run("colour", "g", *options, g="\n".join(lines))
        (case,) = load("g", chosen).cases
        expected = final_colours(case.settings, (), case.updates)
        assert {edge(int(u), int(v)): int(c) for u, v, c in rows(result.out)[1:]} == expected
    assert layers == ({"full"} if "profile" in chosen else {"full", "colourer"})


@pytest.mark.parametrize("graph", [*TOLD, "u,v\n", "+ a b\n- a b\n", "@\nA_\n@\n"])
def test_verify_reads_back_every_format(run, graph):
    assert run("colour", "g", "-o", "c", g=graph)[:2] == (0, "")
    assert run("verify", "g", "c").status == 0


@pytest.mark.parametrize("name", [name for name, _, _ in PUBLISHED])
def test_verify_reads_back_every_published_file(run, name):
    assert run("colour", published(name), "-o", "c").status == 0
    assert run("verify", published(name), "c", "--eps", "0.5").status == 0


@pytest.mark.parametrize("options", ["-o c", "-o c --bom", "-o c.gz"])
def test_hostile_names_come_back(run, options):
    pairs = list(combinations(HOSTILE, 2))
    csv.writer(graph := io.StringIO(), quoting=csv.QUOTE_ALL).writerows(pairs)
    result = run("colour", "g", *options.split(), g="source,target,weight\n" + graph.getvalue())
    assert "put an apostrophe before 3 names" in result.err
    data = Path(options.split()[1]).read_bytes()
    text = (gzip.decompress(data) if "gz" in options else data).decode()
    assert text.startswith("\ufeffu,v" if "--bom" in options else "u,v")
    cells = {cell for row in rows(text)[1:] for cell in row[:2]}
    assert cells == {"'=1+1", "''=1+1", "'007", *HOSTILE[3:]}
    assert run("verify", "g", options.split()[1]).status == 0
    (facts,) = json.loads(run("colour", "g", "--json").out)["graphs"]
    assert [(u, v) for u, v, _ in facts["colouring"]] == pairs


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("g -o ./g", "is the input"),
        ("g -o absent/c", "there is no folder absent"),
        ("g -o .", "needs the name of a file"),
        ("bad -o c", "bad, line 2"),
        ("g -o c --max-degree 3", "a degree reaches 10"),
        ("g -o c --set layer=splitter", "no proper colouring"),
        (
            "g -o c --profile scaled --max-degree auto --set layer=hierarchy "
            "--set threshold=2 --set slack=0",
            "outside hypothesis",
        ),
    ],
)
def test_a_failure_changes_no_file(run, words, message):
    result = run("colour", *words.split(), g=STAR, c="old", bad="+ a b\n+ a b\n")
    assert (result.status, result.out) == (2, "")
    assert message in result.err
    assert (Path("g").read_text(), Path("c").read_text()) == (STAR, "old")
    assert sorted(os.listdir()) == ["bad", "c", "g"]


def test_a_real_pipe_carries_gzip_in_and_utf8_out_in_any_locale():
    done = subprocess.run(
        [sys.executable, "-m", "edgecolour", "colour", "-"],
        input=gzip.compress("Zoë Bob\n".encode(), mtime=0),
        capture_output=True,
        cwd=Path(edgecolour.__file__).parents[1],
        env=os.environ | {"LC_ALL": "C", "PYTHONIOENCODING": "ascii"},
        check=True,
    )
    assert done.stdout.decode() == "u,v,colour\nZoë,Bob,1\n"


@pytest.mark.parametrize("options", [[], ["--profile", "paper"], ["--window", 9]])
def test_each_edge_is_written_in_the_files_order_and_direction(run, options):
    graph = "teacher,class,time\nAnn,7a,1\nBob,7b,2\nBob,7a,3\nAnn,7a,4\n"
    result = run("colour", "g", *options, g=graph)
    assert [row[:2] for row in rows(result.out)[1:]] == [
        ["Ann", "7a"],
        ["Bob", "7b"],
        ["Bob", "7a"],
    ]
    assert "skipped 1 repeat; repeats get no colour of their own" in result.err


def test_a_multigraph_is_refused_with_the_reason(run):
    result = run("colour", "g", "--multigraph", g=STAR)
    assert (result.status, result.out) == (2, "")
    assert "colour is for simple graphs" in result.err
