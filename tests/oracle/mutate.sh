#!/bin/sh
# Run mutmut over the oracle in the folder given, and list the survivors.
# Install mutmut first: pip install -e ".[mutation]"
# mutmut names a module by its path, so it works on a copy with the links resolved.
set -eu
work=${1:?usage: tests/oracle/mutate.sh FOLDER}
root=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$work/tests"
cp -RLp "$root/edgecolour" "$work"
cp -Rp "$root/tests/oracle" "$work/tests"
cd "$work"
cat > pyproject.toml <<'TOML'
[tool.mutmut]
source_paths = ["edgecolour/oracle"]
also_copy = ["edgecolour"]
pytest_add_cli_args = ["--import-mode=importlib", "--tb=no", "-p", "no:cacheprovider"]
pytest_add_cli_args_test_selection = ["tests/oracle", "--ignore=tests/oracle/test_soundness.py"]
TOML
unset PYTHONPATH
PYTEST_DISABLE_PLUGIN_AUTOLOAD=1 mutmut run --max-children 1
mutmut results
