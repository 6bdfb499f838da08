package org.tailwatch.benchmarks;

import java.lang.management.ManagementFactory;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/**
 * How long the fits of one day's close take for a private book with every analytic. The arguments are the number of
 * instruments and the days of history, which go by faster than their fits.
 */
public final class FitCost {
    private static final int TIMED_DAYS = 2;

    private FitCost() {}

    public static void main(String[] args) {
        SimulatedFeed feed = new SimulatedFeed(Integer.parseInt(args[0]), 100, 1);
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            // The calibration of a bandwidth comes once a year, and is not a day's fit.
            DirectBook book =
                    engine.openDirect(feed.book("book", Workloads.WINDOW_BARS).build());
            Thread fitLane = Workloads.threadNamed("tailwatch-fit-lane");
            Runnable day = () ->
                    Workloads.repeat(() -> book.onBar(feed.next(), SignalListener.IGNORE), SimulatedFeed.BARS_PER_DAY);
            Runnable settle = () -> {
                do {
                    Workloads.awaitIdle(fitLane);
                    book.pollFits(SignalListener.IGNORE);
                } while (engine.monitor().counter("book", Counter.FIT_AGE_BARS) > 0);
            };
            // From here on, the last bar of each run closes a day.
            book.onBar(feed.next(), SignalListener.IGNORE);
            Workloads.repeat(day, Integer.parseInt(args[1]));
            settle.run();
            long totalNs = 0;
            long cpuBeforeNs = cpuNsOf(fitLane);
            for (int count = 0; count < TIMED_DAYS; count++) {
                day.run();
                totalNs += Workloads.timeNs(settle);
            }
            Workloads.report("seconds", totalNs / 1e9 / TIMED_DAYS);
            Workloads.report("cpuSeconds", (cpuNsOf(fitLane) - cpuBeforeNs) / 1e9 / TIMED_DAYS);
        }
    }

    /** A check on the time by the clock, which would be too short if it missed a fit. */
    @SuppressWarnings("deprecation") // Thread.threadId() does not exist on JDK 17.
    private static long cpuNsOf(Thread thread) {
        return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
    }
}
