package org.tailwatch.host.input;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Simulated daily bars, which a template turns into the rows of any layout. */
record Candles(List<Map<String, Object>> days) {
    private static final Pattern FIELD = Pattern.compile("\\{(\\w+)}");

    /** A day's deviation is 1%, and this share of its variance falls in the night. */
    static Candles simulate(long seed, int count, double nightShare) {
        Random random = new Random(seed);
        List<Map<String, Object>> days = new ArrayList<>();
        double close = 100;
        for (int i = 0; i < count; i++) {
            LocalDate date = LocalDate.of(2025, 1, 13).plusDays(i);
            double open = close * (1 + 0.01 * Math.sqrt(nightShare) * random.nextGaussian());
            close = Math.rint(1e4 * open * (1 + 0.01 * Math.sqrt(1 - nightShare) * random.nextGaussian())) / 1e4;
            days.add(Map.of(
                    "date", date,
                    "ns", date.atStartOfDay().toEpochSecond(ZoneOffset.UTC) + "000000000",
                    "o", price(open),
                    "h", price(Math.max(open, close) + 0.6 * random.nextDouble()),
                    "l", price(Math.min(open, close) - 0.6 * random.nextDouble()),
                    "c", price(close),
                    "v", 100_000_000 + random.nextInt(900_000_000),
                    "bid", price(close - 0.01),
                    "ask", price(close + 0.01)));
        }
        return new Candles(days);
    }

    /** From a template such as <code>{date},{c}</code>. */
    List<String> rows(String template) {
        return days.stream()
                .map(day -> FIELD.matcher(template).replaceAll(field -> String.valueOf(day.get(field.group(1)))))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    String file(String header, String template) {
        return header + "~" + String.join("~", rows(template));
    }

    private static String price(double value) {
        return String.format(Locale.ROOT, "%.4f", value);
    }
}
