package org.tailwatch.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.Bar;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Reading;
import org.tailwatch.api.SignalListener;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.plain.PlainBook;

/** Holds every incremental number equal to its recomputation from the window, which also keeps the baseline fair. */
class PlainRecomputationTest {
    private static final double RELATIVE_ERROR = 1e-7;
    private static final int DAYS = 125;

    @ParameterizedTest
    @CsvSource({"1, 8, 300, adaptive", "2, 9, 2100, historical", "3, 11, 777, adaptive", "4, 8, 64, historical"})
    void theEngineEqualsThePlainBook(long seed, int instruments, int window, String model) {
        SimulatedFeed feed = new SimulatedFeed(instruments, DAYS, seed);
        PlainBook plain = new PlainBook(instruments, window, model.equals("adaptive"));
        Set<String> compared = new HashSet<>();
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            DirectBook book = engine.openDirect(feed.book("test", window)
                    .set("mvar.model", model)
                    .set("fit.wait", true)
                    .build());
            for (int i = 1; i <= DAYS * SimulatedFeed.BARS_PER_DAY; i++) {
                Bar bar = feed.next();
                Reading reading = book.onBar(bar, SignalListener.IGNORE);
                plain.onBar(bar).forEach((column, expected) -> {
                    // On the first day the engine cannot know when the next bar will end.
                    if (reading.status(column).hasValue() && reading.sequence() >= SimulatedFeed.BARS_PER_DAY) {
                        compared.add(column);
                        requireClose(reading, column, expected);
                    }
                });
                if (i % SimulatedFeed.BARS_PER_DAY == 0) {
                    plain.refit();
                }
            }
            assertThat(book.columns())
                    .filteredOn(column -> column.matches("(c?mvar|dependence|har\\d*)_(?!score).*|multijump_statistic"))
                    .containsExactlyInAnyOrderElementsOf(compared);
        }
    }

    private static void requireClose(Reading reading, String column, double expected) {
        double actual = reading.valueOr(column, Double.NaN);
        double scale = Math.abs(expected) + (column.startsWith("har") ? 0 : 1e-3);
        if (!(Math.abs(actual - expected) <= RELATIVE_ERROR * scale)) {
            throw new AssertionError(column + " of bar " + reading.sequence() + " is " + actual + ", not " + expected);
        }
    }
}
