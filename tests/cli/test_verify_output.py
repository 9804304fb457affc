"""``verify --optimal -o FILE``."""

import json
from itertools import combinations
from pathlib import Path

import pytest


def rainbow(edges):
    return "u,v,colour\n" + "".join(f"{u},{v},c{k}\n" for k, (u, v) in enumerate(edges))


@pytest.mark.parametrize(
    ("edges", "fewest", "options"),
    [
        (["ab", "bc", "cd"], 2, []),
        ([*combinations("abcdefgh", 2)], 7, []),
        ([*combinations("abcde", 2)], 5, ["--first-colour", "0"]),
        (["ab", "ab", "bc", "cd", "cd", "de", "ef"], 3, ["--multigraph"]),
    ],
)
def test_the_file_holds_the_best_colouring_and_verifies(run, edges, fewest, options):
    result = run("verify", "c", "c", "--optimal", "-o", "out", *options, c=rainbow(edges))
    assert f"wrote out with {fewest} colours, which is optimal" in result.out
    again = run("verify", "c", "out", "--colours", str(fewest), "--json", *options)
    assert (again.status, json.loads(again.out)["graphs"][0]["edges"]) == (0, len(edges))


@pytest.mark.parametrize(
    ("colouring", "status", "cause"),
    [("a,b,1\nb,c,2", 0, "no better colouring"), ("a,b,1\nb,c,1", 1, "not proper")],
)
def test_without_a_better_colouring_the_file_is_left_alone(run, colouring, status, cause):
    words = ("verify", "c", "c", "--optimal", "-o", "out")
    result = run(*words, c=f"u,v,colour\n{colouring}\n", out="mine")
    assert (result.status, cause in result.out, Path("out").read_text()) == (status, True, "mine")
    assert json.loads(run(*words, "--json").out)["output"] is None


def test_of_several_graphs_an_optimal_one_keeps_its_colouring(run):
    # A triangle, and the path 0-1-2-3.
    rows = "0,1,x,1 0,2,y,1 1,2,z,1 0,1,x,2 1,2,y,2 2,3,z,2"
    files = {"g.g6": "Bw\nCh\n", "c": "\n".join(["u,v,colour,graph", *rows.split()])}
    assert "for 1 graph" in run("verify", "g.g6", "c", "--optimal", "-o", "out", **files).out
    report = json.loads(run("verify", "g.g6", "out", "--json").out)
    assert (report["valid"], [each["colours"] for each in report["graphs"]]) == (True, [3, 2])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-o out", "add --optimal"),
        ("--optimal -o c", "is an input"),
        ("--optimal -o x/y", "folder"),
    ],
)
def test_a_bad_output_is_refused(run, options, cause):
    result = run("verify", "c", "c", *options.split(), c=rainbow(["ab", "bc", "cd"]))
    assert (result.status, cause in result.err) == (2, True)
