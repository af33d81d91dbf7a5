# `make run`, `make test`. Each installs into .venv and compiles what has changed.
# With HAMTUI_INTERPRETED=1 they compile nothing, and run the source.
PYTHON ?= python3
GRAPH ?= fixtures/dodecahedron.txt
ARGS ?= -n auto
DATA ?= $(or $(HAMTUI_DATA),../shared/graphs)
STREAMS ?= benchmarks/results/streams
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
# Writes the packages of one extra to a file. Installing ".[extra]" would install hamtui again.
LIST_EXTRA = $(BIN)/python -c "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb'))['project']['optional-dependencies']['$(1)'], sep='\n')" > .venv/$(1).txt

.PHONY: run install test lint bench clean

# The TUI opens at once, interpreted while a compile goes on. "No cycle" and "unknown" are not failures of make.
run: .venv/installed
	@HAMTUI_COMPILING=$$($(BIN)/python -m building --background) $(BIN)/hamtui "$(GRAPH)"; \
	code=$$?; case $$code in 1 | 3) ;; *) exit $$code ;; esac

install: .venv/installed
	@$(BIN)/python -m building

test: install .venv/extra-test
	$(BIN)/python -m pytest $(ARGS)

lint: .venv/installed .venv/extra-test .venv/extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# DATA holds tsplib/*.hcp, and nauty must be installed: see docs/benchmarks.md.
bench: install .venv/extra-bench
	@test -d "$(DATA)/tsplib" || { echo "Name the folder that holds tsplib/: make bench DATA=folder" >&2; exit 2; }
	$(BIN)/python -m benchmarks.streams $(STREAMS)
	$(BIN)/python -m benchmarks.speed "$(DATA)/tsplib"

.venv/created:
	$(PYTHON) -m venv .venv
	@touch $@

# Version 0.2.0 left compiled modules beside their sources, where they would hide edits.
.venv/installed: pyproject.toml setup.py | .venv/created
	@echo "Installing hamtui into .venv."
	@find hamtui solver -name '*.so' -delete
	@$(call LIST_EXTRA,build)
	@$(PIP) --no-compile --requirement .venv/build.txt
	@$(PIP) --no-compile --no-build-isolation --editable .
	@touch $@

.venv/extra-%: pyproject.toml | .venv/installed
	@$(call LIST_EXTRA,$*)
	$(PIP) --requirement .venv/$*.txt
	@touch $@

clean:
	rm -rf .venv build dist *.egg-info
