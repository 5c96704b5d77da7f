# Installing and packing the C library. Included by the Makefile.

PREFIX ?= /usr/local
# Relative to PREFIX.
LIBDIR ?= lib
PC_PREFIX = $(PREFIX)
# The folder of libraries to install. Any other than $(LIB) is taken as it is.
BUILT := $(LIB)

ROOT = $(DESTDIR)$(PREFIX)
UP = $(shell echo $(LIBDIR) | sed 's|[^/][^/]*|..|g')
HEADERS := include/roundel.h include/roundel.hpp include/roundel_ffi.h
GENERATED := pkgconfig/roundel.pc cmake/roundel/roundel-config.cmake cmake/roundel/roundel-config-version.cmake
ARCHIVES := libroundel.a

# SHARED_FILE is the installed shared library, relative to LIBDIR, and LINKS are its other names.
# LINKED_AS tells CMake how programs refer to it.
ifeq ($(PLATFORM),linux)
SHARED_FILE := $(SHARED).$(VERSION)
LINKS := $(SONAME) $(SHARED)
LINKED_AS := IMPORTED_SONAME "$(SONAME)"
else ifeq ($(PLATFORM),macos)
# With its full path as its install name, a library is found without a run path.
INSTALL_NAME_DIR ?= $(if $(filter /%,$(firstword $(PREFIX))),,$(CURDIR)/)$(PREFIX)/$(LIBDIR)
INSTALL_NAME_TOOL ?= install_name_tool
SHARED_FILE := $(SONAME)
LINKS := $(SHARED)
LINKED_AS = IMPORTED_SONAME "$(INSTALL_NAME_DIR)/$(SONAME)"
else
# Import libraries for MinGW and for Visual Studio, and the list of exports that the second comes from.
ARCHIVES += libroundel.dll.a roundel.lib roundel.def
SHARED_FILE = $(UP)/bin/$(SHARED)
LINKS :=
LINKED_AS := IMPORTED_IMPLIB "$${_roundel_lib}/$${CMAKE_IMPORT_LIBRARY_PREFIX}roundel$${CMAKE_IMPORT_LIBRARY_SUFFIX}"
endif

FILL = sed -e 's|@PREFIX@|$(PC_PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@UP@|$(UP)|; s|@VERSION@|$(VERSION)|' \
  -e 's|@STATIC_LIBS@|$(STATIC_LIBS)|; s|@SHARED_FILE@|$(SHARED_FILE)|; s|@LINKED_AS@|$(LINKED_AS)|'

.PHONY: install uninstall dist windows

install: $(BUILT)/$(SHARED)
	install -d "$(ROOT)/include" "$(ROOT)/$(LIBDIR)/pkgconfig" "$(ROOT)/$(LIBDIR)/cmake/roundel"
	install -m 644 $(HEADERS) "$(ROOT)/include"
	install -m 644 $(addprefix $(BUILT)/,$(ARCHIVES)) "$(ROOT)/$(LIBDIR)"
ifeq ($(PLATFORM),windows)
	install -d "$(ROOT)/bin"
endif
	install -m 755 $< "$(ROOT)/$(LIBDIR)/$(SHARED_FILE)"
ifeq ($(PLATFORM),macos)
ifneq ($(INSTALL_NAME_DIR),@rpath)
	$(INSTALL_NAME_TOOL) -id "$(INSTALL_NAME_DIR)/$(SONAME)" "$(ROOT)/$(LIBDIR)/$(SHARED_FILE)"
endif
endif
	to=$(SHARED_FILE); for link in $(LINKS); do ln -sf $$to "$(ROOT)/$(LIBDIR)/$$link" || exit; to=$$link; done
	for file in $(GENERATED); do \
	  $(FILL) bindings/c/$${file##*/}.in > "$(ROOT)/$(LIBDIR)/$$file" && \
	  chmod 644 "$(ROOT)/$(LIBDIR)/$$file" || exit; \
	done

uninstall:
	rm -f $(foreach file,$(HEADERS),"$(ROOT)/$(file)") \
	  $(foreach file,$(GENERATED) $(ARCHIVES) $(SHARED_FILE) $(LINKS),"$(ROOT)/$(LIBDIR)/$(file)")
	[ ! -d "$(ROOT)/$(LIBDIR)/cmake/roundel" ] || rmdir "$(ROOT)/$(LIBDIR)/cmake/roundel"

# The archive can be unpacked anywhere, so its roundel.pc finds the prefix from its own place, and
# its install name is relative to the run path.
PACKAGE := roundel-$(VERSION)-$(MACHINE)-$(PLATFORM)
# Further files for the top of the archive.
NOTICES :=
TAR_AS_ROOT = $(if $(findstring GNU,$(shell tar --version)),--owner=0 --group=0,--uid 0 --gid 0 --no-xattrs)
dist: $(BUILT)/$(SHARED) $(NOTICES)
	rm -rf $(TARGET)/$(PACKAGE)
	$(MAKE) install DESTDIR= PREFIX=$(TARGET)/$(PACKAGE) LIBDIR=lib PC_PREFIX='$$$${pcfiledir}/../..' \
	  INSTALL_NAME_DIR=@rpath
	cp README.md LICENSE-* $(NOTICES) $(TARGET)/$(PACKAGE)
	mkdir -p $(DIST)
ifeq ($(PLATFORM),windows)
	$(PYTHON) -m zipfile -c $(DIST)/$(PACKAGE).zip $(TARGET)/$(PACKAGE)
else
	COPYFILE_DISABLE=1 tar -czf $(DIST)/$(PACKAGE).tar.gz $(TAR_AS_ROOT) -C $(TARGET) $(PACKAGE)
endif

WINDOWS := $(TARGET)/windows
CARGOS_WINDOWS := $(TARGET)/cross/x86_64-pc-windows-gnu/release
windows: $(WINDOWS)/roundel.dll

$(WINDOWS)/roundel.dll: $(SOURCES) $(SEAL) include/roundel.h
	$(CROSS_CARGO) rustc --target x86_64-pc-windows-gnu --target-dir $(TARGET)/cross \
	  --locked --release --lib --crate-type cdylib,staticlib
	mkdir -p $(@D)
	AR=x86_64-w64-mingw32-ar OBJCOPY=x86_64-w64-mingw32-objcopy \
	  $(SEAL) $(CARGOS_WINDOWS)/libroundel.a $(@D)/libroundel.a
	{ echo 'LIBRARY roundel.dll'; echo EXPORTS; \
	  sed -n 's/^[a-z][^(]*[ *]\(roundel_[a-z0-9_]*\)(.*/  \1/p' include/roundel.h; } > $(@D)/roundel.def
	llvm-dlltool -m i386:x86-64 -d $(@D)/roundel.def -l $(@D)/roundel.lib
	cp $(CARGOS_WINDOWS)/libroundel.dll.a $(CARGOS_WINDOWS)/roundel.dll $(@D)
