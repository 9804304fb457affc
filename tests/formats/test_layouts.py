"""Tables that are not one edge in each row are read rightly or refused, and advice is sound."""

import bz2
import io
import lzma
import random
import re
import shlex
import zipfile
from itertools import combinations

import pytest

from tests.formats.reading import read, refusal, stream

PATH = "+a/b +b/c"
NUMBERED = "+0/1 +1/2"
TIMETABLE = "+row:0/column:1 +row:0/column:3 +row:1/column:0 +row:1/column:1 +row:1/column:2"
INITIALS = ",A,B,C,D\nAnn,0,1,0,0\nBob,1,0,1,0\nCy,0,1,0,1\nDi,0,0,1,0\n"
ARRAY = "%%MatrixMarket matrix array "


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("0 1 0\n1 0 1\n0 1 0\n", NUMBERED),
        ("0.0e+00 2.5e+00 0\n2.5e+00 0 1\n0 1 0\n", NUMBERED),
        ("0 3 5\n3 0 2\n5 2 0\n", "+0/1 +0/2 +1/2"),
        ("0 1 0\n0 0 1\n0 0 0\n", NUMBERED),
        ("010\n101\n010\n", NUMBERED),
        ("3\n0 1 0\n1 0 1\n0 1 0\n", NUMBERED),
        ("0,1,0,\n1,0,1,\n0,1,0,\n", NUMBERED),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", NUMBERED),
        ("[[0 1 0]\n [1 0 1]\n [0 1 0]]", NUMBERED),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", PATH),
        ("Friends,,,\n,a,b,c\na,,x,\nb,x,,x\nc,,x\n", PATH),
        ("who;c;b;a\na;0;0,5;0\nb;1;0;0\nc;0;0;0\n", PATH),
        ('"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0\n', PATH),
        (",u,v,w\nu,0,1,0\nv,1,0,1\nw,0,1,0\n", "+u/v +v/w"),
        (",A,B,C\na,0,1,0\nb,1,0,1\nc,0,1,0\n", PATH),
        ('"","X0","X1","X2"\n"0",0,1,0\n"1",1,0,1\n"2",0,1,0\n', NUMBERED),
        ("0 1 0 1\n1 1 1 0\n", TIMETABLE),
        (",7a,7b\nAnn,1,0\nBob,1,1\n", "+Ann/7a +Bob/7a +Bob/7b"),
        ("Staff,Year 7,\nteacher,7a,7b\nAnn,1,0\nBob,1,1\n", "+Ann/7a +Bob/7a +Bob/7b"),
        ("a b\nb c\nc\n", PATH),
        ("a: b\nb: a, c\nc: b\n", PATH),
        ("0 -> 1\n1 -> 0 2\n2 -> 1\n", NUMBERED),
        ("0: [1]\n1: [2]\n2:\n", NUMBERED),
        ("0 1 2\n1 0 2\n2 0 1\n", "+0/1 +0/2 +1/2"),
        ("0 1 1\n1 2 0 2\n2 1 1\n", NUMBERED),
        ("1\n0 2\n1\n", NUMBERED),
        ("3\n0 1\n1 0 2\n2 1\n", NUMBERED),
        ('node,neighbours\na,b\nb,"a,c"\nc,b\n', PATH),
        ("person\tknows\na\tb\nb\ta c\nc\tb\n", PATH),
        ("(0, 1)\n(1, 2)\n", NUMBERED),
        ("edges = [('a', 'b', {'w': 1}),\n  ('b', 'c', {})]", PATH),
        ("[(np.int64(0), np.int64(1)), (np.int64(1), np.int64(2))]", NUMBERED),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "+(0, 0)/(0, 1) +(0, 1)/(1, 1)"),
        ("(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)\n", "+(0, 0)/(0, 1) +(0, 1)/(1, 1)"),
        ("{0: [1], 1: {0, 2}, 2: (1,)}", NUMBERED),
        ("[[1], [0, 2], [1], []]", NUMBERED),
        ("0 [1]\n1 [0, 2]\n2 [1]\n", NUMBERED),
        ("1 2 3\n2 3 4\n3 4 5\n", "+1/2 +2/3 +3/4"),
        ("3\n0 1\n1 2\n", NUMBERED),
        ("3\n2\n0 1\n1 2\n", NUMBERED),
        ("3 2\n0 1 7\n1 2 9\n", NUMBERED),
        ("3 2\na b\nb c\n", PATH),
        ("4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n", "+1/2 +1/3 +1/4 +2/3 +2/4 +3/4"),
        ("| x | y |\n|:--|---|\n| a | b |\n| b | c |\n", PATH),
        ("student course\na b\nc b\n", "+a/b +c/b"),
        ("boss worker weight\na b red\nb c blue\n", PATH),
        ("0,1\na,b\nb,c\n", PATH),
        ('"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n', "+1/2 +2/3"),
        ("A = [0 1 0; 1 0 1; 0 1 0];", NUMBERED),
        ("[0 1 0\n 1 0 1\n 0 1 0]", NUMBERED),
        ("[0, 1; 1, 2]", NUMBERED),
        ("0 1 -1\n1 0 2 -1\n2 1 -1\n", NUMBERED),
        ("1 2 0\n2 1 3 0\n3 2 0\n", "+1/2 +2/3"),
        (",a,b,all\na,0,1,0\nb,1,0,1\nall,0,1,0\n", "+a/b +b/all"),
        ("parent_id,child_id\n1,1\n1,2\n1,3\n", "+1/2 +1/3"),
        ("mentor,protege\n2,5\n5,5\n5,8\n", "+2/5 +5/8"),
        ("mentor,protege\n1,2\n2,2\n2,3\n3,4\n4,5\n5,6\n6,7\n", "+1/2 +2/3 +3/4 +4/5 +5/6 +6/7"),
        ("% sym unweighted\n% 2 3 3\n0,1\n1,2\n", NUMBERED),
        ('*Vertices 3 1\n1 "b"\n2 "a"\n3 "c"\n*Matrix\n1 2\n', "+b/a +b/c"),
        ("*Network g\n*Vertices 3\n*Arcslist\n1 2 -3\n*Vector v\n*Vertices 3\n1\n", "+1/2 +1/3"),
        (ARRAY + "real symmetric\n3 3\n0\n1\n0\n0\n2\n0\n", "+2/1 +3/2"),
        (ARRAY + "integer skew-symmetric\n3 3\n1\n0\n2\n", "+2/1 +3/2"),
        (ARRAY + "complex general\n1 2\n0 0\n0 1\n", "+row:1/column:2"),
        ("%%MatrixMarket matrix coordinate unsigned-integer general\n2 2 1\n2 1 1\n", "+2/1"),
        ("p edge 3 2\nf 1 2\ne 1 2\nt 3\ne 2 3\n", "+1/2 +2/3"),
        (
            b'graph [ node [ id 1 label "Zo\xeb" ] node [ id 2 label "b" ] '
            b"edge [ source 1 target 2 ] ]",
            "+Zoë/b",
        ),
        (bz2.compress(b"a b\nb c\n"), PATH),
        (lzma.compress(b"a b\nb c\n"), PATH),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_another_layout_is_read_with_no_option(data, expected):
    assert stream(data) == expected


def advised(message):
    """Return the options of each reading that a message offers."""
    found = []
    for advice in re.findall(r"(?:--[a-z-]+(?: (?!if\b|--|to\b|for\b)\S*[^\s,;])? ?)+", message):
        words = shlex.split(advice)
        found.append(
            {
                word[2:].replace("-", "_"): True if after.startswith("--") else after
                for word, after in zip(words, [*words[1:], "--"], strict=True)
                if word.startswith("--")
            }
        )
    return found


@pytest.mark.parametrize(
    ("data", "cause", "options", "expected"),
    [
        ("0 1 0\n0 0 1\n1 0 0\n", "matrix", {"format": "matrix"}, "+0/1 +1/2 +2/0"),
        (
            "1 0 0\n0 0 1\n0 0 0\n",
            "matrix",
            {"format": "matrix", "two_sides": True},
            "+row:0/column:0 +row:1/column:2",
        ),
        ("0 2 0 3\n4 1 1 0\n", "matrix", None, None),
        ("0 2 0 3 0\n4 1 1 0 0\n", "matrix", {"format": "matrix"}, TIMETABLE),
        ("3 4 2 5 1 2\n2 5 1 1 4 3\n4 1 3 2 2 5\n", "most of the cells", None, None),
        ("0.3 0.1 0.7\n0.2 0.9 0.4\n", "", None, None),
        ("1 1 0\n1 0 1\n0 1 1\n", "matrix", {"format": "incidence"}, "+0/1 +0/2 +1/2"),
        (
            "0 0 1 2 3\n1 2 2 3 4\n",
            "two long rows",
            {"format": "edge-index"},
            "+0/1 +0/2 +1/2 +2/3 +3/4",
        ),
        ("a b c\nb c\n", "adjacency lists", {"format": "adjlist"}, "+a/b +a/c +b/c"),
        ("hub a b c d\n", "adjacency lists", {"format": "adjlist"}, "+hub/a +hub/b +hub/c +hub/d"),
        ('Ann,"x,y"\nBob,y\n', "adjacency lists", {"format": "adjlist"}, "+Ann/x +Ann/y +Bob/y"),
        ("1: 1 2\n2: 2\n", "own", {"two_sides": True}, "+left:1/right:1 +left:1/right:2 "),
        ("3 2\n0 1\n1 0\n1 2\n2 1\n", "line of sizes", {"format": "sized"}, NUMBERED),
        ("3 2\n0 1\n1 2\n", "line of sizes", {"columns": "u,v"}, "+3/2 " + NUMBERED),
        ("3 5\n0 1 7\n1 2 9\n", "cut short", {"header": True}, NUMBERED),
        ("teacher,class\n1,1\n1,2\n", "two sides", {"two_sides": True}, "+left:1/right:1 +"),
        ("user,item,rating\n1,2,5\n2,3,4\n", "two sides", {"columns": "u,v"}, "+1/2 +2/3"),
        ("cook,dish\n1,1\n1,2\n2,1\n", "two sides", {"two_sides": True}, "+left:1/right:1 +"),
        ("1 1\n2 2\n1 2\n", "loops", {"two_sides": True}, "+left:1/right:1 +left:2/right:2 +"),
        ("cook dish\na 1x\na 2x\nb 1x\n", "header", {"columns": "u=cook,v=dish"}, "+a/1x +a/2x"),
        ("1 2 3\n3 4 5\n5 6 1\n", "third end", {"columns": "u,v"}, "+1/2 +3/4 +5/6"),
        ("node1,node2,node3\n0,1,2\n", "third end", {"columns": "u,v"}, "+0/1"),
        ("v1 v2 v3\nv4 v5 v6\n", "third end", {"columns": "u,v"}, "+v1/v2 +v4/v5"),
        ("source,target\n1,1\n2,2\n", "loops", {"two_sides": True}, "+left:1/right:1"),
        ("ann,0,1,x\nbob,1,1,0\ncy,?,?,?\ndee,0,1,1\neve,1,0,1\n", "matrix", None, None),
        ("0 7 -1\n7 0 4\n-1 4 0\n", "-1 could stand for no edge", {"format": "matrix"}, "+0/1"),
        ("0 7 999\n7 0 4\n999 4 0\n", "999 could stand for no edge", None, None),
        (",a,b,Total\na,0,1,1\nb,1,0,1\nTotal,1,1,2\n", "totals", None, None),
        (INITIALS, "symmetric", {"format": "matrix"}, "+Ann/Bob +Bob/Cy +Cy/Di"),
        (INITIALS, "symmetric", {"two_sides": True}, "+Ann/B +Bob/A +Bob/C"),
        ("3 2 0 2\n0 1 7\n1 2 9\n1 0 4\n", "sizes", {"header": True}, NUMBERED),
        ("1 0 1\n1 1 1\n1 1 1\n0 1 0\n1 0 1\n", "matrix", {"format": "matrix"}, "+row:0/column:0"),
        ("a b c\na c d\nb d a\n", "third end", None, None),
        ("t1 pd g1\nt1 pd g2\nt2 pp g3\n", "SIF", {"columns": "u,_,v"}, "+t1/g1 +t1/g2 +t2/g3"),
        ("source,weight\nbob,1.5\ncy,2\n", "only one end", None, None),
        (",0,1\n0,5,6\n1,6,7\n", "matrix", {"header": True, "columns": "_,u,v"}, "+5/6 +6/7"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_doubtful_table_is_refused_and_the_advice_leads_to_its_graph(
    data, cause, options, expected
):
    message = refusal(data)
    assert cause in message
    if options:
        assert options in advised(message)
        assert stream(data, **options).startswith(expected)


def test_two_columns_are_not_offered_or_taken_for_adjacency_lists():
    assert advised(refusal("0 1 2 3\n1 2 4\n2 3\n")) == [{"format": "adjlist"}]
    for data in ("1: 2 3\n2: 1\n3: 1\n", "{1: [2, 3]}"):
        assert "adjacency lists" in refusal(data, columns="u,v")


@pytest.mark.parametrize(
    "data",
    [
        "0\n1 0\n0 0 0\n1 1 0 0\n0 0 1 0 0\n",
        "who,a,b,c,d,e\na,N,Y,N,N,N\nb,Y,N,Y,N,N\nc,N,Y,N,Y,N\nd,N,N,Y,N,Y\ne,N,N,N,Y,N\n",
    ],
)
def test_adjacency_lists_are_not_offered_for_rows_that_repeat_their_cells(data):
    message = refusal(data)
    assert "matrix" in message
    assert "adjlist" not in message


def test_several_small_whole_attributes_need_no_option():
    chance = random.Random(0)
    edges = sorted(chance.sample(list(combinations(range(15), 2)), 40))
    rows = [(*ends, *(chance.randrange(15) for _ in range(3))) for ends in edges]
    data = "".join(" ".join(map(str, row)) + "\n" for row in rows)
    assert stream(data) == " ".join(f"+{u}/{v}" for u, v in edges)


@pytest.mark.parametrize("seed", range(5))
def test_random_triples_have_a_third_end_and_random_weights_do_not(seed):
    chance = random.Random(seed)
    triples = [chance.sample(range(40), 3) for _ in range(300)]
    assert "third end" in refusal("".join(f"{u} {v} {w}\n" for u, v, w in triples))
    weighted = "".join(f"{u} {v} {chance.randrange(40)}\n" for u, v, _ in triples)
    assert read(weighted).reading.columns == ("u", "v", "_")


@pytest.mark.parametrize("extra", ["", " {time}", " 1 {stamp}", " 3 0.5 0 {time} work"])
def test_contacts_that_are_mostly_repeats_need_no_option(extra):
    chance = random.Random(0)
    rows = [
        "{} {}".format(*chance.sample(range(5), 2)) + extra.format(time=at, stamp=10**9 + at)
        for at in range(300)
    ]
    assert read("\n".join(rows)).reading.edges == 10


def test_a_line_of_sizes_is_noticed_above_any_number_of_rows():
    rows = "".join(f"{u} {v}\n" for u, v in combinations(range(1, 101), 2))
    assert read(f"100 4950\n{rows}").reading.vertices == 100
    assert "cut short" in refusal(f"100 5000\n{rows}")


GRAPHML = '<graphml><graph {}><node id="{}"/><node id="b"/><edge source="{}" target="b"/>'
GRAPHML += "</graph></graphml>"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("dl n = 3, format = edgelist1\ndata:\n1 2\n", "UCINET DL"),
        (b"16\nc x\np edge 2 1\n\x00\x80", "binary DIMACS"),
        ("3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n", "alist"),
        (b">>planar_code le<<\x02\x02\x00\x01\x00", "planar code"),
        ("3 bc,ca,ab\n", "plantri's ASCII adjacency lists"),
        ("Bw 3\nC~ 3\n", "graph6 with more"),
        ("1 Ann\n2 Bob\n#\n1 2\n", "Trivial Graph Format"),
        ("t # 0\nv 0 1\nv 1 2\ne 0 1 3\n", "gSpan"),
        ("nodedef>name VARCHAR\na\n", "GDF"),
        ("NAME : x\nTYPE : HCP\nDIMENSION : 3\n", "TSPLIB"),
        ("edge(1,2).\nedge(2,3).\n", "Prolog"),
        ('[{"name": 1, "age": 2}]', "JSON"),
        (b"\x93NUMPY\x01\x00", ".npy"),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 1 .5\n", "line of sizes is missing"),
        (ARRAY + "real general\n2 2\n0\n1\n", "promises 4 entries and the file lists 2"),
        ("% sym unweighted\n% 3 4 4\n1 2\n2 3\n", "line 2: the header promises 3 edges"),
        ("% sym unweighted\n% 1 4 4\n1 2\n2 3\n", "promises 1 edge and the file lists 2"),
        (GRAPHML.format("", "a", "A"), "the undeclared node 'A'"),
        (GRAPHML.format('parse.edges="2"', "a", "a"), "promises '2' edges and lists 1"),
        (
            '<!DOCTYPE graphml SYSTEM "g.dtd">' + GRAPHML.format("", "caf&eacute;", "caf&egrave;"),
            "'&eacute;' is not defined",
        ),
        ("inf,1,0,1\n1,0,1,0\n0,1,0,1\n1,0,1,0\n", "line 1: 'inf' is in the matrix"),
        (",a,b,c\na,0,1,0\nb,1,0,n/a\nc,0,1,0\n", "line 3: 'n/a' is in the matrix"),
        ("[(0, 1),\n (1, 2", "line 2: a bracket opens here and never closes"),
        ("[[0 1 ... 0]\n [1 0 ... 0]]", "left out in printing"),
        ("1: 2\n2: 1\n\n1: 3\n3: 1\n", "line 4: '1' has another adjacency list on line 1"),
        (bz2.compress(b"a b\nb c\n")[:-6], "bzip2 data is damaged"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_format_that_is_not_read_or_a_broken_promise_is_named(data, message):
    assert message in refusal(data)


def test_a_window_does_not_excuse_a_file_from_its_header():
    contacts = "% sym positive\n% 3 3 3\n1 2 1 0\n1 2 1 1\n"
    assert "promises 3 edges and the file lists 2" in refusal(contacts, window=5)
    assert stream(contacts + "2 3 1 9\n", window=5) == "+1/2 -1/2 +2/3"


def test_a_zip_of_one_file_is_read_under_that_files_name():
    def zipped(*names):
        with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
            for name in names:
                archive.writestr(name, "a likes b c\n")
        return buffer.getvalue()

    assert stream(zipped("g/", "g/g.sif", "__MACOSX/._g.sif"), "g.zip") == "+a/b +a/c"
    assert "holds 2 files" in refusal(zipped("g.sif", "README"))
    assert "workbook" in refusal(zipped("[Content_Types].xml", "xl/workbook.xml"))


@pytest.mark.parametrize(
    ("data", "options", "expected"),
    [
        ("Ann,7a\nBob,7a\n", {}, "+Ann/7a +Bob/7a"),
        ("1 2\n2 1\n", {}, "+left:1/right:2 +left:2/right:1"),
        ("+ 1 1\n- 1 1\n", {}, "+left:1/right:1 -left:1/right:1"),
        ("1 1 0\n2 1 9\n", {"window": 5}, "+left:1/right:1 -left:1/right:1 +left:2/right:1"),
        (",1,2,3\n1,2,0,0\n2,0,1,0\n", {}, "+row:1/column:1 +row:2/column:2"),
        (
            "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n",
            {},
            "+row:1/column:1 +row:2/column:1 +row:1/column:2",
        ),
    ],
)
def test_two_sides_are_numbered_apart(data, options, expected):
    assert stream(data, two_sides=True, **options) == expected


def test_two_sides_are_refused_where_a_format_has_one_set_of_vertices():
    assert "--two-sides is for" in refusal("Bw\n", two_sides=True)


@pytest.mark.parametrize("separator", ", ")
def test_the_order_of_day_and_month_is_the_users_to_say(separator):
    rows = [("a", "b", "01/02/2024 11:30 PM"), ("c", "d", "02/01/24 12:10 AM")]
    data = "\n".join(map(separator.join, rows))
    assert "--dates day-first or --dates month-first" in refusal(data, window=3600)
    assert stream(data, window=3600, dates="day-first") == "+c/d -c/d +a/b"
    assert stream(data, window=3600, dates="month-first") == "+a/b -a/b +c/d"
    assert "is no month-first date" in refusal("a,b,13/01/2024", window=1, dates="month-first")
    midnight = "a,b,1/1/2024 11:30 PM\nc,d,2/1/2024 12:10 AM"
    assert stream(midnight, window=2401, dates="day-first") == "+a/b +c/d"


def test_a_span_of_time_is_written_as_a_decimal():
    assert "span only 1.375," in str(read("u,v,time\na,b,1.125\nb,c,2.5\n", window=10).reading)
