import gzip
import random

import pytest

from edgecolour.model import Settings
from tests.formats.reading import read, refusal, spelled, stream

ROWS = "Ana María,Bob\nBob,Zoë\nZoë,Ana María\n"
CLEAN = "source,target\n" + ROWS


@pytest.mark.parametrize(
    "data",
    [
        CLEAN,
        ROWS,
        ROWS.rstrip(),
        "Friends\n" + CLEAN,
        "Friends, as of May,\n,,\n" + CLEAN.replace("\n", ",\n"),
        "Exported,2024-01-01,by me\n\n" + CLEAN,
        "# a comment, with commas\n" + CLEAN + "# the end\n",
        "#" + CLEAN,
        "From Node,To Node\n" + ROWS,
        "Person 1,Person 2\n" + ROWS,
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", " , "),
        "sep=;\n" + CLEAN.replace(",", ";"),
        '"' + CLEAN.replace(",", '","').replace("\n", '"\n"')[:-1],
        CLEAN.replace("Ana María", '"Ana María"').replace(",", " "),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n,\n"),
        CLEAN.replace("Bob,Zoë", "source,target\nBob,Zoë"),
        "," + CLEAN.replace("\n", "\n,"),
        ",source,target\n0,Ana María,Bob\n1,Bob,Zoë\n2,Zoë,Ana María\n",
        "weight;target;source\n0,5;Bob;Ana María\n1,5;Zoë;Bob\n2,5;Ana María;Zoë\n",
        ROWS.replace(",", ";").replace("\n", ";0,5\n"),
        ROWS.replace("\n", ",red;blue\n"),
        "who,whom,weight\n" + ROWS.replace("\n", ",1\n"),
        CLEAN + "\x1a",
        CLEAN.replace("Bob,Zoë", "\ufeffsource,target\nBob,Zoë"),
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-32"),
        b"# \xa9 in Latin-1\n" + CLEAN.encode(),
        gzip.compress(CLEAN.encode("utf-16"), mtime=0),
    ],
    ids=lambda data: ascii(data)[:40],
)
def test_a_table_as_people_save_it_reads_like_the_clean_one(data):
    assert stream(data) == "+Ana María/Bob +Bob/Zoë +Zoë/Ana María"


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("a b\nc d\n", "+a/b +c/d"),
        ("a,b\nc,d\nd,e\n", "+a/b +c/d +d/e"),
        ("u v\nv w\n", "+u/v +v/w"),
        ("a b\nb c\nu v\nv a\n", "+a/b +b/c +u/v +v/a"),
        ("node1,node2\nnode3,node4\nnode4,node5\n", "+node1/node2 +node3/node4 +node4/node5"),
        ("a,b\n1,2\n2,3\n", "+1/2 +2/3"),
        ("u,v\na,b\nb,c\n", "+a/b +b/c"),
        ("a -> b\nc -> d\n", "+a/b +c/d"),
        ("a--b\nb--c\n", "+a/b +b/c"),
        ("New York - Boston\nBoston - San Jose\n", "+New York/Boston +Boston/San Jose"),
        ("Jean-Luc Ann\nMary-Jo Ann\n", "+Jean-Luc/Ann +Mary-Jo/Ann"),
        ("4 3\n1 2\n2 3\n3 4\n", "+1/2 +2/3 +3/4"),
        ("3 3 2\n2 1\n3 2\n", "+2/1 +3/2"),
        ("gene1 gene2\nTP53 MDM2\n", "+TP53/MDM2"),
        ("ProteinA ProteinB\nAda Ben\nBen Cy\n", "+Ada/Ben +Ben/Cy"),
        ("Speaker Listener\nAda Ben\nBen Cy\n", "+Ada/Ben +Ben/Cy"),
        ("round,home,away,venue\n1,Ada,Ben,Park\n", "+Ada/Ben"),
        ("a b +\nb c -\n", "+a/b +b/c"),
        ("hub 1\n1 2\n", "+hub/1 +1/2"),
        ("Edges of my graph\n1 2\n2 3\n", "+1/2 +2/3"),
        ("My graph\nsource target\n1 2\n", "+1/2"),
        ("1 2\t1\t7\n2 3\t1\t9\n", "+1/2 +2/3"),
        ("1 2 0,5\n2 3 1,5\n", "+1/2 +2/3"),
        ("a b {}\nb c {'weight': 2, 'x': 'y z'}\n", "+a/b +b/c"),
        ("1 2 # first, of two\n2 3 # second, last\n#3 4\n", "+1/2 +2/3"),
        ("#x,#y\n#y,z\n", "+#x/#y +#y/z"),
        ('u,v\n"#x",y\n"a ""b"", c"," d\r\ne"\n', '+#x/y +a "b", c/ d\r\ne'),
        ("007 7\n7 -1\n", "+007/7 +7/-1"),
        ("NA,ZA\nZA,BW\n", "+NA/ZA +ZA/BW"),
        ("1,2,1\n2,3,-1\n", "+1/2 +2/3"),
        ("u,v\n", ""),
        ("1 2 10\n1 3 20\n1 4 10\n", "+1/2 +1/3 +1/4"),
        ("+4420 +3310\n+3310 +4930\n", "++4420/+3310 ++3310/+4930"),
        ('+ a b\n+\tb\t"c d"\n- b a # gone\n', "+a/b +b/c d -b/a"),
        ("+,1,2\n-,2,1\n", "+1/2 -2/1"),
        ("action,from,to\nAdd,1,2\nRemove,2,1\n", "+1/2 -2/1"),
        ("# 3 9\n1 1 2\n1 2 0\n0 1 2\n", "+1/2 +2/0 -1/2"),
        ("% sym signed\n1 2 1\n1 2 -1\n", "+1/2"),
        ("% bip unweighted\n1 1\n1 2\n", "+left:1/right:1 +left:1/right:2"),
        ("% sym dynamic\n2 1 -1 9\n1 2 +1 5\n3 4 -1 9\n", "+1/2 -2/1"),
        ("% asym dynamic\n1 2 1 1\n2 1 1 2\n1 2 -1 3\n5 6 1 4\n2 1 -1 5\n", "+1/2 +5/6 -2/1"),
    ],
)
def test_a_table_reads_as_its_author_meant(data, expected):
    assert stream(data) == expected


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("20 1 2\n40 2 3\n40 1 3\n", "--columns time,u,v"),
        ("1 1 2\n2 2 3\n3 3 1\n", "--columns time,u,v"),
        ("1353303380 1170 1644 A B\n1353303400 1171 1613 A B\n", "--columns time,u,v"),
        ("2024-01-01,a,b\n2024-01-02,c,d\n", "--columns time,u,v"),
        ("7,ann,bob\n3,cy,dee\n", "--columns time,u,v"),
        ("0.5 1 2\n0.7 3 4\n", "--columns time,u,v"),
        (",2,1082040961\n,3,1082040971\n", "second column could be a time"),
        ("1 5 6\n1 6 7\n0 5 6\n", "--format seq"),
        ("1 5 6\n1 5 7\n1 5 8\n1 9 5\n1 9 4\n", "--format seq"),
        ("e 1 2\ne 2 3\ne 3 1\n", "--columns _,u,v"),
        ("I 1 2\nI 2 3\nD 1 2\n", "write \\+ to insert"),
        ("+1 2\n+2 3\n-1 2\n", "put a space after each"),
        ("9 8 3\n1 2 0.5\n9 3 1\n4 1 2\n", "'9 8 3' could be the numbers"),
        ("u,v\n1,2.0\n2,3.0\n", "2 and 2.0 could be one vertex"),
        ("a -> b 1\nc -> d 2\n", "--columns u,_,v|adjacency lists"),
        ("Lions beat Bears\nOwls beat Hawks\n", "--columns u,_,v"),
        ("1 2 1\n1 2 -1\n", "pass --columns u,v,op"),
        ("a likes b\nb likes c\n", "--columns u,_,v"),
        ("4 3\n1 2\n3 2\n1 4\n", "line 1: '4 3' could be the numbers of vertices and edges"),
        ("a b c d\nb c\nc d\n", "line 2: this row has 2 columns and line 1 has 4"),
        ("u,v\nSmith, J,Doe\n", "line 2: this row has 3 columns"),
        ("boss,worker\nann,bob\nbob,cy\n", "line 1: 'boss worker' could be a header or an edge"),
        ("u v\na b\nb c\n", "line 1: 'u v' could be a header or an edge"),
        ("source,target\nsource,a\na,target\n", "could be a header or an edge"),
        ("id,boss,worker\n1,2,3\n", "does not say which two columns"),
        ("Smith, J;Doe, J\nDoe, J;Roe, R\n", "separated by ';' or by ','"),
        ("ann,bob\n#cy,bob\nbob,dee\n", "line 2: .* could be a comment or a row"),
        ("1,2\n2,\n", "line 2: .* column 2 is empty"),
        ("1,2\n2,3\n3,NA\n", "line 3: 'NA' looks like a missing value"),
        ("#REF!,2\n2,3\n", "line 1: '#REF!' looks like a missing value"),
        ("1,2\n2,3\nTotal,2\n", "line 3: 'Total' looks like a row of totals"),
        ("1.23457E+15,2\n2,3\n", "line 1: .* rounded"),
        ("1,2\n(2, 3)\n", "line 2: .* bracketed"),
        ("1 2\n2: 3\n", "line 2: '2:' ends in a separator"),
        ('a,b\n"b,c\nc,d\n', "line 2: a quote opens here and never closes"),
        ('a,b\n"b"x,c\n', "line 2: text follows a closing quote"),
        (CLEAN.encode("cp1252"), "line 2: .* --encoding cp1252"),
        ("+ a b\n\n+ b a\n", "line 3: the edge between 'b' and 'a' is already present"),
        ("+ a b\n- a c\n", "line 2: .* not present"),
        ("+ a a\n", "line 1: .* loop"),
        ("+ a b\nb c\n", "line 2: expected"),
        ("op,u,v\n+,1,2\nflip,1,2\n", "line 3: 'flip' neither inserts nor deletes"),
        ("", "empty"),
        ("# nothing\n", "holds no rows"),
        (b"PK\x03\x04...", "workbook"),
        (b"1 2\n\x00\x01", "line 2: this is not text"),
    ],
)
def test_a_doubtful_or_broken_table_is_refused_with_the_cause(data, message):
    with pytest.raises(ValueError, match=message):
        read(data)


@pytest.mark.parametrize(
    ("data", "options", "expected"),
    [
        ("20 1 2\n40 2 3\n", {"columns": "time,u,v", "window": 20}, "+1/2 -1/2 +2/3"),
        ("20 1 2 x\n40 2 3\n", {"columns": "u=2,v=3"}, "+1/2 +2/3"),
        ("4 3\n1 2\n2 3\n3 4\n", {"columns": "u,v"}, "+4/3 +1/2 +2/3"),
        ("boss,worker\nann,bob\nbob,cy\n", {"columns": "u,v"}, "+boss/worker +ann/bob +bob/cy"),
        ("Staff\nBoss,Worker\nann,bob\n", {"columns": "u=worker,v=boss"}, "+bob/ann"),
        ("t,i,j\n5,1,2\n", {"columns": "time,u,v"}, "+1/2"),
        ("1 2 1\n1 2 -1\n", {"columns": "u,v,op"}, "+1/2 -1/2"),
        ("1 5 6\n0 5 6\n", {"format": "seq"}, "+5/6 -5/6"),
        ("New York\tOld York\n", {"format": "tsv"}, "+New York/Old York"),
        ("Zoë,Bob\n".encode("cp1252"), {"encoding": "cp1252"}, "+Zoë/Bob"),
    ],
)
def test_options_settle_what_a_file_cannot_say(data, options, expected):
    assert stream(data, **options) == expected


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("1 2\n", {"columns": "u,u"}, "cannot use 'u'"),
        ("1 2\n", {"columns": "u,time"}, "needs both u and v"),
        ("1 2\n", {"columns": "u=1,v=1"}, "two roles"),
        ("1 2\n", {"columns": "u=1,v=99999999999"}, "no column 99999999999"),
        ("a,b\n1,2\n", {"columns": "u=a,v=c"}, "no header row has the columns 'a', 'c'"),
        ("p edge 2 1\ne 1 2\n", {"columns": "u,v"}, "read as dimacs"),
        ("1 2\n", {"encoding": "klingon"}, "unknown text encoding"),
        ("1 2\n", {"window": 5}, "needs a time column"),
        ("% sym positive\n1 2 7\n", {"window": 5}, "needs a time column"),
        ("u,v,weight\n1,2,7\n", {"window": 5}, "needs a time column"),
        ("+ 1 2\n", {"window": 5}, "read as stream"),
        ("% sym dynamic\n1 2 1 1\n", {"window": 5}, "its own deletions"),
        ("1 2 3\n", {"window": 0}, "above 0"),
        ("1 2 3\n", {"window": "nan"}, "above 0"),
        ("7 8 1 20\n8 9 2 30\n", {"window": 5}, "column 3 or column 4"),
        ("a,b,01/02/2024\n", {"window": 5}, "line 1: the time '01/02/2024' is neither"),
        ("a,b,2024-01-02\nb,c,7\n", {"window": 5}, "line 2: the time '7' is a number, but"),
        ("a,b,2024-01-02T10:00Z\nb,c,2024-01-02T10:00\n", {"window": 5}, "without a time zone"),
        ("a;b;1.234\n", {"window": 5}, "thousands or decimals"),
        ("a,b,1.08204E+09\n", {"window": 5}, "rounded"),
    ],
)
def test_an_option_that_does_not_fit_is_refused(data, options, message):
    assert message in refusal(data, **options)


@pytest.mark.parametrize(
    "times",
    [
        ("0", "59", "60"),
        ("0.1", "60.09", "60.1"),
        ("2024-02-28T23:59:30", "2024-02-29 00:00:29", "2024/02/29 0:00:30"),
        ("2024-01-01T00:00:00Z", "2024-01-01T01:00:59+01:00", "2023-12-31 19:01:00-05:00"),
    ],
)
@pytest.mark.parametrize("delimiter", ", ")
def test_an_edge_goes_exactly_when_its_window_ends(times, delimiter):
    if delimiter == " ":
        times = [time.replace("/", "-").replace(" 0:", " 00:") for time in times]
    rows = [("a", "b", times[0]), ("e", "f", times[2]), ("c", "d", times[1])]
    assert stream("\n".join(map(delimiter.join, rows)), window=60) == "+a/b +c/d -a/b +e/f"


@pytest.mark.parametrize("seed", range(20))
def test_the_window_follows_its_definition(seed):
    chance = random.Random(seed)
    records = [(*chance.choices("abcde", k=2), chance.randrange(25)) for _ in range(60)]
    expected, last_seen = [], {}
    for position, (u, v, time) in enumerate(sorted(records, key=lambda record: record[2])):
        for pair in sorted(last_seen, key=last_seen.get):
            if last_seen[pair][0] <= time - 4:
                del last_seen[pair]
                expected.append(("-", pair))
        if u != v:
            if frozenset((u, v)) not in last_seen:
                expected.append(("+", frozenset((u, v))))
            last_seen[frozenset((u, v))] = (time, position)
    (case,) = read("".join(f"{u} {v} {time}\n" for u, v, time in records), window=4).cases
    assert [(sign, frozenset(ends)) for sign, *ends in spelled(case)] == expected


def test_an_unsorted_time_in_the_range_of_the_vertices_is_not_taken_for_one():
    chance = random.Random(0)
    contacts = [(chance.randrange(70), *chance.sample(range(100), 2)) for _ in range(2000)]
    assert "--columns time,u,v" in refusal("".join(f"{t} {u} {v}\n" for t, u, v in contacts))
    assert read("".join(f"{u} {v} {t}\n" for t, u, v in contacts)).reading.loops_skipped == 0


def test_the_reading_is_told_in_full():
    loaded = read("Calls\nfrom;to;when\nAnn;Ann;1\nAnn;bob;2\nbob;Ann;3\nBob;Ann;4\n", "calls.csv")
    assert str(loaded.reading).splitlines() == [
        "calls.csv: read as csv, columns u,v,time",
        "  3 vertices, 2 edges, maximum degree 2, 2 updates; skipped 1 loop and 1 repeat",
        "  line 1 is skipped as a title: 'Calls'",
        "  line 2 is the header: 'from to when'",
        "  'bob' and 'Bob' are different vertices",
    ]


@pytest.mark.parametrize(
    ("data", "note"),
    [
        ("1,02\n2,3\n", "'2' and '02' are different"),
        ("u,v,graph\n0,1,1\n0,1,2\n", "all rows are one graph"),
        ("Zoe\u0308 a\nZo\xeb a\n", r"'Zoe\u0308' and 'Zo\xeb' are different"),
        ("1\t1,400\n1400\t2\n", "'1400' and '1,400' are different"),
        ("a b\u200b\nb c\n", r"'b' and 'b\u200b' are different"),
        ("1 2\n#2 3\n", "skipped 1 comment"),
        ("% sym dynamic\n1 2 -1 1\n", "skipped 1 deletion of an absent edge"),
    ],
)
def test_what_may_surprise_is_said_aloud(data, note):
    assert note in str(read(data).reading)


def test_a_window_longer_than_the_file_is_said_aloud():
    days = "from,to,date\n1,2,45293\n2,3,45304\n"
    assert "the times span only 11," in str(read(days, window=86400).reading)
    assert "span" not in str(read(days, window=11).reading)


def test_numeric_names_keep_their_order_and_cost_no_memory():
    (case,) = read("900000000000000 7\n7 30\n").cases
    assert case.names == ("7", "30", "900000000000000")
    assert (case.settings.n, case.updates) == (3, ((True, 2, 0), (True, 0, 1)))
    assert read("1 0\n").cases[0].names == ()


def test_a_degree_bound_selects_the_colourer():
    def chosen(**settings):
        return read("+ a b\n+ a c\n- a b\n", settings=settings).cases[0].settings

    assert chosen() == Settings.of("full", "practical", n=3)
    assert chosen(max_degree="auto") == Settings.of("colourer", n=3, max_degree=2)
    assert chosen(max_degree=5, layer="hierarchy") == Settings.of("hierarchy", n=3, max_degree=5)
    assert chosen(layer="splitter") == Settings.of("splitter", n=3, max_degree=2)
    assert "a degree reaches 2" in refusal("a b\na c\n", settings={"max_degree": 1})
    assert "too few" in refusal("a b\na c\n", settings={"n": 2})
