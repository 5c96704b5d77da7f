# `make` builds the libraries into target/lib. docs/design.md lists the other targets.
# macOS ships GNU Make 3.81 and BSD tools, so what runs there uses nothing beyond them.

CARGO ?= cargo
CROSS_CARGO ?= tests/hosts/cross-cargo
PYTHON ?= python3
CFLAGS ?= -O2
STRICT := -Wall -Wextra -pedantic -Werror

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
MAJOR := $(firstword $(subst ., ,$(VERSION)))

TARGET := $(or $(CARGO_TARGET_DIR),target)
LIB := $(TARGET)/lib
DIST := $(TARGET)/dist
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -type f)
SEAL := bindings/c/seal-archive

.PHONY: all example test header wheel lint hosts quick test-hosts test-bindings test-quick-hosts
.PHONY: test-installed test-javascript test-ffi test-packaging test-arm
.PHONY: bench verify mutants fuzz clean
.DELETE_ON_ERROR:

include bindings/c/platform.mk

all: $(LIB)/$(SHARED)

include bindings/c/install.mk
include bindings/sheet/build.mk
include bindings/javascript/build.mk
include bindings/sql/build.mk
include bindings/ffi.mk
include bindings/release/release.mk

# Without the rlib, cargo optimises across crates. The SONAME is set here because from build.rs it
# would spread to the libraries of crates that depend on this one. The old copy is removed first,
# since macOS kills a program whose signed library was overwritten in place.
$(LIB)/$(SHARED): $(SOURCES) Makefile bindings/c/platform.mk $(SEAL)
	$(CARGO) rustc --locked --release --lib --crate-type cdylib,staticlib -- $(call rustc_args,$(PLATFORM))
	mkdir -p $(LIB)
	rm -f $@
	$(SEAL) $(TARGET)/release/libroundel.a $(LIB)/libroundel.a
	cp $(TARGET)/release/$(SHARED) $(LIB)
	ln -sf $(SHARED) $(LIB)/$(SONAME)
	ln -sf $(SHARED) $(TARGET)/release/$(SONAME)

$(TARGET)/%: %.c $(wildcard examples-c/*.h) include/roundel.h $(LIB)/$(SHARED)
	@mkdir -p $(@D)
	@$(CC) -std=c99 $(STRICT) $(CFLAGS) -Iinclude $< -o $@ -L$(LIB) -lroundel -lm -Wl,-rpath,'$($(PLATFORM).ORIGIN)/../lib'

example: $(patsubst %.c,$(TARGET)/%,$(wildcard examples-c/*.c))
	@for program in $^; do printf '\n== %s\n' "$${program##*/}"; $$program || exit; done

test:
	$(CARGO) test --locked

header:
	out=$$($(CARGO) check --locked --message-format=json-render-diagnostics \
	  | sed -n 's/.*"ROUNDEL_TARGET".*"out_dir":"\([^"]*\)".*/\1/p') && cp "$$out"/roundel*.h include/

# The module builds in a folder of its own, where its copy of the library cannot replace ours.
WHEEL = $(DIST)/roundel-$(VERSION)-*_$(MACHINE).whl
WHEEL_VENV := $(TARGET)/venv/bindings/python
WHEEL_INSTALLED := $(TARGET)/venv/wheel-installed
PYTHON_SOURCES := pyproject.toml $(wildcard bindings/python/Cargo.*) \
  $(shell find bindings/python/src bindings/python/roundel -type f)
MANYLINUX := $(if $(filter linux,$(PLATFORM)),--zig --compatibility manylinux2014)
wheel: $(WHEEL_VENV)/ready
	rm -f $(WHEEL)
	. $(WHEEL_VENV)/bin/activate && \
	  maturin build --release $(MANYLINUX) --target-dir $(TARGET)/python --out $(DIST)

# A virtual environment for each list of requirements.
$(TARGET)/venv/%/ready: %/requirements.txt benches/requirements.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/pip install --quiet --no-compile -r $<
	touch $@

TOOLS := $(TARGET)/venv/tests/bin
PEERS := $(TARGET)/venv/benches/bin

FORMULA := $(TARGET)/benches/formula.so
$(FORMULA): benches/formula.c
	mkdir -p $(@D)
	$(CC) -std=c99 $(STRICT) -O2 -shared -fPIC $< -o $@ -lm

# With one profile and folder, the three crates and the tests of packaging share their dependencies.
CLIPPY = CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false \
  $(CARGO) clippy --locked --target-dir $(TARGET)/unoptimised

# C and C++ get $(STRICT) wherever they are built. Only a release builds those for Windows.
lint: $(TARGET)/venv/tests/ready $(TARGET)/benches/calls $(FORMULA) lint-javascript
	$(PYTHON) tests/mutants.py --check
	$(MINGW_CXX) $(SHEET_FLAGS) -fsyntax-only bindings/excel/addin.cpp
	x86_64-w64-mingw32-gcc -std=c11 $(STRICT) -fsyntax-only tests/hosts/excel_host.c
	$(CARGO) fmt --check
	$(CARGO) fmt --check --manifest-path tests/fuzz/Cargo.toml
	$(CARGO) fmt --check --manifest-path bindings/python/Cargo.toml
	$(CLIPPY) --all-targets --test verify -- -D warnings
	$(CLIPPY) --manifest-path tests/fuzz/Cargo.toml -- -D warnings
	$(CLIPPY) --manifest-path bindings/python/Cargo.toml -- -D warnings
	$(TOOLS)/ruff format --no-cache --check .
	$(TOOLS)/ruff check --no-cache .
	$(TOOLS)/mypy --cache-dir $(TARGET)/mypy

# The targets from here to test-arm need the tools that tests/hosts/install installs.
PYTEST := $(TOOLS)/pytest -o cache_dir=$(TARGET)/pytest
HOST_VENVS := $(addprefix $(TARGET)/venv/tests,/ready /hosts/oldest/ready /hosts/older/ready)

# Each optimised build ends on one core, so two go side by side.
hosts: all $(HOST_VENVS)
	$(MAKE) $(WHEEL_INSTALLED) sql ffi-packages & \
	  $(MAKE) npm oxt $(OLD_ENGINES) $(DUCKDB_1_5) $(JS)/tests/node_modules/.ready && wait $$!

$(WHEEL_INSTALLED): $(SOURCES) $(PYTHON_SOURCES) $(HOST_VENVS)
	$(MAKE) wheel
	for venv in $(dir $(HOST_VENVS)); do \
	  $$venv/bin/pip install --quiet --force-reinstall --no-deps $(WHEEL) || exit; \
	done
	touch $@

# What to run before each commit: the linters, the library's tests on a sample of their cases, and
# each host's own tests on its newest version.
quick: hosts
	$(MAKE) --jobs=2 --output-sync lint test test-bindings test-quick-hosts TEST_ONE_IN=10

test-hosts: hosts
	$(MAKE) --jobs=2 --output-sync test-installed test-bindings test-javascript test-ffi

test-bindings:
	$(PYTEST) bindings/python/tests bindings/sql/tests

test-quick-hosts:
	$(PYTEST) $(addprefix tests/hosts/,test_manual.py test_words.py test_vba.py \
	  test_calc.py::test_every_case test_calc.py::test_the_table_of_rules \
	  'test_javascript.py::test_in_node[newest]')

test-installed:
	$(PYTEST) tests/hosts -m 'not release' $(addprefix --ignore tests/hosts/,test_javascript.py test_ffi.py)

test-javascript:
	$(PYTEST) tests/hosts/test_javascript.py

test-ffi:
	$(PYTEST) tests/hosts/test_ffi.py -m 'not release'

# The tests of packaging and of other systems. `make release` runs them.
test-packaging:
	tests/hosts/install newest
	$(MAKE) hosts windows xll
	$(MAKE) test-arm & $(PYTEST) tests/hosts -m release && wait $$!

# The differential tests on NEON, and the test of the host's settings on the library they built.
# Under qemu, the longest tests take one case in ten. TEST_ONE_IN=1 takes them all.
ARM := $(TARGET)/cross/aarch64-unknown-linux-gnu/debug
QEMU := qemu-aarch64 -L /usr/aarch64-linux-gnu
test-arm:
	MAKEFLAGS= CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='$(QEMU)' TEST_ONE_IN=$(or $(TEST_ONE_IN),10) \
	  $(CROSS_CARGO) test --target aarch64-unknown-linux-gnu --target-dir $(TARGET)/cross --locked --test api
	aarch64-linux-gnu-gcc -std=c99 $(STRICT) -O2 -Iinclude tests/native/settings.c \
	  $(ARM)/deps/libroundel.a -lm -o $(ARM)/settings
	for level in scalar neon; do ROUNDEL_SIMD=$$level $(QEMU) $(ARM)/settings || exit; done

bench: $(TARGET)/benches/calls $(FORMULA) $(TARGET)/venv/benches/ready wheel npm sql ffi-packages
	$(MAKE) install PREFIX=$(abspath $(TARGET)/prefix)
	$(PEERS)/pip install --quiet --force-reinstall --no-deps $(WHEEL)
	ROUNDEL_LIBRARY=$(LIB)/$(SHARED) ROUNDEL_FORMULA=$(FORMULA) ROUNDEL_SQL=$(SQL) POLARS_MAX_THREADS=1 \
	  PREFIX=$(abspath $(TARGET)/prefix) $(PEERS)/python benches/bench.py $< $(NPM)/package/roundel.mjs

verify:
	$(CARGO) test --locked --release --test verify -- $(STAGES)

mutants:
	$(PYTHON) tests/mutants.py $(TARGET)/mutants

$(TARGET)/tools/bin/cargo-fuzz:
	$(CARGO) install --locked --root $(TARGET)/tools cargo-fuzz@0.13.2

# RUSTC_BOOTSTRAP lets a stable compiler use the address sanitizer.
FUZZ_SECONDS ?= 300
fuzz: $(TARGET)/tools/bin/cargo-fuzz
	mkdir -p $(TARGET)/fuzz/corpus
	RUSTC_BOOTSTRAP=1 $< fuzz run --debug-assertions --fuzz-dir tests/fuzz --target-dir $(TARGET)/fuzz \
	  calls $(TARGET)/fuzz/corpus -- -max_total_time=$(FUZZ_SECONDS) -artifact_prefix=$(TARGET)/fuzz/

clean:
	$(CARGO) clean
	rm -rf $(JS)/node_modules $(JS)/tests/node_modules
