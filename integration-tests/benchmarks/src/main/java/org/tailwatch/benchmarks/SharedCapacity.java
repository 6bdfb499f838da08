package org.tailwatch.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/**
 * The books of {@link Capacity} on one universe: a bar for all of them, their memory, and what a change costs. The
 * arguments are the number of books, and "quantities" for books of shares, which every bar values again.
 */
public final class SharedCapacity implements ReadingListener {
    private static final double FIRST_PRICE = 100;

    private final SimulatedFeed feed = new SimulatedFeed(Capacity.INSTRUMENTS, 100, 1);
    private final boolean holdsShares;
    private boolean isCounting;
    private int readyBooks;

    private SharedCapacity(boolean holdsShares) {
        this.holdsShares = holdsShares;
    }

    public static void main(String[] args) {
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            new SharedCapacity(List.of(args).contains("quantities")).measure(engine, Integer.parseInt(args[0]));
        }
    }

    @Override
    public void onReading(Reading reading) {
        if (isCounting) {
            readyBooks +=
                    Double.isNaN(reading.valueOr("cmvar_market", Double.NaN) + reading.valueOr("var_day", Double.NaN))
                            ? 0
                            : 1;
        }
    }

    @Override
    public void onSignal(Signal signal) {}

    private void measure(EmbeddedEngine engine, int books) {
        double empty = Workloads.usedMegabytes();
        DirectUniverse universe = engine.openDirectUniverse(
                feed.book("market", Workloads.WINDOW_BARS).build());
        Runnable oneBar = () -> universe.onBar(feed.next(), this);
        Workloads.repeat(() -> universe.loadHistory(feed.next()), Capacity.WARM_UP_BARS);
        Workloads.report("alone", Capacity.millisecondsPerBar(oneBar));
        double alone = Workloads.usedMegabytes();
        Workloads.report("aloneMegabytes", alone - empty);
        reportSeconds(
                "opening",
                () -> universe.openBooks(
                        IntStream.range(0, books).mapToObj(this::keysOf).toList()));
        Workloads.repeat(oneBar, Capacity.TIMED_BARS);
        Workloads.report("megabytes", (Workloads.usedMegabytes() - alone) / books);
        Workloads.report("bar", Workloads.onceCompiled(() -> Capacity.millisecondsPerBar(oneBar)));
        // Apart from the timed bars, since the baseline's readings are not read either.
        isCounting = true;
        oneBar.run();
        if (readyBooks < books) {
            throw new IllegalStateException("only " + readyBooks + " books have CMVaR and value at risk");
        }
        reportSeconds("openingOne", () -> universe.openBook(keysOf(books)));
        reportSeconds("adding", () -> universe.add("NEW", "k0"));
    }

    private BookConfig keysOf(int book) {
        BookConfig amounts = Capacity.withPositions(BookConfig.builder("book " + book), book, Capacity.INSTRUMENTS)
                .build();
        BookConfig.Builder shares = BookConfig.builder("book " + book);
        amounts.keys().forEach((key, amount) -> {
            if (key.startsWith("position.")) {
                shares.set(key.replace("position.", "quantity."), Double.parseDouble(amount) / FIRST_PRICE);
            }
        });
        return holdsShares ? shares.build() : amounts;
    }

    private static void reportSeconds(String change, Runnable work) {
        Workloads.report(change, Workloads.timeNs(work) / 1e9);
    }
}
