# `make release` builds and checks everything that a user downloads. Included by the Makefile.
# It runs on x86-64 Debian, with the packages that tests/hosts/install installs.

.PHONY: release release-tools older-macos add-ins

RELEASE_VENV := $(TARGET)/venv/bindings/release
IN_VENV := . $(RELEASE_VENV)/bin/activate &&
STAGE := $(TARGET)/stage
ZIG := $(RELEASE_VENV)/bin/python-zig
ZIG_CC := $(ZIG) cc
GLIBC := 2.17
MACOS := 11.0

# Each system is MACHINE-PLATFORM, as in the name of its archive.
SYSTEMS := x86_64-linux aarch64-linux arm64-macos x86_64-windows
x86_64-linux.TRIPLE := x86_64-unknown-linux-gnu
aarch64-linux.TRIPLE := aarch64-unknown-linux-gnu
arm64-macos.TRIPLE := aarch64-apple-darwin
x86_64-windows.TRIPLE := x86_64-pc-windows-gnu
x86_64-linux.BUILT := $(STAGE)/lib-linux
aarch64-linux.BUILT := $(STAGE)/lib-arm
arm64-macos.BUILT := $(STAGE)/lib-macos
x86_64-windows.BUILT := $(WINDOWS)

# The parts of the system that a pattern rule has matched.
triple = $($*.TRIPLE)
machine = $(firstword $(subst -, ,$*))
platform = $(lastword $(subst -, ,$*))
built = $($*.BUILT)

# Some tests of packaging write to $(DIST), so they go first.
release: release-tools test-packaging
	rm -rf $(STAGE) $(DIST)/[rR]oundel* $(DIST)/SHA256SUMS
	$(MAKE) $(SYSTEMS:%=archive-%) $(SYSTEMS:%=wheel-%) $(SYSTEMS:%=sql-%) add-ins npm
	$(MAKE) ffi-packages PAYLOAD=$(STAGE)/payload
	$(PYTEST) \
	  $(addprefix tests/hosts/,check_release.py test_calc.py::test_every_case test_excel.py) \
	  $(addprefix tests/hosts/test_javascript.py::,test_the_package test_in_node) \
	  tests/hosts/test_ffi.py::test_the_manual
	cd $(DIST) && sha256sum [rR]oundel* > SHA256SUMS

RELEASE_TOOLS := aarch64-linux-gnu-gcc x86_64-w64-mingw32-gcc $(MINGW_CXX)-posix clang-cl-14 lld-link-14 \
  llvm-ar llvm-dlltool llvm-nm llvm-objdump llvm-readobj pkg-config qemu-aarch64 soffice wine
release-tools:
	@[ "$$(uname -sm)" = "Linux x86_64" ] || { echo "A release is built on x86-64 Linux." >&2; exit 1; }
	@for tool in $(RELEASE_TOOLS); do \
	  command -v $$tool > /dev/null || { echo "No $$tool: run tests/hosts/install." >&2; exit 1; }; \
	done

$(RELEASE_VENV)/ready: bindings/python/requirements.txt

# Zig links for an old glibc, and for macOS without Apple's SDK. Stripping a Mach-O file takes
# rust-objcopy, which Debian's Rust lacks.
library-%: $(RELEASE_VENV)/ready
	$(IN_VENV) WRAPPER=cargo-zigbuild $(CROSS_CARGO) rustc \
	  --target $(triple)$(if $(filter linux,$(platform)),.$(GLIBC)) --target-dir $(TARGET)/cross \
	  --locked --release --lib --crate-type cdylib,staticlib \
	  -- $(call rustc_args,$(platform)) $(if $(filter macos,$(platform)),-C strip=none)
	mkdir -p $(built)
	cp $(TARGET)/cross/$(triple)/release/$($(platform).SHARED) $(built)
	AR=llvm-ar $(SEAL) $(TARGET)/cross/$(triple)/release/libroundel.a $(built)/libroundel.a

library-x86_64-windows: windows ;

# Two shared libraries are linked again from the static ones, which takes seconds: this system's
# for the old glibc, and the Mac's for an older macOS than Zig's default.
relink = $(ZIG_CC) -shared -s -Wl,--whole-archive $($(1).BUILT)/libroundel.a -Wl,--no-whole-archive

library-x86_64-linux: all $(RELEASE_VENV)/ready
	mkdir -p $(x86_64-linux.BUILT)
	cp $(LIB)/libroundel.a $(x86_64-linux.BUILT)
	$(call relink,x86_64-linux) -target x86_64-linux-gnu.$(GLIBC) $(linux.LINK_ARGS) \
	  -Wl,--gc-sections -Wl,--no-undefined -Wl,--version-script=bindings/release/exports.map \
	  -lunwind $(linux.STATIC_LIBS) -o $(x86_64-linux.BUILT)/$(linux.SHARED)

archive-arm64-macos: older-macos
older-macos: library-arm64-macos
	$(call relink,arm64-macos) -target aarch64-macos.$(MACOS) $(macos.LINK_ARGS) -Wl,-dead_strip \
	  -o $(arm64-macos.BUILT)/$(macos.SHARED)

GATHER := $(RELEASE_VENV)/bin/python bindings/release/notices.py

archive-%: library-% $(RELEASE_VENV)/ready
	$(GATHER) Cargo.toml $(triple) $(STAGE)/$*
	$(MAKE) dist PLATFORM=$(platform) MACHINE=$(machine) BUILT=$(built) NOTICES="$$(echo $(STAGE)/$*/*)"

# For the jar and the NuGet package.
$(STAGE)/payload:
	$(MAKE) $(SYSTEMS:%=payload-%)
	cp LICENSE-* $@

payload-%:
	install -D -m 644 -t $(STAGE)/payload/$(call runtime,$(machine),$(platform)) $(built)/$($(platform).SHARED)
	install -D -m 644 -t $(STAGE)/payload/licences/$* $(STAGE)/$*/*

# No exception leaves these extensions, so each can hold its own C++ runtime.
linux.CXX = $(ZIG) c++ -target $*-gnu.$(GLIBC)
macos.CXX = bindings/release/macos-c++ $(ZIG) -target aarch64-macos.$(MACOS)
# GCC 12 for Windows has std::mutex only with POSIX threads.
windows.CXX = $(MINGW_CXX)-posix
sql-%: archive-%
	$(MAKE) sql PLATFORM=$(platform) MACHINE=$(machine) SQL=$(STAGE)/$@ SQL_CXX='$($(platform).CXX)' \
	  SQL_LIBRARY=$(built)/libroundel.a
	rm -f $(STAGE)/$@/roundel.so
	$(PYTHON) -m zipfile -c $(DIST)/roundel-$(VERSION)-$*-sql.zip $(STAGE)/$@/roundel* LICENSE-* \
	  $(STAGE)/$*/*

linux.MATURIN = $(MANYLINUX)
macos.MATURIN := --zig
# Zig's Mach-O linker ignores export lists, so link-time optimisation must hide Rust's own names.
module-arm64-macos: export CARGO_PROFILE_RELEASE_LTO := true
module-arm64-macos: export MACOSX_DEPLOYMENT_TARGET := $(MACOS)
module-arm64-macos: export CARGO_PROFILE_RELEASE_STRIP := false
module-%: $(RELEASE_VENV)/ready
	$(IN_VENV) WRAPPER=maturin $(CROSS_CARGO) build --target $(triple) --release $($(platform).MATURIN) \
	  --target-dir $(TARGET)/python --out $(STAGE)/wheel-$*

module-x86_64-linux:
	$(MAKE) wheel DIST=$(STAGE)/wheel-x86_64-linux

# Maturin takes licences only from the source tree, so the wheel is packed again with the others.
wheel-%: module-% $(RELEASE_VENV)/ready
	$(IN_VENV) wheel unpack --dest $(STAGE)/$@ $(STAGE)/$@/*.whl
	$(GATHER) bindings/python/Cargo.toml $(triple) $(STAGE)/$@/*/*.dist-info/licenses
	mkdir -p $(DIST)
	$(IN_VENV) wheel pack --dest-dir $(DIST) $(STAGE)/$@/roundel-$(VERSION)

# Calc catches the extension's exceptions, so the two must share the system's C++ runtime, and not
# use Zig's. An .xll cannot hold its licences, so it comes in an archive with them too.
CXX_RUNTIME = $(foreach file,libstdc++.so.6 libgcc_s.so.1,$(shell $(CXX) -print-file-name=$(file)))
add-ins: archive-x86_64-linux archive-x86_64-windows xll
	$(MAKE) oxt OXT_SOURCES=bindings/release/old_runtime.cpp NOTICES="$$(echo $(STAGE)/x86_64-linux/*)" \
	  OXT_LINK='$(ZIG_CC) -target x86_64-linux-gnu.$(GLIBC) $(CXX_RUNTIME)'
	$(PYTHON) -m zipfile -c $(DIST)/roundel-$(VERSION)-excel.zip $(DIST)/roundel.xll LICENSE-* \
	  $(STAGE)/x86_64-windows/*
