package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.api.Bar;
import org.tailwatch.reference.SimulatedFeed;

/** A simulated price file of eight stocks with gaps and a refused row, a book with a limit, and position changes. */
record SimulatedFiles(Path prices, Path book, Path positions) {
    static final List<String> RESULTS = List.of("readings.csv", "signals.csv", "days.csv", "trades.csv", "report.html");

    static SimulatedFiles write(Path folder, int days) throws IOException {
        SimulatedFeed feed = new SimulatedFeed(8, days, 3);
        List<String> rows = new ArrayList<>(List.of("time,S0,S1,S2,S3,S4,S5,S6,S7,INDEX"));
        List<String> changes = new ArrayList<>(List.of("time,symbol,position"));
        for (int row = 0; row < days * SimulatedFeed.BARS_PER_DAY; row++) {
            Bar bar = feed.next();
            Instant time = Instant.ofEpochMilli(bar.endTimeMs()).plus(Duration.ofDays(224 * 365));
            StringJoiner line = new StringJoiner(",").add(time.toString());
            for (int i = 0; i < bar.priceCount(); i++) {
                line.add(row == 333 ? "-1" : i == 2 && row % 700 < 30 ? "" : String.valueOf((float) bar.price(i)));
            }
            rows.add(line.toString());
            if (row % 211 == 100) {
                changes.add(time + ",S1," + (row % 3 - 1) * 2e6);
                changes.add(time + ",S4," + row * 500);
            }
        }
        List<String> keys =
                new ArrayList<>(List.of("limit.day.metric=var_day", "limit.day.breach=150000", "reallocate.cost.bp=0"));
        feed.book("desk", 1_000).build().keys().forEach((key, value) -> keys.add(key + "=" + value));
        return new SimulatedFiles(
                Files.write(folder.resolve("prices.csv"), rows),
                Files.write(folder.resolve("desk.properties"), keys),
                Files.write(folder.resolve("positions.csv"), changes));
    }

    /** A price for every day from 2020-01-01 on, with these log returns between them. */
    static Path writeDaily(Path file, double[]... returns) throws IOException {
        List<String> rows = new ArrayList<>(List.of("date"
                + IntStream.range(0, returns.length).mapToObj(i -> ",S" + i).collect(Collectors.joining())));
        IntStream.rangeClosed(0, returns[0].length)
                .forEach(day -> rows.add(LocalDate.of(2020, 1, 1).plusDays(day)
                        + Stream.of(returns)
                                .map(series -> "," + 100 * Math.exp(StatUtils.sum(series, 0, day)))
                                .collect(Collectors.joining())));
        return Files.write(file, rows);
    }

    static void assertSameResults(Path actual, Path expected) {
        RESULTS.forEach(name -> assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name)));
    }

    SimulatedFiles withPrices(Path other) {
        return new SimulatedFiles(other, book, positions);
    }

    Object[] replay(Path out, Object... more) {
        return Stream.concat(
                        Stream.of("replay", prices, "--book", book, "--positions", positions, "--out", out),
                        Stream.of(more))
                .toArray();
    }
}
