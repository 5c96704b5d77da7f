# `make npm` builds the JavaScript package and its page. Included by the Makefile.

.PHONY: npm lint-javascript

JS := bindings/javascript
JS_TOOLS := $(JS)/node_modules/.bin
NPM := $(TARGET)/npm
NPM_PACKAGE := $(DIST)/roundel-$(VERSION).tgz
WASM32 := wasm32-unknown-unknown
WASM_LIBRARY := $(TARGET)/cross/$(WASM32)/wasm/libroundel.a

npm: $(NPM_PACKAGE)

%/node_modules/.ready: %/package.json %/package-lock.json
	cd $* && npm ci --ignore-scripts --no-audit --no-fund
	touch $@

# The standard library is built too, so that a panic traps at once and its messages are left out.
# LLVM would inline far more of it than is worth the bytes.
# Relaxed SIMD must stay off: its multiply-add may or may not fuse.
$(WASM_LIBRARY): $(SOURCES) $(JS)/build.mk
	RUSTFLAGS='-Ctarget-feature=+simd128 -Zunstable-options -Cpanic=immediate-abort' STD=std,panic_abort \
	  $(CROSS_CARGO) rustc --target $(WASM32) --target-dir $(TARGET)/cross --locked --profile wasm \
	  -Zbuild-std-features=optimize_for_size --lib --crate-type staticlib -- \
	  -Cllvm-args='-inline-threshold=30 -inlinehint-threshold=45'
	touch $@

# Linking apart drops whatever the package does not call. With the stack first, its overflow traps,
# and the lowest addresses are never used. In order of name, like functions lie together and pack better.
$(NPM)/roundel.wasm: $(WASM_LIBRARY) $(JS)/src/abi.ts $(JS)/node_modules/.ready
	mkdir -p $(@D)
	"$$(rustc --print target-libdir)/../bin/rust-lld" -flavor wasm --no-entry --stack-first -z stack-size=262144 \
	  $$(sed -n 's/^  \(roundel_[a-z_0-9]*\).*/--export=\1/p' $(JS)/src/abi.ts) $< -o $@.linked
	$(JS_TOOLS)/wasm-opt --low-memory-unused --flatten --rereloop -Oz -Oz -Oz \
	  --one-caller-inline-max-function-size 0 --reorder-functions-by-name \
	  --strip-debug --strip-producers --strip-target-features $@.linked -o $@

$(NPM_PACKAGE): $(NPM)/roundel.wasm $(wildcard $(JS)/src/* $(JS)/page/* $(JS)/*.json) $(JS)/build.mjs \
  docs/javascript.md bindings/release/notices.py
	rm -rf $(NPM)/package
	$(PYTHON) bindings/release/notices.py Cargo.toml $(WASM32) $(NPM)/package
	cp LICENSE-* $< $(NPM)/package
	$(JS_TOOLS)/tsc -p $(JS)/src --noEmit false --outDir $(NPM)/package/types
	node $(JS)/build.mjs $(NPM)/package $(VERSION)
	mkdir -p $(DIST)
	cp $(NPM)/package/roundel.html $(DIST)
	npm pack --loglevel=warn --pack-destination $(DIST) $(abspath $(NPM)/package)

lint-javascript: $(JS)/node_modules/.ready
	cd $(JS) && npx tsc -p src && npx tsc -p page
	cd $(JS) && npx eslint --max-warnings 0 . && npx prettier --log-level warn --check .
