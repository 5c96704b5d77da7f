package roundel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;

/** The functions of roundel.h that a rule needs. A size_t is a long, as on every 64-bit system. */
@SuppressWarnings("restricted")
final class Library {
    static final int ERROR_BAD_ARRAY = 2, ERROR_BUFFER_TOO_SMALL = 4, ERROR_OVERFLOW = 11, ERROR_BAD_RULE = 64;
    static final int TIME_KIND_DATE = 1, TIME_KIND_LOCAL = 2, TIME_KIND_OFFSET = 3, TIME_KIND_DURATION = 6;
    static final int PROPERTY_BINARY = 1, PROPERTY_REACH = 5;

    private static final SymbolLookup SYMBOLS = load();

    // These read Java's arrays in place. The collector waits for them, so each call must be short.
    static final MethodHandle
            APPLY = brief("roundel_apply", JAVA_DOUBLE, ADDRESS, ADDRESS),
            APPLY_ARRAY = brief("roundel_apply_array", ADDRESS, JAVA_LONG, ADDRESS, ADDRESS, ADDRESS),
            APPLY_SCALED = brief("roundel_apply_scaled", ADDRESS, JAVA_LONG, JAVA_INT, ADDRESS, JAVA_INT, ADDRESS, ADDRESS),
            RULE_PROPERTY = brief("roundel_rule_property", ADDRESS, JAVA_INT, ADDRESS);

    static final MethodHandle
            RULE_PARSE = function("roundel_rule_parse", ADDRESS, ADDRESS, ADDRESS, JAVA_LONG),
            APPLY_TEXT = function("roundel_apply_text", ADDRESS, ADDRESS, ADDRESS, JAVA_LONG, ADDRESS),
            APPLY_TIME = function("roundel_apply_time", ADDRESS, ADDRESS, ADDRESS, ADDRESS),
            ALLOCATE = function("roundel_allocate", JAVA_DOUBLE, ADDRESS, JAVA_LONG, ADDRESS, ADDRESS, ADDRESS),
            ALLOCATE_SCALED = function("roundel_allocate_scaled", JAVA_LONG, JAVA_INT, ADDRESS, JAVA_LONG, ADDRESS, ADDRESS, ADDRESS),
            ALLOCATE_SCALED128 = function("roundel_allocate_scaled128", ADDRESS, JAVA_INT, ADDRESS, JAVA_LONG, ADDRESS, ADDRESS, ADDRESS),
            ZONE_NEW = function("roundel_zone_new", ADDRESS, ADDRESS, JAVA_LONG, ADDRESS),
            RULE_FREE = handle("roundel_rule_free", FunctionDescriptor.ofVoid(ADDRESS)),
            ZONE_FREE = handle("roundel_zone_free", FunctionDescriptor.ofVoid(ADDRESS)),
            WIDEN = handle("roundel_widen", FunctionDescriptor.of(JAVA_DOUBLE, JAVA_FLOAT));

    private static final MethodHandle STATUS_MESSAGE =
            handle("roundel_status_message", FunctionDescriptor.of(ADDRESS, JAVA_INT));

    private Library() {}

    /** A method handle is declared to throw anything, though these throw nothing that is checked. */
    interface Call<T> {
        T run() throws Throwable;
    }

    static <T> T call(Call<T> call) {
        try {
            return call.run();
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) throw error;
        return thrown instanceof RuntimeException known ? known : new IllegalStateException(thrown);
    }

    static void check(int status) {
        if (status != 0) throw failure(status, -1);
    }

    static RoundelException failure(int status, int index) {
        MemorySegment message = call(() -> (MemorySegment) STATUS_MESSAGE.invokeExact(status));
        return new RoundelException(status, index, message.reinterpret(Long.MAX_VALUE).getString(0));
    }

    /** The object that {@code out} points to. It is freed with the arena, which no call outlives. */
    static MemorySegment owned(MemorySegment out, Arena arena, MethodHandle free) {
        return out.get(ADDRESS, 0).reinterpret(arena, object -> call(() -> free.invoke(object)));
    }

    private static MethodHandle function(String name, MemoryLayout... arguments) {
        return handle(name, FunctionDescriptor.of(JAVA_INT, arguments));
    }

    private static MethodHandle brief(String name, MemoryLayout... arguments) {
        return handle(name, FunctionDescriptor.of(JAVA_INT, arguments), Linker.Option.critical(true));
    }

    private static MethodHandle handle(String name, FunctionDescriptor type, Linker.Option... options) {
        MemorySegment address = SYMBOLS.find(name)
                .orElseThrow(() -> new UnsatisfiedLinkError("the Roundel library is too old: it has no " + name));
        return Linker.nativeLinker().downcallHandle(address, type, options);
    }

    /** The jar's own library for this system if it has one, and else the system's. */
    private static SymbolLookup load() {
        String os = System.getProperty("os.name"), name = System.mapLibraryName("roundel");
        String system = (os.startsWith("Windows") ? "win" : os.startsWith("Mac") ? "osx" : os.equals("Linux") ? "linux" : os)
                + "-" + System.getProperty("os.arch").replaceFirst("amd64|x86_64", "x64").replace("aarch64", "arm64");
        try (InputStream packed = Library.class.getResourceAsStream("/runtimes/" + system + "/native/" + name)) {
            if (packed == null) return SymbolLookup.libraryLookup(name, Arena.global());
            Path file = Files.createTempFile(null, name);
            try {
                Files.write(file, packed.readAllBytes());
                return SymbolLookup.libraryLookup(file, Arena.global());
            } finally {
                // Windows cannot delete a loaded library, so there the copy stays.
                file.toFile().delete();
            }
        } catch (IOException cause) {
            throw new UncheckedIOException("cannot unpack the Roundel library into java.io.tmpdir", cause);
        }
    }
}
