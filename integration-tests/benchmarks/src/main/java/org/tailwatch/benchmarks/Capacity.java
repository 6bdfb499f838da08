package org.tailwatch.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.SignalListener;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/**
 * A thousand books of 20 positions on 500 instruments, each with a private universe. It uses only the first release's API,
 * so that it can run on that release's jars as the baseline of {@link SharedCapacity}.
 */
public final class Capacity {
    static final int INSTRUMENTS = 500;
    static final int BOOKS = 1_000;
    static final int POSITIONS = 20;

    // Enough to fill every window. The fits fall behind, which leaves the work of a bar the same.
    static final int WARM_UP_BARS = 60 * SimulatedFeed.BARS_PER_DAY;
    static final int TIMED_BARS = 10 * SimulatedFeed.BARS_PER_DAY;

    private final SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, 100, 1);
    private final int[][] holdings = IntStream.range(0, BOOKS)
            .mapToObj(book -> holdingsOf(book, INSTRUMENTS))
            .toArray(int[][]::new);
    private final double[] prices = new double[POSITIONS + 1];
    private final Bar own = new Bar();

    private Capacity() {}

    public static void main(String[] args) {
        new Capacity().measure();
    }

    /** The instruments that a book holds. */
    private static int[] holdingsOf(int book, int instruments) {
        return new Random(book)
                .ints(0, instruments)
                .distinct()
                .limit(POSITIONS)
                .sorted()
                .toArray();
    }

    /** Of 1 to 5 million, and every fourth one short. */
    static BookConfig.Builder withPositions(BookConfig.Builder keys, int book, int instruments) {
        for (int instrument : holdingsOf(book, instruments)) {
            keys.set(
                    "position.S" + instrument,
                    (1 + (instrument + book) % 5) * ((instrument + book) % 4 == 0 ? -1e6 : 1e6));
        }
        return keys;
    }

    /** The mean time of a bar for all books, day closes included. */
    static double millisecondsPerBar(Runnable oneBar) {
        return Workloads.timeNs(() -> Workloads.repeat(oneBar, TIMED_BARS)) / 1e6 / TIMED_BARS;
    }

    private void measure() {
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            double before = Workloads.usedMegabytes();
            List<DirectBook> books = IntStream.range(0, BOOKS)
                    .mapToObj(book -> engine.openDirect(keysOf(book)))
                    .toList();
            Workloads.repeat(() -> giveBar(books), WARM_UP_BARS);
            Workloads.report("megabytes", (Workloads.usedMegabytes() - before) / BOOKS);
            Workloads.report("bar", millisecondsPerBar(() -> giveBar(books)));
        }
    }

    private BookConfig keysOf(int book) {
        BookConfig.Builder keys = SimulatedFeed.book("book " + book, Workloads.WINDOW_BARS, holdings[book]);
        return withPositions(keys, book, INSTRUMENTS).build();
    }

    private void giveBar(List<DirectBook> books) {
        Bar bar = feed.next();
        prices[POSITIONS] = bar.price(INSTRUMENTS);
        for (int book = 0; book < BOOKS; book++) {
            for (int i = 0; i < POSITIONS; i++) {
                prices[i] = bar.price(holdings[book][i]);
            }
            books.get(book).onBar(own.set(bar.endTimeMs(), prices), SignalListener.IGNORE);
        }
    }
}
