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

.PHONY: all example test header wheel lint test-hosts test-installed test-bindings test-arm
.PHONY: bench verify mutants fuzz clean
.DELETE_ON_ERROR:

include bindings/c/platform.mk

all: $(LIB)/$(SHARED)

include bindings/c/install.mk
include bindings/sheet/build.mk
include bindings/javascript/build.mk
include bindings/sql/build.mk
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
	  | sed -n 's/.*"ROUNDEL_TARGET".*"out_dir":"\([^"]*\)".*/\1/p') && cp "$$out/roundel.h" include/

# The module builds in a folder of its own, where its copy of the library cannot replace ours.
WHEEL = $(DIST)/roundel-$(VERSION)-*_$(MACHINE).whl
WHEEL_VENV := $(TARGET)/venv/bindings/python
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

# C and C++ get $(STRICT) wherever they are built.
lint: $(TARGET)/venv/tests/ready $(TARGET)/benches/calls $(FORMULA) lint-javascript
	$(PYTHON) tests/mutants.py --check
	$(CARGO) fmt --check
	$(CARGO) fmt --check --manifest-path tests/fuzz/Cargo.toml
	$(CARGO) fmt --check --manifest-path bindings/python/Cargo.toml
	$(CLIPPY) --all-targets --test verify -- -D warnings
	$(CLIPPY) --manifest-path tests/fuzz/Cargo.toml -- -D warnings
	$(CLIPPY) --manifest-path bindings/python/Cargo.toml -- -D warnings
	$(TOOLS)/ruff format --no-cache --check .
	$(TOOLS)/ruff check --no-cache .
	$(TOOLS)/mypy --cache-dir $(TARGET)/mypy

# These need the tools that tests/hosts/install installs.
# Each optimised build ends on one core, so two go side by side.
HOST_VENVS := $(addprefix $(TARGET)/venv/tests,/ready /hosts/oldest/ready /hosts/older/ready)
test-hosts: all
	$(MAKE) wheel oxt sql $(HOST_VENVS) $(OLD_ENGINES) $(DUCKDB_1_5) $(JS)/tests/node_modules/.ready & \
	  $(MAKE) windows xll npm && wait $$!
	for venv in $(dir $(HOST_VENVS)); do \
	  $$venv/bin/pip install --quiet --force-reinstall --no-deps $(WHEEL) || exit; \
	done
	$(MAKE) --jobs=2 --output-sync test-installed test-bindings

test-installed:
	$(TOOLS)/pytest -o cache_dir=$(TARGET)/pytest tests/hosts

test-bindings:
	$(TOOLS)/pytest -o cache_dir=$(TARGET)/pytest bindings/python/tests bindings/sql/tests

# The differential tests on NEON, and the test of the host's settings on the library they built.
ARM := $(TARGET)/cross/aarch64-unknown-linux-gnu/debug
QEMU := qemu-aarch64 -L /usr/aarch64-linux-gnu
# Under qemu these take longer than all the rest, which cover the same kernels. ARM_SKIP= runs them.
ARM_SKIP ?= every_day_of_the_years near_ties_and_grid_points long_columns_and_tied_totals \
  weekends_and_holidays_in_every_system every_change_of_every_zone beside_every_carry \
  a_long_column_in_no_order lists_of_crowded_and_huge_changes closing_rules_hold_to_the_year_9999 \
  any_weights_on_any_grid text_equals_the_reference_in_every_style the_simplest_fraction_is_found
test-arm:
	MAKEFLAGS= CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='$(QEMU)' \
	  $(CROSS_CARGO) test --target aarch64-unknown-linux-gnu --target-dir $(TARGET)/cross --locked --test api \
	  -- $(addprefix --skip ,$(ARM_SKIP))
	aarch64-linux-gnu-gcc -std=c99 $(STRICT) -O2 -Iinclude tests/native/settings.c \
	  $(ARM)/deps/libroundel.a -lm -o $(ARM)/settings
	for level in scalar neon; do ROUNDEL_SIMD=$$level $(QEMU) $(ARM)/settings || exit; done

bench: $(TARGET)/benches/calls $(FORMULA) $(TARGET)/venv/benches/ready wheel npm sql
	$(PEERS)/pip install --quiet --force-reinstall --no-deps $(WHEEL)
	ROUNDEL_LIBRARY=$(LIB)/$(SHARED) ROUNDEL_FORMULA=$(FORMULA) ROUNDEL_SQL=$(SQL) POLARS_MAX_THREADS=1 \
	  $(PEERS)/python benches/bench.py $< $(NPM)/package/roundel.mjs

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
