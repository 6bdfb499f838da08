package org.tailwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.agrona.IoUtil;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.SignalListener;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/**
 * What a direct call costs a private book with every analytic. Each call is timed from its own start, and the fits of
 * each day are given the time to finish. The arguments are the instruments, the window, and any of "journal", "cold", and "apart"
 * for a second run in which the host closes each day and takes its fits between two bars.
 */
public final class BarCost {
    private static final int INSTRUMENT_BARS_PER_ROUND = 4_000_000;
    private static final int MOST_DAYS = 400;
    private static final int INSTRUMENT_DAYS = 20_000;
    private static final int COLD_BARS = 400;
    // Several times the last cache of a server's core.
    private static final int SWEPT_LONGS = 16 << 20;
    private static final int LONGS_PER_LINE = 8;

    private final SimulatedFeed feed;
    private final DirectBook book;
    private final Thread fitLane = Workloads.threadNamed("tailwatch-fit-lane");
    private final double[] prices;
    private final Bar bar = new Bar();
    private double sum;
    private boolean closesDaysApart;

    private BarCost(SimulatedFeed feed, DirectBook book, int instruments) {
        this.feed = feed;
        this.book = book;
        prices = new double[instruments + 1];
    }

    public static void main(String[] args) throws IOException {
        int instruments = Integer.parseInt(args[0]);
        int windowBars = Integer.parseInt(args[1]);
        List<String> options = List.of(args);
        SimulatedFeed feed = new SimulatedFeed(instruments, 600, 1);
        Path folder = Files.createTempDirectory("tailwatch-benchmark");
        BookConfig.Builder keys = Workloads.withDefaults(feed.book("book", windowBars));
        if (options.contains("journal")) {
            keys.set("journal.dir", folder);
        }
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {

            double emptyMegabytes = Workloads.usedMegabytes();
            BarCost cost = new BarCost(feed, engine.openDirect(keys.build()), instruments);
            feed.warmUp(cost.book, windowBars);
            Workloads.report("megabytes", Workloads.usedMegabytes() - emptyMegabytes);

            Workloads.onceCompiled(() -> Workloads.timeNs(
                    () -> Workloads.repeat(() -> cost.timeBarNs(() -> {}), INSTRUMENT_BARS_PER_ROUND / instruments)));
            int days = Math.min(MOST_DAYS, INSTRUMENT_DAYS / instruments);
            cost.timeDays(days / 4);
            cost.reportDays("", days);
            if (options.contains("apart")) {
                cost.closesDaysApart = true;
                cost.timeDays(days / 4);
                cost.reportDays("apart-", days);
            }
            if (options.contains("cold")) {
                cost.reportCold();
            }
        }
        IoUtil.delete(folder.toFile(), false);
    }

    private void reportDays(String prefix, int days) {
        sum = 0;
        Histogram timesNs = timeDays(days);
        if (Double.isNaN(sum)) {
            throw new IllegalStateException("some timed bars gave no MVaR");
        }
        Workloads.report(prefix + "mean", timesNs.getMean() / Workloads.NS_PER_US);
        for (String percentile : List.of("50", "90", "99", "99.9", "100")) {
            Workloads.report(
                    prefix + "p" + percentile,
                    timesNs.getValueAtPercentile(Double.parseDouble(percentile)) / Workloads.NS_PER_US);
        }
    }

    private Histogram timeDays(int days) {
        Histogram timesNs = Workloads.newHistogram();
        for (int count = 0; count < days * SimulatedFeed.BARS_PER_DAY; count++) {
            timesNs.recordValue(timeBarNs(() -> {}));
            if (closesDaysApart && feed.hasJustEnded()) {
                book.closeDay(SignalListener.IGNORE);
                // One result asks for the next fit.
                Workloads.repeat(this::installFits, 2);
            } else if (!closesDaysApart && feed.hasJustOpened()) {
                Workloads.awaitIdle(fitLane);
            }
        }
        return timesNs;
    }

    private void installFits() {
        Workloads.awaitIdle(fitLane);
        book.pollFits(SignalListener.IGNORE);
    }

    private void reportCold() {
        long[] other = new long[SWEPT_LONGS];
        Histogram timesNs = Workloads.newHistogram();
        Runnable emptyCaches = () -> {
            for (int at = 0; at < other.length; at += LONGS_PER_LINE) {
                other[at]++;
            }
        };
        Workloads.repeat(() -> timesNs.recordValue(timeBarNs(emptyCaches)), COLD_BARS);
        Workloads.report("cold", timesNs.getValueAtPercentile(50) / Workloads.NS_PER_US);
    }

    /** A host has just received its prices, so fetching them from the simulation is not timed. */
    private long timeBarNs(Runnable before) {
        before.run();
        feed.copyNextTo(bar, prices);
        long startNs = System.nanoTime();
        sum += book.onBar(bar, SignalListener.IGNORE).valueOr("mvar_next_cutoff", Double.NaN);
        return System.nanoTime() - startNs;
    }
}
