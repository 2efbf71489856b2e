PYTHON ?= python3
BIN = .venv/bin
READY = .venv/.ready
PUBLISHING = .venv/.publishing
TEACHING = .venv/.teaching

.PHONY: lab test test-release quick lint lint-scripts animation bench site handouts outputs sheets

lab: $(READY)
	$(BIN)/sapedu lab notebooks $(ARGS)

test: $(TEACHING)
	$(BIN)/python -m pytest -n auto --nbval --ignore=tests/release $(ARGS)

test-release: $(PUBLISHING)
	$(BIN)/python -m pytest -n auto tests/release $(ARGS)

quick: $(TEACHING)
	$(BIN)/python -m pytest -q -n auto --ignore=tests/release -m "not slow" --hypothesis-profile=quick $(ARGS)

lint: $(TEACHING)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lint-scripts:
	npx --yes @biomejs/biome@2.6.11 ci --config-path .ci/biome.json --error-on-warnings sapedu/widgets/engine/static sapedu/_publish/assets docs/tooling/assets

animation: $(READY)
	$(BIN)/python -m tests.scripts.animation

bench: $(READY)
	$(BIN)/python -m tests.benchmark $(ARGS)

site handouts: $(PUBLISHING)
	$(BIN)/python docs/publish.py $@ $(ARGS)

outputs: $(READY)
	$(BIN)/python docs/publish.py $@ $(ARGS)

sheets: $(TEACHING)
	PYTHONPATH=docs $(BIN)/python -m tooling.sheets

$(TEACHING): $(READY)
	$(BIN)/python -m pip install -e ".[marking,slides]"
	touch $@

$(PUBLISHING): $(READY)
	$(BIN)/python -m pip install -e ".[site]"
	touch $@

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "sapedu needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -r requirements.txt
	touch $@
