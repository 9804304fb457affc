"""The quick ledger, run once as a user runs it, and the command's other forms."""

import contextlib
import io
import json
import re
from dataclasses import replace
from pathlib import Path

import pytest
import z3

from edgecolour.cli import main
from edgecolour.ledger.errata import ERRATA
from edgecolour.ledger.solver.query import Implication, Query
from edgecolour.ledger.statement import Effort, Experiment, always
from edgecolour.ledger.statements import STATEMENTS
from edgecolour.ledger.trials import run_statement

pytestmark = pytest.mark.xdist_group("ledger")

DOCS = Path(__file__).parents[2] / "docs"


def lemmas(*words):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        status = main(["lemmas", *map(str, words)])
    return status, output.getvalue()


@pytest.fixture(scope="module")
def quick(tmp_path_factory):
    folder = tmp_path_factory.mktemp("smt") / "queries"
    status, output = lemmas("--json", "--smt", folder)
    return status, json.loads(output), folder


def test_all_47_statements_have_instances_and_nothing_is_found(quick):
    status, document, _ = quick
    assert document["findings"] == []
    assert status == 0
    assert len({row["source"] for row in document["statements"]}) == 47
    assert min(row["instances"] for row in document["statements"]) > 0


def test_the_verdicts_are_those_in_the_docs(quick):
    page = (DOCS / "ledger.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(\w+)` \| (\d+) \|.*\| (`.*`) \|$", page, re.MULTILINE)
    listed = {name: verdict for verdict, _, names in rows for name in re.findall("`(.+?)`", names)}
    assert listed == {row["source"]: row["verdict"] for row in quick[1]["statements"]}
    assert all(int(count) == names.count("`") // 2 for _, count, names in rows)


def test_a_refutation_has_a_witness_and_a_proof_has_all_three_answers(quick):
    for row in quick[1]["statements"]:
        assert bool(row["witness"]) == (row["verdict"] == "refuted")
        assert row["queries"] or row["verdict"] != "proved"
        for query in row["queries"]:
            answers = (query["negation"], query["hypotheses"], query["weakened"])
            assert answers == ("unsat", "sat", "sat")


def test_tightness(quick):
    found = quick[1]["tightness"]
    etas = {each["name"]: each["eta"] for each in found["smallest_eta"]}
    assert etas == {"printed": 16, "any-fall": 9, "stale": 6, "exact": 4}
    assert [each["degree"] for each in found["worst_degree"]] == [3, 4, 3, 6, 5]
    assert all(each["degree"] <= each["oracle_bound"] for each in found["worst_degree"])
    page = (DOCS / "ledger.md").read_text(encoding="utf-8")
    row = "| {n} | {max_degree} | {t} | {eta} | {degree} | {oracle_bound} |"
    assert all(row.format(**each) in page for each in found["worst_degree"])


@pytest.mark.parametrize("stem", ["fall-in-potential", "fan2-degree-3", "smallest-eta-printed"])
def test_an_exported_script_gets_the_status_that_it_declares(quick, stem):
    files = sorted(quick[2].glob(f"{stem}.*.smt2"))
    assert len(files) >= 2
    for file in files:
        text = file.read_text(encoding="utf-8")
        solver = z3.Solver()
        solver.from_string(text)
        assert f"(set-info :status {solver.check()})" in text


def test_one_statement_shows_its_claim_code_instance_and_proof():
    status, output = lemmas("bign")
    assert status == 0
    assert output.startswith("lma:bigN (§4.1): proved")
    for part in ("Given:", "Claim:", "surplus.big_colour", "Worked instance:", "def surplus_is"):
        assert part in output


def test_a_bound_on_time_is_called_evidence_of_growth():
    assert "evidence of growth only" in lemmas("lma:checkblock")[1]


def test_the_table_has_a_row_for_each_statement(monkeypatch):
    kept = ("lma:est", "lma:hbound", "thm:main")
    monkeypatch.setattr("edgecolour.cli.lemmas.STATEMENTS", {k: STATEMENTS[k] for k in kept})
    output = lemmas()[1]
    assert re.search(r"lma:est +5\.3 +proved", output)
    assert re.search(r"lma:mapping +3\.3 +refuted .* erratum same-path", output)
    assert re.search(r"thm:main +6\.1 +beyond .* held on \d+ of \d+", output)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["lma:bigM"], "did you mean lma:bigN"),
        (["main"], "thm:main or prop:main"),
        (["--errata", "zzz"], "no erratum is called 'zzz'"),
        (["--markdown"], "needs --errata"),
        (["--errata", "--smt", "x"], "no z3 queries"),
        (["lma:est", "--smt", __file__], "is a file"),
    ],
)
def test_bad_usage_names_its_cause(words, cause, capsys):
    assert lemmas(*words) == (2, "")
    assert cause in capsys.readouterr().err


def test_every_name_is_listed_and_can_be_asked_for():
    assert json.loads(lemmas("--list", "--json")[1])["names"] == list(STATEMENTS)
    assert json.loads(lemmas("--list", "--json", *STATEMENTS)[1])["names"] == list(STATEMENTS)
    assert json.loads(lemmas("--errata", "--list", "--json")[1])["names"] == list(ERRATA)


def test_a_new_counterexample_is_a_finding(monkeypatch, capsys):
    odd = Experiment("Small numbers", lambda _: [2, 4, 5], always, lambda number: number % 2 == 0)
    monkeypatch.setitem(STATEMENTS, "lma:est", replace(STATEMENTS["lma:est"], experiments=(odd,)))
    status, output = lemmas("lma:est", "--json")
    (row,) = json.loads(output)["statements"]
    assert (status, row["verdict"], row["instances"], row["witness"]) == (1, "refuted", 3, ["5"])
    assert "finding: lma:est" in capsys.readouterr().err


def test_an_experiment_that_cannot_fail_is_a_finding():
    empty = Experiment("Nothing", lambda _: [1], always, always, could_fail=lambda _: False)
    entry = run_statement(replace(STATEMENTS["lma:est"], experiments=(empty,)), Effort())
    assert entry.findings == ["no instance could have failed in: Nothing"]


def test_a_query_that_is_not_proved_takes_the_verdict_with_it():
    x = z3.Real("x")
    vacuous = Query("vacuous", "", "", lambda: Implication([x > 0], x < 0, x > 1, x < 0))
    entry = run_statement(replace(STATEMENTS["lma:est"], queries=(vacuous,)), Effort())
    assert entry.verdict == "held"
    assert entry.findings == ["z3's query vacuous came out vacuous"]


def test_the_errata_page_is_what_the_witnesses_show():
    status, output = lemmas("--errata", "--markdown")
    assert status == 0
    assert output == (DOCS / "errata.md").read_text(encoding="utf-8")
