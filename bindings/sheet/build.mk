# The spreadsheet add-ins. Included by the Makefile.

.PHONY: oxt xll bench-calc
oxt: $(DIST)/roundel.oxt
xll: $(DIST)/roundel.xll

SHEET := $(wildcard bindings/sheet/*.cpp)
SHEET_INPUTS := $(SHEET) $(wildcard bindings/sheet/*.hpp) $(HEADERS)
SHEET_FLAGS := -std=c++17 -O2 $(STRICT) -Iinclude
SHEET_LINK := -shared -s -Wl,--gc-sections

# A LibreOffice with its SDK; on Debian, libreoffice-dev.
OFFICE ?= /usr/lib/libreoffice
OFFICE_TYPES := $(OFFICE)/program/types.rdb $(OFFICE)/program/types/offapi.rdb
UNO := $(TARGET)/uno
OXT := $(TARGET)/oxt
# `make release` sets these, to link for older systems.
OXT_LINK := $(CXX)
OXT_SOURCES :=

$(UNO)/roundel.rdb: bindings/libreoffice/roundel.idl
	@test -x $(OFFICE)/sdk/bin/cppumaker || { echo "No LibreOffice SDK: install libreoffice-dev, or set OFFICE." >&2; exit 1; }
	mkdir -p $(@D)
	$(OFFICE)/sdk/bin/unoidl-write $(OFFICE_TYPES) $(abspath $< $@)
	$(OFFICE)/sdk/bin/cppumaker -Gc -O$(abspath $(UNO)) $(OFFICE_TYPES) $(abspath $@)

$(DIST)/roundel.oxt: $(wildcard bindings/libreoffice/*) $(UNO)/roundel.rdb $(SHEET_INPUTS) $(LIB)/$(SHARED)
	rm -rf $(OXT) $@
	mkdir -p $(OXT)/META-INF $(@D)
	$(CXX) $(SHEET_FLAGS) -fPIC -fvisibility=hidden -DUNX -DLINUX -DCPPU_ENV=gcc3 \
	  -isystem $(OFFICE)/sdk/include -isystem $(UNO) bindings/libreoffice/*.cpp $(SHEET) $(OXT_SOURCES) \
	  -r -o $(UNO)/addin.o
	$(OXT_LINK) $(SHEET_LINK) $(UNO)/addin.o $(LIB)/libroundel.a \
	  -L$(OFFICE)/sdk/lib -luno_cppuhelpergcc3 -luno_cppu -luno_sal $(STATIC_LIBS) \
	  -Wl,--no-undefined -Wl,--version-script=bindings/libreoffice/exports.map -o $(OXT)/roundel.uno.so
	cp $(UNO)/roundel.rdb bindings/libreoffice/roundel.components LICENSE-* $(NOTICES) $(OXT)
	cp bindings/libreoffice/manifest.xml $(OXT)/META-INF
	sed 's/@VERSION@/$(VERSION)/; s/@MACHINE@/$(shell uname -m)/' bindings/libreoffice/description.xml.in > $(OXT)/description.xml
	$(PYTHON) -m zipfile -c $@ $(OXT)/*

bench-calc: $(DIST)/roundel.oxt
	$(PYTHON) tests/hosts/calc_times.py $<

MINGW_CXX ?= x86_64-w64-mingw32-g++

$(DIST)/roundel.xll: bindings/excel/addin.cpp bindings/excel/excel.hpp $(SHEET_INPUTS) $(WINDOWS)/roundel.dll
	mkdir -p $(@D)
	$(MINGW_CXX) $(SHEET_FLAGS) $(SHEET_LINK) -Wl,--exclude-libs,ALL -static $< $(SHEET) \
	  $(WINDOWS)/libroundel.a $(windows.STATIC_LIBS) -o $@
