import csv
import io

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from edgecolour.formats import FormatError, Network, format_colourings, read_colourings
from edgecolour.formats.colourings.files import NO_COLOUR, Coloured
from edgecolour.formats.networks.network import pairs
from edgecolour.model import Case, Settings, Update, edge
from tests.formats.reading import networks

NAME = st.one_of(
    st.text("'\"=+-@#%,;|\t\r\n a01\ufeff\x1a\xa0", max_size=4),
    st.text(st.characters(codec="utf-8", exclude_characters="\0"), max_size=4),
    st.sampled_from(["u", "v", "colour", "source", "target", "NA", "#N/A", "007", "7", "sep=;"]),
)


def colours_in(found):
    rows = zip(pairs(found.ends), found.colours, strict=True)
    return {edge(*pair): found.spellings[place] for pair, place in rows if place != NO_COLOUR}


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(st.lists(NAME, unique=True, min_size=2, max_size=5))
@example(["=1+1", "'=1+1", "''=1+1"])
@example(["a\n\ufeffb", "u", "v"])
@example(["source", "target", "1", "2"])
def test_any_names_survive_and_none_is_a_formula(tmp_path_factory, names):
    colours = {(vertex - 1, vertex): vertex for vertex in range(1, len(names))}
    updates = tuple(Update(True, *pair) for pair in colours)
    case = Case(Settings.of("full", n=len(names)), (), updates, tuple(names))
    network = Network.of(case)
    text = b"".join(
        format_colourings([Coloured(names, network.ends, list(colours.values()))])
    ).decode()
    rows = list(csv.reader(io.StringIO(text, newline="")))
    assert rows[0] == ["u", "v", "colour"]
    for (u, v, _), pair in zip(rows[1:], colours, strict=True):
        for cell, vertex in zip((u, v), pair, strict=True):
            assert cell in (names[vertex], "'" + names[vertex])
            assert not cell.lstrip().startswith(("=", "+", "-", "@"))
    path = tmp_path_factory.getbasetemp() / "names.csv"
    path.write_bytes(text.encode())
    (found,), _ = read_colourings(path, [network])
    assert {pair: int(colour) for pair, colour in colours_in(found).items()} == colours


def written(name):
    text = b"".join(format_colourings([Coloured([name, "x"], [0, 1], [1])])).decode()
    return list(csv.reader(io.StringIO(text)))[1][0]


@pytest.mark.parametrize(
    "name",
    [
        *("=1+1", " =A1", "@x", "-1", "+44 20", "007", "00", "1.10", "1e5", "2E-3", "1,400", "5%"),
        *("123456789012", "1-2", "3/4", "10:30", "9:05 pm", "2024-01-31T09:30:00Z", "(5)", "$5"),
        *("MARCH1", "SEPT2", "1-Dec", "true", "#N/A", "#REF!", "'007"),
    ],
)
def test_a_name_that_a_spreadsheet_would_change_gets_an_apostrophe(name):
    assert written(name) == f"'{name}"


@pytest.mark.parametrize(
    "name", ["0", "12345678901", "E1", "t2", "May", "Zoë", 'a "b", c', "'t Hooft", "n-1", "#tag"]
)
def test_any_other_name_is_written_as_it_is(name):
    assert written(name) == name


@pytest.mark.parametrize("names", [("007", "'007", "7"), ("'=a", "''=a", "b")])
def test_apostrophes_are_kept_where_the_writer_added_none(tmp_path, names):
    a, b, c = names
    (tmp_path / "c.csv").write_text(f"u,v,colour\n{a},{b},1\n{b},{c},2\n")
    (found,), _ = read_colourings(tmp_path / "c.csv", networks(f"+ {a} {b}\n+ {b} {c}\n"))
    assert (colours_in(found), list(found.lines)) == ({(0, 1): "1", (1, 2): "2"}, [2, 3])


@pytest.mark.parametrize(
    "text",
    [
        "u,v,colour\n=a,b,1\nb,c,2\n",
        "u,v,color\nb,'=a,1.0\nc,b,02\n'=a,c,\n",
        "Color;Source;Target\r\n1;=a;b\r\n2;b;c\r\n1;b;=a\r\n",
        ",x,y,shade\n0,=a,b,1\n1,b,c,2\n",
        "=a b 1\nb c 2\n",
    ],
)
def test_another_programs_colouring_is_read(tmp_path, text):
    (tmp_path / "c.csv").write_text(text)
    (found,), _ = read_colourings(tmp_path / "c.csv", networks("=a b\nb c\n"))
    assert (colours_in(found), found.strangers) == ({(0, 1): "1", (1, 2): "2"}, [])


@pytest.mark.parametrize(
    ("graphs", "text", "message"),
    [
        ("A_", "u,v\n0,1\n", "line 1: a colouring has the columns u,v,colour"),
        ("A_", "0,1\n", "line 1: a colouring has the columns u,v,colour"),
        ("A_", "0,1,1,1\n", "line 1: a colouring has the columns u,v,colour"),
        ("A_", "u,v,colour\n0,,1\n", "line 2: an edge needs two vertices"),
        ("A_\nA_", "u,v,colour\n0,1,1\n", "needs a column called graph"),
        ("A_\nA_", "u,v,colour,graph\n0,1,1,0\n", "line 2: there is no graph 0"),
    ],
)
def test_a_file_that_is_no_colouring_is_refused(tmp_path, graphs, text, message):
    (tmp_path / "c.csv").write_text(text)
    with pytest.raises(FormatError, match=message):
        read_colourings(tmp_path / "c.csv", networks(graphs))


@pytest.mark.parametrize(
    "text",
    [
        "{(0, 1): 0, (1, 2): 1, (2, 3): 0}",
        '{"(0, 1)": 0, "1,2": 1, "[2, 3]": 0}',
        "defaultdict({(0, 1, 0): 0,\n (1, 2, 0): 1,\n (2, 3, 0): 0})",
        "[(0, 1, 0), (1, 2, 1), (2, 3, 0)]",
        "(0, 1, 0)\n(1, 2, 1)\n(2, 3, 0)\n",
        "[(0, 1, {'color': 0}), (1, 2, {'color': 1, 'weight': 7}), (2, 3, {'color': 0})]",
        "[((0, 1), 0), ((1, 2), 1), ((2, 3), 0)]",
        "[[(0, 1), (2, 3)], [(1, 2)], []]",
        "[{(0, 1), (2, 3)}, {(1, 2)}]",
        '{"0": [[0, 1], [2, 3]], "1": [[1, 2]]}',
    ],
)
def test_a_colouring_is_read_in_each_shape_that_a_function_returns(text, tmp_path):
    (tmp_path / "c.txt").write_text(text)
    (found,), _ = read_colourings(tmp_path / "c.txt", networks("0 1\n1 2\n2 3\n"))
    rows = zip(found.ends[::2], found.ends[1::2], found.colours, strict=True)
    colours = {(u, v): found.spellings[colour] for u, v, colour in rows}
    assert colours == {(0, 1): "0", (1, 2): "1", (2, 3): "0"}
