package org.tailwatch.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Reading;
import org.tailwatch.api.SignalListener;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.plain.PlainBook;

/** Holds every incremental number equal to its recomputation from the window, which also keeps the baseline fair. */
class PlainRecomputationTest {
    private static final double RELATIVE_ERROR = 1e-7;
    private static final int DAYS = 125;
    // The pooled model is ready sooner, and this is enough for its 22-day fit to have rows.
    private static final int POOLED_DAYS = 60;

    @ParameterizedTest
    @CsvSource({
        "1, 8, 2100, adaptive, pooled,",
        "2, 9, 2100, historical, robust, 2",
        "3, 11, 777, feedback, pooled, 2",
        "4, 8, 64, historical, robust,"
    })
    void theEngineEqualsThePlainBook(
            long seed, int instruments, int window, String model, String harModel, Double bandwidth) {
        int days = harModel.equals("pooled") ? POOLED_DAYS : DAYS;
        SimulatedFeed feed = new SimulatedFeed(instruments, days, seed);
        PlainBook plain = new PlainBook(
                instruments,
                window,
                model,
                harModel,
                bandwidth == null ? OptionalDouble.empty() : OptionalDouble.of(bandwidth));
        Map<String, String> keys =
                new HashMap<>(feed.book("test", window).build().keys());
        keys.compute("multijump.bandwidth", (key, old) -> bandwidth == null ? null : bandwidth.toString());
        keys.putAll(Map.of("mvar.model", model, "har.model", harModel, "fit.wait", "true"));
        Set<String> compared = new HashSet<>();
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            DirectBook book = engine.openDirect(BookConfig.of(keys));
            for (int i = 1; i <= days * SimulatedFeed.BARS_PER_DAY; i++) {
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
                    .filteredOn(column -> column.matches(
                            "(c?mvar|dependence|stress|har\\d*)_(?!score).*|multijump_(statistic|share)"))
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
