PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt --editable
# Suites that run side by side each get a temporary folder of their own in SCRATCH.
PYTEST = $(BIN)/pytest -rfEs $(if $(SCRATCH),--basetemp "$(SCRATCH)/$@")
export DO_NOT_TRACK := 1

.PHONY: demo test test-slow test-package test-browser test-installed test-spark test-spark-all benchmark lint docs

demo: .venv/.base
	@test -d demo/input || $(BIN)/nettarief init demo/input
	$(BIN)/nettarief refresh demo/input --warehouse demo/warehouse
	$(BIN)/nettarief compare demo/input group-proposal --warehouse demo/warehouse
	$(BIN)/nettarief issue --through 2026-03 --date 2026-04-05 --warehouse demo/warehouse
	$(BIN)/nettarief invoice 6 demo/invoice.xml --warehouse demo/warehouse
	@echo "The portfolio in demo/input is generated. To run the commands above: . $(BIN)/activate"
	@echo "To browse it: nettarief serve --warehouse demo/warehouse"
	$(BIN)/nettarief report demo/report --warehouse demo/warehouse

test: .venv/.dev
	$(PYTEST) --numprocesses 2 --dist loadgroup --no-loadscope-reorder

test-slow: .venv/.dev
	$(PYTEST) -m slow

test-package: .venv/.dev
	$(PYTEST) -m package

test-browser: .venv/.dev
	$(PYTEST) -m browser

test-installed: .venv/.dev
	$(PYTEST) -m installed

# In one run, so that local Spark goes on from the warehouse that the cluster built.
test-spark-all: MARKS := spark or spark_local
test-spark: MARKS := spark
test-spark test-spark-all:
	@command -v "$${JAVA_HOME:+$$JAVA_HOME/bin/}java" >/dev/null || \
		{ echo "Spark needs Java 17 or later. Install it (Debian: apt-get install default-jre-headless), or set JAVA_HOME."; exit 1; }
	@$(MAKE) --no-print-directory .venv/.dev .venv/.spark
	$(PYTEST) -m '$(MARKS)'

benchmark: .venv/.benchmark
	PYTHONPATH=scripts $(BIN)/python -m benchmarks $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/sqlfluff lint --templater raw scripts
	NETTARIEF_BUILD=:memory: $(BIN)/sqlfluff lint --processes 2 models tests/dbt analyses

docs: .venv/.base
	$(BIN)/python scripts/write_reference.py
	$(BIN)/python scripts/write_subjects.py

.venv/.base: pyproject.toml constraints.txt
	@echo "Installing into .venv; the first time this takes a few minutes."
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(INSTALL) .
	touch $@

.venv/.%: .venv/.base
	$(INSTALL) ".[$*]"
	touch $@
