PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal

.PHONY: run test test-quick check tools programs compiled

run: .venv/.app
	$(BIN)/wheelsep $(ARGS)

test: tools compiled
	$(PYTEST) $(ARGS)

test-quick: .venv/.dev
	$(PYTEST) --ignore tests/browser -m "not slow" $(ARGS)

check: tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npx tsc

tools: .venv/.dev programs
	sh scripts/test-tools.sh browser $(BIN)/python

programs:
	sh scripts/test-tools.sh programs

# Once here, and not again in each process that the tests start.
compiled: .venv/.dev
	$(BIN)/python -m compileall -q wheelsep
	$(BIN)/python -c 'from wheelsep.separation.fast import load_kernels; load_kernels()'

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("wheelsep needs Python 3.11 or later; try make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml | $(BIN)/python
	@echo "Installing wheelsep and its libraries into .venv. This takes a few minutes, once."
	$(BIN)/python -m pip install -r requirements.txt
	touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install -c constraints.txt -e '.[dev,scip]'
	touch $@ .venv/.app
