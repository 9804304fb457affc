"""Any bytes give legal cases or a clear error. Set PARSER_FUZZ_ROUNDS for a longer run."""

import gzip
import os
import random
import re
from collections import Counter

import pytest

from edgecolour.formats import FORMATS, FormatError, format_case, parse_case, read_colourings
from tests.formats.reading import networks, read

ROUNDS = int(os.environ.get("PARSER_FUZZ_ROUNDS", "300"))
SEEDS = {
    "case": 'edgecolour case 1\nmax_degree 3\neps 1/2\nname 0 "a"\nplant 0 1 2\n+ 0 5\n- 0 1\n',
    "stream": '+ a b\n+ b "c d"\n- b a\n',
    "seq": "# 3 3\n1 1 2\n1 2 3\n0 1 2\n",
    "edges": "# x\n1 2 10\n2 3 20.5\n3 1 30\n",
    "csv": 'Title\nsource,target,time\n"a, b",c,2024-01-02\nc,d,2024-01-03 10:00\n',
    "tsv": "op\tu\tv\n+\ta\tb\n-\ta\tb\n",
    "konect": "% asym dynamic\n1 2 1 5\n2 1 1 6\n1 2 -1 7\n",
    "sized": "4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n",
    "matrix": ",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n",
    "incidence": "1 1 0\n1 0 1\n0 1 1\n",
    "adjlist": "1: 2 3\n2: 1\n3: 1\n",
    "edge-index": "0 0 1 2 3\n1 2 2 3 4\n",
    "python": "[(0, 1), ('a', (2, 3))]\n",
    "sif": "a pp b c\nd\n",
    "dimacs": "c x\np edge 3 2\ne 1 2\ne 2 3\n",
    "graph6": ">>graph6<<DQc\nA_\n",
    "sparse6": ":Fa@x^\n:An\n",
    "mtx": "%%MatrixMarket matrix coordinate real general\n3 3 2\n2 1 0.5\n3 1 0\n",
    "metis": "3 2 1\n2 9\n1 9 3 8\n2 8\n",
    "gml": 'graph [ node [ id 1 label "a" ] node [ id 2 label "b" ] edge [ source 1 target 2 ] ]',
    "graphml": '<graphml><graph><node id="a"/><node id="b"/> '
    '<edge source="a" target="b"/> </graph></graphml>',
    "gexf": '<gexf><graph><nodes><node id="a"/><node id="b"/></nodes>'
    '<edges><edge source="a" target="b"/></edges></graph></gexf>',
    "json": '{"nodes": [{"id": 1}, {"id": "b"}], "links": [{"source": 1, "target": "b"}]}',
    "dot": 'graph G { a -- "b c" -- {d e} [w=1]; subgraph x { f } }',
    "pajek": '*Vertices 2\n1 "a"\n2 b\n*Edges\n1 2\n*Arcslist\n1 2\n*Matrix\n0 1\n1 0\n',
}
ASKED_FOR = ("incidence", "edge-index", "sif")
DEBRIS = [
    *(bytes([byte]) for byte in b"\n\r\t ,;|\"'#%[]<>{}:+-~0\x00\xff\x1c"),
    *(text.encode() for text in ("é", "²", "٣", "\u2028", "\ufeff", '""', "1e999", "9" * 50)),
    *(text.encode() for text in ("-1", "NA", "u", "v", "time", "0001-01-01", "&#0;", "sep=;\n")),
]
OPTIONS = [{}, {}, {"window": "5"}, {"columns": "time,u,v"}, {"columns": "u=source,v=2,op=3"}]
FOR_ANY = [{}, {}, {}, {"two_sides": True}, {"header": True}]


def mutate(chance, text):
    pieces = re.findall(rb"\w+|\W", text.encode())
    for _ in range(chance.choice([1, 1, 2, 4, 12])):
        start = chance.randrange(len(pieces) + 1)
        donor = re.findall(rb"\w+|\W", chance.choice([text, *SEEDS.values()]).encode())
        pieces[start : start + chance.choice([0, 1, 1, 2, 40])] = chance.choice(
            [
                [],
                [chance.choice(DEBRIS)],
                [chance.choice(donor)],
                donor[chance.randrange(len(donor)) :],
                [chance.randbytes(2)],
            ]
        )
    return b"".join(pieces)


def test_every_format_has_a_seed_that_reads():
    assert set(SEEDS) == set(FORMATS)
    for format, text in SEEDS.items():
        assert read(text, format=format if format in ASKED_FOR else None).reading.format == format


@pytest.mark.parametrize("format", SEEDS)
def test_a_damaged_file_gives_legal_cases_or_a_clear_error(format):
    chance, outcomes = random.Random(format), Counter()
    for _ in range(ROUNDS):
        data = mutate(chance, SEEDS[format])
        if chance.random() < 0.05:
            packed = gzip.compress(data, mtime=0)
            data = packed[: chance.randrange(2 * len(packed))]
        options = chance.choice(OPTIONS) if format in ("edges", "csv", "tsv", "konect") else {}
        options = options | chance.choice(FOR_ANY)
        try:
            loaded = read(data, "f", format=chance.choice([None, format]), **options)
        except FormatError as error:
            outcomes[
                bool(re.fullmatch(r"f(, line \d+)?: .{10,700}", str(error))) or str(error)
            ] += 1
        else:
            outcomes["read"] += 1
            for case in loaded.cases:
                assert parse_case(format_case(case)) == case, data
    assert set(outcomes) == {"read", True}


def test_a_damaged_colouring_gives_a_result_or_a_clear_error(tmp_path):
    chance, outcomes = random.Random(0), set()
    for _ in range(ROUNDS):
        seed, graphs = chance.choice(
            [
                ("u,v,colour\n0,1,1\n1,2,2\n", "Bw"),
                ("0 1 red 1\n'=a 1 2.0 2\n", "Bw\nA_"),
                ("{(0, 1): 1, '1,2': {'color': 2}}", "Bw"),
                ("[[(0, 1)], (1, 2, 3)]", "Bw"),
            ]
        )
        (tmp_path / "c.csv").write_bytes(mutate(chance, seed))
        cases = networks(graphs)
        try:
            outcomes.add(len(read_colourings(tmp_path / "c.csv", cases)[0]) == len(cases))
        except FormatError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
