package org.tailwatch.analytics.breaks;

import java.util.stream.LongStream;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Cold;

/** The latest closed days of the watched basket. Days are numbered from the book's first. */
final class BasketDays {
    /** What is kept of a day. */
    enum Field {
        RETURN,
        RISES,
        FALLS,
        EPOCH_DAY,
        BARS_BEFORE
    }

    static final int CAPACITY = 256;

    private static final int FIELDS = Field.values().length;

    @Cold
    private final double[] values = new double[FIELDS * CAPACITY];

    private long count;
    private long bars;
    private long closes;
    private long endTimeMs;

    /** The rises and falls are sums of squares, for a day of the usual length. */
    void add(double logReturn, double rises, double falls, TradingDay day) {
        int at = (int) (count++ % CAPACITY) * FIELDS;
        values[at] = logReturn;
        values[at + 1] = rises;
        values[at + 2] = falls;
        values[at + 3] = day.epochDay();
        values[at + 4] = (double) (bars - day.returnCount());
        endTimeMs = day.endTimeMs();
    }

    void countBar() {
        bars++;
    }

    void countClose() {
        closes++;
    }

    /** Those of days that did not count too. */
    long closes() {
        return closes;
    }

    long count() {
        return count;
    }

    long bars() {
        return bars;
    }

    long endTimeMs() {
        return endTimeMs;
    }

    /** From this day, or the oldest that is held, to the latest. It allocates. */
    @SuppressWarnings("EnumOrdinal") // A day's fields are stored in their order.
    double[] since(long day, Field field) {
        return LongStream.range(Math.max(day, count - Math.min(count, CAPACITY)), count)
                .mapToDouble(each -> values[(int) (each % CAPACITY) * FIELDS + field.ordinal()])
                .toArray();
    }

    void copyTo(BasketDays copy) {
        System.arraycopy(values, 0, copy.values, 0, values.length);
        copy.count = count;
        copy.closes = closes;
        copy.endTimeMs = endTimeMs;
    }

    void keepState(StateKeeper state) {
        state.keep(values);
        count = state.keep(count);
        bars = state.keep(bars);
        closes = state.keep(closes);
        endTimeMs = state.keep(endTimeMs);
    }
}
