# What the C library is called and how it is linked on each platform. Included by the Makefile.

# linux, macos or windows. Set these two only to install or pack a library built for another system.
PLATFORM := $(if $(filter Darwin,$(shell uname)),macos,linux)
MACHINE := $(shell uname -m)

# SHARED is the file that cargo writes, and SONAME the one that programs load. STATIC_LIBS is what
# Rust's standard library needs.
linux.SHARED := libroundel.so
linux.SONAME := libroundel.so.$(MAJOR)
linux.LINK_ARGS := -Wl,-soname,$(linux.SONAME)
linux.STATIC_LIBS := -lpthread -ldl -lm -lrt -lutil
linux.ORIGIN := $$ORIGIN

# A minor release may add functions, so it raises the compatibility version. The padding leaves room
# for the install name that `make install` writes. Every program already links libSystem.
macos.SHARED := libroundel.dylib
macos.SONAME := libroundel.$(MAJOR).dylib
macos.LINK_ARGS := -Wl,-install_name,@rpath/$(macos.SONAME) -Wl,-headerpad_max_install_names \
  -Wl,-current_version,$(VERSION) -Wl,-compatibility_version,$(basename $(VERSION)).0
macos.STATIC_LIBS :=
macos.ORIGIN := @loader_path

windows.SHARED := roundel.dll
windows.STATIC_LIBS := -lntdll -luserenv -lws2_32

SHARED := $(or $($(PLATFORM).SHARED),$(error PLATFORM is '$(PLATFORM)': use linux, macos or windows))
SONAME := $($(PLATFORM).SONAME)
STATIC_LIBS := $($(PLATFORM).STATIC_LIBS)

# The arguments of `cargo rustc --` for a platform.
rustc_args = $(addprefix -C link-arg=,$($(1).LINK_ARGS))
