import json
import random

import pytest

from edgecolour.oracle import colourability
from edgecolour.oracle.colourability import Answer

PATH = "ann bob\nbob cy\ncy dee\n"
GOOD = "u,v,colour\nann,bob,1\nbob,cy,2\ncy,dee,3\n"


def test_a_proper_colouring_passes_and_its_colours_are_counted(run):
    result = run("verify", "g", "c", g=PATH, c=GOOD)
    assert result.status == 0
    assert result.out.startswith(
        "valid: 3 edges properly coloured with 3 colours; the maximum degree is 2\n  no palette"
    )


@pytest.mark.parametrize(
    ("colouring", "rule", "edges", "lines"),
    [
        (GOOD.replace("3", "2.0"), "clash", [["bob", "cy"], ["cy", "dee"]], [3, 4]),
        (GOOD.replace("bob,cy,2\n", ""), "uncoloured", [["bob", "cy"]], []),
        (GOOD.replace("2", "NA"), "uncoloured", [["bob", "cy"]], []),
        (GOOD.replace("2", "#REF!"), "uncoloured", [["bob", "cy"]], []),
        (GOOD.replace("3", "２"), "clash", [["bob", "cy"], ["cy", "dee"]], [3, 4]),
        (GOOD + "dee,ann,2\n", "stray", [["ann", "dee"]], [5]),
        (GOOD + "eve,ann,2\n", "stray", [["ann", "eve"]], [5]),
        (GOOD + "ann,ann,2\n", "stray", [["ann", "ann"]], [5]),
        (GOOD + "bob,ann,3\n", "two_colours", [["ann", "bob"]], [2, 5]),
    ],
)
def test_each_fault_is_found_under_the_users_names(run, colouring, rule, edges, lines):
    result = run("verify", "g", "c", "--json", g=PATH, c=colouring)
    report = json.loads(result.out)
    assert (result.status, report["valid"]) == (1, False)
    assert [(each["rule"], each["edges"], each["lines"]) for each in report["findings"]] == [
        (rule, edges, lines)
    ]
    assert "<" not in result.out
    assert run("verify", "g", "c").status == 1


def test_names_and_colours_that_look_like_markers_stay_as_they_are(run):
    result = run(
        "verify", "g", "c", g="+ <1> <0>\n+ <0> z\n", c="u,v,color\n<1>,<0>,<2>\nz,<0>,<2>"
    )
    assert r"properness, lines 2 and 3: Two edges at '<0>' have colour '\x3c2>'." in result.out
    assert "'<1>'-'<0>'" in result.out


@pytest.mark.parametrize("colour", ["-1", "2x"])
def test_an_odd_colour_among_numbers_is_said_aloud(run, colour):
    result = run("verify", "g", "c", g=PATH, c=GOOD.replace("3", colour))
    assert f"line 4: '{colour}' counts as a colour of its own" in result.err
    assert "of its own" not in run("verify", "g", "c", c=GOOD).err


def test_an_accent_matches_however_it_is_composed(run):
    assert run("verify", "g", "c", g="Zo\xeb a\n", c="u,v,colour\nZoe\u0308,a,1\n").status == 0


def test_vertices_numbered_from_zero_get_a_hint(run):
    result = run("verify", "g", "c", g="p edge 3 2\ne 1 2\ne 2 3\n", c="0 1 1\n1 2 2\n")
    assert result.status == 1
    assert "The graph has no edge at 0. Do both files number" in result.out


@pytest.mark.parametrize(
    ("promise", "palette"),
    [
        ("--colours 4", 4),
        ("--colors 3", 3),
        ("--colours 0", 0),
        ("--eps 1", 4),
        ("--eps 0.51", 4),
        ("--eps 0.5", 3),
        ("--max-degree auto", 4),
        ("--max-degree 7", 8),
    ],
)
def test_a_promise_sets_the_palette(run, promise, palette):
    # The degree reaches 3 and ends at 2.
    stream = "+ 1 2\n+ 2 3\n+ 2 4\n- 2 4\n+ 3 4\n+ 4 5\n"
    colouring = "u,v,colour\n1,2,0\n2,3,red\n3,4,50\n4,5,7\n"
    result = run("verify", "g", "c", "--json", *promise.split(), g=stream, c=colouring)
    report = json.loads(result.out)
    assert report["graphs"] == [{"edges": 4, "max_degree": 2, "colours": 4, "palette": palette}]
    assert [each["check"] for each in report["findings"]] == ["palette"] * (palette < 4)
    assert result.status == (palette < 4)


def test_a_deleted_edge_may_not_keep_its_colour(run):
    files = {"g": "a b 0\nb c 10\n", "c": "u,v,colour\na,b,1\nb,c,2\n"}
    assert run("verify", "g", "c", "--window", 11, **files).status == 0
    assert "a-b, which is not an edge" in run("verify", "g", "c", "--window", 10).out


def test_each_graph_of_many_is_checked_and_the_list_is_cut_short(run):
    result = run("verify", "g", "c", g="A_\n" * 25, c="u,v,colour,graph\n0,1,1,1\n0,1,1,3\n")
    lines = result.out.splitlines()
    assert lines[0].startswith("not valid for 23 of 25 graphs")
    assert lines[1] == "properness, graph 2: The edge 0-1 has no colour."
    assert lines[-1] == "and 3 more, which --json lists"


def test_either_file_can_be_piped(run):
    assert run("verify", "-", "c", stdin=PATH, c=GOOD).status == 0
    assert run("verify", "g", "-", stdin=GOOD.encode("utf-16"), g=PATH).status == 0


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("- -", "only one of"),
        ("g absent", "absent: cannot be read"),
        ("g g", "g, line 1: a colouring has the columns"),
        ("g c --colours many", "--colours must be a whole number"),
        ("g c --eps 0", "eps must be from"),
        ("g c --max-degree 1", "a degree reaches 2"),
        ("g c --eps 1 --colours 3", "not allowed with"),
    ],
)
def test_bad_input_is_not_a_finding(run, words, message):
    result = run("verify", *words.split(), g=PATH, c=GOOD)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


LESSONS = "teacher,class\nAnn,7a\nAnn,7a\nAnn,7b\nBob,7a\n"


def lessons(*rows):
    return "u,v,colour\n" + "".join(f"{row.replace(' ', ',')}\n" for row in rows)


@pytest.mark.parametrize(
    ("rows", "faults"),
    [
        (("Ann 7a 1", "7a Ann 2", "Ann 7b 3", "Bob 7a 3"), []),
        (("Ann 7a 1", "Ann 7a 1", "Ann 7b 3", "Bob 7a 3"), [("clash", [2, 3])]),
        (("Ann 7a 1", "Ann 7a 2", "Ann 7b 2", "Bob 7a 3"), [("clash", [3, 4])]),
        (("Ann 7a 1", "Ann 7a 2", "Ann 7b 3", "Bob 7a 2"), [("clash", [3, 5])]),
        (("Ann 7a 1", "Ann 7b 3", "Bob 7a 3"), [("uncoloured", [2])]),
        (("Ann 7a 1", "Ann 7a NA", "Ann 7b 3", "Bob 7a 3"), [("uncoloured", [2])]),
        (("Ann 7a 1", "Ann 7a 2", "Ann 7b 3", "Bob 7a 3", "Ann 7a 2"), [("stray", [3, 6])]),
        (("Ann 7a 1", "Ann 7a 2", "Ann 7b 3", "Bob 7a 3", "Bob 7b 1"), [("stray", [6])]),
        (("Ann 7a 1", "Ann 7a 4", "Ann 7b 2", "Bob 7a 3"), [("count", [])]),
    ],
)
def test_in_a_multigraph_each_row_is_an_edge_of_its_own(run, rows, faults):
    words = ("verify", "g", "c", "--multigraph", "--colours", 3, "--json")
    result = run(*words, g=LESSONS, c=lessons(*rows))
    report = json.loads(result.out)
    assert [(each["rule"], each["lines"]) for each in report["findings"]] == faults
    assert (result.status, report["verdict"]) == ((1, "finding") if faults else (0, "pass"))
    assert report["graphs"][0]["max_degree"] == 3


def test_a_multigraphs_verdict_follows_the_definition(run):
    chance, verdicts = random.Random(0), set()
    for _ in range(60):
        rows = [(*chance.sample("abc", 2), str(chance.randrange(7))) for _ in range(4)]
        proper = len({(end, colour) for *ends, colour in rows for end in ends}) == 8
        graph = "source target\n" + "".join(f"{u} {v}\n" for u, v, _ in rows)
        chance.shuffle(rows)
        result = run("verify", "g", "c", "--multigraph", g=graph, c=lessons(*map(" ".join, rows)))
        assert result.status == (not proper)
        verdicts.add(proper)
    assert verdicts == {True, False}


@pytest.mark.parametrize("again", ["Ann 7a 1", "Ann 7a 2", "7a Ann 1"])
def test_a_row_that_both_files_repeat_needs_the_option(run, again):
    result = run(
        "verify", "g", "c", g=LESSONS, c=lessons("Ann 7a 1", again, "Ann 7b 3", "Bob 7a 3")
    )
    assert (result.status, result.out) == (2, "")
    assert "c, line 3: both files list" in result.err
    assert "--multigraph" in result.err


@pytest.mark.parametrize("graph", ["a b\nb a\nb c\nc b\n", "a b\na b\nb c\n", "a b\nb c\n"])
def test_an_edge_listed_once_in_each_direction_is_one_edge(run, graph):
    assert (
        run("verify", "g", "c", g=graph, c=lessons("a b 1", "b a 1", "b c 2", "c b 2")).status == 0
    )


def test_a_pass_says_that_repeats_had_no_colour_of_their_own(run):
    result = run("verify", "g", "c", g=LESSONS, c=lessons("Ann 7a 1", "Ann 7b 2", "Bob 7a 2"))
    assert (result.status, "1 repeated row of the graph needed no colour" in result.out) == (
        0,
        True,
    )


@pytest.mark.parametrize(
    ("graph", "edges"),
    [
        (",x,y\nAnn,2,0\nBob,1,1\n --two-sides", 4),
        ("0 2 0\n2 0 1\n0 1 0\n", 3),
        ("1: 2 2\n2: 1 1", 2),
    ],
)
def test_a_matrix_or_a_list_gives_each_parallel_edge_once(run, graph, edges):
    graph, _, option = graph.partition(" --")
    words = ["verify", "g", "c", "--multigraph", "--json", *[f"--{option}"] * bool(option)]
    assert json.loads(run(*words, g=graph, c=lessons()).out)["graphs"][0]["edges"] == edges


@pytest.mark.parametrize(
    ("options", "third", "status"),
    [
        ("--first-colour 1", "9", 0),
        ("--first-colour 1", "0", 1),
        ("--first-colour 0", "-1", 1),
        ("--first-colour -1", "-1", 0),
        ("--first-colour 1", "red", 1),
        ("--first-colour 1", "1.5", 1),
        ("--first-colour 1 --colours 3", "3.0", 0),
        ("--first-colour 1 --colours 3", "4", 1),
        ("--first-colour 0 --max-degree auto", "3", 1),
        ("--first-colour one", "3", 2),
    ],
)
def test_a_first_colour_holds_colours_to_a_range(run, options, third, status):
    result = run("verify", "g", "c", *options.split(), g=PATH, c=GOOD.replace("3", third))
    assert result.status == status
    assert result.out.count("palette, line 4: The edge cy-dee has colour") == (status == 1)


@pytest.mark.parametrize(
    ("edges", "colours", "optimal", "reason"),
    [
        ("ab bc cd", "121", True, "a vertex has 2 edges"),
        ("ab bc cd", "123", False, "a colouring with 2 colours was found"),
        ("ab bc cd de", "1234", False, "3 colours are enough, by Vizing's theorem"),
        ("ab bc ca", "123", True, "2 colours are too few"),
        ("ab ab bc bc ca ca", "123456", True, "5 colours are too few"),
    ],
)
def test_optimal_says_whether_fewer_colours_would_do(run, edges, colours, optimal, reason):
    rows = [f"{u} {v} {colour}" for (u, v), colour in zip(edges.split(), colours, strict=True)]
    words = ("verify", "c", "c", "--optimal", "--multigraph")
    result = run(*words, "--json", c=lessons(*rows))
    (facts,) = json.loads(result.out)["graphs"]
    assert (result.status, facts["optimal"], reason in facts["reason"]) == (0, optimal, True)
    assert ("not optimal" in run(*words).out) != optimal


def test_optimal_is_inconclusive_if_the_search_cannot_tell(run, monkeypatch):
    monkeypatch.setattr(colourability, "colourable", lambda *_: Answer(None, None, "too hard"))
    result = run("verify", "g", "c", "--optimal", "--json", g=PATH, c=GOOD)
    report = json.loads(result.out)
    assert (result.status, report["verdict"], report["valid"]) == (2, "inconclusive", True)
    assert report["graphs"][0]["optimal"] is None


@pytest.mark.parametrize(
    ("graph", "rows", "status", "said"),
    [
        ("1 2\n2 3\n", ("1.0 2.0 0.0", "2.0 3.0 1.0"), 0, "'1.0' is taken for the vertex '1'"),
        ("1 2\n2 3\n", ("1.0 2.0 0.0", "2 3 0"), 1, "Two edges at 2"),
        ("007 1.50\n", ("7 1.5 1",), 0, "'7' is taken for the vertex '007'"),
        ("07 a\n007 b\n", ("7 a 1", "7 b 1"), 2, "may have made it from '07' or '007'"),
        ("MARCH1 TP53\n", ("1-Mar TP53 1",), 2, "may have made it from 'MARCH1'"),
        ("123456789012345 2\n", ("1.23457E+14 2 1",), 2, "may have made it from"),
    ],
)
def test_names_that_a_spreadsheet_rewrote_are_matched_or_refused(run, graph, rows, status, said):
    result = run("verify", "g", "c", g=graph, c=lessons(*rows))
    assert (result.status, said in result.out + result.err) == (status, True)


def test_two_sides_may_be_bare_or_marked_in_the_colouring(run):
    graph = "teacher,class\n1,1\n1,2\n2,1\n"
    assert run("colour", "g", "--two-sides", "-o", "c", g=graph).status == 0
    assert run("verify", "g", "c", "--two-sides").status == 0
    assert run("verify", "g", "c", "--two-sides", c=lessons("1 1 1", "1 2 2", "2 1 2")).status == 0
    assert run("verify", "g", "c", "--two-sides", c=lessons("1 1 1", "1 2 2", "2 1 1")).status == 1


@pytest.mark.parametrize(
    ("first", "second", "status"),
    [
        ("{'color': 1, 'weight': 2}", "{'color': 1, 'weight': 3}", 1),
        ("{'color': 1, 'weight': 2}", "{'weight': 2, 'color': 2}", 0),
        ("{'color': 1}", "{}", 1),
        ("{'color': 1}", "{'weight': 3}", 1),
        ("{'slot': 1}", "{'slot': 2}", 0),
        ("{'slot': 1, 'room': 1}", "{'slot': 1, 'room': 2}", 2),
    ],
)
def test_the_colour_is_picked_from_an_edges_attributes(run, first, second, status):
    assert (
        run("verify", "g", "c", g="a b\nb c\n", c=f"a b {first}\nb c {second}\n").status == status
    )


def test_a_count_in_a_matrix_is_as_ambiguous_as_a_repeated_row(run):
    graph, rows = ",7a,7b\nAnn,2,0\nBo,1,1\n", "Ann,7a,1\nBo,7a,3\nBo,7b,1\n"
    command = ("verify", "g", "c", "--two-sides")
    assert run(*command, g=graph, c=rows).status == 0
    for again, status in (("Ann,7a,1\n", 1), ("Ann,7a,2\n", 0)):
        result = run(*command, g=graph, c=rows + again)
        assert result.status == 2
        assert "--multigraph" in result.err
        assert run(*command, "--multigraph").status == status


@pytest.mark.parametrize(("period", "status"), [(2, 0), (1, 1)])
def test_the_graphs_header_says_which_columns_of_the_colouring_are_its_ends(run, period, status):
    graph, rows = "teacher,class\n1,1\n1,2\n", f"period,class,teacher\n1,1,1\n{period},2,1\n"
    result = run("verify", "g", "c", "--two-sides", "--json", g=graph, c=rows)
    assert [each["rule"] for each in json.loads(result.out)["findings"]] == ["clash"] * status
