import pytest

from edgecolour.model import InputError
from edgecolour.mutants.catalogue import MUTANTS, find_mutant
from edgecolour.mutants.loader import edited_source


@pytest.mark.parametrize("name", MUTANTS)
def test_every_edit_applies_and_compiles(name):
    edits = MUTANTS[name].edits
    for path in {edit.file for edit in edits}:
        side, _, file = path.partition("/")
        source = edited_source(side, file, edits)
        assert source != edited_source(side, file, ())
        compile(source, path, "exec")


def test_an_unknown_name_gets_a_suggestion():
    with pytest.raises(InputError, match="did you mean no-eviction"):
        find_mutant("no-evict")
