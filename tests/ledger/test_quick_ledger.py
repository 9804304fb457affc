"""The quick ledger, run once as a user runs it, and the command's other forms."""

import contextlib
import io
import json
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest
import z3

from edgecolour.cli import main
from edgecolour.ledger.bound import Bound
from edgecolour.ledger.errata import ERRATA
from edgecolour.ledger.instances.marking import spreads
from edgecolour.ledger.solver.query import Implication, Query, prove
from edgecolour.ledger.statement import Claim, Effort, Experiment, always
from edgecolour.ledger.statements import STATEMENTS
from edgecolour.ledger.trials import VERDICTS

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


def claims(quick):
    return {(row["source"], c["name"]): c for row in quick[1]["statements"] for c in row["claims"]}


def test_all_47_statements_have_instances_and_nothing_is_found(quick):
    status, document, _ = quick
    assert (status, document["verdict"], document["findings"]) == (0, "pass", [])
    assert len({row["source"] for row in document["statements"]}) == 47
    assert min(row["instances"] for row in document["statements"]) > 0


def test_the_verdicts_are_those_in_the_docs(quick):
    page = (DOCS / "ledger.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(\w+)` \| (\d+) \|.*\|(.*)\|$", page, re.MULTILINE)
    found = Counter(claim["verdict"] for claim in claims(quick).values())
    assert {verdict: int(count) for verdict, count, _ in rows} == {v: found[v] for v in VERDICTS}
    for verdict, _, names in rows:
        sources = {source for (source, _), c in claims(quick).items() if c["verdict"] == verdict}
        assert set(re.findall("`(.+?)`", names)) in (sources, set())
    assert f"{found.total()} claims" in page


def test_a_statement_is_as_weak_as_its_weakest_claim(quick):
    rows = {row["source"]: row for row in quick[1]["statements"]}
    assert [each["verdict"] for each in rows["thm:colAlg"]["claims"]] == ["beyond", "counted"]
    assert rows["thm:colAlg"]["verdict"] == "counted"
    assert rows["lma:primitiveUpdateTimes"]["verdict"] == "counted"


def test_a_refutation_has_a_witness_and_a_proof_has_all_three_answers(quick):
    for claim in claims(quick).values():
        assert bool(claim["witness"]) == (claim["verdict"] == "refuted")
        assert (claim["instances"] == 0) == (claim["verdict"] == "untested")
        if claim["verdict"] == "proved":
            assert not all(query["bounded"] for query in claim["queries"])
        for query in claim["queries"]:
            answers = (query["negation"], query["hypotheses"], query["weakened"])
            assert answers == ("unsat", "sat", "sat")


def test_the_marking_lemmas_have_100_instances_of_degree_three_or_more(quick):
    assert min(each.graph.max_degree() for each in spreads(Effort())) >= 3
    for source in ("lma:markedCount", "lma:RCount", "lma:markingTime"):
        first = next(claim for key, claim in claims(quick).items() if key[0] == source)
        assert first["instances"] >= 100
        assert {each["origin"] for each in first["experiments"][0]["nearest"]} == {
            "printed",
            "proof",
        }


def test_whatever_speaks_of_semi_consistency_runs_under_both_spacings(quick):
    for key in (("lma:mapping", "image"), ("lma:suppression", "bans"), ("lma:fuse", "spread")):
        by_spacing = claims(quick)[key]["experiments"][0]["by_spacing"]
        assert min(by_spacing["wide"], by_spacing["narrow"]) > 50


def test_tightness(quick):
    found = quick[1]["tightness"]
    etas = {each["name"]: each["eta"] for each in found["smallest_eta"]}
    assert etas == {"printed": 16, "any-fall": 9, "stale": 6, "exact": 4}
    assert [each["degree"] for each in found["worst_degree"]] == [3, 4, 3, 6, 5]
    assert all(each["degree"] <= each["oracle_bound"] for each in found["worst_degree"])


@pytest.mark.parametrize(
    "stem", ["fall-in-potential", "fan2-step", "smallest-eta-printed", "worst-degree-5-4-2-1"]
)
def test_an_exported_script_gets_the_status_that_it_declares(quick, stem):
    files = sorted(quick[2].glob(f"{stem}.*.smt2"))
    assert len(files) >= 2
    for file in files:
        text = file.read_text(encoding="utf-8")
        solver = z3.Solver()
        solver.from_string(text)
        assert f"(set-info :status {solver.check()})" in text


def test_every_export_is_standard_smt_lib_and_declares_its_answer(quick):
    cvc5 = pytest.importorskip("cvc5")
    for file in quick[2].iterdir():
        assert re.match(r"\(set-info :status (un)?sat\)", file.read_text(encoding="utf-8"))
        solver = cvc5.Solver(cvc5.TermManager())
        solver.setOption("strict-parsing", "true")
        parser = cvc5.InputParser(solver)
        parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, str(file))
        while (command := parser.nextCommand()).getCommandName() != "check-sat":
            assert command.invoke(solver, parser.getSymbolManager()) == "", file.name


def test_one_statement_shows_its_claim_code_instance_and_proof():
    status, output = lemmas("bign")
    assert status == 0
    assert output.startswith("lma:bigN (§4.1): proved")
    for part in ("Given:", "Claim:", "surplus.big_colour", "Worked instance:", "100% printed"):
        assert part in output


def test_a_bound_on_time_is_called_evidence_of_growth():
    assert "evidence of growth only" in lemmas("lma:checkblock")[1]


def test_the_table_has_a_row_for_each_statement(monkeypatch):
    kept = ("lma:est", "lma:mapping", "thm:main")
    monkeypatch.setattr("edgecolour.cli.lemmas.STATEMENTS", {k: STATEMENTS[k] for k in kept})
    output = lemmas()[1]
    assert re.search(r"lma:est +5\.3 +power +proved +24 +51%", output)
    assert re.search(r"lma:mapping +3\.3 +image +refuted .* erratum same-path", output)
    assert re.search(r"thm:main +6\.1 +heavy +beyond .* failed on \d+ of \d+", output)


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


@pytest.fixture
def ledger_of(monkeypatch):
    """Run ``lemmas`` on a statement with one claim, and return its status, object and row."""

    def run(*experiments, **given):
        claim = Claim("made-up", "", experiments, **given)
        monkeypatch.setitem(STATEMENTS, "lma:est", replace(STATEMENTS["lma:est"], claims=(claim,)))
        status, output = lemmas("lma:est", "--json")
        return status, json.loads(output), json.loads(output)["statements"][0]

    return run


def numbers(*values, **given):
    return Experiment("Numbers", lambda _: values, catches="", **given)


def at_most_ten(value):
    return [Bound("value ≤ 10", value, 10, rival=3 * value)]


X = z3.Real("x")
SOUND = Query("sound", "", "", lambda: Implication([], X > 2, X > 0, X > 1))


def test_a_new_counterexample_is_a_finding(ledger_of, capsys):
    status, document, row = ledger_of(numbers(2, 4, 5, conclusion=lambda number: number % 2 == 0))
    assert (status, document["verdict"]) == (1, "finding")
    assert (row["verdict"], row["instances"], row["witness"]) == ("refuted", 3, ["5"])
    assert "finding: lma:est" in capsys.readouterr().err


def test_a_bound_counts_only_near_its_limit_or_where_its_rival_fails(ledger_of):
    status, _, row = ledger_of(numbers(1, 3, 4, 7, bounds=at_most_ten))
    (experiment,) = row["experiments"]
    assert (status, experiment["held"], experiment["vacuous"]) == (0, 2, 2)
    assert [(each["nearness"], each["instance"]) for each in experiment["nearest"]] == [(0.7, "7")]


def test_an_experiment_that_cannot_fail_is_inconclusive(ledger_of):
    status, document, row = ledger_of(numbers(1, conclusion=always, could_fail=lambda _: False))
    assert (status, document["verdict"], row["verdict"]) == (2, "inconclusive", "untested")
    assert document["cause"] == "lma:est: no instance could have failed in: Numbers"
    assert document["findings"] == []


@pytest.mark.parametrize(
    ("query", "status", "word", "verdict"),
    [
        (SOUND, 0, "pass", "proved"),
        (replace(SOUND, bounded=True), 0, "pass", "bounded"),
        (replace(SOUND, build=lambda: Implication([], X > 0, X > 0, X > 1)), 1, "finding", "held"),
        (
            replace(SOUND, build=lambda: Implication([X < 0], X > 2, X > -5, X > 1)),
            2,
            "inconclusive",
            "held",
        ),
    ],
)
def test_a_proof_is_as_good_as_its_queries(ledger_of, query, status, word, verdict):
    found, document, row = ledger_of(numbers(7, bounds=at_most_ten), proof=(query,))
    assert (found, document["verdict"], row["verdict"]) == (status, word, verdict)


def test_a_query_that_runs_out_of_work_is_inconclusive(monkeypatch, capsys):
    monkeypatch.setattr("edgecolour.ledger.trials.prove", lambda query: prove(query, limit=1))
    status, output = lemmas("lma:est", "--json")
    assert (status, json.loads(output)["findings"]) == (2, [])
    assert (
        "inconclusive: lma:est: z3's query power-induction came out unknown"
        in capsys.readouterr().err
    )


def test_the_errata_page_is_what_the_witnesses_show():
    status, output = lemmas("--errata", "--markdown")
    assert status == 0
    assert output == (DOCS / "errata.md").read_text(encoding="utf-8")
