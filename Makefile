PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test check tools

run: .venv/.app
	$(BIN)/wheelsep $(ARGS)

test: tools
	$(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal $(ARGS)

check: tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npx tsc

tools: .venv/.dev
	sh scripts/test-tools.sh $(BIN)/python

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("wheelsep needs Python 3.11 or later; try make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e '.[dev,scip]'
	touch $@ .venv/.app
