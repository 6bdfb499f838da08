package org.tailwatch.benchmarks;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/**
 * What a change of sign costs a private book with every analytic and a limit on MVaR: the check of one, and the trade
 * with the bar after it. Each is of an instrument drawn at random. The argument is the number of instruments.
 */
public final class ReversalCost {
    private static final long ROUND_NS = TimeUnit.SECONDS.toNanos(3);
    private static final double POSITION = 1e6;

    private final SimulatedFeed feed;
    private final DirectBook book;
    private final String[] symbols;
    private final double[] positions;
    private final Random random = new Random(1);

    private ReversalCost(EmbeddedEngine engine, int instruments) {
        feed = new SimulatedFeed(instruments, 130, 1);
        // Calibrating would keep the other core busy for the whole run, and no trade waits for it.
        book = engine.openDirect(feed.book("book", Workloads.WINDOW_BARS)
                .set("limit.joint.metric", "mvar_mean_loss")
                .set("limit.joint.breach", 1e12)
                .build());
        symbols = IntStream.range(0, instruments).mapToObj(i -> "S" + i).toArray(String[]::new);
        positions = DoubleStream.generate(() -> POSITION).limit(instruments).toArray();
        Workloads.repeat(() -> book.onBar(feed.next(), SignalListener.IGNORE), 2 * Workloads.WINDOW_BARS);
    }

    public static void main(String[] args) {
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            ReversalCost cost = new ReversalCost(engine, Integer.parseInt(args[0]));
            Workloads.report("reversal", Workloads.onceCompiled(() -> meanUs(cost::reverse)));
            Workloads.report("check", Workloads.onceCompiled(() -> meanUs(cost::check)));
        }
    }

    private static double meanUs(Runnable work) {
        long totalNs = 0;
        int count = 0;
        for (; totalNs < ROUND_NS; count++) {
            totalNs += Workloads.timeNs(work);
        }
        return totalNs / Workloads.NS_PER_US / count;
    }

    private void check() {
        int i = random.nextInt(symbols.length);
        if (book.check(symbols[i], -2 * positions[i]).state() != LimitState.OK) {
            throw new IllegalStateException("the check could not be judged");
        }
    }

    private void reverse() {
        int i = random.nextInt(symbols.length);
        positions[i] = -positions[i];
        book.setPosition(symbols[i], positions[i]);
        if (book.onBar(feed.next(), SignalListener.IGNORE).status("cmvar_plain_cutoff") == ValueStatus.WARMING_UP) {
            throw new IllegalStateException("the window is not full");
        }
    }
}
