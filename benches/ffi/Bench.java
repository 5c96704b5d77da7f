import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import roundel.Rule;

/** Times the Java binding. languages.py says what it prints. */
class Bench {
    public static void main(String[] arguments) {
        double[] x = new double[32_768], out = new double[x.length];
        Arrays.setAll(x, i -> i * 7919 % 1_000_000 / 1000.0);
        Rule cents = Rule.parse("2 digits");
        List<Runnable> works = List.of(
                () -> cents.apply(x, out),
                () -> {
                    for (int i = 0; i < x.length; i++) out[i] = cents.apply(x[i]);
                },
                () -> {
                    for (int i = 0; i < x.length; i++) {
                        out[i] = BigDecimal.valueOf(x[i]).setScale(2, RoundingMode.HALF_UP).doubleValue();
                    }
                });
        for (Runnable work : works) {
            long least = Long.MAX_VALUE;
            for (long end = System.nanoTime() + 2_000_000_000; System.nanoTime() < end; ) {
                long start = System.nanoTime();
                work.run();
                least = Math.min(least, System.nanoTime() - start);
            }
            System.out.println((double) least / x.length);
        }
    }
}
