PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
TOOLS := .venv/tools-installed
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: fuzz test lint coverage clean

fuzz: $(INSTALLED)
	$(BIN)/edgecolour fuzz

test: lint
	$(BIN)/pytest -n auto --dist loadgroup

lint: $(TOOLS)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p edgecolour
	$(BIN)/lint-imports

coverage: $(TOOLS)
	$(BIN)/coverage run --branch --source=reference,oracle -m pytest -q tests/reference tests/oracle tests/ledger
	$(BIN)/coverage report --skip-covered --fail-under=98

# A compiled module hides its source, so a change under fast/ installs again.
SOURCES := pyproject.toml setup.py $(wildcard fast/*.py fast/*.pxd)

$(INSTALLED): $(SOURCES) | $(BIN)/python
	$(PIP) -e .
	touch $@

$(TOOLS): $(SOURCES) | $(BIN)/python
	$(PIP) -e ".[dev]"
	touch $@ $(INSTALLED)

$(BIN)/python:
	$(PYTHON) -m venv .venv

clean:
	rm -rf .venv build dist *.egg-info fast/*.so fast/*.c
