"""The reference's own slowness is no finding."""

import pytest

from edgecolour.cli import main
from edgecolour.harness.crashes import hang
from edgecolour.harness.subject import Blame, Failure, Result
from edgecolour.model import Case, Settings, Update
from edgecolour.subjects.lockstep.pair import Pair
from edgecolour.subjects.lockstep.slowness import copies, excused

ONE_EDGE = (Update(True, 0, 1),)


def test_too_many_copies_are_refused(tmp_path, capsys):
    (path := tmp_path / "a.case").write_text(
        "edgecolour case 1\nprofile paper\nn 20000\neps 0.001\n+ 0 1\n"
    )
    assert main(["check", str(path), "--out", str(tmp_path)]) == 2
    assert "69,330 copies" in capsys.readouterr().err


def test_the_library_is_never_refused():
    assert copies(Settings.of("full", "practical", n=50_000_000, eps="0.001"))


def test_the_first_update_has_time_for_every_copy():
    case = Case(Settings.of("full", "paper", n=2000, eps="0.02"), (), ONE_EDGE)
    session = Pair().start(case.settings, ())
    expected = session._copies
    session.apply(*case.updates)
    assert expected == pytest.approx(len(session.answers["reference"].operations), abs=1)


def test_an_overrun_of_the_reference_alone_is_no_verdict():
    def overrun(*sides):
        return Result(1, failure=Failure(1, tuple(Blame(side, hang(2)) for side in sides)))

    assert not excused(overrun("reference")).failure
    assert "ran out of time at update 1" in excused(overrun("reference")).unfair
    assert excused(overrun("fast")).failure
    assert excused(overrun("reference", "fast")).failure
