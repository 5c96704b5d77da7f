package roundel;

import static java.lang.foreign.MemorySegment.ofArray;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static roundel.Library.call;
import static roundel.Library.check;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A way to round, made from one line of text. Threads may share a rule, and the garbage collector
 * frees it. Each method throws a {@link RoundelException} for what it cannot round.
 *
 * {@snippet :
 * Rule cents = Rule.parse("2 digits");
 * cents.apply(39.285); // 39.29
 * }
 */
public final class Rule {
    /** The elements of a column that one call takes, while the collector waits. */
    private static final int CHUNK = 1 << 15;

    private final String text;
    private final MemorySegment rule;

    private Rule(String text, MemorySegment rule) {
        this.text = text;
        this.rule = rule;
    }

    /** Makes a rule from text such as "2 digits", "step 0.05, ceil" or "15 minutes, floor". */
    public static Rule parse(String text) {
        if (text.indexOf(0) >= 0) throw new RoundelException(Library.ERROR_BAD_RULE, -1, "the text has a NUL character");
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment out = arena.allocate(ADDRESS), message = arena.allocate(1000);
            int status = call(() -> (int) Library.RULE_PARSE.invokeExact(arena.allocateFrom(text), out, message, message.byteSize()));
            if (status != 0) throw new RoundelException(status, -1, message.getString(0));
            return new Rule(text, Library.owned(out, Arena.ofAuto(), Library.RULE_FREE));
        }
    }

    /** Rounds a number. NaN stays NaN. */
    public double apply(double x) {
        double[] out = new double[1];
        try {
            check((int) Library.APPLY.invokeExact(x, rule, ofArray(out)));
        } catch (Throwable thrown) {
            throw Library.unchecked(thrown);
        }
        return out[0];
    }

    /** Rounds a float as the decimal that it prints as. A cast would make 2.67499995 of 2.675f. */
    public double apply(float x) {
        return apply(property(Library.PROPERTY_BINARY) == 1 ? x : call(() -> (double) Library.WIDEN.invokeExact(x)));
    }

    /** Rounds each number into a new array. */
    public double[] apply(double[] x) {
        double[] out = new double[x.length];
        apply(x, out);
        return out;
    }

    /** Rounds each number into {@code out}, which has the same length and may be {@code x} itself. */
    public void apply(double[] x, double[] out) {
        inChunks(ofArray(x), ofArray(out), (from, len, to, failed) ->
                (int) Library.APPLY_ARRAY.invokeExact(from, len, rule, to, failed));
    }

    /** Rounds a whole number, with no double in between. A result with a fraction is refused. */
    public long apply(long x) {
        return apply(x, 0);
    }

    /** Rounds a count of 10^-scale. Cents have the scale 2, so 1997 by "step 0.05" is 1995. */
    public long apply(long count, int scale) {
        long[] out = {count};
        check(call(() -> (int) Library.APPLY_SCALED.invokeExact(ofArray(out), 1L, scale, rule, scale, ofArray(out), MemorySegment.NULL)));
        return out[0];
    }

    /** Rounds counts of 10^-scale into {@code out}, which has the same length and may be {@code counts}. */
    public void apply(long[] counts, int scale, long[] out) {
        inChunks(ofArray(counts), ofArray(out), (from, len, to, failed) ->
                (int) Library.APPLY_SCALED.invokeExact(from, len, scale, rule, scale, to, failed));
    }

    /** Rounds a decimal, which gets the rule's decimals: 19.995 by "2 digits" is 20.00. */
    public BigDecimal apply(BigDecimal x) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment given = arena.allocateFrom(x.toString()), needed = arena.allocateFrom(JAVA_LONG, 64L);
            while (true) {
                MemorySegment out = arena.allocate(needed.get(JAVA_LONG, 0));
                int status = call(() -> (int) Library.APPLY_TEXT.invokeExact(given, rule, out, out.byteSize(), needed));
                if (status == Library.ERROR_BUFFER_TOO_SMALL) continue;
                check(status);
                return new BigDecimal(out.getString(0));
            }
        }
    }

    /** Rounds on the clock of UTC, or of the zone that the rule names. */
    public Instant apply(Instant x) {
        return Instant.EPOCH.plus(Times.round(rule, Library.TIME_KIND_OFFSET, x.getEpochSecond(), x.getNano()));
    }

    /** Rounds on the clock of x's zone, or of the one that the rule names. The result is in x's zone. */
    public ZonedDateTime apply(ZonedDateTime x) {
        return Instant.EPOCH.plus(Times.round(rule, property(Library.PROPERTY_REACH), x)).atZone(x.getZone());
    }

    /** Rounds a date, by a rule whose points are all midnights. */
    public LocalDate apply(LocalDate x) {
        return LocalDate.ofEpochDay(Times.round(rule, Library.TIME_KIND_DATE, x.toEpochDay() * 86_400, 0).toDays());
    }

    /** Rounds a date and time that has no zone. */
    public LocalDateTime apply(LocalDateTime x) {
        Duration since1970 = Times.round(rule, Library.TIME_KIND_LOCAL, x.toEpochSecond(ZoneOffset.UTC), x.getNano());
        return LocalDate.EPOCH.atStartOfDay().plus(since1970);
    }

    /** Rounds a length of time, which may be negative. A day is 24 hours. */
    public Duration apply(Duration x) {
        return Times.round(rule, Library.TIME_KIND_DURATION, x.getSeconds(), x.getNano());
    }

    /**
     * Splits a total in proportion to weights, into parts that are on the rule's grid and add up
     * exactly: 10 by 1, 1 and 1, at "2 digits", is 3.34, 3.33 and 3.33.
     */
    public double[] allocate(double total, double[] weights) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment parts = arena.allocateFrom(JAVA_DOUBLE, weights);
            return inPlace(arena, parts, weights.length, (from, len, to, failed) ->
                    (int) Library.ALLOCATE.invokeExact(total, from, len, rule, to, failed)).toArray(JAVA_DOUBLE);
        }
    }

    /** Likewise for a total and parts that count 10^-scale. */
    public long[] allocate(long total, int scale, long[] weights) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment parts = arena.allocateFrom(JAVA_LONG, weights);
            return inPlace(arena, parts, weights.length, (from, len, to, failed) ->
                    (int) Library.ALLOCATE_SCALED.invokeExact(total, scale, from, len, rule, to, failed)).toArray(JAVA_LONG);
        }
    }

    /** Likewise for decimals. The total has at most 38 digits, as has each weight at their longest scale. */
    public List<BigDecimal> allocate(BigDecimal total, List<BigDecimal> weights) {
        // Once it is rounded, the total has the scale of the parts.
        BigDecimal rounded = apply(total);
        int scale = rounded.scale(), finest = weights.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment count = counts(arena, List.of(rounded), scale);
            long[] halves = inPlace(arena, counts(arena, weights, finest), weights.size(), (from, len, to, failed) ->
                    (int) Library.ALLOCATE_SCALED128.invokeExact(count, scale, from, len, rule, to, failed)).toArray(JAVA_LONG);
            return IntStream.range(0, weights.size()).mapToObj(i -> {
                BigInteger low = new BigInteger(Long.toUnsignedString(halves[2 * i]));
                return new BigDecimal(BigInteger.valueOf(halves[2 * i + 1]).shiftLeft(64).or(low), scale);
            }).toList();
        }
    }

    /** The text that the rule was made from. */
    @Override
    public String toString() {
        return text;
    }

    private int property(int property) {
        int[] out = new int[1];
        check(call(() -> (int) Library.RULE_PROPERTY.invokeExact(rule, property, ofArray(out))));
        return out[0];
    }

    /** A function of the library for a column, with its other arguments filled in. */
    private interface Column {
        int run(MemorySegment from, long len, MemorySegment to, MemorySegment failed) throws Throwable;
    }

    /** For elements of 8 bytes. A later chunk is still rounded after one that fails. */
    private static void inChunks(MemorySegment from, MemorySegment to, Column column) {
        long size = from.byteSize() / 8, at = 0;
        if (to.byteSize() != from.byteSize()) {
            throw new RoundelException(Library.ERROR_BAD_ARRAY, -1, "the arrays have " + size + " and " + to.byteSize() / 8 + " elements");
        }
        RoundelException first = null;
        do {
            long start = at, len = Math.min(CHUNK, size - start);
            long[] failed = {len};
            int status = call(() -> column.run(from.asSlice(8 * start), len, to.asSlice(8 * start), ofArray(failed)));
            if (status != 0 && first == null) first = Library.failure(status, failed[0] < len ? (int) (start + failed[0]) : -1);
            at += CHUNK;
        } while (at < size);
        if (first != null) throw first;
    }

    private static MemorySegment inPlace(Arena arena, MemorySegment values, long len, Column column) {
        MemorySegment failed = arena.allocateFrom(JAVA_LONG, len);
        int status = call(() -> column.run(values, len, values, failed));
        long index = failed.get(JAVA_LONG, 0);
        if (status != 0) throw Library.failure(status, index < len ? (int) index : -1);
        return values;
    }

    /** Each value as a roundel_int128 that counts 10^-scale. */
    private static MemorySegment counts(Arena arena, List<BigDecimal> values, int scale) {
        MemorySegment halves = arena.allocate(JAVA_LONG, 2L * values.size());
        long at = 0;
        for (BigDecimal value : values) {
            if (value.signum() != 0 && (long) value.precision() - value.scale() + scale > 38) {
                throw new RoundelException(Library.ERROR_OVERFLOW, -1, value + " has over 38 digits at the scale " + scale);
            }
            BigInteger count = value.setScale(scale).unscaledValue();
            halves.setAtIndex(JAVA_LONG, at++, count.longValue());
            halves.setAtIndex(JAVA_LONG, at++, count.shiftRight(64).longValue());
        }
        return halves;
    }
}
