package org.tailwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.agrona.IoUtil;
import org.apache.commons.math3.stat.StatUtils;

/** The table of targets: each figure beside the first release's, both with every analytic. It prints Markdown. */
final class Targets {
    /** Some of the table's rows. */
    interface Part {
        void print() throws IOException, InterruptedException;
    }

    private static final int WINDOW = Workloads.WINDOW_BARS;
    private static final int REPLAYS = 3;
    private static final double PATIENCE_SECONDS = 600;
    // The release would take most of an hour.
    private static final double DAILY_REPLAY_MULTIPLE = 15;

    private final Build release = Build.release();
    private final Build now = Build.current();

    Map<String, Part> parts() {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("bar", this::printBars);
        parts.put("journal", this::printJournal);
        parts.put("rings", this::printRings);
        parts.put("reversal", this::printReversals);
        parts.put("books", this::printBooks);
        parts.put("fits", this::printFits);
        parts.put("lanes", this::printLanes);
        parts.put("replay", this::printReplays);
        return parts;
    }

    private void printBars() throws IOException, InterruptedException {
        ToDoubleFunction<String> before = release.measure(BarCost.class, 16, WINDOW, "cold");
        ToDoubleFunction<String> after = now.measure(BarCost.class, 16, WINDOW, "cold");
        row("a bar of 16, mean, us", before, after, "mean");
        row("the same, p50, us", before, after, "p50");
        row("a bar after the caches have been emptied, us", before, after, "cold");
        printGrowth("instruments", after, now.measure(BarCost.class, 160, WINDOW), "mean", 1);
        printGrowth("window", after, now.measure(BarCost.class, 16, 10 * WINDOW), "mean", 1);
    }

    private void printJournal() throws IOException, InterruptedException {
        ToDoubleFunction<String> before = release.measure(BarCost.class, 16, WINDOW, "journal", "apart");
        ToDoubleFunction<String> after = now.measure(BarCost.class, 16, WINDOW, "journal", "apart");
        for (String prefix : List.of("", "apart-")) {
            for (String figure : List.of("p50", "p99", "p99.9", "p100")) {
                row("journalled bar, " + prefix + figure + ", us", before, after, prefix + figure);
            }
        }
        row(
                "the journal's thread, bytes a bar",
                release.measure(JournalGarbage.class),
                now.measure(JournalGarbage.class),
                "bytes");
    }

    private void printRings() throws IOException, InterruptedException {
        ToDoubleFunction<String> before = release.measure(RingLatency.class);
        ToDoubleFunction<String> after = now.measure(RingLatency.class);
        row("offer to reading, p50, us", before, after, "rings");
        row("a bare round trip of the same sizes, p50, us", before, after, "bare");
    }

    private void printReversals() throws IOException, InterruptedException {
        for (int instruments : List.of(16, 500)) {
            ToDoubleFunction<String> before = release.measure(ReversalCost.class, instruments);
            ToDoubleFunction<String> after = now.measure(ReversalCost.class, instruments);
            row("a reversal and its bar, " + instruments + " instruments, us", before, after, "reversal");
            row("the check of one, us", before, after, "check");
        }
    }

    private void printBooks() throws IOException, InterruptedException {
        ToDoubleFunction<String> before = release.measure(Capacity.class);
        ToDoubleFunction<String> after = now.measure(SharedCapacity.class, Capacity.BOOKS);
        row("1,000 books, ms a bar", before, after, "bar");
        row("the same, MB a book", before, after, "megabytes");
        printGrowth("books", now.measure(SharedCapacity.class, Capacity.BOOKS / 10), after, "bar", 10);
        row(
                "100 books of quantities, ms a bar",
                Double.NaN,
                now.measure(SharedCapacity.class, Capacity.BOOKS / 10, "quantities")
                        .applyAsDouble("bar"));
    }

    private void printFits() throws IOException, InterruptedException {
        int historyDays = 1_000;
        ToDoubleFunction<String> after = now.measure(FitCost.class, 2_000, historyDays);
        row(
                "the day's fits, 2,000 instruments, s",
                release.measure(FitCost.class, 2_000, historyDays),
                after,
                "seconds");
        row(
                "the same for 200, s",
                Double.NaN,
                now.measure(FitCost.class, 200, historyDays).applyAsDouble("seconds"));
    }

    private void printLanes() throws IOException, InterruptedException {
        ToDoubleFunction<String> one = now.measure(LaneScaling.class, 1);
        ToDoubleFunction<String> two = now.measure(LaneScaling.class, 2);
        if (one.applyAsDouble("digest") != two.applyAsDouble("digest")) {
            throw new IllegalStateException("two lanes give other readings than one");
        }
        row("two lanes over one, bars a second", Double.NaN, ratio(one, two, "barsPerSecond"));
    }

    private void printReplays() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("tailwatch-benchmark");
        List<String> intraday = ReplayInput.intraday(folder).command(folder.resolve("intraday"));
        double[][] seconds = new double[2][REPLAYS];
        for (int run = 0; run < REPLAYS; run++) {
            seconds[0][run] = release.timeCommand(intraday, PATIENCE_SECONDS);
            seconds[1][run] = now.timeCommand(intraday, PATIENCE_SECONDS);
        }
        row(
                "replay of 20 stocks, median s",
                StatUtils.percentile(seconds[0], 50),
                StatUtils.percentile(seconds[1], 50));
        List<String> daily = ReplayInput.daily(folder).command(folder.resolve("daily"));
        double after = now.timeCommand(daily, PATIENCE_SECONDS);
        double limit = DAILY_REPLAY_MULTIPLE * after;
        double before = release.timeCommand(daily, limit);
        row("replay of 505 stocks, s" + (before == limit ? "; the release was stopped" : ""), before, after);
        IoUtil.delete(folder.toFile(), false);
    }

    /** The memory is reported for each of so many parts. */
    private static void printGrowth(
            String what, ToDoubleFunction<String> small, ToDoubleFunction<String> large, String time, int parts) {
        row("ten times the " + what + ", times the time", Double.NaN, ratio(small, large, time));
        row("the same, times the memory", Double.NaN, parts * ratio(small, large, "megabytes"));
    }

    private static double ratio(ToDoubleFunction<String> first, ToDoubleFunction<String> second, String figure) {
        return second.applyAsDouble(figure) / first.applyAsDouble(figure);
    }

    private static void row(
            String label, ToDoubleFunction<String> before, ToDoubleFunction<String> after, String figure) {
        row(label, before.applyAsDouble(figure), after.applyAsDouble(figure));
    }

    private static void row(String label, double before, double after) {
        if (Double.isNaN(before)) {
            Benchmarks.print("| %s | | %.2f | |", label, after);
        } else {
            Benchmarks.print("| %s | %.2f | %.2f | %.2f |", label, before, after, before / after);
        }
    }
}
