package org.tailwatch.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.tailwatch.api.Bar;
import org.tailwatch.reference.SimulatedFeed;

/** A price file and its book, from the environment or else simulated in the same shape. */
record ReplayInput(Path prices, Path book) {
    private static final LocalDateTime FIRST_BAR = LocalDateTime.parse("2001-01-01T09:35");

    /** 20 stocks and their index on 43,818 five-minute bars, unless {@code INTRADAY} names two files. */
    static ReplayInput intraday(Path folder) throws IOException {
        return of("INTRADAY", folder, 20, 43_818, SimulatedFeed.BARS_PER_DAY);
    }

    /** 505 stocks on 5,402 days, unless {@code DAILY} names two files. */
    static ReplayInput daily(Path folder) throws IOException {
        return of("DAILY", folder, 505, 5_402, 1);
    }

    List<String> command(Path out) {
        return List.of("replay", prices.toString(), "--book", book.toString(), "--out", out.toString());
    }

    private static ReplayInput of(String variable, Path folder, int stocks, int bars, int barsPerDay)
            throws IOException {
        String given = System.getenv(variable);
        if (given != null) {
            String[] paths = given.split(",", 2);
            return new ReplayInput(Path.of(paths[0]), Path.of(paths[1]));
        }
        SimulatedFeed feed = new SimulatedFeed(stocks, bars / SimulatedFeed.BARS_PER_DAY + 1, 1);
        ReplayInput input =
                new ReplayInput(folder.resolve(variable + ".csv"), folder.resolve(variable + ".properties"));
        Map<String, String> keys = feed.book("replay", Workloads.WINDOW_BARS)
                .bar(barsPerDay == 1 ? Duration.ofDays(1) : Duration.ofMinutes(5))
                .build()
                .keys();
        Files.write(
                input.book,
                keys.keySet().stream().map(key -> key + "=" + keys.get(key)).toList());
        try (Writer out = Files.newBufferedWriter(input.prices)) {
            out.write("time," + keys.get("symbols") + "," + keys.get("market"));
            for (int row = 0; row < bars; row++) {
                LocalDateTime end = FIRST_BAR.plusDays(row / barsPerDay).plusMinutes(5L * (row % barsPerDay));
                out.write("\n" + (barsPerDay == 1 ? end.toLocalDate() : end));
                Bar bar = feed.next();
                for (int i = 0; i <= stocks; i++) {
                    out.write("," + Math.round(1e4 * bar.price(i)) / 1e4);
                }
            }
        }
        return input;
    }
}
