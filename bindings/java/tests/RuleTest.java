import java.math.BigDecimal;
import java.time.*;
import java.util.*;
import java.util.stream.*;
import roundel.*;

/** What the shared table of rules leaves out: columns, totals, and the ends of Java's own types. */
class RuleTest {
    static final Rule CENTS = Rule.parse("2 digits"), COINS = Rule.parse("step 0.05");

    static void same(Object got, String want) {
        String shown = got instanceof double[] x ? Arrays.toString(x) : got instanceof long[] n ? Arrays.toString(n) : got.toString();
        if (!shown.equals(want)) throw new AssertionError(shown + " is not " + want);
    }

    static RoundelException refused(Runnable call, String words) {
        try {
            call.run();
        } catch (RoundelException error) {
            if (error.getMessage().contains(words)) return error;
            throw new AssertionError(words, error);
        }
        throw new AssertionError("no error about " + words);
    }

    static List<BigDecimal> decimals(String texts) {
        return Stream.of(texts.split(" ")).map(BigDecimal::new).toList();
    }

    static void columns() {
        same(CENTS.apply(new double[] {2.675, Double.NaN, -1.005}), "[2.68, NaN, -1.01]");
        same(CENTS.apply(new double[0]), "[]");
        refused(() -> CENTS.apply(new double[2], new double[3]), "2 and 3 elements");
        long[] counts = {1997, -1998};
        COINS.apply(counts, 2, counts);
        same(counts, "[1995, -2000]");
        same(refused(() -> COINS.apply(new long[0], 39, new long[0]), "scale").index(), "-1");

        double[] packs = new double[100_000];
        packs[40_000] = packs[70_000] = 25;
        RoundelException error = refused(() -> Rule.parse("points 6 12 24, ceil").apply(packs, packs), "element 40000: ");
        same(error.index() + " " + error.status(), "40000 33");
        same(DoubleStream.of(packs).filter(x -> x == 6).count(), "99998");
    }

    static void numbers() {
        same(CENTS.apply(1234.565f), "1234.57");
        same(Rule.parse("2 digits, exact").apply(1234.565f), "1234.56");
        same(Rule.parse("step 5").apply(9007199254740993L), "9007199254740995");
        refused(() -> Rule.parse("step 0.3").apply(1), "decimals");
        refused(() -> Rule.parse("step 10").apply(Long.MAX_VALUE), "result");
        same(CENTS.apply(new BigDecimal("1E+3")), "1000.00");
        same(CENTS.apply(new BigDecimal("9".repeat(200) + ".125")), "9".repeat(200) + ".13");
        refused(() -> CENTS.apply(new BigDecimal("1E+999999999")), "exponent");
        refused(() -> Rule.parse("2 digits\0, floor"), "NUL");
        same(COINS, "step 0.05");
    }

    static void totals() {
        same(CENTS.allocate(10, new double[] {1, 1, 1}), "[3.34, 3.33, 3.33]");
        same(COINS.allocate(-115, 2, new long[] {1, 1, 1}), "[-40, -40, -35]");
        same(CENTS.allocate(new BigDecimal("1.665"), decimals("1 8.99 0E+99")), "[0.17, 1.50, 0.00]");
        same(CENTS.allocate(new BigDecimal("-1E+20"), decimals("1E+3 2E+3")), "[-33333333333333333333.33, -66666666666666666666.67]");
        refused(() -> CENTS.allocate(BigDecimal.ONE, List.of()), "weights");
        refused(() -> CENTS.allocate(BigDecimal.ONE, decimals("1E+999999999 1")), "38 digits");
        refused(() -> CENTS.allocate(1, new double[] {1, Double.POSITIVE_INFINITY}), "element 1: ");
    }

    static void times() {
        Rule days = Rule.parse("day, floor");
        same(Rule.parse("ms, floor").apply(Duration.ofNanos(-1)), "PT-0.001S");
        same(Rule.parse("s, ceil").apply(Instant.ofEpochSecond(-1, 1)), "1970-01-01T00:00:00Z");
        same(days.apply(LocalDate.of(1, 1, 1)), "0001-01-01");
        same(days.apply(ZonedDateTime.parse("2026-03-02T00:30+01:00[GMT+01:00]")), "2026-03-02T00:00+01:00[GMT+01:00]");
        refused(() -> Rule.parse("hour").apply(LocalDate.EPOCH), "a date has no hours");
        refused(() -> days.apply(LocalDate.MAX), "out of range");
        refused(() -> days.apply(LocalDateTime.MIN), "out of range");
        refused(() -> days.apply(Instant.MAX), "out of range");
        refused(() -> days.apply(Duration.ofSeconds(Long.MIN_VALUE)), "out of range");
        refused(() -> days.apply(ZonedDateTime.of(999_999, 1, 1, 0, 0, 0, 0, ZoneId.of("Europe/Paris"))), "out of range");
    }

    /** Each rule is out of reach as soon as its call begins, while the collector runs. */
    static void threads() {
        IntStream.range(0, 40).parallel().forEach(turn -> {
            new Thread(System::gc).start();
            same(Rule.parse("points 1 to 50000 by 1").apply(new double[200_000])[199_999], "1.0");
            same(CENTS.apply(39.285), "39.29");
        });
    }

    public static void main(String[] arguments) {
        columns();
        numbers();
        totals();
        times();
        threads();
    }
}
