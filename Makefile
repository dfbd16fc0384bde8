PYTHON ?= python3
BIN := .venv/bin

.PHONY: map test lint bench

map: .venv/product
	$(BIN)/radhaz-geo map data/milwaukee.toml

test: .venv/tools
	$(BIN)/pytest -n auto

lint: .venv/tools
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/tools
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/limits.py

.venv/product: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/tools: .venv/product
	$(BIN)/python -m pip install --quiet --editable ".[test,lint]"
	touch $@
