# The packages for Java, .NET and R. Included by the Makefile. Go's module is used from its folder.

.PHONY: ffi-packages jar nuget r-package
ffi-packages: jar nuget r-package

# Where tests/hosts/install puts the oldest Java and .NET that the packages serve. With no such
# folder, those on the PATH are used.
TOOLCHAIN := $(abspath $(TARGET)/toolchains/oldest)
WITH_TOOLCHAIN := PATH="$(TOOLCHAIN)/bin:$(TOOLCHAIN)/lib/dotnet:$$PATH"

# What the jar and the NuGet package carry: the licences, and each library in the folder that .NET
# has for its system. `make release` gives its own, with every system.
PAYLOAD := $(TARGET)/payload
runtime = runtimes/$(subst macos,osx,$(subst windows,win,$(2)))-$(subst x86_64,x64,$(subst aarch64,arm64,$(1)))/native

$(TARGET)/payload: $(LIB)/$(SHARED)
	rm -rf $@
	mkdir -p $@/$(call runtime,$(MACHINE),$(PLATFORM))
	cp $< $@/$(call runtime,$(MACHINE),$(PLATFORM))
	cp LICENSE-* $@

jar: $(PAYLOAD)
	rm -rf $(TARGET)/java
	$(WITH_TOOLCHAIN) javac --release 22 -Xlint:all -Werror --module-version $(VERSION) \
	  -d $(TARGET)/java $$(find bindings/java/src -name '*.java')
	mkdir -p $(DIST)
	$(WITH_TOOLCHAIN) jar --create --file $(DIST)/roundel-$(VERSION).jar -C $(TARGET)/java . -C $< .

# It needs no other package, so the only source that it names is an empty one.
nuget: $(PAYLOAD)
	rm -rf $(TARGET)/dotnet
	mkdir -p $(TARGET)/dotnet/empty
	$(WITH_TOOLCHAIN) DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 dotnet pack bindings/csharp/Roundel \
	  --disable-build-servers --verbosity quiet --source $(abspath $(TARGET)/dotnet/empty) \
	  --artifacts-path $(TARGET)/dotnet --output $(DIST) -p:Version=$(VERSION) -p:Payload=$(abspath $<)

r-package:
	mkdir -p $(DIST)
	cd $(DIST) && R CMD build $(CURDIR)/bindings/r
