import copy
import json
from functools import partial

import jsonschema
import pytest

from edgecolour import reference
from edgecolour.cli import main, vectors
from edgecolour.harness.campaign.planner import corpus_texts
from edgecolour.model import LAYERS, OutsideHypothesis, Planted, Settings
from edgecolour.subjects.lockstep.pair import Pair
from edgecolour.subjects.mutants.catalogue import MUTANTS

pytestmark = pytest.mark.xdist_group("vectors")


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("vectors")
    every = ("--spacing", "both", "--admission", "both")
    assert main(["vectors", *every, "-o", str(folder / "vectors.json")]) == 0
    assert main(["vectors", "--schema", "-o", str(folder / "schema.json")]) == 0
    return [json.loads((folder / name).read_text()) for name in ("vectors.json", "schema.json")]


def test_the_whole_corpus_is_exported_and_fits_the_schema(exported):
    data, schema = exported
    assert [each["name"] + ".case" for each in data["vectors"]] == list(corpus_texts())
    assert {each["settings"]["layer"] for each in data["vectors"]} == set(LAYERS)
    jsonschema.Draft202012Validator.check_schema(schema)
    # The validator is slow on long colourings, and the replay below reads every one.
    short = copy.deepcopy(data)
    for vector in short["vectors"]:
        del vector["start"][3:], vector["steps"][:-3], vector["probes"][2:]
        for step in vector["steps"]:
            del step.get("colouring", [])[2:]
    jsonschema.validate(short, schema)


@pytest.mark.parametrize(
    "damage",
    [
        {"purpose": ""},
        {"start": [[0, 1]]},
        {"steps": [{"operation": "insert", "u": 0, "v": 1}]},
        {"settings": {"layer": "full", "profile": "paper", "n": 2, "eps": 0.5}},
    ],
)
def test_the_schema_refuses_a_damaged_vector(exported, damage):
    data, schema = exported
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(data | {"vectors": [data["vectors"][0] | damage]}, schema)


def test_a_vector_alone_is_enough_to_replay_it(exported):
    stops = 0
    for vector in exported[0]["vectors"]:
        start = [Planted(*each) for each in vector["start"]]
        engine = reference.build(Settings.of(**vector["settings"] | {"marking": "no"}), start)
        for step in vector["steps"]:
            update = partial(getattr(engine, step["operation"]), step["u"], step["v"])
            if "outside_hypothesis" in step:
                stops += 1
                with pytest.raises(OutsideHypothesis, match=step["outside_hypothesis"]):
                    update()
            else:
                update()
                assert engine.snapshot().colours == {(u, v): c for u, v, c in step["colouring"]}
    assert stops


def test_wide_vectors_are_written_only_on_request(monkeypatch, capsys):
    few = {name: text for name, text in corpus_texts().items() if name.endswith("steps.3.case")}
    monkeypatch.setattr(vectors, "corpus_texts", lambda: few)
    for options, name in (([], "chain.steps.3"), (["--spacing", "wide"], "chain.wide.steps.3")):
        assert main(["vectors", *options]) == 0
        (vector,) = json.loads(capsys.readouterr().out)["vectors"]
        assert vector["name"] == f"probes/{name}"


def test_vectors_that_admit_by_vertex_are_written_only_on_request(monkeypatch, capsys):
    names = {"edge": "probes/scheduler.evict", "vertex": "probes/scheduler.vertex.leave"}
    few = {f"{name}.case": corpus_texts()[f"{name}.case"] for name in names.values()}
    monkeypatch.setattr(vectors, "corpus_texts", lambda: few)
    for options, rule in (([], "edge"), (["--admission", "vertex"], "vertex")):
        assert main(["vectors", *options]) == 0
        (vector,) = json.loads(capsys.readouterr().out)["vectors"]
        assert (vector["name"], vector["settings"]["admission"]) == (names[rule], rule)


def test_one_layer_goes_to_standard_output(exported, capsys):
    assert main(["vectors", "--layer", "two-splitter"]) == 0
    expected = [v for v in exported[0]["vectors"] if v["settings"]["layer"] == "two-splitter"]
    assert json.loads(capsys.readouterr().out)["vectors"] == expected


def test_colours_that_fail_a_check_are_never_exported(tmp_path, monkeypatch, capsys):
    mutant = next(each.name for each in MUTANTS.values() if each.layer == "colourer")
    monkeypatch.setattr(vectors, "Pair", partial(Pair, mutant))
    assert main(["vectors", "-o", str(tmp_path / "out.json")]) == 1
    assert "fails at update" in capsys.readouterr().err
    assert not (tmp_path / "out.json").exists()


def test_a_missing_folder_is_refused(tmp_path, capsys):
    assert main(["vectors", "-o", str(tmp_path / "none" / "out.json")]) == 2
    assert "folder that exists" in capsys.readouterr().err
