# Forwards to CMake and to the scripts in tools/. docs/development.md lists targets and variables.

BUILD ?= build
PG_CONFIG ?= /usr/lib/postgresql/15/bin/pg_config
JOBS ?= $(shell nproc)
SETUP ?= tools/setup
FUZZERS ?= value scheme input readers
FUZZ_SECONDS ?= 600
PYTHON := /usr/bin/python3

export MOLGRAPH_BUILD := $(BUILD)

# The installation test builds a copy of the checkout, which this cache makes a matter of seconds.
export CCACHE_DIR ?= $(abspath $(BUILD))/ccache
export CCACHE_BASEDIR := $(CURDIR)

# A SMILES or a file name may hold $, #, \ and quotes. These reach the scripts unexpanded, through
# the environment, so that neither make nor the shell reads them as code.
unexport QUERY FILE PAGE DATA
MAKEOVERRIDES :=
export MOLGRAPH_QUERY := $(value QUERY)
export MOLGRAPH_FILE := $(value FILE)
export MOLGRAPH_PAGE := $(value PAGE)
export MOLGRAPH_DATA := $(value DATA)
DEMO_FLAGS := --query="$$MOLGRAPH_QUERY" --file="$$MOLGRAPH_FILE" --page="$$MOLGRAPH_PAGE"

# $(call compile,PURPOSE[,CMAKE OPTIONS]): installs what PURPOSE needs, configures and builds.
define compile
@$(SETUP) $(1)
@cmake -S . -B "$(BUILD)" -G Ninja -DPG_CONFIG="$(PG_CONFIG)" \
  -DCMAKE_CXX_COMPILER_LAUNCHER="$$(command -v ccache)" $(2) $(CMAKE_FLAGS) >/dev/null
@cmake --build "$(BUILD)" --parallel $(JOBS)
endef

.PHONY: all install package demo demo-shards psql bench lint clean
.PHONY: sanitize-build sanitize fuzz test test-build test-core test-sql test-cluster
.NOTPARALLEL:

all:
	$(call compile,build)

# Folders take the umask, and the server must be able to enter them.
install: all
	umask 022 && DESTDIR="$(DESTDIR)" cmake --install "$(BUILD)"

package:
	$(call compile,package)
	umask 022 && cmake --build "$(BUILD)" --target package

demo:
	$(call compile,demo)
	@$(PYTHON) -m tools.demo search $(DEMO_FLAGS)

demo-shards:
	$(call compile,demo)
	@$(PYTHON) -m tools.demo shards $(DEMO_FLAGS)

psql:
	$(call compile,demo)
	@$(PYTHON) -m tools.demo psql $(DEMO_FLAGS)

test: test-core test-sql test-cluster

test-build:
	$(call compile,test,-DMOLGRAPH_TESTS=ON)

test-core: test-build
	ctest --test-dir "$(BUILD)" --parallel $(JOBS) --output-on-failure --no-tests=error

test-sql: test-build
	tools/server run --extensions molgraph,pgtap pg_prove tests/sql/*.sql

test-cluster: test-build
	$(PYTHON) -m pytest tests/cluster

sanitize-build:
	@$(SETUP) sanitize
	@cmake -S . -B "$(BUILD)/sanitize" -G Ninja -DPG_CONFIG="$(PG_CONFIG)" \
	  -DCMAKE_CXX_COMPILER=clang++ -DMOLGRAPH_TESTS=ON -DMOLGRAPH_SANITIZE=ON >/dev/null
	@cmake --build "$(BUILD)/sanitize" --parallel $(JOBS) \
	  --target core_tests write_seeds $(FUZZERS:%=fuzz_%)

sanitize: sanitize-build
	"$(BUILD)/sanitize/tests/core/core_tests" --gtest_brief=1 & core_tests=$$!; \
	  tests/fuzz/run "$(BUILD)/sanitize" 0 $(FUZZERS); fuzzers=$$?; \
	  wait $$core_tests && exit $$fuzzers

fuzz: sanitize-build
	tests/fuzz/run "$(BUILD)/sanitize" $(FUZZ_SECONDS) $(FUZZERS)

bench:
	$(call compile,bench,-DMOLGRAPH_TESTS=ON)
	@$(PYTHON) -m tests.bench.sql --data="$$MOLGRAPH_DATA" $(BENCH_FLAGS)

lint:
	$(call compile,lint,-DMOLGRAPH_TESTS=ON)
	tools/lint "$(BUILD)" $(JOBS)

clean:
	rm -rf "$(BUILD)"
