# Forwards to CMake and to the scripts in tools/. docs/development.md lists targets and variables.

BUILD ?= build
PG_CONFIG ?= /usr/lib/postgresql/15/bin/pg_config
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
SETUP ?= tools/setup
PYTHON := /usr/bin/python3

export MOLGRAPH_BUILD := $(BUILD)

# $(call compile,PURPOSE,ON|OFF[,TARGETS]): installs what PURPOSE needs, then builds, with the
# tests on or off.
define compile
@$(SETUP) $(1)
@cmake -S . -B "$(BUILD)" -G Ninja --log-level=WARNING -DPG_CONFIG="$(PG_CONFIG)" \
  -DMOLGRAPH_TESTS=$(2) $(CMAKE_FLAGS) >/dev/null
@cmake --build "$(BUILD)" --parallel $(JOBS) $(if $(3),--target $(3))
endef

.PHONY: all install test test-build test-core test-sql test-cluster clean
.NOTPARALLEL:

all:
	$(call compile,build,OFF)

install: all
	DESTDIR="$(DESTDIR)" cmake --install "$(BUILD)"

test: test-core test-sql test-cluster

test-build:
	$(call compile,test,ON)

test-core: test-build
	ctest --test-dir "$(BUILD)" --parallel $(JOBS) --output-on-failure --no-tests=error

test-sql: test-build
	tools/server run --extensions molgraph,pgtap pg_prove tests/sql/*.sql

test-cluster: test-build
	$(PYTHON) -m pytest tests/cluster

clean:
	rm -rf "$(BUILD)"
