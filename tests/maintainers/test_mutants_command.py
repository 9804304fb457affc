"""``edgecolour mutants``, as a user runs it."""

import json

import pytest

from edgecolour.cli import main
from edgecolour.subjects.mutants.catalogue import MUTANTS


def run(capsys, *words):
    status = main(["mutants", *map(str, words)])
    return status, *capsys.readouterr()


def test_the_list_has_every_mutant(capsys):
    status, out, _ = run(capsys, "--list")
    assert status == 0
    assert [line.split()[0] for line in out.splitlines()[2:]] == list(MUTANTS)
    rows = json.loads(run(capsys, "--list", "--json", "--layer", "full")[1])["mutants"]
    assert {row["layer"] for row in rows} == {"full"}


def test_the_table_is_the_same_on_any_number_of_workers(capsys):
    tables = []
    for jobs in (1, 2):
        status, out, _ = run(capsys, "colours-from-zero", "no-eviction", "--json", "--jobs", jobs)
        assert status == 0
        tables.append(json.loads(out)["mutants"])
        for row in tables[-1]:
            del row["seconds"], row["uniform"]["seconds"]
    assert tables[0] == tables[1]
    assert [(row["name"], row["killed"], row["check"], row["updates"]) for row in tables[0]] == [
        ("colours-from-zero", True, "palette", 1),
        ("no-eviction", True, "splitter_degree", 2),
    ]


def test_a_survivor_is_named_and_fails_the_command(capsys):
    status, out, _ = run(capsys, "spans-may-meet", "--effort", 1, "--uniform-effort", 1)
    assert status == 1
    assert "SURVIVED: spans-may-meet" in out


def test_a_saved_case_fails_only_with_its_mutant(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, _ = run(capsys, "colours-from-zero", "--no-uniform", "--minima", "--out", "cases")
    assert status == 0
    assert "reached that size or less for 1" in out
    assert main(["check", "cases/colours-from-zero.case"]) == 0
    assert main(["check", "cases/colours-from-zero.case", "--mutant", "colours-from-zero"]) == 1


@pytest.mark.parametrize(
    ("words", "cause"),
    [(["no-such"], "unknown mutant"), (["no-eviction", "--layer", "splitter"], "splitter layer")],
)
def test_bad_usage_names_its_cause(capsys, words, cause):
    status, out, err = run(capsys, *words)
    assert (status, out) == (2, "")
    assert cause in err
