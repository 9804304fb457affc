import bz2
import io
import lzma
import subprocess
import sys

import networkx as nx
import pytest

from edgecolour.formats import load
from tests.formats.reading import PUBLISHED, published, read, refusal, spelled, stream

MATRIX = "%%MatrixMarket matrix coordinate "
GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph>{}</graph></graphml>'


@pytest.mark.parametrize(("name", "format", "counts"), PUBLISHED)
def test_published_files_give_their_published_counts(name, format, counts):
    loaded = load(published(name))
    told = loaded.reading
    skipped = (told.loops_skipped, told.repeats_skipped)
    assert (told.format, (told.vertices, told.edges, told.max_degree, *skipped)) == (format, counts)
    assert told.updates - 2 * told.deletions == (76640 if format == "seq" else told.edges)
    # As from a pipe, where there is no name to go by.
    assert read(published(name).read_bytes()).cases == loaded.cases


@pytest.mark.parametrize(
    "write",
    [
        nx.write_graph6,
        nx.write_sparse6,
        nx.write_gml,
        nx.write_graphml,
        nx.write_gexf,
        nx.write_pajek,
        nx.write_edgelist,
    ],
)
def test_what_networkx_writes_is_read_back(write):
    # sparse6 pads specially at powers of two, and both formats change their size field at 63.
    for n in (2, 3, 4, 5, 8, 16, 17, 62, 63, 64, 130):
        for seed in range(3):
            graph = nx.gnm_random_graph(n, 2 * n if seed else 1, seed)
            write(graph, buffer := io.BytesIO())
            (case,) = read(buffer.getvalue()).cases
            found = [sorted(map(int, ends)) for _, *ends in spelled(case)]
            assert sorted(found) == sorted(map(sorted, graph.edges)), (n, seed)


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("c x\np edge 3 2\nn 1 5\ne 1 2\ne 03 2 7\n", "+1/2 +3/2"),
        ("p col 3 4\ne 1 2\ne 2 3\n", "+1/2 +2/3"),
        ("p sp 2 2\na 1 2 9\na 2 1 9\n", "+1/2"),
        ("p 3 2\ne 1 2\ne 2 3\n", "+1/2 +2/3"),
        ("p 3 2\nq 3 5\n", "+p/3 +q/3"),
        ('[{"source": 1, "target": 2}]', "+1/2"),
        ('{"nodes": [], "links": []}', ""),
        (
            '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}',
            "+b/a",
        ),
        ('{"elements": {"edges": [{"data": {"source": "a", "target": "b"}}]}}', "+a/b"),
        ('{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"from": "a", "to": "b"}]}}', "+a/b"),
        ('{"qubits": 3, "pairs": [[0, 1], [1, 2]]}', "+0/1 +1/2"),
        ('{"edges": [[[0, 0], [0, 1]]]}', "+(0, 0)/(0, 1)"),
        ('{"links": ["graph"], "graph": ["links"]}', "+links/graph"),
        ("// by hand\n/* x */ strict digraph {\n a -> b\n}\n", "+a/b"),
        ('graph G { node [shape=box]; "a: \\"1\\"":n -- b:s -- c [w=2] }', '+a: "1"/b +b/c'),
        ("graph { subgraph x { a -- b } c -- {d -- e} -- f }", "+a/b +d/e +c/d +c/e +d/f +e/f"),
        ("p tw 3 2\n1 2\n2 3\n", "+1/2 +2/3"),
        (MATRIX + "real general\n% x\n2 2 3\n1 1 5\n2 1 1e-3\n1 2 4\n", "+2/1"),
        (MATRIX + "pattern general\n1 2 1\n1 1\n", "+row:1/column:1"),
        ("% x\n4 2\n3\n\n1 4\n% y\n3\n", "+1/3 +3/4"),
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", "+1/2 +1/4 +2/3 +3/4"),
        ("3 2 11 2\n7 7 2 9\n7 7 1 9 3 8\n7 7 2 8\n", "+1/2 +2/3"),
        (":Fa@x^\n", "+0/1 +0/2 +1/2 +5/6"),
        ("DQc\n", "+0/2 +1/3 +0/4 +3/4"),
        (
            'graph [ edge [ source 2 target 1 ] node [ id 1 label "Zo&#235; [R&copy]" ]\n'
            '# x\n node [ id 2 label "é" graphics [ id 9 ] ] edge [ source 1 target 2 ] ]',
            "+é/Zoë [R&copy]",
        ),
        (
            'graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]',
            "+1/2",
        ),
        (
            GRAPHML.format(
                '<node id="a &amp; b"><data><edge/></data><graph><node id="c"/></graph></node>'
                '<edge source="c" target="a &amp; b"/>'
            ),
            "+c/a & b",
        ),
        (
            ('<?xml version="1.0" encoding="ISO-8859-1"?>' + GRAPHML)
            .format('<edge source="é" target="b"/>')
            .encode("latin-1"),
            "+é/b",
        ),
        (GRAPHML.format('<edge source="é" target="b"/>').encode("utf-16"), "+é/b"),
        ('*Vertices 3\n1 "a b"\n2 c 0.1\n3 d\n*Arcs\n1 2 5\n*Edges\n3 2\n', "+a b/c +d/c"),
        ("*Network x\n*Vertices 3\n*Edgeslist\n1 2 3\n", "+1/2 +1/3"),
        ("*Vertices 2\n*Matrix\n0 1\n1 0\n", "+1/2"),
    ],
)
def test_each_dialect_is_detected_and_read(data, expected):
    assert stream(data) == expected


def test_a_file_of_many_graphs_gives_a_case_for_each():
    loaded = read(">>graph6<<A_\n\nBw\n@\n")
    assert [len(case.updates) for case in loaded.cases] == [1, 3, 0]
    assert "3 graphs with, in all, 6 vertices, 4 edges" in str(loaded.reading)


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.col", "p edge 3 3\ne 1 2\n", "line 1: the header promises 3 edges"),
        ("a.col", "p edge 3 1\ne 0 2\n", "line 2: vertex 0 is out of range"),
        ("a.col", "e 1 2\n", "line 1: expected 'p edge"),
        ("a.cnf", "p cnf 3 1\n1 2 0\n", "line 1: expected 'p edge"),
        ("a.mtx", MATRIX + "pattern symmetric\n3 3 2\n2 1\n", "line 2: the header promises 2"),
        ("a.mtx", MATRIX + "real general\n3 3 1\n2 1\n", "line 3: expected an entry of 3"),
        ("a.mtx", "%%MatrixMarket matrix array real general\n", "the line of sizes is missing"),
        ("a.mtx", "3 3 1\n2 1\n", "line 1: expected '%%MatrixMarket"),
        ("a.graph", "3 2\n2\n1 3\n", "vertex 2 lists 3, but 3 does not list 2"),
        ("a.graph", "2 5\n2\n1\n", "line 1: the header promises 5"),
        ("a.graph", "2 1\n2\n1\n1\n", "line 4: METIS has one line for each vertex"),
        ("a.g6", "A_\nDQ\n", "line 2: graph6 needs 2 characters"),
        ("a.s6", ":Fa@x^\n;Fa\n", "line 2: this is incremental sparse6"),
        ("a.s6", ":Bf~~~a\n", "line 1: an edge leaves the 3 vertices"),
        ("a.gml", "graph [\nnode [ id 1 ]\n", "cut short"),
        ("a.gml", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 2: no node has"),
        ("a.gml", "graph [ node [ id 1 ] node [ id 1 ] ]", "an id of its own"),
        ("a.gml", 'Creator "x"', "holds no graph"),
        ("a.xml", GRAPHML.format("\n<node id='a'>"), "line 2: broken XML"),
        ("a.xml", GRAPHML.format("<hyperedge/>"), "a hyperedge cannot"),
        ("a.xml", "<?xml version='1.0'?><svg/>", "'svg' is not GraphML"),
        ("a.gexf", '<gexf><graph><nodes><node id="a"/></nodes>', "broken XML"),
        ("a.json", '{"nodes": [{"id": 1}],\n"links": [{"source"', "line 2: broken JSON"),
        ("a.json", '{"nodes": ["a"], "edges": [["a", "b"]]}', "the undeclared node 'b'"),
        ("a.json", '{"edges": [[1, 2], [1, 2, 3, 4]]}', "an edge needs two ends"),
        ("a.json", '{"edges": [[1, null]]}', "a vertex needs a name"),
        ("a.dot", "graph {\n a -- b\n}\nb -- c\n", "line 4: broken DOT"),
        ("a.net", "*Vertices 2\n1 a\n", "cut short"),
        ("a.net", "*Vertices 2\n*Edges\n1 3\n", "line 3: vertex 3 is out of range"),
        ("a.net", "*Vertices 2\n*Edges\n*Parts x\n", "line 3: expected"),
        ("a.seq", "1 1 2\n0 1 3\n", "line 2: the edge between '1' and '3' is deleted but not"),
    ],
)
def test_a_damaged_file_is_refused_with_the_cause(name, data, message):
    said = refusal(data, name)
    assert said.startswith(name)
    assert message in said


@pytest.mark.parametrize("library", [bz2, lzma])
def test_every_compressed_stream_is_read_or_the_file_is_refused(library):
    first, second = library.compress(b"a b\n"), library.compress(b"b c\n")
    assert stream(first + bytes(20_000) + second + bytes(4)) == "+a/b +b/c"
    for damaged in (b"?" + second[1:], second[:12] + b"?" + second[13:], second[:-3]):
        assert "damaged or cut short" in refusal(first + damaged)


def test_a_missing_optional_module_matters_only_to_its_own_format(monkeypatch, tmp_path):
    (tmp_path / "g.xz").write_bytes(lzma.compress(b"a b\n"))
    (tmp_path / "g.txt").write_text("a b\n")
    code = "import sys; sys.modules['_lzma'] = None; sys.modules.pop('lzma', None); "
    code += "from edgecolour.cli import main; "
    code += "print([main(['colour', name, '-o', 'c.csv']) for name in ('g.txt', 'g.xz')])"
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout == "[0, 2]\n"
    assert "built without lzma" in done.stderr
    monkeypatch.setitem(sys.modules, "pydot.dot_parser", None)
    assert "pip install pydot" in refusal("graph { a -- b }")


@pytest.mark.parametrize("separator", ",\t ")
@pytest.mark.parametrize("length", [1500, 10_000])
def test_a_name_within_the_limit_is_read(separator, length):
    name = "x" * length
    rows = f"{name}{separator}b\n{name}{separator}c\nb{separator}c\n"
    assert stream(rows) == f"+{name}/b +{name}/c +b/c"
