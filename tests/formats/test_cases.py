from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edgecolour.formats import FormatError, format_case, parse_case, read_case, write_case
from edgecolour.model import LAYERS, PROFILES, Case, Settings, Update

HEAD = "edgecolour case 1\n"
RELEASED = (Path(__file__).parent / "version1" / "colourer.case").read_text(encoding="utf-8")


def test_a_saved_case_reads_back(tmp_path):
    write_case(tmp_path / "a.case", parse_case(RELEASED))
    assert read_case(tmp_path / "a.case") == parse_case(RELEASED)


def test_a_case_saved_on_windows_reads_the_same(tmp_path):
    (tmp_path / "a.case").write_bytes(RELEASED.replace("\n", "\r\n").encode("utf-16"))
    assert read_case(tmp_path / "a.case") == parse_case(RELEASED)


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("layer", LAYERS)
def test_every_layer_and_profile_round_trips(layer, profile):
    bound = {} if layer == "full" else {"max_degree": 4}
    case = Case(Settings.of(layer, profile, n=9, eps="1/3", **bound), (), (Update(True, 8, 0),))
    assert parse_case(format_case(case)) == case


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.lists(st.text(), unique=True, min_size=2, max_size=4), st.lists(st.text(), max_size=3))
def test_any_names_and_comments_round_trip(names, comments):
    case = Case(Settings.of("full", n=4), (), (Update(True, 0, 1),), tuple(names), tuple(comments))
    assert parse_case(format_case(case)) == case


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("", Settings.of("full", n=8)),
        ("max_degree 5\n", Settings.of("colourer", n=8, max_degree=5)),
        ("layer hierarchy\nn 20\n", Settings.of("hierarchy", n=20, max_degree=2)),
        ("layer colorer\n", Settings.of("colourer", n=8, max_degree=2)),
    ],
)
def test_settings_left_out_come_from_the_stream(lines, expected):
    assert parse_case(f"{HEAD}{lines}+ 0 1\n+ 0 7  # the peak\n- 1 0\n").settings == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "this one is empty"),
        ("+ 0 1", "line 1: a case file starts with"),
        ("edgecolour case 2\nnew thing here", "line 1: this is a version 2 case.*upgrade"),
        (HEAD + "+ 1 1", "line 2: the edge 1-1 is a loop"),
        (HEAD + "+ 0 1\n\n+ 1 0", "line 4: the edge 1-0 is already present"),
        (HEAD + "+ 0 1\n- 0 2", "line 3: .* not present"),
        (HEAD + "n 2\n+ 0 2", "line 3: vertex 2 is out of range"),
        (HEAD + "+ 0 -2", "line 2: a vertex must be a whole number"),
        (HEAD + "+ 0 1000000000000", "line 2: .* past the limit"),
        (HEAD + "+ 0 1 2", "line 2: expected '\\+ u v'"),
        (HEAD + "max_degree 1\nplant 0 1 1\n+ 2 1", "line 4: .* vertex 1 past max_degree 1"),
        (HEAD + "max_degree 2\nplant 0 1 4", "line 3: colour 4 .* 1 to 3"),
        (HEAD + "max_degree 2\nplant 0 1 0", "line 3: colour 0"),
        (HEAD + "layer two-splitter\nplant 0 1 3", "line 3: colour 3 .* 1 to 2"),
        (HEAD + "layer splitter\nt 4\nplant 0 1 5", "line 4: colour 5 .* 1 to 4"),
        (HEAD + "max_degree 2\nplant 0 1 1\nplant 2 1 1", "line 4: .* vertex 1 .* line 3"),
        (HEAD + "max_degree 2\nplant 0 1 1\nplant 1 0 2", "line 4: .* already present"),
        (HEAD + "plant 0 1 1", "line 2: the full layer takes no plant lines"),
        (HEAD + "max_degree 2\n+ 0 1\nplant 2 3 1", "line 4: plant lines come before"),
        (HEAD + "+ 0 1\nn 5", "line 3: .* settings and names come first"),
        (HEAD + "n 5\nn 6", "line 3: n is set twice"),
        (HEAD + "elk 5", "line 2: unknown setting 'elk'"),
        (HEAD + "ell 0", "line 2: ell must be"),
        (HEAD + "layer full\nmax_degree 3", "drop max_degree"),
        (HEAD + "name 0 bare", "line 2: expected text in double quotes"),
        (HEAD + 'n 2\nname 2 "x"', "line 3: vertex 2 is out of range"),
        (HEAD + 'name 0 "1"\n+ 0 1', "line 2: vertices 1 and 0 are both called '1'"),
        (HEAD + 'name 40000000 "x"', "line 2: more than 1,000,000 vertices"),
    ],
)
def test_a_bad_case_is_refused_at_its_line(text, message):
    with pytest.raises(FormatError, match=f"^mine.*{message}"):
        parse_case(text, "mine")


def test_a_splitter_may_plant_one_colour_twice_at_a_vertex():
    case = parse_case(HEAD + "layer splitter\nplant 0 1 1\nplant 0 2 1")
    assert case.planted == ((0, 1, 1), (0, 2, 1))


def test_chosen_settings_override_a_case_and_are_checked_against_it():
    assert parse_case(RELEASED, chosen={"ell": 9}).settings.ell == 9
    assert parse_case(RELEASED, chosen={"max_degree": "auto"}).settings.max_degree == 2
    with pytest.raises(FormatError, match=r"line 15: .* past max_degree 1"):
        parse_case(RELEASED, chosen={"max_degree": 1})


def test_another_profile_replaces_the_saved_constants():
    chosen = parse_case(RELEASED, chosen={"profile": "paper"}).settings
    assert chosen == Settings.of("colourer", "paper", n=60, max_degree=3, spacing="narrow")


def test_a_new_eps_takes_its_own_mu():
    saved = format_case(Case(Settings.of("full", n=3)))
    assert parse_case(saved, chosen={"eps": "0.1"}).settings.mu == Fraction(1, 25)
