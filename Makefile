PYTHON ?= python3
ARGS ?= --demo
NBI ?= $(OVERLOAD_TEST_DATA)/SD23.txt
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable
PYTEST := $(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal
unexport PYTHONDONTWRITEBYTECODE # or each process that a test starts would compile the project again

.PHONY: install run test test-slow lint openapi try-install try-image bench estimate-study approval-study route-study

install: .venv/installed

run: .venv/installed
	$(BIN)/overload serve $(ARGS)

test: .venv/test-installed
	$(PYTEST) --suite quick

test-slow: .venv/dev-installed
	$(PYTEST) --suite slow
	NUMBA_DISABLE_JIT=1 $(BIN)/pytest -q tests/engine/test_model_ratings.py tests/validation/test_michigan_lfr.py

lint: .venv/dev-installed node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/hadolint Dockerfile
	npm run --silent lint

openapi: .venv/installed
	$(BIN)/python scripts/write_openapi.py

try-install: .venv/dev-installed
	scripts/try_install.sh $(BIN)/python

try-image:
	$(PYTHON) -m scripts.image

bench: .venv/dev-installed
	$(INSTALL) '.[bench]'
	$(BIN)/python -m benchmarks.speed $(NBI) $(PARTS)

estimate-study: .venv/installed
	$(BIN)/python -m benchmarks.estimate.study

approval-study: .venv/installed
	$(BIN)/python -m benchmarks.approvals.study

route-study: .venv/installed
	$(BIN)/python -m benchmarks.routes $(OVERLOAD_TEST_DATA)

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) .
	touch $@

.venv/test-installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) '.[test]'
	touch .venv/installed $@

# Few of these packages' modules are used, and compiling them all would take a minute.
.venv/dev-installed: .venv/test-installed
	$(INSTALL) '.[dev]' --no-compile
	touch $@

node_modules/installed: package.json
	npm install --silent --no-audit --no-fund
	touch $@
