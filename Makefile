PYTHON ?= python3
BIN := .venv/bin

# Tests and benchmarks start the command many times, and without a cache each start would compile it anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint installed bench clean

demo: .venv/.core
	@$(BIN)/python examples/demo.py

test: .venv/.dev
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -q -n auto --maxprocesses 8 --dist loadfile

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The committed tree as users get it: as a wheel and from a git URL, in a clean environment.
installed:
	$(PYTHON) .ci/installed.py

# The exact LP peers compile against system libraries (see docs/benchmarks.md); a missing peer is reported.
bench: .venv/.dev
	-$(BIN)/pip install -q pycddlib
	-$(BIN)/pip install -q slycot
	-$(BIN)/pip install -q cython wheel setuptools && $(BIN)/pip install -q --no-build-isolation python-qsoptex
	$(BIN)/python -m benchmarks $(ONLY)

clean:
	rm -rf .venv build *.egg-info

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.core: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q --disable-pip-version-check --no-compile -e .
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q --disable-pip-version-check --no-compile -e ".[dev]"
	@touch $@ .venv/.core
