"""Each erratum's witness reproduces, and none is larger than it has to be."""

import contextlib
import json
from dataclasses import replace
from importlib.resources import files

import pytest

from edgecolour.cli import main
from edgecolour.ledger.errata import ERRATA
from edgecolour.ledger.errata.erratum import Effect
from edgecolour.ledger.statements import STATEMENTS

SAVED = [name for name, erratum in ERRATA.items() if erratum.saved]


@pytest.mark.parametrize("name", ERRATA)
def test_the_command_shows_the_witness(name, capsys):
    assert main(ERRATA[name].command.split()[1:]) == 0
    output = " ".join(capsys.readouterr().out.split())
    assert ERRATA[name].show()[0] in output


@pytest.mark.parametrize("name", SAVED)
def test_no_edge_or_update_can_be_dropped(name):
    erratum = ERRATA[name]
    case = erratum.case()
    field = "planted" if case.planted else "updates"
    whole = getattr(case, field)
    for at in range(len(whole)):
        # Dropping an insertion can leave a deletion with nothing to delete.
        with contextlib.suppress(KeyError):
            assert erratum.show_on(replace(case, **{field: whole[:at] + whole[at + 1 :]})) == []


def test_the_corpus_and_the_catalogue_agree():
    saved = {file.name for file in (files("edgecolour.corpus") / "errata").iterdir()}
    assert saved == {f"{name}.case" for name in SAVED}
    assert all({*each.refutes} <= {*each.concerns} <= {*STATEMENTS} for each in ERRATA.values())


def test_a_witness_must_reproduce_under_both_spacings():
    for only in ("wide", "narrow"):

        def witness(case, only=only):
            return ["Seen."] * (case.settings.spacing == only)

        assert replace(ERRATA["cut-edge"], witness=witness).show() == []


def test_only_an_entry_that_affects_a_result_refutes_and_it_accounts_for_later_uses():
    for erratum in ERRATA.values():
        assert bool(erratum.refutes) == bool(erratum.uses) == (erratum.effect is Effect.RESULT)


def test_a_witness_that_stops_reproducing_is_a_finding(monkeypatch, capsys):
    monkeypatch.setitem(ERRATA, "depth", replace(ERRATA["depth"], witness=list))
    assert main(["lemmas", "--errata", "depth", "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["errata"][0]["reproduced"] is False
    assert main(["lemmas", "lma:hbound", "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["statements"][0]["verdict"] == "held"
