"""docs/paper-map.md names only what exists."""

import re
from pathlib import Path
from pkgutil import iter_modules, resolve_name

from edgecolour import reference
from tests.reference.replaying import WITNESSES

TEXT = (Path(__file__).parents[2] / "docs" / "paper-map.md").read_text(encoding="utf-8")
NAMES = set(re.findall(r"`(\w+\.[\w.]+)`", TEXT))
FILES = {name for name in NAMES if name.endswith((".py", ".case"))}


def test_each_function_exists():
    for name in sorted(NAMES - FILES):
        assert callable(resolve_name(f"edgecolour.reference.{name}"))


def test_each_module_of_the_algorithm_is_on_the_map():
    modules = {module.name for module in iter_modules(reference.__path__) if not module.ispkg}
    assert modules - {name.partition(".")[0] for name in NAMES - FILES} == {"recorder"}


def test_the_table_of_ladders_is_current():
    ladders = {name: case for name, case in WITNESSES.items() if name.endswith(".ladder")}
    assert ladders
    for name, case in ladders.items():
        settings = case.settings
        sizes = f"{settings.max_degree} | {settings.n} | {len(case.updates):,}"
        assert f"| `{name}.case` | {settings.t or 2} | {sizes} |" in TEXT
