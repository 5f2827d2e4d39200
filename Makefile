PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test test-long test-lowest lint bench screenshot measured clean

run: $(VENV)/.run
	@$(BIN)/matchdiv $(ARGS)

# Three workers keep two cores busy, since the tests of the lab mostly wait.
test: $(VENV)/.dev
	$(BIN)/python -m compileall -q matchdiv tui
	$(BIN)/pytest -q -n 3 --dist worksteal $(ARGS)

test-long: $(VENV)/.dev
	$(BIN)/python -m compileall -q matchdiv tui
	$(BIN)/pytest -q -n 2 --dist worksteal -m long $(ARGS)

test-lowest:
	$(PYTHON) -m tests.lowest > .lowest.txt
	$(MAKE) test VENV=.venv-lowest CONSTRAINTS="-c .lowest.txt"

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict matchdiv tui
	$(BIN)/lint-imports --no-cache
	$(BIN)/pytest -q tests/test_layers.py

bench: $(VENV)/.dev
	$(BIN)/python -m compileall -q matchdiv tui
	$(BIN)/python -m tests.benchmarks $(ARGS)

screenshot: $(VENV)/.dev
	$(BIN)/python -m tests.screenshot docs/lab.svg docs/run.svg

measured: $(VENV)/.dev
	$(BIN)/python -m tests.measured

clean:
	rm -rf $(VENV) .venv-lowest .lowest.txt build *.egg-info

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check -e .
	@touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check $(CONSTRAINTS) -e ".[dev]"
	@touch $@ $(VENV)/.run
