# The extensions for SQLite and DuckDB. Included by the Makefile.

# `make release` sets these, and PLATFORM and MACHINE, to build for another system.
SQL := $(TARGET)/sql
SQL_CXX := $(CXX)
SQL_LIBRARY := $(LIB)/libroundel.a

# Python would take a roundel.so beside a script for its own `roundel`. Scripts still say
# `.load ./roundel`, so there is a copy with that name, which on Linux has no suffix.
SQLITE_EXTENSION := $(SQL)/roundel-sqlite$(suffix $(SHARED))
SQLITE_OLD_NAME := $(SQL)/roundel$(filter-out .so,$(suffix $(SHARED)))
DUCKDB_EXTENSION := $(SQL)/roundel.duckdb_extension

.PHONY: sql
sql: $(SQLITE_EXTENSION) $(DUCKDB_EXTENSION)

$(LIB)/libroundel.a: $(LIB)/$(SHARED) ;

SQL_HEADERS := $(TARGET)/sql-headers
$(SQL_HEADERS)/ready: bindings/sql/headers/Cargo.lock
	rm -rf $(@D)
	$(CARGO) vendor --quiet --locked --respect-source-config --manifest-path $(<D)/Cargo.toml $(@D)/crates
	cp $(@D)/crates/libsqlite3-sys/sqlite3/sqlite3*.[ch] $(@D)
	tar -xzf $(@D)/crates/libduckdb-sys/duckdb.tar.gz -C $(@D) --strip-components=3 \
	  duckdb/src/include/duckdb.h duckdb/src/include/duckdb_extension.h
	rm -rf $(@D)/crates
	touch $@

$(SQL)/objects/%.o: bindings/sql/%.cpp $(wildcard bindings/sql/*.hpp) $(HEADERS) $(SQL_HEADERS)/ready
	@mkdir -p $(@D)
	$(SQL_CXX) -std=c++17 -O3 $(STRICT) -fPIC -fvisibility=hidden -Iinclude -isystem $(SQL_HEADERS) -c $< -o $@

sql_objects = $(patsubst bindings/sql/%.cpp,$(SQL)/objects/%.o,$(1))
DUCKDB_ONLY := $(wildcard bindings/sql/duckdb*.cpp)
SQLITE_ONLY := $(wildcard bindings/sql/sqlite*.cpp)
SQL_SHARED := $(call sql_objects,$(filter-out $(DUCKDB_ONLY) $(SQLITE_ONLY),$(wildcard bindings/sql/*.cpp)))

# The library's own names stay inside, apart from any other copy in the process.
# After a load that fails halfway, SQLite unloads the file but keeps the functions; nodelete stops that.
linux.SQL_LINK := -s -Wl,--gc-sections -Wl,--no-undefined -Wl,-z,nodelete \
  -Wl,--version-script=bindings/sql/exports.map
macos.SQL_LINK := -Wl,-dead_strip -Wl,-exported_symbols_list,bindings/sql/exports.txt
windows.SQL_LINK := -s -Wl,--gc-sections -Wl,--exclude-libs,ALL -static
LINK_SQL = rm -f $@ && $(SQL_CXX) -shared $($(PLATFORM).SQL_LINK) $^ $(STATIC_LIBS) -o $@

$(SQLITE_EXTENSION): $(call sql_objects,$(SQLITE_ONLY)) $(SQL_SHARED) $(SQL_LIBRARY)
	$(LINK_SQL)
	ln -f $@ $(SQLITE_OLD_NAME)
	ln -f $@ $(SQL)/roundel$(suffix $@)

# DuckDB reads eight fields of 32 bytes from the file's end, before 256 bytes for a signature.
DUCKDB_PLATFORM := $(subst macos,osx,$(PLATFORM))_$(subst x86_64,amd64,$(subst aarch64,arm64,$(MACHINE)))
$(DUCKDB_EXTENSION): $(call sql_objects,$(DUCKDB_ONLY)) $(SQL_SHARED) $(SQL_LIBRARY)
	$(LINK_SQL)
	printf '%-32s%-32s%-32s%-32s%-32s%-32s%-32s%-32s%256s' '' '' '' C_STRUCT v$(VERSION) v1.2.0 \
	  $(DUCKDB_PLATFORM) 4 '' | tr ' ' '\000' >> $@

# Debian's Python loads extensions into Debian's SQLite.
OLD_ENGINES := $(TARGET)/venv/bindings/sql/tests/ready
$(OLD_ENGINES): PYTHON := /usr/bin/python3
DUCKDB_1_5 := $(TARGET)/venv/bindings/sql/tests/duckdb-1.5/ready
