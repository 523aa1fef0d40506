PYTHON ?= python3
BIN := .venv/bin
WORKBENCH := $(BIN)/workbench
INSTALL ?= $(BIN)/python -m pip install -q

.PHONY: demo test lint reference uses benchmarks

demo: .venv/run
	$(WORKBENCH) factor 23 --steps
	$(WORKBENCH) cyclic 23
	$(WORKBENCH) verify macwilliams average-weight reed-muller-duality hamming-perfect
	$(WORKBENCH) grade examples/one-slip.txt

test: .venv/test
	$(BIN)/pytest -q -n auto --dist worksteal -rs

lint: .venv/lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

reference: .venv/run
	$(BIN)/python docs/generate.py

uses: .venv/run
	$(BIN)/python -c 'from workbench.proving.supports import write_index; write_index()'

benchmarks: .venv/test
	$(BIN)/python -m benchmarks

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/run: pyproject.toml | $(BIN)/python
	$(INSTALL) -e .
	touch $@

.venv/test: pyproject.toml | $(BIN)/python
	$(INSTALL) -e '.[test]'
	touch $@ .venv/run

.venv/lint: pyproject.toml | $(BIN)/python
	$(INSTALL) -e '.[test,lint]'
	touch $@ .venv/test .venv/run
