import json

import pytest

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
