"""Every release opens the files in version1/ to these values. Add files; never edit them."""

import hashlib
from fractions import Fraction
from pathlib import Path

import pytest

from edgecolour.formats import format_case, load, parse_case, read_case
from edgecolour.model import PROFILES, Case, Planted, Settings, Update
from tests.formats.reading import refusal

FOLDER = Path(__file__).parent / "version1"
CASES = {
    "colourer.case": Case(
        Settings("colourer", "scaled", 60, 3, ell=6, a=2, steps=None, marking=True),
        (Planted(0, 1, 2),),
        (Update(True, 5, 0), Update(False, 0, 1)),
        ("Zoë # 1", "b"),
        ("a start state", "two\nlines"),
    ),
    "full.case": Case(
        Settings(
            "full",
            "scaled",
            9,
            eps=Fraction(1, 3),
            t=5,
            eta=7,
            round_robin=11,
            budget=13,
            mu=Fraction(1, 4),
            t2=3,
            threshold=17,
            slack=Fraction(1, 8),
            ell=19,
            a=4,
            steps=2,
        ),
        updates=(Update(True, 8, 0), Update(True, 0, 3), Update(False, 0, 8)),
    ),
    "by-hand.case": Case(
        Settings("two-splitter", "paper", 4, 3, eps=Fraction(1, 4), eta=3),
        (Planted(0, 1, 2), Planted(1, 2, 1)),
        (Update(True, 3, 1), Update(False, 1, 0)),
        comments=("Comments may come first, and blank lines anywhere.",),
    ),
}
DIGESTS = {
    "by-hand.case": "7f9bd5074fdece39",
    "colourer.case": "0c57a6a61c945a2b",
    "full.case": "e6ad95e8c69495ba",
}


@pytest.mark.parametrize("name", sorted(path.name for path in FOLDER.glob("*.case")))
def test_a_released_case_opens_whole(name):
    text = (FOLDER / name).read_text(encoding="utf-8")
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == DIGESTS[name]
    assert read_case(FOLDER / name) == CASES[name]
    assert load(FOLDER / name).cases == [CASES[name]]


@pytest.mark.parametrize("name", ["colourer.case", "full.case"])
def test_a_case_is_written_as_released(name):
    released = (FOLDER / name).read_text(encoding="utf-8")
    newer = "spacing narrow\n" + ("admission edge\n" if name == "full.case" else "")
    assert format_case(CASES[name]).split(newer) == [
        released[: (end := released.index("\n", released.index("marking")) + 1)],
        released[end:],
    ]


@pytest.mark.parametrize("profile", PROFILES)
def test_what_was_stored_without_a_spacing_is_narrow(profile):
    text = f"edgecolour case 1\nprofile {profile}\n+ 0 1\n"
    assert parse_case(text).settings.spacing == "narrow"
    assert parse_case(text, chosen={"profile": "scaled"}).settings.spacing == "narrow"
    assert parse_case(text, chosen={"spacing": "wide"}).settings.spacing == "wide"
    stored = {"layer": "full", "profile": profile, "n": "2"}
    assert Settings.from_spelled(stored).spacing == "narrow"


@pytest.mark.parametrize("profile", PROFILES)
def test_what_was_stored_without_an_admission_admits_by_edge(profile):
    text = f"edgecolour case 1\nprofile {profile}\n+ 0 1\n"
    assert parse_case(text).settings.admission == "edge"
    assert parse_case(text, chosen={"profile": "scaled"}).settings.admission == "edge"
    assert parse_case(text, chosen={"admission": "vertex"}).settings.admission == "vertex"
    stored = {"layer": "full", "profile": profile, "n": "2"}
    assert Settings.from_spelled(stored).admission == "edge"


def test_a_newer_version_is_refused_before_anything_else_is_read():
    assert refusal("edgecolour case 2\nsomething new\n", "new.txt") == (
        "new.txt, line 1: this is a version 2 case, and this release reads version 1; "
        "upgrade edgecolour"
    )
