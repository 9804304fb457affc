"""``edgecolour params``, against the reference's own constants."""

import json
from fractions import Fraction

import pytest

from edgecolour.cli import main
from edgecolour.ledger.parameters import parameters
from edgecolour.reference import constants as reference

HALF = Fraction(1, 2)


def params(capsys, *words):
    assert main(["params", "--json", *words]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(
    ("n", "max_degree"), [(2, 1), (1000, 3), (2**100, 2**95), (2**300, 2**290)]
)
@pytest.mark.parametrize("eps", [HALF, Fraction(1, 10)])
def test_the_constants_are_those_that_the_reference_runs_with(n, max_degree, eps):
    found = parameters(n, max_degree, eps, 3)
    values = {each.name: each.value.exact for each in found.constants}
    levels = reference.initialize_parameters(n, max_degree, eps)
    assert tuple(level.t for level in found.levels) == levels.splits
    assert values["leaf_degree"] == levels.bounds[-1]
    split = reference.split_constants(n, max_degree, 3, eps)
    assert (values["eta"], values["round_robin"]) == (split.eta, split.round_robin)
    assert (values["t"], values["t2"]) == (reference.paper_t1(n), reference.paper_t2(n, eps))
    if n <= 1000:
        chains = reference.chain_constants(n, max_degree)
        assert (values["ell"], values["a"], values["steps"]) == chains[1:4]


def test_each_layer_first_runs_at_its_smallest_n():
    for place, layer in enumerate(parameters(1000, 999, HALF, 2).layers):
        if "second step" not in layer.name and layer.smallest_n.exact > 2:
            n = int(layer.smallest_n.exact)
            assert parameters(n, n - 1, HALF, 2).layers[place].runs
            assert not parameters(n - 1, n - 2, HALF, 2).layers[place].runs


def test_only_the_colourer_runs_on_a_real_graph(capsys):
    layers = params(capsys, "--n", "1e6", "--max-degree", "3", "--eps", "0.5")["layers"]
    assert [each["name"] for each in layers if each["runs"]] == ["colourer", "full"]
    assert 61_000 < layers[1]["smallest_n"]["log2"] < 62_000


@pytest.mark.parametrize("eps", ["1/1000", "1"])
@pytest.mark.parametrize("n", ["2", "2^10000"])
def test_the_extremes_print(capsys, n, eps):
    assert params(capsys, "--n", n, "--eps", eps)["constants"]["depth"]["exact"].isdigit()
    assert main(["params", "--n", n, "--eps", eps]) == 0
    assert "smallest n" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--n", "1"], "--n must be"),
        (["--n", "2^10001"], "--n must be"),
        (["--n", "ten"], "not 'ten'"),
        (["--n", "9", "--max-degree", "0"], "--max-degree must be"),
        (["--n", "9", "--eps", "2"], "eps must be"),
        (["--n", "9", "--eps", "paper"], "eps must be"),
        (["--n", "9", "--t", "1"], "--t must be"),
    ],
)
def test_bad_input_names_its_cause(capsys, words, cause):
    assert main(["params", *words]) == 2
    assert cause in capsys.readouterr().err
