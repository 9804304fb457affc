"""The catalogue is broad, and each mutant still fits the code that it edits."""

import re
from collections import Counter

import pytest

from edgecolour.model import LAYERS, InputError
from edgecolour.subjects.mutants import catalogue
from edgecolour.subjects.mutants.catalogue import MUTANTS, find_mutant
from edgecolour.subjects.mutants.loader import edited_source
from edgecolour.subjects.mutants.mutant import fast


@pytest.mark.parametrize("name", MUTANTS)
def test_every_edit_applies_and_compiles(name):
    edits = MUTANTS[name].edits
    for path in {edit.file for edit in edits}:
        side, _, file = path.partition("/")
        source = edited_source(side, file, edits)
        assert source != edited_source(side, file, ())
        compile(source, path, "exec")


def test_an_edit_that_no_longer_fits_is_an_error():
    with pytest.raises(LookupError, match="0 times"):
        edited_source("fast", "fans.py", [fast("fans", "no such text", "")])


def test_every_layer_has_mistakes_in_each_implementation_and_in_both():
    places = {(mutant.layer, mutant.side) for mutant in MUTANTS.values()}
    assert places == {(layer, side) for layer in LAYERS for side in ("reference", "fast", "both")}
    assert len(MUTANTS) >= 60
    assert Counter(mutant.side for mutant in MUTANTS.values())["both"] >= 10


def test_names_are_distinct_and_regular():
    assert len(MUTANTS) == sum(len(module.MUTANTS) for module in catalogue._MODULES)
    for name, mutant in MUTANTS.items():
        assert re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)+", name)
        assert name.startswith(("slow-", "printed-")) or name.startswith("both-") == (
            mutant.side == "both"
        )


@pytest.mark.parametrize(("name", "hint"), [("no-evict", "no-eviction"), ("zzz", "--list")])
def test_an_unknown_name_gets_a_short_hint(name, hint):
    with pytest.raises(InputError, match=hint) as error:
        find_mutant(name)
    assert len(str(error.value)) < 200
