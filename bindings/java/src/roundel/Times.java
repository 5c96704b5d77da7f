package roundel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static roundel.Library.check;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Hands times to the library. A result is the time since 1970, or a length. */
final class Times {
    /** The places of the fields of a roundel_time, and its size. */
    private static final int KIND = 0, OFFSET = 4, SECONDS = 8, NANOSECONDS = 16, SIZE = 32;
    private static final long DAY = 86_400;

    private Times() {}

    static Duration round(MemorySegment rule, int kind, long seconds, int nanoseconds) {
        try (Arena arena = Arena.ofConfined()) {
            return round(rule, time(arena, kind, seconds, nanoseconds), MemorySegment.NULL);
        }
    }

    /**
     * Java has its own tz database, so the library is given the changes of its clock: those within
     * {@code reach} days of x, and if the result is far from x, those up to the result too.
     */
    static Duration round(MemorySegment rule, int reach, ZonedDateTime x) {
        ZoneRules rules = x.getZone().getRules();
        long second = x.toEpochSecond(), margin = (reach + 40) * DAY;
        for (long from = second - margin, to = second + margin; ; ) {
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment time = time(arena, Library.TIME_KIND_OFFSET, second, x.getNano());
                time.set(JAVA_INT, OFFSET, x.getOffset().getTotalSeconds());
                if (rules.isFixedOffset()) return round(rule, time, MemorySegment.NULL);
                Duration result = round(rule, time, zone(arena, rules, from, to));
                long point = result.getSeconds();
                if (from + 7 * DAY <= point && point <= to - 7 * DAY) return result;
                from = Math.min(from, point - margin);
                to = Math.max(to, point + margin);
            }
        }
    }

    private static MemorySegment time(Arena arena, int kind, long seconds, int nanoseconds) {
        MemorySegment time = arena.allocate(SIZE, Long.BYTES);
        time.set(JAVA_INT, KIND, kind);
        time.set(JAVA_LONG, SECONDS, seconds);
        time.set(JAVA_INT, NANOSECONDS, nanoseconds);
        return time;
    }

    private static Duration round(MemorySegment rule, MemorySegment time, MemorySegment zone) {
        check(Library.call(() -> (int) Library.APPLY_TIME.invokeExact(time, rule, zone, time)));
        return Duration.ofSeconds(time.get(JAVA_LONG, SECONDS), time.get(JAVA_INT, NANOSECONDS));
    }

    /** The first change changes nothing, but tells the library that this clock can change. */
    private static MemorySegment zone(Arena arena, ZoneRules rules, long from, long to) {
        Instant start = Instant.ofEpochSecond(from);
        int first = rules.getOffset(start).getTotalSeconds();
        LongStream.Builder seconds = LongStream.builder().add(from);
        IntStream.Builder offsets = IntStream.builder().add(first).add(first);
        for (ZoneOffsetTransition change = rules.nextTransition(start);
                change != null && change.toEpochSecond() < to;
                change = rules.nextTransition(change.getInstant())) {
            seconds.add(change.toEpochSecond());
            offsets.add(change.getOffsetAfter().getTotalSeconds());
        }
        long[] changes = seconds.build().toArray();
        MemorySegment out = arena.allocate(ADDRESS);
        check(Library.call(() -> (int) Library.ZONE_NEW.invokeExact(arena.allocateFrom(JAVA_LONG, changes),
                arena.allocateFrom(JAVA_INT, offsets.build().toArray()), (long) changes.length, out)));
        return Library.owned(out, arena, Library.ZONE_FREE);
    }
}
