import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.*;
import java.util.HexFormat;
import roundel.*;

/** Answers the rows that test_ffi.py writes. */
class Table {
    static Object answer(String kind, String value, String clock, Rule rule) {
        if (kind.equals("number")) return rule.apply(Double.parseDouble(value));
        if (kind.equals("exact")) return rule.apply(new BigDecimal(value)).toPlainString();
        long whole = Long.parseLong(value);
        Instant instant = Instant.ofEpochMilli(whole);
        LocalDateTime local = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
        return switch (kind) {
            case "count" -> rule.apply(whole, Integer.parseInt(clock));
            case "duration" -> rule.apply(Duration.ofMillis(whole)).toMillis();
            case "date" -> rule.apply(local.toLocalDate()).toEpochDay() * 86_400_000;
            case "local" -> rule.apply(local).toInstant(ZoneOffset.UTC).toEpochMilli();
            case "utc" -> rule.apply(instant).toEpochMilli();
            default -> {
                ZoneId zone = kind.equals("zoned") ? ZoneId.of(clock) : ZoneOffset.ofTotalSeconds(Integer.parseInt(clock));
                ZonedDateTime result = rule.apply(instant.atZone(zone));
                if (!result.getZone().equals(zone)) throw new AssertionError(result);
                yield result.toInstant().toEpochMilli();
            }
        };
    }

    public static void main(String[] arguments) {
        new BufferedReader(new InputStreamReader(System.in)).lines().forEach(line -> {
            String[] row = line.split("\\|", -1);
            try {
                Rule rule = Rule.parse(new String(HexFormat.of().parseHex(row[3]), StandardCharsets.UTF_8));
                System.out.println(answer(row[0], row[1], row[2], rule));
            } catch (RoundelException error) {
                System.out.println("! " + error.getMessage());
            }
        });
    }
}
