package org.tailwatch.benchmarks;

import java.util.stream.IntStream;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/** The books of {@link Capacity} on one universe: a bar for all of them, their memory, and what a change costs. */
final class SharedCapacity implements ReadingListener {
    private final SimulatedFeed feed = new SimulatedFeed(Capacity.INSTRUMENTS, 100, 1);
    private boolean isCounting;
    private int readyBooks;

    void print() {
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            double empty = Capacity.usedMegabytes();
            DirectUniverse universe = engine.openDirectUniverse(
                    feed.book("market", Capacity.WINDOW_BARS).build());
            Runnable oneBar = () -> universe.onBar(feed.next(), this);
            Capacity.repeat(() -> universe.loadHistory(feed.next()), Capacity.WARM_UP_BARS);
            double aloneMs = Capacity.millisecondsPerBar(oneBar);
            double alone = Capacity.usedMegabytes();
            Benchmarks.print(
                    "%nA universe of %d instruments: %.2f ms a bar, %.0f MB",
                    Capacity.INSTRUMENTS, aloneMs, alone - empty);

            time(
                    "opening the books",
                    () -> universe.openBooks(IntStream.range(0, Capacity.BOOKS)
                            .mapToObj(SharedCapacity::keysOf)
                            .toList()));
            Capacity.repeat(oneBar, Capacity.TIMED_BARS);
            double megabytes = (Capacity.usedMegabytes() - alone) / Capacity.BOOKS;

            Benchmarks.print(
                    "%d books on it: %.2f ms a bar, %.2f MB a book",
                    Capacity.BOOKS, Capacity.millisecondsPerBar(oneBar), megabytes);
            // Apart from the timed bars, since the baseline's readings are not read either.
            isCounting = true;
            oneBar.run();
            Benchmarks.print("%d of them have CMVaR and value at risk", readyBooks);

            time("opening one more", () -> universe.openBook(keysOf(Capacity.BOOKS)));
            time("renaming an instrument", () -> universe.rename("S0", "FIRST"));
            time("adding an instrument", () -> universe.add("NEW", "k0"));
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

    private static BookConfig keysOf(int book) {
        return Capacity.withPositions(BookConfig.builder("book " + book), book).build();
    }

    private static void time(String change, Runnable work) {
        long startNs = System.nanoTime();
        work.run();
        Benchmarks.print("%s: %.3f s", change, (System.nanoTime() - startNs) / 1e9);
    }
}
