"""Faults drawn at random: their names, which cases they meet, and how they are scored."""

import json
import random

import pytest

from edgecolour.cli import main
from edgecolour.harness.worker_pools import local_pool
from edgecolour.maintainers.sensitivity import fault_score
from edgecolour.maintainers.sensitivity.random_faults import Catch, reaching, record_campaign
from edgecolour.model import InputError
from edgecolour.subjects.mutants.catalogue import find_mutant
from edgecolour.subjects.mutants.machine_made import every_fault

pytestmark = pytest.mark.xdist_group("random faults")


def test_each_fault_changes_its_file_and_is_a_mutant_by_name():
    faults = every_fault()
    assert {fault.file.partition("/")[0] for fault in faults} == {"fast", "reference", "library"}
    assert not any("proofs" in fault.file for fault in faults)
    for fault in random.Random(0).sample(faults, 10):
        (edit,) = find_mutant(fault.name).edits
        assert edit.old != edit.new
        compile(edit.new, edit.file, "exec")
    with pytest.raises(InputError, match="no fault"):
        find_mutant("fast/graph.py:1:99")


def test_a_fault_meets_only_the_cases_that_run_its_line():
    with local_pool(1) as pool:
        (recorded,) = campaign = list(record_campaign(0, 1, pool))
    for file in ("fast/graph.py", "reference/engine.py"):
        faults = [fault for fault in every_fault() if fault.file == file]
        met = {fault.line for fault in faults if reaching(fault, campaign)}
        assert {fault.line for fault in faults} & recorded.lines[file] <= met
        assert set() < met < {fault.line for fault in faults}


def test_a_survivor_is_missed_unless_it_is_listed(monkeypatch):
    fault = every_fault()[0]
    fates = [
        fault_score.fault_row(fault, 1, catch)["fate"]
        for catch in (Catch("chain", 3, "woven"), Catch("error", 3, "woven"), None)
    ]
    assert fates == ["caught", "missed", "missed"]
    monkeypatch.setattr(fault_score, "harmless", lambda: {fault.description(): "a reason"})
    assert fault_score.fault_row(fault, 1, None)["fate"] == "harmless"
    assert fault_score.fault_row(fault, 1, Catch("chain", 3, "woven"))["fate"] == "caught"


def test_a_campaign_too_short_to_catch_everything_says_so(capsys):
    assert main(["mutants", "--random", "8", "--cases", "4", "--jobs", "1", "--json"]) == 1
    totals = json.loads(capsys.readouterr().out)["totals"]
    assert totals["caught"] > 0
    assert totals["missed"] > 0
