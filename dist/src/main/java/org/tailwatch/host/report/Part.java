package org.tailwatch.host.report;

import java.util.List;
import java.util.Map;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;

/** One part of the report. It hears only accepted bars. */
interface Part extends ReadingListener {
    /** It comes before the first reading, and before each one whose columns are not those of the last. */
    default void onColumns(List<String> columns) {}

    @Override
    default void onReading(Reading reading) {}

    @Override
    default void onSignal(Signal signal) {}

    /** Adds what the page needs, under keys of its own, as values that Gson can write. */
    void writeTo(Map<String, Object> page);

    static double value(Reading reading, String column) {
        return reading.valueOr(column, Double.NaN);
    }

    static long seconds(long timeMs) {
        return Math.floorDiv(timeMs, 1_000);
    }

    /** What lies between a prefix and a suffix, in each column that has both. */
    static List<String> namesIn(List<String> columns, String prefix, String suffix) {
        return columns.stream()
                .filter(column -> column.startsWith(prefix) && column.endsWith(suffix))
                .map(column -> column.substring(prefix.length(), column.length() - suffix.length()))
                .toList();
    }
}
