PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test install bench recall soak

demo: .venv/installed
	$(BIN)/nlets-gateway demo

test: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

install: .venv/installed

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks

recall: .venv/installed-dev
	$(BIN)/python -m benchmarks.recall

soak: .venv/installed-dev
	$(BIN)/python -m tests.end_to_end.soak

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q gateway
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	$(BIN)/python -m compileall -q gateway
	touch $@ .venv/installed
